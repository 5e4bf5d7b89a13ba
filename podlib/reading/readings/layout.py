"""A file's table, with the role of each column and the questions that are still open."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from podlib.reading.formats.opening import read_grid
from podlib.reading.grid import Grid, Row, column_letters
from podlib.reading.headers import factor_named, split_header
from podlib.reading.options import COUNT_ROLES, RESPONSE_ROLES, SIZE_ROLES, ReadOptions, Role
from podlib.reading.problems import InputError, Problem, on_sheet, quoted, shorten
from podlib.reading.readings import pod3
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.hints import hints_of
from podlib.reading.readings.columns.values import Values, without_unit
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.readings.roles.steps import settle_roles
from podlib.reading.readings.table_area.finding import TableArea, find_table_area
from podlib.reading.readings.table_area.header import holds_readings
from podlib.reading.readings.table_area.transposed import in_the_files_own_places, transposed_lines, upright

LONGEST_NAME = 80
_INSPECTION = "inspection"
# These roles say which flaw or inspection a row is of, or how to read it. A predictor does not lose them.
_KEPT_BY_A_PREDICTOR = (Role.FACTOR, Role.INSPECTOR, Role.SPECIMEN, Role.DATE, Role.GAIN)


@dataclass(frozen=True)
class Layout:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    size: Column | None
    delimiter: str
    options: ReadOptions  # as they were stated, with what the file itself says
    questions: tuple[Problem, ...]
    notes: tuple[str, ...]
    doubts: tuple[str, ...]
    left_out: tuple[Row, ...]
    sheet: str
    settings: dict[str, Any]
    # For a transposed table: the row of the file that each column was, by its name.
    rows_of_headers: dict[str, int] = field(default_factory=dict)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, role: Role) -> Column | None:
        return next(iter(self.having(role)), None)

    @contextmanager
    def naming_places(self) -> Iterator[None]:
        """Problems that are raised inside it name the sheet, row and column as the file has them."""
        with on_sheet(self.sheet), in_the_files_own_places(self.rows_of_headers):
            yield


def read_layout(
    data: bytes, options: ReadOptions, *, may_lack_sizes: bool = False, predictor: str = ""
) -> Layout:
    """Finds a file's table, and the role of each column.

    `may_lack_sizes` is for noise alone, and for readings of a set whose sizes are stored.
    """
    grid = read_grid(data, options, _holds_readings)
    with on_sheet(grid.sheet):
        area = find_table_area(grid)
        settings: dict[str, Any] = {}
        if grid.info:
            info = pod3.read_info(grid)
            options = _apply_pod_3_info(info, area, options)
            settings = info.settings
        assignment = Assignment(_columns_of(area, grid), [row.number for row in area.rows], options)
        _apply_what_is_stated(assignment)
        if predictor:
            _set_aside(assignment, predictor)
        settle_roles(assignment, may_lack_sizes=may_lack_sizes)
        _require_more_than_the_predictor(assignment)
    names = (column.name for column in assignment.columns)
    return Layout(
        columns=tuple(assignment.columns),
        rows=tuple(area.rows),
        size=assignment.size,
        delimiter=grid.delimiter,
        options=options,
        questions=tuple(assignment.questions),
        notes=(*grid.notes, *area.notes, *assignment.notes),
        doubts=(*grid.doubts, *area.doubts, *assignment.doubts),
        left_out=tuple(area.left_out),
        sheet=grid.sheet,
        settings=settings,
        rows_of_headers=dict(zip(names, area.rows_of_headers, strict=False)),
    )


def _holds_readings(rows: Sequence[Row]) -> bool:
    lines = transposed_lines(rows)
    return holds_readings(upright(lines) if lines else rows)


def _names_of(header: Row, *, lettered: bool) -> list[str]:
    """Gives each column a name of its own, also where its header is empty or stands twice."""
    names: list[str] = []
    for index, text in enumerate(header.cells):
        name = text[:LONGEST_NAME]
        if not name:
            place = column_letters(index) if lettered else index + 1
            name = f"column {place}"
        if name in names:
            name = f"{name} #{index + 1}"
        names.append(name)
    return names


def _columns_of(area: TableArea, grid: Grid) -> list[Column]:
    header = area.header
    names = _names_of(header, lettered=bool(grid.sheet))
    hints = hints_of(header.cells, [area.units.cell(at) for at in range(len(names))])
    texts = list(zip_longest(*(row.cells for row in area.rows), fillvalue=""))
    empty_column = ("",) * len(area.rows)
    texts += [empty_column] * (len(names) - len(texts))
    columns = []
    for index, (name, hint) in enumerate(zip(names, hints, strict=True)):
        own, unit = without_unit(texts[index], hint.unit)
        columns.append(Column(index, header.cell(index), name, unit, hint, Values(own, area.mark)))
    return columns


def _place_named(names: Sequence[str], wanted: str, option: str) -> int:
    """Finds a column by its exact header, or else in any letter case, or else without its unit."""
    tidied = " ".join(wanted.split())
    for spelling_of in (str, str.casefold, _name_alone):
        matches = [at for at, name in enumerate(names) if spelling_of(name) == spelling_of(tidied)]
        if len(matches) == 1:
            return matches[0]
    remedy = f"Choose one of {quoted(names)}."
    raise InputError(Problem(f'The file has no column "{shorten(wanted)}".', remedy, option=option))


def _name_alone(header: str) -> str:
    name, _ = split_header(header)
    return name


def _apply_what_is_stated(assignment: Assignment) -> None:
    options = assignment.options

    def named(name: str, option: str) -> Column:
        return assignment.columns[_place_named([column.name for column in assignment.columns], name, option)]

    for name, unit in options.units.items():
        column = named(name, "units")
        column.unit = unit
        column.hint = replace(column.hint, bare_unit="")
    for name, role in options.columns.items():
        column = named(name, "columns")
        assignment.settle(column, role)
        column.is_stated = True
        column.reason = "it was set to be ignored" if role is Role.IGNORE else ""
    chosen = [named(name, "response_column") for name in options.response_column]
    assignment.chosen_readings = list(dict.fromkeys(chosen))

    if options.size_column:
        size = named(options.size_column, "size_column")
        if (size.is_stated and size.role not in SIZE_ROLES) or size in assignment.chosen_readings:
            cause = "It is chosen as the size column, and also given another role."
            raise InputError(Problem(cause, "Change one of the two.", column=size.name, option="size_column"))
        if not size.is_stated:
            assignment.settle(size, size.hint.size_role)
        assignment.size = size


def _set_aside(assignment: Assignment, predictor: str) -> None:
    """Keeps the predictor's column from being taken for a size or for readings, or from being left out."""
    names = [factor_named(column.name) for column in assignment.columns]
    if predictor.casefold() == _INSPECTION and _INSPECTION not in map(str.casefold, names):
        return  # every table has this one, also where each inspection is a column
    column = assignment.columns[_place_named(names, factor_named(predictor), "predictor")]
    is_used = column is assignment.size or column in assignment.chosen_readings
    if is_used or (column.is_stated and column.role in (Role.IGNORE, *RESPONSE_ROLES)):
        cause = "It is chosen as the predictor, and also given another role."
        raise InputError(Problem(cause, "Change one of the two.", column=column.name, option="predictor"))
    column.is_predictor = True
    if not column.is_settled and column.hint.role not in _KEPT_BY_A_PREDICTOR:
        assignment.settle(column, Role.GROUP)
        column.is_stated = True


def _require_more_than_the_predictor(assignment: Assignment) -> None:
    for column in assignment.columns:
        is_only_size = column.hint.role in SIZE_ROLES and not assignment.having(*SIZE_ROLES)
        is_only_reading = column.hint.role in RESPONSE_ROLES and not assignment.having(
            *RESPONSE_ROLES, *COUNT_ROLES
        )
        lacks_it = (is_only_size and assignment.size is None) or is_only_reading
        if column.is_predictor and (lacks_it or column is assignment.size):
            cause = "It cannot be the predictor, because no other column is known to hold what it holds."
            remedy = "Choose another predictor, or say which columns hold the sizes and the readings."
            raise InputError(Problem(cause, remedy, column=column.name, option="predictor"))


def _apply_pod_3_info(info: pod3.Info, area: TableArea, stated: ReadOptions) -> ReadOptions:
    """Takes the highlighted cells out of the table, and gives the options with those of the Info sheet."""
    names = _names_of(area.header, lettered=True)
    size = _place_named(names, stated.size_column or info.size_column, "size_column")
    area.notes.append(pod3.NOTE)
    area.doubts += info.doubts
    pod3.leave_out_highlighted(area, size, info.responses)
    return pod3.options_with(info, stated, names, size)
