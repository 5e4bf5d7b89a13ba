"""Reads the cells of whole columns, and gathers all that is wrong with them."""

import datetime as dt
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain
from typing import TypeVar

import numpy as np

from podlib.reading import cells
from podlib.reading.cells import DecimalMark
from podlib.reading.dates import find_date_order, parse_date
from podlib.reading.options import SIZE_ROLES, Role
from podlib.reading.problems import BadCellError, InputError, Problem, first_values
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.values import Floats, plain_numbers
from podlib.reading.readings.layout import LONGEST_NAME, Layout

_MOST_PROBLEMS = 10_000
_LONGEST_LEVEL = 200
_T = TypeVar("_T")


class Parser:
    """A cell that cannot be read gives None, and its row is among `bad_rows`."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self.problems: list[Problem] = []
        self.bad_rows: set[int] = set()  # places in the layout's rows
        self._asked: set[object] = set()
        self.mark: DecimalMark = layout.options.decimal or _decimal_mark_of(layout)

    def report(self, at: int, column: Column, error: BadCellError) -> None:
        self.bad_rows.add(at)
        row = self.layout.rows[at]
        text = column.values.texts[at]
        if error.option:
            # What one answer settles is asked once, so that it hides nothing else.
            code = text.casefold() if error.option == "codes" else ""
            question = (error.option, error.cause, code)
            if question in self._asked:
                return
            self._asked.add(question)
        # In blocks side by side, one header stands over several columns of the file.
        name = column.name
        if row.offset:
            name += f" #{row.offset + column.index + 1}"
        problem = error.at(row.number, name, text)
        if error.option:
            problem = replace(problem, first_values=first_values(column.values.texts))
        self.add(problem)

    def add(self, problem: Problem) -> None:
        self.problems.append(problem)
        if len(self.problems) > _MOST_PROBLEMS:
            raise InputError(
                *self.problems, Problem("The rest was not checked.", "Mend these first.", problem.row)
            )

    def refuse(self, at: int, column: Column, cause: str, remedy: str) -> None:
        self.report(at, column, BadCellError(cause, remedy))

    def read(
        self, column: Column, parse: Callable[[str], _T], places: Sequence[int] | None = None
    ) -> list[_T | None]:
        """Each different text is parsed once. Cells outside `places` give None."""
        # Typed, because the number 1.250 that a workbook stores may differ from the text "1.250".
        cached = lru_cache(maxsize=None, typed=True)(parse)
        texts = column.values.texts
        found: list[_T | None] = [None] * len(texts)
        if places is None:
            places = range(len(texts))
        for at in places:
            try:
                found[at] = cached(texts[at])
            except BadCellError as error:
                self.report(at, column, error)
        return found

    def plain(self, column: Column) -> Floats:
        if self.mark == column.values.mark:
            return column.values.plain
        return plain_numbers(column.values.texts, self.mark)

    def sizes(self, column: Column, places: Sequence[int] | None = None) -> list[float | None]:
        """Reads sizes. An unflawed site gives 0, and an empty cell None."""
        parse = partial(_parse_size, mark=self.mark)
        if places is not None:
            return self.read(column, parse, places)
        # Plain numbers are read all at once. Only the other cells, and negative ones, need a closer look.
        plain = self.plain(column)
        others = np.flatnonzero(~(plain >= 0)).tolist()
        sizes: list[float | None] = plain.tolist()
        parsed = self.read(column, parse, others)
        for at in others:
            sizes[at] = parsed[at]
        return sizes

    def names(self, column: Column | None) -> Sequence[str]:
        if column is None:
            return [""] * len(self.layout.rows)
        texts = column.values.texts
        longest = _LONGEST_LEVEL if column.role in (Role.FACTOR, Role.GROUP) else LONGEST_NAME
        for at, text in enumerate(texts):
            if len(text) > longest:
                self.refuse(at, column, f"A name has at most {longest} characters.", "Shorten it.")
            elif text.startswith(("#", "Err:")) and cells.is_error(text):
                self.read(column, cells.refuse_error, [at])
        return texts

    def dates(self, column: Column | None) -> Sequence[dt.date | None]:
        if column is None:
            return [None] * len(self.layout.rows)
        order = self.layout.options.date_order or find_date_order(column.values.levels)
        return self.read(column, lambda text: None if cells.is_missing(text) else parse_date(text, order))


def _parse_size(text: str, mark: DecimalMark) -> float | None:
    if text.endswith("%") and cells.looks_numeric(text):
        text = text.removesuffix("%").rstrip()
    return cells.parse_size(text, mark)


def _decimal_mark_of(layout: Layout) -> DecimalMark:
    """Finds the decimal mark from the numbers that are used, and from no others."""
    columns = layout.having(*SIZE_ROLES, Role.SIGNAL, Role.NOISE, Role.GAIN)
    texts = list(chain.from_iterable(column.values.texts for column in columns))
    if layout.delimiter != ";" and "," not in "".join(texts):
        return "point"
    return cells.find_decimal_mark(texts, layout.delimiter)
