"""The column that was named as the predictor, with the levels or the values that get a curve."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from podlib.methods._common.factor_columns import MOST_LEVELS, Column, find_column
from podlib.methods._common.observations import Observation, observe
from podlib.methods.curves._common.data import CurveData
from podlib.methods.curves._common.parameters import ExtendedParameters
from podlib.reading import InputError, Problem, cells, headers
from podlib.reading.problems import BadCellError, quoted, refuse_if_any, shorten
from podlib.reading.table import format_exact
from podlib.reports.numbers import given, rounded
from podlib.stats.arrays import Floats
from podlib.stats.scales import Scale

_MOST_READINGS_NAMED = 20  # in a refusal
_DIGITS_OF_THE_MIDDLE = 3
# A number that follows the transformed size this closely is the size over again.
_SAME_AS_SIZE = 0.999


@dataclass(frozen=True)
class Predictor:
    name: str
    column: Column
    levels: tuple[str, ...]  # for a number, the values at which it is evaluated
    # Only for a number: the value of each text in its column, and the range of those that are fitted.
    numbers: dict[str, float] | None = None
    tested: tuple[float, float] | None = None

    @property
    def is_number(self) -> bool:
        return self.numbers is not None

    def values(self, readings: Sequence[Observation]) -> Floats:
        """Gives each reading's number, or else the place of its level. It is NaN where there is none."""
        meanings = self.numbers or {level: float(place) for place, level in enumerate(self.levels)}
        return np.array([meanings.get(self.column(each), np.nan) for each in readings], dtype=float)

    def named(self, level: str) -> str:
        """Names a level for a sentence, as in: material "titanium", or: lift-off 0.5."""
        if self.is_number:
            return f"{self.name} {level}"
        return f'{self.name} "{shorten(level)}"'


def find_predictor(data: CurveData, parameters: ExtendedParameters) -> Predictor | None:
    """Raises InputError where the column cannot be a predictor. It gives None where none was named."""
    if parameters.predictor is None:
        return None
    name, column = find_column(data.table, parameters.predictor)
    fitted = data.flaws.readings
    refuse_if_any(islice(_missing(data, name, column), _MOST_READINGS_NAMED))

    texts = _texts_of_flaws(data, parameters, column)
    if len(texts) == 1:
        cause = f'Every flaw has the {name} "{shorten(texts[0])}", so that predicts nothing.'
        raise InputError(Problem(cause, "Choose another predictor, or none.", option="predictor"))
    if _holds_numbers(name, {column(each) for each in fitted}, parameters):
        return _number(data, parameters, name, column, texts)

    if parameters.predictor_values:
        cause = f'The column "{name}" holds levels, such as {quoted(texts[:2])}, and each gets a curve.'
        raise InputError(Problem(cause, "Leave the values out.", option="predictor_values"))
    if len(texts) > MOST_LEVELS:
        cause = f'The column "{name}" has {len(texts):,} levels, and a predictor may have {MOST_LEVELS}.'
        raise InputError(Problem(cause, "Join levels that are alike, or analyse fewer.", option="predictor"))
    return Predictor(name, column, tuple(sorted(texts, key=_numbers_first)))


def _missing(data: CurveData, name: str, column: Column) -> Iterator[Problem]:
    """To leave such readings out would hide them, and they may be the weak ones."""
    for observation in data.flaws.readings:
        if not column(observation):
            yield Problem(
                f'The reading "{data.names.key(observation)}" has no {name}.',
                "Fill it in, or exclude the reading with a reason.",
                row=observation.reading.row,
                option="predictor",
                sheet=observation.inspection.sheet,
            )


def _texts_of_flaws(data: CurveData, parameters: ExtendedParameters, column: Column) -> list[str]:
    """Also those of flaws that are excluded, unread or outside the size range, so that no level drops out."""
    table = data.table
    texts: dict[str, None] = {}  # unlike a set, a dict keeps the order
    for inspection in table.inspections:
        for reading in inspection.readings:
            if table.sites[reading.site].flawed:
                texts[column(observe(table, inspection, reading, parameters, None))] = None
    return [text for text in texts if text]


