"""Draws the results from a study."""

from podlib.methods._common.ratios import Ratio
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.monitoring.revalidate.results import RevalidateRatio, RevalidateResults
from podlib.methods.monitoring.revalidate.study import Study


def results_of(study: Study, verdict: RequirementVerdict) -> RevalidateResults:
    outside_range = [flaw for flaw in study.flaws if not flaw.in_range]
    # Of k originals and an unchanged new response, each is equally likely to be the lowest or the highest.
    chances_of_outside = [2 / (flaw.originals + 1) for flaw in study.flaws]
    repeatability = study.each_flaw.repeatability
    return RevalidateResults(
        verdict=verdict,
        failure=study.failure,
        current=study.name,
        current_index=study.position,
        changed=tuple(study.changed_sites),
        beyond_allowance=tuple(flaw.site for flaw in study.flaws if not flaw.allowed),
        original_runs=len(study.original_runs),
        repeatability=repeatability.sd if repeatability else None,
        detectable_loss=study.detectable_loss,
        outside_range=len(outside_range),
        outside_range_by_chance=sum(chances_of_outside),
        flaws=tuple(study.flaws),
        shift=_ratio(study.shift),
        master_ratio=_ratio(study.master_ratio),
    )


def _ratio(ratio: Ratio | None) -> RevalidateRatio | None:
    if ratio is None:
        return None
    return RevalidateRatio(estimate=ratio.estimate, lower=ratio.lower, upper=ratio.upper)
