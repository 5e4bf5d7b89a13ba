"""Reads counts. A count is whole, so the mark in 1,200 or 1.200 is seldom in doubt."""

import re
from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from podlib.reading import cells
from podlib.reading.grid import Typed, clean_cell
from podlib.reading.problems import BadCellError
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS

if TYPE_CHECKING:
    from podlib.reading.records.frames.table import RecordTable

MOST_FEATURES = 1_000_000  # in one report
_LARGEST_TOTAL = MOST_FEATURES**2

_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(\1\d{3})*", re.ASCII)
_WHOLE_WITH_DECIMALS = re.compile(r"\d+([.,])0+", re.ASCII)
_Mark = Literal["point", "comma"]
_MARKS: dict[str, _Mark] = {".": "point", ",": "comma"}
_THE_OTHER_MARK: dict[str, _Mark] = {".": "comma", ",": "point"}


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
        """Reads a count that may be as large as a total is. Any other cell gives None."""
        try:
            count = self._number(clean_cell(raw))
        except BadCellError:
            return None
        return int(count) if 0 <= count < _LARGEST_TOTAL else None

    def _number(self, text: str) -> float:
        if self._stated:
            return cells.parse_number(text, self._stated)
        try:
            return cells.parse_number(text, "unknown")
        except BadCellError as error:
            if error.option != "decimal":
                raise
        # A mark that this count alone settles, as in 1,200. A stray 5.5 is then refused as not whole.
        mark = self._mark_of_file or _decimal_mark_of_counts([text], "")
        if mark is None and not text.endswith((".000", ",000")):
            mark = "comma" if "," in text else "point"
        return cells.parse_number(text, mark or "unknown")

    @cached_property
    def _mark_of_file(self) -> cells.DecimalMark | None:
        source = self._table.source
        texts = self._table.texts(source.columns.holding(*COUNT_FIELDS))
        return _decimal_mark_of_counts(texts, source.grid.delimiter)


def _decimal_mark_of_counts(texts: Iterable[str], delimiter: str) -> _Mark | None:
    """Gives the mark by which every count of a file is whole, or None where both are plausible.

    1,200 is whole only if its comma groups thousands. 0.000 is a number only if its point is a decimal mark.
    That leaves counts such as 2.000, which are whole either way.
    """
    by_decimals: set[_Mark] = set()
    by_thousands: set[_Mark] = set()
    whole_either_way = set()
    has_plain_hundreds = False
    for text in texts:
        if isinstance(text, Typed):
            continue
        grouped = _GROUPED.fullmatch(text)
        padded = _WHOLE_WITH_DECIMALS.fullmatch(text)
        if grouped and padded:
            whole_either_way.add(grouped[1])
        elif grouped:
            by_thousands.add(_THE_OTHER_MARK[grouped[1]])
        elif padded:
            by_decimals.add(_MARKS[padded[1]])
        elif text.isdecimal() and len(text) == len("100"):
            has_plain_hundreds = True

    # Beside 12.0, the number 2.500 is a mistake and no count.
    proven = by_decimals or by_thousands
    if proven:
        return proven.pop() if len(proven) == 1 else None
    if len(whole_either_way) != 1:
        return None
    mark = whole_either_way.pop()
    # A format with three decimals would have given them to 960 too. And commas do not part decimal commas.
    if has_plain_hundreds or mark == delimiter:
        return _THE_OTHER_MARK[mark]
    return None
