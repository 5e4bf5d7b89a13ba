"""The sheets of a workbook that hold an analysis's data and results, with every digit."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import astuple, fields
from itertools import chain
from typing import Any

from podlib.counting.counts import Counts, Totals
from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods.data import Data
from podlib.reading.table import Outcome, Reading, Site, Table, format_reading
from podlib.reading.units import AREA_UNITS, holds_lengths, size_word
from podlib.reports.document import Cell, Sheet
from podlib.reports.numbers import headed


def flattened(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each plain value in nested JSON, under a path such as bounds/wald."""
    if isinstance(value, Mapping):
        items = list(value.items())
    elif isinstance(value, list | tuple):
        items = list(enumerate(value))
    else:
        yield path, value
        return
    prefix = f"{path}/" if path else ""
    for key, item in items:
        yield from flattened(item, f"{prefix}{key}")


def sheets_of(data: Data, parameters: Mapping[str, Any], results: Mapping[str, Any]) -> Iterator[Sheet]:
    if isinstance(data, Table) and data.has_data:
        yield _readings(data)
    if isinstance(data, Counts) and data.has_data:
        yield _totals("By day", "date", data.days)
        yield _totals("By part", "part", data.parts)
    yield Sheet("Results", ("key", "value"), tuple(flattened(results)))
    yield Sheet("Parameters", ("key", "value"), tuple(flattened(parameters)))


def size_header(basis: str, unit: str) -> str:
    """The header of a column of flaw sizes, in a file that podweb must be able to read back."""
    word = "size" if unit in AREA_UNITS else size_word(basis, unit)
    return headed(word, unit)


def _totals(title: str, first_header: str, totals_by_name: Mapping[str, Totals]) -> Sheet:
    headers = [field.name.replace("_", " ") for field in fields(Totals)]
    rows = tuple((name, *astuple(totals)) for name, totals in sorted(totals_by_name.items()))
    return Sheet(title, (first_header, *headers), rows)


def _readings(table: Table) -> Sheet:
    """A row for each reading, under headers that podweb reads back as the same table."""
    columns = _site_columns(table) | _inspection_columns(table) | _reading_columns(table)
    filled = {header: cells for header, cells in columns.items() if not _is_empty(cells)}
    rows = tuple(zip(*filled.values(), strict=True))
    return Sheet("Readings", tuple(filled), rows)


def _is_empty(cells: list[Cell]) -> bool:
    return all(cell in (None, "") for cell in cells)


def _all_readings(table: Table) -> list[Reading]:
    return list(chain.from_iterable(inspection.readings for inspection in table.inspections))


def _site_columns(table: Table) -> dict[str, list[Cell]]:
    sites = [table.sites[reading.site] for reading in _all_readings(table)]
    has_several_sets = len({site.specimen_set for site in table.sites}) > 1
    columns: dict[str, list[Cell]] = {
        "specimen": [_specimen(site, with_set=has_several_sets) for site in sites],
        "site": [site.label for site in sites],
        "flawed": ["yes" if site.flawed else "no" for site in sites],
        size_header(table.size_basis, table.size_unit): [site.size for site in sites],
    }
    # An area or a percentage of the wall is a flaw's only size.
    if holds_lengths(table.size_unit):
        other = "depth" if table.size_basis == "length" else "length"
        columns[headed(f"other {other}", table.size_unit)] = [getattr(site, other) for site in sites]
    return columns


def _specimen(site: Site, *, with_set: bool) -> str:
    if with_set:
        return f"{site.specimen_set} {site.specimen}".strip()
    return site.specimen


def _inspection_columns(table: Table) -> dict[str, list[Cell]]:
    # These names tell apart two inspections that were given the same one.
    distinct_names = Levels(table).factors[INSPECTION]
    names: list[Cell] = []
    inspections = []
    for name, inspection in zip(distinct_names, table.inspections, strict=True):
        names += [name] * len(inspection.readings)
        inspections += [inspection] * len(inspection.readings)

    columns: dict[str, list[Cell]] = {
        "inspection": names,
        "inspector": [inspection.inspector for inspection in inspections],
        "date": [str(inspection.date or "") for inspection in inspections],
    }
    for factor in _names_in(inspection.factors for inspection in table.inspections):
        columns[f"factor: {factor}"] = [inspection.factors.get(factor) for inspection in inspections]
    return columns


def _reading_columns(table: Table) -> dict[str, list[Cell]]:
    readings = _all_readings(table)
    groups = [reading.factors or {} for reading in readings]
    columns: dict[str, list[Cell]] = {}
    for factor in _names_in(groups):
        columns[f"group: {factor}"] = [levels.get(factor) for levels in groups]
    columns[headed("signal", table.signal_unit)] = [_signal(reading) for reading in readings]
    columns["hit/miss"] = [_call(reading) for reading in readings]
    columns["gain (dB)"] = [reading.gain_db for reading in readings]
    return columns


def _names_in(mappings: Iterable[Mapping[str, str]]) -> list[str]:
    """Each key once, in the order in which they first come."""
    return list(dict.fromkeys(chain.from_iterable(mappings)))


def _signal(reading: Reading) -> Cell:
    if reading.outcome in (Outcome.BELOW, Outcome.ABOVE):
        return format_reading(reading.outcome, reading.signal)
    return reading.signal


def _call(reading: Reading) -> Cell:
    if reading.outcome in (Outcome.HIT, Outcome.MISS):
        return str(reading.outcome)
    return None
