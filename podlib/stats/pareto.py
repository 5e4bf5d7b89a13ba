"""Peaks over a threshold: the generalized Pareto distribution of excesses (Coles, 2001, chapter 4).

An excess over the threshold is above v with the chance (1 + shape·v/scale)^(−1/shape). A trial gives such
an excess with that chance times the rate at which the threshold is exceeded at all.

Rounded excesses are intervals, each as wide as the step and given by its middle. The lowest begins at 0.
"""

import math
from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect

# The range of a fitted shape. Below −1 the likelihood has no maximum.
LOWEST_SHAPE = -1.0
HIGHEST_SHAPE = 5.0
# The range of the shapes in a likelihood region.
_LOWEST_REGION_SHAPE = LOWEST_SHAPE + 1e-6
_HIGHEST_REGION_SHAPE = 4 * HIGHEST_SHAPE
# The exponential distribution, whose shape is 0, is computed at this shape.
_SMALLEST_SHAPE = 1e-12

# The values of ln(1 + largest excess·shape/scale) among which a fit looks for maxima.
_SEARCH_GRID = np.linspace(-20, 30, 201)

# A fit to intervals tries so many shapes, and then as many between the neighbours of the best, so many times.
_SHAPES_TRIED = 41
_NARROWINGS = 5
# With fewer intervals that hold any excess, the scale and the shape cannot be told apart.
FEWEST_INTERVALS = 3

# For n excesses, the signed root of the likelihood ratio of a far tail is off centre by 2 to 2.6 over √n, in
# simulations of shapes from −0.15 to 0.2. Its spread is a little over 1 too, so this is rounded up.
_BIAS_OF_THE_ROOT = 3

# A region is a grid of so many shapes, with so many scales for each.
_SHAPES = 241
_SCALES = 41
# The best scale lies between this share of the smallest excess and twice the largest.
_LEAST_SCALE_RATIO = 1e-6
# The edge of a region lies within this distance of the best ln(scale).
_WIDEST_LOG_SCALE = 20
_BISECTIONS = 40
_BISECTIONS_OF_THE_EDGE = 30
# The slope of a likelihood is taken over this distance to each side, in ln(scale).
_NUDGE = 1e-7
# A point that rounding puts this far outside a region is still in it.
_EDGE_TOLERANCE = 1e-9


@dataclass(frozen=True)
class ParetoFit:
    """A generalized Pareto distribution, with the excesses that it was fitted to."""

    excesses: Floats
    scale: float
    shape: float
    log_likelihood: float
    step: float = 0.0  # the width of the intervals, or 0 where the excesses are exact

    def survival(self, excess: ArrayLike) -> Floats:
        """The chance that an excess is larger than each of these."""
        return np.exp(_log_survival(np.asarray(excess, dtype=float), self.scale, self.shape))

    def quantile(self, probability: Floats) -> Floats:
        """The excess below which this share p lies: scale·((1 − p)^−shape − 1)/shape."""
        return np.asarray(-self.scale * special.boxcox(1 - probability, -self.shape))


@dataclass(frozen=True)
class Region:
    """Scales and shapes near the maximum, each with the highest rate that the rest of the drop allows."""

    scale: Floats
    shape: Floats
    log_rate: Floats

    def upper(self, excess: float) -> float:
        """The profile-likelihood bound on the chance that one trial gives a larger excess."""
        log_chances = self.log_rate + _log_survival(np.array(excess), self.scale, self.shape)
        return float(np.exp(np.max(log_chances)))


def fit_pareto(excesses: Floats, step: float = 0.0) -> ParetoFit | None:
    """The maximum-likelihood fit, to exact excesses or to intervals. None where there is no maximum."""
    if step:
        return _fit_to_intervals(excesses, step)
    return _fit_to_exact_excesses(excesses)


