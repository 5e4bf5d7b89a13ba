"""The exact chance that a demonstration passes, given the true performance of the inspection."""

import math

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats

# Gauss-Hermite quadrature, for a mean over a standard normal variable.
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(32)
# The outer nodes have probabilities that round to 0 or 1, where a quantile of χ² is not finite.
_SMALLEST_TAIL = 1e-15


def chance_limit_clears(n: int, k: float, margin: Floats | float, level_variance: float = 0.0) -> Floats:
    """The chance that the tolerance limit mean − k·s of n normal signals lies above a level.

    The level lies `margin` standard deviations below the true mean. It may itself be normal, with the
    variance `level_variance`. With e² = 1/n + level_variance, the chance is P(T > k/e), where T is
    non-central t with n − 1 degrees of freedom and non-centrality margin/e. Appendix B of
    NASA/TM-20210018515 finds this chance by simulation, for a fixed level.
    """
    standard_error = math.sqrt(1 / n + level_variance)
    noncentrality = np.asarray(margin) / standard_error
    t = k / standard_error
    chance_below = special.nctdtr(n - 1, noncentrality, t)
    # SciPy gives NaN far out in the tails, where the chance is 0 or 1.
    chance_far_out = np.where(noncentrality > t, 1.0, 0.0)
    return np.where(np.isnan(chance_below), chance_far_out, 1 - chance_below)


def chance_limits_separate(
    n: int, k: float, gap: float, noise_n: int, noise_k: float, noise_sd: float
) -> float:
    """The chance that the POD limit of n flaws lies above the POF limit of `noise_n` noise readings.

    `gap` is the distance between the two true means. It and `noise_sd` are in units of the flaws'
    standard deviation. Given the noise's sample deviation s, the POF limit mean + noise_k·s is a normal
    level, so `chance_limit_clears` applies. That chance is averaged over s, for which
    (noise_n − 1)·s²/noise_sd² is χ² with noise_n − 1 degrees of freedom.
    """
    df = noise_n - 1
    tails = special.ndtr(_NODES).clip(_SMALLEST_TAIL, 1 - _SMALLEST_TAIL)
    sample_sds = noise_sd * np.sqrt(special.chdtri(df, tails) / df)
    margins = gap - noise_k * sample_sds
    chances = chance_limit_clears(n, k, margins, level_variance=noise_sd**2 / noise_n)
    return float(chances @ _WEIGHTS / _WEIGHTS.sum())


def misses_allowed(n: int, pod: float, confidence: float) -> int | None:
    """The most misses among n flaws that still show the POD. None if even n hits do not show it.

    This is the exact binomial test: the largest m with P(X ≤ m) ≤ 1 − confidence, where the number of
    misses X is Binomial(n, 1 − pod).
    """
    misses = np.arange(n)
    passing = misses[special.bdtr(misses, n, 1 - pod) <= 1 - confidence]
    if passing.size == 0:
        return None
    return int(passing[-1])
