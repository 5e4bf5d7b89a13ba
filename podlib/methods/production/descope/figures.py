"""Figures 5, 7, 8 and 9 of NASA/TM-20250004074, and a control chart."""

import datetime as dt
import math
from collections.abc import Iterator

import numpy as np

from podlib.methods._common.plotting import axis_over, line, plotted
from podlib.methods.production._common.checks import RECOMMENDED_INSPECTIONS
from podlib.methods.production._common.risk import chance
from podlib.methods.production.descope.stability import Stability
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series
from podlib.reports.numbers import given
from podlib.stats.arrays import Floats, Indices
from podlib.stats.rare_events import GapChart

_BIN_DAYS, _MOST_BINS = 10, 200
_MOST_PARTS_DRAWN = 20
_PANELS: tuple[tuple[str, str, Colour], ...] = (
    ("inspections", "Features inspected", "muted"),
    ("initially_rejected", "Rejected at the initial inspection", "primary"),
    ("rejections", "Rejections that count", "secondary"),
)


def sensitivity(study: DescopeStudy) -> Iterator[Figure]:
    own, confidence = study.total.inspections, given(100 * study.parameters.confidence)
    rates = np.linspace(0, min(max(2.5 * study.rate, 2 * study.risk.upper), 1), 41)
    larger = max(100_000, 10 ** math.ceil(math.log10(2 * own)))
    looks: dict[int, tuple[Colour, Dash]] = {
        RECOMMENDED_INSPECTIONS: ("muted", "dot"),
        larger: ("ink", "dash"),
        own: ("primary", "solid"),
    }
    curves = [
        (f"n = {n:,}", np.array([study.bound(rate * n, n).upper for rate in rates]), *looks[n])
        for n in sorted(looks)
    ]
    curves.append(("Infinite n", np.where(rates > 0, rates, np.nan), "secondary", "solid"))
    for title, label, shown in (
        (
            "Upper bound against the observed rate",
            f"Upper {confidence}% bound (%)",
            _in_percent,
        ),
        ("Reliability against the observed rate", "Nines of reliability", _in_nines),
    ):
        series = [
            line(
                name,
                100 * rates,
                shown(upper),
                colour,
                dash,
                tuple(
                    f"{name}, rate {chance(r)}: at most {chance(u, 'up')}"
                    for r, u in zip(rates, upper, strict=True)
                ),
            )
            for name, upper, colour, dash in curves
        ]
        point = Series(
            "This history",
            "diamonds",
            (100 * study.rate,),
            plotted(shown(np.array([study.risk.upper]))),
            "primary",
            labels=(study.risk.text,),
            large=True,
        )
        yield Figure(
            title,
            "More inspections bring the bound no lower than the rate itself.",
            Axis("Observed rate (%)"),
            Axis(label),
            (*series, point),
            half_width=True,
        )


def _in_percent(upper: Floats) -> Floats:
    return 100 * upper


def _in_nines(upper: Floats) -> Floats:
    return np.asarray(-np.log10(upper))


def history(study: DescopeStudy, dates: list[str]) -> Iterator[Figure]:
    days = _ordinals(dates)
    width = _BIN_DAYS * math.ceil((days[-1] - days[0] + 1) / (_BIN_DAYS * _MOST_BINS))
    which = (days - days[0]) // width
    starts = days[0] + width * np.arange(which[-1] + 1)
    for field, title, colour in _PANELS:
        totals = np.bincount(which, [getattr(study.counts.days[date], field) for date in dates])
        labels = tuple(
            f"From {dt.date.fromordinal(int(start))}: {total:,.0f}"
            for start, total in zip(starts, totals, strict=True)
        )
        top = max(float(totals.max()), 1)
        ticks = tuple((n, str(n)) for n in range(int(top) + 1)) if top < 5 else None
        yield Figure(
            title=title,
            caption=(
                f"Each bar is {width} days. A stable process spreads its rejections as it does its "
                "inspections."
            )
            if field == "rejections"
            else "",
            x=_date_axis(int(days[0]), int(starts[-1] + width)),
            y=Axis("", False, (0, 1.1 * top), ticks),
            series=(
                Series(title, "bars", plotted(starts + width / 2), plotted(totals), colour, labels=labels),
            ),
            short=True,
        )


