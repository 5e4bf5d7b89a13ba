"""CSV that a spreadsheet opened in one column and saved again, so that each line became one cell."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from podlib.reading.formats.aligned import count_values, words_of
from podlib.reading.formats.delimited import (
    DELIMITERS,
    SPACES,
    are_single_numbers,
    evenly_split,
    find_delimiter,
    names_size_and_reading,
    read_delimited,
    split_line,
)
from podlib.reading.grid import Row, Typed
from podlib.reading.headers import is_unit, role_named
from podlib.reading.options import Role
from podlib.reading.problems import InputError, Problem

# Empty cells may follow it, where the sheet was wider.
_QUOTED_LINE = re.compile(r' *"(?P<inside>(?:[^"]|"")*+)"(?P<after>(?:[,;|\t]""|[,;|\s])*+)')


def unquote_line(line: str, delimiter: str) -> str:
    """Gives the line as it was first written, with `delimiter` between its cells."""
    return _unwrapped(line, padding=DELIMITERS.replace(delimiter, ""))


def _unwrapped(line: str, padding: str = "") -> str:
    quoted = _QUOTED_LINE.fullmatch(line)
    if quoted:
        return quoted["inside"].replace('""', '"') + "\n"
    return line.rstrip("\r\n").rstrip(padding) + "\n"


def delimiter_in_quoted_lines(sample: Sequence[str], lines: Sequence[str]) -> str | None:
    """Gives the delimiter inside lines that are quoted whole, or None if the lines are to be read as they
    stand.
    """
    bare = [line.rstrip("\n") for line in sample if not _QUOTED_LINE.fullmatch(line)]
    padding = _padding_of(bare)
    unwrapped = [_unwrapped(line, padding) for line in sample]
    if padding or 2 * len(bare) < len(sample):
        delimiter = _delimiter_of_table(unwrapped)
        if delimiter and _only_first_column_is_quoted(sample, bare, delimiter):
            return None
        return delimiter

    # Excel puts quotation marks only round the lines that hold one themselves, so these may be few.
    requoted = [_unwrapped(line) for line in lines if '""' in line and _QUOTED_LINE.fullmatch(line)]
    if not requoted:
        return None
    delimiter = _delimiter_of_table(unwrapped)
    if not delimiter:
        return None
    widths = {len(cells) for cells in evenly_split(unwrapped, delimiter)}
    is_row = any(len(split_line(line, delimiter)) in widths for line in requoted)
    return delimiter if is_row else None


def _only_first_column_is_quoted(sample: Sequence[str], bare: Sequence[str], delimiter: str) -> bool:
    """Whether the other columns are there but mostly empty, as with "1,5", under the header size,signal."""
    quoted = filter(None, map(_QUOTED_LINE.fullmatch, sample))
    if not any(delimiter in line["after"] for line in quoted):
        return False
    for line in bare:
        filled = [cell for cell in split_line(line, delimiter) if cell]
        if len(filled) > 1:
            return True
    return False


def _padding_of(lines: Sequence[str]) -> str:
    """Gives the delimiter that ends most lines and stands within none, as the semicolon of a,b,c;; does."""
    for delimiter in DELIMITERS:
        ends_most = 2 * sum(line.endswith(delimiter) for line in lines) > len(lines)
        if ends_most and not any(delimiter in line.rstrip(delimiter) for line in lines):
            return delimiter
    return ""


def _delimiter_of_table(lines: Sequence[str]) -> str | None:
    """Gives None where the lines are a true single column, such as numbers with decimal commas."""
    lines = [line for line in lines if line.strip()]
    if len(lines) < 2:
        return None
    delimiter = find_delimiter(lines)
    rows = [split_line(line, delimiter) for line in lines]
    with_values = [line for line, cells in zip(lines, rows, strict=True) if count_values(cells)]
    if with_values and are_single_numbers(with_values):
        is_table = any(map(names_size_and_reading, rows))
    elif delimiter == SPACES:
        is_table = 2 * sum(count_values(cells) > 1 for cells in rows) >= len(rows)
    else:
        is_table = _is_table(evenly_split(lines, delimiter), len(lines))
    return delimiter if is_table else None


def _is_table(rows: Sequence[list[str]], line_count: int) -> bool:
    if len(rows) < 2 or 2 * len(rows) < line_count:
        return False
    if len(rows[0]) > 2:
        return True
    # One comma proves little: a cell may be "Doe, J" or "noise, mV".
    pairs_of_values = sum(count_values(cells) == 2 for cells in rows)
    return 2 * pairs_of_values >= len(rows) or any(map(_is_header, rows))


def _is_header(cells: Sequence[str]) -> bool:
    if count_values(cells) or any(map(is_unit, cells)):
        return False
    return any(role_named(cell) not in (None, Role.IGNORE) for cell in cells if len(cell) > 1)


@dataclass(frozen=True)
class LinesInCells:
    """Rows whose first column holds the lines of a table."""

    delimiter: str
    width: int
    has_more_columns: bool = False  # someone typed beside the lines, such as remarks

    def split(self, row: Row) -> Row:
        if len(row.cells) > 1 and not self.has_more_columns:
            cause = "This row has several cells, but the rows above it have all their values in the first."
            raise InputError(Problem(cause, "Split the first column with Text to Columns.", row.number))
        if self.delimiter == SPACES:
            return self._split_at_spaces(row)
        line = unquote_line(row.cell(0), self.delimiter)
        cells = next(read_delimited([line], self.delimiter, first=row.number), Row(row.number, ())).cells
        if len(cells) > self.width and count_values(cells) > 1:
            raise self._uneven(row, len(cells), "Put a value that holds a comma in quotation marks.")
        empty = [""] * (self.width - len(cells))
        return Row.of(row.number, [*cells, *empty, *row.cells[1:]])

    def _split_at_spaces(self, row: Row) -> Row:
        words = words_of(_unwrapped(row.cell(0)))
        if len(words) == self.width:
            return Row.of(row.number, words)
        if 2 * count_values(words) > len(words):
            raise self._uneven(row, len(words), "Give each column one value, and write NA for none.")
        return row  # a title or a note

    def _uneven(self, row: Row, count: int, remedy: str) -> InputError:
        cause = f"The row has {count} values, but the table has {self.width} columns."
        return InputError(Problem(cause, remedy, row.number))


def find_lines_in_cells(head: Sequence[Row]) -> LinesInCells | None:
    if any(len(row.cells) > 1 for row in head):
        return find_lines_beside_columns(head)
    lines = [_unwrapped(row.cell(0)) for row in head if not isinstance(row.cell(0), Typed)]
    delimiter = _delimiter_of_table(lines)
    if delimiter is None or 2 * len(lines) < len(head):
        return None
    if delimiter == SPACES:
        widths = [len(words_of(line)) for line in lines]
        return LinesInCells(delimiter, max(widths, key=widths.count))
    rows = evenly_split(lines, delimiter)
    return LinesInCells(delimiter, len(rows[0])) if rows else None


def find_lines_beside_columns(head: Sequence[Row]) -> LinesInCells | None:
    """Finds lines in the first of several columns.

    This needs more proof: a header that names a size and a reading, and cells that all split alike.
    """
    lines = [row.cell(0) for row in head if len(row.cells) > 1]
    for delimiter in DELIMITERS:
        if not lines or not all(delimiter in line for line in lines):
            continue
        header, *rows = (split_line(line, delimiter) for line in lines)
        splits_alike = all(len(cells) == len(header) for cells in rows)
        if splits_alike and not count_values(header) and names_size_and_reading(header):
            return LinesInCells(delimiter, len(header), has_more_columns=True)
    return None
