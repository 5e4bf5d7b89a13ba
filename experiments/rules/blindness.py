"""Whether the names that an inspector must see would give the flaws away."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from podlib.reports.description import Finding, Severity
from specimens.models import Site

_TELLING = re.compile(r"crack|flaw|blank|noise|notch|edm|defect|clean|dummy", re.IGNORECASE)
_PART, _NUMBER = re.compile(r"[^\W\d]+|\d+"), re.compile(r"[0-9]+(?:\.[0-9]+)?")
_BY_CHANCE = 3.3  # standard errors, which chance exceeds once in a thousand


def _in_natural_order(site: Site) -> list[tuple[int, str]]:
    return [
        (int(part), "") if part.isdecimal() else (-1, part) for part in re.split(r"(\d{1,18})", str(site))
    ]


def _follows_order(values: Sequence[float]) -> bool:
    ranks = np.unique(values, return_inverse=True)[1]
    return (
        len(set(values)) > 1
        and abs(np.corrcoef(ranks, np.arange(len(ranks)))[0, 1]) * math.sqrt(len(ranks) - 1) > _BY_CHANCE
    )


def _stand_together(flawed: Sequence[bool]) -> bool:
    """The runs test of Wald and Wolfowitz."""
    n, pairs = len(flawed), 2 * sum(flawed) * (len(flawed) - sum(flawed))
    if pairs <= n:
        return False
    changes = sum(a != b for a, b in pairwise(flawed))
    return abs(changes - pairs / n) > _BY_CHANCE * math.sqrt(pairs * (pairs - n) / (n * n * (n - 1)))


def _have_a_mark(sites: Sequence[Site]) -> bool:
    """A part of a name that most sites of one kind have, and none of the other."""
    kinds = [[site for site in sites if site.flawed == kind] for kind in (True, False)]
    parts = [Counter(part for s in kind for part in set(_PART.findall(str(s).casefold()))) for kind in kinds]
    return all(kinds) and any(
        count > max(len(kind) / 2, 2) and part not in others
        for kind, own, others in zip(kinds, parts, reversed(parts), strict=True)
        for part, count in own.items()
    )


def check_names(sites: Sequence[Site]) -> Iterator[Finding]:
    ordered = sorted(sites, key=_in_natural_order)
    words = [
        {word.casefold() for s in sites if s.flawed == kind for word in _TELLING.findall(str(s))}
        for kind in (True, False)
    ]
    sized = [(str(site), size) for site in ordered if (size := site.length or site.depth)]
    named_by_size = sum(size in map(float, _NUMBER.findall(name)) for name, size in sized)
    if (
        words[0] != words[1]
        or _have_a_mark(sites)
        or _stand_together([site.flawed for site in ordered])
        or _follows_order([site.flawed for site in ordered])
        or _follows_order([size for _, size in sized])
        or named_by_size > max(len(sized) / 2, 2)
    ):
        text = (
            "The names of the sites, or their numbers, tell which are flawed or how large. Inspectors see "
            "them, so rename them before the first run."
        )
        yield Finding("names_hint", Severity.WARNING, text)
