"""The figures of a history over time (NASA/TM-20250004074, figure 8), and its control charts.

On their axes a day is its ordinal, the number that `datetime.date.toordinal` gives it.
"""

import datetime as dt
import math
from collections.abc import Iterator

import numpy as np

from podlib.counting.counts import Counts
from podlib.methods.production.descope.stability import Stability
from podlib.reports.description import Axis, Colour, Figure, Rule, Series
from podlib.reports.plotting import axis_over, plotted
from podlib.stats.arrays import Indices
from podlib.stats.rare_events import GapChart

# A bar spans ten days, or a multiple of that where there would be too many bars.
_DAYS_IN_A_BAR = 10
_MOST_BARS = 200
_ROOM_ABOVE_BARS = 1.1
# A shorter axis of counts has a tick at each whole number. A renderer would put ticks between them.
_SHORT_AXIS_OF_COUNTS = 5

# The axis of a control chart reaches beyond each of its limits by this factor.
_ROOM_BEYOND_LIMITS = 2

_MONTHS_BETWEEN_TICKS = (1, 2, 3, 6, 12, 24, 60, 120, 600)
_MOST_DATE_TICKS = 7
_DAYS_IN_A_MONTH = 30
_MONTHS_IN_A_YEAR = 12
_MARGIN_OF_DATE_AXIS = 0.01  # as a share of its length


def history(counts: Counts, dates: list[str]) -> Iterator[Figure]:
    """Yields three bar charts over the same dates: inspections, initial rejections and final rejections."""
    ordinals = _ordinals(dates)
    days_spanned = ordinals[-1] - ordinals[0] + 1
    bar_width = _DAYS_IN_A_BAR * math.ceil(days_spanned / (_DAYS_IN_A_BAR * _MOST_BARS))
    bar_of_day = (ordinals - ordinals[0]) // bar_width
    bar_starts = ordinals[0] + bar_width * np.arange(bar_of_day[-1] + 1)
    date_axis = _date_axis(int(ordinals[0]), int(bar_starts[-1] + bar_width))

    def bar_chart(title: str, daily_counts: list[int], colour: Colour, caption: str = "") -> Figure:
        heights = np.bincount(bar_of_day, weights=daily_counts)
        labels = tuple(
            f"From {dt.date.fromordinal(int(start))}: {height:,.0f}"
            for start, height in zip(bar_starts, heights, strict=True)
        )
        centres = bar_starts + bar_width / 2
        bars = Series(title, "bars", plotted(centres), plotted(heights), colour, labels=labels)
        count_axis = _count_axis(float(heights.max()))
        return Figure(title, caption, x=date_axis, y=count_axis, series=(bars,), short=True)

    days = [counts.days[date] for date in dates]
    yield bar_chart("Features inspected", [day.inspections for day in days], "muted")
    yield bar_chart("Rejected at the initial inspection", [day.initially_rejected for day in days], "primary")
    caption = (
        f"Each bar is {bar_width} days. A stable process spreads its rejections as it does its inspections."
    )
    yield bar_chart("Rejections that count", [day.rejections for day in days], "secondary", caption)


def _count_axis(highest_count: float) -> Axis:
    top = max(highest_count, 1)
    ticks = None
    if top < _SHORT_AXIS_OF_COUNTS:
        ticks = tuple((count, str(count)) for count in range(int(top) + 1))
    return Axis(range=(0, _ROOM_ABOVE_BARS * top), ticks=ticks)


def control_charts(tested: list[Stability]) -> Iterator[Figure]:
    """Yields the chart of each kind of rejection that has enough events. Two charts stand side by side."""
    charts = [stability.chart for stability in tested if stability.chart is not None]
    for stability in tested:
        if stability.chart is not None:
            yield _control_chart(stability, stability.chart, half_width=len(charts) > 1)


def _control_chart(stability: Stability, chart: GapChart, *, half_width: bool) -> Figure:
    ordinals = _ordinals(stability.dates)
    labels = tuple(
        f"{stability.dates[period]}: after {gap:,.0f} features"
        for period, gap in zip(chart.periods, chart.gaps, strict=True)
    )
    points = Series("Gap", "circles", plotted(ordinals[chart.periods]), plotted(chart.gaps), labels=labels)
    within_view = [*chart.gaps, chart.lower / _ROOM_BEYOND_LIMITS, chart.upper * _ROOM_BEYOND_LIMITS]

    serials = "another serial number"
    if chart.events > 1:
        serials = f"{chart.events} more serial numbers"
    return Figure(
        title=f"Control chart of {stability.noun}",
        caption=(
            f"A point counts the features that were inspected until {serials} had {stability.noun}. Below "
            "the lower limit, they come too fast."
        ),
        x=_date_axis(int(ordinals[0]), int(ordinals[-1]) + 1),
        y=axis_over("Features inspected", within_view, log=True),
        series=(points,),
        rules=(
            Rule("y", chart.upper, label="Upper limit", colour="muted"),
            Rule("y", chart.centre, label="", colour="muted", dash="dot"),
            Rule("y", chart.lower, label="Lower limit", colour="secondary", label_at="before"),
        ),
        half_width=half_width,
    )


def _ordinals(dates: list[str]) -> Indices:
    return np.array([dt.date.fromisoformat(date).toordinal() for date in dates])


def _date_axis(first: int, last: int) -> Axis:
    start = dt.date.fromordinal(first)
    end = dt.date.fromordinal(last)
    ticks = _month_ticks(start, end)
    if len(ticks) <= 1:
        # One tick gives no scale, so a short history is labelled at its two ends.
        ticks = [(first, str(start)), (last, str(end))]
    margin = _MARGIN_OF_DATE_AXIS * (last - first) + 1
    return Axis(range=(first - margin, last + margin), ticks=tuple(ticks))


def _month_ticks(start: dt.date, end: dt.date) -> list[tuple[float, str]]:
    """Returns ticks on the first days of months, at a round step such as a quarter or two years."""
    step = _months_between_ticks((end - start).days)
    label_format = "%Y" if step >= _MONTHS_IN_A_YEAR else "%Y-%m"
    first_round_month = math.ceil(_month_number(start) / step) * step

    ticks = []
    for month_number in range(first_round_month, _month_number(end) + 1, step):
        year, months_into_year = divmod(month_number, _MONTHS_IN_A_YEAR)
        tick = dt.date(year, months_into_year + 1, 1)
        if tick >= start:
            ticks.append((float(tick.toordinal()), tick.strftime(label_format)))
    return ticks


def _months_between_ticks(days: int) -> int:
    months = days / _DAYS_IN_A_MONTH
    for step in _MONTHS_BETWEEN_TICKS:
        if months / step <= _MOST_DATE_TICKS:
            return step
    return _MONTHS_BETWEEN_TICKS[-1]


def _month_number(date: dt.date) -> int:
    """Counts months from January of the year 0, so that every January is a multiple of twelve."""
    return _MONTHS_IN_A_YEAR * date.year + date.month - 1
