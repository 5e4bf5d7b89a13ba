"""Finds the table in a grid: its header, its rows, and the rows around it that are no readings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

from podlib.reading import cells, row_kinds
from podlib.reading.grid import Grid, Row, check_width
from podlib.reading.problems import InputError, Problem, listed, refuse_if_any, shorten
from podlib.reading.readings.table_area import transposed
from podlib.reading.readings.table_area.header import (
    ROWS_SEARCHED_FOR_HEADER,
    find_header,
    with_second_line,
    with_unnamed_columns,
)
from podlib.reading.readings.table_area.note_rows import without_notes
from podlib.reading.readings.table_area.side_by_side import stack
from podlib.reading.readings.table_area.summary_rows import without_summaries

_MOST_NOTED = 10
_ROWS_FOR_THE_MARK = 200
_NO_ROW = Row(-1, ())


@dataclass
class TableArea:
    header: Row
    units: Row
    rows: Sequence[Row]
    mark: cells.DecimalMark  # as the first rows have it, for a first look at the numbers
    left_out: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    # For a transposed table: the row of the file that each column was.
    rows_of_headers: list[int] = field(default_factory=list)


def find_table_area(grid: Grid) -> TableArea:
    _refuse_other_tables(grid.rows)
    # A POD 3 workbook is never transposed.
    lines = [] if grid.info else transposed.transposed_lines(grid.rows)
    if not lines:
        check_width(grid.rows)
        return _area_in(grid.rows, grid)

    rows, remarks = transposed.without_last_remarks(transposed.upright(lines))
    area = _area_in(rows, grid)
    area.rows_of_headers = [line.number for line in lines]
    around = [row for row in grid.rows if row not in lines]
    area.left_out += around
    area.notes = [transposed.NOTE, *_notes_on([*around, *remarks]), *area.notes]
    return area


def _refuse_other_tables(rows: Sequence[Row]) -> None:
    words_by_row = [set(map(str.casefold, row.filled)) for row in rows[:ROWS_SEARCHED_FOR_HEADER]]
    if any({"stage", "outcome"} <= words for words in words_by_row):
        remedy = "Import them under Production (production-imports/ in the API), or use the descope method."
        raise InputError(Problem("The file holds production records, not readings of specimens.", remedy))
    for words in words_by_row:
        if "sigma" in words and any(word.startswith("a50") for word in words):
            cause = "The file holds fitted parameters, not readings."
            raise InputError(Problem(cause, "Give it to a factorial analysis."))


def _area_in(all_rows: Sequence[Row], grid: Grid) -> TableArea:
    header = _header_of(all_rows, grid)
    above = [row for row in all_rows if row.number < header.number]
    under = [row for row in all_rows if row.number > header.number]
    comments = list(filter(row_kinds.is_comment, under))
    if comments:
        under = [row for row in under if not row_kinds.is_comment(row)]

    if under and not grid.info:
        whole_header = with_second_line(header, under[0].without_copies())
        if whole_header:
            header = whole_header
            under.pop(0)
    units = _NO_ROW
    if under and row_kinds.is_unit_row(under[0].without_copies()):
        units = under.pop(0).without_copies()

    sample = chain.from_iterable(row.cells for row in under[:_ROWS_FOR_THE_MARK])
    mark = cells.find_decimal_mark(sample, grid.delimiter)
    rows, summaries = _readings_and_summaries(header, under, mark)
    if not rows:
        raise InputError(Problem("The file has a header but no readings.", "Add a row for each reading."))
    _refuse_second_header(header, rows)

    area = TableArea(header, units, rows, mark)
    below = [row for row in under[len(rows) :] if row not in summaries]
    area.left_out = sorted([*above, *comments, *summaries, *below], key=lambda row: row.number)
    area.notes = _notes_on([*above, *below])
    for row in summaries:
        area.notes.append(f"Row {row.number} is a summary of the rows above, and was left out.")
    area.doubts = _doubts_about_notes(below)

    _stack_blocks(area, above)
    area.header = with_unnamed_columns(area.header, area.rows, grid.delimiter, in_workbook=bool(grid.sheet))
    return area


def _header_of(rows: Sequence[Row], grid: Grid) -> Row:
    if grid.info:
        return rows[0]  # as in every POD 3 workbook
    return find_header(rows) or _header_for_bare_values(rows)


def _doubts_about_notes(below: Sequence[Row]) -> list[str]:
    numbers = [row.number for row in below if any(map(cells.looks_numeric, row.cells))]
    if not numbers:
        return []
    return [f"Rows with numbers below the table were taken for notes, and left out: {listed(numbers)}."]


def _stack_blocks(area: TableArea, above: Sequence[Row]) -> None:
    titles = None
    if above and above[-1].number == area.header.number - 1:
        titles = above[-1]
    stacked = stack(area.header, area.units, titles, area.rows)
    if stacked:
        area.header = stacked.header
        area.units = stacked.units
        area.rows = stacked.rows
        area.notes.append(stacked.note)


def _header_for_bare_values(rows: Sequence[Row]) -> Row:
    """Makes a header of empty names, for a file that starts with its numbers, as numpy.savetxt's does."""
    first = next(
        (row for row in rows if not row_kinds.is_comment(row) and not row_kinds.is_remark(row)), None
    )
    if first is None or not any(map(cells.looks_numeric, first.cells)):
        remedy = "Put a row of column names above the readings, such as: size,signal"
        raise InputError(Problem("The file has no header row.", remedy))
    return Row(first.number - 1, ("",) * len(first.cells))


def _readings_and_summaries(
    header: Row, under: list[Row], mark: cells.DecimalMark
) -> tuple[Sequence[Row], Sequence[Row]]:
    rows = without_notes(header, under)
    # A labelled summary that stands apart passes for a note. Its numbers need no warning if they prove it.
    apart = [row for row in under[len(rows) :] if cells.is_summary(row.filled[0])]
    if apart:
        readings, summaries = without_summaries([*rows, *apart], mark)
        if summaries:
            return readings, summaries
    return without_summaries(rows, mark)


def _refuse_second_header(header: Row, rows: Sequence[Row]) -> None:
    """The second of two stacked tables is often another inspector's, and must not join the first."""
    remedy = 'Delete it. If a second inspection starts here, tell them apart with an "inspector" column.'
    refuse_if_any(
        Problem("The header stands again.", remedy, row.number) for row in rows if row.cells == header.cells
    )


def _notes_on(left_out: Sequence[Row]) -> list[str]:
    noted = [row for row in left_out if not row_kinds.is_comment(row)]
    notes = []
    for row in noted[:_MOST_NOTED]:
        text = shorten(" ".join(row.filled))
        notes.append(f'Row {row.number} is not a reading and was left out: "{text}".')
    if len(noted) > _MOST_NOTED:
        notes.append(f"{len(noted) - _MOST_NOTED} more rows are not readings and were left out.")
    return notes
