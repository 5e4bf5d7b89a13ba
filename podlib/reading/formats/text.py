"""Bytes of text in, rows of cells out."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator

from podlib.reading.cells import looks_numeric
from podlib.reading.formats.aligned import is_aligned, read_aligned
from podlib.reading.formats.json_table import is_json, read_json
from podlib.reading.grid import FOLDED, MAX_COLUMNS, Grid, Row, collect, too_large
from podlib.reading.headers import role_named
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.roles import RESPONSE_ROLES, SIZE_ROLES

NOT_UNICODE = (
    "The file is not Unicode, and was read as Windows-1252. If names look wrong, state its encoding."
)
_SAVE_AGAIN = "Save the table as CSV, XLSX, XLS or ODS, and use that file."
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")
_MARKUP = re.compile(r"\s*<(\?xml|!doctype|html|table)", re.IGNORECASE)
_SEPARATOR_HINT = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
_SAMPLE, _LONGEST_LINE = 20_000, 1_000_000


def read_text(data: bytes, encoding: str | None = None, *, strict: bool = True) -> Grid:
    """Without `strict`, the data may end in the middle of a row."""
    text, notes = _decode(data, encoding)
    # The end-of-file character comes from DOS-era instruments.
    text = text.rstrip("\x1a\x00")
    if _CONTROL.search(text) or _MARKUP.match(text):
        raise InputError(Problem("The file is not text in rows and columns.", _SAVE_AGAIN))
    if is_json(text):
        return Grid(collect(read_json(text)), notes=notes)
    text = text if text.isascii() else text.translate(FOLDED)
    if hint := _SEPARATOR_HINT.match(text):
        delimiter, text = hint[1], text[hint.end() :]
    elif not (delimiter := _find_delimiter(text[:_SAMPLE])):
        return Grid(collect(read_aligned(text)), notes=notes)
    return Grid(collect(_split(text, delimiter, strict)), delimiter, notes)


def declared_encoding(data: bytes, stated: str | None) -> str | None:
    declared = next((name for mark, name in _MARKS if data.startswith(mark)), stated)
    if declared is None and data[:200].count(0) > len(data[:200]) // 3:
        return "utf-16-le" if data[1:200:2].count(0) > data[0:200:2].count(0) else "utf-16-be"
    return declared


def _decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    declared = declared_encoding(data, encoding)
    for name in [declared] if declared else ["utf-8", "cp1252"]:
        try:
            return data.decode(name), (NOT_UNICODE,) if name == "cp1252" and not declared else ()
        except UnicodeDecodeError:
            continue
    cause = f"The file is not {declared or 'Unicode or Windows-1252'} text."
    raise InputError(Problem(cause, "Save it as CSV UTF-8, or state its encoding.", option="encoding"))


def _lines(text: str) -> Iterator[str]:
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        if len(line) > _LONGEST_LINE:
            raise too_large(number)
        # Spaces after a closing quotation mark would break strict quoting.
        yield re.sub(r'" +(?=[,;\t|\n]|$)', '"', line) if '" ' in line else line


def _reader(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _find_delimiter(sample: str) -> str:
    """The one that splits most lines evenly, or none for text in columns.

    A tie goes to the earlier one, because decimal commas also split every line evenly.
    """

    def evenly(delimiter: str) -> list[list[str]]:
        try:
            rows = [cells for cells in _reader(sample, delimiter, strict=False) if len(cells) > 1]
        except csv.Error:
            return []
        width = next((width for width, _ in Counter(map(len, rows)).most_common(1)), 0)
        return [cells for cells in rows if len(cells) == width]

    found = {delimiter: evenly(delimiter) for delimiter in "\t;|,"}
    best, lines = (
        max(map(len, found.values())),
        [line.strip() for line in sample.splitlines() if line.strip()],
    )
    delimiter = next(delimiter for delimiter, rows in found.items() if len(rows) >= 0.9 * best)
    if is_aligned(lines):
        return ""
    if 2 * sum(looks_numeric(line) for line in lines) >= len(lines) and not _has_header(found[delimiter]):
        # Rows such as 1,10 or 1 100 pass for single numbers, but a size is never alone.
        for mark, cells in ((mark, line.split(mark or None)) for line in lines[:20] for mark in (",", "")):
            if any(role_named(cell) in SIZE_ROLES for cell in cells) and (
                len(cells) > 1 if mark else any(role_named(cell) in RESPONSE_ROLES for cell in cells)
            ):
                return mark
        return ";" if delimiter == "," and best else ","  # one column, perhaps of decimal commas
    return delimiter if best else ","


def _has_header(rows: list[list[str]]) -> bool:
    return any(
        all(re.search(r"[^\W\d]", cell) and not looks_numeric(cell) for cell in cells) for cells in rows
    )


def _split(text: str, delimiter: str, strict: bool) -> Iterator[Row]:
    number = 0
    # Strict quoting, or one stray quotation mark would swallow the rows after it.
    try:
        for number, raw in enumerate(_reader(text, delimiter, strict=strict), start=1):
            if any(raw[MAX_COLUMNS:]):
                raise too_large(number)
            if any(raw):
                yield Row.of(number, raw[:MAX_COLUMNS])
    except csv.Error as error:
        cause = "A quotation mark is out of place, or a cell is far too long."
        raise InputError(Problem(cause, "Mend the cell, or save the file again.", number + 1)) from error
