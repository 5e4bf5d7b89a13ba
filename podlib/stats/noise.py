"""Distributions of noise, fitted with censoring, and the chance that noise exceeds a threshold (the POF).

All four are the likelihood of likelihood.py with an intercept alone. Noise exceeds the level y of the
working scale with the probability G(η), where η = b₀ − h·y:

    normal        G is normal, and y is the signal
    lognormal     G is normal, and y is its logarithm
    weibull       G is the largest extreme value distribution, and y is the logarithm
    exponential   the same, with h fixed at 1
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.families import LARGEST_EXTREME, NORMAL, Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.normality import plotting_positions
from podlib.stats.profile import Planes, profile_limit, two_sided_root
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import Scale, TransformName, admits
from podlib.stats.tolerance import k_factor, quantile_bound

Distribution = Literal["normal", "lognormal", "weibull", "exponential"]
DISTRIBUTIONS: tuple[Distribution, ...] = ("normal", "lognormal", "weibull", "exponential")

_FEWEST_MEASURED_SITES = 3
# A threshold this many units of scatter from the noise is as good as infinitely far.
_FARTHEST = 30.0
# The extreme value's tail falls faster. At this η its POF is about as small as the normal's at the farthest.
_LOWEST_EXTREME_VALUE_ETA = -math.log(_FARTHEST**2 / 2)
_LARGEST_EXPONENT = 700  # whose exponential is still finite


@dataclass(frozen=True)
class NoiseFit:
    """One distribution, fitted to the noise by maximum likelihood. Thresholds are signals."""

    distribution: Distribution
    scale: Scale
    likelihood: Likelihood
    fit: Maxima
    log_likelihood: float  # of the signals themselves, so that distributions can be compared
    sites: float  # the number of independent sites that the readings count as
    exact: bool  # whether its bounds are; otherwise they are by profile likelihood

    @property
    def family(self) -> Family:
        """The distribution G."""
        return self.likelihood.family

    @property
    def aic(self) -> float:
        """Akaike's information criterion: twice the number of parameters, less twice the log-likelihood."""
        return 2 * len(self.fit.theta[0]) - 2 * self.log_likelihood

    @property
    def parameters(self) -> dict[str, float]:
        """The distribution's usual parameters, from the location b₀/h and the spread 1/h of y."""
        offset, factor = self.scale.stated
        location = offset + factor * self._intercept / self._h
        spread = factor / self._h
        if self.distribution == "normal":
            return {"mean": location, "sd": spread}
        if self.distribution == "lognormal":
            return {"log_mean": location, "log_sd": spread}
        scale = math.exp(min(location, _LARGEST_EXPONENT))
        if self.distribution == "weibull":
            return {"scale": scale, "shape": 1 / spread}
        return {"mean": scale}

    def pof(self, threshold: ArrayLike) -> Floats:
        """The estimated chance G(η) that noise exceeds each threshold."""
        return self.family.cdf(self._eta(threshold))

    def pof_upper(self, threshold: ArrayLike, confidence: float) -> Floats:
        """The upper confidence bound on the POF at each threshold."""
        eta = np.atleast_1d(self._eta(threshold))
        if not self.exact:
            return self._profile_pof_bound(eta, confidence, sign=1.0)
        return self._exact_pof_upper(eta, confidence)

    def pof_lower(self, threshold: ArrayLike, confidence: float) -> Floats:
        """The lower confidence bound on the POF at each threshold."""
        eta = np.atleast_1d(self._eta(threshold))
        if not self.exact:
            return self._profile_pof_bound(eta, confidence, sign=-1.0)
        # An exact upper bound that holds 5% of the time is a lower bound that holds 95% of the time.
        return self._exact_pof_upper(eta, 1 - confidence)

    def threshold(self, pof: ArrayLike) -> Floats:
        """The threshold whose estimated POF is `pof`, which lies at y = (b₀ − G⁻¹(pof))/h."""
        return self.scale.backward((self._intercept - self.family.quantile(pof)) / self._h)

    def threshold_upper(self, pof: float, confidence: float) -> float:
        """The lowest threshold whose POF is at most `pof`, with the confidence: an upper tolerance limit."""
        if self.distribution == "exponential":
            # ln POF is proportional to the threshold, and so is the logarithm of its bound.
            estimate = self.threshold(pof)
            upper_at_estimate = float(self.pof_upper(estimate, confidence)[0])
            return float(estimate) * (math.log(pof) / math.log(upper_at_estimate))

        if self.exact:
            # This is mean + k·s. The fitted scatter 1/h has the divisor n, and s has n − 1.
            n = round(self.sites)
            k = k_factor(n, 1 - pof, confidence)
            y = (self._intercept + k * math.sqrt(n / (n - 1))) / self._h
        else:
            # The threshold is t on the plane b₀ − h·t = G⁻¹(pof).
            planes = Planes(
                normal=np.array([[1.0, 0.0]]), level=self.family.quantile([pof]), tilt=np.array([[0.0, -1.0]])
            )
            y = float(self._profile_limit(planes, confidence)[0])
        return float(self.scale.backward(y))

    def _exact_pof_upper(self, eta: Floats, confidence: float) -> Floats:
        """The exact upper bound on the POF at each η."""
        if self.distribution == "exponential":
            return self._exponential_pof_upper(eta, confidence)
        return self._normal_pof_upper(eta, confidence)

    def _exponential_pof_upper(self, eta: Floats, confidence: float) -> Floats:
        """The exact bound for exponential noise, where 2n·(sample mean)/(true mean) is χ² with 2n df.

        POF is exp(−threshold/mean), so multiplying the mean by a factor raises POF to its reciprocal.
        """
        df = 2 * round(self.sites)
        mean_over_its_bound = special.chdtri(df, confidence) / df
        return np.asarray(self.family.cdf(eta) ** mean_over_its_bound)

    def _normal_pof_upper(self, eta: Floats, confidence: float) -> Floats:
        """The exact bound for normal noise: the tail that a tolerance limit at the threshold leaves out."""
        n = round(self.sites)
        # The threshold is mean + k·s. η is in units of the fitted scatter, whose divisor is n.
        k = -eta * math.sqrt((n - 1) / n)
        return np.asarray(special.ndtr(-quantile_bound(n, k, confidence)))

    def _profile_pof_bound(self, eta: Floats, confidence: float, sign: float) -> Floats:
        """G at the profile-likelihood bound on η, which is sign·t on the plane b₀ − h·y = sign·t.

        The search finds the largest t, so a sign of 1 gives the upper bound, and −1 the lower.
        """
        y = (self._intercept - eta) / self._h
        if self.likelihood.unit_scale:
            # h is 1 and no parameter, so the plane is b₀ = y + sign·t.
            normal = np.ones((len(y), 1))
            level = y
        else:
            normal = np.column_stack([np.ones(len(y)), -y])
            level = np.zeros(len(y))
        planes = Planes(normal, level, tilt=np.zeros(normal.shape), rise=sign)
        return self.family.cdf(sign * self._profile_limit(planes, confidence))

    def _profile_limit(self, planes: Planes, confidence: float) -> Floats:
        """The upper end of a two-sided interval, as in MIL-HDBK-1823A. A one-sided one holds too seldom."""
        drop = two_sided_root(confidence) ** 2 / 2
        return profile_limit(self.likelihood, self.fit, planes, drop)

    @property
    def _intercept(self) -> float:
        """The fitted b₀."""
        return float(self.fit.theta[0, 0])

    @property
    def _h(self) -> float:
        """The fitted h, which is the reciprocal of the scatter on the working scale."""
        if self.likelihood.unit_scale:
            return 1.0
        return float(self.fit.theta[0, 1])

    def _eta(self, threshold: ArrayLike) -> Floats:
        """η = b₀ − h·y at each threshold, kept within the range in which the POF can be computed."""
        signals = np.asarray(threshold, dtype=float)
        if self.scale.name != "none":
            # Such noise is positive, so it exceeds a negative threshold as surely as it exceeds 0.
            signals = np.maximum(signals, 0)
        eta = self._intercept - self._h * self.scale.forward(signals)
        lowest = -_FARTHEST if self.family is NORMAL else _LOWEST_EXTREME_VALUE_ETA
        return np.asarray(np.clip(eta, lowest, _FARTHEST))


