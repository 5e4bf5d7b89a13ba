"""The typed results of an analysis of sized flaws, and how they are taken from its study."""

from collections.abc import Sequence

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
from podlib.methods.production.exceedance.study import ExceedanceStudy
from podlib.methods.results import Results
from podlib.reports.description import Finding, Verdict


class ExceedanceResults(Results):
    """The chance that an uninspected feature holds a flaw above the critical size."""

    verdict: Verdict | None
    """It is `inconclusive` where a finding blocks, and otherwise None: a descope neither passes nor fails."""
    probability: float | None
    """The estimated chance of a critical flaw. It is None without a fit, or where its tail ends sooner."""
    probability_upper: float | None
    """The upper confidence bound on it. It is None without a fit, or where no likely tail reaches so far."""
    nines: float | None
    """That bound as nines of reliability: 3 is a chance of 0.001. It is None where the bound is."""
    likelihood: int | None
    """The level of that bound on the risk matrix, from 1 to 5. It is None where the bound is."""
    per_part: HardwareRisk | None
    """The risk of a whole part. It is None without a bound, or where its features are not known."""
    per_vehicle: HardwareRisk | None
    """The risk of a whole vehicle. It is None without a bound, or without `features_per_vehicle`."""
    scale: float | None
    """The scale of the generalized Pareto distribution, in the unit of size. It is None without a fit."""
    shape: float | None
    """The shape of that distribution. A larger one is a longer tail. It is None without a fit."""
    size_step: float | None = None
    """The step to which the sizes were rounded, as stated or found. It is None where they count as exact."""
    fit_threshold: float | None = None
    """The size above which the tail is fitted: the detectable size, or the next edge of a rounded size."""
    inspections: int
    """The features that were inspected, each counted once."""
    rejections: int
    """The features that count as rejected."""
    exceedances: int
    """The flaws above the threshold of the fit, with the rejections that have no size."""
    unsized: int
    """The rejections that have no size."""
    above_critical: int
    """The flaws that were measured above the critical size."""
    rate_upper: float
    """The binomial upper bound on the chance of any detectable flaw."""
    counted_upper: float
    """The binomial upper bound on the chance of a flaw that may be critical, or has no size."""
    size_unit: str | None
    """The unit of the flaw sizes. It is None where the data gives none."""
    funnel: RecordFunnel | None
    """How the rows became the counts. It is None where the sizes were typed in."""
    rejected_cases: tuple[ProductionCase, ...] | None
    """The first 20,000 cases that count as rejections. It is None where the sizes were typed in."""
    conflicting_cases: tuple[ProductionCase, ...] | None
    """The first 2,000 cases whose records disagree. It is None where the sizes were typed in."""
    records_digest: str | None
    """The SHA-256 digest of the records, whatever their order. It is None where the sizes were typed in."""


def results_of(study: ExceedanceStudy, findings: Sequence[Finding]) -> ExceedanceResults:
    """Gathers the figures of a study."""
    counts = study.counts

    probability_upper = nines = likelihood = None
    if study.risk is not None:
        probability_upper = study.risk.upper
        nines = study.risk.nines
        likelihood = study.risk.likelihood

    scale = shape = None
    if study.fit is not None:
        scale = study.fit.scale
        shape = study.fit.shape

    return ExceedanceResults(
        verdict=verdict_of(None, findings),
        probability=study.probability,
        probability_upper=probability_upper,
        nines=nines,
        likelihood=likelihood,
        per_part=hardware_risk_of(study.hardware, "part"),
        per_vehicle=hardware_risk_of(study.hardware, "vehicle"),
        scale=scale,
        shape=shape,
        size_step=study.step or None,
        fit_threshold=study.threshold,
        inspections=study.inspections,
        rejections=study.rejections,
        exceedances=study.exceedances,
        unsized=study.unsized,
        above_critical=study.above_critical,
        rate_upper=study.detectable_risk.upper,
        counted_upper=study.counted_risk.upper,
        size_unit=counts.size_unit or None,
        funnel=funnel_of(counts),
        rejected_cases=cases_of(counts, counts.rejected_cases),
        conflicting_cases=cases_of(counts, counts.conflicting_cases),
        records_digest=records_digest_of(counts),
    )
