"""Hidden rows and columns are read like any other, and a warning names them."""

from collections.abc import Set

from podlib.reading.formats.ranges import Ranges
from podlib.reading.grid import Row, column_letters
from podlib.reading.problems import shorten


class HiddenCells:
    """Notes the hidden rows and columns that hold something, as the rows of a sheet pass."""

    def __init__(self) -> None:
        self._rows = Ranges()
        self._columns: set[int] = set()

    def note(self, row: Row, is_hidden: bool, hidden_columns: Set[int]) -> None:
        if is_hidden:
            self._rows.add(row.number)
        if hidden_columns:
            self._columns.update(at for at, cell in enumerate(row.cells) if cell and at in hidden_columns)

    def doubts(self, sheet: str) -> list[str]:
        columns = Ranges()
        for column in sorted(self._columns):
            columns.add(column)
        found = []
        if self._rows.count:
            found.append(_warning(self._rows.describe("Row"), self._rows.count, sheet))
        if columns.count:
            found.append(_warning(columns.describe("Column", column_letters), columns.count, sheet))
        return found


def _warning(places: str, count: int, sheet: str) -> str:
    subject = f'{places} of the sheet "{shorten(sheet)}"'
    if count == 1:
        return f"{subject} is hidden, and was read like the others. Check that it belongs to the data."
    return f"{subject} are hidden, and were read like the others. Check that they belong to the data."
