"""Tests whether the signal grows with flaw size."""

from dataclasses import dataclass

import numpy as np
import scipy  # which loads the slow scipy.stats only when it is first used
from numpy.typing import ArrayLike

# With four flaws, even a perfect order has a two-sided p of 0.08.
_FEWEST_FLAWS = 5


@dataclass(frozen=True)
class Trend:
    tau: float
    p: float  # two-sided


def rank_trend(sizes: ArrayLike, signals: ArrayLike) -> Trend | None:
    """Kendall's rank correlation τ-b of size and signal, which no rising transform of either changes.

    It is None where there are too few flaws to test, or all sizes or all signals are the same.
    """
    x = np.asarray(sizes, dtype=float)
    y = np.asarray(signals, dtype=float)
    if len(x) < _FEWEST_FLAWS or np.ptp(x) == 0 or np.ptp(y) == 0:
        return None
    result = scipy.stats.kendalltau(x, y)
    return Trend(tau=float(result.statistic), p=float(result.pvalue))
