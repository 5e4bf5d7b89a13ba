"""Columns that say which signals are only limits."""

import re
from dataclasses import dataclass

import numpy as np

from podlib.reading import cells, headers
from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.problems import listed
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.values import Flags
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment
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
_FEWEST_TO_ASK = 3  # rows at a limit, under marks that podweb does not know
_MOST_ROWS_NAMED = 10


@dataclass(frozen=True)
class Censoring:
    """What one column says about the signals in another."""

    below: Flags
    above: Flags
    unclear: Flags  # marked as censored, on a side that nothing shows


def side_named(text: str) -> Outcome | None:
    """Gives the side for a word that can only mean censoring, such as "<", "saturated" or "left-censored"."""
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
    if word in _UPPER:
        return Outcome.ABOVE
    return None


def _side_of_header(header: str) -> Outcome | None:
    """Gives the side that a header such as "Saturated" or "left censored" names, over yes and no."""
    name = headers.compact_name(header)
    if re.search("left|below|floor|lower|nondetect", name):
        return Outcome.BELOW
    if re.search("right|above|satur|upper", name):
        return Outcome.ABOVE
    return None


def _is_named_as_censoring(column: Column) -> bool:
    return _HEADER.search(headers.compact_name(column.name)) is not None


def _means_measured(word: str) -> bool:
    is_no = cells.is_yes_or_no(word) and not cells.is_yes(word)
    return is_no or word in _MEASURED or cells.is_missing(word)


def _rows_with(column: Column, word: str) -> Flags:
    return np.array([text.casefold() == word for text in column.values.texts])


def _lie_at_a_limit(signals: Column, rows: Flags, fewest: int) -> bool:
    """Whether the rows all hold the smallest signal or the largest, and most rows that do are among them."""
    numbers = signals.values.numbers
    marked = rows & signals.values.has_number
    unmarked = ~rows & signals.values.has_number
    if not unmarked.any() or np.count_nonzero(marked) < fewest:
        return False
    is_at_an_end = (numbers == np.nanmin(numbers)) | (numbers == np.nanmax(numbers))
    has_a_marked_value = np.isin(numbers, numbers[marked])
    most_are_marked = 2 * np.count_nonzero(marked) > has_a_marked_value.sum()
    return bool(is_at_an_end[marked].all() and most_are_marked)


def _marked_words(column: Column, signals: Column) -> list[str]:
    """Gives the words that mark a censored signal."""
    words = list(column.values.words)
    # Statistics programs code censoring in several ways, and 0 may be a mark. Only the values can say.
    if column.values.filled == len(column.values):
        at_limits = [word for word in words if _lie_at_a_limit(signals, _rows_with(column, word), fewest=1)]
        if at_limits and len(at_limits) == len(words) - 1:
            return at_limits
    marks = [word for word in words if not _means_measured(word)]
    # Among other remarks, only those that name a limit are marks.
    named = list(filter(side_named, marks))
    return named if named and not _is_named_as_censoring(column) else marks


def signals_of(column: Column, signals: list[Column]) -> list[Column]:
    """Gives the signals that a censoring column is about: those whose limits it marks, or the nearest."""
    before = [each for each in signals if each.index < column.index]
    after = [each for each in signals if each.index > column.index]
    # A sign is written before its number, and a word after it.
    is_signs = set(column.values.words) <= _SIGNS
    if after and (not before or (is_signs and after[0].index == column.index + 1)):
        nearest = after[0]
    else:
        nearest = before[-1]
    marked = [each for each in signals if _is_borne_out(column, each, fewest=2)]
    return marked or [nearest]


def _is_borne_out(column: Column, signals: Column, fewest: int) -> bool:
    """Whether the marks stand on the extreme signals, each on its own side, in at least `fewest` rows."""
    marked = _marked_words(column, signals)
    rows = np.array([text.casefold() in marked for text in column.values.texts])
    if not _lie_at_a_limit(signals, rows, fewest):
        return False
    # The smallest signal cannot be marked as above a limit, nor the largest as below one.
    found = censoring_of(column, signals)
    numbers = signals.values.numbers
    middle = (np.nanmin(numbers) + np.nanmax(numbers)) / 2
    return not ((numbers[found.below] > middle).any() or (numbers[found.above] < middle).any())


