"""The figures that show the levels side by side."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.figures import pod_curve
from podlib.methods.curves._common.predictors.study import ExtendedStudy, Level
from podlib.reading.problems import shorten
from podlib.reports.description import Colour, Dash, Figure, Series, Style
from podlib.reports.numbers import percent
from podlib.reports.plotting import line

_COLOURS: tuple[Colour, ...] = ("primary", "secondary", "accepted", "muted")
# Three of each go round beside four colours, so twelve levels all differ, and neighbours in more than colour.
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot")
_MARKERS: tuple[Style, ...] = ("circles", "diamonds", "crosses")
_POINTS_ON_A_LINE = 120


class Look(NamedTuple):
    """How one level is named and drawn in every figure."""

    label: str
    colour: Colour
    dash: Dash
    marker: Style


def looks(study: ExtendedStudy) -> Iterator[tuple[Level, Look]]:
    for level, colour, dash, marker in zip(study.levels, cycle(_COLOURS), cycle(_DASHES), cycle(_MARKERS)):
        label = "Fit"
        if study.predictor:
            label = shorten(level.name) if study.has_levels else study.predictor.named(level.name)
        yield level, Look(label, colour, dash, marker)


def pod_curves(study: ExtendedStudy, observed: Sequence[Series] = ()) -> Figure:
    """Draws the POD curve of each level across its own flaws, and the bound that holds for them all."""
    headline = study.headline
    figure = pod_curve(headline, observed)
    if study.predictor is None:
        return figure

    series = [_pod_line(level, look) for level, look in looks(study)]
    caption = "Each curve spans its own flaws."
    if headline.model:
        # The figure of one curve has its estimate first, and then its bound.
        name = f"Lower {given_percent(study.parameters.confidence)} bound of the worst"
        series.append(replace(figure.series[1], name=name, colour="ink", dash="dot"))
        caption += f" {figure.caption}"
    drawn = [each for each in series if each]
    if not drawn:
        return figure
    title = f"Probability of detection, by {study.predictor.name}"
    return replace(figure, title=title, caption=caption, series=(*drawn, *observed))


def _pod_line(level: Level, look: Look) -> Series | None:
    if level.study is None or level.model is None:
        return None
    words = level.study.words
    sizes = np.geomspace(words.smallest, words.largest, _POINTS_ON_A_LINE)
    pods = level.model.pod(sizes)
    labels = tuple(
        f"{look.label}, {words.unmarked(size)}: POD {percent(pod)}"
        for size, pod in zip(sizes, pods, strict=True)
    )
    return line(look.label, sizes, pods, look.colour, look.dash, labels)


def as_panel(figure: Figure, title: str) -> Figure:
    """Makes the figure of one level small enough to stand beside another."""
    # Labels of the rules would run into each other, and the table above gives their values.
    rules = tuple(replace(rule, label="") if rule.axis == "x" else rule for rule in figure.rules)
    return replace(figure, title=title, caption="", rules=rules, half_width=True, other_x=None)