def _fit_to_intervals(middles: Floats, step: float) -> ParetoFit | None:
    """Maximizes the profile likelihood of the shape. It is bounded, so the lowest shape can be the fit."""
    if len(np.unique(middles)) < FEWEST_INTERVALS:
        return None
    likelihood = _IntervalLikelihood(middles, step)
    lowest = _LOWEST_REGION_SHAPE
    highest = HIGHEST_SHAPE
    for _ in range(_NARROWINGS):
        shapes = np.linspace(lowest, highest, _SHAPES_TRIED)
        log_scales = likelihood.best_log_scale(shapes)
        heights = likelihood.at(log_scales, shapes)
        best = int(np.argmax(heights))
        lowest = shapes[max(best - 1, 0)]
        highest = shapes[min(best + 1, _SHAPES_TRIED - 1)]

    if highest == HIGHEST_SHAPE:
        return None
    return ParetoFit(middles, math.exp(log_scales[best]), float(shapes[best]), float(heights[best]), step)


def _fit_to_exact_excesses(excesses: Floats) -> ParetoFit | None:
    """The highest local maximum of the likelihood. None where there is none at a shape in range."""
    on_grid = [_best_fit_at(u, excesses) for u in _SEARCH_GRID]
    heights = np.array([fit.log_likelihood for fit in on_grid])
    shapes = np.array([fit.shape for fit in on_grid])

    # The likelihood grows without limit at shapes below −1, so only a local maximum is an estimate.
    is_peak = np.zeros(len(on_grid), dtype=bool)
    is_peak[1:-1] = (heights[1:-1] >= heights[:-2]) & (heights[1:-1] >= heights[2:])
    is_usable = is_peak & (shapes > LOWEST_SHAPE) & (shapes < HIGHEST_SHAPE)
    if not is_usable.any():
        return None
    highest = int(np.argmax(np.where(is_usable, heights, -np.inf)))

    refined = scipy.optimize.minimize_scalar(
        lambda u: -_best_fit_at(u, excesses).log_likelihood,
        bounds=(_SEARCH_GRID[highest - 1], _SEARCH_GRID[highest + 1]),
        method="bounded",
        options={"xatol": 1e-9},
    )
    return _best_fit_at(refined.x, excesses)


def _best_fit_at(u: float, excesses: Floats) -> ParetoFit:
    """The best fit with the ratio shape/scale = (e^u − 1)/(largest excess), which is valid for every u.

    Given that ratio r, the best shape is the mean of ln(1 + r·v), and the log-likelihood of n excesses is
    −n·(ln scale + 1 + shape). So the search has only one dimension (Grimshaw, 1993).
    """
    ratio = math.expm1(u) / float(excesses.max())
    shape = float(np.log1p(ratio * excesses).mean())
    # At a shape of 0 the distribution is exponential, and its scale is the mean.
    scale = float(excesses.mean()) if shape == 0 else shape / ratio
    log_likelihood = -len(excesses) * (math.log(scale) + 1 + shape)
    return ParetoFit(excesses, scale, shape, log_likelihood)


def drop_for(fit: ParetoFit, confidence: float) -> float:
    """The drop z²/2 in log-likelihood that gives an upper bound on a far tail (Wilks).

    The z is that of a two-sided interval, because a fitted tail tends to be too short, and the one-sided
    bound holds too seldom. A fit to intervals also allows for that bias itself, where it is the larger.
    """
    z = float(special.ndtri((1 + confidence) / 2))
    if fit.step:
        bias = _BIAS_OF_THE_ROOT / math.sqrt(len(fit.excesses))
        z = max(z, float(special.ndtri(confidence)) + bias)
    return z**2 / 2


