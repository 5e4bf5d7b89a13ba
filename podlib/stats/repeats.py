"""Keeps several readings of one site from counting as several sites."""

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats, Indices


def readings_per_flaw(flaw: Indices) -> float:
    """The k of MIL-HDBK-1823A. For unequal counts r it is Σr²/Σr, which holds if repeats are copies."""
    counts = np.bincount(flaw)
    return float((counts**2).sum() / counts.sum())


def flaw_correlation(flaw: Indices, hit: Flags, pod: Floats, confidence: float = 0.95) -> float:
    """An upper bound on the share of hit/miss variance that lies between flaws, not between repeats."""
    counts = np.bincount(flaw)
    hits, expected = (np.bincount(flaw, weights)[counts > 1] for weights in (hit, pod * (1 - pod)))
    counts = counts[counts > 1]
    if len(counts) < 3 or expected.sum() < 1:
        return 1.0
    within = hits * (counts - hits) / (counts - 1)
    share = within.sum() / expected.sum()
    error = (
        np.sqrt(((within - share * expected) ** 2).sum() * len(counts) / (len(counts) - 1)) / expected.sum()
    )
    return float(np.clip(1 - share + special.stdtrit(len(counts) - 1, confidence) * error, 0, 1))
