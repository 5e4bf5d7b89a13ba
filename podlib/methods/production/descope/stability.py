"""Whether the process stayed the same (section 7.2.3).

Several rejections on one piece of hardware may have one cause, so the piece is the event.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from podlib.counting.counts import Counts
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value
from podlib.stats.rare_events import Cluster, GapChart, Trend, gap_chart, tightest_cluster, trend

_SHORTEST_HISTORY_DAYS = 180


@dataclass(frozen=True)
class Stability:
    noun: str  # what the events are
    dates: list[str]
    events: int
    trend: Trend | None
    cluster: Cluster | None
    chart: GapChart | None

    @classmethod
    def of(cls, counts: Counts, field: str, noun: str) -> "Stability | None":
        dates = sorted(date for date, day in counts.days.items() if date and day.inspections)
        if not dates:
            return None
        exposure, events = (
            np.array([getattr(counts.days[date], name) for date in dates], dtype=float)
            for name in ("inspections", field)
        )
        return cls(
            noun,
            dates,
            int(events.sum()),
            trend(exposure, events),
            tightest_cluster(exposure, events),
            gap_chart(exposure, events, counts.total.inspections / counts.total.units),
        )

    def values(self) -> dict[str, Any]:
        cluster = self.cluster
        return {
            "events": self.events,
            "trend_p": self.trend and self.trend.p,
            "rising": self.trend and self.trend.position > 0.5,
            "cluster_p": cluster and cluster.p,
            "cluster": cluster
            and {
                "since": self.dates[cluster.first],
                "until": self.dates[cluster.last],
                "events": cluster.events,
            },
            "below_limit": self.chart and int((self.chart.gaps < self.chart.lower).sum()),
        }


def check_stability(counts: Counts, final: Stability | None, initial: Stability | None) -> Iterator[Finding]:
    if undated := counts.days.get(""):
        text = (
            f"No date is recorded for {counted(undated.inspections, 'inspection')}, so the checks of "
            "stability leave them out. Add the dates."
        )
        yield Finding("undated_records", Severity.WARNING, text)
    if final is None:
        return
    days = int((np.datetime64(final.dates[-1]) - np.datetime64(final.dates[0])).astype(int)) + 1
    if days < _SHORTEST_HISTORY_DAYS:
        yield Finding(
            "short_history",
            Severity.WARNING,
            f"The history spans only {counted(days, 'day')}, too few to show a stable process.",
        )
    found = [
        *_departures(final, 0.05, may_block=True),
        *(_departures(initial, 0.01, may_block=False) if initial else ()),
    ]
    yield from found
    if not found and final.events < 3:
        text = (
            "There are too few rejections to test whether the process was stable. That needs other evidence, "
            "such as process records."
        )
        yield Finding("stability", Severity.INFO, text)
    elif not found:
        weak = (
            f" With rejections on only {counted(final.events, 'serial number')}, the tests could miss one."
            if final.events < 10
            else ""
        )
        yield Finding(
            "stability",
            Severity.INFO,
            f"The history shows no trend or cluster of rejections.{weak} Process control needs other "
            "evidence too.",
        )


def _departures(stability: Stability, level: float, *, may_block: bool) -> Iterator[Finding]:
    noun, found, cluster, chart = stability.noun, stability.trend, stability.cluster, stability.chart
    if found and found.p < level:
        rising = found.position > 0.5
        yield Finding(
            "rising_trend" if rising else "falling_trend",
            Severity.BLOCKER if rising and may_block and found.p < 0.01 else Severity.WARNING,
            f"Serial numbers with {noun} become {'more' if rising else 'less'} frequent over time "
            f"({p_value(found.p)}). "
            + (
                "The history then understates the future. Find the cause."
                if rising
                else "If the process changed, record that."
            ),
        )
    if cluster and cluster.p < level:
        when = f"from {stability.dates[cluster.first]} to {stability.dates[cluster.last]}"
        text = (
            f"{cluster.events} of the {stability.events} serial numbers with {noun} came {when} "
            f"({p_value(cluster.p)}). Look for a lapse of process control."
        )
        yield Finding("rejections_clustered", Severity.WARNING, text)
    if chart and chart.p < level:
        date = stability.dates[chart.periods[np.argmin(chart.gaps)]]
        yield Finding(
            "out_of_control",
            Severity.WARNING,
            f"The control chart of {noun} falls below its lower limit, furthest on {date}. Find the cause.",
        )
