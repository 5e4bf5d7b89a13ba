"""Finds the columns that tell cracks from notches, and coupons from parts.

A notch is never a crack, and a flaw in a coupon is never one in a part. So rows that differ in these columns
are of different sites, also where their sizes or their names are the same.
"""

from podlib.reading import cells, headers
from podlib.reading.flaw_kinds import FLAW_TYPE, GEOMETRY, Distinction
from podlib.reading.options import Role
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.roles.assignment import Assignment

_MOST_LEVELS = 6  # a column with more names the sites or the specimens


def settle_kinds(assignment: Assignment) -> None:
    flaw_type = _column_for(FLAW_TYPE, assignment)
    if flaw_type is None:
        return
    geometry = _column_for(GEOMETRY, assignment)
    # Alone, a column of other flaw types may hold what an inspector took each flaw for.
    if geometry is None and not FLAW_TYPE.has_both_kinds(flaw_type.values.words):
        return
    for column in (flaw_type, geometry):
        if column is not None:
            assignment.settle(column, Role.GROUP)
            column.tells_sites_apart = True


def _column_for(distinction: Distinction, assignment: Assignment) -> Column | None:
    """Takes the column with the usual header, or else the one with the usual words."""
    candidates = [column for column in assignment.columns if _may_group(assignment, column)]
    for column in candidates:
        if distinction.is_named_by(column.header) and _has_few_levels(column):
            return column
    for column in candidates:
        if _has_only_words_of(distinction, column):
            return column
    return None


def _may_group(assignment: Assignment, column: Column) -> bool:
    if column.is_settled:
        return column.role is Role.GROUP
    return column not in assignment.chosen_readings and headers.stated_role(column.header) is not Role.FACTOR


def _has_few_levels(column: Column) -> bool:
    levels = [word for word in column.values.words if not cells.is_unflawed(word)]
    return 1 < len(levels) <= _MOST_LEVELS


def _has_only_words_of(distinction: Distinction, column: Column) -> bool:
    words = column.values.words
    if not _has_few_levels(column) or not distinction.has_both_kinds(words):
        return False
    # "Plate 1" and "Part 7" are the names of specimens.
    return not any(character.isdigit() for character in "".join(words))
