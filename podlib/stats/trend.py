"""Whether the signal grows with flaw size."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import stats


@dataclass(frozen=True)
class Trend:
    tau: float
    p: float  # two-sided


def rank_trend(sizes: ArrayLike, signals: ArrayLike) -> Trend | None:
    """Kendall's tau, which no transform of size or signal changes. None where there is too little to test."""
    x, y = np.asarray(sizes, dtype=float), np.asarray(signals, dtype=float)
    if len(x) < 5 or np.ptp(x) == 0 or np.ptp(y) == 0:
        return None
    result = stats.kendalltau(x, y)
    return Trend(float(result.statistic), float(result.pvalue))
