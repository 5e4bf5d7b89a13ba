"""Upper bounds on the size μ + zσ, from the estimates of μ and σ and their covariance.

The arguments broadcast against each other. A bound is infinite where it never reaches the POD.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect

# The band's γ for n flaws is its large-sample value times 1 + this/n. At 95% that makes it 5.138 + 2.05/n,
# which fits the printed outputs of MIL-HDBK-1823 and of Berens.
_SMALL_SAMPLE_CORRECTION = 2.05 / 5.138
_BISECTIONS = 52  # one for each binary digit of a float
_POINTS_ON_THE_EDGE = 4096


@dataclass(frozen=True)
class LocationScale:
    """The curve POD = G((x − μ)/σ), with the covariance of μ and σ in Berens' notation."""

    mu: Floats
    sigma: Floats
    v11: Floats  # the variance of μ
    v12: Floats  # the covariance of μ and σ
    v22: Floats  # the variance of σ

    @classmethod
    def of(cls, theta: Floats, covariance: Floats, y: ArrayLike | None) -> "LocationScale":
        """The curve of θ = (b₀, b₁, h) at the threshold y, or of θ = (b₀, b₁) if y is None.

        At the threshold, POD = G(c + b₁x) with the intercept c = b₀ − h·y. So μ = −c/b₁ and σ = 1/b₁.
        Their covariance is by the delta method, as in MIL-HDBK-1823, G.3.2.5 g.
        """
        intercept = theta[..., 0]
        slope = theta[..., 1]
        var_intercept = covariance[..., 0, 0]
        var_slope = covariance[..., 1, 1]
        cov_of_both = covariance[..., 0, 1]
        if y is not None:
            y = np.asarray(y, dtype=float)
            intercept = intercept - y * theta[..., 2]
            var_intercept = var_intercept - 2 * y * covariance[..., 0, 2] + y * y * covariance[..., 2, 2]
            cov_of_both = cov_of_both - y * covariance[..., 1, 2]

        mu = -intercept / slope
        return cls(
            mu=mu,
            sigma=1 / slope,
            v11=(var_intercept + 2 * mu * cov_of_both + mu * mu * var_slope) / slope**2,
            v12=(cov_of_both + mu * var_slope) / slope**3,
            v22=var_slope / slope**4,
        )

    def with_size_error(self, sd: float) -> "LocationScale":
        """The curve against true size, where x has a normal error: σ becomes √(σ² + sd²).

        This is equation G-5 of MIL-HDBK-1823. The covariance follows by the delta method.
        """
        sigma = np.hypot(self.sigma, sd)
        derivative = self.sigma / sigma
        return LocationScale(self.mu, sigma, self.v11, self.v12 * derivative, self.v22 * derivative**2)

    def estimate(self, z: Floats) -> Floats:
        """The size μ + zσ, at which the POD is G(z) (Berens, equation 29)."""
        return self.mu + z * self.sigma

    def variance(self, z: Floats) -> Floats:
        """The variance of that size, V₁₁ + 2z·V₁₂ + z²·V₂₂ (Berens, equation 30)."""
        return np.maximum(self.v11 + 2 * z * self.v12 + z * z * self.v22, 0)


def wald(curve: LocationScale, z: Floats, confidence: float) -> Floats:
    """The Wald bound on the size: its estimate plus Φ⁻¹(confidence) standard errors (Berens, equation 31)."""
    standard_error = np.sqrt(curve.variance(z))
    return np.asarray(curve.estimate(z) + special.ndtri(confidence) * standard_error)


def wald_curve(curve: LocationScale, z: Floats, confidence: float) -> Floats:
    """The size at which the lower Wald bound on (x − μ)/σ reaches z. It is Fieller's bound."""
    return fieller(curve, z, gamma=float(special.ndtri(confidence)) ** 2)


