"""Two-level fractions of a factorial design (MIL-HDBK-1823, E.3.5)."""

import itertools
import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from podlib.stats.arrays import Indices

_MOST_TRIED = 3000


def _word_lengths(generators: Sequence[int], base: int, factors: int) -> list[int]:
    """How many words of each length the defining relation has. Less is better, from the shortest on."""
    words = [0]
    for at, generator in enumerate(generators):
        words += [word ^ generator ^ (1 << base + at) for word in words]
    return list(np.bincount([word.bit_count() for word in words[1:]], minlength=factors + 1))


def fraction(factors: int, runs: int) -> tuple[Indices, int]:
    """Each run's levels, 0 for + and 1 for −, and the resolution: the least aberration that was found."""
    base = runs.bit_length() - 1
    columns = sorted(
        (word for word in range(runs) if word.bit_count() > 1), key=lambda word: -word.bit_count()
    )

    def aberration(generators: Sequence[int]) -> list[int]:
        return _word_lengths(generators, base, factors)

    if math.comb(len(columns), factors - base) <= _MOST_TRIED:
        chosen = min(itertools.combinations(columns, factors - base), key=aberration)
    else:
        odd = [word for word in columns if word.bit_count() % 2]  # these alone give resolution IV
        found = []
        for pool in (columns, odd) if len(odd) >= factors - base else (columns,):
            chosen = ()
            while len(chosen) < factors - base:
                chosen = min(((*chosen, word) for word in pool if word not in chosen), key=aberration)
            found.append(chosen)
        chosen = min(found, key=aberration)
    levels = np.array(list(itertools.product((0, 1), repeat=base)))
    added = [levels @ [word >> at & 1 for at in range(base)] % 2 for word in chosen]
    return np.column_stack([levels, *added]), int(np.flatnonzero(aberration(chosen))[0])


def aliases(levels: Indices) -> list[list[tuple[int, ...]]]:
    """The factors and two-factor interactions whose columns of signs are the same, or opposite."""
    same = defaultdict(list)
    for order in (1, 2):
        for effect in itertools.combinations(range(levels.shape[1]), order):
            signs = levels[:, list(effect)].sum(axis=1) % 2
            same[(signs ^ signs[0]).tobytes()].append(effect)
    return [effects for effects in same.values() if len(effects) > 1]
