"""A table of fitted POD parameters: a row a run, with its levels, its a50 or μ, and its σ."""

import csv
import io
import math
from collections.abc import Sequence
from dataclasses import dataclass

from podlib.reading import cells
from podlib.reading.formats.opening import read_grid
from podlib.reading.formats.text import read_text
from podlib.reading.grid import Row, check_width
from podlib.reading.headers import split_header
from podlib.reading.options import TextOptions
from podlib.reading.problems import BadCellError, InputError, Problem, refuse_if_any
from podlib.reading.row_kinds import holds_readings
from podlib.reading.units import size_unit_named

_KEYS = {"a50": "a50", "mu": "mu", "μ": "mu", "sigma": "sigma", "σ": "sigma"}
# Other output of a fit, and counters, which are no factors.
_UNUSED = {"", "run", "id", "index", "row", "no", "replicate", "condition", "note", "notes", "a90", "a9095"}
_UNUSED |= {"alpha", "beta", "delta", "α", "β", "δ", "n", "n1", "n2", "n3"}
_MOST_RUNS = 500


@dataclass(frozen=True)
class Fitted:
    factors: dict[str, list[str]]
    parameters: dict[str, list[float]]
    size_unit: str


def _word(header: str) -> str:
    return split_header(header)[0].replace(" ", "")


def fitted_header(rows: Sequence[Row]) -> Row | None:
    keys = ((row, {_KEYS.get(_word(cell)) for cell in row.cells}) for row in rows[:50])
    return next((row for row, found in keys if "sigma" in found and found & {"a50", "mu"}), None)


def fitted_text(data: bytes, options: TextOptions) -> str | None:
    """Such a file as text with the same row numbers; None for any other."""
    grid = read_grid(data, options, lambda rows: bool(fitted_header(rows)) or holds_readings(rows))
    if fitted_header(grid.rows) is None:
        return None
    text, rows = io.StringIO(), {row.number: row.cells for row in grid.rows}
    csv.writer(text, delimiter=grid.delimiter or "\t", lineterminator="\n").writerows(
        rows.get(n, ()) for n in range(min(1, *rows), max(rows) + 1)
    )
    return text.getvalue()


def read_fitted(text: str) -> Fitted:
    """Where only one of a50 and μ is given, μ is ln a50."""
    grid = read_text(text.encode(errors="replace"))
    check_width(grid.rows)
    if (header := fitted_header(grid.rows)) is None:
        raise InputError(
            Problem("The table has no columns a50 (or mu) and sigma.", "Head them so.", option="fitted")
        )
    rows = [row for row in grid.rows if row.number > header.number]
    words = {at: _word(name) for at, name in enumerate(header.cells) if _word(name) not in _UNUSED}
    if not 3 <= len(rows) <= _MOST_RUNS or len({_KEYS.get(word, word) for word in words.values()}) < len(
        words
    ):
        raise InputError(
            Problem(
                f"The table needs 3 to {_MOST_RUNS} runs, and no column twice.", "Mend it.", option="fitted"
            )
        )
    mark = cells.find_decimal_mark(
        (row.cell(at) for row in rows for at in words if words[at] in _KEYS), grid.delimiter
    )
    found, problems = Fitted({}, {}, ""), []
    for row in rows:
        if len(row.cells) > len(header.cells):
            problems.append(Problem("The row has more cells than the header.", "Mend it.", row.number))
        for at, word in words.items():
            try:
                if word in _KEYS:
                    found.parameters.setdefault(_KEYS[word], []).append(
                        _number(row.cell(at), _KEYS[word], mark)
                    )
                elif not row.cell(at) or cells.is_summary(row.cell(at)):
                    raise BadCellError("This is no level of a factor.", "Give each run its level.")
                else:
                    found.factors.setdefault(split_header(header.cells[at])[0], []).append(row.cell(at))
            except BadCellError as error:
                problems.append(error.at(row.number, header.cells[at], row.cell(at)))
    refuse_if_any(problems)
    given = found.parameters
    a50 = given.get("a50") or [math.exp(min(mu, 60)) for mu in given["mu"]]
    unit = next(
        (size_unit_named(split_header(header.cells[at])[1]) for at in words if words[at] == "a50"), ""
    )
    return Fitted(
        found.factors,
        {"a50": a50, "mu": given.get("mu") or list(map(math.log, a50)), "sigma": given["sigma"]},
        unit or "",
    )


def _number(text: str, key: str, mark: cells.DecimalMark) -> float:
    if (value := cells.parse_number(text, mark)) <= 0 and key != "mu":
        raise BadCellError("It must be above 0.", "Correct it.")
    return value
