"""Tukey and Kramer's comparison of all pairs of means, shown as letters.

It serves the analysis of the means that follows a significant factor (MIL-HDBK-1823, H.3.4.3).
"""

import itertools
import math
import string
from functools import lru_cache

import scipy  # which loads the slow scipy.stats only when it is first used

from podlib.stats.arrays import Floats

_LETTERS = string.ascii_uppercase + string.ascii_lowercase

# The numbers of some levels, no two of which differ.
_Group = frozenset[int]


def letters(means: Floats, covariance: Floats, error_df: int, significance: float) -> list[str]:
    """The letters of each mean. Two means share a letter exactly if they do not differ significantly.

    They differ if their distance exceeds q·SE/√2, where q is the critical value of the studentized range,
    and SE is the standard error of their difference. The highest mean has the letter A.
    """
    levels = range(len(means))
    q = _critical_range(len(means), error_df, significance)
    groups = [frozenset(levels)]
    for first, second in itertools.combinations(levels, 2):
        variance = covariance[first, first] + covariance[second, second] - 2 * covariance[first, second]
        if abs(means[first] - means[second]) > q * math.sqrt(variance / 2):
            groups = _separated(groups, first, second)
    groups.sort(key=lambda group: sorted(-means[level] for level in group))

    by_level = ["" for _ in levels]
    for group, letter in zip(groups, itertools.cycle(_LETTERS), strict=False):
        for level in group:
            by_level[level] += letter
    return by_level


def _separated(groups: list[_Group], first: int, second: int) -> list[_Group]:
    """The groups once two levels are known to differ, by Piepho's (2004) "insert and absorb".

    A group that holds both becomes two, each without one of them. A group within another is then dropped.
    """
    split: set[_Group] = set()
    for group in groups:
        if first in group and second in group:
            split.add(group - {first})
            split.add(group - {second})
        else:
            split.add(group)
    return [group for group in split if not any(group < other for other in split)]


@lru_cache(maxsize=100)
def _critical_range(levels: int, df: int, significance: float) -> float:
    """The upper quantile of the studentized range. SciPy integrates slowly for it, so it is remembered."""
    return float(scipy.stats.studentized_range.isf(significance, levels, df))
