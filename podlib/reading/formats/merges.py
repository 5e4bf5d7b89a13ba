"""A merged cell applies to every row that it spans."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from podlib.reading.formats.ranges import Ranges
from podlib.reading.grid import MAX_COLUMNS, SHEET_ROWS, Row, put, without_empty_end


@dataclass(slots=True)
class Merge:
    """A merged area: its first and last row, by their numbers, and its first and last column, from 0."""

    top: int
    bottom: int
    left: int
    right: int


class MergeList:
    """Hands out the merges row by row, for a format that lists them apart from the cells."""

    def __init__(self, from_the_top: Iterable[Merge]) -> None:
        self._rest: Iterator[Merge] = iter(from_the_top)
        self._next = next(self._rest, None)

    def take_up_to(self, row_number: int) -> list[Merge]:
        taken = []
        while self._next and self._next.top <= row_number:
            taken.append(self._next)
            self._next = next(self._rest, None)
        return taken


class _MergedCell(NamedTuple):
    merge: Merge
    text: str
    highlighted: bool


class Merger:
    """Takes the rows of a sheet in order, and gives each one as the spreadsheet shows it.

    A row with no value of its own stays empty. So a title over three rows is read once, a reading in a row
    of double height is one reading, and a merge that runs to the end of the sheet costs nothing.
    """

    def __init__(self) -> None:
        self._open: dict[int, _MergedCell] = {}  # by their first column
        self._previous = Row(0, ())
        self._most_filled = 0
        # Rows that may be repeats of the row above them, by the number of cells that they fill.
        self._repeats: defaultdict[int, Ranges] = defaultdict(Ranges)

    def apply(self, row: Row, starting: Sequence[Merge]) -> Row:
        """`starting` are the merges that begin in this row, or in empty rows just above it."""
        if not self._open and not starting:
            if len(row.cells) > self._most_filled:
                self._most_filled = max(self._most_filled, _count_filled(row))
            return row
        reaching = {left: cell for left, cell in self._open.items() if cell.merge.bottom >= row.number}
        for merge in starting:
            text = row.cell(merge.left) if merge.top == row.number else ""
            if merge.bottom >= row.number and (text or merge.left < MAX_COLUMNS):
                reaching[merge.left] = _MergedCell(merge, text, merge.left in row.highlighted)
        shown = _as_shown(row, list(reaching.values()))
        if shown.cells:
            self._note_repeats(before=row.number)
            self._previous = shown
            self._most_filled = max(self._most_filled, _count_filled(shown))
            self._open = reaching
        else:
            self._open |= reaching
        return shown

    def _note_repeats(self, before: int) -> None:
        """Notes the empty rows under a row whose every cell is merged down over them.

        If the merges are alike, the row is only taller. If they differ, a program may have merged whatever
        stood twice, and these rows may be readings.
        """
        above = self._previous
        if before == above.number + 1:
            return
        merges = [cell.merge for cell in self._open.values() if cell.text]
        if len(merges) < _count_filled(above) or len({(each.top, each.bottom) for each in merges}) < 2:
            return
        last = min(before - 1, *(merge.bottom for merge in merges))
        if last > above.number:
            self._repeats[len(merges)].add(above.number + 1, last - above.number)

    def doubts(self) -> list[str]:
        """Gives the warning about rows that may be repeats. Ask once, after the last row."""
        self._note_repeats(before=SHEET_ROWS + 1)
        # A block of titles fills fewer cells than a row of the table does.
        repeats = self._repeats.get(self._most_filled)
        if repeats is None:
            return []
        return [
            f"{repeats.describe('Row')}: every cell is merged with the row above, so nothing was counted "
            "there. If these are separate readings or records, unmerge the cells and fill in each row."
        ]


def _count_filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _as_shown(row: Row, merged: Sequence[_MergedCell]) -> Row:
    cells = list(row.cells)
    # A file may keep old values under a merge, where nobody sees them.
    for merge, _, _ in merged:
        first_covered = merge.left + 1 if merge.top == row.number else merge.left
        for column in range(first_covered, min(merge.right + 1, len(cells))):
            cells[column] = ""
    if not any(cells):
        return Row(row.number, ())

    highlighted = {column for column in row.highlighted if column < len(cells) and cells[column]}
    down: set[int] = set()
    across: set[int] = set()
    for merge, text, is_highlighted in merged:
        # A title is often merged over all 16,384 columns of the sheet.
        end = min(merge.right + 1, max(len(cells), MAX_COLUMNS))
        across.update(range(merge.left + 1, end))
        if text and merge.top < row.number:
            put(cells, merge.left, text)
            down.add(merge.left)
            if is_highlighted:
                highlighted.add(merge.left)
    return Row(
        row.number,
        without_empty_end(cells),
        frozenset(highlighted),
        merged_down=frozenset(down),
        merged_across=frozenset(across),
    )
