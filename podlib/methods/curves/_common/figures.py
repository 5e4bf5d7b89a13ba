"""The POD curve, and the points of a plot that can be excluded with a click."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np
from scipy import special

from podlib.methods._common.observations import Observation
from podlib.methods._common.tables import reading_text
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.data import size_of
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import given, percent, with_unit
from podlib.reports.plotting import POD_TICKS, axis_over, line, plotted, thinned
from podlib.stats.arrays import Floats

# To show an extrapolated size, an axis goes at most this factor past the flaws tested.
_FARTHEST = 4
# This leaves room for the hits above the curve, the misses below it, and the labels.
_POD_RANGE = (-0.07, 1.16)
# PODs from 0.1% to 99.98%, which lie closer together where the curve bends.
_DRAWN_PODS = special.ndtr(np.linspace(-3, 3.6, 34))
_SIZES_ACROSS = 30
_SIZES_TOWARDS_ZERO = 8
_SIZES_ON_A_BEND = 80


def points(
    study: CurveStudy,
    name: str,
    style: Style,
    colour: Colour,
    readings: Sequence[Observation],
    x: Floats,
    y: Floats,
) -> list[Series]:
    """Gives one series, or none where there are no readings, so that the legend names only what is drawn."""
    if not readings:
        return []
    # Thinned by height, so that the highest and the lowest always stay.
    shown = np.argsort(y, kind="stable")[thinned(len(y))]
    keys = []
    labels = []
    for index in shown:
        key = study.data.names.key(readings[index])
        keys.append(key)
        labels.append(f"{key}: {_size_and_reading(study, readings[index])}")
    series = Series(
        name, style, plotted(x[shown]), plotted(y[shown]), colour, labels=tuple(labels), keys=tuple(keys)
    )
    return [series]


def _size_and_reading(study: CurveStudy, observation: Observation) -> str:
    table = study.data.table
    size = with_unit(given(size_of(observation)), table.size_unit)
    reading = reading_text(observation)
    if observation.outcome.has_signal:
        reading = with_unit(reading, table.signal_unit)
    return f"size {size}, {reading}"


def left_out(study: CurveStudy, height: Callable[[Observation], float]) -> list[Series]:
    """Draws the readings that were not fitted, in grey."""

    def drawn(name: str, style: Style, readings: Sequence[Observation]) -> list[Series]:
        sizes = np.array([size_of(observation) for observation in readings], dtype=float)
        heights = np.array([height(observation) for observation in readings])
        return points(study, name, style, "muted", readings, sizes, heights)

    excluded = drawn("Excluded", "crosses", [each.observation for each in study.data.excluded])
    outside = drawn("Outside the size range", "diamonds", study.data.outside)
    # Without keys, a click cannot exclude them again.
    return [replace(series, keys=()) for series in excluded + outside]


def size_axes(study: CurveStudy, marked: Sequence[float | None] = ()) -> tuple[Axis, Axis]:
    """Gives the axis that suits the transform, and the other one. Both reach the marked sizes too."""
    words = study.words
    shown = list(study.data.with_excluded.tested)
    shown += [size_of(observation) for observation in study.data.outside]
    for size in marked:
        if size:
            shown.append(min(max(size, words.smallest / _FARTHEST), words.largest * _FARTHEST))

    label = words.headed("Flaw size")
    logarithmic = axis_over(label, shown, log=True)
    linear = axis_over(label, shown, log=False, from_zero=True)
    if study.parameters.size_transform == "none":
        return linear, logarithmic
    return logarithmic, linear


def pod_curve(study: CurveStudy, observed: Sequence[Series] = (), caption: str = "") -> Figure:
    """Draws the curve and its bound under the observed points. Without a curve, it draws the points alone."""
    x, other_x = size_axes(study, marked=[study.upper, study.a50, study.parameters.target_size])
    # The reader can switch between the two axes, so what is drawn must suit both.
    assert x.range
    assert other_x.range
    lefts, rights = zip(x.range, other_x.range, strict=True)

    figure = Figure(
        title="Hits and misses against flaw size",
        caption=caption,
        x=x,
        y=Axis("POD", range=_POD_RANGE, ticks=POD_TICKS),
        series=tuple(observed),
        rules=tuple(_rules(study, visible_up_to=min(rights))),
        other_x=other_x,
    )
    if study.model is None:
        return figure

    # The linear axis starts at 0, which has no logarithm.
    smallest = min(left for left in lefts if left > 0)
    largest = max(rights)
    pods = np.unique([*(study.model.curve.ceiling * _DRAWN_PODS), *study.by_pod])
    # A curve that bends holds only across the flaws tested.
    drawn_to = largest if study.model.curve.is_straight else study.words.largest
    estimate = _estimate_line(study, study.model, pods, smallest, drawn_to)
    bound = _bound_line(study, study.model, pods, drawn_to)
    return replace(
        figure,
        title="Probability of detection against flaw size",
        caption=f"{caption} Shaded sizes lie beyond the flaws tested.".strip(),
        series=(estimate, bound, *observed),
        spans=(Span(0, study.words.smallest, "muted"), Span(study.words.largest, largest, "muted")),
    )


def _rules(study: CurveStudy, visible_up_to: float) -> Iterator[Rule]:
    parameters = study.parameters
    target = parameters.target_size
    yield Rule("y", parameters.pod, given_percent(parameters.pod), "muted", "dot", label_at="before")
    if study.upper and study.upper < visible_up_to:
        label = f"{parameters.bound_name} {study.words.text(study.upper, 'up')}"
        yield Rule("x", study.upper, label, "primary", label_at=_away_from(target, study.upper))
    if target:
        yield Rule("x", target, f"Required {given(target)}", "ink", "solid", label_at="outside")


def _away_from(target: float | None, bound: float) -> Literal["before", "after", "outside"]:
    """Places the bound's label where the line of the required size does not cross it."""
    if target is None:
        return "outside"
    if bound > target:
        return "after"
    return "before"


