"""Columns that say which signals are only limits."""

import re
from dataclasses import dataclass

import numpy as np

from podlib.reading import cells, headers
from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.problems import listed
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.values import Flags
from podlib.reading.readings.roles import answers
from podlib.reading.table import Outcome

_HEADER = re.compile(r"cens|satur|clip|qualifier|belowfloor|belowlimit|belowlod|nondetect")
_MEASURED = {
    *("", "=", "-", "–", "—", "none", "ok", "valid", "normal", "measured", "observed", "exact", "detected"),
    *("uncensored", "not censored", "in", "eq", "in range", "not saturated", "unsaturated"),
}
# These words may also name a side of a hole or a class of signal, so the values must bear them out.
_LOWER = {"left", "l", "lower", "low", "below", "under", "lt", "-1"}
_UPPER = {"right", "r", "upper", "high", "above", "over", "gt"}
_SIGNS = {"<", "<=", "≤", "=", ">", ">=", "≥"}
_MOST_WORDS = 6
_FEWEST_IN_A_PILE = 3


@dataclass(frozen=True)
class Censoring:
    """What one column says about the signals in another."""

    below: Flags
    above: Flags
    unclear: Flags  # marked as censored, on a side that nothing shows


def side_named(text: str) -> Outcome | None:
    """For a word that can only mean censoring, such as "<", "saturated" or "left-censored"."""
    word = text.casefold()
    if word in _MEASURED or word in _LOWER or word in _UPPER:
        return None
    if word in ("<=", ">="):
        return cells.limit_named(word[0])
    if "cens" in word:
        return _side_suggested(re.sub(r"[\W_]*cens\w*[\W_]*", "", word))
    return cells.limit_named(word)


def _side_suggested(word: str) -> Outcome | None:
    if word in _LOWER:
        return Outcome.BELOW
    return Outcome.ABOVE if word in _UPPER else None


def _side_of_header(header: str) -> Outcome | None:
    """As in "Saturated" or "left censored" over yes and no."""
    name = headers.squeezed(header)
    if re.search("left|below|floor|lower|nondetect", name):
        return Outcome.BELOW
    return Outcome.ABOVE if re.search("right|above|satur|upper", name) else None


def _is_announced(column: Column) -> bool:
    return _HEADER.search(headers.squeezed(column.name)) is not None


def _means_measured(word: str) -> bool:
    return (
        word in _MEASURED or cells.is_missing(word) or (cells.is_yes_or_no(word) and not cells.is_yes(word))
    )


def _rows_with(column: Column, word: str) -> Flags:
    return np.array([text.casefold() == word for text in column.values.texts])


def _is_pile(signals: Column, rows: Flags, fewest: int) -> bool:
    """The rows all hold the smallest signal or the largest, and most rows that do are among them."""
    numbers = signals.values.numbers
    known = signals.values.has_number
    if not (known & ~rows).any() or np.count_nonzero(rows & known) < fewest:
        return False
    is_at_an_end = (numbers == np.nanmin(numbers)) | (numbers == np.nanmax(numbers))
    alike = np.isin(numbers, numbers[rows & known])
    return bool(is_at_an_end[rows & known].all() and 2 * np.count_nonzero(rows & known) > alike.sum())


def _marked_words(column: Column, signals: Column) -> list[str]:
    """The words that mark a censored signal."""
    words = list(column.values.words)
    # Statistics programs code censoring in several ways, and 0 may be a mark. Only the values can say.
    if column.values.filled == len(column.values):
        piled = [word for word in words if _is_pile(signals, _rows_with(column, word), 1)]
        if piled and len(piled) == len(words) - 1:
            return piled
    marks = [word for word in words if not _means_measured(word)]
    # Among other remarks, only those that name a limit are marks.
    named = list(filter(side_named, marks))
    return named if named and not _is_announced(column) else marks


def signals_of(column: Column, signals: list[Column]) -> list[Column]:
    """The signal columns that a censoring column is about: those whose limits it marks, or the nearest."""
    before = [each for each in signals if each.index < column.index]
    after = [each for each in signals if each.index > column.index]
    # A sign is written before its number, and a word after it.
    is_signs = set(column.values.words) <= _SIGNS
    if after and (not before or (is_signs and after[0].index == column.index + 1)):
        nearest = after[0]
    else:
        nearest = before[-1]
    return [each for each in signals if _is_borne_out(column, each, 2)] or [nearest]


