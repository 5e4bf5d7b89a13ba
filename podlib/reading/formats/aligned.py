"""Text in columns, with spaces between them."""

import io
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from podlib.reading.body import is_unit_row
from podlib.reading.cells import counts_rows, is_hit_or_miss, is_missing, is_unflawed, looks_numeric
from podlib.reading.grid import MAX_CELLS, MAX_ROWS, Row, too_large
from podlib.reading.headers import role_named
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.roles import SIZE_ROLES

_WORD = re.compile(r'"[^"]*"|(?:[<>≤≥]=? )?\S+(?: [(\[][^)\]]{0,30}[)\]])?')
_PHRASE = re.compile(r"\S+(?: \S+)*")  # which only two spaces end
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_Cells = list[re.Match[str]]


def _is_value(text: str) -> bool:
    return (
        looks_numeric(text)
        or is_hit_or_miss(text)
        or is_missing(text)
        or is_unflawed(text)
        or bool(_DATE.fullmatch(text))
    )


def is_aligned(lines: Sequence[str]) -> bool:
    """Most lines have several words, with a value among them, and no delimiter outside a number."""

    def is_row(line: str) -> bool:
        words = line.split()
        plain = not re.search(r"[;|\t]", line) and all(
            "," not in word or looks_numeric(word) for word in words
        )
        return (
            plain
            and len(words) > 1
            and any(map(_is_value, words))
            and not looks_numeric(line.replace("< ", "<").replace("> ", ">"))
        )

    rows = sum(map(is_row, lines))
    delimited = sum(bool(re.search(r"[;|\t]|,(?!\d)", line)) for line in lines)
    return rows > delimited and 3 * rows > len(lines)


def read_aligned(text: str) -> Iterator[Row]:
    lines = _numbered(text)
    sample = [line for line in list(lines.values())[:200] if any(map(_is_value, line.split()))]
    pattern = _separating(sample)
    widths = Counter(len(pattern.findall(line)) for line in sample)
    numbered = counts_rows([line.split()[0].strip('"') for line in sample])  # R heads no row numbers
    header_at = _find_header(lines, pattern, widths.most_common(1)[0][0] - numbered if widths else 0)
    header = list(pattern.finditer(lines[header_at])) if header_at else []
    spans = _columns(header, (list(pattern.finditer(lines[at])) for at in lines if at > header_at))
    for number, line in lines.items():
        cells = list(pattern.finditer(line))
        placed = _place(cells, spans) if len(cells) < len(header) else [cell[0].strip('"') for cell in cells]
        if number <= header_at:
            yield Row.of(number, placed if placed and number == header_at else [line])
        elif number == header_at + 1 and placed and _is_units(cells):
            yield Row.of(number, placed)
        elif _is_data(cells, len(header)) or (header and pattern is _PHRASE and _is_in_columns(cells)):
            if placed is None:
                cause = (
                    "The row has fewer values than the header, and spacing does not show which is missing."
                )
                raise InputError(Problem(cause, "Write NA in its place.", number))
            yield Row.of(number, placed)
        else:
            is_short = number - 1 in lines and len(cells) > 1 and any(_is_value(cell[0]) for cell in cells)
            yield Row.of(number, placed if placed and header and is_short else [line])


def _numbered(text: str) -> dict[int, str]:
    lines: dict[int, str] = {}
    words = 0
    for number, line in enumerate(io.StringIO(text, newline=None), start=1):
        if len(lines) > MAX_ROWS or len(line) > 10_000 or (words := words + len(line.split())) > MAX_CELLS:
            raise too_large(number)
        if line.strip():
            lines[number] = line.rstrip().expandtabs()
    return lines


def _separating(sample: Sequence[str]) -> re.Pattern[str]:
    """Cells may hold a space where the columns are two apart."""
    spaced = [cell for line in sample for cell in _PHRASE.findall(line)]
    crowded = any(" " in cell and all(map(_is_value, cell.split())) for cell in spaced)
    return _PHRASE if len(spaced) > 1.5 * len(sample) and not crowded else _WORD


def _find_header(lines: dict[int, str], pattern: re.Pattern[str], usual_width: int) -> int:
    """The number of its line, or 0."""
    found = 0
    for number, line in lines.items():
        cells = list(pattern.finditer(line))
        if pattern is _PHRASE and _is_in_columns(cells) and len(cells) >= usual_width:
            return number
        if _is_data(cells):
            # Numbered inspections make a header look like data.
            names_a_size = any(role_named(cell[0]) in SIZE_ROLES for cell in cells)
            return number if names_a_size and not (found and len(cells[0][0]) == 1) else found
        if len(cells) >= max(usual_width, 2) and not (number == found + 1 > 1 and _is_units(cells)):
            found = number
    return found


def _is_units(cells: _Cells) -> bool:
    return is_unit_row(Row.of(0, [cell[0] for cell in cells]))


def _is_in_columns(phrases: _Cells) -> bool:
    return len(phrases) > 2 and not phrases[0][0].endswith(":")


def _is_data(cells: _Cells, width: int = 0) -> bool:
    """Or else it is a title or a note."""
    values = sum(_is_value(cell[0]) for cell in cells)
    return values > 0 and (
        2 * values > len(cells)
        or (values > 1 and len(cells) <= 3 * values)
        or len(cells) == width > 2
        or (len(cells) == width and not cells[0][0].endswith(":"))
    )


def _columns(header: _Cells, rows: Iterator[_Cells]) -> list[tuple[int, int]]:
    """Where each column lies. None do if the full rows are not aligned."""
    spans = [cell.span() for cell in header]
    for cells in (cells for cells in rows if len(cells) == len(header) and _is_data(cells, len(header))):
        spans = [
            (min(start, cell.start()), max(end, cell.end()))
            for (start, end), cell in zip(spans, cells, strict=True)
        ]
    return spans if all(left[1] < right[0] for left, right in pairwise(spans)) else []


def _place(cells: _Cells, spans: list[tuple[int, int]]) -> list[str] | None:
    placed = [""] * len(spans)
    for cell in cells:
        under = [at for at, (start, end) in enumerate(spans) if cell.start() < end and start < cell.end()]
        if len(under) != 1 or placed[under[0]]:
            return None
        placed[under[0]] = cell[0].strip('"')
    return placed
