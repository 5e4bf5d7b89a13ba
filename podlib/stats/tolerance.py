"""One-sided normal tolerance limits and their inverses (LS-POD, appendix A)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect, fewest

# A normal quantile beyond this is a probability under 1e-18, which no sample can speak of.
_LARGEST_Z = 9.0
_BISECTIONS = 48  # they narrow the range of z to less than 1e-13


@dataclass(frozen=True)
class Sample:
    """A normal sample. `n` counts independent units, however often each was read."""

    n: int
    mean: float
    sd: float


def summarize(values: ArrayLike, units: ArrayLike) -> Sample:
    """The mean and the standard deviation of single readings, where a unit may have been read repeatedly.

    Averaging a flaw's r readings hides scatter that one reading in the field will have, so that part is
    put back: s² = variance of the units' means + mean(1 − 1/r) · variance within units. For equal r this
    is Berens' equation 10. With one reading a unit it is the ordinary sample variance (divisor n − 1).
    """
    readings = np.asarray(values, dtype=float)
    _, unit, counts = np.unique(np.asarray(units), return_inverse=True, return_counts=True)
    if len(counts) < 2:
        raise ValueError("A standard deviation needs at least two units.")

    # Measured from the first reading, identical readings give a deviation of exactly zero.
    deviations = readings - readings[0]
    means = np.bincount(unit, weights=deviations) / counts
    variance = means.var(ddof=1)

    within_df = len(readings) - len(counts)
    if within_df > 0:
        within_variance = np.sum((deviations - means[unit]) ** 2) / within_df
        variance += (1 - np.mean(1 / counts)) * within_variance
    return Sample(n=len(counts), mean=float(readings[0] + means.mean()), sd=math.sqrt(variance))


def k_factor(n: int, coverage: float, confidence: float) -> float:
    """The k for which mean + k·s lies above `coverage` of a normal population, with the given confidence.

    k = t/√n, where t is the `confidence` quantile of the non-central t distribution with n − 1 degrees of
    freedom and non-centrality Φ⁻¹(coverage)·√n. It is the k₁ of LS-POD, appendix A.
    """
    if n < 2:
        raise ValueError("A tolerance limit needs at least two values.")
    if not (0 < coverage < 1 and 0 < confidence < 1):
        raise ValueError("Coverage and confidence lie between 0 and 1.")
    root_n = math.sqrt(n)
    noncentrality = special.ndtri(coverage) * root_n
    return float(special.nctdtrit(n - 1, noncentrality, confidence)) / root_n


def noncentral_t_exceeds(t: Floats, df: int, noncentrality: Floats, confidence: float) -> Flags:
    """Whether t is at or above the `confidence` quantile of the non-central t distribution."""
    probability = special.nctdtr(df, noncentrality, t)
    # SciPy gives NaN far out in the tails, where the probability is 0 or 1.
    return np.where(np.isnan(probability), t > noncentrality, probability >= confidence)


def quantile_bound(n: int, k: ArrayLike, confidence: float) -> Floats:
    """The inverse of `k_factor`: the z for which mean + k·s covers Φ(z), with the given confidence.

    It is returned as z, and not as Φ(z), so that both tails keep their precision.
    """
    root_n = math.sqrt(n)
    t = np.asarray(k, dtype=float) * root_n

    def is_covered(z: Floats) -> Flags:
        """Whether k is at least the k factor for a coverage of Φ(z)."""
        return noncentral_t_exceeds(t, n - 1, z * root_n, confidence)

    lowest = np.full(t.shape, -_LARGEST_Z)
    highest = np.full(t.shape, _LARGEST_Z)
    return bisect(is_covered, inside=lowest, outside=highest, steps=_BISECTIONS).inside


def limit_standard_error(sample: Sample, k: float) -> float:
    """The standard error of mean ± k·s, which is s·√(1/n + k²/(2(n − 1))) by the delta method.

    Divided by k·s, it comes close to the percentages of LS-POD, table A.3.
    """
    return sample.sd * math.sqrt(1 / sample.n + k**2 / (2 * (sample.n - 1)))


def smallest_sample(k: float, coverage: float, confidence: float, most: int) -> int | None:
    """The smallest n whose k factor is no more than `k`, or None if `most` is not enough."""
    if k_factor(most, coverage, confidence) > k:
        return None
    return fewest(lambda n: k_factor(n, coverage, confidence) <= k, too_few=1, enough=most)
