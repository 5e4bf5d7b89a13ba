"""Keeps several readings of one site from counting as several sites."""

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats, Indices

_FEWEST_REPEATED_FLAWS = 3


def readings_per_flaw(flaw: Indices) -> float:
    """The k by which MIL-HDBK-1823A divides a log-likelihood when each flaw was read k times.

    For unequal counts r it is Σr²/Σr. That is the factor by which the variance of a mean grows if the
    readings of a flaw are copies of each other (Kish's design effect, at a correlation of 1).
    """
    counts = np.bincount(flaw)
    return float((counts**2).sum() / counts.sum())


def flaw_correlation(flaw: Indices, hit: Flags, pod: Floats, confidence: float = 0.95) -> float:
    """An upper confidence bound on the correlation ρ of two hit/miss readings of one flaw.

    A flaw with h hits in r readings has the sum of squares h(r − h)/r about its own mean. Multiplied by
    r/(r − 1), its expectation is (1 − ρ)·Σ POD(1 − POD). So 1 − ρ is estimated by the ratio of the two,
    each summed over the flaws. The bound uses the standard error of a ratio estimator (Cochran) and
    Student's t. With too little to go on it is 1, which takes repeats for copies.
    """
    counts = np.bincount(flaw)
    is_repeated = counts > 1
    readings = counts[is_repeated]
    hits = np.bincount(flaw, weights=hit)[is_repeated]
    expected = np.bincount(flaw, weights=pod * (1 - pod))[is_repeated]
    flaws = len(readings)
    # Flaws that are nearly always found, or nearly always missed, say nothing of the correlation.
    if flaws < _FEWEST_REPEATED_FLAWS or expected.sum() < 1:
        return 1.0

    within = hits * (readings - hits) / (readings - 1)
    ratio = within.sum() / expected.sum()
    residual_squares = ((within - ratio * expected) ** 2).sum()
    standard_error = np.sqrt(residual_squares * flaws / (flaws - 1)) / expected.sum()
    upper = 1 - ratio + special.stdtrit(flaws - 1, confidence) * standard_error
    return float(np.clip(upper, 0, 1))
