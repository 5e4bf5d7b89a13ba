"""Lays the cells of an HTML table out in rows and columns, as a browser does."""

from dataclasses import dataclass, field
from typing import NamedTuple

from podlib.reading.formats.merges import Merge
from podlib.reading.formats.sheets import StoredRow
from podlib.reading.formats.single_document import Tab
from podlib.reading.grid import SHEET_COLUMNS, Row, put, too_wide

TO_END_OF_GROUP = 2**31  # a rowspan of 0


class Cell(NamedTuple):
    text: str
    columns: int = 1
    rows: int = 1
    hidden: bool = False


@dataclass
class Line:
    """The cells of one <tr>."""

    hidden: bool
    cells: list[Cell] = field(default_factory=list)


class RowLayout:
    def __init__(self, tab: Tab) -> None:
        self.tab = tab
        self._row_count = 0
        self._column_count = 0
        self._hidden_columns: set[int] = set()
        self._spanning: dict[int, Merge] = {}  # cells that reach into later rows, by their first column

    def add_columns(self, count: int, *, hidden: bool) -> None:
        end = min(self._column_count + count, SHEET_COLUMNS)
        if hidden:
            self._hidden_columns.update(range(self._column_count, end))
        self._column_count = end

    def place(self, line: Line) -> StoredRow:
        self._row_count += 1
        number = self._row_count
        self._spanning = {left: merge for left, merge in self._spanning.items() if merge.bottom >= number}
        texts: list[str] = []
        merges = []
        hidden_cells = set()
        column = 0
        for cell in line.cells:
            while column in self._spanning:
                column = self._spanning[column].right + 1
            if column >= SHEET_COLUMNS:
                if cell.text.strip():
                    raise too_wide(number)
                continue
            put(texts, column, cell.text)
            if cell.hidden:
                hidden_cells.add(column)
            if cell.rows > 1 or cell.columns > 1:
                merges.append(Merge(number, number + cell.rows - 1, column, column + cell.columns - 1))
            column += cell.columns
        self._spanning |= {merge.left: merge for merge in merges if merge.bottom > number}
        hidden_columns = self._hidden_columns
        if hidden_cells:
            hidden_columns = hidden_columns | hidden_cells
        return StoredRow(Row.of(number, texts), merges, line.hidden, hidden_columns)

    def end_group(self) -> None:
        """A cell of the <thead> never reaches into the <tbody>, whatever its rowspan."""
        for merge in self._spanning.values():
            merge.bottom = min(merge.bottom, self._row_count)
        self._spanning = {}
