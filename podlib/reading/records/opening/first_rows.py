"""Reads the first rows of a file of records, which may be far too long to hold."""

import codecs
import io
from collections.abc import Mapping, Sequence
from typing import IO

from podlib.reading.formats.json_table import is_json
from podlib.reading.formats.opening import choose_sheet
from podlib.reading.formats.text import NOT_UNICODE, declared_encoding, read_text
from podlib.reading.formats.workbooks import is_workbook, open_workbook
from podlib.reading.grid import MAX_BYTES, Grid, Row, check_size
from podlib.reading.problems import InputError, Problem
from podlib.reading.records.columns.mapping import map_columns
from podlib.reading.records.opening.header import find_header
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field

LARGEST_WORKBOOK = 200_000_000
_START_BYTES = 200_000
_BYTES_THAT_SHOW_JSON = 100
_BLOCK_BYTES = 2**20


def read_first_rows(file: IO[bytes], options: ProductionOptions) -> tuple[Grid, str]:
    """Gives the rows and the file's encoding. Of JSON and of text in columns it gives all the rows."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    start = file.read(_START_BYTES)
    if is_workbook(start):
        check_size(size, LARGEST_WORKBOOK)
        sheets = open_workbook(file, LARGEST_WORKBOOK, options.encoding)
        sheet, notes = choose_sheet(sheets, options.sheet, lambda rows: _has_outcomes(rows, options.columns))
        return Grid(sheet.head, notes=notes, sheet=sheet.name), options.encoding or ""

    encoding, notes = _find_encoding(file, start, options.encoding)
    grid = _rows_of_text(file, start, size, encoding)
    return Grid(grid.rows, grid.delimiter, notes, quoted_lines=grid.quoted_lines), encoding


def _has_outcomes(rows: Sequence[Row], mapping: Mapping[str, Field]) -> bool:
    header = find_header(rows, mapping)
    columns = map_columns(header.cells, mapping)
    return Field.OUTCOME in columns or Field.REJECTED in columns


def _find_encoding(rest: IO[bytes], start: bytes, stated: str | None) -> tuple[str, tuple[str, ...]]:
    """Gives the encoding, and the note on one that had to be assumed."""
    declared = declared_encoding(start, stated)
    if declared:
        return declared, ()
    if _is_utf8(start, rest):
        return "utf-8", ()
    return "cp1252", (NOT_UNICODE,)


def _is_utf8(start: bytes, rest: IO[bytes]) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        decoder.decode(start)
        while block := rest.read(_BLOCK_BYTES):
            decoder.decode(block)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _rows_of_text(file: IO[bytes], start: bytes, size: int, encoding: str) -> Grid:
    """Only delimited text can be read a row at a time later. Any other text is read whole now."""
    first_text = start[:_BYTES_THAT_SHOW_JSON].decode(encoding, errors="replace")
    if size >= _START_BYTES and not is_json(first_text):
        grid = read_text(_whole_lines(start, encoding), "utf-8", strict=False)
        if grid.delimiter:
            return grid
    if size > MAX_BYTES:
        cause = f"JSON and text in columns are read up to {MAX_BYTES // 10**6} MB."
        raise InputError(Problem(cause, "Save it as CSV."))
    file.seek(0)
    return read_text(file.read(), encoding)


def _whole_lines(start: bytes, encoding: str) -> bytes:
    """Cuts off the last line, which is broken, and gives the rest in UTF-8."""
    text = start.decode(encoding, errors="replace")
    last_ending = max(text.rfind("\n"), text.rfind("\r"))
    if last_ending >= 0:
        text = text[: last_ending + 1]
    return text.encode()
