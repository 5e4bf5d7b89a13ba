"""The sheets of a workbook that hold an analysis's data and results, with every digit."""

from collections.abc import Iterator, Mapping
from dataclasses import astuple, fields
from typing import Any

from podlib.counting.counts import Totals
from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods.data import Data
from podlib.reading.table import Outcome, Reading, Table, format_reading
from podlib.reading.units import AREA_UNITS, holds_lengths, size_word
from podlib.reports.document import Cell, Sheet
from podlib.reports.numbers import headed


def flattened(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Each plain value in nested JSON, under a path such as bounds/wald."""
    if isinstance(value, Mapping | list | tuple):
        for key, item in value.items() if isinstance(value, Mapping) else enumerate(value):
            yield from flattened(item, f"{path}/{key}" if path else str(key))
    else:
        yield path, value


def sheets_of(data: Data, parameters: Mapping[str, Any], results: Mapping[str, Any]) -> Iterator[Sheet]:
    if isinstance(data, Table) and data.has_data:
        yield _readings(data)
    elif not isinstance(data, Table) and data.has_data:
        names = tuple(field.name.replace("_", " ") for field in fields(Totals))
        for title, key, found in (("By day", "date", data.days), ("By part", "part", data.parts)):
            yield Sheet(
                title,
                (key, *names),
                tuple((name, *astuple(totals)) for name, totals in sorted(found.items())),
            )
    yield Sheet("Results", ("key", "value"), tuple(flattened(results)))
    yield Sheet("Parameters", ("key", "value"), tuple(flattened(parameters)))


def size_header(basis: str, unit: str) -> str:
    """For a column of flaw sizes in a file that podweb must be able to read back."""
    return headed("size" if unit in AREA_UNITS else size_word(basis, unit), unit)


def _readings(table: Table) -> Sheet:
    pairs = [
        (each, table.sites[reading.site], reading) for each in table.inspections for reading in each.readings
    ]
    factors = dict.fromkeys(name for each in table.inspections for name in each.factors)
    groupings = dict.fromkeys(name for _, _, reading in pairs for name in reading.factors or ())
    several_sets = len({site.specimen_set for site in table.sites}) > 1
    other = "depth" if table.size_basis == "length" else "length"
    # An area or a percentage of the wall is a flaw's only size.
    other_sizes = [getattr(site, other) for _, site, _ in pairs] if holds_lengths(table.size_unit) else []
    names = dict(zip(map(id, table.inspections), Levels(table).factors[INSPECTION], strict=True))
    columns: dict[str, list[Cell]] = {
        "specimen": [
            f"{site.specimen_set} {site.specimen}".strip() if several_sets else site.specimen
            for _, site, _ in pairs
        ],
        "site": [site.label for _, site, _ in pairs],
        "flawed": ["yes" if site.flawed else "no" for _, site, _ in pairs],
        size_header(table.size_basis, table.size_unit): [site.size for _, site, _ in pairs],
        headed(f"other {other}", table.size_unit): other_sizes,
        "inspection": [names[id(each)] for each, _, _ in pairs],
        "inspector": [each.inspector for each, _, _ in pairs],
        "date": [str(each.date or "") for each, _, _ in pairs],
        **{f"factor: {name}": [each.factors.get(name) for each, _, _ in pairs] for name in factors},
        **{f"group: {name}": [_level(reading, name) for _, _, reading in pairs] for name in groupings},
        headed("signal", table.signal_unit): [_signal(reading) for _, _, reading in pairs],
        "hit/miss": [
            str(r.outcome) if r.outcome in (Outcome.HIT, Outcome.MISS) else None for _, _, r in pairs
        ],
        "gain (dB)": [reading.gain_db for _, _, reading in pairs],
    }
    filled = {name: cells for name, cells in columns.items() if any(cell not in (None, "") for cell in cells)}
    return Sheet("Readings", tuple(filled), tuple(zip(*filled.values(), strict=True)))


def _level(reading: Reading, factor: str) -> Cell:
    return reading.factors.get(factor) if reading.factors else None


def _signal(reading: Reading) -> Cell:
    censored = reading.outcome in (Outcome.BELOW, Outcome.ABOVE)
    return format_reading(reading.outcome, reading.signal) if censored else reading.signal
