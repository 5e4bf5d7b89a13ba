"""Turns a transposed table, which has a column for each flaw, so that it has a row for each.

A line is a row of such a table: a header in the margin, and then its values.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import zip_longest

from podlib.reading import cells, row_kinds
from podlib.reading.grid import MAX_COLUMNS, Row, column_letters
from podlib.reading.headers import is_unit, may_name_a_size
from podlib.reading.problems import InputError, Problem

NOTE = "The table has a column for each flaw, and was turned. Each row has the number of its column."
_FEWEST_FLAWS = 3
_FEWEST_WITHOUT_A_HEADER = 8
_FLAWS_A_LINE = 4  # a table that is so many times wider than it is high is hardly upright


def transposed_lines(rows: Sequence[Row]) -> list[Row]:
    """Gives the lines of a transposed table, and none where the table is upright."""
    if len(rows) > MAX_COLUMNS:
        return []
    widest = max(len(row.filled) for row in rows)
    too_few_cells = max(widest / 2, _FEWEST_FLAWS)
    lines = [row for row in rows if len(row.filled) > too_few_cells and not row_kinds.is_comment(row)]
    if len(lines) < 2:
        return []
    margin = min(_first_place(row) for row in lines)
    if not _is_transposed(lines, margin, widest):
        return []
    return _with_sparse_lines(rows, lines, margin)


def _is_transposed(lines: list[Row], margin: int, widest: int) -> bool:
    if not all(_is_of_one_kind(row, margin) for row in lines):
        return False
    # In an upright table, the size header stands in the first row, with its numbers under it.
    rest_of_first_row = lines[0].cells[margin + 1 :]
    if any(len(cell) > 1 and may_name_a_size(cell) and not is_unit(cell) for cell in rest_of_first_row):
        return False

    is_long = widest >= max(_FEWEST_WITHOUT_A_HEADER, _FLAWS_A_LINE * len(lines))
    size_lines = [row for row in lines if may_name_a_size(row.cell(margin)) and _holds_numbers(row, margin)]
    numbered = sum(cells.looks_numeric(row.cell(margin)) for row in lines)
    if not numbered:
        # In an upright table, A may be the name of an inspector or of a flaw.
        names_sizes = any(len(row.cell(margin)) > 1 or row.cell(margin) == "a" for row in size_lines)
        return is_long or (names_sizes and len(lines) <= widest)
    if numbered == len(lines) - 1 and size_lines == lines[:1]:
        # "size, 101, 102" over rows of numbers is an upright table with numbered inspections.
        return is_long and not all(map(str.isdecimal, _values_of(lines[0], margin)))
    return is_long and numbered < len(lines)


def _first_place(row: Row) -> int:
    return next(at for at, cell in enumerate(row.cells) if cell)


def _values_of(row: Row, margin: int) -> list[str]:
    return [cell for cell in row.cells[margin + 1 :] if not cells.is_missing(cell) and not is_unit(cell)]


def _holds_numbers(row: Row, margin: int) -> bool:
    values = _values_of(row, margin)
    return 2 * sum(cells.looks_numeric(cell) or cells.is_unflawed(cell) for cell in values) > len(values)


def _is_of_one_kind(row: Row, margin: int) -> bool:
    """A row of an upright table mixes names, sizes and readings."""
    return _holds_numbers(row, margin) or not any(map(cells.looks_numeric, _values_of(row, margin)))


def _with_sparse_lines(rows: Sequence[Row], lines: list[Row], margin: int) -> list[Row]:
    """An inspector who read few flaws has few cells, and is still part of the table."""
    kept: list[Row] = []
    for row in rows:
        if row in lines:
            kept.append(row)
        elif kept:
            touches_the_table = row.number < lines[-1].number or row.number == kept[-1].number + 1
            is_a_note = len(row.filled) < 2 or row.cell(margin).endswith(":")
            if touches_the_table and not is_a_note:
                kept.append(row)
    return kept


def upright(lines: Sequence[Row]) -> tuple[Row, ...]:
    """Makes a row of each column. Each new row has the number of the column that it was."""
    filled_lines = [_with_merged_cells(line) for line in lines]
    columns = zip_longest(*filled_lines, fillvalue="")
    rows = (Row.of(number, column) for number, column in enumerate(columns, start=1))
    return tuple(row for row in rows if row.cells)


def without_last_remarks(rows: Sequence[Row]) -> tuple[Sequence[Row], Sequence[Row]]:
    """Splits off the last rows that hold no value, which were columns of remarks beside the table."""
    end = len(rows)
    while end > 1 and not _has_a_value(rows[end - 1]):
        end -= 1
    return rows[:end], rows[end:]


def _has_a_value(row: Row) -> bool:
    return any(cells.looks_numeric(cell) or cells.is_call(cell) for cell in row.cells)


def _with_merged_cells(line: Row) -> list[str]:
    """A cell that is merged across several flaws applies to each."""
    last_merged = max(line.merged_across, default=-1)
    width = max(len(line.cells), last_merged + 1)
    texts = [line.cell(at) for at in range(width)]
    for at in sorted(line.merged_across):
        texts[at] = texts[at - 1]
    return texts


@contextmanager
def in_the_files_own_places(rows_of_headers: Mapping[str, int]) -> Iterator[None]:
    """Names a bad cell of a turned table by the row and the column that the file has."""

    def moved(problem: Problem) -> Problem:
        if problem.row is None or not rows_of_headers:
            return problem
        row = rows_of_headers.get(problem.column)
        column = column_letters(problem.row - 1)
        return replace(problem, row=row, column=column)

    try:
        yield
    except InputError as error:
        raise InputError(*map(moved, error.problems)) from error
