"""Flaw size against threshold, and the threshold that gives a required size."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used

from podlib.methods._common.noise_models import NoiseModels
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import ConfirmingBound
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.parameters import Parameters
from podlib.reports.numbers import finite, rounded
from podlib.stats.arrays import Floats
from podlib.stats.curve import AnyBound
from podlib.stats.scales import admits

_THRESHOLDS_TABULATED = 9
_THRESHOLDS_PLOTTED = 30
# A threshold above this quantile of the flaws' signals would miss nearly all of them.
_HIGHEST_QUANTILE = 0.85
# Thresholds within this factor of each other need more digits to be told apart.
_NARROW_RANGE = 1.5

# The search for a threshold is on the working scale. It steps from the line by so many residual SDs.
_STEPS = 3.0 ** np.arange(1, 9)
_JUST_ABOVE = 1e-6
_ROOT_TOLERANCE = 1e-7
_JUST_BELOW = 3 * _ROOT_TOLERANCE


@dataclass(frozen=True, kw_only=True)
class Tradeoff:
    """Each array has one entry for each threshold, the lowest first. What does not exist is NaN."""

    thresholds: Floats
    a50: Floats
    estimate: Floats
    upper: Floats
    pof: Floats
    pof_upper: Floats
    tabulated: list[int]  # the entries that the table shows; the others only make the plot smooth


def trade_off(fit: SignalFit, noise: NoiseModels | None, for_target: float | None) -> Tradeoff | None:
    """Gives the flaw sizes and the POF across the thresholds of interest."""
    if not fit.rising:
        return None
    thresholds, tabulated = thresholds_of_interest(fit, noise, for_target)
    model = fit.at(thresholds)
    if model is None:
        return None
    return tabulate(model, noise, thresholds, tabulated)


def thresholds_of_interest(
    fit: SignalFit, noise: NoiseModels | None, for_target: float | None
) -> tuple[Floats, list[float]]:
    """Gives all the thresholds to work out, and those of them that the table shows."""
    parameters = fit.parameters
    low, high = _range_of_interest(fit, noise)
    named = [each for each in (parameters.threshold, *parameters.evaluate_at) if each is not None]
    if for_target is not None and not _is_among(for_target, named, parameters):
        named.append(for_target)
    tabulated = [*named, *_round_thresholds(fit, low, high)]
    plotted = _evenly_spread(fit, min([low, *tabulated]), max([low, high, *tabulated]), _THRESHOLDS_PLOTTED)
    return np.unique([*tabulated, *plotted]), tabulated


def tabulate(
    model: PodModel, noise: NoiseModels | None, thresholds: Floats, tabulated: list[float]
) -> Tradeoff:
    """Takes the model at all the thresholds."""
    parameters = model.parameters
    if noise:
        pof, pof_upper = noise.pof(thresholds)
    else:
        pof = pof_upper = np.full(len(thresholds), np.nan)
    return Tradeoff(
        thresholds=thresholds,
        a50=model.sizes(0.5),
        estimate=model.sizes(parameters.pod),
        upper=model.bounds(parameters.pod),
        pof=pof,
        pof_upper=pof_upper,
        tabulated=np.flatnonzero(np.isin(thresholds, tabulated)).tolist(),
    )


def _is_among(found: float, named: list[float], parameters: Parameters) -> bool:
    """A threshold that was copied from an earlier result is the same one, whatever its last digits."""
    if parameters.follows_first_rules:
        # They gave a threshold its own row unless it was copied with every digit.
        named = [threshold for threshold in named if float(f"{threshold:.15g}") != threshold]
    return bool(np.isclose(named, found, rtol=_ROOT_TOLERANCE, atol=0).any())


def _range_of_interest(fit: SignalFit, noise: NoiseModels | None) -> tuple[float, float]:
    """Runs from the weakest flaw or the typical noise up to the strong flaws, within the recording limits."""
    low = float(fit.flaws.levels.min())
    if noise:
        typical_noise = float(np.median([observation.level for observation in noise.observations]))
        if admits(fit.signal.name, typical_noise):
            low = min(low, typical_noise)
    low = max(low, fit.limits.floor)

    high = float(np.quantile(fit.flaws.levels, _HIGHEST_QUANTILE))
    high = min(high, fit.limits.saturation)
    return low, high


def _round_thresholds(fit: SignalFit, low: float, high: float) -> list[float]:
    digits = 2 if high > _NARROW_RANGE * low else 4
    # Where nearly every reading is censored, the ends can cross.
    spread = _evenly_spread(fit, low, max(low, high), _THRESHOLDS_TABULATED)
    thresholds = [float(rounded(each, digits)) for each in spread]
    # Rounding may have taken an end past a limit.
    return [each for each in thresholds if fit.limits.floor <= each <= fit.limits.saturation]


def _evenly_spread(fit: SignalFit, low: float, high: float, count: int) -> Floats:
    """Spreads thresholds evenly in their logarithm, unless the signal was not transformed."""
    if fit.signal.name == "none" or low <= 0:
        return np.linspace(low, high, count)
    return np.geomspace(low, high, count)


def threshold_for_target(
    fit: SignalFit, by_headline: float | None, confirming: Sequence[ConfirmingBound]
) -> float | None:
    """Gives the highest threshold at which the confirming bounds meet the required size too."""
    if by_headline is None:
        return None
    lowest = by_headline
    for bound in confirming:
        threshold = threshold_by(fit, bound.kind, bound.confidence)
        if threshold is None:
            return None
        lowest = min(lowest, threshold)
    return lowest


def threshold_by(fit: SignalFit, kind: AnyBound, confidence: float) -> float | None:
    """Gives the highest threshold that the instrument can apply and whose bound meets the required size."""
    working_threshold = _working_threshold_by(fit, kind, confidence)
    if working_threshold is None:
        return None
    return applicable(fit, working_threshold)


def applicable(fit: SignalFit, working_threshold: float) -> float | None:
    """Gives the highest threshold up to this one that the instrument can apply, in the signal unit."""
    threshold = finite(min(float(fit.signal.backward(working_threshold)), fit.limits.saturation))
    if threshold is None or threshold < fit.limits.floor:
        return None
    # A root past the end of a transform's range comes back as 0.
    if threshold <= 0 and fit.signal.name != "none":
        return None
    return threshold


def _working_threshold_by(fit: SignalFit, kind: AnyBound, confidence: float) -> float | None:
    """Finds where the bound equals the required size, by Brent's method on the working scales."""
    parameters = fit.parameters
    if parameters.target_size is None or fit.curve is None or fit.line is None or not fit.rising:
        return None
    curve = fit.curve
    target = fit.size.forward(parameters.target_size)

    def excess(threshold: float) -> float:
        """Tells by how much the bound exceeds the target. The arctangent keeps an infinite excess finite."""
        bound = float(curve.bound(kind, parameters.pod, confidence, threshold, fit.working_size_error))
        if not np.isfinite(bound):
            return np.pi / 2
        return float(np.arctan(bound - target))

    # At the mean signal of the required size its POD is one half, which is never enough.
    too_high = float(fit.line.mean(target)) + _JUST_ABOVE * fit.line.sd
    if kind == "robust":
        # Where the signal bends, its mean may lie above the line.
        higher = too_high + fit.line.sd * _STEPS
        too_high = next((candidate for candidate in higher if excess(candidate) >= 0), too_high)
    candidates = too_high - fit.line.sd * _STEPS
    low_enough = next((candidate for candidate in candidates if excess(candidate) < 0), None)
    if low_enough is None or excess(too_high) < 0:
        return None
    root = scipy.optimize.brentq(excess, low_enough, too_high, xtol=_ROOT_TOLERANCE)
    # A hair below the root, so that this very threshold passes.
    return float(root - _JUST_BELOW)
