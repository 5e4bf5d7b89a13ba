"""The figures of the bound against the rate, and part by part (NASA/TM-20250004074, figures 5, 7 and 9)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from podlib.methods.production._common.checks import RECOMMENDED_INSPECTIONS
from podlib.methods.production._common.risk import binomial_risk, percent_text
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series
from podlib.reports.numbers import given
from podlib.reports.plotting import line, plotted
from podlib.stats.arrays import Floats

_POINTS_ON_A_CURVE = 41
# The axis of rates reaches so many times the observed rate, and so many times its bound.
_RATE_REACH = 2.5
_BOUND_REACH = 2
# One curve shows a much longer history. It has at least so many inspections.
_LONG_HISTORY = 100_000

_MOST_PARTS_DRAWN = 20
_LONGEST_TICK_LABEL = 16
_ROOM_BESIDE_BARS = 0.6
_ROOM_ABOVE_BARS = 1.15
_SHORTEST_AXIS_OF_NINES = 0.1


class _BoundCurve(NamedTuple):
    """The upper bound at each observed rate, for one number of inspections."""

    name: str
    bounds: Floats
    colour: Colour
    dash: Dash


def sensitivity(study: DescopeStudy) -> tuple[Figure, Figure]:
    """Shows how the bound depends on the rate and on the number of inspections, in percent and in nines."""
    highest_rate = max(_RATE_REACH * study.total.rejection_rate, _BOUND_REACH * study.risk.upper)
    rates = np.linspace(0, min(highest_rate, 1), _POINTS_ON_A_CURVE)
    curves = _bound_curves(study, rates)

    def figure(title: str, y_label: str, to_axis: Callable[[Floats], Floats]) -> Figure:
        lines = [_bound_line(curve, rates, to_axis) for curve in curves]
        return Figure(
            title=title,
            caption="More inspections bring the bound no lower than the rate itself.",
            x=Axis("Observed rate (%)"),
            y=Axis(y_label),
            series=(*lines, _own_point(study, to_axis)),
            half_width=True,
        )

    confidence = given(100 * study.parameters.confidence)
    return (
        figure("Upper bound against the observed rate", f"Upper {confidence}% bound (%)", _in_percent),
        figure("Reliability against the observed rate", "Nines of reliability", _in_nines),
    )


def _bound_curves(study: DescopeStudy, rates: Floats) -> list[_BoundCurve]:
    own = study.total.inspections
    power_of_ten_above_double = 10 ** math.ceil(math.log10(2 * own))
    longer = max(_LONG_HISTORY, power_of_ten_above_double)
    # The history's own number comes last, so that it keeps its look where it equals the recommended one.
    looks: dict[int, tuple[Colour, Dash]] = {
        RECOMMENDED_INSPECTIONS: ("muted", "dot"),
        longer: ("ink", "dash"),
        own: ("primary", "solid"),
    }

    curves = []
    for inspections, (colour, dash) in sorted(looks.items()):
        risks = [binomial_risk(rate * inspections, inspections, study.parameters) for rate in rates]
        bounds = np.array([risk.upper for risk in risks])
        curves.append(_BoundCurve(f"n = {inspections:,}", bounds, colour, dash))

    # With endless inspections the bound is the rate. A rate of 0 is left out, because it has no nines.
    limiting_bounds = np.where(rates > 0, rates, np.nan)
    curves.append(_BoundCurve("Infinite n", limiting_bounds, "secondary", "solid"))
    return curves


def _bound_line(curve: _BoundCurve, rates: Floats, to_axis: Callable[[Floats], Floats]) -> Series:
    labels = tuple(
        f"{curve.name}, rate {percent_text(rate)}: at most {percent_text(bound, 'up')}"
        for rate, bound in zip(rates, curve.bounds, strict=True)
    )
    return line(curve.name, _in_percent(rates), to_axis(curve.bounds), curve.colour, curve.dash, labels)


def _own_point(study: DescopeStudy, to_axis: Callable[[Floats], Floats]) -> Series:
    bound = np.array([study.risk.upper])
    return Series(
        name="This history, binomial" if study.concludes_from_clusters else "This history",
        style="diamonds",
        x=(100 * study.total.rejection_rate,),
        y=plotted(to_axis(bound)),
        labels=(study.risk.text,),
        large=True,
    )


def _in_percent(probabilities: Floats) -> Floats:
    return 100 * probabilities


def _in_nines(probabilities: Floats) -> Floats:
    return np.asarray(-np.log10(probabilities))


def by_part(study: DescopeStudy) -> tuple[Figure, Figure]:
    """Shows each part's share of the inspections and of the rejections, and its own reliability."""
    names = _parts_to_draw(study)
    return _shares_figure(study, names), _reliability_figure(study, names)


def _parts_to_draw(study: DescopeStudy) -> list[str]:
    def rejections_then_inspections(name: str) -> tuple[int, int]:
        part = study.counts.parts[name]
        return part.rejections, part.inspections

    most_rejected_first = sorted(study.part_risks, key=rejections_then_inspections, reverse=True)
    return sorted(most_rejected_first[:_MOST_PARTS_DRAWN])


def _positions_of(names: list[str]) -> tuple[float, ...]:
    return tuple(float(position) for position in range(len(names)))


def _axis_of_parts(names: list[str]) -> Axis:
    positions = _positions_of(names)
    labels = [name[:_LONGEST_TICK_LABEL] for name in names]
    return Axis(
        "Part",
        range=(-_ROOM_BESIDE_BARS, positions[-1] + _ROOM_BESIDE_BARS),
        ticks=tuple(zip(positions, labels, strict=True)),
        grid=False,
    )


def _shares_figure(study: DescopeStudy, names: list[str]) -> Figure:
    parts = study.counts.parts
    inspections = {name: parts[name].inspections for name in names}
    series = [_share_bars("Inspections", inspections, study.total.inspections, "muted")]
    if study.total.rejections:
        rejections = {name: parts[name].rejections for name in names}
        series.append(_share_bars("Rejections", rejections, study.total.rejections, "secondary"))

    caption = "Parts that are alike have equal bars, but for chance."
    if len(names) < len(study.part_risks):
        caption += f" The {len(names)} parts with the most rejections."
    return Figure(
        title="Each part's share",
        caption=caption,
        x=_axis_of_parts(names),
        y=Axis("Share (%)"),
        series=tuple(series),
        half_width=True,
    )


def _share_bars(title: str, count_by_part: dict[str, int], total: int, colour: Colour) -> Series:
    return Series(
        name=title,
        style="bars",
        x=_positions_of(list(count_by_part)),
        y=plotted([100 * count / total for count in count_by_part.values()]),
        colour=colour,
        labels=tuple(f"{name}: {count:,}" for name, count in count_by_part.items()),
    )


def _reliability_figure(study: DescopeStudy, names: list[str]) -> Figure:
    risks = study.part_risks
    bars = Series(
        name="Nines",
        style="bars",
        x=_positions_of(names),
        y=plotted([risks[name].nines for name in names]),
        labels=tuple(f"{name}: at most {risks[name].text}" for name in names),
    )
    most_nines = max(*bars.y, study.risk.nines, _SHORTEST_AXIS_OF_NINES)
    return Figure(
        title="Each part's reliability",
        caption=f"From the upper bound on its own records. The line is the pooled {study.risk.nines_text}.",
        x=_axis_of_parts(names),
        y=Axis("Nines of reliability", range=(0, _ROOM_ABOVE_BARS * most_nines)),
        series=(bars,),
        rules=(Rule("y", study.risk.nines, label=""),),
        half_width=True,
    )
