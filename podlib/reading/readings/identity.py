"""Decides which rows speak of the same site.

Where a file leaves that open, the reading that gives fewer flaws is taken: one flaw counted twice
would make a demonstration look stronger than it is.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from itertools import count

from podlib.reading.problems import Problem
from podlib.reading.readings.entries import Entry
from podlib.reading.readings.plan import Plan
from podlib.reading.table import Site, format_exact


def plain_name(name: str) -> str:
    """C1, c1 and C-1 are one name; 1-11 and 11-1 are two."""
    return re.sub(r"(?<=[a-z])[-_ ]+(?=\d)", "", name.casefold())


class SiteIndex:
    def __init__(self, plan: Plan, entries: list[Entry]) -> None:
        self.sites: list[Site] = []
        self.problems = list(_flawed_and_unflawed(plan, entries))
        self._plan = plan
        self._known: dict[Hashable, tuple[int, Entry]] = {}
        self._occurrences: Counter[Hashable] = Counter()
        self._numbers = count(1)
        self._given_labels = {entry.site for entry in entries}
        self._flaw_labels = {(entry.specimen, entry.site) for entry in entries if entry.flawed}

    def locate(self, entry: Entry) -> int:
        key = self._key(entry)
        if key not in self._known:
            self._known[key] = (len(self.sites), entry)
            self.sites.append(self._new_site(entry))
        index, first = self._known[key]
        if first.size and entry.size and first.size != entry.size and self._plan.size:
            self.problems.append(
                Problem(
                    f'Site "{entry.site}" has size {format_exact(first.size)} in row {first.row}.',
                    "Give each site one size, and each flaw its own name.",
                    entry.row,
                    self._plan.size.name,
                    format_exact(entry.size),
                )
            )
        return index

    def _key(self, entry: Entry) -> Hashable:
        if entry.site:
            return (plain_name(entry.specimen), plain_name(entry.site), entry.flawed)
        alike = (plain_name(entry.specimen), entry.flawed, entry.size, entry.other_dimension)
        if entry.specimen and entry.flawed:
            return alike
        # The third flaw of a size in one inspection is the third flaw of that size in the next.
        counter = (alike, entry.inspector, entry.factors)
        self._occurrences[counter] += 1
        return (alike, self._occurrences[counter])

    def _new_site(self, entry: Entry) -> Site:
        label = entry.site or self._next_label()
        if not entry.flawed and (entry.specimen, label) in self._flaw_labels:
            label += " (2)"
        length, depth = entry.size, entry.other_dimension
        if self._plan.size_basis == "depth":
            length, depth = depth, length
        return Site(label, entry.flawed, entry.specimen, length, depth, entry.size)

    def _next_label(self) -> str:
        """Says nothing of whether the site is flawed, because inspectors see labels."""
        return next(label for number in self._numbers if (label := f"S{number}") not in self._given_labels)


def _flawed_and_unflawed(plan: Plan, entries: list[Entry]) -> Iterator[Problem]:
    """A name is on both kinds of site only where flaws and noise are numbered side by side throughout."""

    def name(entry: Entry) -> tuple[str, str]:
        return plain_name(entry.specimen), plain_name(entry.site)

    named = [entry for entry in entries if entry.site]
    flaw_rows = {name(entry): entry.row for entry in named if entry.flawed}
    names = defaultdict(set)
    for entry in named:
        names[entry.inspector, entry.factors, entry.flawed].add(name(entry))

    @cache
    def side_by_side(inspector: str, factors: tuple[tuple[str, str], ...]) -> set[tuple[str, str]]:
        flaws, noise = names[inspector, factors, True], names[inspector, factors, False]
        return flaws if flaws <= noise or noise <= flaws else set()

    for entry in named:
        if (
            not entry.flawed
            and name(entry) in flaw_rows
            and name(entry) not in side_by_side(entry.inspector, entry.factors)
        ):
            yield Problem(
                f'Site "{entry.site}" is unflawed here, but flawed in row {flaw_rows[name(entry)]}.',
                "Give a flaw its true size on every row, even where it was missed.",
                entry.row,
                plan.size.name if plan.size else "",
                "0" if plan.size else entry.site,
            )
