"""Distributions of noise with censoring, and the chance that noise exceeds a threshold."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.families import LARGEST_EXTREME, NORMAL, Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import Planes, profile_limit
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import Scale, TransformName, admits
from podlib.stats.tolerance import k_factor, quantile_bound

Distribution = Literal["normal", "lognormal", "weibull", "exponential"]
DISTRIBUTIONS: tuple[Distribution, ...] = ("normal", "lognormal", "weibull", "exponential")

# A threshold this many units of scatter from the noise is as good as infinitely far.
_FARTHEST = 30.0


@dataclass(frozen=True)
class NoiseFit:
    """Noise exceeds the level y of the working scale with probability G(θ₀ − h·y)."""

    distribution: Distribution
    scale: Scale
    likelihood: Likelihood
    fit: Maxima
    log_likelihood: float  # of the signals themselves, so that distributions compare
    sites: float  # what the readings count as
    exact: bool  # whether its bounds are; otherwise they are by profile likelihood

    @property
    def family(self) -> Family:
        return self.likelihood.family

    @property
    def aic(self) -> float:
        return 2 * len(self.fit.theta[0]) - 2 * self.log_likelihood

    @property
    def parameters(self) -> dict[str, float]:
        offset, factor = self.scale.stated
        location, spread = offset + factor * self._intercept / self._h, factor / self._h
        if self.distribution == "normal":
            return {"mean": location, "sd": spread}
        if self.distribution == "lognormal":
            return {"log_mean": location, "log_sd": spread}
        scale = math.exp(min(location, 700))
        return {"scale": scale, "shape": 1 / spread} if self.distribution == "weibull" else {"mean": scale}

    def pof(self, threshold: ArrayLike) -> Floats:
        return self.family.cdf(self._index(threshold))

    def pof_upper(self, threshold: ArrayLike, confidence: float) -> Floats:
        index, n = np.atleast_1d(self._index(threshold)), round(self.sites)
        if self.exact and self.distribution == "exponential":
            return np.asarray(self.family.cdf(index) ** (special.chdtri(2 * n, confidence) / (2 * n)))
        if self.exact:
            return np.asarray(special.ndtr(-quantile_bound(n, -index * math.sqrt((n - 1) / n), confidence)))
        y = (self._intercept - index) / self._h
        normal = np.column_stack([np.ones(len(y)), -y])[:, : self.fit.theta.shape[1]]
        planes = Planes(normal, y * self.likelihood.unit_scale, np.zeros(normal.shape), rise=1.0)
        upper = profile_limit(self.likelihood, self.fit, planes, _drop(confidence))
        return self.family.cdf(upper)

    def threshold(self, pof: ArrayLike) -> Floats:
        return self.scale.backward((self._intercept - self.family.quantile(pof)) / self._h)

    def threshold_upper(self, pof: float, confidence: float) -> float:
        """The lowest threshold whose POF is at most `pof`, with the confidence."""
        n = round(self.sites)
        if self.distribution == "exponential":
            # The threshold is a multiple of the mean, and so is its bound.
            stretch = math.log(pof) / math.log(float(self.pof_upper(self.threshold(pof), confidence)[0]))
            return float(self.threshold(pof)) * stretch
        if self.exact:
            y = (self._intercept + k_factor(n, 1 - pof, confidence) * math.sqrt(n / (n - 1))) / self._h
        else:
            planes = Planes(np.array([[1.0, 0]]), self.family.quantile([pof]), np.array([[0.0, -1]]))
            y = float(profile_limit(self.likelihood, self.fit, planes, _drop(confidence))[0])
        return float(self.scale.backward(y))

    @property
    def _intercept(self) -> float:
        return float(self.fit.theta[0, 0])

    @property
    def _h(self) -> float:
        return 1.0 if self.likelihood.unit_scale else float(self.fit.theta[0, 1])

    def _index(self, threshold: ArrayLike) -> Floats:
        values = np.asarray(threshold, dtype=float)
        y = self.scale.forward(values if self.scale.name == "none" else np.maximum(values, 0))
        lowest = -_FARTHEST if self.family is NORMAL else -math.log(_FARTHEST**2 / 2)
        return np.asarray(np.clip(self._intercept - self._h * y, lowest, _FARTHEST))


def fit_noise(distribution: Distribution, signals: Floats, side: Floats, site: Indices) -> NoiseFit | None:
    """None where the distribution cannot take the signals, or too few of them were measured."""
    transform: TransformName = "none" if distribution == "normal" else "log"
    measured = side == MEASURED
    if (
        len(np.unique(site[measured])) < 3
        or not np.ptp(signals[measured])
        or not admits(transform, signals).all()
    ):
        return None
    scale = Scale.of(transform, signals)
    if unit_scale := distribution == "exponential":
        scale = Scale("log", 0.0, scale.reference)
    family = NORMAL if distribution in ("normal", "lognormal") else LARGEST_EXTREME
    k, count = readings_per_flaw(site), len(signals)
    # Readings that are alike, as censored and rounded ones are, make one term.
    # As complex numbers, the pairs sort many times faster than as rows.
    pairs, times = np.unique(side + 1j * scale.forward(signals), return_counts=True)
    design = np.ones((len(times), 1))
    likelihood = Likelihood(family, design, pairs.real[None], pairs.imag[None], times[None] / k, unit_scale)
    fit = likelihood.fit()
    if not fit.converged[0]:
        return None
    log_likelihood = float(fit.value[0]) + scale.log_jacobian(signals[measured]) / k
    exact = bool(measured.all()) and k == 1 and distribution != "weibull"
    return NoiseFit(distribution, scale, likelihood, fit, log_likelihood, count / k, exact)


def exceedance_positions(signals: Floats, side: Floats) -> tuple[Indices, Floats]:
    """The measured readings in rising order, and the share of all readings that is taken to exceed each."""
    order = np.lexsort((signals, side))
    share = 1 - (np.arange(1, len(order) + 1) - 0.375) / (len(order) + 0.25)
    measured = side[order] == MEASURED
    return order[measured], share[measured]


def _drop(confidence: float) -> float:
    """That of a two-sided interval, as in MIL-HDBK-1823A. The one-sided drop holds too seldom."""
    return float(special.ndtri((1 + confidence) / 2)) ** 2 / 2
