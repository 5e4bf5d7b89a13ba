"""The typed results of a descope, and how they are taken from its study."""

from collections.abc import Mapping, Sequence
from typing import Literal

from podlib.counting.counts import Totals
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.production._common.results import (
    HardwareRisk,
    ProductionCase,
    RecordFunnel,
    cases_of,
    funnel_of,
    hardware_risk_of,
    records_digest_of,
)
from podlib.methods.production._common.risk import CONSEQUENCE, Risk, binomial_risk
from podlib.methods.production.descope.stability import Stability, is_rising
from podlib.methods.production.descope.study import DescopeStudy
from podlib.methods.results import Results
from podlib.reports.description import Finding, Verdict


class DescopePart(Results):
    """The counts and the bound of one part, from its own records alone."""

    inspections: int
    """The features of this part that were inspected, each counted once."""
    rejections: int
    """The features of this part that were rejected."""
    rate: float
    """The share of its inspections that are rejections."""
    rate_upper: float
    """The upper confidence bound on that rate."""
    nines: float
    """That bound as nines of reliability: 3 is a chance of 0.001."""
    likelihood: int
    """The level of that bound on the risk matrix, from 1 (least likely) to 5."""


class DescopeClusteredRisk(Results):
    """The risk of one feature, allowing for rejections that share a serial number."""

    rate_upper: float
    """The upper confidence bound on the rate of rejections."""
    nines: float
    """That bound as nines of reliability: 3 is a chance of 0.001."""
    likelihood: int
    """The level of that bound on the risk matrix, from 1 (least likely) to 5."""


class DescopeConcludedRisk(Results):
    """The risk of one feature as the conclusion states it."""

    basis: Literal["binomial", "clustered"]
    """Which bound it is: the source's own, or the one that allows for shared serial numbers."""
    rate_upper: float
    """The upper confidence bound on the rate of rejections."""
    nines: float
    """That bound as nines of reliability: 3 is a chance of 0.001."""
    likelihood: int
    """The level of that bound on the risk matrix, from 1 to 5. A review may claim this one."""


class DescopeRecentPeriod(Results):
    """The latest part of the history in which a rise is most likely."""

    since: str
    """Its first day, such as 2024-03-25."""
    share: float
    """Its share of the dated inspections."""
    events: int
    """The serial numbers with a rejection in that period."""


class DescopeCluster(Results):
    """The period in which serial numbers with a rejection came closest together."""

    since: str
    """Its first day, such as 2024-03-25."""
    until: str
    """Its last day."""
    events: int
    """The serial numbers with a rejection in that period."""


class DescopeStabilityTests(Results):
    """The tests of whether the rate stayed the same over time."""

    events: int
    """The dated serial numbers that had any rejection. The tests count these."""
    trend_p: float | None
    """The two-sided p-value of Laplace's test for a trend. It is None with too few events or days."""
    rising: bool | None
    """Whether events tend to become more frequent, significantly or not. It is None where `trend_p` is."""
    cluster_p: float | None
    """The p-value of the tightest cluster of events. It is None with too few events or days."""
    cluster: DescopeCluster | None
    """The tightest cluster, significant or not. It is None where `cluster_p` is."""
    below_limit: int | None
    """The points of the control chart that lie below its lower limit. It is None with under two events."""
    recent_p: float | None = None
    """The one-sided p-value of a rise in the latest period. It is None with too few events or days."""
    recent: DescopeRecentPeriod | None = None
    """That period, significant or not. It is None where `recent_p` is."""


class DescopeStability(Results):
    """The tests over time, on the final rejections and on the initial ones."""

    rejections: DescopeStabilityTests | None
    """The tests on the rejections that count. It is None where no record has a date."""
    initial_rejections: DescopeStabilityTests | None
    """The tests on the initial rejections. It is also None where no reinspection cleared any."""


class DescopeResults(Results):
    """The risk of no longer inspecting a feature."""

    verdict: Verdict | None
    """It is `inconclusive` where a finding blocks, and otherwise None: a descope neither passes nor fails."""
    inspections: int
    """The features that were inspected, each counted once."""
    rejections: int
    """The features that count as rejected."""
    rate: float
    """The share of the inspections that are rejections."""
    rate_upper: float
    """The binomial upper bound on the chance that one uninspected feature holds a detectable flaw."""
    nines: float
    """That bound as nines of reliability: 3 is a chance of 0.001."""
    likelihood: int
    """The level of that bound on the risk matrix, from 1 (least likely) to 5. See also `concluded`."""
    concluded: DescopeConcludedRisk | None = None
    """The bound of the conclusion, of whole hardware and of a review. The first release stored none."""
    consequence: int
    """The consequence on the risk matrix, which is always 5 for a fracture-critical part."""
    per_part: HardwareRisk | None
    """The risk of a whole part. It is None where the number of its features is not known."""
    per_vehicle: HardwareRisk | None
    """The risk of a whole vehicle. It is None unless `features_per_vehicle` is given."""
    relative_risk: float
    """How many times as likely a failure is without the inspection: 1/(1 − POD)."""
    reported: int | None
    """The features that were reported but not rejected. It is None where typed-in counts leave it out."""
    reportable_rate: float | None
    """The share of the inspections that were reported but not rejected. It is None where `reported` is."""
    reportable_rate_upper: float | None
    """The upper confidence bound on that share. It is None where `reported` is."""
    clean_inspections_needed: int | None
    """The further inspections that reach the next level if none is rejected. It is None at level 1."""
    inspections_needed_at_rate: int | None
    """The further inspections that reach the next level at today's rate. It is None where none would do."""
    parts: Mapping[str, DescopePart]
    """Each part's own counts and bound, by its name. It is empty where the counts were typed in."""
    worst_part: str | None
    """The part with the highest rate of rejections. It is None with fewer than two parts."""
    equal_rates_p: float | None
    """The p-value of the test that the parts share one rate. It is None with one part or no rejection."""
    serials: int | None
    """The pieces of hardware that were inspected. It is None where the counts were typed in."""
    serials_rejected: int | None
    """The pieces of hardware that had any rejection. It is None where the counts were typed in."""
    clustered: DescopeClusteredRisk | None
    """The risk that allows for rejections that share a serial number. It is None where none has two."""
    stability: DescopeStability
    """The tests of whether the rate stayed the same over time."""
    funnel: RecordFunnel | None
    """How the rows became the two counts. It is None where the counts were typed in."""
    rejected_cases: tuple[ProductionCase, ...] | None
    """The first 20,000 cases that count as rejections. It is None where the counts were typed in."""
    conflicting_cases: tuple[ProductionCase, ...] | None
    """The first 2,000 cases whose records disagree. It is None where the counts were typed in."""
    records_digest: str | None
    """The SHA-256 digest of the records, whatever their order. It is None where the counts were typed in."""


