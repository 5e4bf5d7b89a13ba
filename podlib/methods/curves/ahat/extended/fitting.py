"""The curves of signals at each level, with one scatter, and the transforms that rival the chosen ones."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.predictors.fitting import Fit, LevelFit
from podlib.methods.curves._common.predictors.predictor import Predictor
from podlib.methods.curves._common.predictors.study import as_alternative
from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals, with_best_powers
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.transforms import FIXED_TRANSFORMS, choices_of, name_of
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED
from podlib.stats.robust import RobustBound
from podlib.stats.scales import Scale, TransformName, admits
from podlib.stats.signal import Signals


def fit_one_line(flaws: Flaws, predictor: Predictor | None, parameters: AhatParameters) -> SignalFit:
    """Gives the plain fit, for its scales and limits. A power is estimated with all the model's terms."""

    def likelihood_with(powers: AhatParameters) -> float:
        return log_likelihood(extend(fit_signals(flaws, powers), predictor))

    if parameters.estimated_powers:
        return fit_signals(flaws, with_best_powers(parameters, likelihood_with))
    return fit_signals(flaws, parameters)


def extend(line: SignalFit, predictor: Predictor | None) -> Fit:
    return Fit(
        flaws=line.flaws,
        predictor=predictor,
        parameters=line.parameters,
        family=NORMAL,
        size=line.size,
        signal=line.signal,
        limits=line.working_limits,
    )


def log_likelihood(fit: Fit) -> float:
    """That of the signals as they were read, so that transforms compare (Box and Cox, 1964)."""
    assert fit.signal is not None
    if fit.regression is None:
        return -np.inf
    sample = fit.regression.sample
    signals = fit.flaws.levels[fit.is_fitted]
    total = fit.regression.log_likelihood
    for weight in np.unique(sample.weights).tolist():
        # A censored reading adds a probability and not a density, so it needs no Jacobian.
        total += weight * fit.signal.log_jacobian(
            signals[(sample.weights == weight) & (sample.side == MEASURED)]
        )
    return total


def with_robust_bounds(fit: Fit) -> list[LevelFit]:
    """Gives the levels. Each straight line gets the robust bound of its own readings."""
    assert fit.signal is not None
    levels = []
    for level in fit.levels:
        curve = level.curve
        if curve and curve.is_straight and fit.number_scale is None:
            flaws = level.flaws
            x = fit.size.forward(flaws.sizes)
            signals = Signals(x, fit.signal.forward(flaws.levels), flaws.sides, flaws.site_numbers)
            curve = replace(curve, robust=RobustBound(signals))
        levels.append(replace(level, curve=curve))
    return levels


def models_at(fit: Fit, levels: Sequence[LevelFit], thresholds: ArrayLike | None) -> list[PodModel | None]:
    """Gives each level's POD curve at one threshold, or at several."""
    assert fit.signal is not None
    if thresholds is None or not admits(fit.signal.name, thresholds).all():
        return [None] * len(levels)
    return [level.at(fit.parameters, fit.signal.forward(thresholds)) for level in levels]


def models_of_part(threshold: float | None, part: Fit) -> list[PodModel | None]:
    assert part.signal is not None
    # A reading may have been excluded just because the transform does not admit it.
    if not admits(part.signal.name, part.flaws.levels).all():
        return [None]
    return models_at(part, with_robust_bounds(part), threshold)


def compare_transforms(
    chosen: Fit, threshold: float | None, powers: int, *, in_decibels: bool
) -> list[Alternative]:
    """Fits the same terms on each pair of scales. `powers` is the number that the chosen pair estimated."""
    assert chosen.signal is not None
    flaws = chosen.flaws
    own = replace(chosen, parameters=chosen.parameters.for_comparison())
    as_chosen = _as_alternative(own, threshold, powers)
    if as_chosen is None:
        return []
    alternatives = [
        replace(as_chosen, chosen=True, advisable=not in_decibels or chosen.signal.name == "none")
    ]

    # Any transform of decibels would make the result depend on their reference.
    of_signal: list[TransformName] = ["none"] if in_decibels else list(FIXED_TRANSFORMS)
    for size, signal in product(FIXED_TRANSFORMS, of_signal):
        if (size, signal) == (chosen.size.name, chosen.signal.name) or not admits(signal, flaws.levels).all():
            continue
        rival = replace(own, size=Scale.of(size, flaws.sizes), signal=Scale.of(signal, flaws.levels))
        if alternative := _as_alternative(rival, threshold, powers=0):
            alternatives.append(alternative)
    return alternatives


def _as_alternative(fit: Fit, threshold: float | None, powers: int) -> Alternative | None:
    assert fit.signal is not None
    value = log_likelihood(fit)
    if fit.regression is None or not np.isfinite(value) or not all(level.rising for level in fit.levels):
        return None
    count = len(fit.regression.theta) + powers
    models = models_at(fit, fit.levels, threshold)
    return as_alternative(
        choices_of(fit.size, fit.signal), name_of(fit.size, fit.signal), value, count, models
    )
