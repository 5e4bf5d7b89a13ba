"""The one likelihood behind signal response, hit/miss and noise, for many data sets at once.

A reading exceeds the level y with the probability G(η), where η = b·x − h·y. It adds to the log-likelihood

    ln g(η) + ln h     if it was measured as y,
    ln G(η)            if it lies above y, or is a hit,
    ln(1 − G(η))       if it lies below y, or is a miss.

The parameters are θ = (b, h): a regression's coefficients and 1, each divided by its scatter. In them the
log-likelihood is concave (Olsen, 1978), and a stated POD is a linear constraint. This is equation G-6 of
MIL-HDBK-1823 where G is normal, and equation G-10 for hits and misses, which have no y and no h.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices, dot_by_row, products_by_row
from podlib.stats.families import LOGISTIC, NORMAL, Family, Terms
from podlib.stats.kernels import CensoredNormal, Logit
from podlib.stats.newton import Evaluation, Maxima, maximize

# The side of a reading. The formulas use these numbers as signs.
BELOW = -1.0
MEASURED = 0.0
ABOVE = 1.0

# This bounds the memory, and keeps the arrays in the processor's cache.
_READINGS_AT_ONCE = 30_000
# From this many signals on, even a single data set is fitted from its sums.
_MANY_READINGS = 5000
# Signals that lie exactly on a line still need a start with some scatter.
_LEAST_STARTING_SD = 1e-9
# In units of the starting scatter. A reading that lay farther out would overflow a skewed family.
_FARTHEST_STARTING_RESIDUAL = 8


@dataclass(frozen=True)
class Likelihood:
    """Data sets that share a design. `side`, `y` and `weights` have a row for each, or one row for all."""

    family: Family
    design: Floats  # a row for each reading; the first column is 1
    side: Floats  # BELOW, MEASURED or ABOVE
    y: Floats | None = None  # the signal, or the limit that it lies beyond; None for hits and misses
    weights: Floats | None = None
    unit_scale: bool = False  # h is fixed at 1, as it is for exponential noise

    @property
    def has_scale(self) -> bool:
        """Whether θ ends with h."""
        return self.y is not None and not self.unit_scale

    @property
    def count(self) -> int:
        """The number of data sets."""
        return max(len(array) for array in (self.side, self.y, self.weights) if array is not None)

    def of_sets(self, rows: Indices) -> "Likelihood":
        """The likelihood of some of the data sets, which must share their weights."""
        y = None if self.y is None else self.y[rows]
        return replace(self, side=self.side[rows], y=y)

    def fit(self, start: Floats | None = None, *, quickly: bool = False) -> Maxima:
        """The maximum-likelihood estimate of θ for each data set. `quickly` is that of `maximize`."""
        if start is None:
            start = self._start()
        return maximize(self.evaluate, start, quickly=quickly)

    @cached_property
    def maximum_without_slope(self) -> Floats:
        """The highest log-likelihood of each data set if size has no effect."""
        if self.y is not None:
            intercept_only = replace(self, design=self.design[:, :1])
            return intercept_only.fit().value
        # The best constant POD is the share of hits, whatever the link.
        weights = np.ones((1, len(self.design))) if self.weights is None else self.weights
        total = weights.sum(axis=1)
        hits = np.sum(weights * (self.side == ABOVE), axis=1)
        misses = np.maximum(total - hits, 0)
        return np.asarray(special.xlogy(hits, hits / total) + special.xlogy(misses, misses / total))

    def gain_from_slope(self, sets: Indices, value: Floats, enough: Floats) -> Floats:
        """How far the log-likelihood `value` of each of these data sets lies above `maximum_without_slope`.

        A gain of more than `enough` may be understated, though never down to `enough`. That spares a fit.
        """
        if not isinstance(self._kernel, CensoredNormal):
            return np.asarray(value - self.maximum_without_slope[sets])
        gain = value - self._kernel_weight * self._kernel.limit_without_slope[sets]
        doubtful = np.flatnonzero(np.isnan(gain) | (gain <= enough))
        if doubtful.size:
            gain[doubtful] = value[doubtful] - self._fitted_without_slope(sets[doubtful])
        return gain

    def evaluate(self, theta: Floats, rows: Indices) -> Evaluation:
        """The log-likelihood, score and observed information of the data sets `rows`, each at its own θ."""
        work_per_set = len(self.design) if self._kernel is None else self._kernel.work_per_set
        sets_at_once = max(1, _READINGS_AT_ONCE // work_per_set)
        if len(rows) <= sets_at_once:
            return self._evaluate_block(theta, rows)

        blocks = []
        for first in range(0, len(rows), sets_at_once):
            block = slice(first, first + sets_at_once)
            blocks.append(self._evaluate_block(theta[block], rows[block]))
        return Evaluation(
            value=np.concatenate([each.value for each in blocks]),
            score=np.concatenate([each.score for each in blocks]),
            information=np.concatenate([each.information for each in blocks]),
        )

    def expected_covariance(self, fit: Maxima) -> Floats:
        """For hits and misses, the inverse of the expected information Σ g²/(G(1 − G))·x·xᵀ at each fit.

        It is the covariance that R's glm reports. For the logit, the observed information is the same.
        """
        if isinstance(self._kernel, Logit):
            # Evaluated anew, because a quick fit has the information from before its last step.
            observed = self.evaluate(fit.theta, np.arange(self.count)).information
            return replace(fit, information=observed).covariance
        eta = fit.theta @ self.design.T
        slope_of_hit = self.family.log_tail(eta, np.array(ABOVE)).first  # g/G
        slope_of_miss = self.family.log_tail(eta, np.array(BELOW)).first  # −g/(1 − G)
        weights = -slope_of_hit * slope_of_miss
        if self.weights is not None:
            weights = weights * self.weights
        return replace(fit, information=self._weighted_squares(weights)).covariance

    @cached_property
    def _kernel(self) -> CensoredNormal | Logit | None:
        """A faster form of this likelihood, where there is one and taking its sums pays."""
        is_straight_line = self.design.shape[1] == 2
        has_equal_weights = self.weights is None or np.ptp(self.weights) == 0
        if not (is_straight_line and has_equal_weights):
            return None
        has_many_sets = len(self.side) != 1
        x = self.design[:, 1]

        if self.y is None:
            if self.family is LOGISTIC and has_many_sets:
                return Logit(x, self.side)
            return None

        is_one_long_set = len(self.design) >= _MANY_READINGS and self.count == 1
        is_normal = self.family is NORMAL and self.has_scale
        if is_normal and self.y.shape == self.side.shape and (has_many_sets or is_one_long_set):
            return CensoredNormal(x, self.y, self.side)
        return None

    def _fitted_without_slope(self, sets: Indices) -> Floats:
        """The `maximum_without_slope` of some data sets of signals, by the kernel at a slope of 0."""
        assert self.y is not None
        free = [0, 2]  # the places of b₀ and h in θ

        def evaluate(b0_and_h: Floats, rows: Indices) -> Evaluation:
            """The log-likelihood, with its derivatives by b₀ and h."""
            theta = np.zeros((len(rows), 3))
            theta[:, free] = b0_and_h
            value, score, information = self.evaluate(theta, sets[rows])
            return Evaluation(value, score[:, free], information[:, free][:, :, free])

        y = self.y[sets]
        h = 1 / (y.std(axis=1) + _LEAST_STARTING_SD)
        start = np.column_stack([h * y.mean(axis=1), h])
        return maximize(evaluate, start, quickly=True).value

    @property
    def _kernel_weight(self) -> float:
        """The weight of every reading. A kernel is used only where all are equal."""
        if self.weights is None:
            return 1.0
        return float(self.weights[0, 0])

    def _evaluate_block(self, theta: Floats, rows: Indices) -> Evaluation:
        """Evaluates as many data sets as fit into the cache, by the kernel if there is one."""
        if self._kernel is None:
            return self._evaluate_by_reading(theta, rows)
        unweighted = self._kernel.evaluate(theta, rows)
        if self.weights is None:
            return unweighted
        weight = self._kernel_weight
        value, score, information = unweighted
        return Evaluation(weight * value, weight * score, weight * information)

    def _evaluate_by_reading(self, theta: Floats, rows: Indices) -> Evaluation:
        """The general form, by the chain rule: η has the derivative x by b, and −y by h."""
        columns = self.design.shape[1]
        terms = self._terms(theta, rows)
        value = terms.value.sum(axis=1)
        score = np.empty(theta.shape)
        information = np.empty((*theta.shape, theta.shape[1]))

        score[:, :columns] = terms.first @ self.design
        if len(theta) == 1:
            # One data set may have many columns, and this needs no array of all their products.
            information[0, :columns, :columns] = -(self.design.T * terms.second) @ self.design
        else:
            information[:, :columns, :columns] = -self._weighted_squares(terms.second)

        if self.y is not None and not self.unit_scale:
            h = theta[:, columns]
            y = _rows_of(self.y, rows)
            # Each measured reading also adds ln h.
            measured = self._measured_count(rows)
            value += measured * np.log(h)
            score[:, columns] = measured / h - (terms.first * y).sum(axis=1)

            second_times_y = terms.second * y
            between_b_and_h = second_times_y @ self.design
            information[:, :columns, columns] = between_b_and_h
            information[:, columns, :columns] = between_b_and_h
            information[:, columns, columns] = measured / h**2 - (second_times_y * y).sum(axis=1)
        return Evaluation(value, score, information)

    def _terms(self, theta: Floats, rows: Indices) -> Terms:
        """Each reading's weighted log-likelihood without its ln h, and the two derivatives by η."""
        columns = self.design.shape[1]
        side = _rows_of(self.side, rows)
        eta = theta[:, :columns] @ self.design.T
        if self.y is None:
            terms = self.family.log_tail(eta, side)
        else:
            h = 1.0 if self.unit_scale else theta[:, columns:]
            eta -= h * _rows_of(self.y, rows)
            terms = self.family.log_density_or_tail(eta, side)

        if self.weights is None:
            return terms
        weights = _rows_of(self.weights, rows)
        return Terms(terms.value * weights, terms.first * weights, terms.second * weights)

    def _measured_count(self, rows: Indices) -> Floats:
        """The weighted number of measured readings in each of these data sets."""
        is_measured = _rows_of(self.side, rows) == MEASURED
        if self.weights is None:
            return np.asarray(is_measured.sum(axis=1))
        return np.asarray((is_measured * _rows_of(self.weights, rows)).sum(axis=1))

    def _weighted_squares(self, weights: Floats) -> Floats:
        """Σ w·x·xᵀ over the readings, for each row w of the weights."""
        columns = self.design.shape[1]
        sums = weights @ products_by_row(self.design, self.design)
        return sums.reshape(len(weights), columns, columns)

    def _start(self) -> Floats:
        """A θ from which to search, for each data set."""
        if self.y is not None:
            return self._least_squares(np.broadcast_to(self.y, (self.count, len(self.design))))
        if isinstance(self._kernel, Logit):
            return self._kernel.start()
        return np.zeros((self.count, self.design.shape[1]))

    def _least_squares(self, y: Floats) -> Floats:
        """The θ of a least-squares fit that takes each censored reading for one measured at its limit."""
        coefficients = y @ np.linalg.pinv(self.design).T
        if self.unit_scale:
            # Exponential noise is fitted by the logarithm of its mean, not by the mean of its logarithms.
            residuals = y - coefficients @ self.design.T
            return np.asarray(coefficients + np.log(np.exp(residuals).mean(axis=1, keepdims=True)))
        sd = self._starting_sd(y, coefficients)
        return np.asarray(np.column_stack([coefficients, np.ones(self.count)]) / sd[:, None])

    def _starting_sd(self, y: Floats, coefficients: Floats) -> Floats:
        """The standard deviation of each data set's residuals from its least-squares fit."""
        if self._kernel is not None:
            # From sums, because an array of all the residuals would take as long as the fit.
            squares = dot_by_row(y, y) - dot_by_row(coefficients, y @ self.design)
            return np.asarray(np.sqrt(np.maximum(squares / y.shape[1], _LEAST_STARTING_SD**2)))
        residuals = y - coefficients @ self.design.T
        wide_enough = np.abs(residuals).max(axis=1) / _FARTHEST_STARTING_RESIDUAL
        return np.asarray(np.maximum(residuals.std(axis=1), wide_enough) + _LEAST_STARTING_SD)


def _rows_of(array: Floats, rows: Indices) -> Floats:
    """The rows of these data sets. An array with a single row serves them all."""
    if len(array) > 1:
        return array[rows]
    return array
