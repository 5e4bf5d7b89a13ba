"""The threshold at which every level meets a required size, and the worst level's sizes against threshold."""

from collections.abc import Sequence

import numpy as np

from podlib.methods._common.noise_models import NoiseModels
from podlib.methods.curves._common.parameters import ConfirmingBound
from podlib.methods.curves._common.predictors.fitting import Fit, LevelFit
from podlib.methods.curves._common.predictors.models import WorstModel
from podlib.methods.curves.ahat.extended.fitting import models_at
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.curves.ahat.tradeoff import Tradeoff, applicable, tabulate, thresholds_of_interest
from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect

# On the working scale, where the signals have a standard deviation of 1.
_BEYOND_THE_SIGNALS = 20.0
_JUST_BELOW = 2e-6  # so that the very threshold that is found passes
_BISECTIONS = 26


def threshold_by(
    line: SignalFit, levels: Sequence[LevelFit], bounds: Sequence[ConfirmingBound]
) -> float | None:
    """Gives the highest threshold that the instrument can apply, and whose bounds meet the target."""
    target = line.parameters.target_size
    curves = [level.curve for level in levels if level.curve and level.rising]
    if target is None or len(curves) < len(levels):
        return None
    x = line.size.forward(target)
    pod = line.parameters.pod

    def meets_target(y: Floats) -> Flags:
        sizes = (curve.bound(each.kind, pod, each.confidence, y) for each in bounds for curve in curves)
        return np.array(all(size <= x for size in sizes))

    lowest = np.array(line.signals.y.min() - _BEYOND_THE_SIGNALS)
    highest = np.array(line.signals.y.max() + _BEYOND_THE_SIGNALS)
    found = bisect(meets_target, inside=lowest, outside=highest, steps=_BISECTIONS).inside - _JUST_BELOW
    # The search never tests its own ends, so it also ends where no threshold is low enough.
    return applicable(line, float(found)) if meets_target(found) else None


def trade_off(
    line: SignalFit, fit: Fit, levels: Sequence[LevelFit], noise: NoiseModels | None, for_target: float | None
) -> Tradeoff | None:
    """Gives None unless every level has a curve."""
    thresholds, tabulated = thresholds_of_interest(line, noise, for_target)
    models = [model for model in models_at(fit, levels, thresholds) if model]
    if len(models) < len(levels):
        return None
    # Which level is the worst may change with the threshold, so the first stands in as the curve.
    first = models[0]
    worst = WorstModel(first.curve, first.scale, first.parameters, first.kind, first.y, models=models)
    return tabulate(worst, noise, thresholds, tabulated)
