"""What a report adds when it leaves the site: the system, the design and the exclusions.

MIL-HDBK-1823, section 4.6.5, asks for them in the summary report.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from podlib.counting.counts import Counts
from podlib.methods.data import Data
from podlib.methods.offers import ExcludedReading
from podlib.reading.table import Table
from podlib.reading.units import size_word
from podlib.reports.description import Facts, Grid, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, given, some_of, with_unit

_MOST_LEVELS_LISTED = 100  # of one factor
_NOT_STATED = "Not stated"
# The fields of production records that describe the system, with their titles.
_SYSTEM_FIELDS = {
    "material": "Materials",
    "method": "NDE methods",
    "specification": "Specifications",
    "feature_type": "Feature types",
}
_WITHOUT_DATA = (
    "Only the figures under Method were given. No system, design or readings are on record with them."
)
_OF_A_HISTORY = (
    "The data is a production history, not a designed experiment. From records to counts shows what was "
    "excluded, and the workbook has the counts by day."
)


def describing_sections(
    data: Data, parameters: Mapping[str, Any], excluded: Sequence[ExcludedReading]
) -> list[Section]:
    if not data.has_data:
        return [Section("System, design and data", (Text((_WITHOUT_DATA,)),))]
    if isinstance(data, Counts):
        return [
            Section("System description", (_system_of_history(data),)),
            Section("Design, data and exclusions", (Text((_OF_A_HISTORY,)), _extent_of_history(data))),
        ]
    exclusions = (*_excluded_readings(excluded), *_flaws_outside_range(data, parameters))
    return [
        Section("System description", (_system(data),)),
        Section("Design", (_design(data), _inspections(data))),
        Section("Exclusions", (Text(exclusions),)),
    ]


def _system(table: Table) -> Facts:
    facts = [("Procedure", table.procedure or _NOT_STATED), ("NDE method", table.nde_method or _NOT_STATED)]
    if table.signal_unit:
        facts.append(("Signal unit", table.signal_unit))
    facts.append(("Flaw type", ", ".join(table.flaw_types) or _NOT_STATED))
    return Facts((*facts, *table.system))


def _design(table: Table) -> Facts:
    flaws = [site for site in table.sites if site.flawed]
    sizes = [site.size for site in flaws if site.size]
    facts = [("Flawed sites", f"{len(flaws):,}")]
    if sizes:
        title = f"Flaw {size_word(table.size_basis, table.size_unit)}"
        facts.append((title, with_unit(_extent(sizes), table.size_unit)))
    facts.append(("Unflawed sites", f"{len(table.sites) - len(flaws):,}"))
    for factor, levels in _levels_by_factor(table).items():
        facts.append((f"Levels of {factor}", some_of(levels, _MOST_LEVELS_LISTED)))
    return Facts(tuple(facts))


def _extent(sizes: list[float]) -> str:
    smallest = given(min(sizes))
    largest = given(max(sizes))
    if smallest == largest:
        return smallest
    return f"{smallest} to {largest}"


def _levels_by_factor(table: Table) -> dict[str, list[str]]:
    """Each level once, in the order in which the data first has it."""
    seen = defaultdict(list)
    for inspection in table.inspections:
        own_levels = {"inspector": inspection.inspector, **inspection.factors}
        levels_of_readings = [reading.factors for reading in inspection.readings if reading.factors]
        for levels in (own_levels, *levels_of_readings):
            for factor, level in levels.items():
                seen[factor].append(level or _NOT_STATED)
    return {factor: list(dict.fromkeys(levels)) for factor, levels in seen.items()}


def _inspections(table: Table) -> Grid:
    rows = []
    for number, inspection in enumerate(table.inspections, start=1):
        inspector = inspection.inspector or NO_VALUE
        date = str(inspection.date or NO_VALUE)
        rows.append((str(number), inspection.name, inspector, date, f"{len(inspection.readings):,}"))
    header = ("No.", "Inspection", "Inspector", "Date", "Readings")
    return Grid("", header, tuple(rows), numeric=(header.index("Readings"),))


def _excluded_readings(excluded: Sequence[ExcludedReading]) -> list[str]:
    if not excluded:
        return ["No single reading was excluded."]
    return [f"{each.reading}: {each.reason}" for each in excluded]


def _flaws_outside_range(table: Table, parameters: Mapping[str, Any]) -> Iterator[str]:
    sizes = [site.size for site in table.sites if site.size]
    smallest = parameters.get("size_min")
    if smallest is not None:
        flaws = counted(sum(size < smallest for size in sizes), "flaw")
        yield f"The size range leaves out {flaws} below {with_unit(given(smallest), table.size_unit)}."
    largest = parameters.get("size_max")
    if largest is not None:
        flaws = counted(sum(size > largest for size in sizes), "flaw")
        yield f"The size range leaves out {flaws} above {with_unit(given(largest), table.size_unit)}."


def _system_of_history(counts: Counts) -> Facts:
    facts = [("Parts", ", ".join(sorted(counts.parts)))]
    for field, title in _SYSTEM_FIELDS.items():
        names = sorted(name for name in counts.names.get(field, {}) if name)
        facts.append((title, ", ".join(names) or _NOT_STATED))
    return Facts(tuple(facts))


def _extent_of_history(counts: Counts) -> Facts:
    # Records with no date are counted under the empty one.
    dates = sorted(day for day in counts.days if day)
    period = f"{dates[0]} to {dates[-1]}" if dates else _NOT_STATED
    serial_numbers = _NOT_STATED if counts.unnumbered else f"{counts.total.units:,}"
    return Facts((("Period", period), ("Serial numbers", serial_numbers), ("Records", f"{counts.rows:,}")))
