"""Finds the point at which a condition stops holding, by halving an interval.

The root finders of scipy.optimize take longer to load than most analyses take to run.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Flags, Floats


class Bracket(NamedTuple):
    """Two points on either side of the edge of a condition, for each of many searches."""

    inside: Floats  # the condition holds here
    outside: Floats


def bisect(holds: Callable[[Floats], Flags], inside: Floats, outside: Floats, steps: int) -> Bracket:
    """Halves many brackets at once, `steps` times. Either end may be the larger, and neither is tested."""
    for _ in range(steps):
        middle = (inside + outside) / 2
        is_inside = holds(middle)
        inside = np.where(is_inside, middle, inside)
        outside = np.where(is_inside, outside, middle)
    return Bracket(inside, outside)


def fewest(is_enough: Callable[[int], bool], too_few: int, enough: int) -> int:
    """The smallest whole number that is enough, between one that is known to be too few and one that is."""
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        if is_enough(middle):
            enough = middle
        else:
            too_few = middle
    return enough
