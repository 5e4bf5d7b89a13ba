"""Reads a table of POD curves that were fitted elsewhere. Each row is a run: its levels, a50 or μ, and σ."""

import csv
import io
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from podlib.reading import cells
from podlib.reading.formats.opening import read_grid
from podlib.reading.formats.text import read_text
from podlib.reading.grid import Row, check_width
from podlib.reading.headers import compact_name, split_header
from podlib.reading.options import TextOptions
from podlib.reading.problems import BadCellError, InputError, Problem, refuse_if_any
from podlib.reading.readings.table_area.header import holds_readings
from podlib.reading.units import size_unit_named

_PARAMETER_NAMED = {"a50": "a50", "mu": "mu", "μ": "mu", "sigma": "sigma", "σ": "sigma"}
# Columns that are no factors.
_COUNTERS_AND_NOTES = {"", "run", "id", "index", "row", "no", "replicate", "condition", "note", "notes"}
_OTHER_OUTPUT = {"a90", "a9095", "alpha", "beta", "delta", "α", "β", "δ", "n", "n1", "n2", "n3"}

_ROWS_SEARCHED_FOR_HEADER = 50
_FEWEST_RUNS = 3
_MOST_RUNS = 500
_LARGEST_MU = 60  # keeps exp(μ) finite, and is far beyond any flaw


@dataclass(frozen=True)
class Fitted:
    """The columns of the table. Each list has an item for each run."""

    factors: dict[str, list[str]]
    parameters: dict[str, list[float]]  # "a50", "mu" and "sigma"
    size_unit: str


def fitted_text(data: bytes, options: TextOptions) -> str | None:
    """Gives a file of fitted parameters as text with the same row numbers, and None for any other file."""
    grid = read_grid(data, options, _holds_parameters_or_readings)
    if _find_header(grid.rows) is None:
        return None
    cells_by_number = {row.number: row.cells for row in grid.rows}
    first_number = min(1, *cells_by_number)  # the header of JSON is row 0
    text = io.StringIO()
    writer = csv.writer(text, delimiter=grid.delimiter or "\t", lineterminator="\n")
    for number in range(first_number, max(cells_by_number) + 1):
        writer.writerow(cells_by_number.get(number, ()))
    return text.getvalue()


def read_fitted(text: str) -> Fitted:
    """Reads the table from its text. Where only one of a50 and μ is given, μ is ln a50."""
    grid = read_text(text.encode(errors="replace"))
    check_width(grid.rows)
    header = _find_header(grid.rows)
    if header is None:
        cause = "The table has no columns a50 (or mu) and sigma."
        raise InputError(Problem(cause, "Head them so.", option="fitted"))

    rows = [row for row in grid.rows if row.number > header.number]
    names = _names_of_used_columns(header)
    has_a_column_twice = len(set(names.values())) < len(names)
    if not _FEWEST_RUNS <= len(rows) <= _MOST_RUNS or has_a_column_twice:
        cause = f"The table needs {_FEWEST_RUNS} to {_MOST_RUNS} runs, and no column twice."
        raise InputError(Problem(cause, "Mend it.", option="fitted"))

    mark = _decimal_mark(rows, names, grid.delimiter)
    factors = defaultdict(list)
    parameters = defaultdict(list)
    problems = []
    for row in rows:
        if len(row.cells) > len(header.cells):
            problems.append(Problem("The row has more cells than the header.", "Mend it.", row.number))
        for at, name in names.items():
            try:
                if name in _PARAMETER_NAMED:
                    parameters[name].append(_parse_parameter(row.cell(at), name, mark))
                else:
                    factor, _ = split_header(header.cells[at])
                    factors[factor].append(_parse_level(row.cell(at)))
            except BadCellError as error:
                problems.append(error.at(row.number, header.cells[at], row.cell(at)))
    refuse_if_any(problems)
    return Fitted(dict(factors), _with_a50_and_mu(parameters), _size_unit(header))


def _holds_parameters_or_readings(rows: Sequence[Row]) -> bool:
    return _find_header(rows) is not None or holds_readings(rows)


def _find_header(rows: Sequence[Row]) -> Row | None:
    for row in rows[:_ROWS_SEARCHED_FOR_HEADER]:
        named = {_PARAMETER_NAMED.get(compact_name(cell)) for cell in row.cells}
        if "sigma" in named and ("a50" in named or "mu" in named):
            return row
    return None


def _names_of_used_columns(header: Row) -> dict[int, str]:
    """Gives the name of each parameter and each factor, by the place of its column."""
    names = {}
    for at, cell in enumerate(header.cells):
        name = compact_name(cell)
        if name not in _COUNTERS_AND_NOTES and name not in _OTHER_OUTPUT:
            names[at] = _PARAMETER_NAMED.get(name, name)
    return names


def _decimal_mark(rows: Sequence[Row], names: dict[int, str], delimiter: str) -> cells.DecimalMark:
    numbers = []
    for at, name in names.items():
        if name in _PARAMETER_NAMED:
            numbers += [row.cell(at) for row in rows]
    return cells.find_decimal_mark(numbers, delimiter)


def _parse_parameter(text: str, name: str, mark: cells.DecimalMark) -> float:
    value = cells.parse_number(text, mark)
    if value <= 0 and name != "mu":
        raise BadCellError("It must be above 0.", "Correct it.")
    return value


def _parse_level(text: str) -> str:
    if not text or cells.is_summary(text):
        raise BadCellError("This is no level of a factor.", "Give each run its level.")
    return text


def _with_a50_and_mu(given: dict[str, list[float]]) -> dict[str, list[float]]:
    a50 = given.get("a50")
    if a50 is None:
        a50 = [math.exp(min(value, _LARGEST_MU)) for value in given["mu"]]
    mu = given.get("mu")
    if mu is None:
        mu = [math.log(value) for value in a50]
    return {"a50": a50, "mu": mu, "sigma": given["sigma"]}


def _size_unit(header: Row) -> str:
    for cell in header.cells:
        if compact_name(cell) == "a50":
            _, unit = split_header(cell)
            return size_unit_named(unit) or ""
    return ""
