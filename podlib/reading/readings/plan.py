"""Checks that a layout's columns make a table of readings, and settles its units."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from podlib.reading import cells
from podlib.reading.headers import (
    LENGTHS_NOT_KEPT,
    is_other_unit,
    is_unit,
    signal_unit_named,
    split_header,
    usual_spelling,
)
from podlib.reading.options import LONGEST_UNIT, RESPONSE_ROLES, SIZE_ROLES, Role
from podlib.reading.problems import InputError, Problem, quoted, refuse_if_any
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.size_column import NO_SIZE_REMEDY, why_there_is_no_size
from podlib.reading.units import SIZE_UNITS, size_unit_named

_AT_MOST_ONE = (Role.SITE, Role.SPECIMEN, Role.INSPECTOR, Role.DATE, Role.GAIN, Role.FLAWED, Role.FLAW_COUNT)
_ROWS_SEARCHED_FOR_PERCENT = 20


@dataclass(frozen=True)
class Plan:
    """Says which columns to read, and in which units."""

    size: Column | None
    size_basis: Literal["length", "depth"]
    other_dimension: Column | None
    responses: tuple[Column, ...]  # each holds an inspection, as readings or as counts
    size_unit: str
    signal_unit: str
    only_noise: bool = False  # every row is an unflawed site


def make_plan(
    layout: Layout, *, sites_known: bool, expect_noise: bool = False, sites_alone: bool = False
) -> Plan:
    """Raises InputError with the layout's open questions, or with what keeps it from being read.

    With `sites_known`, the sizes are stored already. With `sites_alone`, a list of named sites needs no
    readings.
    """
    responses = _responses(layout)
    noise = _only_noise(layout, responses, expect_noise)
    if not noise:
        _require_sizes(layout, sites_known=sites_known)
    refuse_if_any(layout.questions)
    if noise:
        refuse_if_any(_doubled_roles(layout))
        return Plan(
            size=None,
            size_basis="length",
            other_dimension=None,
            responses=noise,
            size_unit="",
            signal_unit=_signal_unit(layout),
            only_noise=True,
        )

    size = layout.size
    problems = [
        *_doubled_roles(layout, Role.NOISE),
        *_problems_with_gain(layout),
        *_problems_with_counts(layout),
        *_problems_with_noise(layout, responses),
    ]
    is_list_of_sites = sites_alone and size and layout.having(Role.SITE, Role.SPECIMEN)
    if not responses and not is_list_of_sites:
        problems.append(_question_about_readings(layout))
    refuse_if_any(problems)

    by_depth = size is not None and size.role is Role.DEPTH
    other_role = Role.LENGTH if by_depth else Role.DEPTH
    others = [column for column in layout.having(other_role) if column is not size]
    return Plan(
        size=size,
        size_basis="depth" if by_depth else "length",
        other_dimension=next(iter(others), None),
        responses=responses,
        size_unit=_size_unit(layout),
        signal_unit=_signal_unit(layout),
    )


def _responses(layout: Layout) -> tuple[Column, ...]:
    """Gives the columns of readings, or else those that count hits, or else those that count misses."""
    return tuple(
        layout.having(*RESPONSE_ROLES) or layout.having(Role.HIT_COUNT) or layout.having(Role.MISS_COUNT)
    )


def _require_sizes(layout: Layout, *, sites_known: bool) -> None:
    """Refuses a file in which nothing tells the flaws from the unflawed sites."""
    if layout.size or layout.having(Role.NOISE, Role.FLAWED):
        return
    if sites_known and layout.first(Role.SITE):
        return
    if not any(question.option == "size_column" for question in layout.questions):
        raise InputError(Problem(why_there_is_no_size(layout.columns), NO_SIZE_REMEDY, option="size_column"))


def _problems_with_noise(layout: Layout, responses: tuple[Column, ...]) -> Iterator[Problem]:
    noise = layout.first(Role.NOISE)
    has_one_signal = [column.role for column in responses] == [Role.SIGNAL]
    if noise and responses and not has_one_signal:
        cause = f'It is not clear which inspection the column "{noise.name}" belongs to.'
        yield Problem(cause, "Give the noise as rows of size 0, under each inspection's own column.")


def _only_noise(layout: Layout, responses: tuple[Column, ...], expect_noise: bool) -> tuple[Column, ...]:
    """Gives the columns of signals where the file has no flaws, and otherwise no columns."""
    if expect_noise and not layout.having(*SIZE_ROLES, Role.FLAWED, Role.NOISE):
        return responses
    return () if responses else tuple(layout.having(Role.NOISE))


def _doubled_roles(layout: Layout, *more: Role) -> Iterator[Problem]:
    for role in (*_AT_MOST_ONE, *more):
        names = [column.name for column in layout.having(role)]
        if len(names) > 1:
            content = role.replace("_", " ")
            cause = f"More than one column holds the {content}: {quoted(names)}."
            yield Problem(cause, "Keep one, and set the others to be ignored.", option="columns")


def _problems_with_gain(layout: Layout) -> Iterator[Problem]:
    for gain in layout.having(Role.GAIN):
        if {"noise", "flaw"} & set(split_header(gain.name)[0].split()):
            remedy = 'Head it "gain" and give each reading a row of its own, or set it to be ignored.'
            yield Problem("A gain column applies to every reading in its row.", remedy, column=gain.name)


def _problems_with_counts(layout: Layout) -> Iterator[Problem]:
    hits = layout.having(Role.HIT_COUNT)
    misses = layout.having(Role.MISS_COUNT)
    has_total = bool(layout.having(Role.FLAW_COUNT))
    if (hits or misses) and layout.having(*RESPONSE_ROLES):
        cause = "The file has both counts of hits and readings of single flaws."
        yield Problem(cause, "Set the columns of one kind to be ignored.", option="columns")
    elif hits and misses and len(hits) != len(misses):
        cause = f"There are {len(hits)} columns that count hits, and {len(misses)} that count misses."
        yield Problem(cause, "Give each inspection one of each, or set some to be ignored.", option="columns")
    elif bool(hits) != bool(misses) and not has_total:
        cause = "The column holds counts, but no column says how many flaws each row has."
        remedy = 'Add a column "flaws". If each row is one flaw, write hit or miss, or 1 or 0.'
        yield Problem(cause, remedy, column=(hits or misses)[0].name)
    elif has_total and layout.having(Role.SIGNAL):
        cause = "One signal cannot stand for several flaws."
        remedy = "Give each flaw a row of its own, or set the number of flaws to be ignored."
        yield Problem(cause, remedy, column=layout.having(Role.FLAW_COUNT)[0].name, option="columns")


def _question_about_readings(layout: Layout) -> Problem:
    possible = []
    for column in layout.columns:
        if column is layout.size or column.is_stated or column.values.counts_rows:
            continue
        if column.values.is_numeric or column.holds_calls:
            possible.append(column)
    return Problem(
        f"None of {quoted(column.name for column in layout.columns)} is known to hold readings.",
        'Say which column does, or head it "signal" or "hit".',
        option="response_column",
        answers=tuple(map(answers.as_only_readings, possible)),
    )


def _unit_of_rows(layout: Layout) -> str:
    """Gives the size unit from a column that states it in each row."""
    for column in layout.having(Role.IGNORE, Role.GROUP):
        if split_header(column.name)[0] not in ("unit", "units", "size unit", "size units"):
            continue
        units = set(map(size_unit_named, column.values.levels))
        if None in units:
            continue
        if len(units) > 1:
            raise InputError(
                Problem("The sizes are in more than one unit.", "Convert them to one.", column=column.name)
            )
        return next(iter(units), None) or ""
    return ""


def _size_unit(layout: Layout) -> str:
    size = layout.size
    stated = layout.options.size_unit
    if size is None:
        return stated or ""
    written = size.unit or _unit_of_rows(layout)
    first_cells = size.values.texts[:_ROWS_SEARCHED_FOR_PERCENT]
    if not written and any(text.endswith("%") and cells.looks_numeric(text) for text in first_cells):
        written = "%"
    known = size_unit_named("%" if written.casefold() in ("percent", "pct") else written)
    if known and stated not in (None, known):
        cause = f"The header gives the sizes in {known}, but {stated} was stated."
        raise InputError(Problem(cause, "Make them agree.", column=size.name, option="size_unit"))
    if split_header(written)[0].rstrip("2² ") in LENGTHS_NOT_KEPT:
        remedy = f"Convert the sizes to one of these units: {', '.join(SIZE_UNITS)}."
        raise InputError(Problem(f"Sizes cannot be kept in {written}.", remedy, column=size.name))
    return known or stated or ""


def _signal_unit(layout: Layout) -> str:
    stated = layout.options.signal_unit
    columns = [column for column in layout.having(Role.SIGNAL, Role.NOISE) if column.unit]
    sure = [column for column in columns if _is_surely_a_unit(column.unit)]
    if len({usual_spelling(column.unit) for column in sure}) > 1:
        raise InputError(_question_about_units(layout, sure))
    if sure and stated:
        of_header = signal_unit_named(sure[0].unit)
        if of_header not in (None, signal_unit_named(stated)):
            cause = f"The header gives the signals in {of_header}, but {stated} was stated."
            raise InputError(Problem(cause, "Make them agree.", column=sure[0].name, option="signal_unit"))

    if stated:
        return stated
    if sure:
        return sure[0].unit[:LONGEST_UNIT]
    all_agree = len({column.unit.casefold() for column in columns}) == 1
    if all_agree:
        return columns[0].unit[:LONGEST_UNIT]
    return ""


def _is_surely_a_unit(text: str) -> bool:
    """Words in brackets, such as (day) and (night), need not be units. A bare % is that of the others."""
    return text != "%" and (is_unit(text) or is_other_unit(text))


def _question_about_units(layout: Layout, columns: list[Column]) -> Problem:
    # An answer adds to the chosen readings, so it cannot narrow a choice that has been made.
    signals = []
    if not layout.options.response_column:
        signals = [column for column in columns if column.role is Role.SIGNAL]
    return Problem(
        f"Signals in different units cannot be pooled: {quoted(column.name for column in columns)}.",
        "Convert them to one unit, or use one column alone.",
        option="response_column",
        answers=tuple(map(answers.as_only_readings, signals)),
    )
