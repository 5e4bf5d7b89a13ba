"""The Newton-Raphson method (MIL-HDBK-1823, G.3.2.6), on many concave functions at once.

A step is I⁻¹·U, where U is the score and I the information. The Newton decrement Uᵀ·I⁻¹·U tells how far
the maximum still is: it is twice the gain that the step promises, and its root is the length of the step
in standard errors.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices, dot_by_row

_MOST_EVALUATIONS = 200
_SMALLEST_STEP_FRACTION = 1e-15
# Newton decrements at which a search ends.
_CONVERGED = 1e-16
_NEARLY_CONVERGED = 1e-6
# As shares of the value: a gain that is lost in rounding, and one too small for values to judge reliably.
_LOST_IN_ROUNDING = 1e-12
_NEAR_ROUNDING = 1e-9


class Evaluation(NamedTuple):
    """Some functions, each at a point of its own. Every member has a row for each function."""

    value: Floats
    score: Floats  # the gradient
    information: Floats  # the negative Hessian


# Takes a row of θ for each function, and the numbers of those functions.
Evaluate = Callable[[Floats, Indices], Evaluation]


@dataclass(frozen=True)
class Maxima:
    """One row for each function. Where `converged` is false, the rest of the row means nothing."""

    theta: Floats
    value: Floats
    information: Floats
    converged: Flags

    @property
    def covariance(self) -> Floats:
        """The inverse of each information matrix, which is the asymptotic covariance of θ."""
        with np.errstate(all="ignore"):
            return invert(self.information)

    def of_rows(self, rows: Indices) -> "Maxima":
        """The maxima of some of the functions."""
        return Maxima(self.theta[rows], self.value[rows], self.information[rows], self.converged[rows])


def maximize(evaluate: Evaluate, start: Floats, *, quickly: bool = False) -> Maxima:
    """Finds the maximum of each function from its row of `start`. A step that does not gain is halved.

    `quickly` stops sooner and takes the last step without evaluating it. The information is then right
    to about three digits.
    """
    tolerance = _NEARLY_CONVERGED if quickly else _CONVERGED
    count = len(start)
    # A trial may overflow or leave the domain. It then has NaN or infinity, and is not taken.
    with np.errstate(all="ignore"):
        current = _Points.at(evaluate, np.array(start, dtype=float), np.arange(count))
        step_fraction = np.ones(count)
        for _ in range(_MOST_EVALUATIONS):
            rows = np.flatnonzero((current.decrement > tolerance) & (step_fraction > _SMALLEST_STEP_FRACTION))
            if rows.size == 0:
                break
            step_fraction[rows] = _try_steps(evaluate, current, rows, step_fraction[rows])

        # A search that rounding has stopped is as close to the maximum as it can come.
        accepted_decrement = np.maximum(_NEAR_ROUNDING * (1 + np.abs(current.value)), tolerance)
        converged = (current.decrement < accepted_decrement) & np.isfinite(current.value)
        if quickly:
            current.theta[converged] += current.step[converged]
            current.value[converged] += current.decrement[converged] / 2
    return Maxima(current.theta, current.value, current.information, converged)


@dataclass(frozen=True)
class _Points:
    """Where each search stands, with the Newton step from there. The arrays are changed in place."""

    theta: Floats
    value: Floats
    information: Floats
    step: Floats
    decrement: Floats

    @classmethod
    def at(cls, evaluate: Evaluate, theta: Floats, rows: Indices) -> "_Points":
        """Evaluates the functions `rows`, each at its row of θ."""
        value, score, information = evaluate(theta, rows)
        step = solve(information, score)
        return cls(theta, value, information, step, decrement=dot_by_row(step, score))

    def move_to(self, trial: "_Points", rows: Indices, is_taken: Flags) -> None:
        """Takes over some points of a trial, which has a point for each of `rows`."""
        taken: Indices | slice = np.flatnonzero(is_taken)
        moved: Indices | slice = rows[taken]
        if is_taken.sum() == len(self.theta):
            # The first steps usually move every point, and a slice is far quicker than a list of all rows.
            taken = moved = slice(None)
        self.theta[moved] = trial.theta[taken]
        self.value[moved] = trial.value[taken]
        self.information[moved] = trial.information[taken]
        self.step[moved] = trial.step[taken]
        self.decrement[moved] = trial.decrement[taken]


def _try_steps(evaluate: Evaluate, current: _Points, rows: Indices, fraction: Floats) -> Floats:
    """Tries a fraction of the Newton step of each of `rows`, and takes those that are better.

    Returns the fraction to try next: 1 after a success, half as much after a failure, and 0 to give up.
    """
    value = current.value[rows]
    decrement = current.decrement[rows]
    trial = _Points.at(evaluate, current.theta[rows] + fraction[:, None] * current.step[rows], rows)

    magnitude = 1 + np.abs(value)
    is_higher = trial.value > value
    # Near the maximum, values no longer tell steps apart, but a smaller decrement still does.
    is_closer = (decrement < _NEAR_ROUNDING * magnitude) & (trial.decrement < decrement)
    is_better = (is_higher | is_closer) & np.isfinite(trial.decrement + trial.value)
    current.move_to(trial, rows, is_better)

    has_nothing_to_gain = decrement < _LOST_IN_ROUNDING * magnitude
    after_failure = np.where(has_nothing_to_gain, 0, fraction / 2)
    return np.where(is_better, 1, after_failure)


def invert(matrices: Floats) -> Floats:
    """The inverse of each of many small symmetric matrices. NaN where one is not positive definite."""
    identity = np.eye(matrices.shape[1])
    # A row of the identity holds one entry of all the right-hand sides, so they are solved together.
    rows = _eliminate(matrices, right=[row[:, None] for row in identity])
    return np.moveaxis(np.array(rows), -1, 0)


def solve(matrices: Floats, vectors: Floats) -> Floats:
    """Solves many small symmetric systems A·x = b, with a row for each system.

    A matrix that is not positive definite gives NaN in its own row. LAPACK would raise an error for the
    whole batch.
    """
    entries = _eliminate(matrices, right=list(vectors.T))
    # The shape is stated, because a fit with no free parameter has no entries to tell it.
    return np.reshape(entries, vectors.T.shape).T


def _eliminate(matrices: Floats, right: list[Floats]) -> list[Floats]:
    """Gaussian elimination, from the entries of b to those of x. Their last axis runs over the systems."""
    size = len(right)
    # Each entry is an array over the systems. By symmetry, only the upper triangle is needed.
    upper: dict[tuple[int, int], Floats] = {}
    for row in range(size):
        for column in range(row, size):
            upper[row, column] = matrices[:, row, column]

    for pivot in range(size):
        # A matrix is positive definite exactly if all its pivots are positive.
        upper[pivot, pivot] = np.where(upper[pivot, pivot] > 0, upper[pivot, pivot], np.nan)
        for row in range(pivot + 1, size):
            factor = upper[pivot, row] / upper[pivot, pivot]
            # Not `-=`, which would write into the caller's arrays.
            for column in range(row, size):
                upper[row, column] = upper[row, column] - factor * upper[pivot, column]
            right[row] = right[row] - factor * right[pivot]

    # Back substitution turns each entry of b into that of x, from the last to the first.
    for row in reversed(range(size)):
        for column in range(row + 1, size):
            right[row] = right[row] - upper[row, column] * right[column]
        right[row] = right[row] / upper[row, row]
    return right
