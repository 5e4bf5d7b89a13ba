"""A bound that holds as often as it says: exact where that is possible, and else calibrated by simulation.

A simulated study that cannot be fitted counts as the worst of all, so it can only raise the bound.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats import bounds
from podlib.stats.arrays import Flags, Floats
from podlib.stats.bounds import LocationScale
from podlib.stats.design import Design, signal_correlations
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import constrained_fit, size_limit
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.signal import FEWEST_MEASURED

_MOST_READINGS = 20_000_000  # over all replicates. A study so large needs little calibration
_FEWEST_REPLICATES, _FEWEST_IN_THE_TAIL = 199, 10
_BISECTIONS = 44
# Where a whole curve is asked for, these are calibrated, and the rest lie between them.
_ANCHORS = (0.1, 0.5, 0.8, 0.9, 0.95, 0.99)


def replicates_for(design: Design, wanted: int, confidence: float) -> int:
    affordable = min(wanted, max(_MOST_READINGS // len(design.flaw), _FEWEST_REPLICATES))
    return max(affordable, math.ceil(round(_FEWEST_IN_THE_TAIL / (1 - confidence), 6)) - 1)


def critical_value(pivots: Floats, confidence: float) -> Floats:
    """Down each column. This rank keeps the level exact for any number of replicates."""
    rank = min(math.ceil(round(confidence * (len(pivots) + 1), 6)), len(pivots)) - 1
    ordered = np.partition(np.where(np.isnan(pivots), np.inf, pivots), rank, axis=0)
    return np.asarray(np.maximum(ordered[rank], 0))


def enough_measured(design: Design, studies: Likelihood) -> Flags:
    measured = studies.side == MEASURED
    if design.has_repeats:
        measured = np.logical_or.reduceat(measured, np.cumsum(design.repeats) - design.repeats, axis=1)
    return np.asarray(np.count_nonzero(measured, axis=1) >= FEWEST_MEASURED)


def exact_bound(x: Floats, theta: Floats, z: Floats, y: Floats, confidence: float) -> Floats:
    """For uncensored signals, each flaw read once: where the non-central t bound on POD reaches Φ(z)."""
    n, spread = len(x), np.sum((x - x.mean()) ** 2)
    b0, b1, h = np.moveaxis(theta, -1, 0)
    unbiased, estimate = math.sqrt((n - 2) / n), (z + h * y - b0) / b1
    low, high = np.zeros(estimate.shape), np.ones(estimate.shape)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        at = estimate + middle / (1 - middle) / b1
        error = np.sqrt(1 / n + (at - x.mean()) ** 2 / spread)
        t, centre = unbiased * (b0 + b1 * at - h * y) / error, z / error
        level = special.nctdtr(n - 2, centre, t)
        holds = np.where(np.isnan(level), t > centre, level >= confidence)  # SciPy gives NaN far out
        low, high = np.where(holds, low, middle), np.where(holds, middle, high)
    rises = unbiased * b1 * math.sqrt(spread) > special.stdtrit(n - 2, confidence)
    return np.where(rises & (high < 1), estimate + high / np.maximum(1 - high, 1e-300) / b1, np.inf)


@dataclass(frozen=True)
class SignalCalibration:
    """Bootstrap-t of the margin by which the line clears the threshold. One simulation serves every bound."""

    design: Design
    theta: Floats
    covariance: Floats
    correlation: float
    censored: bool
    replicates: int
    random: Generator

    def is_exact(self, size_error: float = 0.0) -> bool:
        return not (self.censored or self.design.has_repeats or size_error)

    @cached_property
    def _fits(self) -> tuple[Floats, Floats]:
        """θ and its covariance in each simulated study; NaN where there is no fit."""
        thetas, covariances = [], []
        for studies in self.design.batches(self.theta, self.correlation, self.replicates, self.random):
            fit = studies.fit(np.tile(self.theta, (studies.count, 1)), quickly=True)
            thetas.append(
                np.where((fit.converged & enough_measured(self.design, studies))[:, None], fit.theta, np.nan)
            )
            covariance = fit.covariance
            if self.design.has_repeats and studies.y is not None:
                scaled = studies.y * fit.theta[:, 2:]
                covariance = self._credited(
                    covariance, signal_correlations(self.design.repeats, studies.side, scaled)
                )
            covariances.append(covariance)
        return np.concatenate(thetas), np.concatenate(covariances)

    def _credited(self, covariance: Floats, correlation: Floats) -> Floats:
        """Pooling takes repeats for copies. At their real worth, the pivot hardly depends on ρ."""
        k, rho = readings_per_flaw(self.design.flaw), correlation[..., None, None]
        with np.errstate(all="ignore"):
            of_scatter = covariance[..., 2:] * covariance[..., 2:, :] / covariance[..., 2:, 2:]
        return (
            np.asarray((1 + (k - 1) * rho) * (covariance - of_scatter) + (1 + (k - 1) * rho**2) * of_scatter)
            / k
        )

    def unfitted(self, pod: float, confidence: float) -> int:
        return int(np.isnan(self._fits[0][:, 0]).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        assert y is not None
        z = special.ndtri(pod)
        if self.is_exact(size_error):
            return exact_bound(self.design.sizes, self.theta, z, y, confidence)
        theta, covariance = self._fits
        own = LocationScale.of(
            self.theta, self._credited(self.covariance, np.array(self.correlation)), y
        ).with_size_error(size_error)
        with np.errstate(all="ignore"):
            if size_error:  # the margin is then not linear in θ, so the size itself is studentised
                others = LocationScale.of(theta[:, None], covariance[:, None], y).with_size_error(size_error)
                pivots = (own.estimate(z) - others.estimate(z)) / np.sqrt(others.variance(z))
                pivots = np.where(theta[:, 1:2] > 0, pivots, np.nan)
                return np.asarray(
                    own.estimate(z) + critical_value(pivots, confidence) * np.sqrt(own.variance(z))
                )
            normals = np.column_stack([np.ones(len(z)), own.estimate(z), -y])
            products = (normals[:, :, None] * normals[:, None, :]).reshape(len(z), -1)
            pivots = (theta @ normals.T - z) / np.sqrt(covariance.reshape(len(theta), -1) @ products.T)
            return bounds.edge(own, z, critical_value(pivots, confidence) ** 2)


def borderline_curves(
    likelihood: Likelihood, fit: Maxima, z: Floats, confidence: float
) -> tuple[Floats, Floats]:
    """A first guess at each bound, and the best curve that has just the required POD there.

    The root must be calibrated under the curves that the bound has to rule out, not under the fitted one.
    """
    sets = np.arange(len(z)) % len(fit.theta)
    guess = size_limit(likelihood, fit, z, None, np.full(len(z), special.ndtri((1 + confidence) / 2)))
    x = np.where(np.isfinite(guess), guess, (z - fit.theta[sets, 0]) / fit.theta[sets, 1])
    return x, constrained_fit(
        likelihood, sets, np.column_stack([np.ones(len(z)), x]), z, fit.theta[sets] / 2
    )[1]


def simulated_roots(batches: Iterator[Likelihood], theta: Floats, x: float, z: float) -> Floats:
    """The signed root of the likelihood ratio for POD G(z) at x. Separated data has one too, in the limit."""
    roots = []
    for studies in batches:
        start, sets = np.tile(theta, (studies.count, 1)), np.arange(studies.count)
        free = studies.fit(start, quickly=True)
        normal, level = np.tile([1, x], (studies.count, 1)), np.full(studies.count, z)
        tied = constrained_fit(studies, sets, normal, level, start, quickly=True)[0]
        root = np.sign(free.theta @ [1, x] - z) * np.sqrt(2 * np.maximum(free.value - tied.value, 0))
        roots.append(np.where(free.converged & tied.converged, root, np.nan))
    return np.concatenate(roots)


@dataclass(frozen=True)
class CallsCalibration:
    """The profile likelihood, with the quantile of its signed root found by simulation."""

    design: Design
    likelihood: Likelihood
    fit: Maxima
    correlation: float
    replicates: int
    seed: int
    _roots: dict[tuple[float, float], Floats] = field(default_factory=dict)

    def is_exact(self, size_error: float = 0.0) -> bool:
        return False

    def _simulate(self, pod: float, confidence: float) -> Floats:
        if (pod, confidence) not in self._roots:
            z = self.design.family.quantile([pod])
            (x,), (theta,) = borderline_curves(self.likelihood, self.fit, z, confidence)
            batches = self.design.batches(
                theta, self.correlation, self.replicates, np.random.default_rng(self.seed)
            )
            self._roots[pod, confidence] = simulated_roots(batches, theta, x, z[0])
        return self._roots[pod, confidence]

    def unfitted(self, pod: float, confidence: float) -> int:
        return int(np.isnan(self._simulate(pod, confidence)).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        known = (level for level, at in self._roots if at == confidence)
        anchors = sorted({*pod.tolist()} if len(pod) <= len(_ANCHORS) else {*_ANCHORS, *known})
        roots = [
            min(float(critical_value(self._simulate(level, confidence), confidence)), 1e3)
            for level in anchors
        ]
        z = self.design.family.quantile(pod)
        return size_limit(
            self.likelihood, self.fit, z, None, np.interp(z, self.design.family.quantile(anchors), roots)
        )
