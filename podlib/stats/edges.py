"""Traces the edge of the likelihood-ratio region of an intercept and a scale, for many data sets at once.

The log-likelihood is concave in θ = (b₀, h), so the region is convex, and a ray from the maximum crosses
its edge once.
"""

import numpy as np

from podlib.stats.arrays import Floats, Indices, dot_by_row
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima

# Between two rays, an ellipse reaches 1 − cos(π/64) of its radius further out, which is about 0.1%.
_RAYS = 64
_MOST_STEPS = 40
_TOLERANCE = 1e-3  # the relative step at which the search ends; taking that step squares the error
_SMALLEST_DROP = 1e-6  # one that is smaller would be lost in the rounding of the log-likelihood
_SHARE_OF_WAY_TO_ZERO_H = 0.8  # that one step may go


def edge_of_region(
    likelihood: Likelihood, fit: Maxima, sets: Indices, drops: Floats
) -> tuple[Indices, Floats]:
    """Points at which the log-likelihood of each of `sets` lies its drop below the maximum.

    It gives the data set of each point, then its θ. Along a ray the drop is nearly a power of the distance,
    so the search is Newton's method on the logarithms of both.
    """
    rows = np.repeat(sets, _RAYS)
    goal = np.repeat(np.maximum(drops, _SMALLEST_DROP), _RAYS)
    centre = fit.theta[rows]
    direction = _directions(fit.covariance[sets])

    with np.errstate(divide="ignore"):
        to_zero_h = np.where(direction[:, 1] < 0, -centre[:, 1] / direction[:, 1], np.inf)
    # The search starts where the edge would be if the log-likelihood were quadratic.
    distance = np.minimum(np.sqrt(2 * goal), _SHARE_OF_WAY_TO_ZERO_H * to_zero_h)

    for _ in range(_MOST_STEPS):
        point = likelihood.evaluate(centre + distance[:, None] * direction, rows)
        drop = fit.value[rows] - point.value
        power = -distance * dot_by_row(point.score, direction) / drop
        factor = (goal / drop) ** (1 / power)
        farthest = distance + _SHARE_OF_WAY_TO_ZERO_H * (to_zero_h - distance)
        distance = np.minimum(factor * distance, farthest)
        if np.abs(factor - 1).max() < _TOLERANCE:
            break
    return rows, centre + distance[:, None] * direction


def _directions(covariances: Floats) -> Floats:
    """The rays of each data set in turn. They are one standard error long, and evenly spread in that unit."""
    angles = np.linspace(0, 2 * np.pi, _RAYS, endpoint=False)
    circle = np.stack([np.cos(angles), np.sin(angles)])
    ellipses = np.linalg.cholesky(covariances) @ circle
    return np.asarray(ellipses.transpose(0, 2, 1).reshape(-1, 2))
