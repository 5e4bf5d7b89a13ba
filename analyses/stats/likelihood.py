"""The one likelihood behind signal response, hit/miss and noise, for many data sets at once.

A reading exceeds the level y with probability G(b·x − h·y). The parameters are θ = (b, h): a regression's
coefficients and 1, each divided by its scatter. In them the log-likelihood is concave (Olsen, 1978), and a
stated POD is a linear constraint. It is equation G-6 of MIL-HDBK-1823 where G is normal, and G-10 where
every reading is only above or below and there is no y.
"""

from dataclasses import dataclass, replace

import numpy as np

from analyses.stats.families import Family
from analyses.stats.newton import Indices, Maxima, maximise
from analyses.stats.tolerance import Floats

BELOW, MEASURED, ABOVE = -1.0, 0.0, 1.0

# Readings evaluated in one go. It bounds the memory, and keeps the arrays in the processor's cache.
_BLOCK = 30_000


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

    def without_slope(self) -> "Likelihood":
        return replace(self, design=self.design[:, :1])

    def fit(self, start: Floats | None = None) -> Maxima:
        return maximise(self.evaluate, self._start() if start is None else start)

    def evaluate(self, theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        """Log-likelihood, score and observed information of the data sets `rows`, each at its row of θ."""
        step = max(1, _BLOCK // len(self.design))
        if len(rows) <= step:
            return self._evaluate(theta, rows)
        parts = [self._evaluate(theta[i : i + step], rows[i : i + step]) for i in range(0, len(rows), step)]
        value, score, information = (np.concatenate(part) for part in zip(*parts, strict=True))
        return value, score, information

    def expected_information(self, theta: Floats) -> Floats:
        """Of hit/miss data, as R's glm reports it. For the logit it equals the observed information."""
        index = theta @ self.design.T
        hit, miss = (self.family.log_tail(index, np.array(side))[1] for side in (ABOVE, BELOW))
        weights = -hit * miss * (1 if self.weights is None else self.weights)
        return np.asarray(np.einsum("bn,ni,nj->bij", weights, self.design, self.design))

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
            return np.zeros((self.count, width))
        y = np.broadcast_to(self.y, (self.count, len(self.design)))
        coefficients = y @ np.linalg.pinv(self.design).T
        residuals = y - coefficients @ self.design.T
        if self.unit_scale:
            return np.asarray(coefficients + np.log(np.exp(residuals).mean(axis=1, keepdims=True)))
        # From a start that is too sharp, a far reading would overflow a skewed family.
        scatter = np.maximum(residuals.std(axis=1), np.abs(residuals).max(axis=1) / 8)[:, None] + 1e-9
        return np.asarray(np.hstack([coefficients, np.ones((self.count, 1))]) / scatter)
