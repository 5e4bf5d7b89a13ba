"""The figures of a transfer: the POD of cracks in the part, the four lines, and the residuals."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from podlib.methods._common.tables import reading_text
from podlib.methods._common.wording import given_percent
from podlib.methods.curves.transfer.cells import (
    CRACKS_IN_COUPONS,
    CRACKS_IN_PART,
    NOTCHES_IN_COUPONS,
    NOTCHES_IN_PART,
    Cell,
)
from podlib.methods.curves.transfer.fitting import PodCurve
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import given, headed, percent
from podlib.reports.plotting import POD_TICKS, axis_over, line, plotted, thinned
from podlib.stats.arrays import Flags, Floats
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED
from podlib.stats.line_pivots import Lines


class _Look(NamedTuple):
    marker: Style
    colour: Colour
    dash: Dash


# Notches are diamonds, so that they differ from cracks in more than their colour.
_LOOKS = {
    CRACKS_IN_COUPONS: _Look("circles", "secondary", "dot"),
    NOTCHES_IN_COUPONS: _Look("diamonds", "muted", "dot"),
    NOTCHES_IN_PART: _Look("diamonds", "accepted", "dot"),
    CRACKS_IN_PART: _Look("crosses", "primary", "solid"),
}
_CENSORED_MARKERS: dict[float, Style] = {BELOW: "below", ABOVE: "above"}
_POINTS_ON_A_LINE = 40
_PODS_ALONG_THE_RISE = (0.002, 0.01, 0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.95, 0.98, 0.995, 0.999)
_FARTHEST = 4  # to show an extrapolated size, an axis goes at most this factor past the cracks tested
_POD_RANGE = (-0.03, 1.1)


def pod_figure(study: TransferStudy, curve: PodCurve) -> Figure:
    parameters = study.parameters
    x = _size_axis(study, marked=[study.upper, curve.size(0.5), parameters.target_size])
    assert x.range
    sizes = _sizes_to_draw(study, curve, x.range)

    estimates = curve.pod(sizes)
    bounds = curve.pod_lower(sizes, parameters.confidence)
    labels = tuple(
        f"{study.words.text(size)}: POD {percent(pod)}, at least {percent(bound, 'down')}"
        for size, pod, bound in zip(sizes, estimates, bounds, strict=True)
    )
    series = [
        line("Cracks in the part", sizes, estimates, "primary", "solid", labels),
        line(f"Lower {given_percent(parameters.confidence)} bound", sizes, bounds, "primary", "dash", labels),
    ]
    in_coupons = study.curve_of(CRACKS_IN_COUPONS)
    if in_coupons:
        series.append(line("Cracks in coupons", sizes, in_coupons.pod(sizes), "secondary", "dot"))

    return Figure(
        title="Probability of detection of cracks in the part",
        caption="Shaded sizes are not covered by all three kinds of flaw.",
        x=x,
        y=Axis("POD", range=_POD_RANGE, ticks=POD_TICKS),
        series=tuple(series),
        rules=tuple(_pod_rules(study, x.range)),
        spans=tuple(_uncovered(study, x.range)),
    )


def _size_axis(study: TransferStudy, marked: list[float | None]) -> Axis:
    words = study.words
    shown = list(study.flaws.tested)
    shown += [
        min(max(size, words.smallest / _FARTHEST), words.largest * _FARTHEST) for size in marked if size
    ]
    is_linear = study.parameters.size_transform == "none"
    return axis_over(words.headed("Flaw size"), shown, log=not is_linear, from_zero=is_linear)


def _sizes_to_draw(study: TransferStudy, curve: PodCurve, visible: tuple[float, float]) -> Floats:
    """A steep curve may rise between two evenly spread sizes, so it needs sizes along its rise too."""
    # A linear axis starts at 0, which is no flaw size.
    smallest = visible[0] or study.flaws.tested[0] / _FARTHEST
    sizes = list(np.geomspace(smallest, visible[1], _POINTS_ON_A_LINE))
    for pod in _PODS_ALONG_THE_RISE:
        along = (curve.size(pod), curve.upper(pod, study.parameters.confidence))
        sizes += [size for size in along if size and smallest < size < visible[1]]
    return np.unique(sizes)


def _pod_rules(study: TransferStudy, visible: tuple[float, float]) -> Iterator[Rule]:
    parameters = study.parameters
    target = parameters.target_size
    bound = study.upper
    yield Rule("y", parameters.pod, given_percent(parameters.pod), "muted", "dot", label_at="before")
    if target:
        yield Rule("x", target, f"Required {given(target)}", "ink", "solid", label_at="outside")
    if bound and visible[0] < bound < visible[1]:
        label = f"{parameters.bound_name} {study.words.text(bound, 'up')}"
        # The label stands on the side that the line of the required size does not cross.
        is_left_of_target = target is not None and bound <= target
        yield Rule("x", bound, label, "primary", label_at="before" if is_left_of_target else "after")


def _uncovered(study: TransferStudy, visible: tuple[float, float]) -> Iterator[Span]:
    ranges = [fit.flaws.tested for cell, fit in study.fits.items() if cell != CRACKS_IN_PART]
    start = max(smallest for smallest, _ in ranges)
    end = min(largest for _, largest in ranges)
    yield Span(0, start, "muted")
    yield Span(max(start, end), visible[1], "muted")


def signals_figure(study: TransferStudy) -> Figure:
    series: list[Series] = []
    for cell, fit in study.fits.items():
        if fit.line and cell != CRACKS_IN_PART:
            series.append(_line(study, cell, Lines.only(fit.line), fit.flaws.tested))
        series += _readings(study, cell, heights=fit.flaws.levels)
    if study.lines is not None:
        series.append(_line(study, CRACKS_IN_PART, study.lines.estimates.cracks_in_part, study.words.tested))

    shown = list(study.flaws.levels)
    rules = []
    if study.threshold is not None:
        shown.append(study.threshold)
        rules.append(Rule("y", study.threshold, f"Threshold {given(study.threshold)}", "ink", "solid"))
    if study.lines is not None:
        shown += series[-1].y

    caption = "The solid line is that of the cracks, moved as the part moves the line of the notches."
    if (study.flaws.sides != MEASURED).any():
        caption += " A triangle is a censored reading, drawn at its limit."
    # These two transforms admit a signal of 0, which a log axis cannot show.
    is_linear = study.parameters.signal_transform in ("none", "sqrt")
    return Figure(
        title="Signal against flaw size",
        caption=caption,
        x=_size_axis(study, marked=[]),
        y=axis_over(headed("Signal", study.data.whole.table.signal_unit), shown, log=not is_linear),
        series=tuple(series),
        rules=tuple(rules),
    )


def _line(study: TransferStudy, cell: Cell, fitted: Lines, tested: tuple[float, float]) -> Series:
    sizes = np.geomspace(*tested, _POINTS_ON_A_LINE)
    signals = study.scales.signal.backward(fitted.intercept + fitted.slope * study.scales.size.forward(sizes))
    look = _LOOKS[cell]
    drawn = line("Cracks in the part, transferred", sizes, signals, look.colour, look.dash)
    if cell == CRACKS_IN_PART:
        return drawn
    return replace(drawn, name=f"Line of {cell.name}", in_legend=False)


def _readings(study: TransferStudy, cell: Cell, heights: Floats) -> Iterator[Series]:
    """Draws a cell's readings. A click on one of them can exclude it."""
    sides = study.fits[cell].flaws.sides
    if (sides == MEASURED).any():
        yield _points(study, cell, _LOOKS[cell].marker, sides == MEASURED, heights)
    for side, marker in _CENSORED_MARKERS.items():
        if (sides == side).any():
            yield replace(_points(study, cell, marker, sides == side, heights), in_legend=False)


