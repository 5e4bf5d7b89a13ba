"""Bytes of text in, rows of cells out."""

import codecs
import heapq
import re
from collections.abc import Iterable, Sequence
from operator import attrgetter

from podlib.reading.formats import savetxt
from podlib.reading.formats.aligned import read_aligned
from podlib.reading.formats.delimited import (
    SPACES,
    check_line_lengths,
    find_delimiter,
    lines_of,
    read_delimited,
    sample_of,
)
from podlib.reading.formats.json_table import is_json, read_json
from podlib.reading.formats.quoted_lines import (
    delimiter_in_quoted_lines,
    find_lines_beside_columns,
    unquote_line,
)
from podlib.reading.grid import SHEET_ROWS, Grid, Row, collect, fold, too_large
from podlib.reading.problems import InputError, Problem

NOT_UNICODE = (
    "The file is not Unicode, and was read as Windows-1252. If names look wrong, state its encoding."
)
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BYTES_SEARCHED_FOR_ZEROS = 200
_ROWS_SEARCHED_FOR_LINES = 60
_CONTROL = [chr(code) for code in (*range(0x09), *range(0x0E, 0x20))]
_SEPARATOR_HINT = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(?=[\r\n])', re.IGNORECASE)
# Excel may write a line for every row of a sheet, and some programs end each line twice.
_MOST_LINES = 2 * SHEET_ROWS


def read_text(data: bytes, encoding: str | None = None, *, strict: bool = True) -> Grid:
    """Reads text of any kind into a grid. Without `strict`, the data may end in the middle of a row."""
    text, notes = _decode(data, encoding)
    # The end-of-file character comes from DOS-era instruments.
    text = text.rstrip("\x1a\x00")
    if any(character in text for character in _CONTROL):
        remedy = "Save the table as CSV, XLSX, XLS or ODS, and use that file."
        raise InputError(Problem("The file is not text in rows and columns.", remedy))
    if is_json(text):
        return Grid(collect(read_json(text)), notes=notes)

    text = fold(text)
    hint = _SEPARATOR_HINT.match(text)
    if hint:  # a first line such as sep=; which Excel writes
        text = text[hint.end() :]
    lines = _checked_lines(text)
    delimiter = delimiter_in_quoted_lines(sample_of(lines), lines)
    are_quoted = delimiter is not None
    if delimiter is not None:
        lines = [unquote_line(line, delimiter) for line in lines]
    elif hint:
        delimiter = hint[1]

    uncommented = savetxt.uncomment_header(lines)
    if uncommented:
        rows = _split(uncommented.lines, uncommented.delimiter, strict=strict)
        in_order = collect(heapq.merge(rows, uncommented.comments, key=attrgetter("number")))
        return Grid(
            in_order, uncommented.delimiter, notes, doubts=uncommented.doubts, quoted_lines=are_quoted
        )
    if delimiter is None:
        delimiter = find_delimiter(sample_of(lines))
    kept = collect(_split(lines, delimiter, strict=strict))
    first_column = find_lines_beside_columns(kept[:_ROWS_SEARCHED_FOR_LINES])
    if first_column:
        return Grid(collect(map(first_column.split, kept)), first_column.delimiter, notes)
    return Grid(kept, delimiter, notes, quoted_lines=are_quoted)


def _checked_lines(text: str) -> list[str]:
    if max(text.count("\n"), text.count("\r")) > _MOST_LINES:
        raise too_large(_MOST_LINES)
    lines = lines_of(text)
    check_line_lengths(lines)
    return lines


def _split(lines: Sequence[str], delimiter: str, *, strict: bool) -> Iterable[Row]:
    rows = read_aligned(lines) if delimiter == SPACES else read_delimited(lines, delimiter, strict=strict)
    if savetxt.has_long_numbers(sample_of(lines)):
        return map(savetxt.with_short_numbers, rows)
    return rows


def declared_encoding(data: bytes, stated: str | None) -> str | None:
    """Gives the encoding of a byte-order mark, or else the stated one, or else UTF-16 if its zeros show."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    if stated is not None:
        return stated
    # In UTF-16, every second byte of ASCII text is zero.
    start = data[:_BYTES_SEARCHED_FOR_ZEROS]
    if start.count(0) <= len(start) // 3:
        return None
    zeros_come_second = start[1::2].count(0) > start[0::2].count(0)
    return "utf-16-le" if zeros_come_second else "utf-16-be"


def wrong_encoding(declared: str | None) -> InputError:
    cause = f"The file is not {declared or 'Unicode or Windows-1252'} text."
    return InputError(Problem(cause, "Save it as CSV UTF-8, or state its encoding.", option="encoding"))


def _decode(data: bytes, stated: str | None) -> tuple[str, tuple[str, ...]]:
    """Gives the text, and the note on an encoding that had to be assumed."""
    declared = declared_encoding(data, stated)
    try:
        return data.decode(declared or "utf-8"), ()
    except UnicodeDecodeError:
        if declared:
            raise wrong_encoding(declared) from None
    try:
        return data.decode("cp1252"), (NOT_UNICODE,)
    except UnicodeDecodeError:
        raise wrong_encoding(None) from None