def likelihood_region(fit: ParetoFit, exceedances: int, trials: int, drop: float) -> Region:
    """The scales, shapes and rates whose joint log-likelihood is within `drop` of its maximum.

    The excesses are Pareto and their number is binomial, so the two log-likelihoods add. The region is a
    grid that is fitted to the shapes and scales within the drop. What each leaves of it goes to the rate.
    """
    likelihood = _Profile(fit)
    lowest = likelihood.farthest_shape(_LOWEST_REGION_SHAPE, drop)
    highest = likelihood.farthest_shape(_HIGHEST_REGION_SHAPE, drop)
    shapes = np.append(np.linspace(lowest, highest, _SHAPES), fit.shape)

    # A larger scale only raises the tail, so the worst case lies between the best scale and the largest.
    best = likelihood.best_log_scale(shapes)
    largest = likelihood.largest_log_scale(shapes, best, drop)
    # The steps are finer near the edge, where the rate changes fastest.
    steps = np.sin(np.linspace(0, np.pi / 2, _SCALES))
    log_scales = [best + step * (largest - best) for step in steps]

    left_for_rate = drop - np.concatenate([likelihood.drop_at(row, shapes) for row in log_scales])
    is_inside = left_for_rate >= -_EDGE_TOLERANCE
    return Region(
        scale=np.exp(np.concatenate(log_scales))[is_inside],
        shape=np.tile(shapes, _SCALES)[is_inside],
        log_rate=_highest_log_rate(exceedances, trials, left_for_rate[is_inside]),
    )


class _ExactLikelihood:
    """The log-likelihood of exact excesses, at many pairs of scale and shape at once."""

    def __init__(self, excesses: Floats) -> None:
        """Counts equal excesses together."""
        self._values, self._counts = np.unique(excesses, return_counts=True)
        self._n = len(excesses)

    def at(self, log_scale: Floats, shape: Floats) -> Floats:
        """An excess adds (1 + shape)·ln(survival) − ln(scale). It is −∞ where one would be impossible."""
        with np.errstate(invalid="ignore"):
            log_survival = _log_survival(self._values, np.exp(log_scale)[:, None], shape[:, None])
            terms = (1 + shape[:, None]) * log_survival
        heights = terms @ self._counts - self._n * log_scale
        return np.where(np.isnan(heights), -np.inf, heights)

    def best_log_scale(self, shape: Floats) -> Floats:
        """The ln(scale) at which the likelihood of each shape is highest.

        It is the only solution of the score equation (1 + shape)·Σ v/(scale + shape·v) = n.
        """
        values = self._values

        def still_rises(log_scale: Floats) -> Flags:
            """Whether the likelihood of each shape rises with the scale here."""
            ratios = values / (np.exp(log_scale)[:, None] + shape[:, None] * values)
            return np.asarray((1 + shape) * (ratios @ self._counts) > self._n)

        # With a negative shape the distribution ends at −scale/shape, which must be past the largest excess.
        low = np.log(np.maximum(-shape * values.max(), _LEAST_SCALE_RATIO * values.min()))
        high = np.full(len(shape), math.log(2 * values.max()))
        return bisect(still_rises, inside=low, outside=high, steps=_BISECTIONS).outside


class _IntervalLikelihood:
    """The log-likelihood of excesses that are known only to lie in intervals from a to b."""

    def __init__(self, middles: Floats, step: float) -> None:
        """Counts the excesses in each interval."""
        intervals, self._counts = np.unique(np.floor(middles / step), return_counts=True)
        self._starts = intervals * step
        self._ends = self._starts + step

    def at(self, log_scale: Floats, shape: Floats) -> Floats:
        """An excess adds ln(S(a) − S(b)), for the survival S. It is −∞ where one would be impossible."""
        scale = np.exp(log_scale)[:, None]
        at_start = _log_survival(self._starts, scale, shape[:, None])
        at_end = _log_survival(self._ends, scale, shape[:, None])
        with np.errstate(invalid="ignore", divide="ignore"):
            heights = (at_start + np.log(-np.expm1(at_end - at_start))) @ self._counts
        return np.where(np.isnan(heights), -np.inf, heights)

    def best_log_scale(self, shape: Floats) -> Floats:
        """The ln(scale) at which the likelihood of each shape is highest. It is concave in ln(scale)."""

        def still_rises(log_scale: Floats) -> Flags:
            """Whether the likelihood of each shape rises with the scale here."""
            return self.at(log_scale + _NUDGE, shape) >= self.at(log_scale - _NUDGE, shape)

        # With a negative shape the distribution ends at −scale/shape, which must be past the last start.
        low = np.log(np.maximum(-shape * self._starts[-1], _LEAST_SCALE_RATIO * self._ends[0]))
        high = np.full(len(shape), math.log(2 * self._ends[-1]))
        return bisect(still_rises, inside=low, outside=high, steps=_BISECTIONS_OF_THE_EDGE).outside


