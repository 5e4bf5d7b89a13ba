"""The calibrated bound of a signal-response curve: exact where that is possible, and else by bootstrap-t."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats import bounds
from podlib.stats.arrays import (
    Flags,
    Floats,
    dot_by_row,
    group_starts,
    products_by_row,
    quadratic_form_by_row,
)
from podlib.stats.bisection import bisect
from podlib.stats.bounds import LocationScale
from podlib.stats.calibration import critical_value
from podlib.stats.design import Design, MixedBatch, signal_correlations
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.signal import FEWEST_MEASURED
from podlib.stats.tolerance import noncentral_t_exceeds

_BISECTIONS = 44  # they narrow the interval from 0 to 1 to less than 1e-13
_TINY = 1e-300  # in place of a divisor of 0


def enough_measured(design: Design, studies: Likelihood) -> Flags:
    """For each simulated study, whether as many flaws have a measured signal as a real fit requires."""
    is_measured = studies.side == MEASURED
    if design.has_repeats:
        is_measured = np.logical_or.reduceat(is_measured, group_starts(design.repeats), axis=1)
    return np.asarray(np.count_nonzero(is_measured, axis=1) >= FEWEST_MEASURED)


def exact_bound(x: Floats, theta: Floats, z: Floats, y: Floats, confidence: float) -> Floats:
    """The exact upper bound on the size whose POD is Φ(z), for uncensored signals of flaws read once.

    At a size a, let e² = 1/n + (a − x̄)²/Σ(x − x̄)². If the true POD there is Φ(z), then
    (line(a) − y)/(s·e) is non-central t, with n − 2 degrees of freedom and non-centrality z/e. The bound
    is the size at which that statistic reaches its `confidence` quantile. It inverts the one-sided
    tolerance limit of a regression.
    """
    n = len(x)
    mean_x = x.mean()
    squares_of_x = np.sum((x - mean_x) ** 2)
    b0, b1, h = np.moveaxis(theta, -1, 0)
    # θ is divided by the maximum-likelihood scatter. This turns that into s, whose divisor is n − 2.
    to_least_squares = math.sqrt((n - 2) / n)
    estimate = (z + h * y - b0) / b1

    def size_at(u: Floats) -> Floats:
        """Maps 0 ≤ u < 1 onto all the sizes above the estimate, so that the search needs no upper end."""
        return np.asarray(estimate + u / np.maximum(1 - u, _TINY) / b1)

    def shows_pod(u: Floats) -> Flags:
        """Whether the lower confidence bound on POD at this size is at least Φ(z)."""
        size = size_at(u)
        e = np.sqrt(1 / n + (size - mean_x) ** 2 / squares_of_x)
        t = to_least_squares * (b0 + b1 * size - h * y) / e
        return noncentral_t_exceeds(t, n - 2, z / e, confidence)

    at_infinity = np.ones(estimate.shape)
    at_estimate = np.zeros(estimate.shape)
    u = bisect(shows_pod, inside=at_infinity, outside=at_estimate, steps=_BISECTIONS).inside

    # For ever larger sizes the statistic tends to the t of the slope, which must itself be significant.
    t_of_slope = to_least_squares * b1 * math.sqrt(squares_of_x)
    exists = (t_of_slope > special.stdtrit(n - 2, confidence)) & (u < 1)
    return np.where(exists, size_at(u), np.inf)


class _SimulatedFits(NamedTuple):
    """A row for each simulated study. θ is NaN where the study could not be fitted."""

    theta: Floats
    covariance: Floats


@dataclass(frozen=True)
class SignalCalibration:
    """Efron's bootstrap-t, with studies that are simulated from the fitted curve θ.

    One simulation serves every POD, threshold and confidence.
    """

    design: Design
    theta: Floats
    covariance: Floats
    correlation: float  # of two readings of one flaw
    censored: bool  # whether any reading of the real study is
    replicates: int
    random: Generator

    def is_exact(self, size_error: float = 0.0) -> bool:
        """Whether `exact_bound` applies, so that nothing is simulated."""
        return not self.censored and not self.design.has_repeats and size_error == 0

    def unfitted(self, pod: float, confidence: float) -> int:
        """The number of simulated studies that could not be fitted. It is the same for every bound."""
        return int(np.isnan(self._fits.theta[:, 0]).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The calibrated upper bound on the size at each POD and its threshold y."""
        assert y is not None
        z = special.ndtri(pod)
        if self.is_exact(size_error):
            return exact_bound(self.design.sizes, self.theta, z, y, confidence)

        covariance = allowing_for_correlation(self.design, self.covariance, np.array(self.correlation))
        curve = LocationScale.of(self.theta, covariance, y).with_size_error(size_error)
        fits = self._fits
        with np.errstate(all="ignore"):
            if size_error:
                return _bound_by_size(curve, fits, z, y, confidence, size_error)
            return _bound_by_margin(curve, fits, z, y, confidence)

    @cached_property
    def _fits(self) -> _SimulatedFits:
        """Simulates the studies, and fits them."""
        batches = self.design.batches(self.theta, self.correlation, self.replicates, self.random)
        fits = [_fit(self.design, studies, np.tile(self.theta, (studies.count, 1))) for studies in batches]
        return _SimulatedFits(
            theta=np.concatenate([fit.theta for fit in fits]),
            covariance=np.concatenate([fit.covariance for fit in fits]),
        )


