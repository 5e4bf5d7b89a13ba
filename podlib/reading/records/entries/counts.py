"""Reads counts. A count is whole, so the mark in 1,200 or 1.200 is seldom in doubt."""

from functools import cached_property
from typing import TYPE_CHECKING

from podlib.reading import cells
from podlib.reading.grid import clean_cell
from podlib.reading.problems import BadCellError
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS
from podlib.reading.records.words import decimal_mark_of_counts

if TYPE_CHECKING:
    from podlib.reading.records.frames.table import RecordTable

MOST_FEATURES = 1_000_000  # in one report


class CountReader:
    def __init__(self, table: "RecordTable", options: ProductionOptions) -> None:
        self._table = table
        self._stated = options.decimal

    def read(self, text: str) -> int:
        count = self._number(text)
        if not (0 <= count <= MOST_FEATURES and count.is_integer()):
            raise BadCellError(f"A count is a whole number from 0 to {MOST_FEATURES:,}.", "Correct it.")
        return int(count)

    def read_or_none(self, raw: str) -> int | None:
        """Of any size, as a total may be."""
        try:
            count = self._number(clean_cell(raw))
        except BadCellError:
            return None
        return int(count) if 0 <= count < MOST_FEATURES**2 else None

    def _number(self, text: str) -> float:
        if self._stated:
            return cells.parse_number(text, self._stated)
        try:
            return cells.parse_number(text, "unknown")
        except BadCellError as error:
            if error.option != "decimal":
                raise
        # A mark that this count alone settles, as in 1,200. A stray 5.5 is then refused as not whole.
        mark = self._mark_of_file or decimal_mark_of_counts([text], "")
        if mark is None and not text.endswith((".000", ",000")):
            mark = "comma" if "," in text else "point"
        return cells.parse_number(text, mark or "unknown")

    @cached_property
    def _mark_of_file(self) -> cells.DecimalMark | None:
        source = self._table.source
        return decimal_mark_of_counts(
            self._table.texts(source.columns.holding(*COUNT_FIELDS)), source.grid.delimiter
        )
