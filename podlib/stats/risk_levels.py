"""The five likelihood levels of a risk matrix, which four probabilities separate."""

from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

_Limits = TypeVar("_Limits", bound=Sequence[float])
_NUMBER_OF_LIMITS = 4


def check_limits(limits: _Limits) -> _Limits:
    """Returns the limits, as a validator does. Raises ValueError unless they are empty or usable."""
    if not limits:
        return limits
    are_rising = all(low < high for low, high in pairwise([0, *limits, 1]))
    if len(limits) != _NUMBER_OF_LIMITS or not are_rising:
        raise ValueError("Give four rising probabilities between 0 and 1")
    return limits


def level_of(probability: float, limits: Sequence[float]) -> int:
    """The level of a probability, from 1 for the least likely. One that is on a limit has the worse level."""
    limits_reached = bisect_right(limits, probability)
    return 1 + limits_reached
