"""The one likelihood behind signal response, hit/miss and noise, for many data sets at once.

A reading exceeds the level y with probability G(b·x − h·y). The parameters are θ = (b, h): a regression's
coefficients and 1, each divided by its scatter. In them the log-likelihood is concave (Olsen, 1978), and a
stated POD is a linear constraint. It is equation G-6 of MIL-HDBK-1823 where G is normal, and G-10 where
every reading is only above or below and there is no y.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.families import LOGISTIC, NORMAL, Family
from podlib.stats.kernels import CensoredNormal, Logit
from podlib.stats.newton import Maxima, maximize

BELOW, MEASURED, ABOVE = -1.0, 0.0, 1.0

# Readings evaluated in one go. It bounds the memory, and keeps the arrays in the processor's cache.
_BLOCK = 30_000
# From this many signals on, even a single data set is fitted from its sums.
_MANY_READINGS = 5000


@dataclass(frozen=True)
class Likelihood:
    """Arrays of readings have a row for each data set, or one row that serves them all."""

    family: Family
    design: Floats  # a row for each reading; the first column is 1
    side: Floats  # BELOW, MEASURED or ABOVE
    y: Floats | None = None  # the signal, or the limit that it lies beyond
    weights: Floats | None = None
    unit_scale: bool = False  # h is 1 and no parameter

    @property
    def has_scale(self) -> bool:
        return self.y is not None and not self.unit_scale

    @property
    def count(self) -> int:
        return max(len(array) for array in (self.side, self.y, self.weights) if array is not None)

    def of_sets(self, rows: Indices) -> "Likelihood":
        return replace(self, side=self.side[rows], y=None if self.y is None else self.y[rows])

    @cached_property
    def flat_value(self) -> Floats:
        """The most that the log-likelihood of each data set can be without a slope."""
        if self.y is not None:
            return replace(self, design=self.design[:, :1]).fit().value
        weights = np.ones((1, len(self.design))) if self.weights is None else self.weights
        hits, total = np.sum(weights * (self.side > 0), axis=1), weights.sum(axis=1)
        misses = np.maximum(total - hits, 0)
        return np.asarray(special.xlogy(hits, hits / total) + special.xlogy(misses, misses / total))

    def fit(self, start: Floats | None = None, *, quickly: bool = False) -> Maxima:
        return maximize(self.evaluate, self._start() if start is None else start, quickly=quickly)

    def evaluate(self, theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        """Log-likelihood, score and observed information of the data sets `rows`, each at its row of θ."""
        kernel = self._kernel
        evaluate = kernel.evaluate if kernel else self._evaluate
        step = max(1, _BLOCK // (kernel.width if kernel else len(self.design)))
        parts = [evaluate(theta[i : i + step], rows[i : i + step]) for i in range(0, max(len(rows), 1), step)]
        value, score, information = (
            parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts, strict=True))
        )
        if kernel and self.weights is not None:
            weight = self.weights[0, 0]
            return weight * value, weight * score, weight * information
        return value, score, information

    @cached_property
    def _kernel(self) -> CensoredNormal | Logit | None:
        if self.design.shape[1] != 2 or (self.weights is not None and np.ptp(self.weights)):
            return None
        is_long = self.y is not None and len(self.design) >= _MANY_READINGS
        if len(self.side) == 1 and not (is_long and self.count == 1):
            return None
        if self.y is None:
            return Logit(self.design[:, 1], self.side) if self.family is LOGISTIC else None
        fits = self.family is NORMAL and self.has_scale and self.y.shape == self.side.shape
        return CensoredNormal(self.design[:, 1], self.y, self.side) if fits else None

    def expected_information(self, theta: Floats) -> Floats:
        """Of hit/miss data, as R's glm reports it. For the logit it equals the observed information."""
        index = theta @ self.design.T
        hit, miss = (self.family.log_tail(index, np.array(side))[1] for side in (ABOVE, BELOW))
        weights = -hit * miss * (1 if self.weights is None else self.weights)
        products = (self.design[:, :, None] * self.design[:, None, :]).reshape(len(self.design), -1)
        return np.asarray(weights @ products).reshape(len(theta), *[self.design.shape[1]] * 2)

    def _evaluate(self, theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        def of_rows(array: Floats) -> Floats:
            return array[rows] if len(array) > 1 else array

        design, width = self.design, self.design.shape[1]
        index, side = theta[:, :width] @ design.T, of_rows(self.side)
        if self.y is None:
            value, first, second = self.family.log_tail(index, side)
        else:
            y = of_rows(self.y)
            index -= y if self.unit_scale else theta[:, width:] * y
            value, first, second = self.family.log_density(index)
            sides = np.broadcast_to(side, index.shape)
            censored = np.nonzero(sides)
            value[censored], first[censored], second[censored] = self.family.log_tail(
                index[censored], sides[censored]
            )
        if self.weights is not None:
            weights = of_rows(self.weights)
            value, first, second = value * weights, first * weights, second * weights

        total, score, information = (
            value.sum(axis=1),
            np.empty(theta.shape),
            np.empty((*theta.shape, theta.shape[1])),
        )
        score[:, :width] = first @ design
        if len(theta) == 1:
            information[0, :width, :width] = -(design.T * second) @ design
        else:
            products = (design[:, :, None] * design[:, None, :]).reshape(len(design), -1)
            information[:, :width, :width] = -(second @ products).reshape(-1, width, width)
        if self.has_scale:
            h, second_y = theta[:, width], second * y
            measured = ((side == MEASURED) * (1 if self.weights is None else weights)).sum(axis=1)
            total += measured * np.log(h)
            score[:, width] = measured / h - (first * y).sum(axis=1)
            information[:, :width, width] = information[:, width, :width] = second_y @ design
            information[:, width, width] = measured / h**2 - (second_y * y).sum(axis=1)
        return total, score, information

    def _start(self) -> Floats:
        """Least squares, with limits taken for signals."""
        width = self.design.shape[1]
        if self.y is None:
            return self._kernel.start() if isinstance(self._kernel, Logit) else np.zeros((self.count, width))
        y = np.broadcast_to(self.y, (self.count, len(self.design)))
        coefficients = y @ np.linalg.pinv(self.design).T
        if self._kernel:
            squares = np.einsum("bn,bn->b", y, y) - np.einsum("bi,bi->b", coefficients, y @ self.design)
            scatter = np.sqrt(np.maximum(squares[:, None] / y.shape[1], 1e-18))
            return np.asarray(np.column_stack([coefficients, np.ones(self.count)]) / scatter)
        residuals = y - coefficients @ self.design.T
        if self.unit_scale:
            return np.asarray(coefficients + np.log(np.exp(residuals).mean(axis=1, keepdims=True)))
        # From a start that is too sharp, a far reading would overflow a skewed family.
        scatter = np.maximum(residuals.std(axis=1), np.abs(residuals).max(axis=1) / 8)[:, None] + 1e-9
        return np.asarray(np.hstack([coefficients, np.ones((self.count, 1))]) / scatter)