def _estimate_line(
    study: CurveStudy, model: PodModel, pods: Floats, smallest: float, largest: float
) -> Series:
    across = np.geomspace(smallest, largest, _SIZES_ACROSS)
    towards_zero = np.linspace(0, smallest, _SIZES_TOWARDS_ZERO)[1:]
    # A steep curve may rise between two evenly spread sizes, so it needs sizes along its rise too.
    along_the_rise = np.nan_to_num(model.sizes(pods), nan=smallest)
    sizes = np.unique([*across, *towards_zero, *along_the_rise])
    if not model.curve.is_straight:
        sizes = np.union1d(
            sizes[sizes >= study.words.smallest], np.geomspace(*study.words.tested, _SIZES_ON_A_BEND)
        )
    sizes = sizes[sizes <= largest]
    estimates = model.pod(sizes)
    labels = tuple(
        f"{study.words.text(size)}: POD {percent(pod)}" for size, pod in zip(sizes, estimates, strict=True)
    )
    return line("POD", sizes, estimates, "primary", "solid", labels)


def _bound_line(study: CurveStudy, model: PodModel, pods: Floats, largest: float) -> Series:
    """Draws the upper bound on size at each POD, which is also the lower bound on POD at each size."""
    sizes = model.bounds(pods)
    reached = np.flatnonzero(np.isfinite(sizes))
    if len(reached) and sizes[reached[-1]] < largest:
        # POD rises with size, so the last bound also holds beyond its size.
        sizes = np.append(sizes, largest)
        pods = np.append(pods, pods[reached[-1]])
    labels = tuple(
        f"{study.words.text(size, 'up')}: POD at least {percent(pod, 'down')}"
        for size, pod in zip(sizes, pods, strict=True)
    )
    name = f"Lower {given_percent(study.parameters.confidence)} bound"
    return line(name, sizes, pods, "primary", "dash", labels)
