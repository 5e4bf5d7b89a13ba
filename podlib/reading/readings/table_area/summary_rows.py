"""Rows at the foot of a table whose numbers are a summary of the rows above."""

import math
from collections.abc import Sequence

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.readings.columns.arithmetic import SUMMARIES
from podlib.reading.readings.columns.values import Values

_MOST_SUMMARY_ROWS = 8
_FEWEST_ROWS_ABOVE = 3


def without_summaries(rows: Sequence[Row], mark: cells.DecimalMark) -> tuple[Sequence[Row], Sequence[Row]]:
    """The readings, and the summaries under them. One that its numbers do not prove stays, to be refused."""
    end = len(rows)
    while (
        len(rows) - end < _MOST_SUMMARY_ROWS and end > _FEWEST_ROWS_ABOVE and _may_be_summary(rows, end - 1)
    ):
        end -= 1
    if end == len(rows):
        return rows, ()
    readings = rows[:end]
    width = max(len(row.cells) for row in rows[end:])
    columns = [Values([row.cell(at) for row in readings], mark) for at in range(width)]
    if all(_is_summary_of(row, columns) for row in rows[end:]):
        return readings, rows[end:]
    return rows, ()


def _may_be_summary(rows: Sequence[Row], at: int) -> bool:
    """It says so, or it lacks the name or the size with which the other rows begin."""
    row = rows[at]
    first = next(place for place, cell in enumerate(rows[0].cells) if cell)
    if cells.is_summary(row.filled[0]):
        return not cells.is_summary(rows[0].filled[0])
    return (
        not row.cell(first)
        and len(row.filled) > 1
        and all(other.cell(first) for other in rows[:_FEWEST_ROWS_ABOVE])
    )


def _is_summary_of(row: Row, columns: Sequence[Values]) -> bool:
    """Each of its numbers is some summary of its column."""
    proofs = []
    for text, column in zip(row.cells, columns, strict=False):
        cell = Values([text], column.mark)
        if cell.has_number[0]:
            proofs.append(
                _is_some_summary(
                    float(cell.numbers[0]), cell.rounding, column, named=cells.is_summary(row.filled[0])
                )
            )
    return bool(proofs) and all(proofs)


def _is_some_summary(value: float, rounding: float, column: Values, *, named: bool) -> bool:
    numbers = column.numbers[column.has_number].tolist()
    if named and value == column.filled:
        return True
    if len(numbers) < _FEWEST_ROWS_ABOVE:
        return False
    # A reading may well equal the largest or the median above it, so only a label lets those count.
    for name in SUMMARIES if named else ("sum", "mean"):
        try:
            if math.isclose(value, SUMMARIES[name](numbers), rel_tol=1e-3, abs_tol=rounding if named else 0):
                return True
        except (ZeroDivisionError, ValueError):
            continue
    return False
