"""Distributions of noise with a long upper tail and a free origin, fitted with censoring.

None of them needs a true zero, so they take negative signals, and adding a constant to decibels changes
no POF. As in noise.py, noise exceeds the level y with the probability G(η), where η = b₀ − h·y:

    gumbel             G is the smallest extreme value distribution, and y is the signal
    logistic           G is logistic, and y is the signal
    offset_lognormal   G is normal, and y is ln(signal − offset)

The last has a free skew, from none upward, so it also stands in for gamma, Rayleigh and Rice noise.

Bounds are by profile likelihood (Wilks). The edge of the likelihood-ratio region is traced once. The bound
on a POF or on a threshold is then the worst value along that edge, which is quick at any number of them.
"""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.edges import edge_of_region
from podlib.stats.families import LOGISTIC, NORMAL, SMALLEST_EXTREME, Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.noise import DistinctReadings, can_be_fitted, distinct_readings
from podlib.stats.profile import two_sided_root
from podlib.stats.repeats import readings_per_flaw

LongTail = Literal["gumbel", "logistic", "offset_lognormal"]
LONG_TAILS: tuple[LongTail, ...] = ("gumbel", "logistic", "offset_lognormal")

_FAMILIES = {"gumbel": SMALLEST_EXTREME, "logistic": LOGISTIC, "offset_lognormal": NORMAL}

# The offset lies this many standard deviations below the smallest reading. At the reading itself the
# likelihood is infinite (Hill, 1963), and far below it the distribution is as good as normal.
_NEAREST_OFFSET = 0.005
_FARTHEST_OFFSET = 200.0
_OFFSETS_TRIED = 60
# The search closes in on the likely offsets until this many of those tried are among them.
_FEWEST_LIKELY_OFFSETS = 30
_MOST_SEARCHES = 5
_LIKELY_DROP = 8.0  # of the log-likelihood; the highest confidence, 99.99%, takes 6.9 in a large sample

_SMALLEST_POF = 1e-190  # keeps its logarithm finite


@dataclass(frozen=True)
class _Scales:
    """Some working scales y of the signal x, through u = (x − origin)/unit.

    Without `distances` there is one, y = u. With them there is one for each distance d of the offset below
    the origin: y = (1 + d)·ln(1 + u/d). The factor keeps the spread of y near 1 for any d.
    """

    origin: float
    unit: float
    distances: Floats | None = None

    def forward(self, signals: Floats) -> Floats:
        """Takes signals to y, with a row for each scale. At or below the offset, y is −∞."""
        u = (signals[None] - self.origin) / self.unit
        if self.distances is None:
            return np.asarray(u)
        d = self.distances[:, None]
        with np.errstate(divide="ignore"):
            return np.asarray((1 + d) * np.log1p(np.maximum(u / d, -1)))

    def backward(self, y: Floats, scale: int | Indices) -> Floats:
        """Takes each y back to a signal, from the scale with that number."""
        if self.distances is None:
            return self.origin + self.unit * y
        d = self.distances[scale]
        with np.errstate(over="ignore"):
            return np.asarray(self.origin + self.unit * d * np.expm1(y / (1 + d)))

    def log_jacobian(self, signals: Floats) -> Floats:
        """Σ ln(dy/dx) on each scale, which turns a log-likelihood of y into one of the signals."""
        of_unit = -len(signals) * math.log(self.unit)
        if self.distances is None:
            return np.array([of_unit])
        u = (signals[None] - self.origin) / self.unit
        d = self.distances[:, None]
        return np.asarray(of_unit + np.log((1 + d) / (u + d)).sum(axis=1))


class _Edge(NamedTuple):
    """Points on the edge of a likelihood-ratio region."""

    scale: Indices
    intercept: Floats
    h: Floats