def simulated_margins(
    design: Design, batches: Iterator[MixedBatch], thetas: Floats, z: Floats, y: float
) -> Floats:
    """For each study simulated from one of the curves `thetas`, the statistic of `_bound_by_margin`.

    Each curve has its own z. The statistic is NaN where a fit fails.
    """
    b0, b1, h = thetas.T
    true_size = (z + h * y - b0) / b1
    v = np.column_stack([np.ones(len(z)), true_size, np.full(len(z), -y)])
    statistics = []
    for studies, curve in batches:
        fits = _fit(design, studies, start=thetas[curve])
        margins = dot_by_row(fits.theta, v[curve]) - z[curve]
        statistics.append(margins / np.sqrt(quadratic_form_by_row(v[curve], fits.covariance)))
    return np.concatenate(statistics)


def allowing_for_correlation(design: Design, covariance: Floats, correlation: Floats) -> Floats:
    """Rescales the covariance of a pooled fit, which takes the k readings of a flaw for copies.

    At a correlation ρ, the variance of a mean is (1 + (k − 1)ρ)/k times that for copies, and that of a
    variance is (1 + (k − 1)ρ²)/k times. The second factor goes to the part of the covariance that h
    explains, and the first to the rest. The bootstrap's statistic then hardly depends on ρ.
    """
    k = readings_per_flaw(design.flaw)
    rho = correlation[..., None, None]
    with np.errstate(all="ignore"):
        # The column of h times the row of h, over the variance of h.
        of_scatter = covariance[..., :, 2:] * covariance[..., 2:, :] / covariance[..., 2:, 2:]
    of_line = covariance - of_scatter
    return np.asarray(((1 + (k - 1) * rho) * of_line + (1 + (k - 1) * rho**2) * of_scatter) / k)


def _fit(design: Design, studies: Likelihood, start: Floats) -> _SimulatedFits:
    """Fits simulated studies as the real one was fitted."""
    fit = studies.fit(start, quickly=True)
    is_fitted = fit.converged & enough_measured(design, studies)
    covariance = fit.covariance
    if design.has_repeats and studies.y is not None:
        # Each study estimates its own correlation, as the real one had to.
        standardized = studies.y * fit.theta[:, 2:]
        correlation = signal_correlations(design.repeats, studies.side, standardized)
        covariance = allowing_for_correlation(design, covariance, correlation)
    return _SimulatedFits(np.where(is_fitted[:, None], fit.theta, np.nan), covariance)


def _bound_by_margin(
    curve: LocationScale, fits: _SimulatedFits, z: Floats, y: Floats, confidence: float
) -> Floats:
    """Fieller's bound, with its normal quantile replaced by the simulated one of the studentized margin.

    The margin is b₀ + b₁a − h·y − z, at the size a where the real study's curve has the POD Φ(z). That
    curve is the truth of the simulation, so the true margin is 0.
    """
    # The margin is v·θ − z. These have a row v for each POD.
    v = np.column_stack([np.ones(len(z)), curve.estimate(z), -y])
    # These have a row for each simulated study, and a column for each POD. The variance is vᵀ·C·v.
    margins = fits.theta @ v.T - z
    variances = fits.covariance.reshape(len(fits.theta), -1) @ products_by_row(v, v).T
    critical = critical_value(margins / np.sqrt(variances), confidence)
    return bounds.fieller(curve, z, gamma=critical**2)


def _bound_by_size(
    curve: LocationScale, fits: _SimulatedFits, z: Floats, y: Floats, confidence: float, size_error: float
) -> Floats:
    """The Wald bound, with its normal quantile replaced by the simulated one of the studentized size.

    It is for sizes with an error, where the margin is not linear in θ.
    """
    estimate = curve.estimate(z)
    simulated = LocationScale.of(fits.theta[:, None], fits.covariance[:, None], y).with_size_error(size_error)
    pivots = (estimate - simulated.estimate(z)) / np.sqrt(simulated.variance(z))
    # A simulated curve that does not rise has no such size, and counts as unfitted.
    rises = fits.theta[:, 1] > 0
    critical = critical_value(np.where(rises[:, None], pivots, np.nan), confidence)
    return np.asarray(estimate + critical * np.sqrt(curve.variance(z)))
