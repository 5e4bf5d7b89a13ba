"""The quick search for a profile-likelihood bound on a size, by one ellipsoid after another.

The bound is the largest size among the θ whose log-likelihood is at least a given value. Near any point,
the log-likelihood is almost a quadratic, for which those θ form an ellipsoid. Fieller's theorem gives the
largest size in it, and the θ that has this size is the next point. This is sequential quadratic
approximation, like the method of Venzon and Moolgavkar (1988).

It takes two or three evaluations of the likelihood, but it may not settle where that is far from quadratic.
"""

from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Floats, Indices, dot_by_row, matrix_times_row, quadratic_form_by_row
from podlib.stats.bounds import LocationScale, fieller
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Evaluation, Maxima, invert

_MOST_STEPS = 8
# In standard errors. The quadratic errs by the cube of a step, so the bound is then right to 1e-9 of one.
_LAST_STEP = 1e-3


class _Edge(NamedTuple):
    """The largest size in each of some ellipsoids, and the θ that has it. Not finite if there is none."""

    size: Floats
    theta: Floats


def size_limit(
    likelihood: Likelihood, sets: Indices, fit: Maxima, z: Floats, y: Floats | None, lowest_value: Floats
) -> Floats:
    """The largest size whose POD is G(z) at the threshold y, among the θ that reach `lowest_value`.

    `sets` names the data set of each row, and `fit` has its maximum. NaN where the search does not settle.
    """
    limits = np.full(len(z), np.nan)
    rows = np.arange(len(z))
    # A point may leave the domain of θ. It then gives NaN, and its row is given up.
    with np.errstate(all="ignore"):
        at_maximum = Evaluation(fit.value, np.zeros(fit.theta.shape), fit.information)
        edge = _edge_of_ellipsoid(fit.theta, at_maximum, z, y, lowest_value)
        goes_on = np.isfinite(edge.size)

        for _ in range(_MOST_STEPS):
            rows = rows[goes_on]
            if rows.size == 0:
                break
            theta = edge.theta[goes_on]
            at_theta = likelihood.evaluate(theta, sets[rows])
            thresholds = None if y is None else y[rows]
            edge = _edge_of_ellipsoid(theta, at_theta, z[rows], thresholds, lowest_value[rows])

            squared_step = quadratic_form_by_row(edge.theta - theta, at_theta.information)
            is_settled = squared_step < _LAST_STEP**2
            limits[rows[is_settled]] = edge.size[is_settled]
            goes_on = np.isfinite(edge.size) & ~is_settled
    return limits


def _edge_of_ellipsoid(
    theta: Floats, at_theta: Evaluation, z: Floats, y: Floats | None, lowest_value: Floats
) -> _Edge:
    """The largest size at which the quadratic about θ still reaches `lowest_value`.

    The quadratic has its peak one Newton step from θ. With the information I, it reaches the value
    wherever the distance d from the peak has dᵀ·I·d ≤ γ, and γ is twice the peak's height above the value.
    """
    covariance = invert(at_theta.information)
    step = matrix_times_row(covariance, at_theta.score)
    peak = theta + step
    gamma = 2 * (at_theta.value - lowest_value) + dot_by_row(step, at_theta.score)
    size = fieller(LocationScale.of(peak, covariance, y), z, gamma)
    # Fieller's bound is an upper one only for a curve that rises.
    size[(peak[:, 1] <= 0) | (gamma <= 0)] = np.nan

    # The plane v·θ = z of that size touches the ellipsoid in its point that is nearest to the peak.
    columns = [np.ones(len(z)), size]
    if y is not None:
        columns.append(-y)
    v = np.column_stack(columns)
    direction = matrix_times_row(covariance, v)
    distance = (dot_by_row(v, peak) - z) / dot_by_row(v, direction)
    return _Edge(size, peak - distance[:, None] * direction)
