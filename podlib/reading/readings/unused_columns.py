"""Columns that the reader leaves out, and that an analysis may still name as its predictor."""

from dataclasses import replace

from podlib.reading.headers import split_header
from podlib.reading.options import Role
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.notes import left_out
from podlib.reading.table import Reading, Table, UnusedColumn


def unused_columns_of(layout: Layout) -> tuple[UnusedColumn, ...]:
    """Leaves out what the user set to be ignored."""
    rows = tuple(row.number for row in layout.rows)
    if len(set(rows)) < len(rows):
        # Tables that stand side by side share their rows, so a row does not tell whose cell it is.
        return ()
    return tuple(
        UnusedColumn(column.name, rows, tuple(column.values.texts), left_out(column))
        for column in layout.having(Role.IGNORE)
        if column.values.filled and not column.is_stated
    )


def with_predictor(table: Table, predictor: str) -> Table:
    """Gives the readings their cells of the unused column of that name. Without one, nothing changes."""
    named = [column for column in table.unused_columns if column.name.casefold() == predictor.casefold()]
    if not named:
        wanted, _ = split_header(predictor)
        named = [column for column in table.unused_columns if split_header(column.name)[0] == wanted]
    if len(named) != 1:
        return table
    (column,) = named
    cells: dict[int | None, str] = dict(zip(column.rows, column.texts, strict=True))

    def with_cell(reading: Reading) -> Reading:
        text = cells.get(reading.row)
        if not text:
            return reading
        return replace(reading, factors={**(reading.factors or {}), column.name: text})

    return replace(
        table,
        inspections=tuple(
            replace(each, readings=tuple(map(with_cell, each.readings))) for each in table.inspections
        ),
        notes=tuple(note for note in table.notes if note != column.note),
        doubts=tuple(doubt for doubt in table.doubts if not doubt.startswith(column.note)),
    )
