"""A file of readings in, a table of sites and inspections out."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from podlib.reading.options import COUNT_ROLES, ReadOptions
from podlib.reading.problems import InputError, Problem, refuse_if_any
from podlib.reading.readings.entries import grouped_counts
from podlib.reading.readings.entries.parsing import Parser
from podlib.reading.readings.entries.reader import INSPECTION, Entry, Levels, read_entries
from podlib.reading.readings.entries.row_checks import check_rows, refuse_averaged_inspections
from podlib.reading.readings.layout import Layout, read_layout
from podlib.reading.readings.notes import doubts_about, notes_on
from podlib.reading.readings.plan import Plan, make_plan
from podlib.reading.readings.sites.identity import locate
from podlib.reading.readings.sites.repeats import find_repeats
from podlib.reading.readings.table_area.side_by_side import BLOCK
from podlib.reading.readings.unused_columns import unused_columns_of
from podlib.reading.table import Inspection, Outcome, Reading, Table

MAX_READINGS = 200_000
MAX_INSPECTIONS = 200

_Visited = list[tuple[int, Entry]]  # entries, each after the index of its site


class _Pass(NamedTuple):
    """One pass over the sites. With a column of readings it makes an inspection."""

    inspector: str
    factors: Levels
    visit: int  # how many times the site has been read under them


def read_readings(
    data: bytes, options: ReadOptions | None = None, *, expect_noise: bool = False, predictor: str = ""
) -> Table:
    """Reads a file into a table. It raises InputError with every problem, or with the open questions.

    `predictor` names a column that must be kept beside the readings, and is neither a size nor a reading.
    """
    layout = read_layout(data, options or ReadOptions(), may_lack_sizes=expect_noise, predictor=predictor)
    with layout.naming_places():
        return build_table(layout, make_plan(layout, sites_known=False, expect_noise=expect_noise))


def build_table(layout: Layout, plan: Plan) -> Table:
    if len(layout.rows) * len(plan.responses) > MAX_READINGS:
        raise InputError(Problem(f"The file has more than {MAX_READINGS:,} readings.", "Split it."))
    parser = Parser(layout)
    read = read_entries(parser, plan)
    check_rows(parser, plan, read.entries)
    if layout.having(*COUNT_ROLES):
        entries = grouped_counts.spread(parser, read.entries, MAX_READINGS)
    else:
        entries = [entry for entry in read.entries if entry.place not in parser.bad_rows]
    if parser.problems:
        # Sites with two sizes are named too, so that the file can be mended in one go.
        refuse_if_any([*parser.problems, *locate(plan, entries, {}).problems])
    refuse_if_any(read.questions)

    repeats = find_repeats(layout, entries)
    located = locate(plan, entries, repeats.rounds)
    refuse_if_any(located.problems)
    passes = _passes(entries, located.numbers)
    if len(passes) * len(plan.responses) > MAX_INSPECTIONS:
        remedy = "Check the site, inspector and factor columns, or split the file."
        raise InputError(Problem(f"The file holds more than {MAX_INSPECTIONS} inspections.", remedy))

    inspections = []
    for key, visited in passes.items():
        for position in range(len(plan.responses)):
            inspections.append(_inspection(layout, plan, key, visited, position))
    kept = tuple(filter(_has_readings, inspections))
    if plan.responses and not kept:
        raise InputError(Problem("Every reading in the file is empty.", "Fill in the readings."))
    refuse_averaged_inspections(kept)
    empty = [inspection for inspection in inspections if not _has_readings(inspection)]
    return Table(
        sites=tuple(located.sites),
        inspections=kept,
        size_unit=plan.size_unit,
        signal_unit=plan.signal_unit,
        size_basis=plan.size_basis,
        notes=(*layout.notes, *read.notes, *notes_on(layout, located.sites, len(passes), empty)),
        doubts=(*layout.doubts, *repeats.doubts, *doubts_about(layout)),
        settings=layout.settings | read.settings,
        unused_columns=unused_columns_of(layout),
    )


def _passes(entries: Sequence[Entry], sites: Sequence[int]) -> dict[_Pass, _Visited]:
    """A site that is read again by the same inspector, under the same factors, starts a further pass."""
    passes: dict[tuple[str, Levels, int], _Visited] = defaultdict(list)
    visits: dict[tuple[int, str, Levels], int] = defaultdict(int)
    for site, entry in zip(sites, entries, strict=True):
        key = (site, entry.inspector, entry.factors)
        visits[key] += 1
        passes[entry.inspector, entry.factors, visits[key]].append((site, entry))
    return {_Pass(*key): visited for key, visited in passes.items()}


def _has_readings(inspection: Inspection) -> bool:
    return any(reading.outcome is not Outcome.NOT_INSPECTED for reading in inspection.readings)


def _inspection(layout: Layout, plan: Plan, key: _Pass, visited: _Visited, position: int) -> Inspection:
    column = plan.responses[position]
    # Readings with the same levels share one dict, which saves time and memory.
    distinct_levels = {entry.groups for _, entry in visited}
    groups = {levels: dict(levels) or None for levels in distinct_levels}
    readings = (
        Reading(site, *entry.responses[position], entry.gain_db, entry.row, groups[entry.groups])
        for site, entry in visited
    )
    return Inspection(
        name=_name(key, column.name, with_column=len(plan.responses) > 1),
        readings=tuple(readings),
        inspector=key.inspector,
        date=max((entry.date for _, entry in visited if entry.date), default=None),
        factors={name: level for name, level in key.factors if name.casefold() != INSPECTION},
        column=column.name,
        sheet=layout.sheet,
    )


def _name(key: _Pass, column: str, *, with_column: bool) -> str:
    """Names an inspection, as in "ET-01, probe A, repeat 2"."""
    parts = _parts_of_name(key)
    if with_column or not parts:
        parts.append(column)
    if key.visit > 1:
        parts.append(f"repeat {key.visit}")
    return ", ".join(parts)


def _parts_of_name(key: _Pass) -> list[str]:
    given = next((level for name, level in key.factors if name.casefold() == INSPECTION), "")
    if given and not given.isdecimal():
        return [given]  # a name that the file gives the inspection stands for all the rest

    parts = []
    if key.inspector:
        parts.append(key.inspector)
    if given:
        parts.append(f"{INSPECTION} {given}")
    for name, level in key.factors:
        if name == BLOCK and not level.isdecimal():
            parts.append(level)
        elif name.casefold() != INSPECTION:
            parts.append(f"{name} {level}")
    return parts
