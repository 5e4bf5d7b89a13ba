"""What is wrong with an input, where it is, and how to mend it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

_LONGEST_VALUE_SHOWN = 60


@dataclass(frozen=True)
class Problem:
    cause: str
    remedy: str
    row: int | None = None
    column: str = ""
    value: str | None = None
    option: str = ""  # the option that settles it, with underscores
    sheet: str = ""
    choices: tuple[str, ...] = ()  # for the option, where the file decides them

    def describe(self, *, as_flag: bool = False, with_option: bool = True) -> str:
        place = [f'sheet "{self.sheet}"'] if self.sheet else []
        if self.row is not None:
            place.append(f"row {self.row}")
        if self.column:
            place.append(f'column "{self.column}"')
        if self.value is not None:
            place.append(f'value "{shorten(self.value)}"')
        where = ", ".join(place)
        text = f"{where[0].upper()}{where[1:]}: {self.cause}" if where else self.cause
        name = "--" + self.option.replace("_", "-") if as_flag else self.option
        return f"{text} {self.remedy}" + (f" (Option: {name})" if self.option and with_option else "")


class InputError(ValueError):
    """An input was refused. Holds every problem found, not just the first."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = sorted(problems, key=lambda problem: problem.row or 0)
        super().__init__(*self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.describe() for problem in self.problems)


class BadCellError(ValueError):
    """One cell cannot be read. The caller knows its row and column."""

    def __init__(self, cause: str, remedy: str, option: str = "") -> None:
        super().__init__(cause)
        self.cause, self.remedy, self.option = cause, remedy, option

    def at(self, row: int, column: str, value: str) -> Problem:
        return Problem(self.cause, self.remedy, row, column, value, self.option)


@contextmanager
def on_sheet(name: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(
            *(replace(problem, sheet=problem.sheet or name) for problem in error.problems)
        ) from error


def refuse_if_any(problems: Iterable[Problem]) -> None:
    if found := list(dict.fromkeys(problems)):
        raise InputError(*found)


def shorten(text: str) -> str:
    return text if len(text) <= _LONGEST_VALUE_SHOWN else text[:_LONGEST_VALUE_SHOWN] + "…"


def quoted(names: Iterable[str]) -> str:
    return ", ".join(f'"{shorten(name)}"' for name in names)