def _points(study: TransferStudy, cell: Cell, marker: Style, chosen: Flags, heights: Floats) -> Series:
    flaws = study.fits[cell].flaws
    # Thinned by height, so that the highest and the lowest always stay.
    by_height = np.flatnonzero(chosen)[np.argsort(heights[chosen], kind="stable")]
    shown = by_height[thinned(len(by_height))]
    keys = tuple(study.data.whole.names.key(flaws.readings[index]) for index in shown)
    labels = tuple(
        f"{key}: size {given(flaws.sizes[index])}, signal {reading_text(flaws.readings[index])}"
        for key, index in zip(keys, shown, strict=True)
    )
    x = plotted(flaws.sizes[shown])
    colour = _LOOKS[cell].colour
    return Series(
        cell.name.capitalize(), marker, x, plotted(heights[shown]), colour, labels=labels, keys=keys
    )


def residuals_figure(study: TransferStudy) -> Figure | None:
    """Draws each reading from its cell's line, in units of that cell's scatter."""
    if study.lines is None:
        return None
    series: list[Series] = []
    for cell, fit in study.fits.items():
        fitted = study.lines.of(cell).estimate
        deviations = fit.signals.y - (fitted.intercept + fitted.slope * fit.signals.x)
        series += _readings(study, cell, heights=deviations / fitted.sd)
    caption = "They should scatter evenly about zero, with no bend and no funnel."
    if CRACKS_IN_PART in study.fits:
        caption += " The real cracks in the part are drawn from the transferred line."
    return Figure(
        title="Residuals",
        caption=caption,
        x=_size_axis(study, marked=[]),
        y=Axis("Standard deviations from the line"),
        series=tuple(series),
        rules=(Rule("y", 0, "", "muted", "solid"),),
    )
