"""Tests whether a sample looks normal, and whether it looks clipped."""

from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.stats only when it is first used
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats, places_in_groups

# Royston's p-value for the Shapiro-Wilk statistic holds between these sample sizes.
_SMALLEST_TESTED = 3
_LARGEST_TESTED = 5000
# Gaps between readings are compared to this many digits, which leaves out the noise of binary fractions.
_DIGITS_OF_A_GAP = 6


@dataclass(frozen=True)
class Normality:
    """The Shapiro-Wilk statistic and its p-value."""

    w: float
    p: float


@dataclass(frozen=True)
class Pile:
    """The readings that share the sample's largest value."""

    value: float
    count: int
    chance: float  # of so many ties, if rounding were their only cause


def shapiro_wilk(values: ArrayLike) -> Normality | None:
    """Shapiro and Wilk's test of normality. None where the sample is too small, or has no spread."""
    ordered = np.sort(np.asarray(values, dtype=float))
    if len(ordered) < _SMALLEST_TESTED or ordered[0] == ordered[-1]:
        return None
    if len(ordered) > _LARGEST_TESTED:
        # A seeded draw from sorted values gives the same result for any order of the rows.
        ordered = np.random.default_rng(0).choice(ordered, _LARGEST_TESTED, replace=False)
    # The test does not depend on the unit, but SciPy takes a tiny range of values for none.
    standardized = (ordered - ordered.mean()) / ordered.std()
    result = scipy.stats.shapiro(standardized)
    return Normality(w=float(result.statistic), p=float(result.pvalue))


def plotting_positions(n: int) -> Floats:
    """Blom's estimate of the share of a population below each of n sorted values: (i − 3/8)/(n + 1/4)."""
    ranks = np.arange(1, n + 1)
    return (ranks - 3 / 8) / (n + 1 / 4)


def normal_scores(n: int) -> Floats:
    """The standard normal quantiles at Blom's plotting positions, for a normal probability plot."""
    return np.asarray(special.ndtri(plotting_positions(n)), dtype=float)


def pile_at_maximum(values: ArrayLike) -> Pile:
    """Counts the ties at the largest reading, which an instrument that saturates leaves behind.

    Their chance is binomial: that count − 1 or more of the other readings round to the same value,
    in a normal distribution with the sample's mean and standard deviation.
    """
    readings = np.asarray(values, dtype=float)
    top = float(readings.max())
    count = int(np.sum(readings == top))
    if count == 1:
        return Pile(top, count, chance=1.0)
    if count == len(readings):
        return Pile(top, count, chance=0.0)

    fitted = scipy.stats.norm(readings.mean(), readings.std(ddof=1))
    half_step = resolution(readings) / 2
    rounds_to_top = fitted.sf(top - half_step) - fitted.sf(top + half_step)
    other_readings = len(readings) - 1
    other_ties = count - 1
    # sf(k) is the chance of more than k.
    chance = scipy.stats.binom.sf(other_ties - 1, other_readings, rounds_to_top)
    return Pile(top, count, float(chance))


def unrounded(values: ArrayLike, *, keep_positive: bool = True) -> Floats:
    """The readings with their ties spread evenly over the rounding step.

    A test of shape would take the ties of rounded readings for a departure from normality.
    """
    readings = np.asarray(values, dtype=float)
    distinct, which, counts = np.unique(readings, return_inverse=True, return_counts=True)
    are_all_alike = len(distinct) == 1
    are_all_different = len(distinct) == len(readings)
    if are_all_alike or are_all_different:
        return readings

    step = resolution(readings)
    if keep_positive and distinct[0] > 0:
        step = min(step, distinct[0])  # so that every reading still has a logarithm

    place_among_ties = np.empty(len(readings))
    place_among_ties[np.argsort(readings, kind="stable")] = places_in_groups(counts)
    # Each of the ties takes the middle of an equal part of the step, from −1/2 to 1/2.
    offsets = (place_among_ties + 0.5) / counts[which] - 0.5
    return np.asarray(readings + step * offsets)


def resolution(readings: ArrayLike) -> float:
    """The step that the readings were rounded to, such as 0.01, 1 or 5.

    It is the greatest common divisor of the gaps between them, so they must not all be the same.
    """
    gaps = np.diff(np.unique(readings))
    unit = 10.0 ** (np.floor(np.log10(gaps.max())) - _DIGITS_OF_A_GAP)
    gaps_in_units = np.round(gaps / unit).astype(np.int64)
    return float(np.gcd.reduce(gaps_in_units) * unit)
