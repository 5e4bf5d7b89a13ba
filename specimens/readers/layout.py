"""Finds the table in a grid: its header, its rows, and the role of each column."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from specimens.readers import cells
from specimens.readers.headers import SIGNAL_UNITS, role_named, split_header
from specimens.readers.options import ReadOptions, Role
from specimens.readers.problems import InputError, Problem, quoted, refuse_if_any, shorten
from specimens.readers.roles import RESPONSE_ROLES, SIZE_ROLES, guess_roles
from specimens.readers.text import Grid, Row, read_grid
from specimens.readers.units import size_unit_named

LONGEST_NAME = 80
_ROWS_SEARCHED_FOR_HEADER = 50


@dataclass(frozen=True)
class Column:
    index: int
    name: str  # unique in the table
    unit: str
    role: Role


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    delimiter: str
    notes: tuple[str, ...]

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
    grid = read_grid(data, options.encoding)
    header = _find_header(grid)
    body = [row for row in grid.rows if row.number > header.number]
    units = body.pop(0) if body and _is_unit_row(body[0]) else Row(0, ())
    last = max((row.number for row in body if not _is_remark(row)), default=0)
    rows = tuple(row for row in body if row.number <= last and not _is_comment(row))
    if not rows:
        raise InputError(Problem("The file has a header but no readings.", "Add a row for each reading."))

    # The second of two stacked tables is often another inspector's, and must not join the first.
    remedy = 'Delete it. If a second inspection starts here, tell them apart with an "inspector" column.'
    refuse_if_any(
        Problem("The header stands again.", remedy, row.number) for row in rows if row.cells == header.cells
    )

    used = {header.number, units.number, *(row.number for row in rows)}
    notes = [
        f'Row {row.number} is not a reading and was left out: "{shorten(" ".join(row.filled))}".'
        for row in grid.rows
        if row.number not in used and not _is_comment(row)
    ]
    if len(notes) > 10:
        notes[10:] = [f"{len(notes) - 10} more rows are not readings and were left out."]
    layout = Layout(_guess_columns(header, units, rows), rows, grid.delimiter, (*grid.notes, *notes))
    return _apply_choices(layout, options)


def _find_header(grid: Grid) -> Row:
    candidates = grid.rows[:_ROWS_SEARCHED_FOR_HEADER]
    if any({"stage", "outcome"} <= {cell.casefold() for cell in row.filled} for row in candidates):
        remedy = "Import them under Production (production-imports/ in the API), or use the descope method."
        raise InputError(Problem("The file holds production records, not readings of specimens.", remedy))
    usual_width = Counter(len(row.filled) for row in grid.rows).most_common(1)[0][0]

    def score(row: Row) -> float:
        if len(row.filled) < min(usual_width, 2) or _is_comment(row):
            return -1
        roles = {role_named(cell) for cell in row.filled if not cells.looks_numeric(cell)}
        known = len(roles - {None, Role.IGNORE}) + 2 * bool(roles & set(SIZE_ROLES))
        if any(map(cells.looks_numeric, row.filled)):
            return known - 2.5  # numbered inspections can be headers, but only beside a size
        return known + 0.5 * (len(row.filled) >= usual_width)

    header = max(candidates, key=score)
    if score(header) <= 0:
        remedy = "Put a row of column names above the readings, such as: size,signal"
        raise InputError(Problem("The file has no header row.", remedy))
    return header


def _is_unit_row(row: Row) -> bool:
    return not any(map(cells.looks_numeric, row.filled)) and any(
        size_unit_named(cell.strip("()[]")) or cell[0] in "([" or cell.casefold().strip("% ") in SIGNAL_UNITS
        for cell in row.filled
    )


def _is_comment(row: Row) -> bool:
    return row.cell(0).startswith("# ") and not any(map(cells.looks_numeric, row.cells))


def _is_remark(row: Row) -> bool:
    """A sentence alone on its row. A row with a number in it is never passed over as one."""
    return (
        len(row.filled) == 1
        and re.match(r"\D.*[^\W\d]{3}", row.filled[0]) is not None
        and not cells.is_unflawed(row.filled[0])
        and not cells.is_hit_or_miss(row.filled[0])
    )


def _guess_columns(header: Row, units: Row, rows: tuple[Row, ...]) -> tuple[Column, ...]:
    values = [[row.cell(index) for row in rows] for index in range(len(header.cells))]
    columns: list[Column] = []
    for index, (text, role) in enumerate(zip(header.cells, guess_roles(header.cells, values), strict=True)):
        name = text[:LONGEST_NAME] or f"column {index + 1}"
        if any(column.name == name for column in columns):
            name = f"{name} #{index + 1}"
        unit = split_header(text)[1] or units.cell(index).strip("()[]- ")
        columns.append(Column(index, name, unit, role))
    return tuple(columns)


def _apply_choices(layout: Layout, options: ReadOptions) -> Layout:
    roles = {column: column.role for column in layout.columns}
    if options.response_column:
        roles.update(dict.fromkeys(layout.having(*RESPONSE_ROLES), Role.IGNORE))
        for name in options.response_column:
            column = layout.named(name, "response_column")
            texts = [row.cell(column.index) for row in layout.rows]
            calls = all(cells.is_hit_or_miss(text) or cells.is_missing(text) for text in texts)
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
    return replace(layout, columns=tuple(replace(column, role=role) for column, role in roles.items()))