def censoring_of(column: Column, signals: Column) -> Censoring:
    numbers = signals.values.numbers
    below = np.zeros(len(numbers), dtype=bool)
    above = np.zeros(len(numbers), dtype=bool)
    unsided = np.zeros(len(numbers), dtype=bool)
    for word in _marked_words(column, signals):
        side = side_named(word) or _side_suggested(word)
        if cells.is_yes_or_no(word) or word == "x":
            side = _side_of_header(column.name)
        rows = _rows_with(column, word)
        if side is Outcome.BELOW:
            below |= rows
        elif side is Outcome.ABOVE:
            above |= rows
        else:
            unsided |= rows

    # A limit lies at one end of what was measured.
    measured = numbers[signals.values.has_number & ~(below | above | unsided)]
    if measured.size:
        low, high = np.quantile(measured, [0.25, 0.75])
        below |= unsided & (numbers <= low)
        above |= unsided & (numbers >= high) & ~below
    return Censoring(below, above, unsided & ~below & ~above)


def may_be_censoring(column: Column) -> bool:
    """Whether the column holds only the small codes that mark censoring, which are no signals."""
    return set(column.values.words) <= {"-1", "0", "1", "2"} and bool(column.values.words)


def settle_censoring(assignment: Assignment, signals: list[Column]) -> None:
    for column in assignment.unsettled:
        if column in signals or not column.values.words or column.hint.role not in (None, Role.HIT_MISS):
            continue
        if len(column.values.words) <= _MOST_WORDS or any(map(side_named, column.values.words)):
            _settle(assignment, column, signals_of(column, signals)[0])
        if not column.is_settled and not column.values.is_numeric:
            _warn_of_remarks(assignment, column)


def _settle(assignment: Assignment, column: Column, signals: Column) -> None:
    if _is_surely_censoring(column, signals):
        assignment.settle(column, Role.CENSORING)
    elif _is_borne_out(column, signals, _FEWEST_TO_ASK) and not _limits_cover(assignment, column, signals):
        cause = f'It marks the smallest or the largest values of "{signals.name}", which may be limits.'
        assignment.ask(column, cause, *answers.by_role(column, Role.CENSORING, Role.IGNORE))


def _is_surely_censoring(column: Column, signals: Column) -> bool:
    if _is_named_as_censoring(column) and column.hint.role is None:
        return True
    marks = [word for word in column.values.words if not _means_measured(word)]
    has_hits = column.hint.role is Role.HIT_MISS or (column.holds_calls and any(map(cells.is_hit, marks)))
    if has_hits or not marks:
        return False

    if any(cells.is_miss(word) and side_named(word) for word in marks):
        # ND may as well be an inspector's call on a signal that was measured.
        is_marked = ~np.isnan(column.values.coded(dict.fromkeys(marks, 1)))
        marked_have_signals = signals.values.has_number[is_marked].any()
        return not marked_have_signals or _is_borne_out(column, signals, fewest=1)

    all_may_be_sides = all(side_named(word) or _side_suggested(word) or "cens" in word for word in marks)
    if all(map(side_named, marks)) or any("cens" in word for word in marks):
        return all_may_be_sides
    if all_may_be_sides or any(map(side_named, marks)):
        return _is_borne_out(column, signals, fewest=1)
    return False


def _limits_cover(assignment: Assignment, column: Column, signals: Column) -> bool:
    """Whether the marked signals are censored anyway, by their own signs or by the stated limits."""
    found = censoring_of(column, signals)
    numbers = signals.values.numbers
    is_covered = signals.values.has_number & np.isnan(signals.values.plain)
    if assignment.options.signal_min is not None:
        is_covered |= numbers <= assignment.options.signal_min
    if assignment.options.signal_max is not None:
        is_covered |= numbers >= assignment.options.signal_max
    return bool(is_covered[found.below | found.above].all())


def _warn_of_remarks(assignment: Assignment, column: Column) -> None:
    """Remarks in the inspector's own words are never complete enough to censor by."""
    said = {text for text in column.values.levels if re.search(r"(?i)saturat|clipp|censor|off.?scale", text)}
    if said and column.hint.topic in (Topic.REMARK, None):
        rows = [
            row for row, text in zip(assignment.row_numbers, column.values.texts, strict=True) if text in said
        ]
        named = listed(rows, _MOST_ROWS_NAMED)
        assignment.doubts.append(
            f'The remarks in "{column.name}" speak of a limit of the instrument (rows {named}), '
            "but those signals were read as measured. Give the analysis its saturation and recording floor."
        )
