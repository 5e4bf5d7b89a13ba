"""A file of records, read a row at a time however long it is."""

import codecs
import csv
import io
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import IO

from podlib.reading import InputError, Problem
from podlib.reading.body import is_unit_row
from podlib.reading.formats.json_table import is_json
from podlib.reading.formats.opening import choose_sheet
from podlib.reading.formats.quoted_lines import unquote_line
from podlib.reading.formats.text import NOT_UNICODE, declared_encoding, read_text
from podlib.reading.formats.workbooks import is_workbook, open_workbook
from podlib.reading.grid import MAX_BYTES, Grid, Row, check_size, check_width
from podlib.reading.records.columns import Columns, map_columns
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field

LARGEST_WORKBOOK = 200_000_000
_HEAD_BYTES = 200_000
_ROWS_SEARCHED_FOR_HEADER = 30
_LONGEST_LINE = 1_000_000


@dataclass(frozen=True)
class Source:
    path: Path
    encoding: str
    grid: Grid  # only the first rows of delimited text or of a sheet, and else all
    header_row: int  # or the row of units under it
    columns: Columns
    units: Row
    first_rows: tuple[Row, ...]
    notes: tuple[str, ...]
    # Warnings, such as that of hidden rows. They are known once `rows` has given its last row.
    doubts: list[str] = field(default_factory=list)

    @contextmanager
    def rows(self) -> Iterator[tuple[Iterator[list[str]], Callable[[], int]]]:
        """Every row under the header, empty ones too, and what tells how many bytes have been read."""
        with self.path.open("rb") as file:
            if not self.grid.delimiter:
                rows = self._sheet_rows(file) if self.grid.sheet else self.grid.rows
                yield _from_row(self.header_row + 1, rows), file.tell
                return
            with io.TextIOWrapper(file, self.encoding, newline="") as text:
                delimiter = self.grid.delimiter
                lines: Iterator[str] = iter(lambda: text.readline(_LONGEST_LINE), "")
                if self.grid.quoted_lines:
                    lines = (unquote_line(line, delimiter) for line in lines)
                # Titles and the separator hint may hold stray quotation marks; the table may not.
                for _ in islice(
                    csv.reader(lines, delimiter=delimiter, skipinitialspace=True), self.header_row
                ):
                    pass
                yield csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True), file.tell

    def _sheet_rows(self, file: IO[bytes]) -> Iterator[Row]:
        sheets = open_workbook(file, LARGEST_WORKBOOK, self.encoding or None)
        sheet = next(each for each in sheets if each.name == self.grid.sheet)
        for row in sheet.rows():
            check_width([row])
            yield row
        self.doubts[:] = sheet.doubts


def _from_row(number: int, rows: Iterable[Row]) -> Iterator[list[str]]:
    for row in (row for row in rows if row.number >= number):
        yield from ([] for _ in range(min(row.number - number, 2_000_000)))
        yield list(row.cells)
        number = row.number + 1


def _start_of(file: IO[bytes], options: ProductionOptions) -> tuple[Grid, str]:
    size, _, start = file.seek(0, io.SEEK_END), file.seek(0), file.read(_HEAD_BYTES)
    if is_workbook(start):
        check_size(size, LARGEST_WORKBOOK)
        sheet, notes = choose_sheet(
            open_workbook(file, LARGEST_WORKBOOK, options.encoding),
            options.sheet,
            lambda rows: _has_outcomes(rows, options.columns),
        )
        return Grid(sheet.head, "", notes, sheet.name), options.encoding or ""
    declared = declared_encoding(start, options.encoding)
    name = declared or ("utf-8" if _is_utf8(start, file) else "cp1252")
    notes = (NOT_UNICODE,) if name == "cp1252" and not declared else ()
    streams = size >= _HEAD_BYTES and not is_json(start[:100].decode(name, errors="replace"))
    if not (streams and (grid := read_text(_whole_lines(start, name), "utf-8", strict=False)).delimiter):
        if size > MAX_BYTES:
            raise InputError(
                Problem(
                    f"JSON and text in columns are read up to {MAX_BYTES // 10**6} MB.", "Save it as CSV."
                )
            )
        file.seek(0)
        grid = read_text(file.read(), name)
    return Grid(grid.rows, grid.delimiter, notes, quoted_lines=grid.quoted_lines), name


def open_source(path: Path, options: ProductionOptions) -> Source:
    with path.open("rb") as file:
        grid, encoding = _start_of(file, options)
    check_width(grid.rows)
    header = _header(grid.rows, options.columns)
    notes = [
        f"Row {row.number} is above the header, and was left out."
        for row in grid.rows
        if row.number < header.number
    ]
    body = [row for row in grid.rows if row.number > header.number]
    if body and header.number + 1 == body[0].number and is_unit_row(body[0].without_copies()):
        body[0] = body[0].without_copies()  # names with no unit are often merged down over the row of units
    units = (
        body.pop(0)
        if body and is_unit_row(body[0]) and len(body[0].filled) < len(header.filled) / 2 + 1
        else Row(0, ())
    )
    if not body:
        raise InputError(
            Problem(
                "The file has a header but no records.",
                "Add a row for each feature, or for each report.",
                sheet=grid.sheet,
            )
        )
    columns = map_columns(header.cells, options.columns)
    return Source(
        path,
        encoding,
        grid,
        max(header.number, units.number),
        columns,
        units,
        tuple(body),
        (*notes, *grid.notes),
    )


def _has_outcomes(rows: Sequence[Row], mapping: Mapping[str, Field]) -> bool:
    columns = map_columns(_header(rows, mapping).cells, mapping)
    return Field.OUTCOME in columns or Field.REJECTED in columns


def holds_production_records(file: IO[bytes]) -> bool:
    """Whether its header is plainly not that of a specimen study."""
    try:
        columns = map_columns(_header(_start_of(file, ProductionOptions())[0].rows, {}).cells, {})
    except InputError:
        return False
    finally:
        file.seek(0)
    marks = (Field.STAGE, Field.FEATURE_TYPE, Field.DISPOSITION)
    return (Field.INSPECTED in columns and Field.REJECTED in columns) or (
        Field.OUTCOME in columns and any(mark in columns for mark in marks) and Field.SERIAL in columns
    )


def _header(rows: Sequence[Row], mapping: Mapping[str, Field]) -> Row:
    return max(
        rows[:_ROWS_SEARCHED_FOR_HEADER],
        key=lambda row: len(set(map_columns(row.cells, mapping).fields) - {Field.IGNORE}),
    )


def _is_utf8(head: bytes, rest: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        decoder.decode(head)
        while block := rest.read(1 << 20):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _whole_lines(head: bytes, encoding: str) -> bytes:
    text = head.decode(encoding, errors="replace")
    return text[: max(text.rfind("\n"), text.rfind("\r")) + 1 or None].encode()
