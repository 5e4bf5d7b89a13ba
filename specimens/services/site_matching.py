"""Finds the sites of a file in a specimen set that is already stored."""

import math
from bisect import bisect
from collections import defaultdict

from podlib.reading import InputError, Problem, Table
from podlib.reading import table as read
from podlib.reading.options import Role
from podlib.reading.problems import refuse_if_any
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.plan import Plan
from podlib.reading.table import format_exact
from podlib.reading.units import can_convert, convert_size, holds_lengths, size_word, why_not_convertible
from specimens.models import Site, SpecimenSet

# Sizes that were written in another unit, or to fewer digits, still agree within this fraction.
_SIZE_TOLERANCE = 0.005


def match_sites(table: Table, layout: Layout, plan: Plan, specimen_set: SpecimenSet) -> list[Site]:
    """Return the stored site for each site of the table.

    Sites are matched by name. In a file without names, they are matched by size and then by order.
    """
    require_convertible(table, specimen_set)
    if table.size_unit and not specimen_set.size_unit:
        cause = f'The sizes are in {table.size_unit}, but the set "{specimen_set}" has no size unit.'
        raise InputError(Problem(cause, "Give the set its unit first."))

    matcher = _Matcher(table, layout, plan, specimen_set)
    matches = [matcher.take_match(index, site) for index, site in enumerate(table.sites)]
    refuse_if_any(matcher.problems)
    return [site for site in matches if site]


def require_convertible(table: Table, specimen_set: SpecimenSet) -> None:
    """Refuse a file whose sizes cannot be given in the set's unit, such as areas for a set of lengths."""
    if can_convert(table.size_unit, specimen_set.size_unit):
        return
    cause = (
        f'The sizes of the file are in {table.size_unit}, and those of the set "{specimen_set}" in '
        f"{specimen_set.size_unit}. {why_not_convertible(table.size_unit, specimen_set.size_unit)}"
    )
    remedy = f"Give the sizes in {specimen_set.size_unit}, or import the file as a new set."
    raise InputError(Problem(cause, remedy))


def _basis_to_compare(plan: Plan, specimen_set: SpecimenSet) -> str:
    """Say whether the file's sizes are compared with the stored lengths or the stored depths."""
    names_no_dimension = plan.size is not None and plan.size.role is Role.SIZE
    if names_no_dimension or not holds_lengths(specimen_set.size_unit):
        return specimen_set.size_basis
    return plan.size_basis


def _first_rows(table: Table) -> dict[int, int | None]:
    """Return, for the index of each site, the row that a problem with that site points at."""
    rows = {}
    # Backwards, so that the rows of the first inspection are the ones that stay.
    for inspection in reversed(table.inspections):
        for reading in inspection.readings:
            rows[reading.site] = reading.row
    return rows


class _Matcher:
    """A matcher hands out each stored site at most once, and collects what does not fit."""

    def __init__(self, table: Table, layout: Layout, plan: Plan, specimen_set: SpecimenSet) -> None:
        self.problems: list[Problem] = []
        self._table = table
        self._set = specimen_set
        self._name_column = layout.first(Role.SITE)
        self._size_column = plan.size
        # A file of readings alone says nothing about flaws, and so cannot contradict the set.
        self._tells_flaws = bool(plan.size or layout.having(Role.FLAWED, Role.NOISE))
        self._basis = _basis_to_compare(plan, specimen_set)
        self._rows = _first_rows(table)

        # Each list ends with the set's first site, where a match is cheap to remove.
        self._unmatched: dict[object, list[Site]] = defaultdict(list)
        sizes = set()
        for site in specimen_set.sites.select_related("specimen").reverse():
            size = site.size(self._basis)
            self._unmatched[self._key(site, size)].append(site)
            if size:
                sizes.add(size)
        self._stored_sizes = sorted(sizes)

    def _key(self, site: Site | read.Site, size: float | None) -> object:
        """Return what a site of the file and its stored site must have in common."""
        if self._name_column:
            return site.label
        return site.flawed, size

    def take_match(self, index: int, site: read.Site) -> Site | None:
        """Return the stored site for a site of the file, or note a problem and return None."""
        size = convert_size(site.size, self._table.size_unit, self._set.size_unit)
        candidates = self._unmatched[self._key(site, self._as_stored(size))]
        # A file that names no specimen fits the site of any.
        places = (
            place
            for place in reversed(range(len(candidates)))
            if site.specimen in ("", candidates[place].specimen_label)
        )
        place = next(places, None)
        if place is None:
            self._report_missing(index, site)
            return None
        if self._name_column and next(places, None) is not None:
            cause = "Several specimens have a site of this name."
            self._report_at_name(index, site, cause, 'Add a "specimen" column.')
            return None

        stored = candidates.pop(place)
        if self._tells_flaws and not self._agrees(site.flawed, size, stored):
            self._report_other_flaw(index, site, stored)
        return stored

    def _as_stored(self, size: float | None) -> float | None:
        """Return the nearest stored size if it agrees with this one, and else this one."""
        if size is None or not self._stored_sizes:
            return size
        above = bisect(self._stored_sizes, size)
        below = max(above - 1, 0)
        neighbours = self._stored_sizes[below : above + 1]
        nearest = min(neighbours, key=lambda stored: abs(stored - size))
        if math.isclose(nearest, size, rel_tol=_SIZE_TOLERANCE):
            return nearest
        return size

    def _agrees(self, flawed: bool, size: float | None, stored: Site) -> bool:
        if flawed != stored.flawed:
            return False
        if size is None:
            return True
        stored_size = stored.size(self._basis) or 0
        return math.isclose(size, stored_size, rel_tol=_SIZE_TOLERANCE)

    def _report_missing(self, index: int, site: read.Site) -> None:
        remedy = "Mend the row, add the site to the set, or import the file as a new set."
        if self._name_column:
            self._report_at_name(index, site, f'The set "{self._set}" has no site of this name.', remedy)
        else:
            self._report_at_size(index, site, f'The set "{self._set}" has no site left of this size.', remedy)

    def _report_other_flaw(self, index: int, site: read.Site, stored: Site) -> None:
        cause = f'At site "{stored}" the set has {self._flaw_in_words(stored)}.'
        remedy = "Mend the file, or correct the site in the set."
        if self._name_column and not self._size_column:
            self._report_at_name(index, site, cause, remedy)
        else:
            self._report_at_size(index, site, cause, remedy)

    def _flaw_in_words(self, stored: Site) -> str:
        if not stored.flawed:
            return "no flaw"
        dimension = size_word(self._basis, self._set.size_unit)
        size = stored.size(self._basis)
        if size is None:
            return f"a flaw with no {dimension}"
        return f"a flaw of {dimension} {format_exact(size)} {self._set.size_unit}".strip()

    def _report_at_name(self, index: int, site: read.Site, cause: str, remedy: str) -> None:
        self._report(index, self._name_column, site.label, cause, remedy)

    def _report_at_size(self, index: int, site: read.Site, cause: str, remedy: str) -> None:
        self._report(index, self._size_column, format_exact(site.size or 0), cause, remedy)

    def _report(self, index: int, column: Column | None, value: str, cause: str, remedy: str) -> None:
        column_name = column.name if column else ""
        self.problems.append(Problem(cause, remedy, self._rows.get(index), column_name, value))
