"""The exact chance that a demonstration passes. Signals are in units of the flaws' standard deviation."""

import math

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats

_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(32)


def chance_limit_clears(n: int, k: float, margin: Floats | float, more_variance: float = 0.0) -> Floats:
    """That mean − k·s of n standard normals is above −margin, where that level is itself normal."""
    error = math.sqrt(1 / n + more_variance)
    centre = np.asarray(margin) / error
    below = special.nctdtr(n - 1, centre, k / error)
    return np.asarray(np.where(np.isnan(below), centre > k / error, 1 - below))  # SciPy gives NaN far out


def chance_limits_separate(
    n: int, k: float, gap: float, noise_n: int, noise_k: float, noise_sd: float
) -> float:
    """That the POD limit lies above the POF limit, where both are estimated. `gap` lies between the means."""
    s = noise_sd * np.sqrt(
        special.chdtri(noise_n - 1, special.ndtr(_NODES).clip(1e-15, 1 - 1e-15)) / (noise_n - 1)
    )
    return float(
        chance_limit_clears(n, k, gap - noise_k * s, noise_sd**2 / noise_n) @ _WEIGHTS / _WEIGHTS.sum()
    )


def misses_allowed(n: int, pod: float, confidence: float) -> int:
    """−1 where even n hits of n do not show it."""
    return int(np.sum(special.bdtr(np.arange(n), n, 1 - pod) <= 1 - confidence)) - 1
