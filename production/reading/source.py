"""A file of delimited text, read a row at a time however long it is."""

import codecs
import csv
import io
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import IO

from production.reading.columns import Columns, map_columns
from production.records import Field
from specimens.readers import InputError, Problem
from specimens.readers.text import Grid, Row, declared_encoding, read_grid

_HEAD_BYTES = 200_000
_ROWS_SEARCHED_FOR_HEADER = 30
_LONGEST_LINE = 1_000_000


@dataclass(frozen=True)
class Source:
    path: Path
    encoding: str
    delimiter: str
    header_row: int
    columns: Columns
    first_rows: tuple[Row, ...]
    notes: tuple[str, ...]

    @contextmanager
    def rows(self) -> Iterator[tuple[Iterator[list[str]], Callable[[], int]]]:
        """The rows under the header, and what tells how many bytes have been read."""
        with self.path.open("rb") as file, io.TextIOWrapper(file, self.encoding, newline="") as text:
            lines = iter(lambda: text.readline(_LONGEST_LINE), "")
            # Titles and the separator hint may hold stray quotation marks; the table may not.
            for _ in islice(
                csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True), self.header_row
            ):
                pass
            yield (
                csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True, strict=True),
                file.tell,
            )


def open_source(path: Path, encoding: str | None, mapping: Mapping[str, Field]) -> Source:
    with path.open("rb") as stream:
        head = stream.read(_HEAD_BYTES)
        whole = len(head) < _HEAD_BYTES
        declared = declared_encoding(head, encoding)
        name = declared or ("utf-8" if _is_utf8(head, stream) else "cp1252")
    if not whole:
        head = _whole_lines(head, name)
    grid = read_grid(head, name if whole else "utf-8", strict=whole)
    header = _header(grid, mapping)
    notes = [
        f"Row {row.number} is above the header, and was left out."
        for row in grid.rows
        if row.number < header.number
    ]
    if name == "cp1252" and not declared:
        notes.append(
            "The file is not Unicode, and was read as Windows-1252. If names look wrong, state its encoding."
        )
    body = tuple(row for row in grid.rows if row.number > header.number)
    if not body:
        raise InputError(
            Problem(
                "The file has a header but no records.", "Add a row for each feature, or for each report."
            )
        )
    return Source(
        path, name, grid.delimiter, header.number, map_columns(header.cells, mapping), body, tuple(notes)
    )


def holds_production_records(file: IO[bytes]) -> bool:
    """Whether its header is plainly not that of a specimen study."""
    head = file.read(20_000)
    file.seek(0)
    try:
        grid = read_grid(_whole_lines(head, declared_encoding(head, None) or "utf-8"), strict=False)
    except InputError:
        return False
    columns = map_columns(_header(grid, {}).cells, {})
    marks = (Field.STAGE, Field.FEATURE_TYPE, Field.DISPOSITION)
    return (Field.INSPECTED in columns and Field.REJECTED in columns) or (
        Field.OUTCOME in columns and any(mark in columns for mark in marks) and Field.SERIAL in columns
    )


def _header(grid: Grid, mapping: Mapping[str, Field]) -> Row:
    return max(
        grid.rows[:_ROWS_SEARCHED_FOR_HEADER],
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
