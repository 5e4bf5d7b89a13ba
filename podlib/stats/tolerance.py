"""One-sided normal tolerance limits and their inverses (NASA/TM-20210018515, appendix A)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats

# A normal quantile beyond this is a probability under 1e-18, which no sample can speak of.
_LARGEST_Z = 9.0
_BISECTIONS = 48


@dataclass(frozen=True)
class Sample:
    """A normal sample. `n` counts independent units, however often each was read."""

    n: int
    mean: float
    sd: float


def summarize(values: ArrayLike, units: ArrayLike) -> Sample:
    """Mean and standard deviation of single readings, where a unit may have been read repeatedly.

    Averaging a flaw's readings hides scatter that one reading in the field will have, so the
    within-unit variance that averaging removed is put back. With one reading a unit this is the
    ordinary sample mean and standard deviation (divisor n - 1).
    """
    readings = np.asarray(values, dtype=float)
    _, unit, counts = np.unique(np.asarray(units), return_inverse=True, return_counts=True)
    if len(counts) < 2:
        raise ValueError("A standard deviation needs at least two units.")
    # Measured from the first reading, identical readings give a deviation of exactly zero.
    deviations = readings - readings[0]
    means = np.bincount(unit, weights=deviations) / counts
    variance = means.var(ddof=1)
    if repeats := len(readings) - len(counts):
        within = np.sum((deviations - means[unit]) ** 2) / repeats
        variance += (1 - np.mean(1 / counts)) * within
    return Sample(len(counts), float(readings[0] + means.mean()), math.sqrt(variance))


def k_factor(n: int, coverage: float, confidence: float) -> float:
    """k such that mean + k·s lies above `coverage` of the population with the given confidence."""
    if n < 2:
        raise ValueError("A tolerance limit needs at least two values.")
    if not (0 < coverage < 1 and 0 < confidence < 1):
        raise ValueError("Coverage and confidence lie between 0 and 1.")
    root_n = math.sqrt(n)
    return float(special.nctdtrit(n - 1, special.ndtri(coverage) * root_n, confidence)) / root_n


def quantile_bound(n: int, k: ArrayLike, confidence: float) -> Floats:
    """The inverse of `k_factor`: z such that mean + k·s covers Φ(z) with the given confidence.

    It is returned as z so that both tails keep their precision.
    """
    root_n = math.sqrt(n)
    t = np.asarray(k, dtype=float) * root_n
    low, high = np.full(t.shape, -_LARGEST_Z), np.full(t.shape, _LARGEST_Z)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        probability = special.nctdtr(n - 1, middle * root_n, t)
        # SciPy gives NaN far out in the tails, where the probability is 0 or 1.
        holds = np.where(np.isnan(probability), t > middle * root_n, probability >= confidence)
        low, high = np.where(holds, middle, low), np.where(holds, high, middle)
    return low


def limit_standard_error(sample: Sample, k: float) -> float:
    """How far mean ± k·s moves from one sample to the next; gives the guidebook's table A.3."""
    return sample.sd * math.sqrt(1 / sample.n + k**2 / (2 * (sample.n - 1)))


def smallest_sample(k: float, coverage: float, confidence: float, most: int) -> int | None:
    """The smallest n whose k factor is no more than `k`, or None if `most` is not enough."""
    if k_factor(most, coverage, confidence) > k:
        return None
    too_few, enough = 1, most
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if k_factor(middle, coverage, confidence) <= k:
            enough = middle
        else:
            too_few = middle
    return enough
