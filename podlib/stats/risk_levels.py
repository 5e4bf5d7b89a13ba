"""The likelihood levels of a risk matrix."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

_S = TypeVar("_S", bound=Sequence[float])


def check_limits(limits: _S) -> _S:
    if limits and not (len(limits) == 4 and all(low < high for low, high in pairwise([0, *limits, 1]))):
        raise ValueError("Give four rising probabilities between 0 and 1")
    return limits


def level_of(probability: float, limits: Sequence[float]) -> int:
    """A probability on a limit has the worse level."""
    return 1 + sum(probability >= limit for limit in limits)
