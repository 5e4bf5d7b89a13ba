"""The figures of a population: every inspector's curve with the population's, and the facilities."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.figures import size_axes
from podlib.methods.curves.population.facilities import Facilities
from podlib.methods.curves.population.fitting import SizedCurve
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series, Span
from podlib.reports.numbers import given, percent
from podlib.reports.plotting import POD_TICKS, line
from podlib.stats.arrays import Floats
from podlib.stats.population import inspector_pods

_POD_RANGE = (-0.03, 1.1)  # with room for the labels
_SIZES_ACROSS = 24
_SIZES_ALONG_THE_RISE = 24
_FOOT_OF_RISE = 0.02
_TOP_OF_RISE = 0.99
_STYLES_OF_FACILITIES: tuple[tuple[Colour, Dash], ...] = (
    ("secondary", "solid"),
    ("accepted", "dash"),
    ("ink", "dot"),
    ("secondary", "dash"),
    ("accepted", "dot"),
    ("ink", "dash"),
    ("secondary", "dot"),
    ("accepted", "solid"),
    ("ink", "solid"),
)


def curves_figure(study: PopulationStudy) -> Figure | None:
    """Draws each inspector's own curve in grey, under the population's curve and its bound."""
    frame = _frame(study, "Probability of detection: each inspector, and the population")
    sizes = _drawn_sizes(study, frame)
    series = list(_inspector_lines(study, sizes))
    if study.curve:
        confidence = study.parameters.confidence
        series.append(_line(study, "Population", sizes, study.curve.pod(sizes), "primary", "solid"))
        name = f"Lower {given_percent(confidence)} bound"
        series.append(_line(study, name, sizes, study.curve.pod(sizes, confidence), "primary", "dash"))
    if not series:
        return None

    caption = "The population's curve is the mean POD of all inspectors, tested or not."
    if study.fit and any(own.model is None for own in study.own_curves):
        caption += (
            " An inspector with no curve of their own is drawn dotted, as the population's model sees them."
        )
    caption += " Shaded sizes lie beyond the flaws tested."
    return replace(
        frame, caption=caption, series=tuple(series), rules=(*frame.rules, *_bound_rule(study, frame))
    )


def facilities_figure(study: PopulationStudy, facilities: Facilities) -> Figure:
    frame = _frame(study, "Probability of detection at each facility")
    sizes = _drawn_sizes(study, frame)

    def drawn(name: str, curve: SizedCurve, colour: Colour, dash: Dash) -> Series:
        return _line(study, name, sizes, curve.pod(sizes), colour, dash)

    series = [
        drawn(name, facility.curve, *style)
        for (name, facility), style in zip(facilities.each.items(), cycle(_STYLES_OF_FACILITIES))
    ]
    series.append(drawn("Weighted", facilities.weighted.curve, "primary", "solid"))
    caption = "Each curve is the mean POD of that facility's inspectors, tested or not."
    return replace(frame, caption=caption, series=tuple(series))


def _frame(study: PopulationStudy, title: str) -> Figure:
    parameters = study.parameters
    x, _ = size_axes(study.pooled.curve, marked=[study.sizes.upper, parameters.target_size])
    assert x.range
    rules = [Rule("y", parameters.pod, given_percent(parameters.pod), "muted", "dot", label_at="before")]
    if parameters.target_size:
        label = f"Required {given(parameters.target_size)}"
        rules.append(Rule("x", parameters.target_size, label, "ink", "solid", label_at="outside"))
    return Figure(
        title=title,
        caption="",
        x=x,
        y=Axis("POD", range=_POD_RANGE, ticks=POD_TICKS),
        series=(),
        rules=tuple(rules),
        spans=(Span(0, study.words.smallest, "muted"), Span(study.words.largest, x.range[1], "muted")),
    )


def _bound_rule(study: PopulationStudy, frame: Figure) -> Iterator[Rule]:
    upper = study.sizes.upper
    assert frame.x.range
    if upper is None or upper > frame.x.range[1]:
        return
    rule = Rule("x", upper, f"{study.parameters.bound_name} {study.words.text(upper, 'up')}", "primary")
    target = study.parameters.target_size
    if target is None:
        yield replace(rule, label_at="outside")
    else:
        # The label stands where the line of the required size does not cross it.
        yield replace(rule, label_at="after" if upper > target else "before")


def _drawn_sizes(study: PopulationStudy, frame: Figure) -> Floats:
    """Sizes across the axis, and more of them where the curves rise, so that a steep one is smooth."""
    assert frame.x.range
    left, right = frame.x.range
    # A linear axis starts at 0, which not every transform admits.
    left = left or study.words.smallest / _SIZES_ACROSS
    across = (
        np.geomspace(left, right, _SIZES_ACROSS) if frame.x.log else np.linspace(left, right, _SIZES_ACROSS)
    )

    rises = [own.size(pod) for own in study.own_curves for pod in (_FOOT_OF_RISE, _TOP_OF_RISE)]
    known = [size for size in (*rises, *study.sizes) if size is not None]
    if not known:
        return np.asarray(across)
    along = np.geomspace(min(known), max(known), _SIZES_ALONG_THE_RISE)
    return np.unique(np.clip([*across, *along], left, right))


def _inspector_lines(study: PopulationStudy, sizes: Floats) -> Iterator[Series]:
    """One entry of the legend serves all, and a line tells its inspector's name on hover."""
    by_model = None
    if study.fit and any(own.model is None for own in study.own_curves):
        by_model = inspector_pods(study.fit.posterior, study.fit.scales.size.forward(sizes))

    in_legend = set()
    for number, own in enumerate(study.own_curves):
        if own.model:
            name = "Each inspector"
            drawn = _line(study, own.inspector.name, sizes, own.model.pod(sizes), "faint", "solid")
        elif by_model is not None:
            name = "With no curve of their own"
            drawn = _line(study, own.inspector.name, sizes, by_model[number], "secondary", "dot")
        else:
            continue
        yield replace(drawn, name=name, in_legend=name not in in_legend)
        in_legend.add(name)


def _line(
    study: PopulationStudy, name: str, sizes: Floats, pods: Floats, colour: Colour, dash: Dash
) -> Series:
    labels = tuple(
        f"{name}, {study.words.text(size)}: POD {percent(pod)}" for size, pod in zip(sizes, pods, strict=True)
    )
    return line(name, sizes, pods, colour, dash, labels)
