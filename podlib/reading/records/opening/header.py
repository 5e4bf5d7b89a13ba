"""Finds the header of a file of records, and the blocks that it repeats side by side."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from podlib.reading.cells import looks_numeric
from podlib.reading.grid import Row
from podlib.reading.records.columns.mapping import map_columns, plain
from podlib.reading.records.columns.values import Values
from podlib.reading.records.record import Field

_ROWS_SEARCHED = 30


def find_header(rows: Sequence[Row], mapping: Mapping[str, Field]) -> Row:
    """Gives the row that names most fields. Where none names two, it gives the first that spans the table."""

    def fields_named(row: Row) -> int:
        return len(set(map_columns(row.cells, mapping).fields) - {Field.IGNORE})

    searched = rows[:_ROWS_SEARCHED]
    best = max(searched, key=fields_named)
    if fields_named(best) > 1:
        return best
    # One known word proves little: "hole" may be a value, and "Date" may stand in a title.
    widest = max(len(row.filled) for row in searched)
    worded = [row for row in searched if not any(map(_is_value, row.filled))]
    if best in worded and fields_named(best) and len(best.filled) == widest:
        below = [row for row in searched if row.number > best.number]
        if all(set(best.filled).isdisjoint(row.filled) for row in below):
            return best
    spanning = [row for row in worded if len(row.filled) >= widest - 1 and len(row.filled) > widest / 2]
    return spanning[0] if spanning else best


def _is_value(text: str) -> bool:
    return looks_numeric(text) or Values((text,), ()).are_dates


@dataclass(frozen=True)
class Blocks:
    """A table that goes on to the right under the same headers, after columns that the blocks share."""

    shared: int
    width: int
    count: int

    def cells_of(self, row: list[str], block: int) -> list[str]:
        """Gives a row's shared cells and those of one block, or no cells where the block is blank."""
        start = self.shared + block * self.width
        # The last block takes the rest, so that a cell with no header is still noticed.
        end = start + self.width if block < self.count - 1 else None
        own = row[start:end]
        if not any(map(str.strip, own)):
            return []
        return row[: self.shared] + own


def find_blocks(headers: Sequence[str], mapping: Mapping[str, Field]) -> Blocks | None:
    names = list(map(plain, headers))
    for shared, first in enumerate(names):
        if not first or first not in names[shared + 1 :]:
            continue
        width = names.index(first, shared + 1) - shared
        rest = names[shared:]
        rest += [""] * (-len(rest) % width)  # no empty column follows the last block
        count = len(rest) // width
        fields = set(map_columns(headers[shared : shared + width], mapping).fields)
        # Without a name of its own, a second block is another inspection of the same features.
        names_its_rows = bool(fields & {Field.SERIAL, Field.FEATURE})
        if rest == rest[:width] * count and names_its_rows and len(set(rest) - {""}) > 1:
            return Blocks(shared, width, count)
    return None
