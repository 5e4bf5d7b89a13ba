"""The POD of a population of inspectors, and the flaw sizes that follow from it, on the working scale."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.bisection import bisect
from podlib.stats.crossed_posterior import Posterior

_MEDIAN = 0.5
_STEP = 0.5  # of the search for a size. The flaws tested have a standard deviation of 1.
_FARTHEST = 12.0  # beyond the flaws tested
_BISECTIONS = 36  # they narrow the range of a probit to 4e-10
_BISECTIONS_FOR_A_FIGURE = 14
_LARGEST_Z = 7.0
_Z_OF_SECANT = (
    1.645  # a bound lies about so many standard errors down, so the probit is made straight to there
)
_LEAST_SD = 1e-9


class Probits(NamedTuple):
    """Φ⁻¹(POD), which is about normal given the variances. The axes are size, and set of variances."""

    mean: Floats
    sd: Floats


@dataclass(frozen=True)
class PopulationCurve:
    """The mean POD over all inspectors and all flaws of a size."""

    posterior: Posterior
    group_weights: tuple[float, ...] = (1.0,)  # each group's share of the inspections

    def size(self, pod: float, confidence: float = _MEDIAN) -> float:
        """The size from which POD is at least `pod` with this confidence. The default gives the estimate.

        It is infinite where no size is, and minus infinite where every size is.
        """
        return _smallest_size(partial(self.confidence_of, pod), confidence, self.posterior.readings.x)

    def pod(self, x: Floats, confidence: float = _MEDIAN) -> Floats:
        """The lower confidence bound on POD at each size. The default gives the estimate."""
        probits = self._probits(x)
        found = bisect(
            lambda z: self._confidence(probits, z[:, None]) >= confidence,
            inside=np.full(len(x), -_LARGEST_Z),
            outside=np.full(len(x), _LARGEST_Z),
            steps=_BISECTIONS_FOR_A_FIGURE,
        )
        return np.asarray(special.ndtr(found.inside))

    def confidence_of(self, pod: float, x: float) -> float:
        """The confidence with which POD at this size is at least `pod`."""
        return float(self._confidence(self._probits(np.array([x])), special.ndtri(pod))[0])

    def _confidence(self, probits: Probits, z: Floats) -> Floats:
        return np.asarray(special.ndtr((probits.mean - z) / probits.sd) @ self.posterior.weights)

    def _probits(self, x: Floats) -> Probits:
        posterior = self.posterior
        x = x - posterior.centre
        between = posterior.variances.between_at(x)
        weights = np.array(self.group_weights)

        # The height of each group's line above the threshold. The axes are size, set and group.
        rows = np.concatenate(
            [np.tile(np.eye(len(weights)), (len(x), 1, 1)), _column(x, len(weights))], axis=2
        )
        heights = np.einsum("xgc,sc->xsg", rows, posterior.coefficients)
        covariance = rows[:, None] @ posterior.covariance @ rows[:, None].swapaxes(2, 3)

        # The heights move in the direction in which the mean POD falls fastest.
        total = (between + posterior.variances.within)[:, :, None]
        log_weights = special.xlogy(1, weights)  # minus infinity for a weight of 0, with no warning
        gradient = special.softmax(log_weights - heights**2 / (2 * total), axis=2)
        direction = np.einsum("xsgh,xsh->xsg", covariance, gradient)
        one_error = direction / np.sqrt(np.sum(direction * gradient, axis=2, keepdims=True))

        mean = self._probit_at(heights, between)
        lowered = self._probit_at(heights - _Z_OF_SECANT * one_error, between)
        return Probits(mean, np.maximum((mean - lowered) / _Z_OF_SECANT, _LEAST_SD))

    def _probit_at(self, heights: Floats, between: Floats) -> Floats:
        pod = np.zeros_like(between)
        missed = np.zeros_like(between)
        for group, weight in enumerate(self.group_weights):
            for share, factor in zip(*self.posterior.scatter, strict=True):
                # Both tails are summed, so that the smaller one keeps its digits.
                tail = _chance_above(self.posterior, -np.abs(heights[:, :, group]), factor, between)
                is_above = heights[:, :, group] > 0
                pod += weight * share * np.where(is_above, 1 - tail, tail)
                missed += weight * share * np.where(is_above, tail, 1 - tail)
        smaller = np.maximum(np.minimum(pod, missed), np.finfo(float).tiny)
        return np.asarray(np.sign(missed - pod) * special.ndtri(smaller))


def new_inspector_size(posterior: Posterior, pod: float, confidence: float) -> float:
    """The size that a new inspector finds with this POD, with this confidence. It is a prediction bound."""
    # How far above the threshold each kind of inspector's line must lie.
    factors = posterior.scatter.factors
    farthest = 2 * _LARGEST_Z * np.sqrt(factors * posterior.variances.within)
    needed = bisect(
        lambda height: _chance_above(posterior, height, factors) >= pod, farthest, -farthest, _BISECTIONS
    ).inside

    def confidence_at(x: float) -> float:
        from_centre = np.array(x - posterior.centre)
        row = np.array([1, from_centre])
        sd = np.sqrt(row @ posterior.covariance @ row + posterior.variances.between_at(from_centre))
        chances = special.ndtr((posterior.coefficients @ row - needed) / sd)
        return float(posterior.scatter.shares @ chances @ posterior.weights)

    return _smallest_size(confidence_at, confidence, posterior.readings.x)


def inspector_pods(posterior: Posterior, x: Floats) -> Floats:
    """The POD of each tested inspector, as the model sees it. The axes are inspector and size."""
    intercepts, slopes = np.split(posterior.weights @ posterior.lines, 2)
    heights = intercepts[:, None] + slopes[:, None] * (x - posterior.centre)
    return np.asarray(_chance_above(posterior, heights[:, :, None], np.ones(1)) @ posterior.weights)


def _chance_above(
    posterior: Posterior, heights: Floats, factor: Floats, between: Floats | float = 0.0
) -> Floats:
    """The chance of a hit where the line lies so far above the threshold. The last axis is the set."""
    variances = posterior.variances
    chance = np.zeros(1)
    for weight, error_variance in zip(*posterior.readings.error, strict=True):
        within = variances.flaw + variances.pair + variances.repeat * error_variance
        chance = chance + weight * special.ndtr(heights / np.sqrt(factor * within + between))
    return chance


def _column(x: Floats, rows: int) -> Floats:
    return np.tile(x[:, None, None], (1, rows, 1))


def _smallest_size(confidence_at: Callable[[float], float], confidence: float, tested: Floats) -> float:
    """The size from which the confidence is reached, up to the largest flaw tested.

    Lines of different slopes fan out, so it may be reached at some size and lost at a larger one. The
    search therefore starts at the largest flaw.
    """
    x = float(tested.max())
    holds_at_start = confidence_at(x) >= confidence
    step = -_STEP if holds_at_start else _STEP
    while tested.min() - _FARTHEST < x < tested.max() + _FARTHEST:
        holds_next = confidence_at(x + step) >= confidence
        if holds_next != holds_at_start:
            return float(scipy.optimize.brentq(lambda at: confidence_at(at) - confidence, x, x + step))
        x += step
    return -np.inf if holds_at_start else np.inf
