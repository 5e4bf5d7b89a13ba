"""The sheets of a format that keeps all of them in one document, which can be read only from its start."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial

from podlib.reading.formats.sheets import HEAD_CELLS, HEAD_ROWS, Sheet, StoredRow, check_sheet_count

_LONGEST_NAME = 90  # the option `sheet` must be able to hold it


@dataclass
class Tab:
    """A sheet as its reader meets it. The reader may learn only later that it is hidden."""

    position: int
    name: str = ""
    hidden: bool = False


# Whether more rows are wanted of the sheet at a position. A reader may skip the rows that are not.
IsWanted = Callable[[int], bool]
Document = Callable[[IsWanted], Iterator[tuple[Tab, StoredRow]]]


@dataclass
class _SheetStart:
    """The first rows of a sheet, which are enough to tell what it holds."""

    tab: Tab
    rows: list[StoredRow] = field(default_factory=list)
    filled_rows: int = 0
    cell_count: int = 0

    def add(self, stored: StoredRow) -> None:
        self.rows.append(stored)
        if stored.row.cells:
            self.filled_rows += 1
        self.cell_count += len(stored.row.cells) + len(stored.merges)

    @property
    def is_enough(self) -> bool:
        return self.filled_rows >= HEAD_ROWS or self.cell_count > HEAD_CELLS


def sheets_of(document: Document, *, has_one_sheet: bool, unnamed: str = "Sheet") -> list[Sheet]:
    """One pass finds every sheet and keeps its first rows. With `has_one_sheet` it can stop early."""
    starts: dict[int, _SheetStart] = {}

    def is_wanted(position: int) -> bool:
        return position not in starts or not starts[position].is_enough

    for tab, stored in document(is_wanted):
        if not (stored.row.cells or stored.merges) or not is_wanted(tab.position):
            continue
        if tab.position not in starts:
            starts[tab.position] = _SheetStart(tab)
            check_sheet_count(len(starts))
        starts[tab.position].add(stored)
        if has_one_sheet and not is_wanted(tab.position):
            break

    sheets: list[Sheet] = []
    for number, (position, start) in enumerate(sorted(starts.items()), start=1):
        name = start.tab.name[:_LONGEST_NAME] or f"{unnamed} {number}"
        if any(name.casefold() == sheet.name.casefold() for sheet in sheets):
            name = f"{name} ({number})"
        sheets.append(Sheet(name, start.tab.hidden, partial(_rows_at, document, position), start.rows))
    return sheets


def _rows_at(document: Document, position: int) -> Iterator[StoredRow]:
    for tab, stored in document(lambda other: other == position):
        if tab.position == position:
            yield stored
