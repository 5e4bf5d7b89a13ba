"""Whether the threshold lies so far from a sample that the sample's shape cannot change the verdict.

Without a threshold the answer is no, since the limits themselves are then the result.
"""

import math

from podlib.methods.demonstrations.lspod.limits import FittedSignals
from podlib.methods.demonstrations.lspod.long_tails import LongTailedLimit
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.stats.tolerance import quantile_bound


def flaws_have_ample_margin(flaws: FittedSignals, parameters: LspodParameters) -> bool:
    """Tells whether flaw signals of any shape would give the required POD.

    By Cantelli's inequality, the share p of any distribution lies above mean − √(p/(1 − p))·σ, which is
    3σ for 90%. The threshold must lie below that point, with the confidence, and below every reading.
    """
    threshold = parameters.threshold
    fit = flaws.fit
    if threshold is None or fit is None or min(flaws.signals) <= threshold:
        return False
    deviations_needed = math.sqrt(parameters.pod / (1 - parameters.pod))
    deviations_shown = quantile_bound(fit.sample.n, -fit.z(threshold), parameters.confidence)
    return bool(deviations_shown >= deviations_needed)


def noise_has_ample_margin(
    noise: FittedSignals, long_tailed: LongTailedLimit | None, threshold: float | None
) -> bool:
    """Tells whether the threshold lies above every reading, and above the limit of every likely fit."""
    if threshold is None or noise.fit is None or max(noise.signals) >= threshold:
        return False
    highest_limit = noise.fit.limit if long_tailed is None else long_tailed.limit
    return threshold >= highest_limit
