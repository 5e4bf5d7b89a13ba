"""Gathers the typed results from a test of equivalence."""

from collections.abc import Sequence

from podlib.methods._common.ratios import Ratio
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.experiments._common.a90_ratio import as_ratio
from podlib.methods.experiments._common.results import AnovaEffect
from podlib.methods.experiments.equivalence.growth import Growth
from podlib.methods.experiments.equivalence.judging import failure_of, more_flaws
from podlib.methods.experiments.equivalence.results import (
    EquivalenceEnds,
    EquivalenceGrowth,
    EquivalenceRatio,
    EquivalenceResults,
)
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.reports.description import Finding


def results_of(study: EquivalenceStudy, findings: Sequence[Finding]) -> EquivalenceResults:
    pairing = study.pairing
    at_ends = {end: _ratio(ratio) for end, ratio in study.at_ends.items()}
    failure = failure_of(study)
    return EquivalenceResults(
        # A bound that merely crosses the margin is no failure, but a blocker.
        verdict=verdict_of(failure is None, findings),
        failure=failure,
        more_flaws=more_flaws(study),
        baseline=pairing.baseline.name,
        candidate=pairing.candidate.name,
        by=pairing.by,
        n_flaws=len(pairing.measured),
        ratio=study.ratio.estimate,
        ratio_lower=study.ratio.lower,
        ratio_upper=study.ratio.upper,
        within_margin=study.interval_is_within_margin,
        growth=_growth(study.growth) if study.growth else None,
        limits=(study.lowest_allowed, study.highest_allowed),
        at_ends=EquivalenceEnds(**at_ends),
        noise_ratio=_ratio(study.noise_ratio) if study.noise_ratio else None,
        ancova={source: AnovaEffect.of(effect) for source, effect in study.covariance_analysis.items()},
        at_threshold=study.at_threshold,
        by_threshold=study.by_threshold,
        size_unit=study.table.size_unit or None,
        signal_unit=study.table.signal_unit or None,
    )


def _growth(growth: Growth) -> EquivalenceGrowth:
    estimate, lower, upper = growth.logarithm
    return EquivalenceGrowth(
        of=growth.of,
        threshold=growth.threshold,
        estimate=as_ratio(estimate),
        lower=as_ratio(lower),
        upper=as_ratio(upper),
    )


def _ratio(ratio: Ratio) -> EquivalenceRatio:
    return EquivalenceRatio(estimate=ratio.estimate, lower=ratio.lower, upper=ratio.upper)
