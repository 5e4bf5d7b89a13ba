"""The findings on whether the process stayed the same over time.

Up to eight tests look at one history. They share one allowance for false alarms, so that together they warn
of about one steady history in twenty. A weaker sign is given as information.
"""

import datetime as dt
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from podlib.counting.counts import UNDATED, Totals
from podlib.methods.production._common.risk import binomial_risk
from podlib.methods.production.descope.stability import Stability, is_rising
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value
from podlib.stats.recent_rise import RecentRise


class _Levels(NamedTuple):
    """The p-values below which each test warns, and below which any is mentioned."""

    recent: float
    trend: float
    cluster: float
    chart: float
    mention: float


# The source names no test, so all these limits are podweb's own. A recent rise bears most on future parts,
# and has most of the allowance. The levels add up to over 5%, because the tests overlap, and the scan and the
# chart signal less often than their p-values say. benchmarks/verdicts measures the whole.
_OF_FINAL = _Levels(recent=0.035, trend=0.01, cluster=0.01, chart=0.005, mention=0.05)
# Initial rejections include false calls, so they must show more before they warn, and they never block.
_OF_INITIAL = _Levels(recent=0.001, trend=0.001, cluster=0.001, chart=0.001, mention=0.01)
# The test of a recent rise is one-sided, so half the level of a rising trend is equally strong evidence.
_RECENT_RISE_BLOCKS = 0.005

_SHORTEST_HISTORY_DAYS = 180
_FEWEST_EVENTS_TO_TEST = 3
_FEWEST_EVENTS_TO_TRUST = 10


def check_stability(study: DescopeStudy) -> Iterator[Finding]:
    """Yields each sign of change over time. Where there is none, it says how much that shows."""
    yield from _check_dates(study)
    final = study.stability
    if final is None:
        return
    yield from _check_span(final)

    signs = list(_signs_in_final_rejections(study, final))
    if study.initial_stability is not None:
        signs.extend(_signs_in_initial_rejections(study.initial_stability))
    yield from signs
    if not signs:
        yield Finding("stability", Severity.INFO, _no_sign_of_change(final.events))


def _check_dates(study: DescopeStudy) -> Iterator[Finding]:
    undated = study.counts.days.get(UNDATED)
    if undated is not None:
        text = (
            f"No date is recorded for {counted(undated.inspections, 'inspection')}, so the checks of "
            "stability leave them out. Add the dates."
        )
        yield Finding("undated_records", Severity.WARNING, text)


def _check_span(stability: Stability) -> Iterator[Finding]:
    first = dt.date.fromisoformat(stability.dates[0])
    last = dt.date.fromisoformat(stability.dates[-1])
    days = (last - first).days + 1
    if days < _SHORTEST_HISTORY_DAYS:
        text = f"The history spans only {counted(days, 'day')}, too few to show a stable process."
        yield Finding("short_history", Severity.WARNING, text)


def _no_sign_of_change(events: int) -> str:
    if events < _FEWEST_EVENTS_TO_TEST:
        return (
            "There are too few rejections to test whether the process was stable. That needs other evidence, "
            "such as process records."
        )
    text = "The history shows no recent rise, trend or cluster of rejections."
    if events < _FEWEST_EVENTS_TO_TRUST:
        text += f" With rejections on only {counted(events, 'serial number')}, the tests could miss one."
    return f"{text} Process control needs other evidence too."


def _signs_in_final_rejections(study: DescopeStudy, final: Stability) -> Iterator[Finding]:
    yield from _check_recent_rejections(study, final)
    yield from _check_trend(final, _OF_FINAL, if_rising=Severity.BLOCKER)
    yield from _check_cluster(final, _OF_FINAL)
    yield from _check_control_chart(final, _OF_FINAL)


def _signs_in_initial_rejections(initial: Stability) -> Iterator[Finding]:
    yield from _check_recent_initial_rejections(initial)
    yield from _check_trend(initial, _OF_INITIAL, if_rising=Severity.WARNING)
    yield from _check_cluster(initial, _OF_INITIAL)
    yield from _check_control_chart(initial, _OF_INITIAL)