class _Profile:
    """How far the log-likelihood of the excesses lies below that of a fit."""

    def __init__(self, fit: ParetoFit) -> None:
        """Takes the kind of likelihood that the fit maximized."""
        self._fit = fit
        self._likelihood: _ExactLikelihood | _IntervalLikelihood
        if fit.step:
            self._likelihood = _IntervalLikelihood(fit.excesses, fit.step)
        else:
            self._likelihood = _ExactLikelihood(fit.excesses)

    def drop_at(self, log_scale: Floats, shape: Floats) -> Floats:
        """How far each pair lies below the maximum. It is infinite where an excess would be impossible."""
        return self._fit.log_likelihood - self._likelihood.at(log_scale, shape)

    def best_log_scale(self, shape: Floats) -> Floats:
        """The ln(scale) at which the likelihood of each shape is highest."""
        return self._likelihood.best_log_scale(shape)

    def largest_log_scale(self, shape: Floats, best: Floats, drop: float) -> Floats:
        """The largest ln(scale) of each shape that is within `drop`, given its best one."""

        def is_within(log_scale: Floats) -> Flags:
            """Whether each scale is within the drop, with its own shape."""
            return self.drop_at(log_scale, shape) < drop

        far_out = best + _WIDEST_LOG_SCALE
        return bisect(is_within, inside=best, outside=far_out, steps=_BISECTIONS_OF_THE_EDGE).inside

    def farthest_shape(self, limit: float, drop: float) -> float:
        """The profile-likelihood bound on the shape in the direction of `limit`, or that limit itself."""

        def beyond_drop(shape: float) -> float:
            """By how much the best fit with this shape falls outside the drop."""
            shapes = np.array([shape])
            return float(self.drop_at(self.best_log_scale(shapes), shapes)[0]) - drop

        if beyond_drop(limit) < 0:
            return limit
        return float(scipy.optimize.brentq(beyond_drop, self._fit.shape, limit, xtol=1e-6))


def _highest_log_rate(events: int, trials: int, drops: Floats) -> Floats:
    """For each drop, the largest ln(rate) whose binomial log-likelihood is within it of the maximum."""

    def log_likelihood(log_rate: Floats) -> Floats:
        """The binomial log-likelihood without its constant."""
        return np.asarray(events * log_rate + special.xlog1py(trials - events, -np.exp(log_rate)))

    estimate = np.full(len(drops), math.log(events / trials))
    maximum = log_likelihood(estimate)

    def is_within(log_rate: Floats) -> Flags:
        """Whether each rate is within its own drop."""
        return maximum - log_likelihood(log_rate) <= drops

    certainty = np.zeros(len(drops))  # a rate of 1
    return bisect(is_within, inside=estimate, outside=certainty, steps=_BISECTIONS).inside


def _log_survival(excess: Floats, scale: Floats | float, shape: Floats | float) -> Floats:
    """−ln(1 + shape·excess/scale)/shape. It is −∞ past the end of a distribution with a negative shape."""
    shape = np.where(np.abs(shape) < _SMALLEST_SHAPE, _SMALLEST_SHAPE, shape)
    with np.errstate(divide="ignore"):
        return np.asarray(-np.log1p(np.maximum(shape * excess / scale, -1)) / shape)
