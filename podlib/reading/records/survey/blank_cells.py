"""Names and dates that stand only on the first row of a block, as merged cells do once saved as CSV."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import polars as pl

from podlib.reading.problems import Problem
from podlib.reading.records import questions
from podlib.reading.records.columns.mapping import Columns, plain
from podlib.reading.records.frames.reader import cell, is_blank, name_of
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, OUTCOME_FIELDS, Field

# A blank in these can change the counts, so it is worth a question.
# The serial number comes first, because the others are judged by it.
_PLACING = (Field.SERIAL, Field.PART, Field.FEATURE, Field.DATE, Field.FEATURE_TYPE)
# These only follow the serial number, where the file proves that they do.
_DESCRIBING = (Field.MATERIAL, Field.METHOD, Field.SPECIFICATION)

# A column's blank cells repeat the value above, or they are empty, or the user must say which.
_Verdict = Literal["above", "empty", "ask"]


@dataclass(frozen=True)
class _Signs:
    """How many rows show each sign that a column is written in blocks, or that it is not."""

    rows: int = 0
    blank: int = 0
    blank_at_the_top: int = 0
    blank_in_the_same_stage: int = 0
    blank_with_others: int = 0
    blank_on_a_new_serial: int = 0
    filled_within_a_serial: int = 0
    same_as_the_row_above: int = 0
    same_within_a_serial: int = 0


def fill_blocks(table: RecordTable, columns: Columns, options: ProductionOptions) -> Iterator[Problem]:
    """Tells the table which columns to fill down, and gives the questions on those that leave a doubt."""
    stated = {plain(name): answer for name, answer in options.blank_cells.items()}
    indices = []
    for field in (*_PLACING, *_DESCRIBING):
        held = columns.holding(field)
        if len(held) == 1:  # of several columns for one field, each is blank where another is filled
            indices += held
    signs_by_column = _count_signs(table, columns, indices)

    has_serial_blocks = False
    for index in indices:
        field = columns.fields[index]
        name = columns.names[index]
        signs = signs_by_column.get(index, _Signs())
        verdict: _Verdict
        if plain(name) in stated:
            verdict = stated[plain(name)]
        elif not signs.blank or signs.blank_at_the_top:
            verdict = "empty"
        elif field is Field.SERIAL:
            verdict = _judge_serial(table, columns, index, signs)
        else:
            verdict = _judge_other(field, signs, has_serial_blocks)

        if verdict == "above":
            table.filled_down.append(index)
            if field is Field.SERIAL:
                has_serial_blocks = True
        elif verdict == "ask":
            yield questions.about_blanks(name, table.values(index).first, signs.blank, field)


def _judge_serial(table: RecordTable, columns: Columns, index: int, signs: _Signs) -> _Verdict:
    if signs.same_as_the_row_above:
        return "empty"  # this file writes a serial number again where it means it
    is_mostly_blank = 2 * signs.blank >= signs.rows
    if not is_mostly_blank and signs.blank_with_others < signs.blank:
        # The same holds where the rows are shuffled, and a serial number comes again further down.
        rows, distinct = table.count_distinct(columns.holding(Field.PART, Field.SERIAL), where_filled=[index])
        if distinct < rows:
            return "empty"
    if Field.FEATURE in columns or Field.STAGE in columns:
        duplicates = _duplicates_if_filled_down(table, columns, index)
        if not duplicates and is_mostly_blank:
            return "above"
        # A row that would only repeat the feature above it is another piece of hardware, with no number.
        if duplicates < signs.blank:
            return "ask"
    if signs.blank_with_others or is_mostly_blank or Field.QUANTITY in columns:
        return "ask"
    return "empty"


def _duplicates_if_filled_down(table: RecordTable, columns: Columns, serial: int) -> int:
    identity = columns.holding(Field.SERIAL, Field.PART, Field.FEATURE, Field.STAGE)
    table.filled_down.append(serial)
    rows, distinct = table.count_distinct(identity)
    table.filled_down.remove(serial)
    return rows - distinct


def _judge_other(field: Field, signs: _Signs, has_serial_blocks: bool) -> _Verdict:
    if signs.same_within_a_serial:
        return "empty"
    # A reinspection is often written with less care, and its date need not be that of the row above.
    is_mostly_blank = 2 * signs.blank_in_the_same_stage >= signs.rows
    follows_the_serial = not signs.blank_on_a_new_serial and not signs.filled_within_a_serial
    is_in_blocks = has_serial_blocks or (field in _PLACING and is_mostly_blank)
    if follows_the_serial and is_in_blocks and field is not Field.FEATURE:
        return "above"
    if field not in _PLACING:
        return "empty"
    if has_serial_blocks:
        return "ask"
    # One value may span several serial numbers, but then the next row would not repeat it.
    if signs.same_as_the_row_above or field is Field.FEATURE:
        return "empty"
    if is_mostly_blank or field is Field.PART:
        return "ask"
    return "empty"


def _count_signs(table: RecordTable, columns: Columns, indices: list[int]) -> dict[int, _Signs]:
    """Counts the signs in those of the columns that may have a blank cell."""
    if not indices or not columns.holding(*OUTCOME_FIELDS, *COUNT_FIELDS):
        return {}
    indices = _with_gaps(table, indices)
    if not indices:
        return {}

    counts: dict[int, Counter[str]] = {index: Counter() for index in indices}
    row_above: pl.DataFrame | None = None
    for frame in table.frames():
        # The first row of a frame is compared with the last row of the frame before.
        with_above = frame if row_above is None else pl.concat([row_above, frame])
        for index in indices:
            signs = with_above.select(**_signs_in_each_row(columns, index, indices))
            counts[index].update(signs.tail(frame.height).sum().row(0, named=True))
            if row_above is None and not frame[name_of(index)][0].strip():
                counts[index]["blank_at_the_top"] = 1
        row_above = frame.tail(1)
    return {index: _Signs(**counts[index]) for index in indices}


def _with_gaps(table: RecordTable, indices: list[int]) -> list[int]:
    """Keeps the columns that may have a blank cell, by a test that is far quicker than `is_blank`."""
    # Only a blank, or a cell that begins with a space, sorts before the first visible character.
    has_a_gap = [(cell(index) < "!").any() for index in indices]
    found: set[int] = set()
    for frame in table.frames():
        answers = frame.select(has_a_gap).row(0)
        found.update(index for index, answer in zip(indices, answers, strict=True) if answer)
    return [index for index in indices if index in found]


def _signs_in_each_row(columns: Columns, index: int, with_gaps: list[int]) -> dict[str, pl.Expr]:
    """Gives the test for each field of `_Signs` but `blank_at_the_top`."""
    # An abandoned form is often blank all through, and says nothing about how the file is written.
    results = columns.holding(*OUTCOME_FIELDS, *COUNT_FIELDS)
    is_record = ~pl.all_horizontal(is_blank(result) for result in results)

    is_new_serial = pl.lit(True)
    if Field.SERIAL in columns:
        serial = columns.holding(Field.SERIAL)[0]
        is_new_serial = ~is_blank(serial) & cell(serial).ne_missing(cell(serial).shift())
    stages = columns.holding(Field.STAGE)
    is_same_stage = pl.all_horizontal(True, *(cell(stage) == cell(stage).shift() for stage in stages))
    has_several_blanks = pl.sum_horizontal(is_blank(other) for other in with_gaps) > 1

    filled = ~is_blank(index)
    blank = is_blank(index) & is_record
    same = filled & (cell(index) == cell(index).shift())
    return {
        "rows": is_record,
        "blank": blank,
        "blank_in_the_same_stage": blank & is_same_stage,
        "blank_with_others": blank & has_several_blanks,
        "blank_on_a_new_serial": blank & is_new_serial,
        "filled_within_a_serial": filled & ~is_new_serial,
        "same_as_the_row_above": same,
        "same_within_a_serial": same & ~is_new_serial,
    }
