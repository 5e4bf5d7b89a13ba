"""What is wrong with an input, where it is, and how to mend it."""

import json
import shlex
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

_LONGEST_VALUE_SHOWN = 60
_FIRST_VALUES_SHOWN = 5
_MOST_SEARCHED = 1000
_OPTIONS_WITH_LISTS = ("response_column",)


@dataclass(frozen=True)
class Answer:
    """One way to settle a question: the option to give, and what then becomes of the data."""

    label: str  # a sentence, such as "It is another inspection."
    consequence: str
    option: str  # with underscores
    value: str
    key: str = ""  # for an option that holds pairs: the header in `columns`, or the code in `outcomes`

    @property
    def code(self) -> str:
        """Gives the text that a form sends back for this answer."""
        return json.dumps([self.option, self.key, self.value])

    def added_to(self, options: Mapping[str, Any]) -> dict[str, Any]:
        """Gives the options as they were stated, with this answer added."""
        if self.option in _OPTIONS_WITH_LISTS:
            return {**options, self.option: [*options.get(self.option, ()), self.value]}
        if not self.key:
            return {**options, self.option: self.value}
        pairs = {**options.get(self.option, {}), self.key: self.value}
        return {**options, self.option: pairs}

    def as_option(self, *, as_flag: bool) -> str:
        """Writes the answer as a user would give it: as a flag of the command, or as an option of the API."""
        if as_flag:
            value = f"{self.key}={self.value}" if self.key else self.value
            # After a space, a value such as -=below would pass for an option.
            gap = "=" if value.startswith("-") else " "
            return f"{_flag(self.option)}{gap}{shlex.quote(value)}"
        if self.key:
            return f"{self.option}={json.dumps({self.key: self.value}, ensure_ascii=False)}"
        return f"{self.option}={self.value}"


@dataclass(frozen=True)
class Problem:
    """A fault in the input. With `answers` it is a question: the file can be read in several ways."""

    cause: str
    remedy: str
    row: int | None = None
    column: str = ""
    value: str | None = None
    option: str = ""  # the option that settles it, with underscores
    sheet: str = ""
    choices: tuple[str, ...] = ()  # for the option, where the file decides them
    first_values: tuple[str, ...] = ()  # of the column that the question is about
    answers: tuple[Answer, ...] = ()

    @property
    def place(self) -> str:
        """Says where the problem is, as in: Sheet "Run", row 7, column "signal"."""
        parts = []
        if self.sheet:
            parts.append(f'sheet "{self.sheet}"')
        if self.row is not None:
            parts.append(f"row {self.row}")
        if self.column:
            parts.append(f'column "{self.column}"')
        if self.value is not None:
            parts.append(f'value "{shorten(self.value)}"')
        text = ", ".join(parts)
        return text[:1].upper() + text[1:]

    def describe(self, *, as_flag: bool = False, with_option: bool = True) -> str:
        text = f"{self.place}: {self.cause}" if self.place else self.cause
        if self.first_values:
            text += f" Its first values are {quoted(self.first_values)}."
        if self.remedy:
            text += f" {self.remedy}"
        if not with_option:
            return text
        for answer in self.answers:
            text += f"\n  {answer.as_option(as_flag=as_flag)}: {answer.label} {answer.consequence}"
        if self.option and not self.answers:
            option = _flag(self.option) if as_flag else self.option
            text += f" (Option: {option})"
        return text


def _flag(option: str) -> str:
    return "--" + option.replace("_", "-")


def first_values(texts: Iterable[str]) -> tuple[str, ...]:
    """Gives the first cells of a column that are not empty, to show in a question."""
    filled = (shorten(text) for text in texts if text)
    first = list(islice(filled, _FIRST_VALUES_SHOWN))
    # A file that is sorted by size may start with nothing but misses, so the first other value is added.
    if len(set(first)) == 1:
        for text in islice(filled, _MOST_SEARCHED):
            if text != first[0]:
                return (*first, text)
    return tuple(first)


class InputError(ValueError):
    """An input was refused. Holds every problem found, not just the first."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = sorted(problems, key=lambda problem: problem.row or 0)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


class BadCellError(ValueError):
    """One cell cannot be read. The caller knows its row and column."""

    def __init__(self, cause: str, remedy: str, option: str = "", answers: tuple[Answer, ...] = ()) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy
        self.option = option
        self.answers = answers

    def at(self, row: int, column: str, value: str) -> Problem:
        return Problem(self.cause, self.remedy, row, column, value, self.option, answers=self.answers)


@contextmanager
def on_sheet(name: str) -> Iterator[None]:
    """Names this sheet in each problem that is raised inside, unless the problem names a sheet itself."""
    try:
        yield
    except InputError as error:
        problems = [replace(problem, sheet=problem.sheet or name) for problem in error.problems]
        raise InputError(*problems) from error


def refuse_if_any(problems: Iterable[Problem]) -> None:
    distinct = list(dict.fromkeys(problems))
    if distinct:
        raise InputError(*distinct)


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE_SHOWN else text[:_LONGEST_VALUE_SHOWN] + "…"


def quoted(names: Iterable[str]) -> str:
    return ", ".join(f'"{shorten(name)}"' for name in names)


def listed(places: Iterable[object], most: int = 40) -> str:
    """Lists the first places, as in "3, 4, 9 and 12 more"."""
    names = list(map(str, places))
    if len(names) <= most:
        return ", ".join(names)
    return f"{', '.join(names[:most])} and {len(names) - most:,} more"