@dataclass(frozen=True)
class LongTailedFit:
    """One distribution, fitted by maximum likelihood on each of its scales. Thresholds are signals."""

    distribution: LongTail
    scales: _Scales
    likelihood: Likelihood
    fit: Maxima
    log_likelihoods: Floats  # of the signals themselves, on each scale; −∞ where the fit failed
    sites: float  # the number of independent sites that the readings count as
    _edge_by_confidence: dict[float, _Edge] = field(default_factory=dict)

    @property
    def family(self) -> Family:
        """The distribution G."""
        return self.likelihood.family

    @property
    def log_likelihood(self) -> float:
        """The maximum, over all the scales."""
        return float(self.log_likelihoods.max())

    @property
    def aic(self) -> float:
        """Akaike's information criterion: twice the number of parameters, less twice the log-likelihood."""
        return 2 * len(self.parameters) - 2 * self.log_likelihood

    @property
    def parameters(self) -> dict[str, float]:
        """The distribution's usual parameters, from the location b₀/h and the spread 1/h of y."""
        intercept, h = self.fit.theta[self._best].tolist()
        origin = self.scales.origin
        unit = self.scales.unit
        if self.scales.distances is None:
            return {"location": origin + unit * intercept / h, "scale": unit / h}
        d = float(self.scales.distances[self._best])
        log_sd = 1 / (h * (1 + d))
        log_mean = math.log(unit * d) + intercept * log_sd
        return {"offset": origin - unit * d, "log_mean": log_mean, "log_sd": log_sd}

    def pof(self, threshold: ArrayLike) -> Floats:
        """The estimated chance G(η) that noise exceeds each threshold."""
        thresholds = np.asarray(threshold, dtype=float)
        intercept, h = self.fit.theta[self._best]
        y = self.scales.forward(thresholds.ravel())[self._best]
        return self._chance(intercept - h * y).reshape(thresholds.shape)

    def pof_upper(self, threshold: ArrayLike, confidence: float) -> Floats:
        """The upper confidence bound on the POF at each threshold."""
        return self._chance(self._eta_along_edge(threshold, confidence).max(axis=0))

    def pof_lower(self, threshold: ArrayLike, confidence: float) -> Floats:
        """The lower confidence bound on the POF at each threshold."""
        return self._chance(self._eta_along_edge(threshold, confidence).min(axis=0))

    def threshold(self, pof: ArrayLike) -> Floats:
        """The threshold whose estimated POF is `pof`, which lies at y = (b₀ − G⁻¹(pof))/h."""
        intercept, h = self.fit.theta[self._best]
        return self.scales.backward((intercept - self.family.quantile(pof)) / h, self._best)

    def threshold_upper(self, pof: float, confidence: float) -> float:
        """The lowest threshold whose POF is at most `pof`, with the confidence: an upper tolerance limit."""
        edge = self._edge(confidence)
        y = (edge.intercept - self.family.quantile(pof)) / edge.h
        return float(self.scales.backward(y, edge.scale).max())

    @property
    def _best(self) -> int:
        """The number of the scale on which the fit is best."""
        return int(self.log_likelihoods.argmax())

    def _chance(self, eta: Floats) -> Floats:
        """G(η), but never exactly 0."""
        return np.asarray(np.maximum(self.family.cdf(eta), _SMALLEST_POF))

    def _eta_along_edge(self, threshold: ArrayLike, confidence: float) -> Floats:
        """η = b₀ − h·y, with a row for each point of the edge and a column for each threshold."""
        edge = self._edge(confidence)
        y = self.scales.forward(np.atleast_1d(np.asarray(threshold, dtype=float)))
        return np.asarray(edge.intercept[:, None] - edge.h[:, None] * y[edge.scale])

    def _edge(self, confidence: float) -> _Edge:
        """The parameters whose log-likelihood lies root²/2 below the maximum, on all the scales."""
        if confidence not in self._edge_by_confidence:
            drop = min(self._root(confidence) ** 2 / 2, _LIKELY_DROP)
            # A scale that fits worse than the best has used up a part of the drop already.
            drop_left = drop - (self.log_likelihood - self.log_likelihoods)
            likely = np.flatnonzero(drop_left >= 0)
            scale, theta = edge_of_region(self.likelihood, self.fit, likely, drop_left[likely])
            self._edge_by_confidence[confidence] = _Edge(scale, intercept=theta[:, 0], h=theta[:, 1])
        return self._edge_by_confidence[confidence]

    def _root(self, confidence: float) -> float:
        """The likelihood root of a bound.

        With two parameters it is the two-sided one, as in noise.py. With a free skew that would fail sound
        noise at twenty sites. There it is one-sided, and from Student's t, which allows for a small sample.
        """
        if self.distribution == "offset_lognormal":
            return float(special.stdtrit(self.sites - 1, confidence))
        return two_sided_root(confidence)


