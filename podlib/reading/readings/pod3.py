"""What the Info sheet and the highlighting of a POD 3 workbook say (Berens, section 3.1)."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from podlib.reading import cells
from podlib.reading.grid import Grid, Row, column_letters
from podlib.reading.options import LONGEST_UNIT, ReadOptions, Role
from podlib.reading.problems import BadCellError, InputError, Problem, listed, shorten
from podlib.reading.readings.table_area.finding import TableArea
from podlib.reading.units import size_unit_named

NOTE = (
    "The settings are those of the Info sheet. POD 3 itself prints the bound band, and combines repeats "
    "as components."
)
CUSTOM = "custom"  # stands for a transform that is a formula

_KNOWN_TRANSFORMS = ("log", "none", "inverse")
_SPELLINGS_OF_AHAT = ("ahat", "a-hat", "a hat", "â")
# Parameters of the analysis, by their labels on the Info sheet.
_SIGNAL_LEVELS = {"signal min": "signal_min", "signal max": "signal_max", "pod threshold": "threshold"}
_PROBABILITIES = {"pod level": "pod", "confidence": "confidence"}


@dataclass(frozen=True)
class Info:
    size_column: str
    size_unit: str | None
    responses: range  # of columns
    signal_unit: str
    has_calls: bool
    settings: dict[str, Any]  # parameters of the analysis
    doubts: tuple[str, ...]


class _InfoSheet:
    """Each row has a label in column A, and its value in column B."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = {row.cell(0).casefold().rstrip(" :"): row for row in rows}

    def text(self, label: str) -> str:
        if label not in self._rows:
            return ""
        return self._rows[label].cell(1)

    def number(self, label: str) -> float:
        text = self.text(label)
        try:
            return cells.parse_number(text, cells.find_decimal_mark([text], ""))
        except BadCellError as error:
            raise self.refusal(label, error.cause, "Type it as a number.") from None

    def refusal(self, label: str, cause: str, remedy: str) -> InputError:
        row = self._rows[label].number if label in self._rows else None
        return InputError(Problem(cause, remedy, row, "B", self.text(label), sheet="Info"))


def read_info(grid: Grid) -> Info:
    sheet = _InfoSheet(grid.info)
    header = grid.rows[0]
    responses = _response_columns(sheet, header)
    size_column = sheet.text("flaw name")
    if size_column.casefold() not in map(str.casefold, header.filled):
        cause = "Flaw Name is no header of the data."
        raise sheet.refusal("flaw name", cause, "Give the header of the flaw sizes.")

    analysis = sheet.text("analysis").casefold()
    has_calls = bool(analysis) and not analysis.startswith(_SPELLINGS_OF_AHAT)
    numbers = _numbers(sheet, has_calls=has_calls)
    transforms, doubts = _transforms(sheet, has_calls=has_calls)

    written_unit = sheet.text("flaw units")
    size_unit = size_unit_named(written_unit)
    if written_unit and not size_unit:
        doubts.append(
            f'The Info sheet gives the sizes in "{shorten(written_unit)}", which is not in, mil, mm or µm.'
        )
    return Info(
        size_column=size_column,
        size_unit=size_unit,
        responses=responses,
        signal_unit="" if has_calls else sheet.text("insp units")[:LONGEST_UNIT],
        has_calls=has_calls,
        settings={**numbers, **transforms},
        doubts=tuple(doubts),
    )


def _response_columns(sheet: _InfoSheet, header: Row) -> range:
    """The inspections run from Insp Start, a column's letter or number, up to the first empty header."""
    start = sheet.text("insp start").upper()
    places = range(len(header.cells))
    first = next((at for at in places if start in (column_letters(at), str(at + 1))), None)
    if first is None or not header.cell(first):
        cause = "Insp Start names no column of the data."
        raise sheet.refusal("insp start", cause, "Give the letter of the first inspection.")
    end = first
    while header.cell(end):
        end += 1
    return range(first, end)


def _numbers(sheet: _InfoSheet, *, has_calls: bool) -> dict[str, float]:
    numbers = {}
    for label, name in _SIGNAL_LEVELS.items():
        if sheet.text(label) and not has_calls:
            numbers[name] = sheet.number(label)
    for label, name in _PROBABILITIES.items():
        if sheet.text(label):
            value = sheet.number(label)
            is_percentage = value >= 1
            numbers[name] = value / 100 if is_percentage else value
    return numbers


def _transforms(sheet: _InfoSheet, *, has_calls: bool) -> tuple[dict[str, str], list[str]]:
    """Gives the transforms by their parameters, and a warning for each one that is a formula."""
    names = {"flaw transform": "size_transform"}
    if not has_calls:
        names["insp transform"] = "signal_transform"
    transforms = {}
    doubts = []
    for label, name in names.items():
        word = sheet.text(label).casefold() or "log"
        if word in _KNOWN_TRANSFORMS:
            transforms[name] = word
        else:
            transforms[name] = CUSTOM
            doubts.append(
                f'The Info sheet has the {label} "{shorten(word)}", and podweb never evaluates a formula. '
                "Choose log, none, inverse, sqrt or power for the analysis."
            )
    return transforms, doubts


def leave_out_highlighted(area: TableArea, size: int, responses: range) -> None:
    """A highlighted reading is excluded. So is the whole row, if its size or all its readings are."""
    kept = []
    excluded_rows = []
    excluded_cells = []
    for row in area.rows:
        read = {at for at in responses if row.cell(at)}
        if size in row.highlighted or (read and read <= row.highlighted):
            area.left_out.append(row)
            excluded_rows.append(f"row {row.number}")
            continue
        texts = list(row.cells)
        for at in sorted(read & row.highlighted):
            texts[at] = ""
            excluded_cells.append(f"cell {column_letters(at)}{row.number}")
        kept.append(replace(row, cells=tuple(texts)))
    if not kept:
        cause = "Every row is highlighted, which excludes it."
        raise InputError(Problem(cause, "Clear the background colour."))

    area.rows = kept
    excluded = excluded_rows + excluded_cells
    if excluded:
        area.doubts.append(
            f"Excluded by highlighting in the workbook, with no reason given: {listed(excluded)}."
        )


def options_with(info: Info, stated: ReadOptions, names: Sequence[str], size: int) -> ReadOptions:
    """Fills in what the user has not stated from the Info sheet. `size` is a place among the `names`."""
    of_sheet = {
        "size_column": names[size],
        "size_unit": info.size_unit,
        "signal_unit": info.signal_unit or None,
        "signal_min": info.settings.get("signal_min"),
        "signal_max": info.settings.get("signal_max"),
        "pass_means": "hit",
    }
    changes: dict[str, Any] = {
        name: value for name, value in of_sheet.items() if getattr(stated, name) is None
    }
    if not stated.response_column:
        responses = [names[at] for at in info.responses if at != size]
        role = Role.HIT_MISS if info.has_calls else Role.SIGNAL
        changes["response_column"] = responses
        changes["columns"] = dict.fromkeys(responses, role) | stated.columns
    return stated.model_copy(update=changes)
