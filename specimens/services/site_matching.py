"""Finds the sites of a file in a specimen set that is already stored."""

import math
from bisect import bisect
from collections import defaultdict

from podlib.reading import InputError, Problem, Table
from podlib.reading import table as read
from podlib.reading.options import Role
from podlib.reading.problems import refuse_if_any
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.plan import Plan
from podlib.reading.table import format_exact
from podlib.reading.units import can_convert, convert_size, holds_lengths, size_word, why_not_convertible
from specimens.models import Site, SpecimenSet

# Sizes written in another unit, or to fewer digits, still agree.
_SIZE_TOLERANCE = 0.005


def match_sites(table: Table, layout: Layout, plan: Plan, specimen_set: SpecimenSet) -> list[Site]:
    """The stored site for each of the table's: by name or, in a file without names, by size and order."""
    require_convertible(table, specimen_set)
    matcher = _Matcher(table, layout, plan, specimen_set)
    found = [matcher.find(index, site) for index, site in enumerate(table.sites)]
    refuse_if_any(matcher.problems)
    return [site for site in found if site]


def require_convertible(table: Table, specimen_set: SpecimenSet) -> None:
    if not can_convert(table.size_unit, specimen_set.size_unit):
        cause = (
            f'The sizes of the file are in {table.size_unit}, and those of the set "{specimen_set}" in '
            f"{specimen_set.size_unit}. {why_not_convertible(table.size_unit, specimen_set.size_unit)}"
        )
        remedy = f"Give the sizes in {specimen_set.size_unit}, or import the file as a new set."
        raise InputError(Problem(cause, remedy))


class _Matcher:
    def __init__(self, table: Table, layout: Layout, plan: Plan, specimen_set: SpecimenSet) -> None:
        self.problems: list[Problem] = []
        self._table, self._plan, self._set = table, plan, specimen_set
        self._names = layout.first(Role.SITE)
        self._tells_flaws = bool(plan.size or layout.having(Role.FLAWED, Role.NOISE))
        self._basis: str = plan.size_basis
        is_just_size = plan.size and plan.size.role is Role.SIZE
        if is_just_size or not holds_lengths(specimen_set.size_unit):
            self._basis = specimen_set.size_basis
        self._rows = {r.site: r.row for i in reversed(table.inspections) for r in i.readings}
        self._unmatched: dict[object, list[Site]] = defaultdict(list)
        stored = specimen_set.sites.select_related("specimen").reverse()
        self._sizes = sorted({size for site in stored if (size := site.size(self._basis))})
        for site in stored:
            key = site.label if self._names else (site.flawed, site.size(self._basis))
            self._unmatched[key].append(site)
        if table.size_unit and not specimen_set.size_unit:
            cause = f'The sizes are in {table.size_unit}, but the set "{specimen_set}" has no size unit.'
            raise InputError(Problem(cause, "Give the set its unit first."))

    def find(self, index: int, site: read.Site) -> Site | None:
        size = convert_size(site.size, self._table.size_unit, self._set.size_unit)
        pool = self._unmatched[site.label if self._names else (site.flawed, self._stored_size(size))]
        # Searched from the end, which holds the first site, so that a match is cheap to remove.
        places = (i for i in reversed(range(len(pool))) if site.specimen in ("", pool[i].specimen_label))
        place = next(places, None)
        if self._names and place is not None and next(places, None) is not None:
            self._report(
                index, site, "Several specimens have a site of this name.", 'Add a "specimen" column.'
            )
            return None
        if place is None:
            what = "of this name" if self._names else "left of this size"
            remedy = "Mend the row, add the site to the set, or import the file as a new set."
            self._report(index, site, f'The set "{self._set}" has no site {what}.', remedy)
            return None
        stored = pool.pop(place)
        if self._tells_flaws and not self._agrees(site.flawed, size, stored):
            cause = f'At site "{stored}" the set has {self._described(stored)}.'
            self._report(
                index, site, cause, "Mend the file, or correct the site in the set.", about_size=True
            )
        return stored

    def _described(self, stored: Site) -> str:
        if not stored.flawed:
            return "no flaw"
        name = size_word(self._basis, self._set.size_unit)
        size = stored.size(self._basis)
        if size is None:
            return f"a flaw with no {name}"
        return f"a flaw of {name} {format_exact(size)} {self._set.size_unit}".strip()

    def _stored_size(self, size: float | None) -> float | None:
        if size is None:
            return None
        place = bisect(self._sizes, size)
        nearest = min(
            self._sizes[max(place - 1, 0) : place + 1], key=lambda known: abs(known - size), default=size
        )
        return nearest if math.isclose(nearest, size, rel_tol=_SIZE_TOLERANCE) else size

    def _agrees(self, flawed: bool, size: float | None, stored: Site) -> bool:
        known = stored.size(self._basis) or 0
        return flawed == stored.flawed and (
            size is None or math.isclose(size, known, rel_tol=_SIZE_TOLERANCE)
        )

    def _report(
        self, index: int, site: read.Site, cause: str, remedy: str, *, about_size: bool = False
    ) -> None:
        by_name = self._names and not (about_size and self._plan.size)
        column = self._names if by_name else self._plan.size
        value = site.label if by_name else format_exact(site.size or 0)
        self.problems.append(
            Problem(cause, remedy, self._rows.get(index), column.name if column else "", value)
        )
