"""Two cases of the likelihood, arranged for thousands of data sets that share their flaw sizes.

Each gives what the general form in likelihood.py gives, from sums that it takes only once. Simulations
spend most of their time here, which is why arrays are reused in place.
"""

import math

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices, dot_by_row, group_starts
from podlib.stats.families import LOG_ROOT_TWO_PI
from podlib.stats.newton import Evaluation

# Below this, Φ is about to underflow.
_FAR_TAIL = -30.0
# A censored reading adds ten terms: one to the value, three to the score, and six to the symmetric
# information matrix. These are their rows in the array that holds them.
_TERMS = 10
_VALUE_ROW = 0
_SCORE_ROWS = slice(1, 4)
_INFORMATION_ROWS = [4, 5, 6, 5, 7, 8, 6, 8, 9]  # the 3 × 3 matrix, row by row
# The measured readings of a data set cost about as much as this many censored ones.
_WORK_OF_THE_SUMS = 4

# The logit multiplies factors of at most 2, and a product of so many stays finite.
_MOST_FACTORS = 1000
# For the logit's start. They keep it finite where a data set is separated, or has only one outcome.
_LEAST_COUNT = 0.5
_LEAST_SHARE_WITHIN = 0.1
# Newton's method converges more surely from a curve that is too flat than from one that is too steep.
_SLOPE_SHRINKAGE = 0.8


class CensoredNormal:
    """The likelihood of signals about a line, with censoring (MIL-HDBK-1823, equation G-6).

    With v = (1, x, −y), a measured reading adds ln h − (v·θ)²/2 − ln √(2π), so all of them together need
    only the matrix Σ v·vᵀ. A censored reading adds ln Φ(side·v·θ), and is visited in every evaluation.
    """

    def __init__(self, x: Floats, y: Floats, side: Floats) -> None:
        """`y` and `side` have a row for each data set. A side of 0 is a measured reading."""
        self._squares = _sums_of_squares(x, y, side)

        # The censored readings of all the data sets stand in one list, one data set after another.
        censored = np.flatnonzero(side != 0)
        self._side = side.ravel()[censored]
        self._x = x[censored % len(x)]
        self._minus_y = -y.ravel()[censored]
        measured_counts = self._squares[:, 0, 0]
        self._censored_counts = (len(x) - measured_counts).astype(np.intp)
        self._censored_starts = group_starts(self._censored_counts)

        self.work_per_set = int(self._censored_counts.mean()) + _WORK_OF_THE_SUMS

    def evaluate(self, theta: Floats, rows: Indices) -> Evaluation:
        """The log-likelihood, score and information of the data sets `rows`, each at its row of θ."""
        measured = self._of_measured(theta, rows)
        if not self._censored_counts[rows].any():
            return measured
        censored = self._of_censored(theta, rows)
        return Evaluation(
            value=measured.value + censored.value,
            score=measured.score + censored.score,
            information=measured.information + censored.information,
        )

    def _of_measured(self, theta: Floats, rows: Indices) -> Evaluation:
        """For n measured readings with S = Σ v·vᵀ, the value is −θᵀSθ/2 + n·(ln h − ln √(2π))."""
        information = self._squares[rows]  # a copy, because `rows` is an array
        n = information[:, 0, 0].copy()
        h = theta[:, 2]
        score = -np.einsum("bij,bj->bi", information, theta)
        value = 0.5 * dot_by_row(score, theta) + n * (np.log(h) - LOG_ROOT_TWO_PI)
        score[:, 2] += n / h
        information[:, 2, 2] += n / h**2
        return Evaluation(value, score, information)

    def _of_censored(self, theta: Floats, rows: Indices) -> Evaluation:
        """The sum of ln Φ(side·v·θ) over each data set's censored readings, with its derivatives."""
        counts = self._censored_counts[rows]
        starts = group_starts(counts)
        # The places of these data sets' readings in the list of all.
        readings = np.repeat(self._censored_starts[rows] - starts, counts) + np.arange(counts.sum())
        side = self._side[readings]
        x = self._x[readings]
        minus_y = self._minus_y[readings]
        b0, b1, h = (np.repeat(parameter, counts) for parameter in theta.T)
        terms = _censored_terms(side * (b0 + b1 * x + h * minus_y), side, x, minus_y)

        # reduceat cannot sum an empty group, so data sets without censoring keep their zeros.
        with_censoring = np.flatnonzero(counts)
        sums = np.zeros((_TERMS, len(rows)))
        sums[:, with_censoring] = np.add.reduceat(terms, starts[with_censoring], axis=1)
        return Evaluation(
            value=sums[_VALUE_ROW],
            score=sums[_SCORE_ROWS].T,
            information=sums[_INFORMATION_ROWS].T.reshape(-1, 3, 3),
        )


def _sums_of_squares(x: Floats, y: Floats, side: Floats) -> Floats:
    """For each data set, Σ v·vᵀ over its measured readings, where v = (1, x, −y)."""
    is_measured = (side == 0).astype(float)
    measured_y = y * is_measured
    powers = np.column_stack([np.ones(len(x)), x, x * x])
    n, sum_x, sum_xx = (is_measured @ powers).T
    sum_y, sum_xy = (measured_y @ powers[:, :2]).T
    sum_yy = dot_by_row(measured_y, y)
    entries = [n, sum_x, -sum_y, sum_x, sum_xx, -sum_xy, -sum_y, -sum_xy, sum_yy]
    return np.stack(entries, axis=1).reshape(-1, 3, 3)


