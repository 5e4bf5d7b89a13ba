"""Searches one log-likelihood that need not be concave, and whose parameters have limits."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used

from podlib.stats.arrays import Floats

# A function of θ that gives its value and its gradient.
Smooth = Callable[[Floats], tuple[float, Floats]]
# The lowest and the highest value of each parameter. Two equal limits hold a parameter fixed.
Limits = Sequence[tuple[float, float]]

# The relative step of a numerical derivative. A parameter closer to a limit than the margin is at it.
_DIFFERENCE_STEP = 1e-5
_LIMIT_MARGIN = 2e-5
# An information matrix with a smaller eigenvalue belongs to a ridge, not to a maximum.
_SMALLEST_EIGENVALUE = 1e-9
# A log-likelihood this close to the level of a region's edge is on that edge.
_EDGE_TOLERANCE = 1e-5
# Maxima whose log-likelihoods agree to this many decimals are taken for the same one.
_DECIMALS_OF_A_MAXIMUM = 5
# L-BFGS-B backs away from a large loss, but stops at an infinite one.
_HUGE_LOSS = 1e30

_LBFGSB_OPTIONS = {"ftol": 1e-15, "gtol": 1e-9, "maxiter": 500}
_LBFGSB_OUT_OF_ITERATIONS = 1
_SLSQP_OPTIONS = {"ftol": 1e-9, "maxiter": 200}
_SLSQP_CONVERGED = 0
_SLSQP_LINE_SEARCH_STALLED = 8
# SLSQP takes no account of scale, so each parameter is measured in units that make it about this large.
_SCALED_SIZE = 10


class Point(NamedTuple):
    """The value of a function, and the θ at which it has it."""

    value: float
    theta: Floats


@dataclass(frozen=True)
class Surface:
    """A log-likelihood, with the highest point that was found on it."""

    log_likelihood: Smooth
    limits: Limits
    theta: Floats
    value: float
    local_maxima: tuple[Point, ...]  # all that were found, the highest among them

    def covariance(self) -> Floats | None:
        """The inverse of the observed information. None where θ is no proper maximum.

        A parameter at its limit is held there, and has no variance.
        """
        free = self._free_parameters()
        # Without a free intercept and a free slope there is no curve.
        if 0 not in free or 1 not in free:
            return None
        information = self._observed_information(free)
        if not np.isfinite(information).all():
            return None
        if np.linalg.eigvalsh(information).min() <= _SMALLEST_EIGENVALUE:
            return None
        covariance = np.zeros((len(self.theta), len(self.theta)))
        covariance[np.ix_(free, free)] = np.linalg.inv(information)
        return covariance

    def largest_within(self, drop: float, quantity: Smooth, starts: Sequence[Floats] = ()) -> Point:
        """The largest value of a quantity where the log-likelihood is within `drop` of its maximum.

        This is the quantity's profile-likelihood bound, found by constrained optimization. The region may
        have several parts, so a search starts from each local maximum in it, and from each of `starts`.
        The value is NaN if no search succeeds.
        """
        level = self.value - drop
        maxima_inside = [maximum.theta for maximum in self.local_maxima if maximum.value >= level]
        best = Point(np.nan, self.theta)
        with np.errstate(all="ignore"):
            for start in (*maxima_inside, *starts):
                found = self._search_above(level, quantity, start)
                # Not `>`, which would be false while the best is still NaN.
                if found is not None and not found.value <= best.value:
                    best = found
        return best

    def lowest_within(self, drop: float, parameter: int) -> Point:
        """The lowest value of one parameter within `drop` of the maximum. NaN if it is not found."""

        def negative(theta: Floats) -> tuple[float, Floats]:
            """The parameter with its sign reversed, and the gradient of that."""
            gradient = np.zeros(len(theta))
            gradient[parameter] = -1
            return -theta[parameter], gradient

        largest = self.largest_within(drop, negative)
        return Point(-largest.value, largest.theta)

    def _free_parameters(self) -> list[int]:
        """The places in θ of the parameters that are not at a limit."""
        free = []
        for at, (low, high) in enumerate(self.limits):
            if low + _LIMIT_MARGIN < self.theta[at] < high - _LIMIT_MARGIN:
                free.append(at)
        return free

    def _observed_information(self, free: list[int]) -> Floats:
        """The negative Hessian in the free parameters, by central differences of the gradient."""
        rows = []
        for at in free:
            step = np.zeros(len(self.theta))
            step[at] = _DIFFERENCE_STEP * max(1, abs(self.theta[at]))
            with np.errstate(all="ignore"):
                _, gradient_below = self.log_likelihood(self.theta - step)
                _, gradient_above = self.log_likelihood(self.theta + step)
                rows.append((gradient_below - gradient_above)[free] / (2 * step[at]))
        # Differences are not exactly symmetric.
        information = np.array(rows)
        return np.asarray((information + information.T) / 2)

    def _search_above(self, level: float, quantity: Smooth, start: Floats) -> Point | None:
        """Maximizes a quantity by SLSQP, where the log-likelihood is at least `level`. None on failure."""
        unit = np.maximum(np.abs(self.theta), 1) / _SCALED_SIZE
        # SLSQP asks for the value and the gradient of a constraint in separate calls.
        log_likelihood = _remembering_the_last(self.log_likelihood)

        def loss(scaled: Floats) -> tuple[float, Floats]:
            """The negative quantity and its gradient, since the optimizer minimizes."""
            value, gradient = quantity(scaled * unit)
            return -value, -gradient * unit

        def height(scaled: Floats) -> float:
            """How far the log-likelihood lies above the level. The search keeps it at 0 or more."""
            value, _ = log_likelihood(scaled * unit)
            return value - level

        def gradient_of_height(scaled: Floats) -> Floats:
            """The gradient of that height by the scaled parameters."""
            _, gradient = log_likelihood(scaled * unit)
            return np.asarray(gradient * unit)

        found = scipy.optimize.minimize(
            loss,
            start / unit,
            jac=True,
            method="SLSQP",
            bounds=np.array(self.limits) / unit[:, None],
            constraints={"type": "ineq", "fun": height, "jac": gradient_of_height},
            options=_SLSQP_OPTIONS,
        )
        final_height = height(found.x)
        is_in_region = final_height > -_EDGE_TOLERANCE
        # On the edge, a stalled line search means that rounding stopped it at the answer.
        stalled_on_edge = found.status == _SLSQP_LINE_SEARCH_STALLED and final_height < _EDGE_TOLERANCE
        if is_in_region and (found.status == _SLSQP_CONVERGED or stalled_on_edge):
            return Point(-float(found.fun), found.x * unit)
        return None


def maximize_from(log_likelihood: Smooth, starts: Sequence[Floats], limits: Limits) -> Surface | None:
    """Maximizes a log-likelihood by L-BFGS-B from each start. None if no search converges."""

    def loss(theta: Floats) -> tuple[float, Floats]:
        """The negative log-likelihood and its gradient, since the optimizer minimizes."""
        value, gradient = log_likelihood(theta)
        if np.isfinite(value + gradient.sum()):
            return -value, -gradient
        return _HUGE_LOSS, np.zeros(len(theta))

    by_rounded_loss: dict[float, Point] = {}
    with np.errstate(all="ignore"):
        for start in starts:
            found = scipy.optimize.minimize(
                loss, start, jac=True, method="L-BFGS-B", bounds=limits, options=_LBFGSB_OPTIONS
            )
            # Tolerances this tight often end in a stalled line search at the maximum, which is accepted.
            if found.status != _LBFGSB_OUT_OF_ITERATIONS and found.fun < _HUGE_LOSS:
                maximum = Point(-float(found.fun), found.x)
                by_rounded_loss.setdefault(round(found.fun, _DECIMALS_OF_A_MAXIMUM), maximum)
    if not by_rounded_loss:
        return None
    local_maxima = tuple(by_rounded_loss.values())
    highest = max(local_maxima, key=lambda maximum: maximum.value)
    return Surface(log_likelihood, limits, highest.theta, highest.value, local_maxima)


def _remembering_the_last(function: Smooth) -> Smooth:
    """The same function, which is not evaluated again if it is asked for the same θ twice in a row."""
    last: dict[bytes, tuple[float, Floats]] = {}

    def remembered(theta: Floats) -> tuple[float, Floats]:
        """The function at θ, from memory if θ was the last."""
        key = theta.tobytes()
        if key not in last:
            last.clear()
            last[key] = function(theta)
        return last[key]

    return remembered
