"""A file of readings in, a table of sites and inspections out."""

from collections import Counter, defaultdict
from dataclasses import replace

from podlib.reading.options import ReadOptions
from podlib.reading.problems import InputError, Problem, on_sheet, refuse_if_any
from podlib.reading.readings.blocks import BLOCK
from podlib.reading.readings.entries import INSPECTION, Entry, read_entries
from podlib.reading.readings.identity import SiteIndex
from podlib.reading.readings.layout import Column, Layout, read_layout
from podlib.reading.readings.plan import Plan, make_plan
from podlib.reading.readings.remarks import doubts_about, notes_on
from podlib.reading.table import Inspection, Outcome, Reading, Table

MAX_READINGS = 200_000
MAX_INSPECTIONS = 200

# Inspector, factors, and how many times the site has been read under them.
_Pass = tuple[str, tuple[tuple[str, str], ...], int]


def read_readings(data: bytes, options: ReadOptions | None = None, *, expect_noise: bool = False) -> Table:
    """Raises InputError with every problem in the file."""
    layout = read_layout(data, options or ReadOptions())
    with on_sheet(layout.sheet):
        return build_table(layout, make_plan(layout, sites_known=False, expect_noise=expect_noise))


def build_table(layout: Layout, plan: Plan) -> Table:
    if len(layout.rows) * len(plan.responses) > MAX_READINGS:
        raise InputError(Problem(f"The file has more than {MAX_READINGS:,} readings.", "Split it."))
    entries, problems = read_entries(layout, plan)
    index = SiteIndex(plan, entries)
    passes: dict[_Pass, list[tuple[int, Entry]]] = defaultdict(list)
    visits: Counter[object] = Counter()
    for entry in entries:
        site = index.locate(entry)
        visits[site, entry.inspector, entry.factors] += 1
        passes[entry.inspector, entry.factors, visits[site, entry.inspector, entry.factors]].append(
            (site, entry)
        )
    refuse_if_any(problems + index.problems)
    if len(passes) * len(plan.responses) > MAX_INSPECTIONS:
        remedy = "Check the site, inspector and factor columns, or split the file."
        raise InputError(Problem(f"The file holds more than {MAX_INSPECTIONS} inspections.", remedy))

    inspections = [
        replace(
            _inspection(key, visited, position, column, name_column=len(plan.responses) > 1),
            sheet=layout.sheet,
        )
        for key, visited in passes.items()
        for position, column in enumerate(plan.responses)
    ]
    kept = tuple(i for i in inspections if any(r.outcome is not Outcome.NOT_INSPECTED for r in i.readings))
    if plan.responses and not kept:
        raise InputError(Problem("Every reading in the file is empty.", "Fill in the readings."))
    return Table(
        sites=tuple(index.sites),
        inspections=kept,
        size_unit=plan.size_unit,
        signal_unit=plan.signal_unit,
        size_basis=plan.size_basis,
        notes=tuple(notes_on(layout, index.sites, len(passes), [i for i in inspections if i not in kept])),
        doubts=(*layout.doubts, *doubts_about(layout, index.sites, layout.options)),
        settings=layout.settings,
    )


def _inspection(
    key: _Pass, visited: list[tuple[int, Entry]], position: int, column: Column, *, name_column: bool
) -> Inspection:
    inspector, factors, visit = key
    own = [value for name, value in factors if name.casefold() == INSPECTION]
    factors = tuple(factor for factor in factors if factor[0].casefold() != INSPECTION)
    named = [f"{name} {value}" if name != BLOCK or value.isdecimal() else value for name, value in factors]
    parts = [f"{INSPECTION} {own[0]}" if own[0].isdecimal() else own[0]] if own else []
    parts = [inspector, *parts, *named] if not own or own[0].isdecimal() else parts
    if name_column or not any(parts):
        parts.append(column.name)
    if visit > 1:
        parts.append(f"repeat {visit}")
    return Inspection(
        name=", ".join(filter(None, parts)),
        readings=tuple(Reading(site, *e.responses[position], e.gain_db, e.row) for site, e in visited),
        inspector=inspector,
        date=max((entry.date for _, entry in visited if entry.date), default=None),
        factors=dict(factors),
        column=column.name,
    )
