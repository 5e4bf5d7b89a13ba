"""Decides which rows speak of the same site.

Where a file leaves that open, the reading that gives fewer flaws is taken: one flaw counted twice
would make a demonstration look stronger than it is.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

from podlib.reading.problems import Problem
from podlib.reading.readings.entries.reader import Entry
from podlib.reading.readings.plan import Plan
from podlib.reading.table import Site, format_exact

_GAP_BEFORE_NUMBER = re.compile(r"(?<=[a-z])[-_ ]+(?=\d)")
_Name = tuple[str, str]  # of the specimen and of the site


def plain_name(name: str) -> str:
    """Gives the spelling by which names are compared. C1, c1 and C-1 are one name; 1-11 and 11-1 are two."""
    name = name.casefold()
    if not name or name.isalnum():  # as nearly all are
        return name
    return _GAP_BEFORE_NUMBER.sub("", name)


@dataclass(frozen=True)
class Located:
    sites: list[Site]
    numbers: list[int]  # for each entry, the place of its site
    problems: list[Problem]


def locate(plan: Plan, entries: Sequence[Entry], rounds: Mapping[int, int]) -> Located:
    """Finds the site of each entry. `rounds` says which round an unnamed flaw is in, by its entry's place."""
    entries = _with_kinds_in_shared_names(entries)
    names = [(plain_name(entry.specimen), plain_name(entry.site)) for entry in entries]
    known: dict[Hashable, int] = {}
    numbers = [known.setdefault(key, len(known)) for key in _keys(entries, names, rounds)]

    firsts: list[Entry] = []
    problems = list(_flawed_and_unflawed(plan, entries, names))
    for entry, number in zip(entries, numbers, strict=True):
        if number == len(firsts):
            firsts.append(entry)
        elif entry.size and firsts[number].size and entry.size != firsts[number].size:
            problems.append(_two_sizes(plan, firsts[number], entry))
    return Located(_sites(plan, firsts), numbers, problems)


def _with_kinds_in_shared_names(entries: Sequence[Entry]) -> Sequence[Entry]:
    """Where the names start again for each kind of flaw, F1 becomes "F1 (notch, part)"."""
    if not any(entry.kind for entry in entries):
        return entries
    names = [(plain_name(entry.specimen), plain_name(entry.site)) for entry in entries]
    kinds_by_name = defaultdict(set)
    for entry, name in zip(entries, names, strict=True):
        # A row with no kind may be one that was not filled in, so it makes no second site.
        if entry.site and entry.kind:
            kinds_by_name[name].add(entry.kind)

    renamed = []
    for entry, name in zip(entries, names, strict=True):
        is_shared = entry.kind and len(kinds_by_name[name]) > 1
        renamed.append(entry._replace(site=f"{entry.site} ({entry.kind})") if is_shared else entry)
    return renamed


def _keys(entries: Sequence[Entry], names: list[_Name], rounds: Mapping[int, int]) -> Iterator[Hashable]:
    """Gives a key for each entry. Entries of the same site have the same key."""
    occurrences: Counter[Hashable] = Counter()
    for at, (entry, (specimen, site)) in enumerate(zip(entries, names, strict=True)):
        if site:
            yield specimen, site, entry.flawed
            continue
        alike = (specimen, entry.kind, entry.flawed, entry.size, entry.other_dimension)
        if specimen and entry.flawed:
            yield alike
            continue
        # The third flaw of a size in one inspection is the third flaw of that size in the next.
        counter = (alike, entry.inspector, entry.factors, rounds.get(at, 0))
        occurrence = occurrences.get(counter, 0) + 1
        occurrences[counter] = occurrence
        yield alike, occurrence


def _two_sizes(plan: Plan, first: Entry, entry: Entry) -> Problem:
    return Problem(
        f'Site "{entry.site}" has size {format_exact(first.size or 0)} in row {first.row}.',
        "Give each site one size, and each flaw its own name.",
        entry.row,
        plan.size.name if plan.size else "",
        format_exact(entry.size or 0),
    )


def _sites(plan: Plan, firsts: list[Entry]) -> list[Site]:
    given = {entry.site for entry in firsts}
    of_flaws = {(entry.specimen, entry.site) for entry in firsts if entry.flawed}
    # A label that podweb makes up says nothing of whether the site is flawed, because inspectors see it.
    labels = (f"S{number}" for number in count(1))
    made_up = (label for label in labels if label not in given)
    sites = []
    for entry in firsts:
        label = entry.site or next(made_up)
        if not entry.flawed and (entry.specimen, label) in of_flaws:
            label += " (2)"
        if plan.size_basis == "depth":
            length = entry.other_dimension
            depth = entry.size
        else:
            length = entry.size
            depth = entry.other_dimension
        sites.append(Site(label, entry.flawed, entry.specimen, length, depth, entry.size))
    return sites


def _flawed_and_unflawed(plan: Plan, entries: Sequence[Entry], names: list[_Name]) -> Iterator[Problem]:
    """A name is on both kinds of site only where flaws and noise are numbered side by side throughout."""
    named = [(entry, name) for entry, name in zip(entries, names, strict=True) if entry.site]
    flaw_rows = {name: entry.row for entry, name in named if entry.flawed}
    suspects = [(entry, name) for entry, name in named if not entry.flawed and name in flaw_rows]
    if not suspects:
        return

    of_flaws: dict[Hashable, set[_Name]] = defaultdict(set)
    of_noise: dict[Hashable, set[_Name]] = defaultdict(set)
    for entry, name in named:
        of_its_kind = of_flaws if entry.flawed else of_noise
        of_its_kind[entry.inspector, entry.factors].add(name)
    side_by_side = {
        key for key, noise in of_noise.items() if noise <= of_flaws[key] or of_flaws[key] <= noise
    }
    for entry, name in suspects:
        inspection = (entry.inspector, entry.factors)
        if inspection in side_by_side and name in of_flaws[inspection]:
            continue
        yield Problem(
            f'Site "{entry.site}" is unflawed here, but flawed in row {flaw_rows[name]}.',
            "Give a flaw its true size on every row, even where it was missed.",
            entry.row,
            plan.size.name if plan.size else "",
            "0" if plan.size else entry.site,
        )
