"""Finds the levels of a factor whose flaws can be compared with those of the other levels."""

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices

FEWEST_FLAWS = 3  # in a level, and in the rest


def has_enough_flaws(level: Indices, flaw: Indices) -> Flags:
    """For each level, whether both it and the rest have readings of enough flaws."""
    levels = int(level.max()) + 1
    # Each distinct pair of flaw and level is coded as one number, which sorts faster than a row.
    pairs = np.unique(flaw * levels + level)
    flaw_of_pair, level_of_pair = np.divmod(pairs, levels)

    levels_of_flaw = np.bincount(flaw_of_pair)
    is_only_level = levels_of_flaw[flaw_of_pair] == 1
    in_level = np.bincount(level_of_pair)
    in_no_other_level = np.bincount(level_of_pair, weights=is_only_level)
    in_the_rest = len(levels_of_flaw) - in_no_other_level
    return np.asarray((in_level >= FEWEST_FLAWS) & (in_the_rest >= FEWEST_FLAWS))


def overlaps_the_rest(level: Indices, x: Floats) -> Flags:
    """For each level, whether other levels have flaws of its sizes.

    A level without them is only a band of size. Any difference would be the model's guess.
    """
    smallest, largest = _extremes(level, x)
    ordered = np.sort(x)
    all_between = np.searchsorted(ordered, largest, "left") - np.searchsorted(ordered, smallest, "right")
    is_between = (x > smallest[level]) & (x < largest[level])
    own_between = np.bincount(level, weights=is_between)
    has_others_between = all_between > own_between

    # With only a few nominal sizes, none may lie between. Then most of its sizes must be shared.
    _, size = np.unique(x, return_inverse=True)
    first_level, last_level = _extremes(size, level.astype(float))
    is_shared = (first_level != last_level)[size]
    is_mostly_shared = np.bincount(level, weights=is_shared) > np.bincount(level) / 2
    return np.asarray(has_others_between | is_mostly_shared)


def _extremes(group: Indices, values: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value in each group."""
    least = np.full(group.max() + 1, np.inf)
    greatest = np.full(group.max() + 1, -np.inf)
    np.minimum.at(least, group, values)
    np.maximum.at(greatest, group, values)
    return least, greatest
