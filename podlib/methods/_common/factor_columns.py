"""The columns of a table that can be a predictor: properties of a flaw, an inspection or a reading."""

from collections.abc import Callable
from functools import partial

from podlib.methods._common.factor_levels import INSPECTION, NOT_STATED, Levels
from podlib.methods._common.observations import Observation
from podlib.reading import InputError, Problem, Table, cells
from podlib.reading.headers import factor_named, split_header
from podlib.reading.problems import quoted, shorten
from podlib.reading.table import Site, format_exact
from podlib.reading.units import holds_lengths

MOST_LEVELS = 12  # of a predictor, each with a curve of its own

# Gives a reading's cell in a column. The text is empty where it has none.
Column = Callable[[Observation], str]

_SPECIMEN_SET = "specimen set"


def predictor_columns(table: Table) -> dict[str, Column]:
    """Gives the columns by their names, which are in lower case."""
    levels = Levels(table)
    columns: dict[str, Column] = {name: partial(_level, levels, name) for name in levels.groupings}
    if (
        holds_lengths(table.size_unit)
        and len({_other_dimension(table, site) for site in table.sites} - {""}) > 1
    ):
        name = "depth" if table.size_basis == "length" else "length"
        columns.setdefault(name, lambda observation: _other_dimension(table, observation.site))
    if len({site.specimen_set for site in table.sites}) > 1:
        columns.setdefault(_SPECIMEN_SET, lambda observation: observation.site.specimen_set)
    if len(table.inspections) > 1:
        columns[INSPECTION] = partial(_level, levels, INSPECTION)
    return columns


def find_column(table: Table, wanted: str) -> tuple[str, Column]:
    """Finds a column by its name in any letter case, with or without its unit. It gives the name too."""
    columns = predictor_columns(table)
    for spelling_of in (str.casefold, _without_unit):
        matches = [name for name in columns if spelling_of(name) == spelling_of(factor_named(wanted))]
        if len(matches) == 1:
            return matches[0], columns[matches[0]]

    cause = f'The data has no column "{shorten(wanted)}" that differs between its readings.'
    remedy = 'If the file has such a column, read it again and give that column the role "group".'
    if columns:
        remedy = f"Choose from {quoted(columns)}. {remedy}"
    raise InputError(Problem(cause, remedy, option="predictor"))


def _level(levels: Levels, factor: str, observation: Observation) -> str:
    level = levels.at_in_usual_case(factor, observation)
    if level == NOT_STATED or cells.is_missing(level):
        return ""
    return level


def _other_dimension(table: Table, site: Site) -> str:
    other = site.depth if table.size_basis == "length" else site.length
    return "" if other is None else format_exact(other)


def _without_unit(header: str) -> str:
    name, _ = split_header(header)
    return name