def fit_noise(
    distribution: Distribution, signals: Floats, side: Floats, site: Indices, *, growth: float = 1.0
) -> NoiseFit | None:
    """The maximum-likelihood fit of one distribution. Repeated readings of a site are pooled.

    It is None where the distribution cannot take the signals, or too few of them were measured.
    With `growth`, it is the fit of a study that has so many times the sites, with readings like these.
    """
    transform: TransformName = "none" if distribution == "normal" else "log"
    is_measured = side == MEASURED
    if not can_be_fitted(signals, side, site) or not admits(transform, signals).all():
        return None

    scale = Scale.of(transform, signals)
    if distribution == "exponential":
        # h is 1 only for plain logarithms, so they are not standardized.
        scale = Scale("log", power=0.0, reference=scale.reference)
    k = readings_per_flaw(site)
    weight = growth / k
    likelihood = _likelihood_of(distribution, scale.forward(signals), side, weight)
    fit = likelihood.fit()
    if not fit.converged[0]:
        return None

    is_plain_sample = bool(is_measured.all()) and k == 1
    return NoiseFit(
        distribution=distribution,
        scale=scale,
        likelihood=likelihood,
        fit=fit,
        log_likelihood=float(fit.value[0]) + weight * scale.log_jacobian(signals[is_measured]),
        sites=weight * len(signals),
        exact=is_plain_sample and distribution != "weibull",
    )


