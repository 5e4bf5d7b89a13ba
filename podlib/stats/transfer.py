"""The signals of cracks in a part, from those of cracks in coupons and of notches in both.

The part is assumed to do to a crack's signal what it does to a notch's:

    line      = cracks in coupons + (notches in the part − notches in coupons)
    variance  = cracks in coupons + max(notches in the part − notches in coupons, 0)
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from podlib.stats.arrays import Floats, Indices
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import Likelihood
from podlib.stats.line_pivots import Lines, upper_limit


class ThreeLines(NamedTuple):
    """The lines of the three kinds of flaw that can be made, as estimates or as draws."""

    cracks_in_coupons: Lines
    notches_in_coupons: Lines
    notches_in_part: Lines

    @property
    def added_variance(self) -> Floats:
        """What the part adds. It is never taken to make signals steadier."""
        return np.maximum(self.notches_in_part.variance - self.notches_in_coupons.variance, 0)

    @property
    def cracks_in_part(self) -> Lines:
        cracks, in_coupons, in_part = self
        return Lines(
            intercept=cracks.intercept + in_part.intercept - in_coupons.intercept,
            slope=cracks.slope + in_part.slope - in_coupons.slope,
            variance=cracks.variance + self.added_variance,
        )


def error_shares(estimates: ThreeLines, draws: ThreeLines, z: float, x: float, confidence: float) -> Floats:
    """The share of each of the three fits in the error at the size x. All are NaN where one has no limit.

    A fit's error is how far its draws alone lower the signal that is exceeded with the POD Φ(z). Independent
    errors add in their squares.
    """
    best = estimates.cracks_in_part
    errors = []
    for name, of_one_fit in draws._asdict().items():
        lines = estimates._replace(**{name: of_one_fit}).cracks_in_part
        fall = best.mean(x) - lines.mean(x) + z * (lines.sd - best.sd)
        errors.append(upper_limit(fall, confidence))
    squares = np.square(errors)
    if not np.isfinite(squares).all():
        return np.full(len(squares), np.nan)
    return np.asarray(squares / squares.sum())


@dataclass(frozen=True)
class InspectorOffsets:
    """How much higher each inspector reads than the lines, which pool them all.

    The inspectors are taken for a sample from a normal population. The pooled lines have their mean offset
    in them, and their scatter, but neither is the population's.
    """

    offsets: Floats
    weights: Floats  # of each inspector in the line of cracks in the part; they add up to 1
    pooled_variance: float  # what the offsets add to the scatter of the pooled lines

    @property
    def variance(self) -> float:
        return float(self.offsets.var(ddof=1))

    def estimate_for_any(self, pooled: Lines) -> Lines:
        """The line of an inspector who is picked at random from the population."""
        return Lines(pooled.intercept, pooled.slope, self._with_variance(pooled, np.array(self.variance)))

    def draws_for_any(self, pooled: Lines, random: Generator) -> Lines:
        """The same for draws, which then allow for having seen only these inspectors."""
        count = len(pooled.intercept)
        df = len(self.offsets) - 1
        variance = df * self.variance / random.chisquare(df, count)
        error_of_mean = random.standard_normal(count) * np.sqrt(variance * (self.weights @ self.weights))
        return Lines(pooled.intercept + error_of_mean, pooled.slope, self._with_variance(pooled, variance))

    def _with_variance(self, pooled: Lines, of_inspectors: Floats) -> Floats:
        return np.asarray(np.maximum(pooled.variance - self.pooled_variance, 0) + of_inspectors)


def mean_residuals(residuals: Floats, side: Floats, group: Indices) -> Floats:
    """The mean residual of each group, by maximum likelihood with censoring. Groups count from 0."""
    means = []
    for number in range(group.max() + 1):
        own = group == number
        likelihood = Likelihood(NORMAL, np.ones((own.sum(), 1)), side[own][None], residuals[own][None])
        with np.errstate(all="ignore"):
            fit = likelihood.fit()
        b0, h = fit.theta[0]
        # Without a maximum, the limits of the censored readings are all that is known.
        means.append(b0 / h if fit.converged[0] else residuals[own].mean())
    return np.array(means)
