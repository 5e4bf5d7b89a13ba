"""Text in columns, with spaces between them."""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, filterfalse, islice, pairwise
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
_PHRASES_A_LINE = 1.5  # with more on average, most lines have a wide gap
_Matches = list[re.Match[str]]  # the cells of a line, each with the place at which it stands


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
    """A line with several values may be a reading, and is never passed over as a comment."""
    return bool(_COMMENT.match(line)) and count_values(line.split()) < 2


def words_of(line: str) -> list[str]:
    return [word.strip('"') for word in _WORD.findall(line)]


def is_aligned(lines: Sequence[str]) -> bool:
    """Whether over a third of the lines are rows of words with a value, and fewer lines have a delimiter."""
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
    """Gives the lines that are not empty, by their numbers."""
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
        self._pattern = _pattern_of_a_cell(sample)
        self._header_at = self._find_header(self._header_width(sample))
        self._header = self._split(lines[self._header_at]) if self._header_at else []

    def cells_of(self, number: int, line: str) -> list[str]:
        """Splits a line into its cells. A title, a note or a comment is one cell."""
        if number < self._header_at or (number > self._header_at and _is_comment(line)):
            return [line]
        if self._pattern is _WORD and _ONLY_NUMBERS.fullmatch(line):
            numbers = line.split()
            if len(numbers) >= len(self._header):
                return numbers  # most rows of a long file, which need no closer look

        cells = self._split(line)
        is_full = len(cells) >= len(self._header)
        placed = _texts_of(cells) if is_full else self._place(cells)
        if placed and self._is_header_or_units(number, cells):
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
        if placed and self._header and is_short_row:
            return placed
        return [line]

    def _is_header_or_units(self, number: int, cells: _Matches) -> bool:
        if number == self._header_at:
            return True
        return number == self._header_at + 1 and _is_units(cells)

    def _split(self, line: str) -> _Matches:
        return list(self._pattern.finditer(line))

    def _is_row(self, cells: _Matches) -> bool:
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
        """Gives the number of the header's line, or 0 where there is none."""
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
                may_be_first_row = found > 0 and len(cells[0][0]) == 1
                return number if names_a_size and not may_be_first_row else found
            is_under_header = found > 0 and number == found + 1
            if len(cells) >= max(width, 2) and not (is_under_header and _is_units(cells)):
                found = number
        return found

    @cached_property
    def _columns(self) -> list[tuple[int, int]]:
        """Gives where each column starts and ends. The list is empty if the full rows are not aligned."""
        spans = [cell.span() for cell in self._header]
        for number, line in self.lines.items():
            cells = self._split(line)
            if number > self._header_at and len(cells) == len(spans) and _is_data(cells, len(spans)):
                spans = [
                    (min(start, cell.start()), max(end, cell.end()))
                    for (start, end), cell in zip(spans, cells, strict=True)
                ]
        return spans if all(left[1] < right[0] for left, right in pairwise(spans)) else []

    def _place(self, cells: _Matches) -> list[str] | None:
        """Puts each cell of a short row in the column that it lies under. Gives None if that is unclear."""
        columns = self._columns
        placed = [""] * len(columns)
        for cell in cells:
            first = bisect_right(columns, cell.start(), key=itemgetter(1))
            # A second column over the cell is enough to leave its place unclear.
            starts_above = [start for start, _ in columns[first : first + 2] if start < cell.end()]
            if len(starts_above) != 1 or placed[first]:
                return None
            placed[first] = cell[0].strip('"')
        return placed


def _pattern_of_a_cell(sample: Sequence[str]) -> re.Pattern[str]:
    """A cell may hold a space where the columns are two spaces apart. Otherwise each word is a cell."""
    phrases = list(chain.from_iterable(map(_PHRASE.findall, sample)))
    is_crowded = any(" " in cell and all(map(_is_value, cell.split())) for cell in phrases)
    has_wide_gaps = len(phrases) > _PHRASES_A_LINE * len(sample)
    return _PHRASE if has_wide_gaps and not is_crowded else _WORD


def _texts_of(cells: _Matches) -> list[str]:
    return [cell[0].strip('"') for cell in cells]


def _is_units(cells: _Matches) -> bool:
    return is_unit_row(Row.of(0, _texts_of(cells)))


def _is_in_columns(phrases: _Matches) -> bool:
    return len(phrases) > 2 and not phrases[0][0].endswith(":")


def _is_data(cells: _Matches, width: int = 0) -> bool:
    """Whether the cells are a row of data, and not a title or a note."""
    values = count_values(cell[0] for cell in cells)
    if not values:
        return False
    is_mostly_values = 2 * values > len(cells)
    is_a_third_values = values > 1 and 3 * values >= len(cells)
    if is_mostly_values or is_a_third_values:
        return True
    is_label_and_value = len(cells) <= 2 and cells[0][0].endswith(":")
    return len(cells) == width and not is_label_and_value
