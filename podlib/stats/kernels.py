"""Two cases of the likelihood, arranged for thousands of data sets that share their sizes.

Each gives what the general form in likelihood.py gives, from sums that it takes only once.
"""

import math

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
_FAR_TAIL = -30.0  # where Φ is about to underflow
_MOST_FACTORS = 1000  # each is at most 2, so their product stays finite


class CensoredNormal:
    """Measured readings enter through their sums of squares. Only censored ones are visited again."""

    def __init__(self, x: Floats, y: Floats, side: Floats) -> None:
        measured = (side == 0).astype(float)
        kept = y * measured
        powers = np.column_stack([np.ones(len(x)), x, x * x])
        (n, sx, sxx), (sy, sxy), syy = (
            (measured @ powers).T,
            (kept @ powers[:, :2]).T,
            np.einsum("bn,bn->b", kept, y),
        )
        self._squares = np.stack([n, sx, -sy, sx, sxx, -sxy, -sy, -sxy, syy], axis=1).reshape(-1, 3, 3)
        at = np.flatnonzero(side != 0)
        self._counts = (len(x) - n).astype(np.intp)
        self._starts = np.cumsum(self._counts) - self._counts
        self._side, self._x, self._y = side.ravel()[at], x[at % len(x)], -y.ravel()[at]
        self.width = int(self._counts.mean()) + 4  # numbers handled for each data set

    def evaluate(self, theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        information, h = self._squares[rows], theta[:, 2]
        n, score = information[:, 0, 0].copy(), -np.einsum("bij,bj->bi", information, theta)
        value = 0.5 * np.einsum("bi,bi->b", score, theta) + n * (np.log(h) - _LOG_ROOT_TWO_PI)
        score[:, 2] += n / h
        information[:, 2, 2] += n / h**2

        counts = self._counts[rows]
        if not (some := np.flatnonzero(counts)).size:
            return value, score, information
        starts = np.cumsum(counts) - counts
        at = np.repeat(self._starts[rows] - starts, counts) + np.arange(counts.sum())
        side, x, y = self._side[at], self._x[at], self._y[at]
        b0, b1, scale = (np.repeat(column, counts) for column in theta.T)
        signed = side * (b0 + b1 * x + scale * y)
        terms = np.empty((10, len(at)))
        chance = special.ndtr(signed)
        np.log(chance, out=terms[0])
        hazard = np.exp(-0.5 * signed * signed - _LOG_ROOT_TWO_PI) / chance
        if (far := np.flatnonzero(signed < _FAR_TAIL)).size:
            terms[0, far] = special.log_ndtr(signed[far])
            hazard[far] = math.sqrt(2 / math.pi) / special.erfcx(-signed[far] / math.sqrt(2))
        np.multiply(side, hazard, out=terms[1])
        np.clip(hazard * (hazard + signed), 0, 1, out=terms[4])
        for target, source, factor in (
            (2, 1, x),
            (3, 1, y),
            (5, 4, x),
            (6, 4, y),
            (7, 5, x),
            (8, 5, y),
            (9, 6, y),
        ):
            np.multiply(terms[source], factor, out=terms[target])
        sums = np.zeros((10, len(rows)))
        sums[:, some] = np.add.reduceat(terms, starts[some], axis=1)
        return (
            value + sums[0],
            score + sums[1:4].T,
            information + sums[[4, 5, 6, 5, 7, 8, 6, 8, 9]].T.reshape(-1, 3, 3),
        )


class Logit:
    """The outcomes enter only through their sums, so one exponential a reading is all that is left."""

    def __init__(self, x: Floats, side: Floats) -> None:
        self._powers = np.column_stack([np.ones(len(x)), x, x * x])
        self._design = np.ascontiguousarray(self._powers[:, :2])
        self._half_sums = side @ self._design / 2
        self.width = len(x)

    def start(self) -> Floats:
        """The linear discriminant, which is near the maximum."""
        n, sx, sxx = self._powers.sum(axis=0)
        hits, of_hits = (self._half_sums + np.array([n, sx]) / 2).T
        misses = np.maximum(n - hits, 0.5)
        hits = np.maximum(hits, 0.5)
        high, low = of_hits / hits, (sx - of_hits) / misses
        within = np.maximum(sxx - hits * high**2 - misses * low**2, 0.1 * (sxx - sx * sx / n))
        slope = 0.8 * (high - low) * n / within
        return np.column_stack([np.log(hits / misses) - slope * (high + low) / 2, slope])

    def evaluate(self, theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
        index, half_sums = theta @ self._design.T, self._half_sums[rows]
        small = np.copysign(index, -1)
        value = np.einsum("bi,bi->b", theta, half_sums) + small @ self._powers[:, 0] / 2
        large = np.exp(small, out=small) + 1
        for first in range(0, self.width, _MOST_FACTORS):
            value -= np.log(large[:, first : first + _MOST_FACTORS].prod(axis=1))
        np.reciprocal(large, out=large)
        small *= large
        small *= large
        large -= 0.5
        score = half_sums - np.copysign(large, index, out=large) @ self._design
        return value, score, (small @ self._powers)[:, [0, 1, 1, 2]].reshape(-1, 2, 2)