def fit_long_tail(
    distribution: LongTail, signals: Floats, side: Floats, site: Indices, *, growth: float = 1.0
) -> LongTailedFit | None:
    """The maximum-likelihood fit of one distribution. The arguments are those of `noise.fit_noise`."""
    if not can_be_fitted(signals, side, site):
        return None
    weight = growth / readings_per_flaw(site)
    scales = _Scales(origin=float(signals.min()), unit=float(signals.std()))
    if distribution == "offset_lognormal":
        fit = _search_offsets(scales, signals, side, weight)
    else:
        fit = _fit_on(scales, distribution, signals, side, weight)
    if not fit.fit.converged.any():
        return None
    return fit


def _search_offsets(plain: _Scales, signals: Floats, side: Floats, weight: float) -> LongTailedFit:
    """Fits the lognormal at a range of offsets, and narrows that range to those that the data allows."""
    # Rounded readings pile up at the smallest value, but their true values reach half a step below it.
    half_step = np.diff(np.unique(signals)).min() / 2
    nearest = max(_NEAREST_OFFSET, half_step / plain.unit)
    farthest = _FARTHEST_OFFSET

    for _ in range(_MOST_SEARCHES):
        distances = np.geomspace(nearest, farthest, _OFFSETS_TRIED)
        fit = _fit_on(_Scales(plain.origin, plain.unit, distances), "offset_lognormal", signals, side, weight)
        likely = np.flatnonzero(fit.log_likelihoods >= fit.log_likelihood - _LIKELY_DROP)
        if len(likely) >= _FEWEST_LIKELY_OFFSETS:
            break
        nearest = distances[max(likely[0] - 1, 0)]
        farthest = distances[min(likely[-1] + 1, _OFFSETS_TRIED - 1)]
    return fit


def _fit_on(
    scales: _Scales, distribution: LongTail, signals: Floats, side: Floats, weight: float
) -> LongTailedFit:
    """Fits b₀ and h on each of the scales. Every reading has the same weight."""
    family = _FAMILIES[distribution]
    if family is NORMAL:
        y, sides, counts = _normal_terms(scales, signals, side)
    else:
        levels, sides, counts = distinct_readings(signals, side)
        y = scales.forward(levels)
    likelihood = Likelihood(family, np.ones((len(sides), 1)), sides[None], y, weight * counts[None])

    fit = likelihood.fit()
    of_signals = fit.value + weight * scales.log_jacobian(signals[side == MEASURED])
    log_likelihoods = np.where(fit.converged, of_signals, -np.inf)
    return LongTailedFit(distribution, scales, likelihood, fit, log_likelihoods, sites=weight * len(signals))


def _normal_terms(scales: _Scales, signals: Floats, side: Floats) -> DistinctReadings:
    """A few readings that have the likelihood of them all. Their levels are y, with a row for each scale.

    A normal likelihood depends on the measured readings only through their mean and their deviation.
    So two readings, one deviation on either side of the mean, can stand for them.
    """
    is_measured = side == MEASURED
    measured = scales.forward(signals[is_measured])
    mean = measured.mean(axis=1)
    sd = measured.std(axis=1)
    half = measured.shape[1] / 2

    limits, sides, counts = distinct_readings(signals[~is_measured], side[~is_measured])
    y = np.column_stack([mean - sd, mean + sd, scales.forward(limits)])
    return DistinctReadings(y, np.append([MEASURED, MEASURED], sides), np.append([half, half], counts))
