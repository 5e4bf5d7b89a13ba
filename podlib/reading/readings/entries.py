"""Reads every cell of every row, gathering all that is wrong before it refuses."""

import datetime as dt
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from statistics import fmean
from typing import TypeVar

from podlib.reading import cells
from podlib.reading.dates import find_date_order, parse_date
from podlib.reading.grid import Row
from podlib.reading.headers import factor_named, one_stands_for, role_named
from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import BadCellError, InputError, Problem, refuse_if_any
from podlib.reading.readings.layout import LONGEST_NAME, Column, Layout
from podlib.reading.readings.plan import Plan
from podlib.reading.readings.roles import SIZE_ROLES
from podlib.reading.table import Outcome
from podlib.reading.units import can_convert, convert_size, size_unit_named

_MOST_PROBLEMS = 10_000
_T = TypeVar("_T")
INSPECTION = "inspection"  # the header of a factor that names the inspection


@dataclass(frozen=True)
class Entry:
    """One row's account of one site."""

    row: int
    site: str
    specimen: str
    flawed: bool
    size: float | None
    other_dimension: float | None
    inspector: str
    factors: tuple[tuple[str, str], ...]
    date: dt.date | None
    gain_db: float | None
    responses: tuple[tuple[Outcome, float | None], ...]  # one for each response column


def read_entries(layout: Layout, plan: Plan) -> tuple[list[Entry], list[Problem]]:
    """The entries of the rows that can be read, and the problems of those that cannot."""
    reader = _RowReader(layout, plan, layout.options)
    entries = []
    for row in layout.rows:
        if len(reader.problems) > _MOST_PROBLEMS:
            raise InputError(
                *reader.problems, Problem("The rest was not checked.", "Mend these first.", row.number)
            )
        before = len(reader.problems)
        found = list(reader.entries(row))
        if len(reader.problems) == before:
            entries += found
    if not entries:
        refuse_if_any(reader.problems)
    return entries, [*reader.problems, *_unlabelled_summary(entries)]


def _unlabelled_summary(entries: list[Entry]) -> Iterator[Problem]:
    """The first row after the last gap, if it holds the means or the sums of the rows above."""
    at = next((at for at in reversed(range(3, len(entries))) if entries[at].row > entries[at - 1].row + 1), 0)
    if not at or len(entries) - at > 5:
        return
    columns = [[e.size for e in entries], [e.responses[0][1] if e.responses else None for e in entries]]
    for summary in (fmean, sum):
        above = [[value for value in column[:at] if value is not None] for column in columns]
        if all(
            len(set(values)) > 1 and math.isclose(column[at] or 0, summary(values), rel_tol=0.002)
            for values, column in zip(above, columns, strict=True)
        ):
            remedy = "Delete the row. If it is a reading, delete the empty row above it."
            yield Problem("This seems to be a summary of the rows above.", remedy, entries[at].row)


