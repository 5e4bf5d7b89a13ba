"""Tells the last rows of a table from the notes under it."""

from collections.abc import Sequence

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import may_name_a_size, role_named
from podlib.reading.options import Role
from podlib.reading.row_kinds import has_words, is_remark


def without_notes(header: Row, rows: Sequence[Row]) -> tuple[Row, ...]:
    """Takes the notes off the end of the rows.

    A note of several cells must have a colon, or else follow an empty row and have no size.
    """
    size_places = [
        at for at, name in enumerate(header.cells) if may_name_a_size(name) or role_named(name) is Role.NOISE
    ]
    end = len(rows)
    for at in reversed(range(len(rows))):
        row = rows[at]
        first_cell = row.filled[0]
        if not has_words(first_cell):
            break
        is_surely_a_note = is_remark(row) or first_cell.endswith(":")
        if not is_surely_a_note and _may_be_a_reading(row, size_places):
            break
        follows_a_gap = at > 0 and rows[at - 1].number + 1 < row.number
        is_last_row_kept = at + 1 == end
        if follows_a_gap or (is_surely_a_note and is_last_row_kept):
            end = at
    return tuple(rows[:end])


def _may_be_a_reading(row: Row, size_places: list[int]) -> bool:
    label = row.filled[0]
    if cells.is_summary(label) or role_named(label) in (Role.GAIN, Role.IGNORE):
        return False  # such as "Mean" or "Threshold", with a number beside it
    if not size_places:
        return True
    return any(cells.looks_numeric(row.cell(at)) or cells.is_unflawed(row.cell(at)) for at in size_places)