def _is_borne_out(column: Column, signals: Column, fewest: int) -> bool:
    marked = _marked_words(column, signals)
    rows = np.array([text.casefold() in marked for text in column.values.texts])
    if not _is_pile(signals, rows, fewest):
        return False
    # The smallest signal cannot be marked as above a limit, nor the largest as below one.
    found = censoring_of(column, signals)
    numbers = signals.values.numbers
    middle = (np.nanmin(numbers) + np.nanmax(numbers)) / 2
    return not ((numbers[found.below] > middle).any() or (numbers[found.above] < middle).any())


def censoring_of(column: Column, signals: Column) -> Censoring:
    numbers = signals.values.numbers
    below = np.zeros(len(numbers), dtype=bool)
    above = below.copy()
    unsided = below.copy()
    for word in _marked_words(column, signals):
        side = side_named(word) or _side_suggested(word)
        if cells.is_yes_or_no(word) or word == "x":
            side = _side_of_header(column.name)
        {Outcome.BELOW: below, Outcome.ABOVE: above, None: unsided}[side][_rows_with(column, word)] = True

    # A limit lies at one end of what was measured.
    measured = numbers[signals.values.has_number & ~(below | above | unsided)]
    if measured.size:
        low, high = np.quantile(measured, [0.25, 0.75])
        below |= unsided & (numbers <= low)
        above |= unsided & (numbers >= high) & ~below
    return Censoring(below, above, unsided & ~below & ~above)


def may_be_censoring(column: Column) -> bool:
    """For a column of a few numbers, which would otherwise be compared with the signals."""
    return set(column.values.words) <= {"-1", "0", "1", "2"} and bool(column.values.words)


def settle_censoring(draft: Draft, signals: list[Column]) -> None:
    for column in draft.unsettled:
        if column in signals or not column.values.words or column.hint.role not in (None, Role.HIT_MISS):
            continue
        if len(column.values.words) <= _MOST_WORDS or any(map(side_named, column.values.words)):
            _settle(draft, column, signals_of(column, signals)[0])
        if not column.is_settled and not column.values.is_numeric:
            _warn_of_remarks(draft, column)


def _settle(draft: Draft, column: Column, signals: Column) -> None:
    marks = [word for word in column.values.words if not _means_measured(word)]
    has_hits = column.hint.role is Role.HIT_MISS or (column.holds_calls and any(map(cells.is_hit, marks)))
    is_in_words = bool(marks) and not has_hits
    is_in_sides = all(side_named(word) or _side_suggested(word) or "cens" in word for word in marks)

    if _is_announced(column) and column.hint.role is None:
        is_censoring = True
    elif is_in_words and any(cells.is_miss(word) and side_named(word) for word in marks):
        # ND may as well be an inspector's call on a signal that was measured.
        is_marked = ~np.isnan(column.values.coded(dict.fromkeys(marks, 1)))
        is_censoring = not signals.values.has_number[is_marked].any() or _is_borne_out(column, signals, 1)
    elif is_in_words and (all(map(side_named, marks)) or any("cens" in word for word in marks)):
        is_censoring = is_in_sides
    elif is_in_words and (is_in_sides or any(map(side_named, marks))):
        is_censoring = _is_borne_out(column, signals, 1)
    else:
        is_censoring = False

    if is_censoring:
        draft.settle(column, Role.CENSORING)
    elif _is_borne_out(column, signals, _FEWEST_IN_A_PILE) and not _limits_cover(draft, column, signals):
        cause = f'It marks the smallest or the largest values of "{signals.name}", which may be limits.'
        draft.ask(column, cause, *answers.by_role(column, Role.CENSORING, Role.IGNORE))


def _limits_cover(draft: Draft, column: Column, signals: Column) -> bool:
    """The marked signals are censored anyway, by their own signs or by the limits that are stated."""
    found = censoring_of(column, signals)
    numbers = signals.values.numbers
    is_covered = signals.values.has_number & np.isnan(signals.values.plain)
    if draft.options.signal_min is not None:
        is_covered |= numbers <= draft.options.signal_min
    if draft.options.signal_max is not None:
        is_covered |= numbers >= draft.options.signal_max
    return bool(is_covered[found.below | found.above].all())


def _warn_of_remarks(draft: Draft, column: Column) -> None:
    """Remarks in the inspector's own words are never complete enough to censor by."""
    said = {text for text in column.values.levels if re.search(r"(?i)saturat|clipp|censor|off.?scale", text)}
    if said and column.hint.topic in (Topic.REMARK, None):
        rows = [row for row, text in zip(draft.row_numbers, column.values.texts, strict=True) if text in said]
        draft.doubts.append(
            f'The remarks in "{column.name}" speak of a limit of the instrument (rows {listed(rows, 10)}), '
            "but those signals were read as measured. Give the analysis its saturation and recording floor."
        )
