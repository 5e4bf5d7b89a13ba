"""Rows at the foot of a table whose numbers are a summary of the rows above."""

import math
from collections.abc import Sequence

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.readings.columns.arithmetic import SUMMARIES
from podlib.reading.readings.columns.values import Values

_MOST_SUMMARY_ROWS = 8
_FEWEST_ROWS_ABOVE = 3
_RELATIVE_ROUNDING = 1e-3


def without_summaries(rows: Sequence[Row], mark: cells.DecimalMark) -> tuple[Sequence[Row], Sequence[Row]]:
    """Splits the readings from the summaries under them. One that its numbers do not prove stays, to be
    refused.
    """
    end = len(rows)
    earliest_end = max(len(rows) - _MOST_SUMMARY_ROWS, _FEWEST_ROWS_ABOVE)
    while end > earliest_end and _may_be_summary(rows, end - 1):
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
    """Whether the row is labelled as a summary, or lacks the name or the size with which the others begin."""
    row = rows[at]
    if cells.is_summary(row.filled[0]):
        return not cells.is_summary(rows[0].filled[0])  # SD may be the inspector of every row
    first = next(place for place, cell in enumerate(rows[0].cells) if cell)
    if row.cell(first) or len(row.filled) < 2:
        return False
    return all(other.cell(first) for other in rows[:_FEWEST_ROWS_ABOVE])


def _is_summary_of(row: Row, columns: Sequence[Values]) -> bool:
    """Whether the row has numbers, and each is some summary of its column."""
    is_labelled = cells.is_summary(row.filled[0])
    proofs = []
    for text, column in zip(row.cells, columns, strict=False):
        cell = Values([text], column.mark)
        if cell.has_number[0]:
            proofs.append(_is_some_summary(cell, column, is_labelled=is_labelled))
    return bool(proofs) and all(proofs)


def _is_some_summary(cell: Values, column: Values, *, is_labelled: bool) -> bool:
    value = float(cell.numbers[0])
    numbers = column.numbers[column.has_number].tolist()
    if is_labelled and value == column.filled:
        return True  # a count
    if len(numbers) < _FEWEST_ROWS_ABOVE:
        return False

    if is_labelled:
        summaries = list(SUMMARIES)
        rounding = cell.rounding
    else:
        # A reading may well equal the largest or the median above it, so only a label lets those count.
        summaries = ["sum", "mean"]
        rounding = 0.0
    for name in summaries:
        try:
            expected = SUMMARIES[name](numbers)
        except (ZeroDivisionError, ValueError):
            continue
        if math.isclose(value, expected, rel_tol=_RELATIVE_ROUNDING, abs_tol=rounding):
            return True
    return False
