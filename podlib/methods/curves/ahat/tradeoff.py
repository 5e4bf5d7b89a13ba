"""Flaw size against threshold, and the threshold that gives a required size."""

from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used

from podlib.methods._common.noise_models import NoiseModels
from podlib.methods.curves.ahat.fitting import SignalFit, recordable
from podlib.reports.numbers import finite, rounded
from podlib.stats.arrays import Floats
from podlib.stats.scales import admits

_TABULATED, _PLOTTED = 9, 30


@dataclass(frozen=True)
class Tradeoff:
    """One entry for each threshold, rising. What does not exist is NaN."""

    thresholds: Floats
    a50: Floats
    estimate: Floats
    upper: Floats
    pof: Floats
    pof_upper: Floats
    tabulated: list[int]


def trade_off(fit: SignalFit, noise: NoiseModels | None, for_target: float | None) -> Tradeoff | None:
    if not fit.rising:
        return None
    parameters, (floor, saturation) = fit.parameters, recordable(fit)
    levels = fit.flaws.levels
    low, high = float(levels.min()), float(np.quantile(levels, 0.85))
    if noise and admits(fit.signal.name, typical := float(np.median([o.level for o in noise.observations]))):
        low = min(low, typical)
    low, high = max(low, floor), min(high, saturation)
    named = [t for t in (parameters.threshold, for_target, *parameters.evaluate_at) if t is not None]

    def spread(count: int, first: float, last: float) -> Floats:
        # Even in the signal's logarithm, unless the signal was not transformed.
        return (
            np.linspace(first, last, count)
            if fit.signal.name == "none" or first <= 0
            else np.geomspace(first, last, count)
        )

    rounder = (
        float(rounded(t, 2 if high > 1.5 * low else 4)) for t in spread(_TABULATED, low, max(low, high))
    )
    listed = [*named, *(t for t in rounder if floor <= t <= saturation)]
    between = spread(_PLOTTED, min(low, *listed or [low]), max(low, high, *listed))
    thresholds = np.unique([*listed, *between])
    if (model := fit.at(thresholds)) is None:
        return None
    pof, pof_upper = noise.pof(thresholds) if noise else np.full((2, len(thresholds)), np.nan)
    tabulated = np.flatnonzero(np.isin(thresholds, listed)).tolist()
    return Tradeoff(
        thresholds,
        model.sizes(0.5),
        model.sizes(parameters.pod),
        model.bounds(parameters.pod),
        pof,
        pof_upper,
        tabulated,
    )


def threshold_for_target(fit: SignalFit) -> float | None:
    """The highest recordable threshold whose bound meets the required size. None if there is none."""
    parameters, (floor, saturation) = fit.parameters, recordable(fit)
    if parameters.target_size is None or fit.curve is None or fit.line is None or not fit.rising:
        return None
    curve, x = fit.curve, fit.size.forward(parameters.target_size)
    size_error = (parameters.size_error or 0) / fit.size.spread

    def excess(y: float) -> float:
        bound = float(curve.bound(parameters.bound, parameters.pod, parameters.confidence, y, size_error))
        return float(np.arctan(bound - x)) if np.isfinite(bound) else np.pi / 2

    # At the mean signal of the required size its POD is one half, which is never enough.
    too_high = float(fit.line.mean(x)) + 1e-6 * fit.line.sd
    enough = next((y for y in too_high - fit.line.sd * 3.0 ** np.arange(1, 9) if excess(y) < 0), None)
    if enough is None or excess(too_high) < 0:
        return None
    # A hair below the root, so that this very threshold passes.
    y = scipy.optimize.brentq(excess, enough, too_high, xtol=1e-7) - 3e-7
    found = finite(min(float(fit.signal.backward(y)), saturation))
    return (
        found if found is not None and found >= floor and (found > 0 or fit.signal.name == "none") else None
    )
