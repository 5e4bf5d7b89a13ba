"""Text in columns, with spaces between them."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import filterfalse, islice, pairwise
from operator import itemgetter

from podlib.reading.cells import counts_rows, is_hit_or_miss, is_missing, is_unflawed, looks_numeric
from podlib.reading.grid import MAX_CELLS, MAX_ROWS, Row, too_large
from podlib.reading.headers import role_named
from podlib.reading.options import SIZE_ROLES
from podlib.reading.problems import InputError, Problem
from podlib.reading.row_kinds import is_unit_row

LONGEST_LINE = 1_000_000

# A word keeps a sign of censoring before it, and a unit in brackets after it.
_WORD = re.compile(r'"[^"]*"|(?:[<>≤≥]=? )?\S+(?: [(\[][^)\]]{0,30}[)\]])?')
_PHRASE = re.compile(r"\S+(?: \S+)*")  # which only two spaces end
_DATE = re.compile(r"\d+[-/.]\d+[-/.]\d+")
_ONLY_NUMBERS = re.compile(r"(?: *+-?\d++(?:\.\d++)?(?:e[-+]\d++)?(?= |$))++", re.ASCII)
_COMMENT = re.compile(r"# +[^\W\d]")
_SAMPLE_LINES = 200
_Cells = list[re.Match[str]]


def _is_value(text: str) -> bool:
    return (
        looks_numeric(text)
        or is_hit_or_miss(text)
        or is_missing(text)
        or is_unflawed(text)
        or bool(_DATE.fullmatch(text))
    )


def count_values(texts: Iterable[str]) -> int:
    return sum(_is_value(text) for text in texts if text)


def _is_comment(line: str) -> bool:
    """A line with several values may be a reading, and is never passed over as one."""
    return bool(_COMMENT.match(line)) and count_values(line.split()) < 2


def words_of(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def is_aligned(lines: Sequence[str]) -> bool:
    """Most lines have several words, with a value among them, and no delimiter outside a number."""
    rows = sum(map(_is_aligned_row, lines))
    delimited = sum(bool(re.search(r"[;|\t]|,(?!\d)", line)) for line in lines)
    return rows > delimited and 3 * rows > len(lines)


def _is_aligned_row(line: str) -> bool:
    words = line.split()
    if len(words) < 2 or re.search(r"[;|\t]", line):
        return False
    if any("," in word and not looks_numeric(word) for word in words):
        return False
    is_one_number = looks_numeric(line.replace("< ", "<").replace("> ", ">"))
    return any(map(_is_value, words)) and not is_one_number


def read_aligned(lines: Iterable[str]) -> Iterator[Row]:
    table = _Table(_numbered(lines))
    for number, line in table.lines.items():
        yield Row.of(number, table.cells_of(number, line))


def _numbered(lines: Iterable[str]) -> dict[int, str]:
    """Those that are not empty."""
    numbered: dict[int, str] = {}
    word_count = 0
    for number, line in enumerate(lines, start=1):
        words = len(line.split())
        if not words:
            continue
        word_count += words
        if len(numbered) > MAX_ROWS or word_count > MAX_CELLS:
            raise too_large(number)
        numbered[number] = line.rstrip().expandtabs()
    return numbered


class _Table:
    def __init__(self, lines: dict[int, str]) -> None:
        self.lines = lines
        first_lines = filterfalse(_is_comment, islice(lines.values(), _SAMPLE_LINES))
        sample = [line for line in first_lines if any(map(_is_value, line.split()))]
        self._pattern = _separating(sample)
        self._header_at = self._find_header(self._header_width(sample))
        self._header = self._split(lines[self._header_at]) if self._header_at else []

    def cells_of(self, number: int, line: str) -> list[str]:
        """A title, a note or a comment is one cell."""
        if number < self._header_at or (number > self._header_at and _is_comment(line)):
            return [line]
        if self._pattern is _WORD and _ONLY_NUMBERS.fullmatch(line):
            numbers = line.split()
            if len(numbers) >= len(self._header):
                return numbers  # most rows of a long file, which need no closer look

        cells = self._split(line)
        is_full = len(cells) >= len(self._header)
        placed = [cell[0].strip('"') for cell in cells] if is_full else self._place(cells)
        if placed and number <= self._header_at + 1 and (number == self._header_at or _is_units(cells)):
            return placed
        if self._is_row(cells):
            if placed is None:
                cause = (
                    "The row has fewer values than the header, and spacing does not show which is missing."
                )
                raise InputError(Problem(cause, "Write NA in its place.", number))
            return placed
        follows_a_line = number - 1 in self.lines
        is_short_row = follows_a_line and len(cells) > 1 and any(_is_value(cell[0]) for cell in cells)
        return placed if placed and self._header and is_short_row else [line]

    def _split(self, line: str) -> _Cells:
        return list(self._pattern.finditer(line))

    def _is_row(self, cells: _Cells) -> bool:
        if _is_data(cells, len(self._header)):
            return True
        return bool(self._header) and self._pattern is _PHRASE and _is_in_columns(cells)

    def _header_width(self, sample: Sequence[str]) -> int:
        if not sample:
            return 0
        [(usual_width, _)] = Counter(len(self._pattern.findall(line)) for line in sample).most_common(1)
        # R writes no name over its row numbers.
        is_numbered = counts_rows([line.split()[0].strip('"') for line in sample])
        return usual_width - 1 if is_numbered else usual_width

    def _find_header(self, width: int) -> int:
        """The number of its line, or 0."""
        found = 0
        for number, line in self.lines.items():
            cells = self._split(line)
            if line.startswith("# ") and len(cells) != width:
                continue  # a comment. With the right width, the "#" heads the row numbers
            if self._pattern is _PHRASE and _is_in_columns(cells) and len(cells) >= width:
                return number
            if _is_data(cells):
                # Numbered inspections make a header look like data. But a row may start with inspector A.
                names_a_size = any(role_named(cell[0]) in SIZE_ROLES for cell in cells)
                starts_with_a_letter = found and len(cells[0][0]) == 1
                return number if names_a_size and not starts_with_a_letter else found
            is_under_header = found and number == found + 1
            if len(cells) >= max(width, 2) and not (is_under_header and _is_units(cells)):
                found = number
        return found

    @cached_property
    def _columns(self) -> list[tuple[int, int]]:
        """Where each column starts and ends. None do if the full rows are not aligned."""
        spans = [cell.span() for cell in self._header]
        for number, line in self.lines.items():
            cells = self._split(line)
            if number > self._header_at and len(cells) == len(spans) and _is_data(cells, len(spans)):
                spans = [
                    (min(start, cell.start()), max(end, cell.end()))
                    for (start, end), cell in zip(spans, cells, strict=True)
                ]
        return spans if all(left[1] < right[0] for left, right in pairwise(spans)) else []

    def _place(self, cells: _Cells) -> list[str] | None:
        """The cells of a short row, each in the one column that it lies under."""
        columns = self._columns
        placed = [""] * len(columns)
        for cell in cells:
            first = bisect_right(columns, cell.start(), key=itemgetter(1))
            under = [at for at in range(first, min(first + 2, len(columns))) if columns[at][0] < cell.end()]
            if len(under) != 1 or placed[first]:
                return None
            placed[first] = cell[0].strip('"')
        return placed


def _separating(sample: Sequence[str]) -> re.Pattern[str]:
    """Cells may hold a space where the columns are two apart."""
    phrases = [cell for line in sample for cell in _PHRASE.findall(line)]
    is_crowded = any(" " in cell and all(map(_is_value, cell.split())) for cell in phrases)
    has_wide_gaps = 2 * len(phrases) > 3 * len(sample)
    return _PHRASE if has_wide_gaps and not is_crowded else _WORD


def _is_units(cells: _Cells) -> bool:
    return is_unit_row(Row.of(0, [cell[0].strip('"') for cell in cells]))


def _is_in_columns(phrases: _Cells) -> bool:
    return len(phrases) > 2 and not phrases[0][0].endswith(":")


def _is_data(cells: _Cells, width: int = 0) -> bool:
    """Or else it is a title or a note."""
    values = count_values(cell[0] for cell in cells)
    if not values:
        return False
    if 2 * values > len(cells) or (values > 1 and 3 * values >= len(cells)):
        return True
    is_label_and_value = len(cells) <= 2 and cells[0][0].endswith(":")
    return len(cells) == width and not is_label_and_value
