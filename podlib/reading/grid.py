"""Rows of cells, whatever kind of file they came from, and the limits on them."""

from collections.abc import Iterable
from dataclasses import dataclass

from podlib.reading.problems import InputError, Problem

MAX_BYTES = 20_000_000
MAX_ROWS = 100_000
MAX_COLUMNS = 200
MAX_CELLS = 2_000_000
LONGEST_CELL = 10_000
NO_STORED_VALUE = "#NO VALUE"  # stands for a formula that was never calculated

_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))
# Only these: Unicode's own folding would also turn 10² into 102.
FOLDED = _INVISIBLE | {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


class Typed(str):
    """The text of a cell that its file holds as a number, so that no decimal mark is in doubt."""

    __slots__ = ()

    @classmethod
    def of(cls, number: float, *, as_percent: bool = False) -> "Typed":
        return cls(f"{100 * number:.14g}" if as_percent else repr(number).removesuffix(".0"))


@dataclass(frozen=True)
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
        cells = list(map(clean_cell, raw))
        while cells and not cells[-1]:
            cells.pop()
        return cls(number, tuple(cells), frozenset(highlighted))

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Grid:
    rows: tuple[Row, ...]  # those that are not empty
    delimiter: str = ""  # of delimited text
    notes: tuple[str, ...] = ()
    sheet: str = ""
    info: tuple[Row, ...] = ()  # the Info sheet of a POD 3 workbook
    doubts: tuple[str, ...] = ()  # warnings, such as that of hidden rows


def clean_cell(text: str) -> str:
    if isinstance(text, Typed):
        return text
    return " ".join((text if text.isascii() else text.translate(FOLDED)).strip("\x1a").split())


def check_size(byte_count: int, most: int = MAX_BYTES) -> None:
    if byte_count > most:
        raise InputError(Problem(f"The file is larger than {most // 10**6:,} MB.", "Split it."))


def too_large(row: int) -> InputError:
    limits = f"{MAX_ROWS:,} rows, {MAX_COLUMNS} columns or {MAX_CELLS:,} cells"
    return InputError(Problem(f"The file has more than {limits}.", "Split it.", row))


def collect(rows: Iterable[Row]) -> tuple[Row, ...]:
    kept, cells = list[Row](), 0
    for row in (row for row in rows if row.cells):
        cells += len(row.cells)
        if len(row.cells) > MAX_COLUMNS or len(kept) > MAX_ROWS or cells > MAX_CELLS:
            raise too_large(row.number)
        if max(map(len, row.cells)) > LONGEST_CELL:
            raise InputError(
                Problem(f"A cell has more than {LONGEST_CELL:,} characters.", "Shorten it.", row.number)
            )
        if any(not cell.isprintable() and not is_text(cell) for cell in row.cells):
            raise InputError(
                Problem("A cell holds characters that are not text.", "Type it again.", row.number)
            )
        kept.append(row)
    if not kept:
        raise InputError(Problem("The file is empty.", "Give it a header row and a row for each reading."))
    return tuple(kept)


def is_text(cell: str) -> bool:
    return not any(letter < " " or "\ud800" <= letter <= "\udfff" for letter in cell)


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)
