"""A fitted model at one setting of its predictor, and the size beyond which a POD is shown.

The margin at a size x is b₀ + b₁x + … − h·y − z. It is positive where the POD at the threshold y is above
G(z). Each bound has its own test of that at one size, and is the size beyond which its test always passes.
A straight line is followed without end. A parabola is followed only across the sizes that were tested.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.bisection import bisect
from podlib.stats.profile import constrained_fit
from podlib.stats.regression.fitting import Regression

# The sizes that are tried first. On a line they lie so many standard errors above the estimate.
_STEPS_ON_A_LINE = np.array([0, 1, 2, 3, 5, 10, 30, 100, 1000])
_SIZES_ON_A_PARABOLA = 20
# They leave a bracket so narrow that a straight line across it is right to seven digits.
_BISECTIONS = 9


class Points(NamedTuple):
    """Sizes at which a POD is tested. Each array has an entry for each test."""

    x: Floats
    z: Floats
    y: Floats | None
    search: Indices  # which of the searches, one for each POD and threshold, the test belongs to


# By how much a test passes at each point. It is negative, or NaN, where the POD is not shown.
Excess = Callable[[Points], Floats]


@dataclass(frozen=True)
class Section:
    """The polynomial in size that a model has at one setting. Sizes are on the working scale."""

    regression: Regression
    setting: float

    @property
    def degree(self) -> int:
        """1 for a straight line, and 2 for a parabola."""
        return self.regression.sample.terms.degree

    @cached_property
    def is_own(self) -> Flags:
        """For each reading, whether it is of this level. With a number, all readings are."""
        sample = self.regression.sample
        return np.asarray((sample.setting == self.setting) | sample.terms.has_number)

    @cached_property
    def tested(self) -> tuple[float, float]:
        """The smallest size of its own readings, and the largest."""
        x = self.regression.sample.x[self.is_own]
        return float(x.min()), float(x.max())

    @cached_property
    def from_whole(self) -> Floats:
        """The matrix that turns the model's θ into this curve's."""
        sample = self.regression.sample
        polynomial = sample.terms.polynomial_at(self.setting)
        if sample.y is None:
            return polynomial
        # h is the last of both, and passes through unchanged.
        with_h = np.pad(polynomial, (0, 1))
        with_h[-1, -1] = 1
        return with_h

    @cached_property
    def theta(self) -> Floats:
        """The coefficients of 1, x, …, and then h for signals."""
        return np.asarray(self.from_whole @ self.regression.theta)

    @cached_property
    def covariance(self) -> Floats:
        """The covariance of `theta`."""
        return np.asarray(self.from_whole @ self.regression.covariance @ self.from_whole.T)

    def rows(self, x: Floats, y: Floats | None) -> Floats:
        """For each size and threshold, the v for which v·θ is the linear predictor."""
        powers = self.regression.sample.terms.powers(x)
        if y is None:
            return powers
        return np.column_stack([powers, -y])

    def standard_error(self, rows: Floats) -> Floats:
        """The standard error of v·θ for each row v."""
        return np.asarray(np.sqrt(np.sum((rows @ self.covariance) * rows, axis=1)))

    def slope_rows(self, x: Floats) -> Floats:
        """For each size, the v for which v·θ is the slope there."""
        rows = np.zeros((len(x), len(self.theta)))
        rows[:, 1] = 1
        if self.degree == 2:
            rows[:, 2] = 2 * x
        return rows

    def wald_statistic(self, points: Points) -> Floats:
        """The margin, in standard errors."""
        rows = self.rows(points.x, points.y)
        return np.asarray((rows @ self.theta - points.z) / self.standard_error(rows))

    def best_without_margin(self, points: Points) -> tuple[Floats, Floats]:
        """For each point, the θ and the log-likelihood of the best model whose margin there is 0."""
        count = len(points.x)
        # A flat curve is a poor start, but it is one from which every search succeeds.
        start = np.zeros((count, len(self.regression.theta)))
        if points.y is not None:
            start[:, -1] = 1
        normal = self.rows(points.x, points.y) @ self.from_whole
        sets = np.zeros(count, dtype=np.intp)
        best = constrained_fit(self.regression.likelihood, sets, normal, points.z, start)
        return best.theta, np.where(best.converged, best.value, np.nan)

    def likelihood_root(self, points: Points) -> Floats:
        """The signed root of the likelihood ratio, for a margin of 0."""
        _, value = self.best_without_margin(points)
        drop = np.maximum(self.regression.log_likelihood - value, 0)
        return np.asarray(np.sign(self.wald_statistic(points)) * np.sqrt(2 * drop))

    def estimate(self, z: Floats, y: Floats | None) -> Floats:
        """The size beyond which the margin stays positive. Infinite where it is negative at the end."""
        constant = self.rows(np.zeros(len(z)), y) @ self.theta - z
        linear = self.theta[1]
        if self.degree == 1:
            return np.asarray(-constant / linear)

        square = self.theta[2]
        smallest, largest = self.tested
        with np.errstate(all="ignore"):
            # The root at which the parabola rises, in the form that loses no digits. NaN if it has none.
            radical = np.sqrt(linear**2 - 4 * square * constant)
            rise = -2 * constant / (linear + radical) if linear > 0 else (radical - linear) / (2 * square)
        size = np.where((rise > smallest) & (rise <= largest), rise, smallest)
        margin_at_end = constant + linear * largest + square * largest**2
        return np.where(margin_at_end >= 0, size, np.inf)

    def error_of_size(self, x: Floats, y: Floats | None) -> Floats:
        """The standard error of each estimated size x, by the delta method."""
        return np.asarray(self.standard_error(self.rows(x, y)) / (self.slope_rows(x) @ self.theta))

    def shown_beyond(self, excess: Excess, z: Floats, y: Floats | None) -> Floats:
        """For each z and threshold, the size beyond which a test always passes. Infinite if there is none."""
        estimate = self.estimate(z, y)
        bounds = np.full(len(z), np.inf)
        searches = np.flatnonzero(np.isfinite(estimate))
        if searches.size == 0:
            return bounds

        def excess_at(x: Floats, search: Indices) -> Floats:
            """The excess at each size, in its own search."""
            return excess(Points(x, z[search], None if y is None else y[search], search))

        with np.errstate(all="ignore"):
            grid = self._sizes_to_try(estimate[searches], None if y is None else y[searches])
            bounds[searches] = _last_crossing(excess_at, grid, searches)
        return bounds

    def _sizes_to_try(self, estimate: Floats, y: Floats | None) -> Floats:
        """A row of rising sizes for each estimate, from the estimate to the end of the search."""
        if self.degree == 1:
            steps = self.error_of_size(estimate, y)[:, None] * _STEPS_ON_A_LINE
            return np.asarray(estimate[:, None] + steps)
        _, largest = self.tested
        evenly = np.linspace(estimate, largest, _SIZES_ON_A_PARABOLA, axis=1)
        # A parabola that opens upward is weakest at its vertex, which must not slip between two sizes.
        vertex = np.clip(np.nan_to_num(-self.theta[1] / (2 * self.theta[2])), estimate, largest)
        return np.sort(np.column_stack([evenly, vertex]), axis=1)


def _last_crossing(excess_at: Callable[[Floats, Indices], Floats], grid: Floats, searches: Indices) -> Floats:
    """For each row of the grid, the size at which the excess turns positive for the last time."""
    columns = grid.shape[1]
    passes = excess_at(grid.ravel(), np.repeat(searches, columns)).reshape(grid.shape) >= 0
    crossing = np.where(passes.all(axis=1), grid[:, 0], np.inf)
    rows = np.flatnonzero(passes[:, -1] & ~passes.all(axis=1))
    if rows.size == 0:
        return crossing

    last_failure = columns - 1 - np.argmin(passes[rows, ::-1], axis=1)
    inside, outside = bisect(
        lambda x: excess_at(x, searches[rows]) >= 0,
        inside=grid[rows, last_failure + 1],
        outside=grid[rows, last_failure],
        steps=_BISECTIONS,
    )
    surplus = excess_at(inside, searches[rows])
    shortfall = -excess_at(outside, searches[rows])
    share = np.nan_to_num(surplus / (surplus + shortfall))
    crossing[rows] = inside - share * (inside - outside)
    return crossing
