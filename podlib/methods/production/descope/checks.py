"""The findings of a descope: whether one rate holds for all parts, all features and all times."""

import datetime as dt
import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.counting.counts import UNDATED
from podlib.methods.production._common.checks import check_history
from podlib.methods.production._common.hardware import check_hardware
from podlib.methods.production.descope.stability import Stability, is_rising
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value, some_of

# The source names no test, so all these limits are podweb's own.
_SIGNIFICANCE = 0.05
_SIGNIFICANCE_TO_BLOCK = 0.01
# Initial rejections include false calls, so they must show more before they warn, and they never block.
_SIGNIFICANCE_OF_INITIAL = 0.01

_SHORTEST_HISTORY_DAYS = 180
_FEWEST_EVENTS_TO_TEST = 3
_FEWEST_EVENTS_TO_TRUST = 10


def findings_of(study: DescopeStudy) -> Iterator[Finding]:
    """Yields every finding of a descope."""
    yield from check_history(study.counts, study.parameters, study.total.inspections)
    yield from check_process(study)
    yield from check_hardware(study.counts, study.risk, study.hardware)


def check_process(study: DescopeStudy) -> Iterator[Finding]:
    """Checks that one rate holds for all parts, all features of a part, and all times."""
    if study.worst_part is not None:
        yield from _check_equal_rates(study, study.worst_part)
        yield from _check_pooling(study)
    yield from _check_independence(study)
    yield from _check_dates(study)
    if study.stability is not None:
        yield from _check_span(study.stability)
        yield from _check_stability(study.stability, study.initial_stability)


def _check_equal_rates(study: DescopeStudy, worst_part: str) -> Iterator[Finding]:
    """Pooling can hide a bad part among good ones (NASA/TM-20250004074, section 7.1.2.3)."""
    test = study.equal_rates_test
    if test is None or test.p >= _SIGNIFICANCE:
        return
    part = study.counts.parts[worst_part]
    risk = study.part_risks[worst_part]

    levels = f"likelihood {risk.likelihood}"
    features = math.ceil(part.inspections / part.units)
    if features > 1:
        levels += f", and {risk.among(features).likelihood} for all {features:,} features of one"

    share_of_inspections = part.inspections / study.total.inspections
    text = (
        f"The parts do not share one rate ({p_value(test.p)}): {worst_part} has {part.rejections:,} of "
        f"{counted(study.total.rejections, 'rejection')} in {share_of_inspections:.0%} of the inspections. "
        f"Alone, its bound is {risk.text}, {levels}. Pooling may mask it: examine whether the parts are "
        "alike."
    )
    yield Finding("rejections_concentrated", Severity.WARNING, text)


def _check_pooling(study: DescopeStudy) -> Iterator[Finding]:
    pooled_level = study.risk.likelihood
    worse_alone = [name for name, risk in study.part_risks.items() if risk.likelihood > pooled_level]
    if worse_alone:
        text = (
            f"On their own records, these parts do not reach likelihood {pooled_level}: "
            f"{some_of(worse_alone)}. For them the result rests on the case for pooling."
        )
        yield Finding("parts_rest_on_pooling", Severity.INFO, text)


def _check_independence(study: DescopeStudy) -> Iterator[Finding]:
    """The binomial bound takes features to be independent, which those of one serial number may not be."""
    clustered = study.clustered_risk
    if clustered is None:
        return
    if _p_of_shared_serials(study) < _SIGNIFICANCE:
        severity = Severity.WARNING
        judgement = "fewer than chance explains"
    else:
        severity = Severity.INFO
        judgement = "as chance could explain"
    serials = counted(study.total.rejected_units, "serial number")
    text = (
        f"The {study.total.rejections:,} rejections lie on {serials}, {judgement}. If those on one share a "
        f"cause, the bound is {clustered.text}, likelihood {clustered.likelihood}."
    )
    yield Finding("rejections_not_independent", severity, text)


def _p_of_shared_serials(study: DescopeStudy) -> float:
    """Returns the chance that so many independent rejections share their serial number with an earlier one.

    As in the birthday problem, the number of pairs on one serial number is about Poisson. Taking every
    serial number to be as large as the largest gives the most pairs that chance could explain.
    """
    total = study.total
    beyond_the_first = total.rejections - total.rejected_units
    other_features = study.counts.largest_unit - 1
    expected_pairs = total.rejections * total.rejection_rate * other_features / 2
    # pdtrc(k, mean) is the chance of more than k.
    return float(special.pdtrc(beyond_the_first - 1, expected_pairs))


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


def _check_stability(final: Stability, initial: Stability | None) -> list[Finding]:
    """Returns each sign of change over time. Where there is none, it says how much that shows."""
    signs = list(_signs_of_change(final, _SIGNIFICANCE, may_block=True))
    if initial is not None:
        signs.extend(_signs_of_change(initial, _SIGNIFICANCE_OF_INITIAL, may_block=False))
    if signs:
        return signs
    return [Finding("stability", Severity.INFO, _no_sign_of_change(final.events))]


def _no_sign_of_change(events: int) -> str:
    if events < _FEWEST_EVENTS_TO_TEST:
        return (
            "There are too few rejections to test whether the process was stable. That needs other evidence, "
            "such as process records."
        )
    text = "The history shows no trend or cluster of rejections."
    if events < _FEWEST_EVENTS_TO_TRUST:
        text += f" With rejections on only {counted(events, 'serial number')}, the tests could miss one."
    return f"{text} Process control needs other evidence too."


def _signs_of_change(stability: Stability, significance: float, *, may_block: bool) -> Iterator[Finding]:
    yield from _check_trend(stability, significance, may_block=may_block)
    yield from _check_cluster(stability, significance)
    yield from _check_control_chart(stability, significance)


def _check_trend(stability: Stability, significance: float, *, may_block: bool) -> Iterator[Finding]:
    trend = stability.trend
    if trend is None or trend.p >= significance:
        return
    if not is_rising(trend):
        text = (
            f"Serial numbers with {stability.noun} become less frequent over time ({p_value(trend.p)}). "
            "If the process changed, record that."
        )
        yield Finding("falling_trend", Severity.WARNING, text)
        return

    severity = Severity.WARNING
    if may_block and trend.p < _SIGNIFICANCE_TO_BLOCK:
        severity = Severity.BLOCKER
    text = (
        f"Serial numbers with {stability.noun} become more frequent over time ({p_value(trend.p)}). "
        "The history then understates the future. Find the cause."
    )
    yield Finding("rising_trend", severity, text)


def _check_cluster(stability: Stability, significance: float) -> Iterator[Finding]:
    cluster = stability.cluster
    if cluster is None or cluster.p >= significance:
        return
    since = stability.dates[cluster.first]
    until = stability.dates[cluster.last]
    text = (
        f"{cluster.events} of the {stability.events} serial numbers with {stability.noun} came from {since} "
        f"to {until} ({p_value(cluster.p)}). Look for a lapse of process control."
    )
    yield Finding("rejections_clustered", Severity.WARNING, text)


def _check_control_chart(stability: Stability, significance: float) -> Iterator[Finding]:
    chart = stability.chart
    if chart is None or chart.p >= significance:
        return
    period_of_shortest_gap = chart.periods[np.argmin(chart.gaps)]
    date = stability.dates[period_of_shortest_gap]
    text = (
        f"The control chart of {stability.noun} falls below its lower limit, furthest on {date}. "
        "Find the cause."
    )
    yield Finding("out_of_control", Severity.WARNING, text)
