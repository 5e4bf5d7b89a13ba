"""Whether the names that an inspector must see would give the flaws away."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from podlib.reports.description import Finding, Severity
from specimens.models import Site

_TELLING_WORD = re.compile(r"crack|flaw|blank|noise|notch|edm|defect|clean|dummy", re.IGNORECASE)
_LETTERS_OR_DIGITS = re.compile(r"[^\W\d]+|\d+")
_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?")
_WHOLE_NUMBER = re.compile(r"(\d{1,18})")
_BY_CHANCE = 3.3  # standard errors, which chance exceeds once in a thousand
_FEWEST_FOR_A_PATTERN = 3
_WARNING = (
    "The names of the sites, or their numbers, tell which are flawed or how large. Inspectors see "
    "them, so rename them before the first run."
)


def check_names(sites: Sequence[Site]) -> Iterator[Finding]:
    ordered = sorted(sites, key=_natural_order)
    if _tell_which_are_flawed(ordered) or _tell_the_sizes(ordered):
        yield Finding("names_hint", Severity.WARNING, _WARNING)


def _natural_order(site: Site) -> list[tuple[int, str]]:
    """S9 comes before S10, as it does for a reader."""
    key = []
    for part in _WHOLE_NUMBER.split(str(site)):
        key.append((int(part), "") if part.isdecimal() else (-1, part))
    return key


def _tell_which_are_flawed(ordered: Sequence[Site]) -> bool:
    flawed = [str(site).casefold() for site in ordered if site.flawed]
    unflawed = [str(site).casefold() for site in ordered if not site.flawed]
    if _telling_words(flawed) != _telling_words(unflawed):
        return True
    if _have_own_mark(flawed, others=unflawed) or _have_own_mark(unflawed, others=flawed):
        return True
    is_flawed = [site.flawed for site in ordered]
    return _are_not_mixed_at_random(is_flawed) or _follow_their_order(is_flawed)


def _tell_the_sizes(ordered: Sequence[Site]) -> bool:
    sizes = []
    named_by_size = 0
    for site in ordered:
        size = site.length or site.depth
        if not size:
            continue
        sizes.append(size)
        if size in map(float, _NUMBER.findall(str(site))):
            named_by_size += 1
    return _follow_their_order(sizes) or _is_most(named_by_size, of=len(sizes))


def _is_most(count: int, *, of: int) -> bool:
    return count > of / 2 and count >= _FEWEST_FOR_A_PATTERN


def _telling_words(names: Sequence[str]) -> set[str]:
    return set(_TELLING_WORD.findall(" ".join(names)))


def _have_own_mark(names: Sequence[str], *, others: Sequence[str]) -> bool:
    """Whether most of the names share a part, such as a prefix, that none of the others has."""
    if not others:
        return False
    parts_of_others = _count_parts(others)
    own_parts = [count for part, count in _count_parts(names).items() if part not in parts_of_others]
    return any(_is_most(count, of=len(names)) for count in own_parts)


def _count_parts(names: Sequence[str]) -> Counter[str]:
    """How many of the names have each run of letters or of digits."""
    counts: Counter[str] = Counter()
    for name in names:
        counts.update(set(_LETTERS_OR_DIGITS.findall(name)))
    return counts


def _follow_their_order(values: Sequence[float]) -> bool:
    """Whether the ranks of the values correlate with their places, as in Spearman's test."""
    if len(set(values)) <= 1:
        return False
    _, ranks = np.unique(values, return_inverse=True)
    correlation = np.corrcoef(ranks, np.arange(len(ranks)))[0, 1]
    standard_error = 1 / math.sqrt(len(ranks) - 1)
    return bool(abs(correlation) > _BY_CHANCE * standard_error)


def _are_not_mixed_at_random(is_flawed: Sequence[bool]) -> bool:
    """The runs test of Wald and Wolfowitz: flawed sites stand together, or alternate, too regularly."""
    n = len(is_flawed)
    flawed = sum(is_flawed)
    unlike_pairs = 2 * flawed * (n - flawed)
    if unlike_pairs <= n:
        return False
    changes = sum(one != following for one, following in pairwise(is_flawed))
    expected = unlike_pairs / n
    variance = unlike_pairs * (unlike_pairs - n) / (n * n * (n - 1))
    return abs(changes - expected) > _BY_CHANCE * math.sqrt(variance)
