"""What a printed report adds: the system, the design, the exclusions and the data (MIL-HDBK-1823, 4.6.5)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from podlib.counting.counts import Counts
from podlib.methods.data import Data
from podlib.reading.table import Inspection, Outcome, Table, format_reading
from podlib.reading.units import size_word
from podlib.reports.description import Facts, Grid, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, given, headed, some_of, with_unit

_INSPECTIONS_ACROSS, _CHARACTERS_ACROSS, _FOLDED_FROM = 6, 118, 12
_MOST_LEVELS = 100  # of one factor, that are listed
_NOT_STATED = "Not stated"
_WITHOUT_FLAW = {Outcome.HIT: "false call", Outcome.MISS: "no call"}


def described(data: Data, parameters: Mapping[str, Any], results: Mapping[str, Any]) -> Iterator[Section]:
    if not data.has_data:
        text = (
            "Only the figures under Method were given. No system, design or readings are on record with them."
        )
        yield Section("System, design and data", (Text((text,)),))
    elif isinstance(data, Table):
        yield Section("System description", (Facts(_system(data)),))
        yield Section("Design", (Facts(_design(data)), _inspections(data)))
        yield Section("Exclusions", (Text(tuple(_exclusions(data, parameters, results))),))
    else:
        yield from _of_history(data)


def readings(data: Data) -> Iterator[Section]:
    if isinstance(data, Table) and data.has_data and not any(site.flawed for site in data.sites):
        lists = (f"{each.name}: {'; '.join(_by_site(data, each).values())}" for each in data.inspections)
        yield Section("Data", (Text(tuple(lists)),))  # noise needs no table of sites
    elif isinstance(data, Table) and data.has_data:
        starts = range(0, len(data.inspections), _INSPECTIONS_ACROSS)
        yield Section("Data", tuple(_readings(data, start) for start in starts))


def _system(table: Table) -> tuple[tuple[str, str], ...]:
    return (
        ("Procedure", table.procedure or _NOT_STATED),
        ("NDE method", table.nde_method or _NOT_STATED),
        *([("Signal unit", table.signal_unit)] if table.signal_unit else []),
        ("Flaw type", ", ".join(table.flaw_types) or _NOT_STATED),
        *table.system,
    )


def _design(table: Table) -> tuple[tuple[str, str], ...]:
    flaws = [site for site in table.sites if site.flawed]
    sizes = sorted({site.size for site in flaws if site.size})
    extent = " to ".join(dict.fromkeys(map(given, (sizes[0], sizes[-1])))) if sizes else ""
    levels: dict[str, dict[str, None]] = {}
    for inspection in table.inspections:
        for factor, level in {"inspector": inspection.inspector, **inspection.factors}.items():
            levels.setdefault(factor, {})[level or _NOT_STATED] = None
        for reading in inspection.readings:
            for factor, level in (reading.factors or {}).items():
                levels.setdefault(factor, {})[level or _NOT_STATED] = None
    return (
        ("Flawed sites", f"{len(flaws):,}"),
        *(
            [(f"Flaw {size_word(table.size_basis, table.size_unit)}", with_unit(extent, table.size_unit))]
            if sizes
            else []
        ),
        ("Unflawed sites", f"{len(table.sites) - len(flaws):,}"),
        *((f"Levels of {factor}", some_of(list(names), _MOST_LEVELS)) for factor, names in levels.items()),
    )


def _inspections(table: Table) -> Grid:
    rows = tuple(
        (
            str(number),
            each.name,
            each.inspector or NO_VALUE,
            str(each.date or NO_VALUE),
            f"{len(each.readings):,}",
        )
        for number, each in enumerate(table.inspections, start=1)
    )
    return Grid("", ("No.", "Inspection", "Inspector", "Date", "Readings"), rows, (4,))


def _exclusions(table: Table, parameters: Mapping[str, Any], results: Mapping[str, Any]) -> Iterator[str]:
    excluded = results.get("excluded") or []
    yield from (f"{each['reading']}: {each['reason']}" for each in excluded)
    if not excluded:
        yield "No single reading was excluded."
    for key, side, sign in (("size_min", "below", -1), ("size_max", "above", 1)):
        if (limit := parameters.get(key)) is not None:
            count = sum(1 for site in table.sites if site.size and sign * (site.size - limit) > 0)
            yield (
                f"The size range leaves out {counted(count, 'flaw')} {side} "
                f"{with_unit(given(limit), table.size_unit)}."
            )


def _readings(table: Table, start: int) -> Grid:
    inspections = table.inspections[start : start + _INSPECTIONS_ACROSS]
    columns = [_by_site(table, inspection) for inspection in inspections]
    several_sets = len({site.specimen_set for site in table.sites}) > 1
    rows = [
        (
            f"{site.specimen_set}: {site.name}" if several_sets else site.name,
            given(site.size) if site.size else "flawed" if site.flawed else "none",
            *(column.get(index) or NO_VALUE for column in columns),
        )
        for index, site in enumerate(table.sites)
        if any(index in column for column in columns)
    ]
    header = ("Site", headed("Flaw", table.size_unit), *(f"No. {start + n + 1}" for n in range(len(columns))))
    # A narrow table stands beside itself, to save pages.
    header, rows = (*header, ""), [(*row, "") for row in rows]
    width = sum(max(map(len, column)) + 2 for column in zip(header, *rows, strict=True))
    across = max(min(_CHARACTERS_ACROSS // width, len(rows) // _FOLDED_FROM, 4), 1)
    down = math.ceil(len(rows) / across)
    rows += [("",) * len(header)] * (across * down - len(rows))
    unit = f", in {table.signal_unit}" if table.signal_unit else ""
    return Grid(
        "",
        header * across,
        tuple(tuple(cell for row in rows[at::down] for cell in row) for at in range(down)),
        tuple(at for at in range(len(header) * across) if at % len(header)),
        f"The readings of each inspection under Design{unit}. A dash was not inspected.",
    )


def _by_site(table: Table, inspection: Inspection) -> dict[int, str]:
    return {
        reading.site: (
            (not table.sites[reading.site].flawed and _WITHOUT_FLAW.get(reading.outcome))
            or format_reading(reading.outcome, reading.signal)
        )
        + ("" if reading.gain_db is None else f" at {given(reading.gain_db)} dB")
        for reading in inspection.readings
    }


def _of_history(counts: Counts) -> Iterator[Section]:
    titles = {"material": "Materials", "method": "NDE methods", "specification": "Specifications"}
    names = {
        title: counts.names.get(field, {})
        for field, title in (titles | {"feature_type": "Feature types"}).items()
    }
    system = tuple(
        (title, ", ".join(sorted(filter(None, found))) or _NOT_STATED) for title, found in names.items()
    )
    yield Section("System description", (Facts((("Parts", ", ".join(sorted(counts.parts))), *system)),))
    dates = sorted(filter(None, counts.days))
    design = (
        ("Period", f"{dates[0]} to {dates[-1]}" if dates else _NOT_STATED),
        ("Serial numbers", _NOT_STATED if counts.unnumbered else f"{counts.total.units:,}"),
        ("Records", f"{counts.rows:,}"),
    )
    text = (
        "The data is a production history, not a designed experiment. From records to counts shows what was "
        "excluded, and the workbook has the counts by day."
    )
    yield Section("Design, data and exclusions", (Text((text,)), Facts(design)))
