"""Profile-likelihood bounds of a concave likelihood, many at once.

The upper bound on a quantity t is the largest t whose best fit lies no more than a given drop below the
maximum of the log-likelihood (Wilks' likelihood-ratio interval). Each quantity here has a fixed value on
a plane of θ. For instance, the size at a POD of G(z) is t wherever b₀ + b₁t − h·y = z.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats import ellipsoids
from podlib.stats.arrays import Flags, Floats, Indices, dot_by_row, quadratic_form_by_row
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Evaluation, Maxima, maximize

_MOST_STEPS = 80
# The relative error of the likelihood root at which a search ends. A last Newton step then squares it.
_TOLERANCE = 1e-4
# A bound at a smaller root, as at 50% confidence, is the estimate itself.
_SMALLEST_ROOT = 1e-3
# A bound runs off to infinity as its root nears that of a curve without a slope. Within this distance, the
# two searches differ in the sixth digit or sooner, and stored results have the digits of `profile_limit`.
_CLEARANCE = 1.0
# One step may multiply the distance from the estimate by this at most.
_LARGEST_GROWTH = 8
# A start may divide h by this at most, so that h stays positive.
_LARGEST_SHRINKAGE = 10


def two_sided_root(confidence: float) -> float:
    """The likelihood root at the ends of a two-sided interval, as MIL-HDBK-1823A uses it: 1.96 for 95%."""
    return float(special.ndtri((1 + confidence) / 2))


@dataclass(frozen=True)
class Planes:
    """For each row, the planes (normal + t·tilt)·θ = level + t·rise on which a quantity has the value t.

    Every normal begins with 1 and every tilt with 0, so that a plane can be solved for the intercept.
    """

    normal: Floats
    level: Floats
    tilt: Floats
    rise: float = 0.0

    def of_rows(self, rows: Indices) -> "Planes":
        """The planes of some of the rows."""
        return Planes(self.normal[rows], self.level[rows], self.tilt[rows], self.rise)

    def normal_at(self, t: Floats) -> Floats:
        """The normal of each row's plane for the value t."""
        return self.normal + t[:, None] * self.tilt

    def level_at(self, t: Floats) -> Floats:
        """The right-hand side of each row's plane for the value t."""
        return self.level + t * self.rise

    def intercept_rate(self, theta: Floats) -> Floats:
        """How fast the intercept must change with t to stay on the plane, if the rest of θ is held."""
        return np.asarray(self.rise - np.sum(self.tilt * theta, axis=1))

    def quantity(self, theta: Floats) -> Floats:
        """The t of the plane that each row of θ lies on."""
        return np.asarray((np.sum(self.normal * theta, axis=1) - self.level) / self.intercept_rate(theta))


class ConstrainedFit(NamedTuple):
    """The best fit on each of many planes."""

    theta: Floats
    value: Floats
    converged: Flags


def constrained_fit(
    likelihood: Likelihood,
    sets: Indices,
    normal: Floats,
    level: Floats,
    start: Floats,
    *,
    quickly: bool = False,
) -> ConstrainedFit:
    """Maximizes the likelihood of each data set in `sets` on its own plane, normal·θ = level.

    The plane fixes the intercept, so the search is over the other parameters, which are free.
    """
    # The derivative of the intercept by each free parameter.
    rates = -normal[:, 1:]

    def with_intercept(free: Floats, rows: Indices) -> Floats:
        """The whole θ, with the intercept that puts it on its plane."""
        intercept = level[rows] + dot_by_row(rates[rows], free)
        return np.column_stack([intercept, free])

    def evaluate(free: Floats, rows: Indices) -> Evaluation:
        """The log-likelihood on the planes, with its derivatives by the free parameters."""
        whole = likelihood.evaluate(with_intercept(free, rows), sets[rows])
        # By the chain rule, a free parameter acts both by itself and through the intercept.
        rate = rates[rows]
        score = whole.score[:, 1:] + rate * whole.score[:, :1]
        free_rows = whole.information[:, 1:] + rate[:, :, None] * whole.information[:, :1]
        information = free_rows[:, :, 1:] + rate[:, None, :] * free_rows[:, :, :1]
        return Evaluation(whole.value, score, information)

    best = maximize(evaluate, start[:, 1:], quickly=quickly)
    return ConstrainedFit(with_intercept(best.theta, np.arange(len(normal))), best.value, best.converged)


