"""Finds the table in a grid: its header, its rows, and the rows around it that are no readings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import chain

from podlib.reading import cells, row_kinds
from podlib.reading.grid import Grid, Row, check_width
from podlib.reading.problems import InputError, Problem, listed, refuse_if_any, shorten
from podlib.reading.readings.table_area import transposed
from podlib.reading.readings.table_area.side_by_side import stack
from podlib.reading.readings.table_area.summary_rows import without_summaries

_MOST_NOTED = 10
_ROWS_FOR_THE_MARK = 200
_NO_ROW = Row(-1, ())


@dataclass
class Outline:
    header: Row
    units: Row
    rows: Sequence[Row]
    mark: cells.DecimalMark  # as the first rows have it, for a first look at the numbers
    left_out: list[Row] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    # For a transposed table: the row of the file that each column was.
    turned_from: list[int] = field(default_factory=list)


def find_outline(grid: Grid) -> Outline:
    row_kinds.refuse_other_tables(grid.rows)
    lines = [] if grid.info else transposed.transposed_lines(grid.rows)
    if lines:
        rows, remarks = transposed.without_last_remarks(transposed.turned(lines))
        outline = _outline_of(rows, grid)
        outline.turned_from = [line.number for line in lines]
        around = [row for row in grid.rows if row not in lines]
        outline.left_out += around
        outline.notes = [transposed.NOTE, *_notes_on([*around, *remarks]), *outline.notes]
        return outline
    check_width(grid.rows)
    return _outline_of(grid.rows, grid)


def _outline_of(all_rows: Sequence[Row], grid: Grid) -> Outline:
    header = (
        all_rows[0] if grid.info else row_kinds.find_header(all_rows) or _header_for_bare_values(all_rows)
    )
    above = [row for row in all_rows if row.number < header.number]
    under = [row for row in all_rows if row.number > header.number]
    comments = list(filter(row_kinds.is_comment, under))
    if comments:
        under = [row for row in under if not row_kinds.is_comment(row)]

    if under and not grid.info and (longer := row_kinds.with_second_line(header, under[0].without_copies())):
        header = longer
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

    outline = Outline(header, units, rows, mark)
    below = [row for row in under[len(rows) :] if row not in summaries]
    outline.left_out = sorted([*above, *comments, *summaries, *below], key=lambda row: row.number)
    outline.notes = _notes_on([*above, *below])
    outline.notes += [
        f"Row {row.number} is a summary of the rows above, and was left out." for row in summaries
    ]
    if numbers := [row.number for row in below if any(map(cells.looks_numeric, row.cells))]:
        outline.doubts.append(
            f"Rows with numbers below the table were taken for notes, and left out: {listed(numbers)}."
        )

    titles = above[-1] if above and above[-1].number == header.number - 1 else None
    if stacked := stack(header, units, titles, rows):
        outline.header = stacked.header
        outline.units = stacked.units
        outline.rows = stacked.rows
        outline.notes.append(stacked.note)
    outline.header = row_kinds.fitted_to(
        outline.header, outline.rows, grid.delimiter, in_workbook=bool(grid.sheet)
    )
    return outline


def _header_for_bare_values(rows: Sequence[Row]) -> Row:
    """An empty name for each column, where the file starts with its numbers, as numpy.savetxt writes it."""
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
    rows = row_kinds.without_notes(header, under)
    # A labelled summary that stands apart passes for a note. Its numbers need no warning if they prove it.
    apart = [row for row in under[len(rows) :] if cells.is_summary(row.filled[0])]
    if apart and (found := without_summaries([*rows, *apart], mark))[1]:
        return found
    return without_summaries(rows, mark)


def _refuse_second_header(header: Row, rows: Sequence[Row]) -> None:
    """The second of two stacked tables is often another inspector's, and must not join the first."""
    remedy = 'Delete it. If a second inspection starts here, tell them apart with an "inspector" column.'
    refuse_if_any(
        Problem("The header stands again.", remedy, row.number) for row in rows if row.cells == header.cells
    )


def _notes_on(left_out: Sequence[Row]) -> list[str]:
    noted = [row for row in left_out if not row_kinds.is_comment(row)]
    notes = [
        f'Row {row.number} is not a reading and was left out: "{shorten(" ".join(row.filled))}".'
        for row in noted[:_MOST_NOTED]
    ]
    if len(noted) > _MOST_NOTED:
        notes.append(f"{len(noted) - _MOST_NOTED} more rows are not readings and were left out.")
    return notes
