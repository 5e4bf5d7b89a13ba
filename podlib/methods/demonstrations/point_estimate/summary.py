"""Draws the results from a study."""

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.demonstrations._common.shortfall import Shortfall
from podlib.methods.demonstrations.point_estimate.results import PointEstimateCounts, PointEstimateResults
from podlib.methods.demonstrations.point_estimate.study import Study
from podlib.methods.demonstrations.point_estimate.tallies import Tally


def results_of(study: Study) -> PointEstimateResults:
    overall = _counts(
        study.weakest,
        study.worst_false_calls,
        study.verdict,
        study.shortfall,
        study.least_pof_shown.unflawed_needed,
    )
    inspectors = {tally.name: _counts_alone(tally, study) for tally in study.tallies if tally.name}
    return PointEstimateResults(
        **dict(overall),
        flaw_size=study.flaw_size,
        size_unit=study.table.size_unit or None,
        inspectors=inspectors,
    )


def _counts_alone(tally: Tally, study: Study) -> PointEstimateCounts:
    verdict = study.verdict_by_name[tally.name]
    shortfall = study.shortfall_by_name[tally.name]
    return _counts(tally, tally.false_calls, verdict, shortfall, tally.unflawed_needed)


def _counts(
    tally: Tally,
    false_calls: FalseCalls | None,
    verdict: RequirementVerdict,
    shortfall: Shortfall,
    unflawed_needed: int | None,
) -> PointEstimateCounts:
    return PointEstimateCounts(
        verdict=verdict,
        failure=shortfall.failure,
        more_flaws_needed=shortfall.more_flaws,
        more_unflawed_needed=shortfall.more_unflawed_sites,
        hits=tally.hits,
        flaws=tally.flaws,
        pod=tally.hits / tally.flaws,
        pod_lower=tally.pod_lower,
        more_hits_needed=max(tally.flaws_needed - tally.flaws, 0),
        unflawed=false_calls.sites if false_calls else None,
        false_calls=false_calls.calls if false_calls else None,
        pof=false_calls.rate if false_calls else None,
        pof_upper=false_calls.upper if false_calls else None,
        unflawed_needed=unflawed_needed,
    )