def size_limit(likelihood: Likelihood, fit: Maxima, z: Floats, y: Floats | None, root: Floats) -> Floats:
    """The profile-likelihood upper bound on the size whose POD is G(z), at each threshold y and each root.

    `fit` has one data set, or one for each z. The bound is infinite where a curve without a slope lies
    within the drop, since no size can be ruled out then. The quick search of ellipsoids.py finds
    nearly all the others, and `profile_limit` finds the rest.
    """
    drop = root**2 / 2
    sets = _set_of_each_row(fit, len(z))
    fit_of_each_row = fit.of_rows(sets)
    clear_gain = (np.abs(root) + _CLEARANCE) ** 2 / 2
    gain = likelihood.gain_from_slope(sets, fit_of_each_row.value, enough=clear_gain)
    is_bounded = gain > drop
    is_ordinary = (gain > clear_gain) & (np.abs(root) >= _SMALLEST_ROOT)

    # In both searches, NaN leaves a row out.
    lowest_value = np.where(is_ordinary, fit_of_each_row.value - drop, np.nan)
    limits = ellipsoids.size_limit(likelihood, sets, fit_of_each_row, z, y, lowest_value)
    is_unsettled = is_bounded & np.isnan(limits)
    if is_unsettled.any():
        searched = profile_limit(likelihood, fit, _size_planes(z, y), np.where(is_unsettled, drop, np.nan))
        limits[is_unsettled] = searched[is_unsettled]
    return np.where(is_bounded, limits, np.inf)


def _size_planes(z: Floats, y: Floats | None) -> Planes:
    """The planes b₀ + b₁t − h·y = z, on which the size at a POD of G(z) is t."""
    columns = [np.ones(len(z)), np.zeros(len(z))]
    if y is not None:
        columns.append(-y)
    normal = np.column_stack(columns)
    tilt = np.zeros(normal.shape)
    tilt[:, 1] = 1
    return Planes(normal, z, tilt)


def _set_of_each_row(fit: Maxima, rows: int) -> Indices:
    """The data set of each row, where `fit` has one for all the rows or one for each."""
    if len(fit.theta) > 1:
        return np.arange(rows)
    return np.zeros(rows, dtype=np.intp)


def profile_limit(likelihood: Likelihood, fit: Maxima, planes: Planes, drop: float | Floats) -> Floats:
    """The largest t of each row of planes whose best fit is within `drop` of the maximum. NaN if not found.

    `fit` has one data set, or one for each row. The search solves root(t) = √(2·drop) by Newton's method.
    The root is nearly linear in t, so a few steps are enough from the Wald bound.
    """
    goal = np.broadcast_to(np.sqrt(2 * drop), len(planes.level))
    with np.errstate(all="ignore"):
        profiles = _Profiles(likelihood, fit, planes)
        brackets = _Brackets(profiles.estimate)
        t = profiles.estimate + goal * profiles.standard_error
        limit = np.where(goal < _SMALLEST_ROOT, profiles.estimate, np.nan)
        rows = np.flatnonzero(np.isfinite(t) & np.isnan(limit))

        for _ in range(_MOST_STEPS):
            if rows.size == 0:
                break
            point = profiles.at(t[rows], rows)
            shortfall = goal[rows] - point.root
            newton_t = t[rows] + shortfall / point.slope
            is_done = (np.abs(shortfall) < _TOLERANCE * goal[rows]) & np.isfinite(newton_t)
            limit[rows[is_done]] = newton_t[is_done]

            brackets.narrow(rows, t[rows], shortfall)
            t[rows] = brackets.next_trial(rows, t[rows], newton_t, point.converged)
            rows = rows[~is_done]
    return limit


class _ProfilePoint(NamedTuple):
    """A point on each of some profiles."""

    root: Floats  # NaN where the fit did not converge
    slope: Floats  # of the root, by t
    converged: Flags


