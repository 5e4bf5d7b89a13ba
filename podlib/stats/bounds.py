"""Upper bounds on μ + zσ from estimates and their covariance. The arguments broadcast.

Infinity means that the bound never reaches the POD.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats

# At 95%, γ = 5.138 + 2.05/n fits the printed outputs of the 1999 handbook and of Berens.
_SMALL_SAMPLE = 2.05 / 5.138
_BISECTIONS = 52


@dataclass(frozen=True)
class LocationScale:
    """POD = G((x − μ)/σ), with the variances and the covariance of μ and σ."""

    mu: Floats
    sigma: Floats
    v11: Floats
    v12: Floats
    v22: Floats

    @classmethod
    def of(cls, theta: Floats, covariance: Floats, y: ArrayLike | None) -> "LocationScale":
        """From θ = (b₀, b₁, h) at the threshold y, or from θ = (b₀, b₁) with none (G.3.2.5 g)."""
        slope, v = theta[..., 1], covariance
        start, v00, v01 = theta[..., 0], v[..., 0, 0], v[..., 0, 1]
        if y is not None:
            y = np.asarray(y, dtype=float)
            start = start - y * theta[..., 2]
            v00, v01 = v00 - 2 * y * v[..., 0, 2] + y * y * v[..., 2, 2], v01 - y * v[..., 1, 2]
        mu, v_slope = -start / slope, v[..., 1, 1]
        return cls(
            mu=mu,
            sigma=1 / slope,
            v11=(v00 + 2 * mu * v01 + mu * mu * v_slope) / slope**2,
            v12=(v01 + mu * v_slope) / slope**3,
            v22=v_slope / slope**4,
        )

    def with_size_error(self, sd: float) -> "LocationScale":
        """Where x is known only to within an error of this standard deviation (equation G-5)."""
        sigma = np.hypot(self.sigma, sd)
        change = self.sigma / sigma
        return LocationScale(self.mu, sigma, self.v11, self.v12 * change, self.v22 * change**2)

    def estimate(self, z: Floats) -> Floats:
        return self.mu + z * self.sigma

    def variance(self, z: Floats) -> Floats:
        return np.maximum(self.v11 + 2 * z * self.v12 + z * z * self.v22, 0)


def wald(curve: LocationScale, z: Floats, confidence: float) -> Floats:
    """The delta method: Berens, equations 30 and 31."""
    return np.asarray(curve.estimate(z) + special.ndtri(confidence) * np.sqrt(curve.variance(z)))


def wald_curve(curve: LocationScale, z: Floats, confidence: float) -> Floats:
    """Where the Wald bound on the linear predictor reaches z."""
    return edge(curve, z, float(special.ndtri(confidence)) ** 2)


def band(curve: LocationScale, z: Floats, confidence: float, flaws: float, size_error: float = 0.0) -> Floats:
    """Cheng and Iles' one-sided band on the whole curve: MIL-HDBK-1823, G.3.4."""
    gamma = band_quantile(confidence) * (1 + _SMALL_SAMPLE / flaws)
    if not size_error:
        return edge(curve, z, gamma)
    # The region is that of μ and σ as fitted, so the size with its error is sought along the region's edge.
    angle = np.linspace(0, 2 * np.pi, 4096).reshape(-1, *[1] * np.broadcast(curve.mu, z).ndim)
    spread = np.sqrt(curve.v22)
    with np.errstate(all="ignore"):
        growth = 1 / (1 - np.sqrt(gamma) * spread * np.cos(angle) / curve.sigma)
    shift = curve.v12 / spread * np.cos(angle) + np.sqrt(
        np.maximum(curve.v11 - curve.v12**2 / curve.v22, 0)
    ) * np.sin(angle)
    sizes = curve.mu + np.sqrt(gamma) * growth * shift + z * np.hypot(curve.sigma * growth, size_error)
    return np.where(gamma * curve.v22 < curve.sigma**2, sizes.max(axis=0), np.inf)


@lru_cache
def band_quantile(confidence: float) -> float:
    """Of an equal mixture of χ² with one and two degrees of freedom."""
    # It lies between the quantiles of the two. Bisection takes less time than loading scipy.optimize.
    low = special.chdtri(1, 1 - confidence)
    high = special.chdtri(2, 1 - confidence)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        if (special.chdtr(1, middle) + special.chdtr(2, middle)) / 2 < confidence:
            low = middle
        else:
            high = middle
    return float(high)


def edge(curve: LocationScale, z: Floats, gamma: float | Floats) -> Floats:
    """The most of μ + zσ where (θ̂ − θ)ᵀC⁻¹(θ̂ − θ)·σ̂²/σ² ≤ γ.

    That region is the Wald ellipse of the intercept and slope, so this is Fieller's quadratic.
    """
    relative = gamma * curve.v22 / curve.sigma**2
    lean = gamma * (curve.v12 + z * curve.v22) / curve.sigma
    with np.errstate(all="ignore"):
        beyond = (lean + np.sqrt(lean**2 + (1 - relative) * gamma * curve.variance(z))) / (1 - relative)
    return np.where(relative < 1, curve.estimate(z) + beyond, np.inf)
