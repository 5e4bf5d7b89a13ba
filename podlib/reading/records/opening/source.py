"""A file of records, read a row at a time however long it is."""

import csv
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import IO

from podlib.reading.formats.quoted_lines import unquote_line
from podlib.reading.formats.workbooks import open_workbook
from podlib.reading.grid import Grid, Row, check_width
from podlib.reading.problems import InputError, Problem
from podlib.reading.records.columns.mapping import Columns, map_columns
from podlib.reading.records.opening.first_rows import LARGEST_WORKBOOK, read_first_rows
from podlib.reading.records.opening.header import Blocks, find_blocks, find_header
from podlib.reading.records.opening.merged_cells import as_typed, counted_once
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, Field
from podlib.reading.row_kinds import is_unit_row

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
        """Opens a delimited file, at the line under its header."""
        with self.path.open(encoding=self.encoding, newline="") as text:
            # Titles and the separator hint may hold stray quotation marks; the table may not.
            above = csv.reader(self._lines(text), delimiter=self.grid.delimiter, skipinitialspace=True)
            for _ in islice(above, self.header_row):
                pass
            yield text

    def numbered_rows(self) -> Iterator[tuple[int, list[str]]]:
        """Gives the rows under the header. Blocks that stand side by side come one after another."""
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
        if self.as_first_release:
            rows = as_typed(self._body())
        else:
            rows = counted_once(self._body(), self.columns, self.joined_rows)
        for row in rows:
            yield row.number, list(row.cells)

    def _lines(self, text: IO[str]) -> Iterator[str]:
        lines = iter(lambda: text.readline(_LONGEST_LINE), "")
        if self.grid.quoted_lines:
            return (unquote_line(line, self.grid.delimiter) for line in lines)
        return lines

    def _body(self) -> Iterator[Row]:
        rows = self._sheet_rows() if self.grid.sheet else self.grid.rows
        for row in rows:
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


def open_source(path: Path, options: ProductionOptions, *, as_first_release: bool = False) -> Source:
    with path.open("rb") as file:
        grid, encoding = read_first_rows(file, options)
    check_width(grid.rows)
    header = find_header(grid.rows, options.columns)
    above = [row for row in grid.rows if row.number < header.number]
    under = [row for row in grid.rows if row.number > header.number]
    notes = [f"Row {row.number} is above the header, and was left out." for row in above]
    units, records = _units_and_records(header, under)
    if not records:
        remedy = "Add a row for each feature, or for each report."
        raise InputError(Problem("The file has a header but no records.", remedy, sheet=grid.sheet))

    width = len(header.cells)
    blocks = None if as_first_release else find_blocks(header.cells, options.columns)
    if blocks:
        width = blocks.shared + blocks.width
        notes.append(f"The {blocks.count} blocks that stand side by side were read one after another.")
    elif not grid.delimiter and not as_first_release:
        # A sheet's column needs no header, because no stray delimiter can have made it.
        width = max(len(row.cells) for row in (header, *records))
    headers = [header.cell(index) for index in range(width)]
    return Source(
        path=path,
        encoding=encoding,
        grid=grid,
        header_row=max(header.number, units.number),
        columns=map_columns(headers, options.columns),
        units=units,
        first_rows=tuple(records),
        notes=(*notes, *grid.notes),
        blocks=blocks,
        as_first_release=as_first_release,
    )


def _units_and_records(header: Row, under: list[Row]) -> tuple[Row, list[Row]]:
    """Splits off the row of units. It is an empty row where the file has none."""
    no_units = Row(0, ())
    if not under:
        return no_units, []
    first, *rest = under
    if first.number == header.number + 1 and is_unit_row(first.without_copies()):
        first = first.without_copies()  # names with no unit are often merged down over the row of units
    # Few columns of records have a unit.
    if is_unit_row(first) and len(first.filled) < len(header.filled) / 2 + 1:
        return first, rest
    return no_units, [first, *rest]


def holds_production_records(file: IO[bytes]) -> bool:
    """Whether the file's header is plainly not that of a specimen study."""
    try:
        grid, _ = read_first_rows(file, ProductionOptions())
    except InputError:
        return False
    finally:
        file.seek(0)
    header = find_header(grid.rows, {})
    columns = map_columns(header.cells, {})
    if Field.INSPECTED in columns and Field.REJECTED in columns:
        return True
    # A specimen has a serial number and a result too.
    only_in_production = columns.holding(Field.STAGE, Field.FEATURE_TYPE, Field.DISPOSITION)
    return Field.OUTCOME in columns and Field.SERIAL in columns and bool(only_in_production)
