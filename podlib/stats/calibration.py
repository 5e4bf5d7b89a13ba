"""What the calibrated bounds share: how many studies to simulate, and the critical value that they give.

A calibrated bound holds as often as it says. It replaces the normal quantile of an approximate bound with
the quantile of the same statistic in studies that are simulated on the user's own flaws (a parametric
bootstrap). signal_calibration.py and hitmiss_calibration.py have the two statistics.
"""

import math

import numpy as np

from podlib.stats.arrays import Floats
from podlib.stats.design import Design

# Over all replicates. A study that is large enough to reach this needs little calibration.
_MOST_READINGS = 20_000_000
_FEWEST_REPLICATES = 199
# So many replicates must be expected beyond the critical value.
_FEWEST_IN_THE_TAIL = 10
# A count is rounded to these decimals before it is rounded up, so that binary noise cannot add one to it.
_DECIMALS = 6


def replicates_for(design: Design, wanted: int, confidence: float) -> int:
    """The number of studies to simulate: fewer than wanted if they are large, more for a high confidence."""
    affordable = max(_MOST_READINGS // len(design.flaw), _FEWEST_REPLICATES)
    return draws_for(min(wanted, affordable), confidence)


def draws_for(wanted: int, confidence: float) -> int:
    """The number wanted, or more where too few of them would lie beyond the critical value."""
    needed = math.ceil(round(_FEWEST_IN_THE_TAIL / (1 - confidence), _DECIMALS)) - 1
    return max(wanted, needed)


def critical_value(pivots: Floats, confidence: float) -> Floats:
    """For each column of B simulated statistics, the one of rank ⌈confidence·(B + 1)⌉, but at least 0.

    That rank keeps the level of a Monte Carlo test for any B (Barnard, 1963). A study that could not be
    fitted is NaN. It counts as the largest of all, so it can only raise the bound.
    """
    replicates = len(pivots)
    rank = min(math.ceil(round(confidence * (replicates + 1), _DECIMALS)), replicates)
    with_failures_last = np.where(np.isnan(pivots), np.inf, pivots)
    of_that_rank = np.partition(with_failures_last, rank - 1, axis=0)[rank - 1]
    return np.asarray(np.maximum(of_that_rank, 0))
