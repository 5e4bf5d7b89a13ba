"""Whether two readings of one file can give different results, and how they differ.

The verdict rests on the values alone: each site with its size and its readings, and which of those make
one inspection. Names, the order, and the numbers of rows and columns serve only to describe a difference.
"""

from collections import Counter
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from podlib.reading import Table
from podlib.reading.problems import quoted
from podlib.reading.table import Inspection, Outcome, Reading, Site, format_exact, format_reading
from podlib.reading.units import can_convert
from rereading.queries.comparison import MOST_CELLS, Cell, Comparison, Difference

_NOT_READ = "not read"


class _InspectionValues(NamedTuple):
    """An inspection, with how often it has each pair of a site's key and a reading."""

    inspection: Inspection
    readings: Counter[Hashable]


class _CellInWords(NamedTuple):
    reading: str
    site: str


def compare_tables(stored: Table, now: Table, *, same_sites: bool) -> Comparison:
    """How two readings of a file differ. With `same_sites`, both are readings of one stored set."""
    comparison = Comparison()

    # Each site gets a key, which is the same in both tables if the site is.
    stored_keys: Sequence[Hashable]
    keys_now: Sequence[Hashable]
    if same_sites:
        stored_keys = range(len(stored.sites))
        keys_now = stored_keys
    else:
        both_dimensions = _has_both_dimensions(stored) and _has_both_dimensions(now)
        stored_keys = [_key_of(site, both_dimensions) for site in stored.sites]
        keys_now = [_key_of(site, both_dimensions) for site in now.sites]
        comparison.sites_differ = Counter(stored_keys) != Counter(keys_now)

    if _by_site(stored, stored_keys) != _by_site(now, keys_now):
        _describe_values(comparison, stored, now)
    else:
        _compare_inspections(comparison, _by_inspection(stored, stored_keys), _by_inspection(now, keys_now))
    _compare_sizing(comparison, stored, now)
    _compare_settings(comparison, stored, now)
    return comparison


def _has_both_dimensions(table: Table) -> bool:
    return any(site.length and site.depth for site in table.sites)


def _key_of(site: Site, both_dimensions: bool) -> Hashable:
    """All that a method knows of a site."""
    if both_dimensions:
        return site.flawed, site.length, site.depth
    return site.flawed, site.size


def _readings_taken(inspection: Inspection) -> list[Reading]:
    return [reading for reading in inspection.readings if reading.outcome is not Outcome.NOT_INSPECTED]


def _exact_text(reading: Reading) -> str:
    """A reading with all its digits, so that two readings are the same if their texts are."""
    signal = reading.signal
    if signal is not None:
        signal += 0.0  # this turns -0.0 into 0.0
    text = format_reading(reading.outcome, signal)
    if reading.gain_db is None:
        return text
    return f"{text} at {format_exact(reading.gain_db)} dB"


def _by_site(table: Table, site_keys: Sequence[Hashable]) -> Counter[Hashable]:
    """How often the table has each site together with all its readings."""
    readings_by_site: list[list[str]] = [[] for _ in site_keys]
    for inspection in table.inspections:
        for reading in _readings_taken(inspection):
            readings_by_site[reading.site].append(_exact_text(reading))
    sites: Counter[Hashable] = Counter()
    for key, readings in zip(site_keys, readings_by_site, strict=True):
        sites[key, tuple(sorted(readings))] += 1
    return sites


def _by_inspection(table: Table, site_keys: Sequence[Hashable]) -> list[_InspectionValues]:
    inspections = []
    for inspection in table.inspections:
        pairs = [(site_keys[reading.site], _exact_text(reading)) for reading in _readings_taken(inspection)]
        inspections.append(_InspectionValues(inspection, Counter(pairs)))
    return inspections


def _compare_inspections(
    comparison: Comparison, stored: list[_InspectionValues], now: list[_InspectionValues]
) -> None:
    """Every site has the same readings. Check that they also belong together as they did.

    Inspections of different flaws may have become one, as when a lot is now a factor, or the reverse.
    """
    holders_now = [_holders_of(part, among=now) for part in stored]
    if all(holders_now):
        for part, holders in zip(stored, holders_now, strict=True):
            _add_fewest(comparison, [_conflicts(stored=part.inspection, now=holder) for holder in holders])
        return

    stored_holders = [_holders_of(part, among=stored) for part in now]
    if all(stored_holders):
        for part, holders in zip(now, stored_holders, strict=True):
            _add_fewest(comparison, [_conflicts(stored=holder, now=part.inspection) for holder in holders])
        return

    comparison.summary.append("The readings are the same, but they now form other inspections.")
    comparison.add_count("inspections", len(stored), len(now))


def _holders_of(part: _InspectionValues, among: list[_InspectionValues]) -> list[Inspection]:
    """The inspections that have all the readings of `part`."""
    return [whole.inspection for whole in among if part.readings <= whole.readings]


def _add_fewest(comparison: Comparison, conflicts_by_holder: list[list[str]]) -> None:
    """Where several inspections have the same readings, the one with the fewest conflicts is the match."""
    for conflict in min(conflicts_by_holder, key=len):
        if conflict not in comparison.summary:
            comparison.summary.append(conflict)


