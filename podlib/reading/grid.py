"""Rows of cells, whatever kind of file they came from, and the limits on them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from string import ascii_uppercase

from podlib.reading.problems import InputError, Problem

MAX_BYTES = 20_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 200
MAX_CELLS = 2_000_000
# A sheet of Excel ends here. Only a grid with few rows may be this wide: a table with a column for each flaw.
SHEET_COLUMNS = 16_384
SHEET_ROWS = 1_048_576
LONGEST_CELL = 10_000
NO_STORED_VALUE = "#NO VALUE"  # stands for a formula that was never calculated

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
# Only the full-width forms of ASCII are folded. Unicode's own folding would also turn 10² into 102.
_FULL_WIDTH = dict(zip(range(ord("！"), ord("～") + 1), range(ord("!"), ord("~") + 1), strict=True))
_FOLDED = _INVISIBLE | _FULL_WIDTH
_FOLDABLE = re.compile(f"[{''.join(map(chr, _FOLDED))}]")
_NOT_TEXT = re.compile(r"[\x00-\x1f\ud800-\udfff]")
_NO_PLACES = frozenset[int]()
_ROWS_CHECKED_AT_ONCE = 500
_END_OF_FILE = "\x1a"  # as DOS marked it


class Typed(str):
    """The text of a cell that its file holds as a number, so that no decimal mark is in doubt."""

    __slots__ = ()

    @classmethod
    def of(cls, number: float, *, as_percent: bool = False) -> "Typed":
        """Writes a stored number. A percentage keeps 14 digits, so that 0.57 gives 57 and not
        56.99999999999999.
        """
        if as_percent:
            return cls(f"{100 * number:.14g}")
        return cls(repr(number).removesuffix(".0"))


# Not frozen, because a frozen row takes three times as long to make. No code changes one.
@dataclass(slots=True, unsafe_hash=True)
class Row:
    number: int  # as a spreadsheet shows it
    cells: tuple[str, ...]
    highlighted: frozenset[int] = frozenset()
    offset: int = 0  # of its first cell, in a block that stood beside another
    # Places whose cell is merged with the one above. Each holds the merged cell's text again.
    merged_down: frozenset[int] = frozenset()
    # Places whose cell is merged with the one to its left. They are empty.
    merged_across: frozenset[int] = frozenset()

    @classmethod
    def of(cls, number: int, raw: Iterable[str], highlighted: Iterable[int] = ()) -> "Row":
        """Makes a row whose cells are cleaned, with no empty ones at its end."""
        cells = tuple(raw)
        if not _is_clean("|".join(cells)):
            cells = tuple(map(clean_cell, cells))
        if cells and not cells[-1]:
            cells = without_empty_end(cells)
        return cls(number, cells, frozenset(highlighted) if highlighted else _NO_PLACES)

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def without_copies(self) -> "Row":
        """Gives only what was typed in this row, without the text of cells that are merged down into it."""
        own = ["" if at in self.merged_down else cell for at, cell in enumerate(self.cells)]
        return replace(self, cells=without_empty_end(own), merged_down=_NO_PLACES)


@dataclass(frozen=True)
class Grid:
    rows: tuple[Row, ...]  # those that are not empty
    delimiter: str = ""  # of delimited text
    notes: tuple[str, ...] = ()
    sheet: str = ""
    info: tuple[Row, ...] = ()  # the Info sheet of a POD 3 workbook
    doubts: tuple[str, ...] = ()  # warnings, such as that of hidden rows
    quoted_lines: bool = False  # each line of the text must pass through `unquote_line` before it is split


def fold(text: str) -> str:
    """Takes out invisible characters, and turns full-width letters and digits into plain ones."""
    if text.isascii() or not _FOLDABLE.search(text):
        return text
    return text.translate(_FOLDED)


def clean_cell(text: str) -> str:
    if isinstance(text, Typed):
        return text
    return " ".join(fold(text).strip(_END_OF_FILE).split())


def _is_clean(joined: str) -> bool:
    """Whether `clean_cell` would change none of the cells that are joined by bars here."""
    if not joined.isprintable():
        return False
    if not joined.isascii() and _FOLDABLE.search(joined):
        return False
    if " " not in joined:
        return True
    return not ("  " in joined or " |" in joined or "| " in joined or joined.strip() != joined)


def without_empty_end(cells: Sequence[str]) -> tuple[str, ...]:
    end = len(cells)
    while end and not cells[end - 1]:
        end -= 1
    return tuple(cells[:end])


def put(cells: list[str], column: int, text: str) -> None:
    """Sets a cell of a row that is being built, and adds the empty cells before it."""
    if column < len(cells):
        cells[column] = text
        return
    cells.extend([""] * (column - len(cells)))
    cells.append(text)


def check_size(byte_count: int, most: int = MAX_BYTES) -> None:
    if byte_count > most:
        raise InputError(Problem(f"The file is larger than {most // 10**6:,} MB.", "Split it."))


def too_large(row: int) -> InputError:
    limits = f"{MAX_ROWS:,} rows, {MAX_COLUMNS} columns or {MAX_CELLS:,} cells"
    return InputError(Problem(f"The file has more than {limits}.", "Split it.", row))


def too_wide(row: int) -> InputError:
    remedy = "Delete the columns that are not needed, and any stray cell to the right of the table."
    return InputError(Problem(f"The file has more than {MAX_COLUMNS} columns.", remedy, row))


def check_width(rows: Iterable[Row]) -> None:
    """Refuses a row that is too wide. Only a table that is still to be transposed may have one."""
    for row in rows:
        if len(row.cells) > MAX_COLUMNS:
            raise too_wide(row.number)


def collect(rows: Iterable[Row]) -> tuple[Row, ...]:
    """Gathers the rows that are not empty, and refuses the file at the first one that passes a limit."""
    kept: list[Row] = []
    cell_count = 0
    widest = Row(0, ())
    most_rows = MAX_ROWS + 1  # with the header
    for row in rows:
        width = len(row.cells)
        if not width:
            continue
        kept.append(row)
        cell_count += width
        if width > MAX_COLUMNS and width > len(widest.cells):
            widest = row
            most_rows = _most_rows_of_wide_grid(width)
        if len(kept) > most_rows or cell_count > MAX_CELLS:
            if widest.cells:
                raise too_wide(widest.number)
            raise too_large(row.number)
    if not kept:
        raise InputError(Problem("The file is empty.", "Give it a header row and a row for each reading."))
    for start in range(0, len(kept), _ROWS_CHECKED_AT_ONCE):
        _check_texts(kept[start : start + _ROWS_CHECKED_AT_ONCE])
    return tuple(kept)


def _most_rows_of_wide_grid(width: int) -> int:
    """A wide grid will be transposed. Its rows then become columns, and its short rows are filled up."""
    if width > SHEET_COLUMNS:
        return 0
    return min(MAX_COLUMNS, MAX_CELLS // width)


def _check_texts(rows: Sequence[Row]) -> None:
    # One look at many rows is quicker, and nearly always finds nothing.
    cells = list(chain.from_iterable([row.cells for row in rows]))
    if max(map(len, cells)) <= LONGEST_CELL and all(map(str.isprintable, cells)):
        return
    for row in rows:
        if max(map(len, row.cells)) > LONGEST_CELL:
            cause = f"A cell has more than {LONGEST_CELL:,} characters."
            raise InputError(Problem(cause, "Shorten it.", row.number))
        if not all(map(is_text, row.cells)):
            cause = "A cell holds characters that are not text."
            raise InputError(Problem(cause, "Type it again.", row.number))


def is_text(cell: str) -> bool:
    return _NOT_TEXT.search(cell) is None


def column_letters(index: int) -> str:
    """Names a column as a spreadsheet does: A for 0, Z for 25, AA for 26."""
    before, last = divmod(index, len(ascii_uppercase))
    if before:
        return column_letters(before - 1) + ascii_uppercase[last]
    return ascii_uppercase[last]
