"""What the Info sheet and the highlighting of a POD 3 workbook say (Berens, section 3.1)."""

from dataclasses import dataclass, replace
from itertools import takewhile
from typing import Any

from podlib.reading import cells
from podlib.reading.grid import Grid, Row, column_letters
from podlib.reading.problems import BadCellError, InputError, Problem, shorten
from podlib.reading.units import size_unit_named

_TRANSFORMS = ("log", "none", "inverse")
_NUMBERS = {
    **{"signal min": "signal_min", "signal max": "signal_max", "pod threshold": "threshold"},
    **{"pod level": "pod", "confidence": "confidence"},
}
CUSTOM = "custom"


@dataclass(frozen=True)
class Info:
    size_column: str
    size_unit: str | None
    responses: range  # of columns
    signal_unit: str
    has_calls: bool
    settings: dict[str, Any]  # parameters of the analysis
    doubts: tuple[str, ...]


def read_info(grid: Grid) -> Info:
    rows = {row.cell(0).casefold().rstrip(" :"): row for row in grid.info}

    def stated(label: str) -> str:
        return rows[label].cell(1) if label in rows else ""

    def refuse(label: str, cause: str, remedy: str) -> InputError:
        number = rows[label].number if label in rows else None
        return InputError(Problem(cause, remedy, number, "B", stated(label), sheet="Info"))

    header, start = grid.rows[0], stated("insp start").upper()
    first = next((at for at in range(len(header.cells)) if start in (column_letters(at), str(at + 1))), None)
    if first is None or not header.cell(first):
        raise refuse(
            "insp start",
            "Insp Start names no column of the data.",
            "Give the letter of the first inspection.",
        )
    if stated("flaw name").casefold() not in map(str.casefold, header.filled):
        raise refuse("flaw name", "Flaw Name is no header of the data.", "Give the header of the flaw sizes.")
    has_calls, settings, doubts = (
        not stated("analysis").casefold().startswith(("ahat", "a-hat", "a hat", "â"))
        and bool(stated("analysis")),
        dict[str, Any](),
        [],
    )
    for label, name in _NUMBERS.items():
        if stated(label) and (name in ("pod", "confidence") or not has_calls):
            try:
                value = cells.parse_number(stated(label), cells.find_decimal_mark([stated(label)], ""))
            except BadCellError as error:
                raise refuse(label, error.cause, "Type it as a number.") from None
            settings[name] = value / 100 if name in ("pod", "confidence") and value >= 1 else value
    for label, name in (("flaw transform", "size_transform"), ("insp transform", "signal_transform"))[
        : 2 - has_calls
    ]:
        settings[name] = word if (word := stated(label).casefold() or "log") in _TRANSFORMS else CUSTOM
        if settings[name] == CUSTOM:
            doubts.append(
                f'The Info sheet has the {label} "{shorten(word)}", and podweb never evaluates a formula. '
                "Choose log, none, inverse, sqrt or power for the analysis."
            )
    if stated("flaw units") and not size_unit_named(stated("flaw units")):
        doubts.append(
            f'The Info sheet gives the sizes in "{shorten(stated("flaw units"))}", which is not in, mil, mm '
            "or µm."
        )
    responses = range(first, first + len(list(takewhile(bool, header.cells[first:]))))
    unit = "" if has_calls else stated("insp units")[:30]
    return Info(
        stated("flaw name"),
        size_unit_named(stated("flaw units")),
        responses,
        unit,
        has_calls,
        settings,
        tuple(doubts),
    )


def without_highlighted(
    rows: tuple[Row, ...], size: int, responses: range
) -> tuple[tuple[Row, ...], list[Row], list[str]]:
    """The rows that stay, those that go, and the addresses of single readings that go."""
    kept, gone, addresses = [], [], []
    for row in rows:
        read = {at for at in responses if row.cell(at)}
        if size in row.highlighted or (read and read <= row.highlighted):
            gone.append(row)
            continue
        marked = sorted(read & row.highlighted)
        addresses += [f"{column_letters(at)}{row.number}" for at in marked]
        kept.append(
            replace(row, cells=tuple("" if at in marked else cell for at, cell in enumerate(row.cells)))
        )
    return tuple(kept), gone, addresses
