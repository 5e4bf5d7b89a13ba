"""Whether a sample looks normal, and whether it looks clipped."""

from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.stats only when it is first used
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats

# Royston's p-value for the Shapiro-Wilk statistic holds up to this size.
_LARGEST_TESTED = 5000


@dataclass(frozen=True)
class Normality:
    w: float
    p: float


@dataclass(frozen=True)
class Pile:
    """Readings that share the sample's largest value."""

    value: float
    count: int
    chance: float  # of so many ties, were rounding their only cause


def shapiro_wilk(values: ArrayLike) -> Normality | None:
    """None where the sample is too small, or has no spread, to be tested."""
    ordered = np.sort(np.asarray(values, dtype=float))
    if len(ordered) < 3 or ordered[0] == ordered[-1]:
        return None
    if len(ordered) > _LARGEST_TESTED:
        ordered = np.random.default_rng(0).choice(ordered, _LARGEST_TESTED, replace=False)
    result = scipy.stats.shapiro((ordered - ordered.mean()) / ordered.std())
    return Normality(float(result.statistic), float(result.pvalue))


def normal_scores(n: int) -> Floats:
    """Blom's plotting positions, as normal quantiles."""
    return np.asarray(special.ndtri((np.arange(1, n + 1) - 0.375) / (n + 0.25)), dtype=float)


def pile_at_maximum(values: ArrayLike) -> Pile:
    """Ties at the top are what an instrument that saturates leaves behind."""
    readings = np.asarray(values, dtype=float)
    top = float(readings.max())
    count = int(np.sum(readings == top))
    if count == 1 or count == len(readings):
        return Pile(top, count, float(count == 1))
    fitted = scipy.stats.norm(readings.mean(), readings.std(ddof=1))
    half_step = resolution(readings) / 2
    same_reading = fitted.sf(top - half_step) - fitted.sf(top + half_step)
    return Pile(top, count, float(scipy.stats.binom.sf(count - 2, len(readings) - 1, same_reading)))


def unrounded(values: ArrayLike, *, keep_positive: bool = True) -> Floats:
    """Ties spread evenly over their rounding step, since a test of shape takes them for a departure."""
    readings = np.asarray(values, dtype=float)
    distinct, which, counts = np.unique(readings, return_inverse=True, return_counts=True)
    if len(distinct) in (1, len(readings)):
        return readings
    order = np.argsort(readings, kind="stable")
    place = np.empty(len(readings))
    place[order] = np.arange(len(readings)) - np.repeat(np.cumsum(counts) - counts, counts)
    step = resolution(readings)
    if keep_positive and distinct[0] > 0:
        step = min(step, distinct[0])  # they must keep a logarithm
    return np.asarray(readings + step * ((place + 0.5) / counts[which] - 0.5))


def resolution(readings: ArrayLike) -> float:
    """The step that the readings were rounded to, such as 0.01, 1 or 5. They must not all be the same."""
    gaps = np.diff(np.unique(readings))
    unit = 10.0 ** (np.floor(np.log10(gaps.max())) - 6)
    return float(np.gcd.reduce(np.round(gaps / unit).astype(np.int64)) * unit)
