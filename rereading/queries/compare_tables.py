"""Whether two readings of one file can give different results, and how they differ.

The verdict rests on the values alone: each site with its size and its readings, and which of those make
one inspection. Names, the order, and the numbers of rows and columns serve only to describe a difference.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

from podlib.reading import Table
from podlib.reading.problems import quoted
from podlib.reading.table import Inspection, Outcome, Reading, Site, format_exact, format_reading
from podlib.reading.units import can_convert
from rereading.queries.comparison import MOST_CELLS, Comparison, Difference

_NOT_READ = "not read"


class Cell(NamedTuple):
    row: int
    column: str
    occurrence: int  # blocks that stand side by side share their rows and headers


def compare_tables(stored: Table, now: Table, *, same_sites: bool) -> Comparison:
    """With `same_sites`, both tables are readings of one stored set."""
    comparison = Comparison()
    if same_sites:
        stored_sites: Sequence[Hashable] = range(len(stored.sites))
        sites_now = stored_sites
    else:
        both_dimensions = _has_both_dimensions(stored) and _has_both_dimensions(now)
        stored_sites = [_facts(site, both_dimensions) for site in stored.sites]
        sites_now = [_facts(site, both_dimensions) for site in now.sites]
        comparison.sites_differ = Counter(stored_sites) != Counter(sites_now)

    if _by_site(stored, stored_sites) != _by_site(now, sites_now):
        _describe_values(comparison, stored, now)
    else:
        _compare_inspections(comparison, _by_inspection(stored, stored_sites), _by_inspection(now, sites_now))
    _compare_sizing(comparison, stored, now)
    _compare_settings(comparison, stored, now)
    return comparison


def _has_both_dimensions(table: Table) -> bool:
    return any(site.length and site.depth for site in table.sites)


def _facts(site: Site, both_dimensions: bool) -> Hashable:
    if both_dimensions:
        return site.flawed, site.length, site.depth
    return site.flawed, site.size


def _taken(inspection: Inspection) -> list[Reading]:
    return [reading for reading in inspection.readings if reading.outcome is not Outcome.NOT_INSPECTED]


def _text(reading: Reading) -> str:
    """Exact, so that two readings are the same if their texts are."""
    text = format_reading(reading.outcome, None if reading.signal is None else reading.signal + 0.0)
    if reading.gain_db is None:
        return text
    return f"{text} at {format_exact(reading.gain_db)} dB"


def _by_site(table: Table, sites: Sequence[Hashable]) -> Counter[Hashable]:
    readings: list[list[str]] = [[] for _ in sites]
    for inspection in table.inspections:
        for reading in _taken(inspection):
            readings[reading.site].append(_text(reading))
    return Counter((site, *sorted(own)) for site, own in zip(sites, readings, strict=True))


class _Pass(NamedTuple):
    inspection: Inspection
    readings: Counter[Hashable]


def _by_inspection(table: Table, sites: Sequence[Hashable]) -> list[_Pass]:
    return [
        _Pass(inspection, Counter((sites[reading.site], _text(reading)) for reading in _taken(inspection)))
        for inspection in table.inspections
    ]


def _compare_inspections(comparison: Comparison, stored: list[_Pass], now: list[_Pass]) -> None:
    """Every site has the same readings. They must also belong together as they did."""
    # Inspections of different flaws may have become one, as when a lot is now a factor, or the reverse.
    for parts, wholes in ((stored, now), (now, stored)):
        holders = [[whole for whole in wholes if part.readings <= whole.readings] for part in parts]
        if all(holders):
            break
    else:
        comparison.summary.append("The readings are the same, but they now form other inspections.")
        comparison.add_count("inspections", len(stored), len(now))
        return

    for part, candidates in zip(parts, holders, strict=True):
        pairs = [(part.inspection, whole.inspection) for whole in candidates]
        if parts is now:
            pairs = [(of_stored, of_now) for of_now, of_stored in pairs]
        conflicts = [list(_conflicts(*pair)) for pair in pairs]
        comparison.summary += [each for each in min(conflicts, key=len) if each not in comparison.summary]


def _conflicts(stored: Inspection, now: Inspection) -> Iterator[str]:
    """A qualification rests on who took the readings, and when. What only one side knows is no conflict."""
    if stored.inspector and now.inspector and stored.inspector.casefold() != now.inspector.casefold():
        yield (
            f"Readings that were stored for inspector {quoted([stored.inspector])} are now those of "
            f"{quoted([now.inspector])}."
        )
    if stored.date and now.date and stored.date != now.date:
        yield f"Readings that were stored with the date {stored.date} now have the date {now.date}."


def _compare_sizing(comparison: Comparison, stored: Table, now: Table) -> None:
    if not can_convert(now.size_unit, stored.size_unit):
        comparison.summary.append(f"The sizes are now in {now.size_unit}, and were in {stored.size_unit}.")
        comparison.sites_differ = True
    elif stored.size_basis != now.size_basis:
        comparison.summary.append(f"The sizes are now {now.size_basis}s, and were {stored.size_basis}s.")
        comparison.sites_differ = True


def _compare_settings(comparison: Comparison, stored: Table, now: Table) -> None:
    if now.signal_unit and now.in_decibels != stored.in_decibels:
        was = f"were in {stored.signal_unit}" if stored.signal_unit else "had no unit"
        comparison.summary.append(f"The signals are now in {now.signal_unit}, and {was}.")
    settings_now = Table((), (), settings=now.settings).to_json()["settings"]
    for name, value in stored.settings.items():
        if settings_now.get(name) != value:
            comparison.summary.append(
                f"The file's setting {name} is now {settings_now.get(name, 'absent')}, and was {value}."
            )


def _describe_values(comparison: Comparison, stored: Table, now: Table) -> None:
    stored_columns = [each.column for each in stored.inspections]
    columns_now = [each.column for each in now.inspections]
    comparison.add_columns(stored_columns, columns_now)
    counts_now = _counts(now)
    for things, count in _counts(stored).items():
        comparison.add_count(things, count, counts_now[things])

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
    flaws = sum(site.flawed for site in table.sites)
    outcomes = Counter(reading.outcome for each in table.inspections for reading in _taken(each))
    return {
        "flaws": flaws,
        "unflawed sites": len(table.sites) - flaws,
        "inspections": len(table.inspections),
        "readings": outcomes.total(),
        "censored readings": outcomes[Outcome.BELOW] + outcomes[Outcome.ABOVE],
    }


def _cells(table: Table) -> dict[Cell, tuple[str, str]]:
    """Each cell's reading, and what its site is."""
    cells = {}
    seen: Counter[tuple[int, str]] = Counter()
    for inspection in table.inspections:
        for reading in _taken(inspection):
            place = (reading.row or 0, inspection.column)
            seen[place] += 1
            cells[Cell(*place, seen[place])] = (_text(reading), _described(table.sites[reading.site]))
    return cells