def _conflicts(stored: Inspection, now: Inspection) -> list[str]:
    """A qualification rests on who took the readings, and when. What only one side knows is no conflict."""
    conflicts = []
    if stored.inspector and now.inspector and stored.inspector.casefold() != now.inspector.casefold():
        conflicts.append(
            f"Readings that were stored for inspector {quoted([stored.inspector])} are now those of "
            f"{quoted([now.inspector])}."
        )
    if stored.date and now.date and stored.date != now.date:
        conflicts.append(
            f"Readings that were stored with the date {stored.date} now have the date {now.date}."
        )
    return conflicts


def _compare_sizing(comparison: Comparison, stored: Table, now: Table) -> None:
    if not can_convert(now.size_unit, stored.size_unit):
        comparison.summary.append(f"The sizes are now in {now.size_unit}, and were in {stored.size_unit}.")
        comparison.sites_differ = True
    elif stored.size_basis != now.size_basis:
        comparison.summary.append(f"The sizes are now {now.size_basis}s, and were {stored.size_basis}s.")
        comparison.sites_differ = True


def _compare_settings(comparison: Comparison, stored: Table, now: Table) -> None:
    # Of all units, only decibels change a result.
    if now.signal_unit and now.in_decibels != stored.in_decibels:
        before = f"were in {stored.signal_unit}" if stored.signal_unit else "had no unit"
        comparison.summary.append(f"The signals are now in {now.signal_unit}, and {before}.")

    # The stored settings have been through JSON, so today's must be too.
    settings_now = Table(sites=(), inspections=(), settings=now.settings).to_json()["settings"]
    for name, stored_value in stored.settings.items():
        if settings_now.get(name) != stored_value:
            value_now = settings_now.get(name, "absent")
            comparison.summary.append(
                f"The file's setting {name} is now {value_now}, and was {stored_value}."
            )


def _describe_values(comparison: Comparison, stored: Table, now: Table) -> None:
    """The values are known to differ. Say how, from the columns down to single cells."""
    stored_columns = [inspection.column for inspection in stored.inspections]
    columns_now = [inspection.column for inspection in now.inspections]
    comparison.add_columns(stored_columns, columns_now)

    counts_now = _counts(now)
    for things, stored_count in _counts(stored).items():
        comparison.add_count(things, stored_count, counts_now[things])

    if stored.inspections and now.inspections:
        cells = _differing_cells(stored, now)
    else:
        cells = _differing_sites(stored, now)
    comparison.cells = cells[:MOST_CELLS]
    if cells:
        comparison.summary.append(f"The number of cells that are read differently is {len(cells):,}.")
    if not comparison.summary:
        comparison.summary.append("The readings are the same, but they now belong to other sites.")


def _counts(table: Table) -> dict[str, int]:
    flaws = [site for site in table.sites if site.flawed]
    outcomes: Counter[Outcome] = Counter()
    for inspection in table.inspections:
        outcomes.update(reading.outcome for reading in _readings_taken(inspection))
    return {
        "flaws": len(flaws),
        "unflawed sites": len(table.sites) - len(flaws),
        "inspections": len(table.inspections),
        "readings": outcomes.total(),
        "censored readings": outcomes[Outcome.BELOW] + outcomes[Outcome.ABOVE],
    }


def _cells_in_words(table: Table) -> dict[Cell, _CellInWords]:
    cells = {}
    occurrences: Counter[tuple[int, str]] = Counter()
    for inspection in table.inspections:
        for reading in _readings_taken(inspection):
            row = reading.row or 0
            occurrences[row, inspection.column] += 1
            cell = Cell(row, inspection.column, occurrences[row, inspection.column])
            cells[cell] = _CellInWords(_exact_text(reading), _site_in_words(table.sites[reading.site]))
    return cells


def _site_in_words(site: Site) -> str:
    if not site.flawed:
        return "unflawed"
    if site.length and site.depth:
        return f"flaw of {format_exact(site.length)} by {format_exact(site.depth)}"
    if site.size:
        return f"flaw of {format_exact(site.size)}"
    return "flaw with no size"


def _differing_cells(stored: Table, now: Table) -> list[Difference]:
    stored_cells = _cells_in_words(stored)
    cells_now = _cells_in_words(now)
    absent = _CellInWords(reading=_NOT_READ, site="")
    differences = []
    for cell in sorted(stored_cells.keys() | cells_now.keys()):
        before = stored_cells.get(cell, absent)
        after = cells_now.get(cell, absent)
        if before.site and after.site and before.site != after.site:
            differences.append(Difference(f"Row {cell.row}, the site", before.site, after.site))
        if before.reading != after.reading:
            place = f"Row {cell.row}, column {quoted([cell.column])}"
            differences.append(Difference(place, before.reading, after.reading))
    # Several columns of a row share its site, which is listed once.
    return list(dict.fromkeys(differences))


def _differing_sites(stored: Table, now: Table) -> list[Difference]:
    """The differences in a list of specimens. Its sites do not know their rows, so they go by name."""
    stored_sites = {site.name: _site_in_words(site) for site in stored.sites}
    sites_now = {site.name: _site_in_words(site) for site in now.sites}
    differences = []
    for name in stored_sites | sites_now:
        before = stored_sites.get(name, _NOT_READ)
        after = sites_now.get(name, _NOT_READ)
        if before != after:
            differences.append(Difference(f"Site {name}", before, after))
    return differences
