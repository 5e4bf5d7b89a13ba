"""The likelihood of the variances in the crossed model, for signals and for hits and misses.

A hit is taken as an unseen signal above 0, and a miss as one below it, so both are censored readings. For
measured signals the likelihood is exact: it is the restricted one (REML). Each censored reading is replaced
by the normal measurement that has the same effect on the mean and the variance of its true level. That is
expectation propagation (Minka, 2001). Unlike Laplace's method, it stays accurate where a flaw has few calls.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.crossed import Layout, Measurements, Moments, Solution, Variances
from podlib.stats.families import LOG_ROOT_TWO_PI, LOGISTIC
from podlib.stats.likelihood import MEASURED

# All stand-ins move at once, so each takes only this share of its step. Otherwise they could swing.
_DAMPING = 0.8
_MOST_SWEEPS = 40
# The sweeps end when nine in ten log-likelihoods change by less. The rest lie far out, and weigh nothing.
_SETTLED = 0.02
_SHARE_SETTLED = 0.9
_LOWEST_Z = -30.0  # the normal tail underflows a little beyond it
_LEAST_SHARE = 1e-9  # of a precision or a variance, which rounding must not take to 0
_PAIRS_AT_ONCE = 30_000  # sets × flaws × inspectors, so that the arrays stay in the processor's cache


class ErrorShape(NamedTuple):
    """The distribution of the repeat error, as a mixture of normal ones with a variance of about 1."""

    weights: Floats
    variances: Floats


NORMAL_ERROR = ErrorShape(np.ones(1), np.ones(1))
# Three normal distribution functions give the logistic one to within 0.00005 (Monahan and Stefanski, 1992).
LOGISTIC_ERROR = ErrorShape(
    weights=np.array([0.252201578098282, 0.585225059235736, 0.162573362665982]),
    variances=(LOGISTIC.sd * np.array([0.907930837449693, 0.577787276140136, 0.364037729479770])) ** -2,
)


@dataclass(frozen=True)
class CrossedReadings:
    """Readings by several inspectors, on the working scales. Each array has an entry for each reading."""

    x: Floats
    y: Floats  # the signal or its limit, less the decision threshold; 0 for a hit or a miss
    side: Floats  # ABOVE for a hit, and BELOW for a miss
    flaw: Indices  # numbered from 0 without gaps
    inspector: Indices  # likewise
    error: ErrorShape = NORMAL_ERROR

    @property
    def flaws(self) -> int:
        return int(self.flaw.max()) + 1

    @property
    def inspectors(self) -> int:
        return int(self.inspector.max()) + 1

    @cached_property
    def is_measured(self) -> Flags:
        return np.asarray(self.side == MEASURED)

    @property
    def are_calls(self) -> bool:
        """Whether they are hits and misses, which have no unit of their own."""
        return not self.is_measured.any()

    @cached_property
    def pair(self) -> Indices:
        """The place of each reading in a table with a row for each flaw and a column for each inspector."""
        return self.flaw * self.inspectors + self.inspector

    @cached_property
    def pairs(self) -> int:
        """The number of places in that table that have a reading."""
        return len(np.unique(self.pair))

    @property
    def has_repeats(self) -> bool:
        """Whether some inspector read some flaw more than once."""
        return self.pairs < len(self.x)

    @property
    def shares_flaws(self) -> bool:
        """Whether some flaw was read by more than one inspector."""
        return self.pairs > self.flaws

    @property
    def flaw_x(self) -> Floats:
        """The size of each flaw."""
        return np.asarray(np.bincount(self.flaw, self.x) / np.bincount(self.flaw))


class StandIns(NamedTuple):
    """The normal measurement that stands in for each censored reading. The axes are set and reading."""

    precision: Floats
    shift: Floats


class Evaluation(NamedTuple):
    """What follows from each set of variances."""

    log_likelihood: Floats
    coefficients: Floats
    covariance: Floats  # of the coefficients
    lines: Floats  # every inspector's intercept, followed by every inspector's slope


class CrossedLikelihood:
    """Evaluates sets of variances. Each evaluation starts from the stand-ins that `settle_at` left."""

    def __init__(self, readings: CrossedReadings, layout: Layout) -> None:
        self._readings = readings
        self._layout = layout
        self._places = readings.flaws * readings.inspectors

        measured = readings.is_measured
        self._count = np.bincount(readings.pair[measured], minlength=self._places)
        self._sum = np.bincount(readings.pair[measured], readings.y[measured], minlength=self._places)
        self._squares = float(np.sum(readings.y[measured] ** 2))

        # The censored readings are sorted by their pair, so that those of one pair stand together.
        censored = np.flatnonzero(~measured)
        censored = censored[np.argsort(readings.pair[censored], kind="stable")]
        self._pair = readings.pair[censored]
        self._side = readings.side[censored]
        self._limit = readings.y[censored]
        self._censored_pairs, self._first_of_pair = np.unique(self._pair, return_index=True)
        # At first, each is taken as a rough measurement, one unit beyond its limit.
        self._start = StandIns(np.ones((1, len(censored))), (self._limit + self._side)[None])

    @property
    def is_exact(self) -> bool:
        return len(self._pair) == 0

    def settle_at(self, variances: Variances) -> None:
        """Finds the stand-ins for one set of variances, so that sets near it need few sweeps."""
        if not self.is_exact:
            _, self._start = self._propagate(variances)

    def evaluate(self, variances: Variances) -> Evaluation:
        at_once = max(1, _PAIRS_AT_ONCE // self._places)
        parts = []
        for first in range(0, len(variances), at_once):
            evaluation, _ = self._propagate(variances.part(slice(first, first + at_once)))
            parts.append(evaluation)
        return Evaluation(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))

    def _propagate(self, variances: Variances) -> tuple[Evaluation, StandIns]:
        repeat = variances.repeat
        of_measured = -self._squares / (2 * repeat) - self._count.sum() * (
            np.log(repeat) / 2 + LOG_ROOT_TWO_PI
        )

        stand_ins = self._start
        previous = np.full(len(variances), np.inf)
        for _ in range(_MOST_SWEEPS):
            solution = Solution(self._layout, variances, self._measurements(repeat, stand_ins))
            log_likelihood = solution.log_integral() + of_measured
            if self.is_exact:
                break
            stand_ins, of_censored = self._sweep(solution.levels(), repeat, stand_ins)
            log_likelihood += of_censored
            if np.mean(np.abs(log_likelihood - previous) < _SETTLED) >= _SHARE_SETTLED:
                break
            previous = log_likelihood
        return Evaluation(
            log_likelihood, solution.coefficients, solution.covariance, solution.lines
        ), stand_ins

    def _measurements(self, repeat: Floats, stand_ins: StandIns) -> Measurements:
        precision = self._count / repeat[:, None]
        shift = self._sum / repeat[:, None]
        if not self.is_exact:
            precision[:, self._censored_pairs] += self._sum_by_pair(stand_ins.precision)
            shift[:, self._censored_pairs] += self._sum_by_pair(stand_ins.shift)
        shape = (len(repeat), self._readings.flaws, self._readings.inspectors)
        return Measurements(precision.reshape(shape), shift.reshape(shape))

    def _sum_by_pair(self, values: Floats) -> Floats:
        if len(self._censored_pairs) == len(self._pair):
            return values
        return np.asarray(np.add.reduceat(values, self._first_of_pair, axis=1))

    def _sweep(self, levels: Moments, repeat: Floats, old: StandIns) -> tuple[StandIns, Floats]:
        """Improves the stand-ins. Also gives what the old ones leave out of the log-likelihood."""
        mean = levels.mean.reshape(len(repeat), -1)[:, self._pair]
        variance = levels.variance.reshape(len(repeat), -1)[:, self._pair]

        # What all other readings say of the true level.
        share_of_others = np.maximum(1 - old.precision * variance, _LEAST_SHARE)
        others = Moments((mean - old.shift * variance) / share_of_others, variance / share_of_others)
        chance, slope, curvature = self._chance_of_reading(others, repeat)

        # The measurement that would move that mean and that variance as the reading does.
        variance_left = np.maximum(1 - others.variance * curvature, _LEAST_SHARE)
        precision = curvature / variance_left
        shift = (slope + others.mean * curvature) / variance_left
        new = StandIns(
            precision=old.precision + _DAMPING * (precision - old.precision),
            shift=old.shift + _DAMPING * (shift - old.shift),
        )

        exponent_of_old = (mean**2 / variance - others.mean**2 / others.variance) / 2
        left_out = np.log(chance / np.sqrt(share_of_others)) - exponent_of_old
        return new, left_out.sum(axis=1)

    def _chance_of_reading(self, level: Moments, repeat: Floats) -> tuple[Floats, Floats, Floats]:
        """The chance of each reading, and the slope and the negative curvature of its log by the mean."""
        margin = self._side * (level.mean - self._limit)
        chance = np.zeros_like(margin)
        first = np.zeros_like(margin)
        second = np.zeros_like(margin)
        for weight, error_variance in zip(*self._readings.error, strict=True):
            per_sd = 1 / np.sqrt(level.variance + error_variance * repeat[:, None])
            z = np.maximum(margin * per_sd, _LOWEST_Z)
            density = np.exp(math.log(weight) - LOG_ROOT_TWO_PI - z * z / 2) * per_sd
            chance += weight * special.ndtr(z)
            first += density
            second += density * z * per_sd
        slope = first / chance
        # Far out, the mixture is not quite log-concave, and a stand-in must not have a negative precision.
        curvature = np.maximum(second / chance + slope**2, 0)
        return chance, self._side * slope, curvature
