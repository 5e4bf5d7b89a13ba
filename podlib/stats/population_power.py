"""The chance that a balanced study of inspectors shows a required size.

Given a study's mean squares, its bound lies a fixed margin above an estimate that is normal. So only the mean
squares need to be averaged over. That is done on a lattice, and nothing in the result is random.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats import importance
from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect
from podlib.stats.population_design import BalancedStudy

_COEFFICIENTS_OF_A_LINE = 2
_BISECTIONS = 16


class _Pivots(NamedTuple):
    """What each study takes the variances to be. The axes are study and pivot."""

    between: Floats  # inspectors
    within: Floats  # one inspector's readings
    line_error: Floats  # the squared error of the line, as a multiple of its true value


class PlannedStudy(BalancedStudy):
    def chance_within(self, x: float) -> float:
        """The chance that the population's bound is no larger than x."""
        truth = self.truth
        pivots = self._pivots
        line_variance = self._line_variance(x)

        # For each pivot of the variances, the size lies so far above the estimate, with a normal error.
        above_estimate = special.ndtri(self.pod) * np.sqrt(pivots.within + pivots.between)
        error = np.sqrt(pivots.between / self.inspectors + pivots.line_error * line_variance)

        def is_enough(margins: Floats) -> Flags:
            confidence = special.ndtr((margins[:, None] - above_estimate) / error).mean(axis=1)
            return np.asarray(confidence >= self.confidence)

        of_each_pivot = above_estimate + special.ndtri(self.confidence) * error
        margins = bisect(is_enough, of_each_pivot.max(axis=1), of_each_pivot.min(axis=1), _BISECTIONS).inside

        true_error = np.sqrt(truth.inspector_sd**2 / self.inspectors + line_variance)
        return float(np.mean(special.ndtr((x - truth.mu - margins) / true_error)))

    @cached_property
    def _points(self) -> Floats:
        """For each pivot, and for each study, two numbers between 0 and 1: of inspectors and of flaws."""
        return importance.COARSE.points(2)

    @cached_property
    def _pivots(self) -> _Pivots:
        studies = self._points
        between = self._between_inspectors(studies[:, :1])
        if self.are_calls:
            # Calls show their scatter only through the slope, so its error is part of the line's.
            return _Pivots(between, np.array(self.truth.within_variance), line_error=np.array(1.0))

        df = len(self.x) - _COEFFICIENTS_OF_A_LINE
        of_flaws = special.chdtri(df, studies[:, 1:]) / special.chdtri(df, self._points[:, 1])
        within = self.truth.within_variance + self._variance_of_flaw_mean * (of_flaws - 1)
        return _Pivots(between, within, line_error=of_flaws)

    def _between_inspectors(self, uniform: Floats) -> Floats:
        df = self.inspectors - 1
        error = self._error_of_offset()
        squares = (self.truth.inspector_sd**2 + error) * special.chdtri(df, uniform)
        # The pivot is confined to the values that leave the inspectors' own part positive.
        possible = special.chdtr(df, squares / error)
        chi_square = 2 * special.gammaincinv(df / 2, possible * self._points[:, 0])
        return np.asarray(np.maximum(squares / chi_square - error, 0))

    def _line_variance(self, x: float) -> float:
        """What flaws and repeats add to the variance of the estimate at x, apart from that of its scatter."""
        variance = float(self._other_sd(np.array(x))) ** 2
        if self.are_calls:
            return variance
        return variance - self._variance_of_scatter()
