"""Asks about a column that would change which rows are about the same feature, and so count once."""

from collections.abc import Iterator
from itertools import combinations

from podlib.reading.problems import Problem
from podlib.reading.records import questions
from podlib.reading.records.columns import hints
from podlib.reading.records.columns.mapping import Columns
from podlib.reading.records.columns.values import Values
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.record import Field

# Rows that agree in all of these are duplicates.
_IDENTITY = (Field.PART, Field.SERIAL, Field.FEATURE, Field.FEATURE_TYPE, Field.METHOD, Field.STAGE)
# A station or a reading differs between the odd pair of duplicates. A feature's name differs all the time.
_SHARE_THAT_IS_SYSTEMATIC = 0.25
# With the feature, a serial number tells most rows apart. A lot of hundreds or a supplier does not.
_SHARE_THAT_A_SERIAL_TELLS_APART = 0.5
_MOST_COLUMNS_COMBINED = 4


def questions_on_duplicates(table: RecordTable, columns: Columns) -> Iterator[Problem]:
    candidates = [index for index in columns.undecided if _could_name_something(table, columns, index)]
    if not candidates or not columns.has_results:
        return
    if Field.SERIAL in columns:
        yield from _telling_duplicates_apart(table, columns, candidates)
    else:
        yield from _revealing_duplicates(table, columns, candidates)


def _identity(columns: Columns) -> list[int]:
    if Field.QUANTITY in columns:
        return columns.holding(*_IDENTITY, Field.OUTCOME)  # a lot's accepted and rejected rows both count
    return columns.holding(*_IDENTITY)


def _could_name_something(table: RecordTable, columns: Columns, index: int) -> bool:
    values = table.values(index)
    if len(values.distinct) < 2 or hints.is_circumstance(columns.headers[index]):
        return False
    return not (values.are_outcomes or (not values.are_bare_numbers and values.are_dates))


def _telling_duplicates_apart(
    table: RecordTable, columns: Columns, candidates: list[int]
) -> Iterator[Problem]:
    """Asks about each column that alone differs between rows which would otherwise count once."""
    identity = _identity(columns)
    serial = columns.holding(Field.SERIAL)
    if len(serial) > 1:
        serial = []  # each is blank where another is filled
    repeated = table.repeated(identity)
    rows = len(repeated)
    if not repeated.any():
        return
    for index in candidates:
        values = table.values(index)
        if values.number_the_rows and Field.FEATURE in columns and _never_repeats(table, index):
            continue
        # Blank on one of two rows proves nothing: the same feature may be written with less care.
        filled = [*serial, index]
        filled_rows, without_it = table.count_distinct(identity, where_filled=filled, among=repeated)
        if filled_rows == without_it:
            continue
        _, with_it = table.count_distinct([*identity, index], where_filled=filled, among=repeated)
        told_apart = with_it - without_it
        if not told_apart:
            continue
        if told_apart < _SHARE_THAT_IS_SYSTEMATIC * rows and _differs_anyway(table, columns, index):
            continue
        fields = [Field.FEATURE]
        if Field.PART not in columns:
            fields.append(Field.PART)
        if Field.STAGE not in columns and values.could_be_stages:
            fields.append(Field.STAGE)
        cause = f"Only this column tells {told_apart:,} of the rows from others about the same feature."
        if_left_out = "The column is left out. Those rows are duplicates, and count once."
        yield questions.about_column(columns.names[index], values.first, cause, fields, if_left_out)


def _differs_anyway(table: RecordTable, columns: Columns, index: int) -> bool:
    """Whether two records of one feature could well differ in the column."""
    values = table.values(index)
    if hints.is_label(columns.headers[index]) or values.are_measurements or values.are_remarks:
        return True
    # The record's own number. Where no column names the feature, it may be the feature's.
    return (Field.FEATURE in columns or values.number_the_rows) and _never_repeats(table, index)


def _never_repeats(table: RecordTable, index: int) -> bool:
    rows, distinct = table.count_distinct([index])
    return distinct == rows


def _revealing_duplicates(table: RecordTable, columns: Columns, candidates: list[int]) -> Iterator[Problem]:
    """With no serial number every row counts. That is wrong if one of these is it, and rows repeat."""
    cause = "No serial number is known, and this column could show which rows are about one feature."
    if_left_out = "The column is left out. With no serial number, every row counts."
    fields = [field for field in (Field.SERIAL, Field.FEATURE, Field.PART) if field not in columns]
    for index in _possible_serials(table, columns, candidates):
        yield questions.about_column(
            columns.names[index], table.values(index).first, cause, fields, if_left_out
        )


def _possible_serials(table: RecordTable, columns: Columns, candidates: list[int]) -> list[int]:
    """Gives the columns that tell most rows apart but not all, alone or else together."""
    identity = _identity(columns)
    names = [index for index in candidates if _may_be_names(table.values(index))]
    names.sort(key=lambda index: len(table.values(index).distinct), reverse=True)
    # A reinspection cannot be counted at all without the serial number.
    if any(table.values(index).are_stages for index in columns.holding(Field.STAGE)):
        return names

    suspects = []
    too_coarse = []
    for index in names:
        rows, distinct = table.count_distinct([*identity, index])
        repeats_often = distinct < rows - rows * _SHARE_THAT_IS_SYSTEMATIC
        is_label = repeats_often and hints.is_label(columns.headers[index])
        if _tells_most_apart(rows, distinct) and not is_label:
            suspects.append(index)
        elif distinct < rows:
            too_coarse.append(index)
    if suspects:
        return suspects

    # The feature and the part may be under unknown headers too.
    few = too_coarse[:_MOST_COLUMNS_COMBINED]
    for group in (*combinations(few, 2), *combinations(few, 3)):
        if all(hints.is_label(columns.headers[index]) for index in group):
            continue
        rows, distinct = table.count_distinct([*identity, *group])
        if _tells_most_apart(rows, distinct):
            return list(group)
    return []


def _may_be_names(values: Values) -> bool:
    return not values.are_measurements and not values.are_remarks


def _tells_most_apart(rows: int, distinct: int) -> bool:
    return _SHARE_THAT_A_SERIAL_TELLS_APART * rows <= distinct < rows
