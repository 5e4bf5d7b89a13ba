"""Names and dates that stand only on the first row of a block, as merged cells do once saved as CSV."""

from collections import Counter
from collections.abc import Iterator

import polars as pl

from podlib.reading.problems import Problem
from podlib.reading.records import questions
from podlib.reading.records.columns.mapping import Columns, plain
from podlib.reading.records.frames.reader import cell, is_blank, name_of
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, OUTCOME_FIELDS, Field

# A blank in these can change the counts, so it is worth a question.
_PLACING = (Field.PART, Field.SERIAL, Field.FEATURE, Field.DATE, Field.FEATURE_TYPE)
# These only follow the serial number, where the file proves that they do.
_DESCRIBING = (Field.MATERIAL, Field.METHOD, Field.SPECIFICATION)


def fill_blocks(table: RecordTable, columns: Columns, options: ProductionOptions) -> Iterator[Problem]:
    """Tells the table which columns to fill down, and gives the questions on those that leave a doubt."""
    stated = {plain(name): answer for name, answer in options.blank_cells.items()}
    # Of several columns for one field, each is blank where another is filled.
    single = [
        index
        for field in (Field.SERIAL, *_PLACING, *_DESCRIBING)
        if len(held := columns.holding(field)) == 1
        for index in held
    ]
    indices = list(dict.fromkeys(single))
    patterns = _patterns(table, columns, indices)
    has_serial_blocks = False
    for index in indices:
        field = columns.fields[index]
        pattern = patterns[index]
        answer: str | None = stated.get(plain(columns.names[index]))
        if answer is None and pattern["blank"] and not pattern["blank at the top"]:
            if field is Field.SERIAL:
                answer = _judge_serial(table, columns, index, pattern)
            else:
                answer = _judge_other(field, pattern, has_serial_blocks)
        if answer == "above":
            table.filled_down.append(index)
            has_serial_blocks |= field is Field.SERIAL
        elif answer == "ask":
            yield questions.about_blanks(
                columns.names[index], table.values(index).first, pattern["blank"], field
            )


def _judge_serial(table: RecordTable, columns: Columns, index: int, pattern: Counter[str]) -> str:
    if pattern["same as the row above"]:
        return "empty"  # this file writes a serial number again where it means it
    is_mostly_blank = 2 * pattern["blank"] >= pattern["rows"]
    if not is_mostly_blank and pattern["blank with others"] < pattern["blank"]:
        # The same holds where the rows are shuffled, and a serial number comes again further down.
        rows, distinct = table.count_distinct(columns.holding(Field.PART, Field.SERIAL), where_filled=[index])
        if distinct < rows:
            return "empty"
    if Field.FEATURE in columns or Field.STAGE in columns:
        identity = columns.holding(Field.SERIAL, Field.PART, Field.FEATURE, Field.STAGE)
        table.filled_down.append(index)
        rows, distinct = table.count_distinct(identity)
        table.filled_down.remove(index)
        if distinct == rows and is_mostly_blank:
            return "above"
        # A row that would only repeat the feature above it is another piece of hardware, with no number.
        if rows - distinct < pattern["blank"]:
            return "ask"
    is_block = pattern["blank with others"] or is_mostly_blank or Field.QUANTITY in columns
    return "ask" if is_block else "empty"


def _judge_other(field: Field, pattern: Counter[str], has_serial_blocks: bool) -> str:
    if pattern["same within a serial"]:
        return "empty"
    # A reinspection is often written with less care, and its date need not be that of the row above.
    is_mostly_blank = 2 * pattern["blank in the same stage"] >= pattern["rows"]
    follows_the_serial = not pattern["blank on a new serial"] and not pattern["filled within a serial"]
    is_in_blocks = has_serial_blocks or (field in _PLACING and is_mostly_blank)
    if follows_the_serial and is_in_blocks and field is not Field.FEATURE:
        return "above"
    if field not in _PLACING:
        return "empty"
    if has_serial_blocks:
        return "ask"
    # One value may span several serial numbers, but then the next row would not repeat it.
    if pattern["same as the row above"] or field is Field.FEATURE:
        return "empty"
    return "ask" if is_mostly_blank or field is Field.PART else "empty"


def _patterns(table: RecordTable, columns: Columns, indices: list[int]) -> dict[int, Counter[str]]:
    """For each column, how many rows show each sign of being written in blocks, or of not being so."""
    patterns: dict[int, Counter[str]] = {index: Counter() for index in indices}
    # An abandoned form is often blank all through, and says nothing about how the file is written.
    results = columns.holding(*OUTCOME_FIELDS, *COUNT_FIELDS)
    if not indices or not results:
        return patterns
    # Only a blank, or a cell that begins with a space, sorts before the first visible character.
    gaps = [frame.select((cell(index) < "!").any() for index in indices).row(0) for frame in table.frames()]
    indices = [index for index, *has_gap in zip(indices, *gaps, strict=True) if any(has_gap)]
    if not indices:
        return patterns

    blanks = [is_blank(index) for index in indices]
    is_new_serial = pl.lit(True)
    for serial in columns.holding(Field.SERIAL)[:1]:
        is_new_serial = ~is_blank(serial) & cell(serial).ne_missing(cell(serial).shift())
    is_record = ~pl.all_horizontal(is_blank(index) for index in results)
    stages = columns.holding(Field.STAGE)
    is_same_stage = pl.all_horizontal(True, *(cell(stage) == cell(stage).shift() for stage in stages))
    row_above: pl.DataFrame | None = None
    for frame in table.frames():
        with_above = frame if row_above is None else pl.concat([row_above, frame])
        for index in indices:
            blank = is_blank(index)
            same = ~blank & (cell(index) == cell(index).shift())
            signs = {
                "rows": is_record,
                "blank": blank & is_record,
                "blank in the same stage": blank & is_record & is_same_stage,
                "blank with others": blank & is_record & (pl.sum_horizontal(blanks) > 1),
                "blank on a new serial": blank & is_record & is_new_serial,
                "filled within a serial": ~blank & ~is_new_serial,
                "same as the row above": same,
                "same within a serial": same & ~is_new_serial,
            }
            found = with_above.select(**signs).tail(frame.height).sum()
            patterns[index].update(found.row(0, named=True))
            if row_above is None:
                patterns[index]["blank at the top"] = not frame[name_of(index)][0].strip()
        row_above = frame.tail(1)
    return patterns