def band(curve: LocationScale, z: Floats, confidence: float, flaws: float, size_error: float = 0.0) -> Floats:
    """Cheng and Iles' one-sided band, which holds for the whole curve at once (MIL-HDBK-1823, G.3.4).

    It is the largest μ + zσ in a confidence region of μ and σ. `curve` is as it was fitted, without the
    size error.
    """
    gamma = band_quantile(confidence) * (1 + _SMALL_SAMPLE_CORRECTION / flaws)
    if size_error:
        return _band_with_size_error(curve, z, gamma, size_error)
    return fieller(curve, z, gamma)


@lru_cache
def band_quantile(confidence: float) -> float:
    """The γ of a one-sided band in large samples, which is 5.138 at 95% (Cheng and Iles, 1988).

    It is the quantile of an equal mixture of χ² with one and with two degrees of freedom.
    """

    def reaches_confidence(gamma: Floats) -> Flags:
        """Whether the mixture's distribution function at γ is at least the confidence."""
        probability = (special.chdtr(1, gamma) + special.chdtr(2, gamma)) / 2
        return np.asarray(probability >= confidence)

    # It lies between the quantiles of the two.
    of_one = special.chdtri(1, 1 - confidence)
    of_two = special.chdtri(2, 1 - confidence)
    return float(bisect(reaches_confidence, inside=of_two, outside=of_one, steps=_BISECTIONS).inside)


def fieller(curve: LocationScale, z: Floats, gamma: float | Floats) -> Floats:
    """The largest μ + zσ in the region where dᵀ·V⁻¹·d · σ̂²/σ² ≤ γ, with d = (μ − μ̂, σ − σ̂).

    That region is the Wald ellipse of the curve's intercept and slope, and the size is a ratio of the
    two, so Fieller's theorem applies. The bound lies above the estimate by the larger root u of

        (1 − g)·u² − 2c·u − γ·variance = 0,  with g = γ·V₂₂/σ² and c = γ·(V₁₂ + z·V₂₂)/σ.

    Where g ≥ 1 the ellipse holds a slope of zero, and there is no bound.
    """
    g = gamma * curve.v22 / curve.sigma**2
    c = gamma * (curve.v12 + z * curve.v22) / curve.sigma
    with np.errstate(all="ignore"):
        discriminant = c**2 + (1 - g) * gamma * curve.variance(z)
        above_estimate = (c + np.sqrt(discriminant)) / (1 - g)
    return np.where(g < 1, curve.estimate(z) + above_estimate, np.inf)


def _band_with_size_error(curve: LocationScale, z: Floats, gamma: float, size_error: float) -> Floats:
    """The largest μ + z·√(σ² + size_error²) in the region of `fieller`, sought along its edge.

    The edge is d = √γ · (σ/σ̂) · L·(cos a, sin a), where L is a Cholesky factor of V.
    """
    # The angles have an axis of their own, in front of those of the curve and of z.
    other_axes = (1,) * np.broadcast(curve.mu, z).ndim
    angle = np.linspace(0, 2 * np.pi, _POINTS_ON_THE_EDGE).reshape(-1, *other_axes)
    radius = np.sqrt(gamma)

    se_of_sigma = np.sqrt(curve.v22)
    se_of_mu_given_sigma = np.sqrt(np.maximum(curve.v11 - curve.v12**2 / curve.v22, 0))
    toward_sigma = se_of_sigma * np.cos(angle)
    toward_mu = curve.v12 / se_of_sigma * np.cos(angle) + se_of_mu_given_sigma * np.sin(angle)

    with np.errstate(all="ignore"):
        # This is σ/σ̂, solved from σ − σ̂ = radius · (σ/σ̂) · toward_sigma.
        growth = 1 / (1 - radius * toward_sigma / curve.sigma)
    mu = curve.mu + radius * growth * toward_mu
    sigma = curve.sigma * growth
    sizes = mu + z * np.hypot(sigma, size_error)

    is_bounded = gamma * curve.v22 < curve.sigma**2
    return np.where(is_bounded, sizes.max(axis=0), np.inf)
