"""Reads the cells of a listing's rows: words, and numbers with their units."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import NamedTuple, TypeVar

from podlib.reading import cells
from podlib.reading.grid import Row, Typed, column_letters
from podlib.reading.parts.columns import Column
from podlib.reading.parts.listing import Listing
from podlib.reading.problems import Answer, BadCellError, InputError, Problem, refuse_if_any
from podlib.reading.units import LENGTH_UNITS, SIZE_UNITS, size_unit_named

Parsed = TypeVar("Parsed")

_DITTO_MARKS = {'"', "''", "”", "“", "〃", "ditto", "do.", "same", "same as above", "as above", "see above"}
_NUMBER_AND_UNIT = re.compile(r"(?P<number>[\d.,]*\d) ?(?P<unit>[^\d\s.,].*)")
# An export puts an apostrophe before text that a spreadsheet would take for a formula.
_GUARD_AGAINST_FORMULAS = re.compile(r"^'(?=[=+@-])")
_THOUSANDS_SEPARATORS = {"point": "[, '’]", "comma": "[. '’]", "unknown": "[ '’]"}
_UNIT_NAMES = {"in": "inches", "mil": "mils", "mm": "millimetres", "µm": "micrometres"}
_KNOWN_UNITS = f"Use one of these units: {', '.join(SIZE_UNITS)}."
_DECIMAL_ANSWERS = (
    Answer("The file uses a decimal point.", "1.250 is one and a quarter.", "decimal", "point"),
    Answer("The file uses a decimal comma.", "1,250 is one and a quarter.", "decimal", "comma"),
)


class Measure(NamedTuple):
    value: float
    unit: str


class Entries:
    """Reads cells by the name of their field, and gathers the problems of all rows."""

    def __init__(self, listing: Listing) -> None:
        self.listing = listing
        self._columns = {column.holds: column for column in listing.columns}
        self._problems: list[Problem] = []
        self._asked: set[str] = set()

        vocabulary = listing.vocabulary
        measured = (*vocabulary.sizes, *vocabulary.thicknesses)
        self._measured = [column for column in listing.columns if column.holds in measured]
        refuse_if_any(problem for column in self._measured for problem in self._problems_of_header(column))
        numbers = (_split_unit(row.cell(each.index))[0] for row in listing.rows for each in self._measured)
        self._mark = listing.options.decimal or cells.find_decimal_mark(numbers, listing.grid.delimiter)

    def has(self, name: str) -> bool:
        return name in self._columns

    def header_of(self, name: str) -> str:
        return self._columns[name].header

    def _problems_of_header(self, column: Column) -> Iterator[Problem]:
        if column.is_scaled and column.unit != "mil":  # "0.001 in" is a spelling of mil
            yield Problem("The header scales the numbers.", "Give them as they are.", column=column.header)
        if column.unit and column.unit not in SIZE_UNITS:
            cause = f"podweb does not keep sizes in {column.unit}."
            yield Problem(cause, _KNOWN_UNITS, column=column.header)
        option = self._unit_field(column.holds)
        stated = getattr(self.listing.options, option)
        if stated and column.unit and stated != column.unit:
            cause = f"The header gives {column.unit}, but {stated} was stated."
            yield Problem(cause, "Mend the header, or state no unit.", column=column.header, option=option)

    def _unit_field(self, name: str) -> str:
        """The name of the column, and of the option, that gives the unit of a field."""
        return "thickness_unit" if name in self.listing.vocabulary.thicknesses else "size_unit"

    def each_row(self, read: Callable[[Row], Parsed]) -> list[Parsed]:
        """Reads every row, and then raises InputError with the problems of all, if there are any."""
        parsed = []
        width = len(self.listing.columns)
        for row in self.listing.rows:
            if len(row.cells) > width:
                cause = "The row has more cells than the header."
                remedy = "Give the column a header. In a CSV file, quote each cell that holds a comma."
                last_column = column_letters(len(row.cells) - 1)
                self._problems.append(Problem(cause, remedy, row.number, last_column, row.cells[-1]))
            else:
                parsed.append(read(row))
        refuse_if_any(self._problems)
        return parsed

    @contextmanager
    def at(self, row: Row, name: str) -> Iterator[None]:
        """A BadCellError ends the block, and is noted as a problem of this cell."""
        try:
            yield
        except BadCellError as error:
            column = self._columns[name]
            problem = error.at(row.number, column.header, row.cell(column.index))
            if problem.option == "decimal":
                problem = replace(problem, answers=_DECIMAL_ANSWERS)
            if problem.answers:
                # One answer settles all rows, so each question is asked at its first row only.
                if problem.option in self._asked:
                    return
                self._asked.add(problem.option)
            self._problems.append(problem)
        except InputError as error:
            self._problems.extend(replace(problem, row=row.number) for problem in error.problems)

    def cell(self, row: Row, name: str) -> str:
        """The cell as it is written. It is empty where the table has no such column."""
        column = self._columns.get(name)
        return row.cell(column.index) if column else ""

    def is_empty(self, row: Row, name: str) -> bool:
        text = self.cell(row, name)
        return cells.is_missing(text) or cells.is_dash(text)

    def words(self, row: Row, name: str) -> str:
        """The text of a cell. A dash or "n/a" counts as empty."""
        text = self.cell(row, name)
        with self.at(row, name):
            cells.refuse_error(text)
            if text.casefold() in _DITTO_MARKS:
                raise BadCellError("The cell may stand for the one above it.", "Write the value out.")
        if self.is_empty(row, name):
            return ""
        return _GUARD_AGAINST_FORMULAS.sub("", str(text))

    def measure(self, row: Row, name: str) -> Measure | None:
        """A size with its unit. It is None where the cell is empty, or has a problem."""
        if self.is_empty(row, name):
            return None
        with self.at(row, name):
            number, own_unit = _split_unit(self.cell(row, name))
            return Measure(self._size(number), self._unit(row, name, own_unit))
        return None

    def _size(self, text: str) -> float:
        size = cells.parse_number(text, self._mark)
        # A size of 1,250 mm among sizes such as 2.5 mm is far more likely a slip than a large flaw.
        if not isinstance(text, Typed) and re.search(_THOUSANDS_SEPARATORS[self._mark], text):
            cause = "The number has a thousands separator, or another decimal mark than the rest."
            raise BadCellError(cause, "Write every number with the same decimal mark, and no separator.")
        if size <= 0:
            raise BadCellError("A size is greater than 0.", "Mend the number.")
        return size

    def _unit(self, row: Row, name: str, own_unit: str) -> str:
        """The cell, the header and a column of units may each give the unit. They must agree."""
        unit_field = self._unit_field(name)
        given = {own_unit, self._columns[name].unit}
        for unit_column in (unit_field, "unit"):  # the second holds the unit of all the row's numbers
            if text := self.words(row, unit_column):
                given.add(self._unit_named(text, unit_column))
        given.discard("")
        if len(given) > 1:
            raise BadCellError(f"The file gives both {' and '.join(sorted(given))} for it.", "Keep one unit.")

        unit: str | None = given.pop() if given else getattr(self.listing.options, unit_field)
        if unit is None:
            answers = tuple(
                Answer(f"They are in {name}.", "", unit_field, each) for each, name in _UNIT_NAMES.items()
            )
            remedy = "Choose it for all such rows, or put it in the header, in brackets."
            raise BadCellError(
                "The file does not give the unit of these numbers.", remedy, unit_field, answers
            )
        if unit_field == "thickness_unit" and unit not in LENGTH_UNITS:
            raise BadCellError(f"A thickness cannot be in {unit}.", f"Use {', '.join(LENGTH_UNITS)}.")
        return unit

    def _unit_named(self, text: str, name: str) -> str:
        unit = size_unit_named(text.strip("()[]"))
        if unit is None:
            raise InputError(
                Problem("This is no unit of size.", _KNOWN_UNITS, None, self.header_of(name), text)
            )
        return unit


def _split_unit(text: str) -> tuple[str, str]:
    """Splits a cell such as "1.5 mm" into its number and its unit."""
    match = _NUMBER_AND_UNIT.fullmatch(text)
    if match and (unit := size_unit_named(match["unit"])):
        return match["number"], unit
    return text, ""
