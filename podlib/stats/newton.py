"""Newton's method on many concave functions at once."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices

# Value, gradient and negative Hessian of the functions numbered by the second argument, a row for each.
Evaluate = Callable[[Floats, Indices], tuple[Floats, Floats, Floats]]

_MOST_EVALUATIONS = 200
_SMALLEST_FRACTION = 1e-15
# Twice the gain that one more step promises. Its root is that step's length in standard errors.
_CONVERGED, _NEARLY_CONVERGED = 1e-16, 1e-6
# A gain this small, as a share of the value, drowns in rounding.
_ROUNDING = 1e-12


@dataclass(frozen=True)
class Maxima:
    """One row for each function. Where `converged` is false the rest of the row means nothing."""

    theta: Floats
    value: Floats
    information: Floats
    converged: Flags

    @property
    def covariance(self) -> Floats:
        size = self.theta.shape[1]
        with np.errstate(all="ignore"):
            columns = [
                solve(self.information, np.broadcast_to(unit, self.theta.shape)) for unit in np.eye(size)
            ]
        return np.stack(columns, axis=-1)


def solve(matrices: Floats, vectors: Floats) -> Floats:
    """Positive definite systems, by elimination. One that is not gives NaN and, unlike LAPACK, no error."""
    size = vectors.shape[1]
    # Each entry is an array over the systems, and only the upper triangle is kept.
    rows = [{**{j: matrices[:, i, j] for j in range(i, size)}, size: vectors[:, i]} for i in range(size)]
    for i, row in enumerate(rows):
        row[i] = np.where(row[i] > 0, row[i], np.nan)
        for below in range(i + 1, size):
            factor = row[below] / row[i]
            rows[below] = {j: entry - factor * row[j] for j, entry in rows[below].items()}
    found = np.empty(vectors.shape)
    for i in reversed(range(size)):
        rest = rows[i][size]
        for j in range(i + 1, size):
            rest = rest - rows[i][j] * found[:, j]
        found[:, i] = rest / rows[i][i]
    return found


def maximize(evaluate: Evaluate, start: Floats, *, quickly: bool = False) -> Maxima:
    """A step that does not gain is halved. Functions that have converged are not evaluated again.

    `quickly` takes the last step on trust, which leaves the information right to about three digits.
    """
    enough = _NEARLY_CONVERGED if quickly else _CONVERGED
    theta = np.array(start, dtype=float)
    count = len(theta)
    with np.errstate(all="ignore"):
        value, gradient, information = evaluate(theta, np.arange(count))
        step = solve(information, gradient)
        promise = np.einsum("bi,bi->b", step, gradient)
        fraction = np.ones(count)
        for _ in range(_MOST_EVALUATIONS):
            rows = np.flatnonzero((promise > enough) & (fraction > _SMALLEST_FRACTION))
            if not rows.size:
                break
            trial = theta[rows] + fraction[rows, None] * step[rows]
            new_value, gradient, new_information = evaluate(trial, rows)
            new_step = solve(new_information, gradient)
            new_promise = np.einsum("bi,bi->b", new_step, gradient)
            rounding = _ROUNDING * (1 + np.abs(value[rows]))
            # Where values no longer tell steps apart, a smaller gradient does.
            close = (promise[rows] < 1e3 * rounding) & (new_promise < promise[rows])
            better = ((new_value > value[rows]) | close) & np.isfinite(new_promise + new_value)
            moved = rows[better]
            theta[moved], value[moved], information[moved] = (
                trial[better],
                new_value[better],
                new_information[better],
            )
            step[moved], promise[moved] = new_step[better], new_promise[better]
            fraction[rows] = np.where(better, 1, np.where(promise[rows] < rounding, 0, fraction[rows] / 2))
        converged = (promise < np.maximum(1e3 * _ROUNDING * (1 + np.abs(value)), enough)) & np.isfinite(value)
        if quickly:
            theta, value = (
                theta + np.where(converged[:, None], step, 0),
                value + np.where(converged, promise / 2, 0),
            )
    return Maxima(theta, value, information, converged)
