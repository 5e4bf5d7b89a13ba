"""A file's table, with the role of each column and the questions that are still open."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import Any

from podlib.reading import row_kinds
from podlib.reading.formats.opening import read_grid
from podlib.reading.grid import Grid, Row, column_letters
from podlib.reading.headers import split_header
from podlib.reading.options import SIZE_ROLES, ReadOptions, Role
from podlib.reading.problems import InputError, Problem, listed, on_sheet, quoted, shorten
from podlib.reading.readings import pod3
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.hints import hints_of
from podlib.reading.readings.columns.values import Values, without_unit
from podlib.reading.readings.roles.steps import settle_roles
from podlib.reading.readings.table_area.finding import Outline, find_outline
from podlib.reading.readings.table_area.transposed import in_the_files_own_places, transposed_lines, turned

LONGEST_NAME = 80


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
    turned_from: dict[str, int] = field(default_factory=dict)

    def having(self, *roles: Role) -> list[Column]:
        return [column for column in self.columns if column.role in roles]

    def first(self, role: Role) -> Column | None:
        return next(iter(self.having(role)), None)

    @contextmanager
    def naming_places(self) -> Iterator[None]:
        """Problems that are raised inside it name the sheet, row and column as the file has them."""
        with on_sheet(self.sheet), in_the_files_own_places(self.turned_from):
            yield


def read_layout(data: bytes, options: ReadOptions, *, may_lack_sizes: bool = False) -> Layout:
    """`may_lack_sizes` is for noise alone, and for readings of a set whose sizes are stored."""
    grid = read_grid(data, options, _holds_readings)
    with on_sheet(grid.sheet):
        outline = find_outline(grid)
        settings: dict[str, Any] = {}
        if grid.info:
            info = pod3.read_info(grid)
            options = _as_pod_3_has_it(info, outline, options)
            settings = info.settings
        draft = Draft(_columns_of(outline, grid), [row.number for row in outline.rows], options)
        _apply_what_is_stated(draft)
        settle_roles(draft, may_lack_sizes=may_lack_sizes)
    names = (column.name for column in draft.columns)
    return Layout(
        columns=tuple(draft.columns),
        rows=tuple(outline.rows),
        size=draft.size,
        delimiter=grid.delimiter,
        options=options,
        questions=tuple(draft.questions),
        notes=(*grid.notes, *outline.notes, *draft.notes),
        doubts=(*grid.doubts, *outline.doubts, *draft.doubts),
        left_out=tuple(outline.left_out),
        sheet=grid.sheet,
        settings=settings,
        turned_from=dict(zip(names, outline.turned_from, strict=False)),
    )


def _holds_readings(rows: Sequence[Row]) -> bool:
    lines = transposed_lines(rows)
    return row_kinds.holds_readings(turned(lines) if lines else rows)


def _names_of(header: Row, *, lettered: bool) -> list[str]:
    names: list[str] = []
    for index, text in enumerate(header.cells):
        name = text[:LONGEST_NAME] or f"column {column_letters(index) if lettered else index + 1}"
        names.append(f"{name} #{index + 1}" if name in names else name)
    return names


def _columns_of(outline: Outline, grid: Grid) -> list[Column]:
    header = outline.header
    names = _names_of(header, lettered=bool(grid.sheet))
    hints = hints_of(header.cells, [outline.units.cell(at) for at in range(len(names))])
    texts = list(zip_longest(*(row.cells for row in outline.rows), fillvalue=""))
    texts += [("",) * len(outline.rows)] * (len(names) - len(texts))
    columns = []
    for index, (name, hint) in enumerate(zip(names, hints, strict=True)):
        own, unit = without_unit(texts[index], hint.unit)
        columns.append(Column(index, header.cell(index), name, unit, hint, Values(own, outline.mark)))
    return columns


def _place_named(names: Sequence[str], wanted: str, option: str) -> int:
    """By its exact header, or else whatever its letter case, or else without its unit."""
    for spell in (str, str.casefold, lambda text: split_header(text)[0]):
        matches = [at for at, name in enumerate(names) if spell(name) == spell(" ".join(wanted.split()))]
        if len(matches) == 1:
            return matches[0]
    remedy = f"Choose one of {quoted(names)}."
    raise InputError(Problem(f'The file has no column "{shorten(wanted)}".', remedy, option=option))


def _apply_what_is_stated(draft: Draft) -> None:
    options = draft.options

    def named(name: str, option: str) -> Column:
        return draft.columns[_place_named([column.name for column in draft.columns], name, option)]

    for name, unit in options.units.items():
        column = named(name, "units")
        column.unit = unit
        column.hint = replace(column.hint, bare_unit="")
    for name, role in options.columns.items():
        column = named(name, "columns")
        draft.settle(column, role)
        column.is_stated = True
        column.reason = "it was set to be ignored" if role is Role.IGNORE else ""
    draft.chosen_readings = list(
        dict.fromkeys(named(name, "response_column") for name in options.response_column)
    )

    if options.size_column:
        size = named(options.size_column, "size_column")
        if (size.is_stated and size.role not in SIZE_ROLES) or size in draft.chosen_readings:
            cause = "It is chosen as the size column, and also given another role."
            raise InputError(Problem(cause, "Change one of the two.", column=size.name, option="size_column"))
        if not size.is_stated:
            draft.settle(size, size.hint.size_role)
        draft.size = size


def _as_pod_3_has_it(info: pod3.Info, outline: Outline, stated: ReadOptions) -> ReadOptions:
    """Takes the highlighted cells out of the outline, and gives the options of the Info sheet."""
    names = _names_of(outline.header, lettered=True)
    size = _place_named(names, stated.size_column or info.size_column, "size_column")
    outline.rows, gone, readings = pod3.without_highlighted(tuple(outline.rows), size, info.responses)
    if not outline.rows:
        raise InputError(
            Problem("Every row is highlighted, which excludes it.", "Clear the background colour.")
        )
    outline.left_out += gone
    outline.notes.append(
        "The settings are those of the Info sheet. POD 3 itself prints the bound band, and combines repeats "
        "as components."
    )
    outline.doubts += info.doubts
    if excluded := [*(f"row {row.number}" for row in gone), *(f"cell {address}" for address in readings)]:
        outline.doubts.append(
            f"Excluded by highlighting in the workbook, with no reason given: {listed(excluded)}."
        )

    own = {
        "size_column": names[size],
        "size_unit": info.size_unit,
        "signal_unit": info.signal_unit or None,
        "signal_min": info.settings.get("signal_min"),
        "signal_max": info.settings.get("signal_max"),
        "pass_means": "hit",
    }
    changes: dict[str, Any] = {name: value for name, value in own.items() if getattr(stated, name) is None}
    if not stated.response_column:
        responses = [names[at] for at in info.responses if at != size]
        role = Role.HIT_MISS if info.has_calls else Role.SIGNAL
        changes["response_column"] = responses
        changes["columns"] = dict.fromkeys(responses, role) | stated.columns
    return stated.model_copy(update=changes)