def control_chart(stability: Stability, chart: GapChart, *, half_width: bool) -> Figure:
    days = _ordinals(stability.dates)
    labels = tuple(
        f"{stability.dates[period]}: after {gap:,.0f} features"
        for period, gap in zip(chart.periods, chart.gaps, strict=True)
    )
    each = "another serial number" if chart.events == 1 else f"{chart.events} more serial numbers"
    return Figure(
        title=f"Control chart of {stability.noun}",
        caption=(
            f"A point counts the features that were inspected until {each} had {stability.noun}. Below the "
            "lower limit, they come too fast."
        ),
        x=_date_axis(int(days[0]), int(days[-1]) + 1),
        y=axis_over("Features inspected", [*chart.gaps, chart.lower / 2, chart.upper * 2], log=True),
        series=(Series("Gap", "circles", plotted(days[chart.periods]), plotted(chart.gaps), labels=labels),),
        rules=(
            Rule("y", chart.upper, "Upper limit", "muted"),
            Rule("y", chart.centre, "", "muted", "dot"),
            Rule("y", chart.lower, "Lower limit", "secondary", label_at="before"),
        ),
        half_width=half_width,
    )


def by_part(study: DescopeStudy) -> Iterator[Figure]:
    totals = study.counts.parts
    names = sorted(
        sorted(study.parts, key=lambda name: (-totals[name].rejections, -totals[name].inspections))[
            :_MOST_PARTS_DRAWN
        ]
    )
    x = tuple(map(float, range(len(names))))
    axis = Axis(
        "Part",
        False,
        (-0.6, len(names) - 0.4),
        tuple((at, name[:16]) for at, name in zip(x, names, strict=True)),
        grid=False,
    )
    some = f" The {len(names)} parts with the most rejections." if len(names) < len(study.parts) else ""
    shares = [
        Series(
            title,
            "bars",
            x,
            plotted([100 * getattr(totals[name], field) / whole for name in names]),
            colour,
            labels=tuple(f"{name}: {getattr(totals[name], field):,}" for name in names),
        )
        for field, title, colour in (
            (_PANELS[0][0], "Inspections", _PANELS[0][2]),
            (_PANELS[2][0], "Rejections", _PANELS[2][2]),
        )
        if (whole := getattr(study.total, field))
    ]
    yield Figure(
        "Each part's share",
        f"Parts that are alike have equal bars, but for chance.{some}",
        axis,
        Axis("Share (%)"),
        tuple(shares),
        half_width=True,
    )
    nines = Series(
        "Nines",
        "bars",
        x,
        plotted([study.parts[name].nines for name in names]),
        labels=tuple(f"{name}: at most {study.parts[name].text}" for name in names),
    )
    yield Figure(
        "Each part's reliability",
        f"From the upper bound on its own records. The line is the pooled {study.risk.nines_text}.",
        axis,
        Axis("Nines of reliability", False, (0, 1.15 * max(*nines.y, study.risk.nines, 0.1))),
        (nines,),
        (Rule("y", study.risk.nines, ""),),
        half_width=True,
    )


def _ordinals(dates: list[str]) -> Indices:
    return np.array([dt.date.fromisoformat(date).toordinal() for date in dates])


def _date_axis(first: int, last: int) -> Axis:
    start, end = dt.date.fromordinal(first), dt.date.fromordinal(last)
    step = next(months for months in (1, 2, 3, 6, 12, 24, 60, 120, 600) if (last - first) / 30 / months <= 7)
    months = range(
        math.ceil((12 * start.year + start.month - 1) / step) * step, 12 * end.year + end.month, step
    )
    ticks = [dt.date(month // 12, month % 12 + 1, 1) for month in months]
    named = tuple(
        (float(tick.toordinal()), f"{tick:%Y}" if step >= 12 else f"{tick:%Y-%m}")
        for tick in ticks
        if tick >= start
    )
    margin = 0.01 * (last - first) + 1
    return Axis(
        "",
        False,
        (first - margin, last + margin),
        named if len(named) > 1 else ((first, str(start)), (last, str(end))),
    )