def can_be_fitted(signals: Floats, side: Floats, site: Indices) -> bool:
    """Whether enough sites have a measured signal, and those signals differ."""
    is_measured = side == MEASURED
    if len(np.unique(site[is_measured])) < _FEWEST_MEASURED_SITES:
        return False
    return bool(np.ptp(signals[is_measured]) > 0)


class DistinctReadings(NamedTuple):
    """Readings that are alike, as censored and rounded ones are, make one weighted term of a likelihood."""

    levels: Floats
    sides: Floats
    counts: Floats


def distinct_readings(levels: Floats, side: Floats) -> DistinctReadings:
    """Each different pair of level and side, with the number of readings that have it."""
    # As complex numbers, the pairs sort many times faster than as rows.
    pairs, counts = np.unique(side + 1j * levels, return_counts=True)
    return DistinctReadings(levels=pairs.imag, sides=pairs.real, counts=counts.astype(float))


def _likelihood_of(distribution: Distribution, y: Floats, side: Floats, weight: float) -> Likelihood:
    """The likelihood of the readings y, each of which counts as `weight` of a site."""
    distinct = distinct_readings(y, side)
    return Likelihood(
        family=NORMAL if distribution in ("normal", "lognormal") else LARGEST_EXTREME,
        design=np.ones((len(distinct.levels), 1)),
        side=distinct.sides[None],
        y=distinct.levels[None],
        weights=weight * distinct.counts[None],
        unit_scale=distribution == "exponential",
    )


def exceedance_positions(signals: Floats, side: Floats) -> tuple[Indices, Floats]:
    """The measured readings in rising order, and Blom's estimate of the share of noise above each.

    Censored readings are not returned, but they take the lowest and the highest ranks.
    """
    order = np.lexsort((signals, side))
    share_above = 1 - plotting_positions(len(order))
    is_measured = side[order] == MEASURED
    return order[is_measured], share_above[is_measured]
