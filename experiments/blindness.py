"""Whether the names that an inspector must see would give the flaws away."""

import math
import re
from collections.abc import Iterator, Sequence

import numpy as np

from analyses.reports.description import Finding, Severity
from specimens.models import Site

_TELLING = re.compile(r"crack|flaw|blank|noise|notch|edm|defect|clean|dummy", re.IGNORECASE)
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


def check_names(sites: Sequence[Site]) -> Iterator[Finding]:
    ordered = sorted(sites, key=_in_natural_order)
    words = [
        {word.casefold() for s in sites if s.flawed == kind for word in _TELLING.findall(str(s))}
        for kind in (True, False)
    ]
    sizes = [size for site in ordered if (size := site.length or site.depth)]
    if words[0] != words[1] or _follows_order([site.flawed for site in ordered]) or _follows_order(sizes):
        text = (
            "The names of the sites, or their numbers, tell which are flawed or how large. Inspectors see "
            "them, so rename them before the first run."
        )
        yield Finding("names_hint", Severity.WARNING, text)
