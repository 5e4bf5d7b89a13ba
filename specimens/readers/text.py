"""Bytes of delimited text in, rows of cells out."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from specimens.readers.problems import InputError, Problem

MAX_BYTES = 20_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 200
MAX_CELLS = 2_000_000

_SAVE_AS_CSV = "Save the sheet with the readings as CSV, and use that file."
_WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
# Only these: Unicode's own folding would also turn 10² into 102.
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_FOLDED = _INVISIBLE | _FULL_WIDTH
_SEPARATOR_HINT = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)


@dataclass(frozen=True)
class Row:
    number: int  # as a spreadsheet shows it
    cells: tuple[str, ...]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Grid:
    rows: tuple[Row, ...]  # those that are not empty
    delimiter: str
    notes: tuple[str, ...]


def check_size(byte_count: int) -> None:
    if byte_count > MAX_BYTES:
        raise InputError(Problem(f"The file is larger than {MAX_BYTES // 10**6} MB.", "Split it."))


def read_grid(data: bytes, encoding: str | None = None, *, strict: bool = True) -> Grid:
    """Without `strict`, the data may end in the middle of a row."""
    check_size(len(data))
    if data.startswith(_WORKBOOK_SIGNATURES):
        raise InputError(Problem("The file is a workbook or an archive, not CSV text.", _SAVE_AS_CSV))
    text, notes = _decode(data, encoding)
    # The end-of-file character comes from DOS-era instruments.
    text = text.translate(_FOLDED).rstrip("\x1a\x00")
    if _CONTROL.search(text):
        raise InputError(Problem("The file is not text.", _SAVE_AS_CSV))
    if hint := _SEPARATOR_HINT.match(text):
        delimiter, text = hint[1], text[hint.end() :]
    else:
        delimiter = _find_delimiter(text)
    rows = _split(text, delimiter, strict)
    if not rows:
        raise InputError(Problem("The file is empty.", "Give it a header row and a row for each reading."))
    return Grid(rows, delimiter, notes)


def clean_cell(text: str) -> str:
    return " ".join((text if text.isascii() else text.translate(_FOLDED)).strip("\x1a").split())


def declared_encoding(data: bytes, stated: str | None) -> str | None:
    declared = next((name for mark, name in _MARKS if data.startswith(mark)), stated)
    if declared is None and data[:200].count(0) > len(data[:200]) // 3:
        return "utf-16-le" if data[1:200:2].count(0) > data[0:200:2].count(0) else "utf-16-be"
    return declared


def _decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    declared = declared_encoding(data, encoding)
    for name in [declared] if declared else ["utf-8", "cp1252"]:
        try:
            text = data.decode(name)
        except UnicodeDecodeError:
            continue
        guess = (
            "The file is not Unicode, and was read as Windows-1252. If names look wrong, state its encoding."
        )
        return text, (guess,) if name == "cp1252" and not declared else ()
    cause = f"The file is not {declared or 'Unicode or Windows-1252'} text."
    raise InputError(Problem(cause, "Save it as CSV UTF-8, or state its encoding.", option="encoding"))


def _reader(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(
        io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True, strict=strict
    )


def _find_delimiter(text: str) -> str:
    """The delimiter that splits most lines into the same number of cells.

    A tie goes to the earlier one, because decimal commas also split every line evenly.
    """

    def even_lines(delimiter: str) -> int:
        try:
            widths = Counter(len(cells) for cells in _reader(text[:20_000], delimiter, strict=False))
        except csv.Error:
            return 0
        return max((count for width, count in widths.items() if width > 1), default=0)

    scores = {delimiter: even_lines(delimiter) for delimiter in "\t;|,"}
    best = max(scores.values())
    return next(delimiter for delimiter, score in scores.items() if score >= 0.9 * best) if best else ","


def _split(text: str, delimiter: str, strict: bool) -> tuple[Row, ...]:
    rows: list[Row] = []
    number = cell_count = 0
    # Strict quoting, or one stray quotation mark would swallow the rows after it.
    unpadded = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    try:
        for number, raw in enumerate(_reader(unpadded, delimiter, strict=strict), start=1):
            cells = [" ".join(cell.split()) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            cell_count += len(cells)
            if len(cells) > MAX_COLUMNS or len(rows) > MAX_ROWS or cell_count > MAX_CELLS:
                limits = f"{MAX_ROWS:,} rows, {MAX_COLUMNS} columns or {MAX_CELLS:,} cells"
                raise InputError(Problem(f"The file has more than {limits}.", "Split it.", number))
            if cells:
                rows.append(Row(number, tuple(cells)))
    except csv.Error as error:
        cause = "A quotation mark is out of place, or a cell is far too long."
        raise InputError(Problem(cause, "Mend the cell, or save the file again.", number + 1)) from error
    return tuple(rows)