def _holds_numbers(name: str, texts: set[str], parameters: ExtendedParameters) -> bool:
    if parameters.predictor_kind is not None:
        return parameters.predictor_kind == "number"
    if headers.names_numbered_things(name) and all(map(str.isdecimal, texts)):
        # As a number, the weakest of three lots would be averaged away if it were the middle one.
        return False
    numeric = sum(map(cells.looks_numeric, texts))
    # Among many numbers, a word is a slip to be named. It does not make them levels.
    return numeric == len(texts) or numeric > MOST_LEVELS


def _numbers_first(level: str) -> tuple[float, str, str]:
    """Sorts 2 before 10, and words by the alphabet."""
    number = cells.number_in(level, "point")
    return (np.inf if number is None else number), level.casefold(), level


def _number(
    data: CurveData, parameters: ExtendedParameters, name: str, column: Column, texts: list[str]
) -> Predictor:
    numbers = _parsed(data, name, column, texts)
    values = np.array([numbers[column(each)] for each in data.flaws.readings])
    lowest = float(values.min())
    highest = float(values.max())
    if lowest == highest:
        cause = f"Every flaw that is fitted has the {name} {given(lowest)}, so that predicts nothing."
        raise InputError(Problem(cause, "Choose another predictor, or none.", option="predictor"))
    _refuse_a_second_size(data, parameters, name, values)

    stated = parameters.predictor_values or _ends_and_middle(lowest, highest)
    refuse_if_any(
        Problem(
            f"The {name} {given(value)} lies outside those tested, {given(lowest)} to {given(highest)}.",
            "Give a value within that range, or test flaws at this one.",
            option="predictor_values",
        )
        for value in stated
        if not lowest <= value <= highest
    )
    levels = tuple(format_exact(value) for value in sorted(set(stated)))
    return Predictor(name, column, levels, numbers, (lowest, highest))


def _parsed(data: CurveData, name: str, column: Column, texts: list[str]) -> dict[str, float]:
    """Gives the number of each text. Only a reading that is fitted must have one."""
    mark = cells.find_decimal_mark(texts, delimiter="")
    fitted = {column(each): each for each in reversed(data.flaws.readings)}
    numbers = {}
    for text in texts:
        try:
            numbers[text] = cells.parse_number(text.removesuffix("%").rstrip(), mark)
        except BadCellError:
            if text not in fitted:
                continue
            cause = f'The {name} "{shorten(text)}" is not a plain number.'
            remedy = "Write the number alone, with a decimal point. Or say that the predictor holds levels."
            raise InputError(
                Problem(cause, remedy, row=fitted[text].reading.row, option="predictor")
            ) from None
    return numbers


def _ends_and_middle(lowest: float, highest: float) -> tuple[float, ...]:
    middle = float(rounded((lowest + highest) / 2, _DIGITS_OF_THE_MIDDLE))
    if lowest < middle < highest:
        return lowest, middle, highest
    return lowest, highest


def _refuse_a_second_size(data: CurveData, parameters: ExtendedParameters, name: str, values: Floats) -> None:
    if correlation_with_size(data, parameters, values) > _SAME_AS_SIZE:
        cause = f"The {name} follows from the flaw size, so no fit can tell the effects of the two apart."
        remedy = f"Leave the predictor out, or add flaws of the same sizes with another {name}."
        raise InputError(Problem(cause, remedy, option="predictor"))


def correlation_with_size(data: CurveData, parameters: ExtendedParameters, values: Floats) -> float:
    """Gives how closely a number follows the size, as it is or as it is transformed: from 0 to 1."""
    sizes = data.flaws.sizes
    transformed = Scale.of(parameters.size_transform, sizes).forward(sizes)
    correlations = np.asarray(np.corrcoef([values, sizes, transformed]))
    return float(np.abs(correlations[0, 1:]).max())
