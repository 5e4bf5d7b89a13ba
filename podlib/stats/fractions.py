"""Two-level fractions of a factorial design (MIL-HDBK-1823, E.3.5).

A fraction of 2^b runs is a full factorial in its first b factors. Each further factor takes the signs of an
interaction of those, which is called its generator. An interaction, or word, is held as an integer with
one bit for each of its factors, so the product of two words is their exclusive or.
"""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Indices

# With more choices of generators than this, a greedy search replaces the complete one.
_MOST_CHOICES_TRIED = 3000

Generators = tuple[int, ...]
Effect = tuple[int, ...]  # the columns of one factor, or of the two of an interaction


class Fraction(NamedTuple):
    """A fractional factorial design."""

    levels: Indices  # a row for each run and a column for each factor, with 0 for + and 1 for −
    resolution: int  # the length of the shortest word of its defining relation


def fraction(factors: int, runs: int) -> Fraction:
    """The fraction with the least aberration that was found (Fries and Hunter, 1980). `runs` is 2^b."""
    base_factors = runs.bit_length() - 1
    generators = _best_generators(base_factors, added_factors=factors - base_factors)

    base = np.array(list(itertools.product((0, 1), repeat=base_factors)))
    columns = [base]
    for generator in generators:
        its_factors = [factor for factor in range(base_factors) if generator & (1 << factor)]
        columns.append(_signs_of(base, its_factors))

    resolution = min(word.bit_count() for word in _defining_relation(generators, base_factors))
    return Fraction(np.column_stack(columns), resolution)


def aliases(levels: Indices) -> list[list[Effect]]:
    """The groups of factors and two-factor interactions whose signs are always the same, or opposite."""
    factors = range(levels.shape[1])
    effects: list[Effect] = [*itertools.combinations(factors, 1), *itertools.combinations(factors, 2)]
    by_signs = defaultdict(list)
    for effect in effects:
        signs = _signs_of(levels, effect)
        # Measured against the first run, opposite columns become the same.
        relative_signs = signs ^ signs[0]
        by_signs[relative_signs.tobytes()].append(effect)
    return [group for group in by_signs.values() if len(group) > 1]


def _signs_of(levels: Indices, factors: Sequence[int]) -> Indices:
    """The product of these factors' signs in each run. It is − where an odd number of them is."""
    return np.asarray(levels[:, list(factors)].sum(axis=1) % 2)


def _best_generators(base_factors: int, added_factors: int) -> Generators:
    """A generator for each added factor, chosen for the least aberration."""
    interactions = [word for word in range(2**base_factors) if word.bit_count() > 1]
    # The longest come first, and so win a tie.
    interactions.sort(key=int.bit_count, reverse=True)

    if math.comb(len(interactions), added_factors) <= _MOST_CHOICES_TRIED:
        choices = list(itertools.combinations(interactions, added_factors))
        return _least_aberration(choices, base_factors)

    choices = [_greedy_generators(interactions, base_factors, added_factors)]
    # Generators of odd length always give resolution IV, which a greedy search among all may miss.
    of_odd_length = [word for word in interactions if word.bit_count() % 2 == 1]
    if len(of_odd_length) >= added_factors:
        choices.append(_greedy_generators(of_odd_length, base_factors, added_factors))
    return _least_aberration(choices, base_factors)


def _greedy_generators(candidates: Sequence[int], base_factors: int, added_factors: int) -> Generators:
    """Adds one generator at a time, each time the one that gives the least aberration."""
    chosen: Generators = ()
    for _ in range(added_factors):
        extended = [(*chosen, word) for word in candidates if word not in chosen]
        chosen = _least_aberration(extended, base_factors)
    return chosen


def _least_aberration(choices: Sequence[Generators], base_factors: int) -> Generators:
    """The first choice with the fewest short words in its defining relation, from the shortest length on."""

    def word_length_pattern(generators: Generators) -> list[int]:
        """The number of words of each length in the defining relation."""
        counts = [0] * (base_factors + len(generators) + 1)
        for word in _defining_relation(generators, base_factors):
            counts[word.bit_count()] += 1
        return counts

    return min(choices, key=word_length_pattern)


def _defining_relation(generators: Generators, base_factors: int) -> list[int]:
    """The words whose sign is + in every run: each generator with its own factor, and all their products."""
    words: list[int] = []
    for added_factor, generator in enumerate(generators, start=base_factors):
        new_word = generator | (1 << added_factor)
        products = [word ^ new_word for word in words]
        words += [new_word, *products]
    return words