def results_of(study: DescopeStudy, findings: Sequence[Finding]) -> DescopeResults:
    """Gathers the figures of a study."""
    counts = study.counts
    total = study.total

    # Typed-in counts that leave the reports out do not say that there were none.
    reported = reportable_rate = reportable_rate_upper = None
    if counts.has_data or study.parameters.reported is not None:
        reported = total.reported
        reportable_rate = reported / total.inspections
        reportable_rate_upper = binomial_risk(reported, total.inspections, study.parameters).upper

    serials = serials_rejected = None
    if total.units:
        serials = total.units
        serials_rejected = total.rejected_units

    equal_rates_p = None
    if study.equal_rates_test is not None:
        equal_rates_p = study.equal_rates_test.p

    return DescopeResults(
        verdict=verdict_of(None, findings),
        inspections=total.inspections,
        rejections=total.rejections,
        rate=total.rejection_rate,
        rate_upper=study.risk.upper,
        nines=study.risk.nines,
        likelihood=study.risk.likelihood,
        concluded=_concluded_risk(study),
        consequence=CONSEQUENCE,
        per_part=hardware_risk_of(study.hardware, "part"),
        per_vehicle=hardware_risk_of(study.hardware, "vehicle"),
        relative_risk=study.relative_risk,
        reported=reported,
        reportable_rate=reportable_rate,
        reportable_rate_upper=reportable_rate_upper,
        clean_inspections_needed=study.clean_inspections_needed,
        inspections_needed_at_rate=study.inspections_needed_at_rate,
        parts={name: _part(counts.parts[name], risk) for name, risk in study.part_risks.items()},
        worst_part=study.worst_part,
        equal_rates_p=equal_rates_p,
        serials=serials,
        serials_rejected=serials_rejected,
        clustered=_clustered_risk(study.clustered_risk),
        stability=DescopeStability(
            rejections=_stability_tests(study.stability),
            initial_rejections=_stability_tests(study.initial_stability),
        ),
        funnel=funnel_of(counts),
        rejected_cases=cases_of(counts, counts.rejected_cases),
        conflicting_cases=cases_of(counts, counts.conflicting_cases),
        records_digest=records_digest_of(counts),
    )


def _part(totals: Totals, risk: Risk) -> DescopePart:
    return DescopePart(
        inspections=totals.inspections,
        rejections=totals.rejections,
        rate=totals.rejection_rate,
        rate_upper=risk.upper,
        nines=risk.nines,
        likelihood=risk.likelihood,
    )


def _concluded_risk(study: DescopeStudy) -> DescopeConcludedRisk:
    risk = study.concluded_risk
    return DescopeConcludedRisk(
        basis="clustered" if study.concludes_from_clusters else "binomial",
        rate_upper=risk.upper,
        nines=risk.nines,
        likelihood=risk.likelihood,
    )


def _clustered_risk(risk: Risk | None) -> DescopeClusteredRisk | None:
    if risk is None:
        return None
    return DescopeClusteredRisk(rate_upper=risk.upper, nines=risk.nines, likelihood=risk.likelihood)


def _stability_tests(stability: Stability | None) -> DescopeStabilityTests | None:
    if stability is None:
        return None

    trend_p = rising = None
    if stability.trend is not None:
        trend_p = stability.trend.p
        rising = is_rising(stability.trend)

    cluster_p = cluster = None
    if stability.cluster is not None:
        cluster_p = stability.cluster.p
        cluster = DescopeCluster(
            since=stability.dates[stability.cluster.first],
            until=stability.dates[stability.cluster.last],
            events=stability.cluster.events,
        )

    recent_p = recent = None
    if stability.recent is not None:
        recent_p = stability.recent.p
        recent = DescopeRecentPeriod(
            since=stability.dates[stability.recent.first],
            share=stability.recent.share,
            events=stability.recent.events,
        )

    below_limit = None
    if stability.chart is not None:
        is_below = stability.chart.gaps < stability.chart.lower
        below_limit = int(is_below.sum())

    return DescopeStabilityTests(
        events=stability.events,
        trend_p=trend_p,
        rising=rising,
        cluster_p=cluster_p,
        cluster=cluster,
        below_limit=below_limit,
        recent_p=recent_p,
        recent=recent,
    )