def _censored_terms(u: Floats, side: Floats, x: Floats, minus_y: Floats) -> Floats:
    """The ten terms of each censored reading, whose log-likelihood is ln Φ(u) with u = side·v·θ.

    With the inverse Mills ratio m = φ(u)/Φ(u), the score is side·m·v and the information m(m + u)·v·vᵀ.
    """
    terms = np.empty((_TERMS, len(u)))
    # These are views of its rows, in the order that the constants above assume.
    value = terms[_VALUE_ROW]
    score_0, score_1, score_2 = terms[_SCORE_ROWS]
    info_00, info_01, info_02, info_11, info_12, info_22 = terms[_SCORE_ROWS.stop :]

    # log(ndtr) is quicker than log_ndtr, which is needed only far out.
    chance = special.ndtr(u)
    np.log(chance, out=value)
    mills = np.exp(-0.5 * u * u - LOG_ROOT_TWO_PI) / chance
    far = np.flatnonzero(u < _FAR_TAIL)
    if far.size:
        value[far] = special.log_ndtr(u[far])
        mills[far] = math.sqrt(2 / math.pi) / special.erfcx(-u[far] / math.sqrt(2))

    np.multiply(side, mills, out=score_0)
    np.multiply(score_0, x, out=score_1)
    np.multiply(score_0, minus_y, out=score_2)

    np.clip(mills * (mills + u), 0, 1, out=info_00)
    np.multiply(info_00, x, out=info_01)
    np.multiply(info_00, minus_y, out=info_02)
    np.multiply(info_01, x, out=info_11)
    np.multiply(info_01, minus_y, out=info_12)
    np.multiply(info_02, minus_y, out=info_22)
    return terms


class Logit:
    """The likelihood of hits and misses (MIL-HDBK-1823, equation G-10) with the logistic link.

    With η = b₀ + b₁x, a reading adds side·η/2 − |η|/2 − ln(1 + e^−|η|). The outcomes stand only in the
    first term, which is linear, so they enter through their sums.
    """

    def __init__(self, x: Floats, side: Floats) -> None:
        """`side` has a row for each data set, with 1 for a hit and −1 for a miss."""
        self._powers = np.column_stack([np.ones(len(x)), x, x * x])
        self._design = np.ascontiguousarray(self._powers[:, :2])
        self._half_sums = side @ self._design / 2  # Σ side·(1, x)/2
        self.work_per_set = len(x)

    def start(self) -> Floats:
        """A θ near the maximum of each data set, by Fisher's linear discriminant.

        Its slope is the difference of the mean sizes of hits and misses, over their pooled variance.
        """
        n, sum_x, sum_xx = self._powers.sum(axis=0)
        # (side + 1)/2 is 1 for a hit and 0 for a miss.
        hits, sum_x_of_hits = (self._half_sums + np.array([n, sum_x]) / 2).T
        misses = np.maximum(n - hits, _LEAST_COUNT)
        hits = np.maximum(hits, _LEAST_COUNT)
        mean_of_hits = sum_x_of_hits / hits
        mean_of_misses = (sum_x - sum_x_of_hits) / misses

        total_squares = sum_xx - sum_x * sum_x / n
        within_squares = sum_xx - hits * mean_of_hits**2 - misses * mean_of_misses**2
        within_squares = np.maximum(within_squares, _LEAST_SHARE_WITHIN * total_squares)

        slope = _SLOPE_SHRINKAGE * (mean_of_hits - mean_of_misses) * n / within_squares
        intercept = np.log(hits / misses) - slope * (mean_of_hits + mean_of_misses) / 2
        return np.column_stack([intercept, slope])

    def evaluate(self, theta: Floats, rows: Indices) -> Evaluation:
        """The log-likelihood, score and information of the data sets `rows`, each at its row of θ.

        With p = 1/(1 + e^−η) and v = (1, x), the score is Σ (side/2 − (p − 1/2))·v, and the information
        is Σ p(1 − p)·v·vᵀ.
        """
        half_sums = self._half_sums[rows]
        ones = self._powers[:, 0]
        eta = theta @ self._design.T
        minus_abs_eta = np.copysign(eta, -1)
        value = dot_by_row(theta, half_sums) + minus_abs_eta @ ones / 2

        # From here on, each `out=` overwrites an array that is no longer needed.
        odds = np.exp(minus_abs_eta, out=minus_abs_eta)
        one_plus_odds = odds + 1
        # The logarithm of a product costs far less than a logarithm of each factor.
        for first in range(0, len(ones), _MOST_FACTORS):
            value -= np.log(one_plus_odds[:, first : first + _MOST_FACTORS].prod(axis=1))

        larger_chance = np.reciprocal(one_plus_odds, out=one_plus_odds)  # of p and 1 − p
        smaller_chance = np.multiply(odds, larger_chance, out=odds)
        variance = np.multiply(smaller_chance, larger_chance, out=smaller_chance)
        above_half = np.subtract(larger_chance, 0.5, out=larger_chance)
        p_minus_half = np.copysign(above_half, eta, out=above_half)

        score = half_sums - p_minus_half @ self._design
        # The entry (i, j) of the information is the sum for the power i + j of x.
        sums_by_power = variance @ self._powers
        information = sums_by_power[:, [0, 1, 1, 2]].reshape(-1, 2, 2)
        return Evaluation(value, score, information)
