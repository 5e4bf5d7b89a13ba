"""Two cases of the likelihood, arranged for thousands of data sets that share their flaw sizes.

Each gives what the general form in likelihood.py gives, from sums that it takes only once. Simulations
spend most of their time here, which is why arrays are reused in place.
"""

import math
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices, dot_by_row, places_in_groups
from podlib.stats.families import LOG_ROOT_TWO_PI
from podlib.stats.newton import Evaluation

# Below this, Φ is about to underflow.
_FAR_TAIL = -30.0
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

    The data sets run along the last axis of every array in here, which is the fastest for NumPy. In the
    sums, s is a data set, r a reading, and i and j are parameters.
    """

    def __init__(self, x: Floats, y: Floats, side: Floats) -> None:
        """`y` and `side` have a row for each data set. A side of 0 is a measured reading."""
        self._censored = _censored_vectors(x, y, side)
        of_censored = np.einsum("irs,jrs->ijs", self._censored, self._censored)
        self._squares = _sums_of_squares(x, y) - of_censored

        places = self._censored.shape[1]
        self._empty_places = places - of_censored[0, 0]
        self.work_per_set = places + _WORK_OF_THE_SUMS

    @cached_property
    def limit_without_slope(self) -> Floats:
        """For each data set, a log-likelihood that no line without a slope exceeds. It may be NaN.

        A censored reading can only lower the value. The n measured ones, with the variance s² about their
        mean, give at most −n·(ln s + 1/2 + ln √(2π)).
        """
        n = self._squares[0, 0]
        with np.errstate(all="ignore"):
            variance = self._squares[2, 2] / n - (self._squares[0, 2] / n) ** 2
            return np.asarray(-n * (np.log(variance) / 2 + 0.5 + LOG_ROOT_TWO_PI))

    def evaluate(self, theta: Floats, rows: Indices) -> Evaluation:
        """The log-likelihood, score and information of the data sets `rows`, each at its row of θ."""
        theta = np.ascontiguousarray(theta.T)
        value, score, information = self._of_measured(theta, rows)
        if self._censored.size:
            censored = self._of_censored(theta, rows)
            value += censored.value
            score += censored.score
            information += censored.information
        return Evaluation(value, score.T, information.T)

    def _of_measured(self, theta: Floats, rows: Indices) -> Evaluation:
        """For n measured readings with S = Σ v·vᵀ, the value is −θᵀSθ/2 + n·(ln h − ln √(2π))."""
        information = self._squares.take(rows, axis=-1)
        n = information[0, 0]
        h = theta[2]
        score = -np.einsum("ijs,js->is", information, theta)
        value = 0.5 * np.einsum("is,is->s", score, theta) + n * (np.log(h) - LOG_ROOT_TWO_PI)
        score[2] += n / h
        information[2, 2] += n / h**2
        return Evaluation(value, score, information)

    def _of_censored(self, theta: Floats, rows: Indices) -> Evaluation:
        """The sum of ln Φ(u) over each data set's censored readings, where u = w·θ and w = side·v.

        With the inverse Mills ratio m = φ(u)/Φ(u), the score is Σ m·w and the information Σ m(m + u)·w·wᵀ.
        """
        w = self._censored.take(rows, axis=-1)
        u = np.einsum("irs,is->rs", w, theta)
        log_chance, mills = _normal_tail(u)
        curvature = np.clip(mills * (mills + u), 0, 1)
        # An empty place has w = 0. It adds nothing to the derivatives, but ln Φ(0) to the value.
        return Evaluation(
            value=log_chance.sum(axis=0) - self._empty_places[rows] * math.log(0.5),
            score=np.einsum("irs,rs->is", w, mills),
            information=np.einsum("irs,jrs->ijs", w * curvature, w),
        )


def _censored_vectors(x: Floats, y: Floats, side: Floats) -> Floats:
    """The vector side·(1, x, −y) of each censored reading, by parameter, place and data set.

    Every data set has as many places as the most censored one needs. Those that it leaves empty are zero.
    """
    censored = np.flatnonzero(side != 0)
    data_set = censored // len(x)
    reading = censored - data_set * len(x)
    counts = np.bincount(data_set, minlength=len(side))
    place = places_in_groups(counts)

    signs = side.take(censored)
    vectors = np.zeros((3, counts.max(initial=0), len(side)))
    vectors[0][place, data_set] = signs
    vectors[1][place, data_set] = signs * x[reading]
    vectors[2][place, data_set] = -signs * y.take(censored)
    return vectors


def _sums_of_squares(x: Floats, y: Floats) -> Floats:
    """Σ v·vᵀ over all the readings of each data set, where v = (1, x, −y)."""
    design = np.column_stack([np.ones(len(x)), x])
    with_minus_y = -(y @ design).T
    squares = np.empty((3, 3, len(y)))
    squares[:2, :2] = (design.T @ design)[:, :, None]
    squares[:2, 2] = with_minus_y
    squares[2, :2] = with_minus_y
    squares[2, 2] = dot_by_row(y, y)
    return squares


def _normal_tail(u: Floats) -> tuple[Floats, Floats]:
    """ln Φ(u), and the inverse Mills ratio φ(u)/Φ(u)."""
    # log(ndtr) is quicker than log_ndtr, which is needed only far out.
    chance = special.ndtr(u)
    log_chance = np.log(chance)
    mills = np.exp(-0.5 * u * u - LOG_ROOT_TWO_PI) / chance
    is_far = u < _FAR_TAIL
    if is_far.any():
        log_chance[is_far] = special.log_ndtr(u[is_far])
        mills[is_far] = math.sqrt(2 / math.pi) / special.erfcx(-u[is_far] / math.sqrt(2))
    return log_chance, mills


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
