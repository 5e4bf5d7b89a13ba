"""How far a new reading of a flaw may lie from its earlier ones by chance alone.

The model is log signal = flaw + run + error. A run's effect, such as its calibration, moves all flaws alike.
Arrays of runs have a row for each flaw and a column for each run, with NaN where a signal was not measured.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats

# Among fewer flaws, a run's effect cannot be told from a change in one or two of them.
FEWEST_FLAWS_FOR_RUN_EFFECT = 5
_SWEEPS = 10  # complete runs need only one
_FEWEST_FLAWS_FOR_TREND = 10
_SIGNIFICANCE_OF_TREND = 0.05
_SCORING_STEPS = 15
_LARGEST_STEP = 0.5  # in log variance; it keeps a wild flaw from throwing the search
_LEAST_SD = 1e-9  # runs that differ by less are copies, but for rounding


class Limits(NamedTuple):
    """Distances from the mean of a flaw's earlier log signals, with an entry for each flaw."""

    by_chance: Floats  # an unchanged flaw stays within this
    to_be_caught: Floats  # a change this far beyond a limit is caught with the stated power


@dataclass(frozen=True)
class Repeatability:
    """The standard deviation of a log signal from run to run, which may change with the signal."""

    sd: float  # at the mean level
    df: int
    # The log variance is a line in a flaw's mean log signal. It is flat unless a trend is shown.
    slope: float = 0.0
    mean_level: float = 0.0
    level_spread: float = math.inf
    level_range: tuple[float, float] = (0.0, 0.0)

    @classmethod
    def of(cls, runs: Floats) -> "Repeatability | None":
        """The residual of a two-way analysis of variance. None where no flaw was measured twice."""
        repeated = runs[np.isfinite(runs).sum(axis=1) > 1]
        if len(repeated) == 0:
            return None
        repeated = repeated[:, np.isfinite(repeated).any(axis=0)]
        df_by_flaw = np.isfinite(repeated).sum(axis=1) - 1
        levels = np.nanmean(repeated, axis=1)
        residuals = repeated - levels[:, None]
        df = int(df_by_flaw.sum())

        df_of_runs = repeated.shape[1] - 1
        if len(repeated) >= FEWEST_FLAWS_FOR_RUN_EFFECT and df > df_of_runs:
            residuals = _without_run_effects(residuals)
            df -= df_of_runs
        squares = np.nansum(residuals**2, axis=1)
        constant = cls(sd=math.sqrt(squares.sum() / df), df=df)

        if len(levels) < _FEWEST_FLAWS_FOR_TREND or np.ptp(levels) == 0 or constant.sd < _LEAST_SD:
            return constant
        return constant._with_trend(levels, squares, df_by_flaw)

    def _with_trend(self, levels: Floats, squares: Floats, df_by_flaw: Floats) -> "Repeatability":
        """Lets the variance follow a power of the signal, if the likelihood ratio shows that it does.

        Noise and rounding make weak signals the less repeatable. Each flaw's sum of squares is σ²·χ², so this
        is a gamma regression with a log link, fitted by Fisher's scoring.
        """
        mean_level = float(np.average(levels, weights=df_by_flaw))
        spread = math.sqrt(np.average((levels - mean_level) ** 2, weights=df_by_flaw))
        z = (levels - mean_level) / spread

        def scaled_squares(slope: float) -> Floats:
            """The squares, each divided by the variance that this slope gives it."""
            return np.asarray(squares * np.exp(-slope * z))

        slope = 0.0
        for _ in range(_SCORING_STEPS):
            step = np.average(z, weights=scaled_squares(slope))
            slope += float(np.clip(step, -_LARGEST_STEP, _LARGEST_STEP))
        variance = scaled_squares(slope).sum() / self.df

        likelihood_ratio = self.df * math.log(self.sd**2 / variance)
        if special.chdtrc(1, max(likelihood_ratio, 0)) >= _SIGNIFICANCE_OF_TREND:
            return self
        level_range = (float(levels.min()), float(levels.max()))
        return Repeatability(math.sqrt(variance), self.df - 1, slope, mean_level, spread, level_range)

    def limits(self, levels: Floats, counts: Floats, risk: float, power: float) -> Limits:
        """Prediction limits for flaws with these mean log signals, each the mean of `counts` runs.

        A new reading less the mean of k runs has the deviation s = sd·√(1 + 1/k). Its limit is t·s, with
        Student's t at risk/(2n) for n flaws, so that all are within their limits but for `risk` (Bonferroni).
        """
        # The trend is not followed beyond the signals that showed it.
        z = (np.clip(levels, *self.level_range) - self.mean_level) / self.level_spread
        deviations = self.sd * np.exp(self.slope * z / 2) * np.sqrt(1 + 1 / counts)
        # A fitted log variance has the variance 2(1 + z²)/df, as if it had so many fewer degrees of freedom.
        df = np.maximum(self.df / (1 + z**2), 1)
        return Limits(
            by_chance=special.stdtrit(df, 1 - risk / (2 * len(levels))) * deviations,
            to_be_caught=special.stdtrit(df, power) * deviations,
        )


def _without_run_effects(residuals: Floats) -> Floats:
    """Takes out the means of runs and of flaws in turn, which converges to least squares."""
    for _ in range(_SWEEPS):
        residuals = residuals - np.nanmean(residuals, axis=0)
        residuals = residuals - np.nanmean(residuals, axis=1, keepdims=True)
    return residuals
