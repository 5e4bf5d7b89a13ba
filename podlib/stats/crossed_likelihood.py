"""The likelihood of the variances in the crossed model, for signals and for hits and misses.

A hit is taken as an unseen signal above 0, and a miss as one below it, so both are censored readings. For
measured signals the likelihood is exact: it is the restricted one (REML). Each censored reading is replaced
by a normal measurement that stands in for it.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.censored_readings import NORMAL_ERROR, CensoredReadings, ErrorShape, StandIns
from podlib.stats.crossed import Layout, Measurements, Solution, Variances
from podlib.stats.families import LOG_ROOT_TWO_PI
from podlib.stats.likelihood import MEASURED

_MOST_SWEEPS = 40
# The sweeps end when nine in ten log-likelihoods change by less. The rest lie far out, and weigh nothing.
_SETTLED = 0.02
_SHARE_SETTLED = 0.9
# Where the readings of a flaw share less of their variance than this many repeats have, stand-ins suffice.
_LEAST_SHARED_FOR_CORRECTION = 2.0
_PAIRS_AT_ONCE = 30_000  # sets × flaws × inspectors, so that the arrays stay in the processor's cache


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
        self._censored = CensoredReadings(
            side=readings.side[censored],
            limit=readings.y[censored],
            flaw=readings.flaw[censored],
            inspector=readings.inspector[censored],
            error=readings.error,
        )
        self._censored_pairs, self._first_of_pair = np.unique(readings.pair[censored], return_index=True)
        self._start = self._censored.first_stand_ins()

    @property
    def is_exact(self) -> bool:
        return len(self._censored_pairs) == 0

    def settle_at(self, variances: Variances) -> None:
        """Finds the stand-ins for one set of variances, so that sets near it need few sweeps."""
        if not self.is_exact:
            _, self._start = self._propagate(variances)

    def evaluate(self, variances: Variances, *, roughly: bool = False) -> Evaluation:
        """A rough evaluation relies on the stand-ins alone. It is quicker, and smooth in the variances."""
        at_once = max(1, _PAIRS_AT_ONCE // self._places)
        parts = []
        for first in range(0, len(variances), at_once):
            part = variances.part(slice(first, first + at_once))
            evaluation, stand_ins = self._propagate(part)
            if not roughly and not self.is_exact:
                self._correct(evaluation, part, stand_ins)
            parts.append(evaluation)
        return Evaluation(*(np.concatenate(arrays) for arrays in zip(*parts, strict=True)))

    def _propagate(self, variances: Variances) -> tuple[Evaluation, StandIns]:
        stand_ins = self._start
        previous = np.full(len(variances), np.inf)
        for _ in range(_MOST_SWEEPS):
            solution, log_likelihood = self._solve(variances, stand_ins)
            if self.is_exact:
                break
            stand_ins, of_censored = self._censored.sweep(solution.levels(), variances.repeat, stand_ins)
            log_likelihood += of_censored
            if np.mean(np.abs(log_likelihood - previous) < _SETTLED) >= _SHARE_SETTLED:
                break
            previous = log_likelihood
        evaluation = Evaluation(log_likelihood, solution.coefficients, solution.covariance, solution.lines)
        return evaluation, stand_ins

    def _correct(self, evaluation: Evaluation, variances: Variances, stand_ins: StandIns) -> None:
        """Improves the evaluation in place, for the sets in which the readings of a flaw are much alike."""
        other_readings = len(self._readings.x) / self._readings.flaws - 1
        shared = other_readings * (variances.flaw + variances.pair) / variances.repeat
        sets = shared > _LEAST_SHARED_FOR_CORRECTION
        if not sets.any():
            return
        variances = variances.part(sets)
        stand_ins = StandIns(stand_ins.precision[sets], stand_ins.shift[sets])
        solution, log_likelihood = self._solve(variances, stand_ins)
        correction = self._censored.correct(solution.levels(), solution.flaws(), variances.repeat, stand_ins)
        evaluation.log_likelihood[sets] = log_likelihood + correction.log_likelihood
        evaluation.coefficients[sets] = solution.coefficients + correction.coefficients
        evaluation.covariance[sets] = solution.covariance + correction.covariance

    def _solve(self, variances: Variances, stand_ins: StandIns) -> tuple[Solution, Floats]:
        """Also gives the log-likelihood of the measured signals and the stand-ins."""
        repeat = variances.repeat
        precision = self._count / repeat[:, None]
        shift = self._sum / repeat[:, None]
        if not self.is_exact:
            precision[:, self._censored_pairs] += self._sum_by_pair(stand_ins.precision)
            shift[:, self._censored_pairs] += self._sum_by_pair(stand_ins.shift)
        shape = (len(repeat), self._readings.flaws, self._readings.inspectors)
        solution = Solution(
            self._layout, variances, Measurements(precision.reshape(shape), shift.reshape(shape))
        )

        # The part of the signals' normal densities that does not depend on their true levels.
        constant = self._squares / (2 * repeat) + self._count.sum() * (np.log(repeat) / 2 + LOG_ROOT_TWO_PI)
        return solution, solution.log_integral() - constant

    def _sum_by_pair(self, values: Floats) -> Floats:
        if len(self._censored_pairs) == values.shape[1]:
            return values
        return np.asarray(np.add.reduceat(values, self._first_of_pair, axis=1))
