"""Checks that a layout's columns make a table of readings, and settles its units."""

from dataclasses import dataclass, replace
from typing import Literal

from podlib.reading.headers import SIGNAL_UNITS, is_other_dimension, split_header
from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import InputError, Problem, quoted, refuse_if_any
from podlib.reading.readings.layout import Column, Layout
from podlib.reading.readings.roles import RESPONSE_ROLES, SIZE_ROLES
from podlib.reading.units import SIZE_UNITS, size_unit_named

_AT_MOST_ONE = (Role.SITE, Role.SPECIMEN, Role.INSPECTOR, Role.DATE, Role.GAIN, Role.FLAWED)


@dataclass(frozen=True)
class Plan:
    size: Column | None
    size_basis: Literal["length", "depth"]
    other_dimension: Column | None
    responses: tuple[Column, ...]
    size_unit: str
    signal_unit: str
    only_noise: bool = False  # every row is an unflawed site


def make_plan(
    layout: Layout, *, sites_known: bool, expect_noise: bool = False, sites_alone: bool = False
) -> Plan:
    """With `sites_alone`, a list of named sites needs no readings."""
    options = layout.options
    responses = tuple(layout.having(*RESPONSE_ROLES))
    sizeless = expect_noise and not layout.having(*SIZE_ROLES, Role.FLAWED, Role.NOISE)
    noise = responses if sizeless else () if responses else tuple(layout.having(Role.NOISE))
    if noise:
        refuse_if_any(_doubled_roles(layout))
        return Plan(None, "length", None, noise, "", _signal_unit(layout, options), only_noise=True)
    size = _size_column(layout, options)
    is_list = sites_alone and size and layout.having(Role.SITE, Role.SPECIMEN)
    refuse_if_any(
        p
        for p in _column_problems(layout, size, responses, sites_known)
        if not (is_list and p.option == "response_column")
    )
    by_depth = size is not None and size.role is Role.DEPTH
    return Plan(
        size=size,
        size_basis="depth" if by_depth else "length",
        other_dimension=layout.first(Role.LENGTH if by_depth else Role.DEPTH),
        responses=responses,
        size_unit=_size_unit(size and replace(size, unit=size.unit or _unit_of_rows(layout)), options),
        signal_unit=_signal_unit(layout, options),
    )


def _size_column(layout: Layout, options: ReadOptions) -> Column | None:
    candidates = [column for column in layout.having(*SIZE_ROLES) if not is_other_dimension(column.name)]
    if options.size_column:
        return layout.named(options.size_column, "size_column")
    if len(candidates) > 1:
        cause = f"More than one column could be the flaw size: {quoted(c.name for c in candidates)}."
        raise InputError(Problem(cause, "Say which one to use.", option="size_column"))
    return next(iter(candidates), None)


def _doubled_roles(layout: Layout, *more: Role) -> list[Problem]:
    return [
        Problem(
            f"More than one column holds the {role}: {quoted(c.name for c in layout.having(role))}.",
            "Keep one, and set the others to be ignored.",
            option="columns",
        )
        for role in (*_AT_MOST_ONE, *more)
        if len(layout.having(role)) > 1
    ]


def _column_problems(
    layout: Layout, size: Column | None, responses: tuple[Column, ...], sites_known: bool
) -> list[Problem]:
    names = quoted(column.name for column in layout.columns)
    problems = _doubled_roles(layout, Role.NOISE)
    for gain in layout.having(Role.GAIN):
        if {"noise", "flaw"} & set(split_header(gain.name)[0].split()):
            remedy = 'Head it "gain" and give each reading a row of its own, or set it to be ignored.'
            problems.append(
                Problem("A gain column applies to every reading in its row.", remedy, column=gain.name)
            )
    noise = layout.first(Role.NOISE)
    tells_flaws = size or noise or layout.first(Role.FLAWED) or (sites_known and layout.first(Role.SITE))
    if not tells_flaws:
        remedy = 'Head that column "size", or say which it is. Size 0 marks an unflawed site.'
        remedy += (
            ' If all sites are unflawed, head their signals "noise", or give that column the role of noise.'
        )
        problems.append(Problem(f"None of {names} is known as the flaw size.", remedy, option="size_column"))
    if not responses:
        remedy = 'Head that column "signal", or say which it is.'
        problems.append(
            Problem(f"None of {names} is known to hold readings.", remedy, option="response_column")
        )
    elif noise and [column.role for column in responses] != [Role.SIGNAL]:
        problems.append(
            Problem(
                f'It is not clear which inspection the column "{noise.name}" belongs to.',
                "Give the noise as rows of size 0, under each inspection's own column.",
            )
        )
    return problems


def _unit_of_rows(layout: Layout) -> str:
    for column in layout.having(Role.IGNORE):
        units = {size_unit_named(text) for row in layout.rows if (text := row.cell(column.index))}
        if split_header(column.name)[0] in ("unit", "units", "size unit", "size units") and None not in units:
            if len(units) > 1:
                cause = "The sizes are in more than one unit."
                raise InputError(Problem(cause, "Convert them to one.", column=column.name))
            return next(iter(units), None) or ""
    return ""


def _size_unit(size: Column | None, options: ReadOptions) -> str:
    written = size.unit if size else ""
    known = size_unit_named(written)
    if size and known and options.size_unit not in (None, known):
        cause = f"The header gives the sizes in {known}, but {options.size_unit} was stated."
        raise InputError(Problem(cause, "Make them agree.", column=size.name, option="size_unit"))
    if size and split_header(written)[0] in ("cm", "m", "nm", "ft"):
        remedy = f"Convert the sizes to one of: {', '.join(SIZE_UNITS)}."
        raise InputError(Problem(f"Sizes cannot be kept in {written}.", remedy, column=size.name))
    return known or options.size_unit or ""


def _signal_unit(layout: Layout, options: ReadOptions) -> str:
    columns = [column for column in layout.having(Role.SIGNAL, Role.NOISE) if column.unit]
    units = {column.unit for column in columns}
    if len(units) > 1 and not options.signal_unit:
        raise InputError(
            Problem(
                f"The signal columns seem to have different units: {quoted(c.name for c in columns)}.",
                "Put all signals in one unit. If the brackets are not units, state the unit.",
                option="signal_unit",
            )
        )
    if len(units) == 1 and options.signal_unit:
        written, stated = (SIGNAL_UNITS.get(u.casefold().strip("% ")) for u in (*units, options.signal_unit))
        if written and written != stated:
            cause = f"The header gives the signals in {written}, but {options.signal_unit} was stated."
            raise InputError(Problem(cause, "Make them agree.", column=columns[0].name, option="signal_unit"))
    return options.signal_unit or next(iter(units), "")[:30]