def _described(site: Site) -> str:
    if not site.flawed:
        return "unflawed"
    if site.length and site.depth:
        return f"flaw of {format_exact(site.length)} by {format_exact(site.depth)}"
    return f"flaw of {format_exact(site.size)}" if site.size else "flaw with no size"


def _differing_cells(stored: Table, now: Table) -> list[Difference]:
    stored_cells, cells_now = _cells(stored), _cells(now)
    absent = (_NOT_READ, "")
    differences = []
    for cell in sorted(stored_cells.keys() | cells_now.keys()):
        stored_reading, stored_site = stored_cells.get(cell, absent)
        reading_now, site_now = cells_now.get(cell, absent)
        if stored_site and site_now and stored_site != site_now:
            differences.append(Difference(f"Row {cell.row}, the site", stored_site, site_now))
        if stored_reading != reading_now:
            place = f"Row {cell.row}, column {quoted([cell.column])}"
            differences.append(Difference(place, stored_reading, reading_now))
    # Several columns of a row share its site.
    return list(dict.fromkeys(differences))


def _differing_sites(stored: Table, now: Table) -> list[Difference]:
    """For a list of specimens, whose sites do not know their rows."""
    stored_sites = {site.name: _described(site) for site in stored.sites}
    sites_now = {site.name: _described(site) for site in now.sites}
    return [
        Difference(f"Site {name}", stored_sites.get(name, _NOT_READ), sites_now.get(name, _NOT_READ))
        for name in stored_sites | sites_now
        if stored_sites.get(name) != sites_now.get(name)
    ]
