"""Profile-likelihood bounds of a concave likelihood, many at once."""

from dataclasses import dataclass

import numpy as np

from podlib.stats.arrays import Floats, Indices
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima, maximize

_MOST_STEPS = 80
_TOLERANCE = 1e-4  # of the likelihood root. One more Newton step then squares the error.


@dataclass(frozen=True)
class Planes:
    """For each row, the parameters with (normal + t·tilt)·θ = level + t·rise. A normal starts with 1."""

    normal: Floats
    level: Floats
    tilt: Floats
    rise: float = 0.0


def constrained_fit(
    likelihood: Likelihood,
    sets: Indices,
    normal: Floats,
    level: Floats,
    start: Floats,
    *,
    quickly: bool = False,
) -> tuple[Maxima, Floats]:
    """The best fits of the data sets `sets` with normal·θ = level, and their θ with the intercept."""
    free = normal.shape[1] - 1
    basis = np.concatenate(
        [-normal[:, None, 1:], np.broadcast_to(np.eye(free), (len(normal), free, free))], axis=1
    )

    def whole(rest: Floats, rows: Indices) -> Floats:
        return np.column_stack([level[rows] - np.sum(normal[rows, 1:] * rest, axis=1), rest])

    def evaluate(rest: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        value, score, information = likelihood.evaluate(whole(rest, rows), sets[rows])
        along = basis[rows]
        return value, (score[:, None, :] @ along)[:, 0], along.transpose(0, 2, 1) @ information @ along

    found = maximize(evaluate, start[:, 1:], quickly=quickly)
    return found, whole(found.theta, np.arange(len(normal)))


def profile_limit(likelihood: Likelihood, fit: Maxima, planes: Planes, drop: float | Floats) -> Floats:
    """The largest t of each plane at which the log-likelihood is within `drop` of its maximum.

    `fit` holds one data set, or one for each plane. It is NaN where no limit was found.
    """
    count = len(planes.level)
    sets = np.arange(count) if len(fit.theta) > 1 else np.zeros(count, dtype=np.intp)
    theta, covariance, top = fit.theta[sets], fit.covariance[sets], fit.value[sets]
    goals = np.broadcast_to(np.sqrt(2 * drop), count)
    with np.errstate(all="ignore"):
        speed = planes.rise - np.sum(planes.tilt * theta, axis=1)
        estimate = (np.sum(planes.normal * theta, axis=1) - planes.level) / speed
        normal = planes.normal + estimate[:, None] * planes.tilt
        t = estimate + goals * np.sqrt(np.einsum("bi,bij,bj->b", normal, covariance, normal)) / np.abs(speed)
        inside, outside, limit = (
            estimate.copy(),
            np.full(count, np.inf),
            np.where(goals < 1e-3, estimate, np.nan),
        )
        rows = np.flatnonzero(np.isfinite(t) & np.isnan(limit))
        for _ in range(_MOST_STEPS):
            if not rows.size:
                break
            goal = goals[rows]
            normal = planes.normal[rows] + t[rows, None] * planes.tilt[rows]
            level = planes.level[rows] + t[rows] * planes.rise
            start = _nearest_on_plane(theta[rows], covariance[rows], normal, level, likelihood.has_scale)
            found, best = constrained_fit(likelihood, sets[rows], normal, level, start)
            root = np.where(found.converged, np.sqrt(2 * np.maximum(top[rows] - found.value, 0)), np.nan)
            theta[rows[found.converged]] = best[found.converged]

            # A fit that fails is retried nearer, but proves nothing about where the limit is.
            inside[rows] = np.where(root < goal, t[rows], inside[rows])
            outside[rows] = np.where(root >= goal, t[rows], outside[rows])
            # By the envelope theorem, the profile changes only through the intercept.
            pull = likelihood.evaluate(best, sets[rows])[1][:, 0]
            slope = -pull * (planes.rise - np.sum(planes.tilt[rows] * best, axis=1)) / root
            newton = t[rows] + (goal - root) / slope
            far = estimate[rows] + 8 * (t[rows] - estimate[rows])
            bisected = np.where(np.isfinite(outside[rows]), (inside[rows] + outside[rows]) / 2, far)
            usable = (newton > inside[rows]) & (newton < np.minimum(outside[rows], far))
            done = (np.abs(root - goal) < _TOLERANCE * goal) & np.isfinite(newton)
            limit[rows[done]] = newton[done]
            t[rows] = np.where(
                found.converged, np.where(usable, newton, bisected), (inside[rows] + t[rows]) / 2
            )
            rows = rows[~done]
    return limit


def _nearest_on_plane(
    theta: Floats, covariance: Floats, normal: Floats, level: Floats, has_scale: bool
) -> Floats:
    direction = (covariance @ normal[:, :, None])[:, :, 0]
    excess = (np.sum(normal * theta, axis=1) - level) / np.sum(normal * direction, axis=1)
    nearest = theta - excess[:, None] * direction
    if has_scale:
        nearest = np.where(nearest[:, -1:] > theta[:, -1:] / 10, nearest, theta / 10)
    return np.asarray(nearest)


def size_limit(likelihood: Likelihood, fit: Maxima, z: Floats, y: Floats | None, root: Floats) -> Floats:
    """The profile-likelihood bound at a root of twice the drop. `fit` has one data set, or one for each z."""
    gain = np.broadcast_to(fit.value - likelihood.flat_value, z.shape)
    reachable = gain > root**2 / 2
    normal = np.column_stack([np.ones(len(z)), np.zeros(len(z)), *([] if y is None else [-y])])
    planes = Planes(normal, z, np.broadcast_to(np.eye(normal.shape[1])[1], normal.shape))
    return np.where(
        reachable, profile_limit(likelihood, fit, planes, np.where(reachable, root**2 / 2, np.nan)), np.inf
    )
