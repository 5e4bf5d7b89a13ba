"""Draws the results from a study."""

from collections.abc import Sequence

from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods._common.verdicts import RequirementVerdict, ThresholdChoices
from podlib.methods.demonstrations._common.shortfall import NO_FAILURE, Shortfall
from podlib.methods.demonstrations.lspod.advice import Advice
from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.results import (
    LspodAdvice,
    LspodEvaluation,
    LspodLimits,
    LspodResults,
)
from podlib.methods.demonstrations.lspod.shortfall import shortfall_of
from podlib.methods.demonstrations.lspod.study import Study, noisiest_of, weakest_of
from podlib.reports.numbers import finite


def results_of(study: Study, advice: Advice | None) -> LspodResults:
    overall = _limits(study.candidates, study.overall, study.verdict, study.shortfall)
    inspectors = {candidate.name: _limits_alone(candidate) for candidate in study.candidates}
    return LspodResults(
        **dict(overall),
        threshold=study.parameters.threshold,
        flaw_size=study.flaw_size,
        size_unit=study.table.size_unit or None,
        signal_unit=study.table.signal_unit or None,
        advice=_advice(advice),
        inspectors=inspectors,
    )


def evaluate_threshold(candidates: Sequence[Candidate], threshold: float) -> LspodEvaluation:
    """Gives the worst POD and the worst POF among the candidates, each with its confidence bound."""
    # The worst is not known while any candidate has no fit.
    pod = pod_lower = None
    flaw_fits = [candidate.flaws.fit for candidate in candidates if candidate.flaws.fit is not None]
    if len(flaw_fits) == len(candidates):
        pod = min(float(fit.exceeds(threshold)) for fit in flaw_fits)
        pod_lower = min(float(fit.exceeds_bound(threshold)) for fit in flaw_fits)

    pof = pof_upper = None
    noise_fits = [candidate.noise.fit for candidate in candidates if candidate.noise.fit is not None]
    if len(noise_fits) == len(candidates):
        pof = max(float(fit.exceeds(threshold)) for fit in noise_fits)
        pof_upper = max(float(fit.exceeds_bound(threshold)) for fit in noise_fits)

    return LspodEvaluation(threshold=threshold, pod=pod, pod_lower=pod_lower, pof=pof, pof_upper=pof_upper)


def _limits_alone(candidate: Candidate) -> LspodLimits:
    judgement = candidate.judgement
    shortfall = NO_FAILURE
    if judgement.verdict == "fail":
        shortfall = shortfall_of([candidate], judgement.parameters)
    return _limits([candidate], judgement, judgement.verdict, shortfall)


def _long_tailed_pof_limit(candidates: Sequence[Candidate], noise: ToleranceFit | None) -> float | None:
    limits = [candidate.long_tailed.limit for candidate in candidates if candidate.long_tailed is not None]
    if noise is None or not limits or max(limits) <= noise.limit:
        return None
    return finite(max(limits))


def _limits(
    candidates: Sequence[Candidate], judgement: Judgement, verdict: RequirementVerdict, shortfall: Shortfall
) -> LspodLimits:
    """Gives the figures of one candidate, or of all together."""
    flaws = judgement.flaws
    noise = judgement.noise

    choices = None
    if judgement.acceptable is not None:
        choices = ThresholdChoices.between(judgement.acceptable.lowest, judgement.acceptable.highest)
    at_threshold = None
    if judgement.threshold is not None:
        at_threshold = evaluate_threshold(candidates, judgement.threshold)
    evaluated = [evaluate_threshold(candidates, threshold) for threshold in judgement.parameters.evaluate_at]

    return LspodLimits(
        verdict=verdict,
        failure=shortfall.failure,
        more_flaws_needed=shortfall.more_flaws,
        more_unflawed_needed=shortfall.more_unflawed_sites,
        pod_limit=flaws.limit if flaws else None,
        pof_limit=noise.limit if noise else None,
        long_tailed_pof_limit=_long_tailed_pof_limit(candidates, noise),
        separation=judgement.separation,
        pod_margin=judgement.pod_margin,
        pof_margin=judgement.pof_margin,
        choices=choices,
        n_flaws=weakest_of(candidates).group.flaw_count,
        n_noise=noisiest_of(candidates).group.unflawed_count,
        k_flaw=flaws.k if flaws else None,
        flaw_mean=flaws.sample.mean if flaws else None,
        flaw_sd=flaws.sample.sd if flaws else None,
        k_noise=noise.k if noise else None,
        noise_mean=noise.sample.mean if noise else None,
        noise_sd=noise.sample.sd if noise else None,
        pod=at_threshold.pod if at_threshold else None,
        pod_lower=at_threshold.pod_lower if at_threshold else None,
        pof=at_threshold.pof if at_threshold else None,
        pof_upper=at_threshold.pof_upper if at_threshold else None,
        evaluated=tuple(evaluated),
    )


def _advice(advice: Advice | None) -> LspodAdvice | None:
    if advice is None:
        return None
    return LspodAdvice(
        flaws_needed=advice.flaws_needed,
        noise_needed=advice.noise_needed,
        signal_factor=advice.signal_factor,
        size_needed=advice.size_needed,
        smallest_pof=advice.smallest_pof,
    )
