"""Finds the table in a grid: its header, its rows, and the role of each column."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from podlib.reading import body, cells
from podlib.reading.formats.opening import read_grid
from podlib.reading.grid import Grid, Row, check_width, column_letters
from podlib.reading.headers import is_unit, split_header
from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import InputError, Problem, on_sheet, quoted, refuse_if_any, shorten
from podlib.reading.readings import pod3
from podlib.reading.readings.blocks import stack
from podlib.reading.readings.roles import RESPONSE_ROLES, SIZE_ROLES, guess_roles

LONGEST_NAME = 80
_MOST_NOTED = 10


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # unique in the table
    unit: str
    role: Role

    def named_in(self, row: Row) -> str:
        return f"{self.name} #{row.offset + self.index + 1}" if row.offset else self.name


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    delimiter: str
    notes: tuple[str, ...]
    options: ReadOptions  # as they were stated, with what the file itself says
    left_out: tuple[Row, ...] = ()
    sheet: str = ""
    settings: dict[str, Any] = field(default_factory=dict)
    doubts: tuple[str, ...] = ()

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, role: Role) -> Column | None:
        return next(iter(self.having(role)), None)

    def named(self, name: str, option: str) -> Column:
        wanted = " ".join(name.split())
        for spell in (str, str.casefold, lambda text: split_header(text)[0]):
            matches = [column for column in self.columns if spell(column.name) == spell(wanted)]
            if len(matches) == 1:
                return matches[0]
        remedy = f"Choose one of {quoted(column.name for column in self.columns)}."
        raise InputError(Problem(f'The file has no column "{shorten(name)}".', remedy, option=option))


def read_layout(data: bytes, options: ReadOptions) -> Layout:
    grid = read_grid(data, options, body.holds_readings)
    with on_sheet(grid.sheet):
        check_width(grid.rows)
        layout = _find_table(grid, options)
        return _apply_choices(_as_pod_3_has_it(layout, grid) if grid.info else layout)


def _find_table(grid: Grid, options: ReadOptions) -> Layout:
    header = grid.rows[0] if grid.info else body.require_header(grid.rows)
    under = [row for row in grid.rows if row.number > header.number and not body.is_comment(row)]
    used = {header.number}
    if under and not grid.info and (longer := body.with_second_line(header, under[0].without_copies())):
        header = longer
        used.add(under.pop(0).number)
    units = (
        under.pop(0).without_copies()
        if under and body.is_unit_row(under[0].without_copies())
        else Row(-1, ())
    )
    if not (rows := body.without_notes(header, under)):
        raise InputError(Problem("The file has a header but no readings.", "Add a row for each reading."))

    # The second of two stacked tables is often another inspector's, and must not join the first.
    remedy = 'Delete it. If a second inspection starts here, tell them apart with an "inspector" column.'
    refuse_if_any(
        Problem("The header stands again.", remedy, row.number) for row in rows if row.cells == header.cells
    )

    used |= {units.number, *(row.number for row in rows)}
    left_out = tuple(row for row in grid.rows if row.number not in used)
    noted = [row for row in left_out if not body.is_comment(row)]
    notes = [
        f'Row {row.number} is not a reading and was left out: "{shorten(" ".join(row.filled))}".'
        for row in noted[:_MOST_NOTED]
    ]
    if len(noted) > _MOST_NOTED:
        notes.append(f"{len(noted) - _MOST_NOTED} more rows are not readings and were left out.")
    doubts = []
    if numbers := [
        row.number for row in noted if row.number > header.number and any(map(cells.looks_numeric, row.cells))
    ]:
        doubts.append(
            f"Rows with numbers below the table were taken for notes, and left out: {_listed(numbers)}."
        )
    above = next((row for row in noted if row.number == header.number - 1), None)
    if stacked := stack(header, units, above, rows):
        header, units, rows = stacked.header, stacked.units, stacked.rows
        notes.append(stacked.note)
    header = body.fitted_to(header, rows, grid.delimiter, in_workbook=bool(grid.sheet))
    columns = _guess_columns(header, units, rows, lettered=bool(grid.sheet))
    return Layout(
        columns,
        rows,
        grid.delimiter,
        (*grid.notes, *notes),
        options,
        left_out,
        grid.sheet,
        doubts=(*grid.doubts, *doubts),
    )


def _listed(places: Iterable[object]) -> str:
    names = list(map(str, places))
    return ", ".join(names[:40]) + (f" and {len(names) - 40} more" if len(names) > 40 else "")


def _as_pod_3_has_it(layout: Layout, grid: Grid) -> Layout:
    info, stated = pod3.read_info(grid), layout.options
    size = layout.named(stated.size_column or info.size_column, "size_column")
    rows, gone, readings = pod3.without_highlighted(layout.rows, size.index, info.responses)
    if not rows:
        raise InputError(
            Problem("Every row is highlighted, which excludes it.", "Clear the background colour.")
        )

    def role(column: Column) -> Role:
        if column.index in info.responses and column != size:
            return Role.HIT_MISS if info.has_calls else Role.SIGNAL
        return Role.IGNORE if column.role in (*RESPONSE_ROLES, Role.NOISE) else column.role

    own = {
        "size_column": size.name,
        "size_unit": info.size_unit,
        "signal_unit": info.signal_unit or None,
        "pass_means": "hit",
    }
    excluded = [*(f"row {row.number}" for row in gone), *(f"cell {address}" for address in readings)]
    highlighted = (
        [f"Excluded by highlighting in the workbook, with no reason given: {_listed(excluded)}."]
        if excluded
        else []
    )
    note = (
        "The settings are those of the Info sheet. POD 3 itself prints the bound band, and combines repeats "
        "as components."
    )
    return replace(
        layout,
        columns=tuple(replace(column, role=role(column)) for column in layout.columns),
        rows=rows,
        options=stated.model_copy(
            update={name: value for name, value in own.items() if not getattr(stated, name)}
        ),
        left_out=(*layout.left_out, *gone),
        notes=(*layout.notes, note),
        settings=info.settings,
        doubts=(*layout.doubts, *info.doubts, *highlighted),
    )


def _guess_columns(header: Row, units: Row, rows: tuple[Row, ...], *, lettered: bool) -> tuple[Column, ...]:
    values = [[row.cell(index) for row in rows] for index in range(len(header.cells))]
    columns: list[Column] = []
    for index, (text, role) in enumerate(zip(header.cells, guess_roles(header.cells, values), strict=True)):
        name = text[:LONGEST_NAME] or f"column {column_letters(index) if lettered else index + 1}"
        if any(column.name == name for column in columns):
            name = f"{name} #{index + 1}"
        own, under = split_header(text)[1], units.cell(index).strip("()[]- ")
        columns.append(Column(index, name, own if is_unit(own) else under or own, role))
    return tuple(columns)


def _apply_choices(layout: Layout) -> Layout:
    options = layout.options
    roles = {column: column.role for column in layout.columns}
    if options.response_column:
        roles.update(dict.fromkeys(layout.having(*RESPONSE_ROLES), Role.IGNORE))
        for name in options.response_column:
            column = layout.named(name, "response_column")
            texts = [row.cell(column.index) for row in layout.rows]
            calls = all(cells.is_call(text) or cells.is_missing(text) for text in texts)
            roles[column] = Role.HIT_MISS if calls or column.role is Role.HIT_MISS else Role.SIGNAL
    for name, role in options.columns.items():
        roles[layout.named(name, "columns")] = role
    if options.size_column:
        chosen = layout.named(options.size_column, "size_column")
        if roles[chosen] not in SIZE_ROLES and chosen.name in options.columns:
            cause = "It is chosen as the size column, and also given another role."
            raise InputError(
                Problem(cause, "Change one of the two.", column=chosen.name, option="size_column")
            )
        if roles[chosen] not in SIZE_ROLES:
            roles[chosen] = Role.SIZE
    units = {layout.named(name, "units"): unit for name, unit in options.units.items()}
    return replace(
        layout, columns=tuple(replace(c, role=role, unit=units.get(c, c.unit)) for c, role in roles.items())
    )
