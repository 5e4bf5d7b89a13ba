"""Tests whether the process stayed the same over time (NASA/TM-20250004074, section 7.2.3).

Several rejections on one piece of hardware may have one cause, so an event is a serial number with any
rejection. Time is measured in features inspected, so that a change in output does not look like a trend.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from podlib.counting.counts import Counts, Totals
from podlib.stats.rare_events import Cluster, GapChart, Trend, gap_chart, tightest_cluster, trend
from podlib.stats.recent_rise import RecentRise, recent_rise

# Without a trend, events lie on average halfway through the inspections.
_POSITION_WITHOUT_TREND = 0.5


@dataclass(frozen=True)
class Stability:
    """The four tests over time. Each is None where there are too few events for it."""

    noun: str  # what the events are, such as "initial rejections"
    dates: list[str]  # the days with any inspection, in order. The tests number their periods by these
    events: int
    recent: RecentRise | None
    trend: Trend | None
    cluster: Cluster | None
    chart: GapChart | None


def stability_of(counts: Counts, noun: str, events_on: Callable[[Totals], int]) -> Stability | None:
    """Tests for a recent rise, for a trend and for a cluster, and charts the gaps between events.

    `events_on` takes the number of events from one day's totals. Returns None where no record has a date.
    """
    dates = sorted(date for date, day in counts.days.items() if date and day.inspections)
    if not dates:
        return None
    days = [counts.days[date] for date in dates]
    exposure = np.array([day.inspections for day in days], dtype=float)
    events = np.array([events_on(day) for day in days], dtype=float)
    # A serial number is at most one event, so two events lie at least its features apart.
    features_per_serial = counts.total.inspections / counts.total.units
    return Stability(
        noun=noun,
        dates=dates,
        events=int(events.sum()),
        recent=recent_rise(exposure, events),
        trend=trend(exposure, events),
        cluster=tightest_cluster(exposure, events),
        chart=gap_chart(exposure, events, features_per_serial),
    )


def is_rising(found: Trend) -> bool:
    """Tells whether events lie later in the history than a steady rate would put them."""
    return found.position > _POSITION_WITHOUT_TREND
