"""The rows of a file as Polars frames of text, a few hundred thousand at a time.

Python's `csv` module defines what delimited text means. Polars reads it only where the two must agree.
"""

import csv
from collections.abc import Iterator
from itertools import islice
from typing import IO

import numpy as np
import polars as pl

from podlib.reading.grid import clean_cell
from podlib.reading.records.opening.source import Source

# Beside the cells, a frame has each row's place among all rows, and its number as a spreadsheet shows it.
PLACE = "place"
ROW = "row"
_BLOCK_CHARACTERS = 8_000_000
_ROWS_IN_A_FRAME = 50_000
_LONGEST_QUOTED_CELL = 200_000


def name_of(index: int) -> str:
    return f"c{index}"


def cell(index: int) -> pl.Expr:
    return pl.col(name_of(index))


def is_blank(index: int) -> pl.Expr:
    return cell(index).str.strip_chars() == ""


class FrameReader:
    def __init__(self, source: Source, most_rows: int | None = None) -> None:
        self._source = source
        self._most_rows = most_rows
        self._width = len(source.columns.fields)
        self._names = list(map(name_of, range(self._width)))
        # False once a row has been left out as broken. Reading row by row then names it.
        self.is_whole = True
        self.is_cut_short = False  # True once `most_rows` have been read

    def frames(self) -> Iterator[pl.DataFrame]:
        """Polars parses the text for as long as it can, and the `csv` module reads what is left."""
        source = self._source
        done = 0
        try:
            if source.is_plain_text and self._most_rows is None:
                with source.text() as text:
                    for block in _blocks(text):
                        frame = self._parsed(block)
                        if frame is None:
                            break
                        yield self._with_places(frame, first=done)
                        done += frame.height
                    else:
                        return  # Polars has read it all
            yield from self._row_by_row(done)
        except (csv.Error, UnicodeError):
            self.is_whole = False

    def _with_places(self, frame: pl.DataFrame, first: int) -> pl.DataFrame:
        place = pl.int_range(first, first + frame.height, dtype=pl.UInt32)
        number = place + self._source.header_row + 1
        return frame.with_columns(place.alias(PLACE), number.alias(ROW))

    def _parsed(self, block: str) -> pl.DataFrame | None:
        """Parses a block with Polars. It gives None for one that the `csv` module might read differently."""
        delimiter = self._source.grid.delimiter
        # A spreadsheet ends every line with the delimiters of columns that were once used.
        first_line = block[: block.find("\n") + 1]
        spare = max(first_line.count(delimiter) + 1 - self._width, 0)
        names = list(map(name_of, range(self._width + spare)))
        data = f"{delimiter.join(names)}\n{block}".encode()
        if not _is_regular(data, delimiter):
            return None
        try:
            frame = pl.read_csv(data, separator=delimiter, infer_schema=False, empty_string_is_null=False)
        except pl.exceptions.PolarsError:
            return None
        frame = frame.fill_null("")
        if spare:
            spare_cells_are_empty = pl.all_horizontal(pl.col(names[self._width :]) == "")
            if not frame.select(spare_cells_are_empty.all()).item():
                return None
        if '"' in block:
            longest = frame.select(pl.max_horizontal(pl.all().str.len_bytes().max())).item()
            if longest >= csv.field_size_limit():  # two stray marks may have swallowed the rows between them
                return None
        return frame.select(self._names)

    def _row_by_row(self, start: int) -> Iterator[pl.DataFrame]:
        schema = {**dict.fromkeys(self._names, pl.String), PLACE: pl.UInt32, ROW: pl.UInt32}
        rows = islice(enumerate(self._source.numbered_rows()), start, self._most_rows)
        while batch := list(islice(rows, _ROWS_IN_A_FRAME)):
            last_place, _ = batch[-1]
            self.is_cut_short = last_place + 1 == self._most_rows
            table = []
            for place, (number, cells) in batch:
                if len(cells) != self._width:
                    if any(map(clean_cell, cells[self._width :])):
                        self.is_whole = False
                        continue
                    cells = cells[: self._width] + [""] * (self._width - len(cells))
                table.append((*cells, place, number))
            yield pl.DataFrame(table, schema, orient="row")


def _blocks(text: IO[str]) -> Iterator[str]:
    """Cuts the text into blocks that each end with a line, and outside quotation marks."""
    while block := text.read(_BLOCK_CHARACTERS):
        block += text.readline(_LONGEST_QUOTED_CELL)
        is_inside_quotes = block.count('"') % 2 == 1
        rest = ""
        while is_inside_quotes and len(rest) < _LONGEST_QUOTED_CELL:
            line = text.readline(_LONGEST_QUOTED_CELL)
            if not line:
                break
            rest += line
            if line.count('"') % 2 == 1:
                is_inside_quotes = not is_inside_quotes
        block += rest
        if not block.endswith("\n") and text.read(1):
            block += "\r"  # the line is far too long. A lone return sends the block to the `csv` module
        yield block


def _is_regular(data: bytes, delimiter: str) -> bool:
    """Whether every return ends a line, and every quotation mark opens a cell, closes one, or is doubled."""
    # The line feed at the end gives the last character a neighbour.
    characters = np.frombuffer(data + b"\n", np.uint8)
    if b"\r" in data:
        returns = np.flatnonzero(characters == ord("\r"))
        if (characters[returns + 1] != ord("\n")).any() or data.endswith(b"\r"):
            return False
    if b'"' not in data:
        return True
    marks = np.flatnonzero(characters == ord('"'))
    # A doubled mark closes the cell and opens it again.
    borders = list(f'{delimiter}\r\n"'.encode())
    open_at_borders = np.isin(characters[marks[0::2] - 1], borders).all()
    close_at_borders = np.isin(characters[marks[1::2] + 1], borders).all()
    return bool(len(marks) % 2 == 0 and open_at_borders and close_at_borders)
