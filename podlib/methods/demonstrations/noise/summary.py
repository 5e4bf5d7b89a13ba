"""Draws the results from a study."""

from podlib.methods._common.noise_models import NOT_FOUND, Fit, NoiseModels
from podlib.methods._common.observations import Observations, distinct_sites
from podlib.methods.demonstrations._common.shortfall import Shortfall
from podlib.methods.demonstrations.noise.results import NoiseDistributionFit, NoiseEvaluation, NoiseResults
from podlib.methods.demonstrations.noise.study import Study
from podlib.reading.table import Outcome


def results_of(study: Study, shortfall: Shortfall) -> NoiseResults:
    parameters = study.parameters
    models = study.models
    false_calls = study.false_calls

    # Hits and misses have none of these.
    threshold_for_pof = NOT_FOUND
    distribution = None
    fits: dict[str, NoiseDistributionFit] = {}
    evaluated = []
    if models is not None:
        threshold_for_pof = models.threshold_for(parameters.pof_goal)
        distribution = models.chosen.distribution if models.chosen else None
        fits = {name: _fit_alone(fit, study) for name, fit in models.fits.items()}
        evaluated = [_evaluate(models, threshold) for threshold in parameters.evaluate_at]

    censored = [each for each in study.noise if each.outcome in (Outcome.BELOW, Outcome.ABOVE)]
    return NoiseResults(
        verdict=study.verdict,
        failure=shortfall.failure,
        more_unflawed_needed=shortfall.more_unflawed_sites,
        threshold=parameters.threshold,
        pof=study.pof.estimate,
        pof_upper=study.pof.upper,
        threshold_for_pof=threshold_for_pof.estimate,
        threshold_for_pof_upper=threshold_for_pof.upper,
        distribution=distribution,
        fits=fits,
        false_calls=false_calls.calls if false_calls else None,
        counted_pof=false_calls.rate if false_calls else None,
        counted_pof_upper=false_calls.upper if false_calls else None,
        evaluated=tuple(evaluated),
        n_noise=len(distinct_sites(study.noise)),
        n_readings=len(study.noise),
        n_censored=len(censored),
        signal_unit=study.table.signal_unit or None,
    )


def _fit_alone(fit: Fit, study: Study) -> NoiseDistributionFit:
    """Gives the figures of one distribution as if it were the true one, with no allowance for its rivals."""
    parameters = study.parameters
    alone = NoiseModels(study.noise, fits={}, chosen=fit, confidence=parameters.confidence)
    pof = alone.pof_at(parameters.threshold)
    threshold = alone.threshold_for(parameters.pof_goal)
    return NoiseDistributionFit(
        **fit.parameters,
        log_likelihood=fit.log_likelihood,
        aic=fit.aic,
        pof=pof.estimate,
        pof_upper=pof.upper,
        threshold_for_pof=threshold.estimate,
        threshold_for_pof_upper=threshold.upper,
    )


def _evaluate(models: NoiseModels, threshold: float) -> NoiseEvaluation:
    pof = models.pof_at(threshold)
    calls = Observations(models.observations).indications(threshold)
    return NoiseEvaluation(
        threshold=threshold, pof=pof.estimate, pof_upper=pof.upper, false_calls=int(calls.sum())
    )
