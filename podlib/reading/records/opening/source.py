"""A file of records, read a row at a time however long it is."""

import codecs
import csv
import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import IO

from podlib.reading import InputError, Problem
from podlib.reading.formats.json_table import is_json
from podlib.reading.formats.opening import choose_sheet
from podlib.reading.formats.quoted_lines import unquote_line
from podlib.reading.formats.text import NOT_UNICODE, declared_encoding, read_text
from podlib.reading.formats.workbooks import is_workbook, open_workbook
from podlib.reading.grid import MAX_BYTES, Grid, Row, check_size, check_width
from podlib.reading.records.columns.mapping import Columns, map_columns
from podlib.reading.records.opening.header import Blocks, find_blocks, find_header
from podlib.reading.records.opening.merged_cells import as_typed, counted_once
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, Field
from podlib.reading.row_kinds import is_unit_row

LARGEST_WORKBOOK = 200_000_000
_HEAD_BYTES = 200_000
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
    blocks: Blocks | None = None
    as_first_release: bool = False
    # These are known once `numbered_rows` has given its last row.
    doubts: list[str] = field(default_factory=list)  # warnings, such as that of hidden rows
    merged_columns: set[int] = field(default_factory=set)
    joined_rows: set[int] = field(default_factory=set)  # those whose count is merged with the one above

    @property
    def is_plain_text(self) -> bool:
        """Whether `text` gives a record on each line."""
        return bool(self.grid.delimiter) and not self.grid.quoted_lines and not self.blocks

    @contextmanager
    def text(self) -> Iterator[IO[str]]:
        """Of a delimited file, from under its header."""
        with self.path.open(encoding=self.encoding, newline="") as text:
            # Titles and the separator hint may hold stray quotation marks; the table may not.
            above = csv.reader(self._lines(text), delimiter=self.grid.delimiter, skipinitialspace=True)
            for _ in islice(above, self.header_row):
                pass
            yield text

    def numbered_rows(self) -> Iterator[tuple[int, list[str]]]:
        """The rows under the header. Blocks that stand side by side come one after another."""
        if not self.blocks:
            yield from self._whole_rows()
            return
        for block in range(self.blocks.count):
            for number, cells in self._whole_rows():
                yield number, self.blocks.cells_of(cells, block)

    def _whole_rows(self) -> Iterator[tuple[int, list[str]]]:
        if self.grid.delimiter:
            with self.text() as text:
                lines = self._lines(text)
                cells = csv.reader(lines, delimiter=self.grid.delimiter, skipinitialspace=True, strict=True)
                yield from enumerate(cells, start=self.header_row + 1)
            return
        rows = self._body()
        rows = as_typed(rows) if self.as_first_release else counted_once(rows, self.columns, self.joined_rows)
        for row in rows:
            yield row.number, list(row.cells)

    def _lines(self, text: IO[str]) -> Iterator[str]:
        lines = iter(lambda: text.readline(_LONGEST_LINE), "")
        if self.grid.quoted_lines:
            return (unquote_line(line, self.grid.delimiter) for line in lines)
        return lines

    def _body(self) -> Iterator[Row]:
        for row in self._sheet_rows() if self.grid.sheet else self.grid.rows:
            if row.number <= self.header_row:
                continue
            if row.merged_down and self.blocks and self.columns.holding(*COUNT_FIELDS):
                cause = "Cells are merged in blocks of counts that stand side by side."
                raise InputError(Problem(cause, "Put the blocks under one another.", row.number))
            self.merged_columns.update(row.merged_down)
            yield row

    def _sheet_rows(self) -> Iterator[Row]:
        with self.path.open("rb") as file:
            sheets = open_workbook(file, LARGEST_WORKBOOK, self.encoding or None)
            sheet = next(each for each in sheets if each.name == self.grid.sheet)
            for row in sheet.rows():
                check_width([row])
                yield row
            self.doubts[:] = sheet.doubts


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


def open_source(path: Path, options: ProductionOptions, *, as_first_release: bool = False) -> Source:
    with path.open("rb") as file:
        grid, encoding = _start_of(file, options)
    check_width(grid.rows)
    header = find_header(grid.rows, options.columns)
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
    headers = header.cells
    blocks = None if as_first_release else find_blocks(headers, options.columns)
    if blocks:
        headers = tuple(header.cell(index) for index in range(blocks.shared + blocks.width))
        notes.append(f"The {blocks.count} blocks that stand side by side were read one after another.")
    elif not grid.delimiter and not as_first_release:
        # A sheet's column needs no header, because no stray delimiter can have made it.
        headers = tuple(header.cell(index) for index in range(max(len(row.cells) for row in (header, *body))))
    columns = map_columns(headers, options.columns)
    return Source(
        path,
        encoding,
        grid,
        max(header.number, units.number),
        columns,
        units,
        tuple(body),
        (*notes, *grid.notes),
        blocks,
        as_first_release,
    )


def _has_outcomes(rows: Sequence[Row], mapping: Mapping[str, Field]) -> bool:
    columns = map_columns(find_header(rows, mapping).cells, mapping)
    return Field.OUTCOME in columns or Field.REJECTED in columns


def holds_production_records(file: IO[bytes]) -> bool:
    """Whether its header is plainly not that of a specimen study."""
    try:
        columns = map_columns(find_header(_start_of(file, ProductionOptions())[0].rows, {}).cells, {})
    except InputError:
        return False
    finally:
        file.seek(0)
    marks = (Field.STAGE, Field.FEATURE_TYPE, Field.DISPOSITION)
    return (Field.INSPECTED in columns and Field.REJECTED in columns) or (
        Field.OUTCOME in columns and any(mark in columns for mark in marks) and Field.SERIAL in columns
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