class _RowReader:
    def __init__(self, layout: Layout, plan: Plan, options: ReadOptions) -> None:
        self.layout, self.plan = layout, plan
        self.problems: list[Problem] = []
        self.column = {role: layout.first(role) for role in Role}
        if plan.only_noise:
            self.column[Role.NOISE] = None  # it is read as the response
        self.spellings: dict[str, str] = {}
        self.factors = layout.having(Role.FACTOR)
        self.names_inspections = any(column.name.casefold() == INSPECTION for column in self.factors)
        self.labels = [
            *layout.having(Role.SITE, Role.SPECIMEN),
            *(c for c in layout.having(Role.IGNORE) if not c.index),
        ]
        self.calls = [c for c in layout.having(Role.IGNORE) if role_named(c.name) is Role.HIT_MISS]
        naming = (layout.first(role) for role in (Role.SITE, Role.SPECIMEN) if any(self._texts(role)))
        self.naming = next(naming, None)
        numbers = self._texts(*SIZE_ROLES, Role.SIGNAL, Role.NOISE, Role.GAIN)
        mark: cells.DecimalMark = options.decimal or cells.find_decimal_mark(numbers, layout.delimiter)
        self.parse_size = partial(cells.parse_size, mark=mark)
        self.parse_signal = partial(cells.parse_signal, mark=mark)
        self.parse_calls: dict[int, Callable[[str], tuple[Outcome, float | None]]] = {
            column.index: partial(
                cells.parse_hit, pass_means=options.pass_means, one_is=one_stands_for(column.name)
            )
            for column in layout.having(Role.HIT_MISS)
        }
        self.parse_gain = partial(cells.parse_gain, mark=mark)
        self.date_order = options.date_order or find_date_order(self._texts(Role.DATE))

    def _texts(self, *roles: Role) -> Iterator[str]:
        return (row.cell(column.index) for column in self.layout.having(*roles) for row in self.layout.rows)

    def entries(self, row: Row) -> Iterator[Entry]:
        self._check_width(row)
        responses = tuple(self._response(row, column) for column in self.plan.responses)
        noise = self._response(row, self.column[Role.NOISE])
        has_noise = noise[0] is not Outcome.NOT_INSPECTED
        has_response = any(not cells.is_missing(row.cell(column.index)) for column in self.plan.responses)
        size = self._read(row, self.plan.size, self.parse_size)
        # A noise column is often longer than the flaw columns beside it.
        noise_only = self.column[Role.NOISE] is not None and not has_response and not size
        entry = Entry(
            row=row.number,
            site=self._name(row, self.column[Role.SITE]),
            specimen=self._name(row, self.column[Role.SPECIMEN]),
            flawed=not (noise_only or self.plan.only_noise) and self._is_flawed(row, size),
            size=size or None,
            other_dimension=self._other_dimension(row) if size else None,
            inspector=self._inspector(row),
            factors=tuple(
                (factor_named(c.name), value) for c in self.factors if (value := self._name(row, c))
            ),
            date=self._read(row, self.column[Role.DATE], self._parse_date),
            gain_db=self._read(row, self.column[Role.GAIN], self.parse_gain)
            if has_response or has_noise
            else None,
            responses=responses,
        )
        if not noise_only:
            self._check_account(row, entry, has_response)
            yield entry
        if has_noise:
            yield replace(entry, flawed=False, size=None, other_dimension=None, responses=(noise,))

    def _read(self, row: Row, column: Column | None, parse: Callable[[str], _T]) -> _T | None:
        if column is None:
            return None
        try:
            return parse(row.cell(column.index))
        except BadCellError as error:
            self.problems.append(error.at(row.number, column.named_in(row), row.cell(column.index)))
            return None

    def _check_width(self, row: Row) -> None:
        width = len(self.layout.columns)
        if len(row.cells) > width:
            self.problems.append(
                Problem(
                    f"The row has {len(row.cells)} cells, but the header has {width}.",
                    "Give this column a header, or put a value that holds a comma in quotation marks.",
                    row.number,
                    f"column {len(row.cells)}",
                    row.cells[-1],
                )
            )

    def _check_account(self, row: Row, entry: Entry, has_response: bool) -> None:
        """Rows that read well cell by cell, and would still make a demonstration look better than it is."""

        def report(column: Column, cause: str, remedy: str) -> None:
            self.problems.append(
                Problem(cause, remedy, row.number, column.named_in(row), row.cell(column.index))
            )

        for column in self.labels:
            if cells.is_summary(row.cell(column.index)):
                report(column, "This is a summary, not a reading.", "Delete the row.")
        if entry.flawed and self.naming and not row.cell(self.naming.index):
            report(
                self.naming, "The flaw has no name, though others do.", "Name it on every row, repeats too."
            )
        for column in self.calls:
            if entry.flawed and not has_response and cells.is_miss(row.cell(column.index)):
                report(
                    column,
                    "The flaw was missed, but has no signal.",
                    "Give its signal, or a limit such as <1.",
                )

    def _response(self, row: Row, column: Column | None) -> tuple[Outcome, float | None]:
        parse = self.parse_calls.get(column.index, self.parse_signal) if column else self.parse_signal
        return self._read(row, column, parse) or (Outcome.NOT_INSPECTED, None)

    def _name(self, row: Row, column: Column | None) -> str:
        def parse(text: str) -> str:
            cells.refuse_error(text)
            if len(text) > (most := 200 if column and column.role is Role.FACTOR else LONGEST_NAME):
                raise BadCellError(f"A name has at most {most} characters.", "Shorten it.")
            if not text and column and column.role is Role.INSPECTOR and not self.names_inspections:
                raise BadCellError("The row names no inspector.", "Name the inspector on every row.")
            return text

        return self._read(row, column, parse) or ""

    def _inspector(self, row: Row) -> str:
        code = self._name(row, self.column[Role.INSPECTOR])
        return self.spellings.setdefault(code.casefold(), code)

    def _parse_date(self, text: str) -> dt.date | None:
        return None if cells.is_missing(text) else parse_date(text, self.date_order)

    def _other_dimension(self, row: Row) -> float | None:
        column = self.plan.other_dimension
        unit = size_unit_named(column.unit) if column else None
        if not can_convert(unit or "", self.plan.size_unit):
            return None  # such as a depth in percent of wall, beside the length that is analysed
        return convert_size(self._read(row, column, self.parse_size) or None, unit or "", self.plan.size_unit)

    def _is_flawed(self, row: Row, size: float | None) -> bool:
        stated = self._read(row, self.column[Role.FLAWED], cells.parse_flawed)
        column = self.plan.size
        if column is None:
            return stated is not False
        text = row.cell(column.index)
        if cells.is_missing(text) and stated is None:
            # Read as unflawed, a weak flaw with a forgotten size would drop out and help the test pass.
            remedy = 'Give the flaw\'s size, or write 0 or "blank" for an unflawed site.'
            self.problems.append(
                Problem("The size is missing.", remedy, row.number, column.named_in(row), text)
            )
        elif size is not None and stated is not None and stated != (size > 0):
            cause = f"The site is marked {'flawed' if stated else 'unflawed'}, which this size contradicts."
            self.problems.append(
                Problem(cause, "Mend one of the two.", row.number, column.named_in(row), text)
            )
        return bool(size) or (size is None and bool(stated))
