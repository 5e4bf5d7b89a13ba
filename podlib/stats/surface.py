"""One log-likelihood that need not be concave, with limits on its parameters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used

from podlib.stats.arrays import Floats

# A function of the parameters, with its gradient.
Smooth = Callable[[Floats], tuple[float, Floats]]
Limits = Sequence[tuple[float, float]]

_DIFFERENCE = 1e-5
_ON_EDGE = 1e-5  # of the log-likelihood


@dataclass(frozen=True)
class Surface:
    log_likelihood: Smooth
    limits: Limits
    theta: Floats  # at the highest point found
    value: float
    local_maxima: tuple[tuple[float, Floats], ...]  # every local maximum found, with its height

    def covariance(self) -> Floats | None:
        """A parameter at its limit is held there, with no variance. None where this is no proper maximum."""
        free = [i for i, (low, high) in enumerate(self.limits) if low + 2e-5 < self.theta[i] < high - 2e-5]
        steps = np.diag(_DIFFERENCE * np.maximum(1, np.abs(self.theta)))
        with np.errstate(all="ignore"):
            slopes = [
                (
                    self.log_likelihood(self.theta - steps[i])[1]
                    - self.log_likelihood(self.theta + steps[i])[1]
                )[free]
                / (2 * steps[i, i])
                for i in free
            ]
        information = (np.array(slopes) + np.array(slopes).T) / 2
        if (
            free[:2] != [0, 1]
            or not np.isfinite(information).all()
            or np.linalg.eigvalsh(information)[0] <= 1e-9
        ):
            return None
        covariance = np.zeros((len(self.theta), len(self.theta)))
        covariance[np.ix_(free, free)] = np.linalg.inv(information)
        return covariance

    def farthest(self, quantity: Smooth, drop: float, starts: Sequence[Floats] = ()) -> tuple[float, Floats]:
        """The most that a quantity reaches within `drop` of the maximum, and where. NaN if not found."""
        level = self.value - drop
        # Parameters in units of their own size, because SLSQP takes no account of scale.
        unit = np.maximum(np.abs(self.theta), 1) / 10
        likelihood = _remembering(lambda u: self.log_likelihood(u * unit))
        within = {
            "type": "ineq",
            "fun": lambda u: likelihood(u)[0] - level,
            "jac": lambda u: likelihood(u)[1] * unit,
        }

        def loss(u: Floats) -> tuple[float, Floats]:
            value, gradient = quantity(u * unit)
            return -value, -gradient * unit

        best = (np.nan, self.theta)
        with np.errstate(all="ignore"):
            for start in (*(theta for height, theta in self.local_maxima if height >= level), *starts):
                found = scipy.optimize.minimize(
                    loss,
                    start / unit,
                    jac=True,
                    method="SLSQP",
                    bounds=np.array(self.limits) / unit[:, None],
                    constraints=within,
                    options={"ftol": 1e-9, "maxiter": 200},
                )
                # Status 8 is a line search that rounding stopped, at the answer.
                settled = found.status == 0 or (
                    found.status == 8 and likelihood(found.x)[0] < level + _ON_EDGE
                )
                if settled and likelihood(found.x)[0] > level - _ON_EDGE and not -found.fun <= best[0]:
                    best = (-float(found.fun), found.x * unit)
        return best


def maximize_from(log_likelihood: Smooth, starts: Sequence[Floats], limits: Limits) -> Surface | None:
    def loss(theta: Floats) -> tuple[float, Floats]:
        value, gradient = log_likelihood(theta)
        # L-BFGS-B backs away from a large value, but stops at an infinite one.
        return (-value, -gradient) if np.isfinite(value + gradient.sum()) else (1e30, np.zeros(len(theta)))

    local_maxima: dict[float, tuple[float, Floats]] = {}
    with np.errstate(all="ignore"):
        for start in starts:
            options = {"ftol": 1e-15, "gtol": 1e-9, "maxiter": 500}
            found = scipy.optimize.minimize(
                loss, start, jac=True, method="L-BFGS-B", bounds=limits, options=options
            )
            if found.status != 1 and found.fun < 1e30:
                local_maxima.setdefault(round(found.fun, 5), (-float(found.fun), found.x))
    if not local_maxima:
        return None
    value, theta = local_maxima[min(local_maxima)]
    return Surface(log_likelihood, limits, theta, value, tuple(local_maxima.values()))


def coordinate(index: int, sign: float) -> Smooth:
    return lambda theta: (sign * theta[index], sign * np.eye(len(theta))[index])


def _remembering(function: Smooth) -> Smooth:
    last: dict[bytes, tuple[float, Floats]] = {}

    def remembered(theta: Floats) -> tuple[float, Floats]:
        if (key := theta.tobytes()) not in last:
            last.clear()
            last[key] = function(theta)
        return last[key]

    return remembered
