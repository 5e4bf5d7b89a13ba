"""Recognises the same list of sizes coming round again, which means that the flaws were read again.

A round is one reading of every flaw, as by one inspector.
"""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

# With a list of so many different sizes, two sets of flaws would not share them by chance or by design.
SURE_SIZES = 10
# With fewer than these, the sizes are nominal ones, and many flaws were made to each.
FEWEST_SIZES = 5
# With so many, even flaws that have names, or that stand in no rounds, may be repeats.
MANY_SIZES = 16
_MOST_ROUNDS = 200
_SHARED = 0.9  # of a round's sizes. An inspector may skip a few flaws
_OPENING = 3  # sizes that mark the start of a round
_MOSTLY_DISTINCT = 0.7  # the share of a list's sizes that differ from each other


def are_same_list(lists: Sequence[Sequence[float]]) -> bool:
    """Whether each list has the sizes of the longest, in any order, but for a few."""
    if not 1 < len(lists) <= _MOST_ROUNDS:
        return False
    counts = [Counter(sizes) for sizes in lists]
    longest = max(counts, key=Counter.total)
    if longest.total() < FEWEST_SIZES:
        return False
    if all(each == longest for each in counts):
        return True
    # Sizes that are rounded coarsely overlap by chance, so only a list of distinct sizes may be incomplete.
    if len(longest) < max(SURE_SIZES, _MOSTLY_DISTINCT * longest.total()):
        return False
    return all(
        len(each) >= FEWEST_SIZES and (each & longest).total() >= _SHARED * each.total() for each in counts
    )


def starts_of_rounds(sizes: list[float]) -> list[int]:
    """Gives the place at which each round starts. It is just [0] where the list does not come round again."""
    if not FEWEST_SIZES <= len(set(sizes)) < len(sizes):
        return [0]
    for starts in (*_equal_parts(sizes), _where_it_opens_again(sizes), _where_sorting_restarts(sizes)):
        rounds = [sizes[start:end] for start, end in pairwise([*starts, len(sizes)])]
        if are_same_list(rounds):
            return starts
    return [0]


def times_each_size_stands(sizes: Sequence[float]) -> int:
    """Gives the largest number of rounds that could each hold the same list."""
    return math.gcd(*Counter(sizes).values())


def _equal_parts(sizes: list[float]) -> list[list[int]]:
    """Gives the starts for each way to cut the list into equal rounds, the most rounds first.

    This finds rounds that each have an order of their own, as in a blind test.
    """
    most = times_each_size_stands(sizes)
    counts = [count for count in range(min(most, _MOST_ROUNDS), 1, -1) if most % count == 0]
    return [list(range(0, len(sizes), len(sizes) // count)) for count in counts]


def _where_it_opens_again(sizes: list[float]) -> list[int]:
    opening = sizes[:_OPENING]
    return [
        at for at, size in enumerate(sizes) if size == opening[0] and sizes[at : at + _OPENING] == opening
    ]


def _where_sorting_restarts(sizes: list[float]) -> list[int]:
    is_rising = sizes[0] <= sizes[min(_OPENING, len(sizes) - 1)]
    starts = [0]
    for at, (before, size) in enumerate(pairwise(sizes), start=1):
        turns_back = size < before if is_rising else size > before
        if turns_back:
            starts.append(at)
    return starts
