"""A merged cell stands on every row that it spans, but what it counts or measures is there only once."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from podlib.reading.grid import Row, Typed
from podlib.reading.problems import InputError, Problem
from podlib.reading.records.columns.mapping import Columns
from podlib.reading.records.record import COUNT_FIELDS, OUTCOME_FIELDS, Field

# What a row cannot have to itself if it shares its count with the row above.
_RESULTS = (*OUTCOME_FIELDS, Field.STAGE, Field.DISPOSITION, Field.SIZE)


def counted_once(rows: Iterable[Row], columns: Columns, joined: set[int]) -> Iterator[Row]:
    """Rows that share a count become one. `joined` gains the numbers of all but the first of them."""
    counts = columns.holding(*COUNT_FIELDS)
    used = columns.used
    sizes = columns.holding(Field.SIZE)
    held: Row | None = None
    for row in rows:
        if held and row.merged_down:
            shared = [index for index in counts if index in row.merged_down and row.cell(index)]
            if shared:
                held = _joined(held, row, columns, shared[0])
            if shared or (used and row.merged_down.issuperset(used)):
                joined.add(row.number)
                continue
            row = _emptied(row, row.merged_down.intersection(sizes))
        if held:
            yield held
        held = row
    if held:
        yield held


def as_typed(rows: Iterable[Row]) -> Iterator[Row]:
    """Leaves a merged cell on its first row alone, as the first release read it."""
    return (_emptied(row, row.merged_down) for row in rows)


def _emptied(row: Row, places: frozenset[int]) -> Row:
    if not places:
        return row
    cells = tuple("" if at in places else cell for at, cell in enumerate(row.cells))
    return replace(row, cells=cells)


def _joined(first: Row, row: Row, columns: Columns, shared: int) -> Row:
    """The row's own counts are added, as where one number inspected spans a row for each kind of flaw."""
    cells = [first.cell(index) for index in range(max(len(first.cells), len(columns.fields)))]
    for index, field in enumerate(columns.fields):
        own = "" if index in row.merged_down else row.cell(index)
        if not own:
            continue
        so_far = cells[index] or "0"
        if field in COUNT_FIELDS and own.isdecimal() and so_far.isdecimal():
            cells[index] = Typed(int(so_far) + int(own))
        elif field in COUNT_FIELDS or (field in _RESULTS and own.casefold() != cells[index].casefold()):
            cause = (
                f'The number is merged over rows that differ in "{columns.names[index]}", '
                "so the share of each row is not known."
            )
            remedy = "Unmerge the cell, and give each row its own number."
            raise InputError(Problem(cause, remedy, row.number, columns.names[shared], row.cell(shared)))
    return replace(first, cells=tuple(cells))
