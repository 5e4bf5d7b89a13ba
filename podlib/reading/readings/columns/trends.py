"""Whether one column rises with another, and whether two are on one scale."""

import math
from dataclasses import dataclass

import numpy as np

from podlib.reading.readings.columns.values import Floats

# Limits on Fisher's z. A column that is unrelated to size passes them once in 4,000, 100 and 20 files.
BEYOND_DOUBT = 3.5
LIKELY = 2.33
POSSIBLE = 1.64
# A call carries less evidence than a signal, so less is asked of it. Chance passes this once in 400 files.
CLEAR_FOR_CALLS = 2.8
CLEARLY_WEAKER = 3.5  # a difference in z that two inspectors of one study seldom show

CLOSELY = 0.8  # the rank correlation that two readings of the same flaws usually exceed

# Limits on `scale_ratio`. A weak inspector gives half the signal of a good one.
ALL_BUT_EQUAL = 1.6
MUCH_ALIKE = 2.5
ALIKE = 4.0
SAME_ORDER = 10.0

# With fewer rows than this, no trend can be told from chance and scales cannot be compared.
FEWEST_ROWS = 8
# With fewer rows than this, z is too weak a test, and a correlation above the second number is enough.
_FEW_ROWS = 12
_SUGGESTIVE_CORRELATION = 0.5
_HIGHEST_CORRELATION = 0.99  # z is infinite at 1
_DECILES = [0.1, 0.9]  # the ends of a column, without its outliers
_SLIGHTEST_CORRELATION = 0.2  # in a very long file, even a trifle is beyond doubt


@dataclass(frozen=True)
class Trend:
    """Spearman's rank correlation of two columns. It is 0 where either does not vary."""

    correlation: float = 0.0
    rows: int = 0

    @property
    def z(self) -> float:
        """Computes Fisher's z, atanh(r) √(n − 3), which is about standard normal where there is no trend."""
        if self.rows < FEWEST_ROWS:
            return 0.0
        correlation = max(-_HIGHEST_CORRELATION, min(self.correlation, _HIGHEST_CORRELATION))
        return math.atanh(correlation) * math.sqrt(self.rows - 3)

    def exceeds(self, limit: float) -> bool:
        return self.z > limit and self.correlation > _SLIGHTEST_CORRELATION

    @property
    def rises(self) -> bool:
        return self.exceeds(BEYOND_DOUBT)

    @property
    def may_rise(self) -> bool:
        if self.rows < _FEW_ROWS and self.correlation > _SUGGESTIVE_CORRELATION:
            return True
        return self.exceeds(LIKELY)

    def reversed(self) -> "Trend":
        return Trend(-self.correlation, self.rows)


def trend_of(column: Floats, against: Floats | None) -> Trend:
    """Computes Spearman's rank correlation, over the rows that have a number in both columns."""
    if against is None:
        return Trend()
    column, against = in_both(column, against)
    if len(column) < 2 or np.ptp(column) == 0 or np.ptp(against) == 0:
        return Trend(0.0, len(column))
    correlation = np.corrcoef(_ranks(column), _ranks(against))[0, 1]
    return Trend(float(correlation), len(column))


def in_both(first: Floats, second: Floats) -> tuple[Floats, Floats]:
    """Keeps the rows that have a number in both columns."""
    known = ~np.isnan(first) & ~np.isnan(second)
    return first[known], second[known]


def _ranks(numbers: Floats) -> Floats:
    """Ranks the numbers from 1. Equal numbers share the mean of their ranks."""
    _, places, counts = np.unique(numbers, return_inverse=True, return_counts=True)
    ranks: Floats = np.cumsum(counts) - (counts - 1) / 2
    return ranks[places]


def scale_ratio(first: Floats, second: Floats) -> float:
    """Says how many times larger one column is than the other, in spread or in level. It is at least 1."""
    together = in_both(first, second)
    if len(together[0]) >= FEWEST_ROWS:
        first, second = together
    else:  # each inspector may have read other flaws
        first = first[~np.isnan(first)]
        second = second[~np.isnan(second)]
    if not (first.size and second.size):
        return 1.0

    first_low, first_high = np.quantile(first, _DECILES)
    second_low, second_high = np.quantile(second, _DECILES)
    ratio = 1.0
    if min(first.size, second.size) >= FEWEST_ROWS:
        ratio = _larger_over_smaller(first_high - first_low, second_high - second_low)
    # Negative signals are logarithms, such as decibels, and their level says nothing of their scale.
    if first_low >= 0 and second_low >= 0:
        ratio = max(ratio, _larger_over_smaller(first_high, second_high))
    return ratio


def _larger_over_smaller(first: float, second: float) -> float:
    if first == second:
        return 1.0
    if min(first, second) == 0:
        return math.inf
    return float(max(first, second) / min(first, second))