def _sign(
    code: str, seen: str, advice: str, *, is_clear: bool, severity: Severity = Severity.WARNING
) -> Finding:
    """Returns a sign of change, which is only information unless it is clear."""
    if is_clear:
        return Finding(code, severity, f"{seen} {advice}")
    return Finding(code, Severity.INFO, f"{seen} Among so many tests, chance could explain that.")


def _check_recent_rejections(study: DescopeStudy, final: Stability) -> Iterator[Finding]:
    recent = final.recent
    if recent is None or recent.p >= _OF_FINAL.mention:
        return
    latest = Totals()
    for date in final.dates[recent.first :]:
        latest.add(study.counts.days[date])
    risk = binomial_risk(latest.rejections, latest.inspections, study.parameters)
    advice = (
        f"That period alone has a binomial bound of {risk.text}, likelihood {risk.likelihood}, so the whole "
        "history may understate the future. Find the cause."
    )

    severity = Severity.WARNING
    # The first rules had no such test, so under them it changes no verdict.
    if recent.p < _RECENT_RISE_BLOCKS and not study.parameters.follows_first_rules:
        severity = Severity.BLOCKER
    seen = _rise_in_words(final, recent)
    yield _sign("recent_rise", seen, advice, is_clear=recent.p < _OF_FINAL.recent, severity=severity)


def _check_recent_initial_rejections(initial: Stability) -> Iterator[Finding]:
    recent = initial.recent
    if recent is None or recent.p >= _OF_INITIAL.mention:
        return
    seen = _rise_in_words(initial, recent)
    advice = "The process or the inspection may have changed. Find the cause."
    yield _sign("recent_rise", seen, advice, is_clear=recent.p < _OF_INITIAL.recent)


def _rise_in_words(stability: Stability, recent: RecentRise) -> str:
    since = stability.dates[recent.first]
    return (
        f"{recent.events:,} of the {stability.events:,} serial numbers with {stability.noun} came in the "
        f"last {recent.share:.0%} of the inspections, since {since} ({p_value(recent.p)})."
    )


def _check_trend(stability: Stability, levels: _Levels, if_rising: Severity) -> Iterator[Finding]:
    trend = stability.trend
    if trend is None or trend.p >= levels.mention:
        return
    is_clear = trend.p < levels.trend
    if is_rising(trend):
        seen = f"Serial numbers with {stability.noun} become more frequent over time ({p_value(trend.p)})."
        advice = "The history then understates the future. Find the cause."
        yield _sign("rising_trend", seen, advice, is_clear=is_clear, severity=if_rising)
    else:
        seen = f"Serial numbers with {stability.noun} become less frequent over time ({p_value(trend.p)})."
        yield _sign("falling_trend", seen, "If the process changed, record that.", is_clear=is_clear)


def _check_cluster(stability: Stability, levels: _Levels) -> Iterator[Finding]:
    cluster = stability.cluster
    if cluster is None or cluster.p >= levels.mention:
        return
    since = stability.dates[cluster.first]
    until = stability.dates[cluster.last]
    seen = (
        f"{cluster.events} of the {stability.events} serial numbers with {stability.noun} came from {since} "
        f"to {until} ({p_value(cluster.p)})."
    )
    advice = "Look for a lapse of process control."
    yield _sign("rejections_clustered", seen, advice, is_clear=cluster.p < levels.cluster)


def _check_control_chart(stability: Stability, levels: _Levels) -> Iterator[Finding]:
    chart = stability.chart
    if chart is None or chart.p >= levels.mention:
        return
    period_of_shortest_gap = chart.periods[np.argmin(chart.gaps)]
    date = stability.dates[period_of_shortest_gap]
    seen = f"The control chart of {stability.noun} falls below its lower limit, furthest on {date}."
    yield _sign("out_of_control", seen, "Find the cause.", is_clear=chart.p < levels.chart)