class _Profiles:
    """The profile likelihood of each row of planes. Each fit starts from the last one of its row."""

    def __init__(self, likelihood: Likelihood, fit: Maxima, planes: Planes) -> None:
        """Finds each row's estimate of t, and its standard error."""
        self._likelihood = likelihood
        self._planes = planes
        self._sets = _set_of_each_row(fit, len(planes.level))
        self._maximum = fit.value[self._sets]
        self._covariance = fit.covariance[self._sets]
        self._last_theta = fit.theta[self._sets]

        self.estimate = planes.quantity(self._last_theta)
        # By the delta method, since the gradient of t is the normal divided by the intercept's rate.
        variance = quadratic_form_by_row(planes.normal_at(self.estimate), self._covariance)
        self.standard_error = np.sqrt(variance) / np.abs(planes.intercept_rate(self._last_theta))

    def at(self, t: Floats, rows: Indices) -> _ProfilePoint:
        """The likelihood root of each of `rows` at its own t, and the slope of that root."""
        planes = self._planes.of_rows(rows)
        sets = self._sets[rows]
        normal = planes.normal_at(t)
        level = planes.level_at(t)
        best = constrained_fit(self._likelihood, sets, normal, level, self._start(rows, normal, level))
        self._last_theta[rows[best.converged]] = best.theta[best.converged]

        drop = np.maximum(self._maximum[rows] - best.value, 0)
        root = np.where(best.converged, np.sqrt(2 * drop), np.nan)
        # The free parameters are at their best, so by the envelope theorem the profile changes with t
        # only through the intercept.
        intercept_score = self._likelihood.evaluate(best.theta, sets).score[:, 0]
        slope = -intercept_score * planes.intercept_rate(best.theta) / root
        return _ProfilePoint(root, slope, best.converged)

    def _start(self, rows: Indices, normal: Floats, level: Floats) -> Floats:
        """The point of each plane that is nearest to the last fit, as the covariance measures distance."""
        theta = self._last_theta[rows]
        direction = (self._covariance[rows] @ normal[:, :, None])[:, :, 0]
        distance = (np.sum(normal * theta, axis=1) - level) / np.sum(normal * direction, axis=1)
        nearest = np.asarray(theta - distance[:, None] * direction)
        if not self._likelihood.has_scale:
            return nearest
        # The same line with a wider scatter is always a valid start.
        wider = theta / _LARGEST_SHRINKAGE
        keeps_its_h = nearest[:, -1:] > wider[:, -1:]
        return np.where(keeps_its_h, nearest, wider)


class _Brackets:
    """For each row, values of t that are known to lie inside and outside its limit."""

    def __init__(self, estimate: Floats) -> None:
        """At first, only the estimate is known to lie inside."""
        self._estimate = estimate
        self._inside = estimate.copy()
        self._outside = np.full(len(estimate), np.inf)

    def narrow(self, rows: Indices, t: Floats, shortfall: Floats) -> None:
        """Records on which side each t lay. A failed fit has a shortfall of NaN, and proves nothing."""
        self._inside[rows] = np.where(shortfall > 0, t, self._inside[rows])
        self._outside[rows] = np.where(shortfall <= 0, t, self._outside[rows])

    def next_trial(self, rows: Indices, t: Floats, newton_t: Floats, converged: Flags) -> Floats:
        """Newton's t where it stays in the bracket. Otherwise the bracket is halved, or an end is sought."""
        estimate = self._estimate[rows]
        inside = self._inside[rows]
        outside = self._outside[rows]

        farthest = estimate + _LARGEST_GROWTH * (t - estimate)
        is_newton_usable = (newton_t > inside) & (newton_t < np.minimum(outside, farthest))
        fallback = np.where(np.isfinite(outside), (inside + outside) / 2, farthest)
        after_success = np.where(is_newton_usable, newton_t, fallback)
        # A fit that failed is tried again nearer to the estimate.
        after_failure = (inside + t) / 2
        return np.where(converged, after_success, after_failure)
