"""A sheet of any workbook. Each format gives the rows as it stores them, and this gives them as they show."""

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from podlib.reading.formats.hidden import HiddenCells
from podlib.reading.formats.merges import Merge, Merger
from podlib.reading.formats.quoted_lines import LinesInCells, find_lines_in_cells
from podlib.reading.grid import Row
from podlib.reading.problems import InputError, Problem, on_sheet

HEAD_ROWS = 60
HEAD_CELLS = 100_000
SAVE_AGAIN = "Save it again as XLSX, XLS, ODS or CSV."
_MOST_SHEETS = 200


class StoredRow(NamedTuple):
    row: Row
    merges: Sequence[Merge] = ()  # that begin in it, or in rows above it that were not given
    hidden: bool = False
    hidden_columns: Set[int] = frozenset()


@dataclass(eq=False)
class Sheet:
    name: str
    hidden: bool
    read: Callable[[], Iterable[StoredRow]]
    # Its first rows, where the format has read them already.
    start: Sequence[StoredRow] | None = None
    notes: tuple[str, ...] = ()  # what had to be assumed, such as an encoding
    # Warnings, such as that of hidden rows. They are known once `rows` has given its last row.
    doubts: tuple[str, ...] = ()

    def rows(self) -> Iterator[Row]:
        """Gives the rows that are not empty, one at a time."""
        with on_sheet(self.name), as_refusal():
            yield from self._split(self._as_shown(self.read()))

    @cached_property
    def head(self) -> tuple[Row, ...]:
        """Gives the first rows, which are enough to tell what the sheet holds."""
        with on_sheet(self.name):
            return tuple(self._split(self._unsplit_head))

    @property
    def delimiter(self) -> str:
        """Gives the delimiter of the lines of CSV that the first column holds, if it holds any."""
        return self._lines.delimiter if self._lines else ""

    def _split(self, rows: Iterable[Row]) -> Iterable[Row]:
        if self._lines is None:
            return rows
        return (row for row in map(self._lines.split, rows) if row.cells)

    @cached_property
    def _lines(self) -> LinesInCells | None:
        return find_lines_in_cells(self._unsplit_head)

    @cached_property
    def _unsplit_head(self) -> tuple[Row, ...]:
        rows = []
        cell_count = 0
        with on_sheet(self.name), as_refusal():
            stored = self.read() if self.start is None else self.start
            for row in islice(self._as_shown(stored), HEAD_ROWS):
                rows.append(row)
                cell_count += len(row.cells)
                if cell_count > HEAD_CELLS:
                    break
        return tuple(rows)

    def _as_shown(self, stored_rows: Iterable[StoredRow]) -> Iterator[Row]:
        merger = Merger()
        hidden = HiddenCells()
        for stored, merges, is_hidden, hidden_columns in stored_rows:
            row = merger.apply(stored, merges)
            if not row.cells:
                continue
            if is_hidden or hidden_columns:
                hidden.note(row, is_hidden, hidden_columns)
            yield row
        self.doubts = (*hidden.doubts(self.name), *merger.doubts())


def check_sheet_count(count: int) -> None:
    if count > _MOST_SHEETS:
        cause = f"The workbook has more than {_MOST_SHEETS} sheets."
        raise InputError(Problem(cause, "Keep the one with the data."))


@contextmanager
def as_refusal() -> Iterator[None]:
    """Turns any failure of a parser into a refusal that a user can act on."""
    try:
        yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # the libraries have no common error for a file that is damaged
        cause = "The workbook is damaged, protected by a password, or of a kind that podweb does not read."
        raise InputError(Problem(cause, SAVE_AGAIN)) from error
