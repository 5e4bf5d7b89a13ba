"""Finds the column that most surely holds signals. It is the reference for `further_signals.py`."""

from collections.abc import Callable

from podlib.reading import headers
from podlib.reading.options import Role
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.columns.trends import ALIKE, scale_ratio
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.table import is_decibels
from podlib.reading.units import PERCENT_OF_WALL, size_unit_named

_FEWEST_ROWS_IN_ORDER = 20  # fewer good readings of flaws sorted by size may rise all the way by chance
_COLUMNS_FOR_THE_USUAL_SCALE = 8


def is_named_as_signal(column: Column) -> bool:
    if column.hint.role is Role.SIGNAL:
        return True
    # Numbers under "Result" are signals.
    return headers.may_hold_signals(column.name) and column.values.is_numeric and not column.holds_calls


def has_signal_unit(column: Column) -> bool:
    return column.unit == "%" or headers.signal_unit_named(column.unit) is not None


def has_foreign_unit(column: Column) -> bool:
    """Whether the column has the unit of something other than a signal, such as a length or an angle."""
    if has_signal_unit(column):
        return False
    return size_unit_named(column.unit) is not None or headers.is_other_unit(column.unit)


def header_suggests_signal(column: Column) -> bool:
    """Whether the header speaks of a signal, by a word or by a unit."""
    if is_named_as_signal(column):
        return True
    if not column.hint.is_silent:
        return False
    if column.hint.family == INITIALS:
        return has_signal_unit(column)
    has_unit = has_signal_unit(column) or headers.signal_unit_named(column.hint.bare_unit) is not None
    return has_unit or column.hint.abbreviated is Role.SIGNAL


def are_same_unit(first: str, second: str) -> bool:
    # A bare % is taken for percent of wall, but over signals it is percent of the screen's height.
    spellings = {headers.usual_spelling(first), headers.usual_spelling(second)}
    return len(spellings) == 1 or spellings == {PERCENT_OF_WALL, "%FSH"}


def is_made_from(column: Column, source: Column | None) -> bool:
    if source is None:
        return False
    return arithmetic.is_conversion(
        column.values.numbers, column.values.rounding, source.values.numbers, source.values.rounding
    )


def runs_like_a_clock(column: Column) -> bool:
    return column.values.filled >= _FEWEST_ROWS_IN_ORDER and column.values.runs_with_rows


def is_measured(assignment: Assignment, column: Column) -> bool:
    """Whether the column scatters as readings do, and is no numbering, clock or function of the size."""
    return not (
        column.values.is_numbering or runs_like_a_clock(column) or is_made_from(column, assignment.size)
    )


def choose_reference(assignment: Assignment, candidates: list[Column]) -> Column | None:
    if len(candidates) == 1 and (candidates[0].hint.is_silent or is_named_as_signal(candidates[0])):
        return candidates[0]
    following = [column for column in candidates if assignment.trend(column.values.as_signals).rises]
    if any(is_measured(assignment, column) for column in following):
        # A clock, or the size in another unit, follows size too, and must not win by its header.
        candidates = [
            each for each in candidates if is_named_as_signal(each) or is_measured(assignment, each)
        ]
    best = _with_best_headers(candidates, following)

    best = _preferring(best, lambda column: column in following)
    best = _preferring(best, lambda column: not column.values.is_constant)
    if stated_unit := assignment.options.signal_unit:
        best = _preferring(best, lambda column: are_same_unit(column.unit, stated_unit))
    best = _preferring(best, lambda column: not is_made_from(column, assignment.size))
    best = _preferring(best, lambda column: not runs_like_a_clock(column))
    return max(best, key=lambda column: _count_alike(column, best), default=None)


def _preferring(columns: list[Column], is_better: Callable[[Column], bool]) -> list[Column]:
    """Narrows the choice to the better columns, unless that would leave none."""
    return list(filter(is_better, columns)) or columns


def _with_best_headers(candidates: list[Column], following: list[Column]) -> list[Column]:
    if named := list(filter(is_named_as_signal, candidates)):
        return named
    silent = [column for column in candidates if column.hint.is_silent or column.is_stated]
    # A unit alone does not make a signal, where another column follows size: an attenuation is in dB too.
    likely = _preferring(silent, lambda column: column in following)
    suggested = list(filter(header_suggests_signal, likely))
    stated = [column for column in likely if column.is_stated]
    plain = [column for column in likely if not has_foreign_unit(column)]
    return suggested or stated or plain or likely


def _count_alike(column: Column, others: list[Column]) -> int:
    others = others[:_COLUMNS_FOR_THE_USUAL_SCALE]
    return sum(scale_ratio(column.values.as_signals, other.values.as_signals) < ALIKE for other in others)


def may_be_gain(assignment: Assignment, column: Column) -> bool:
    is_in_decibels = is_decibels(column.unit or column.hint.bare_unit) and column.hint.family != INITIALS
    if not is_in_decibels or not column.hint.is_silent or not column.values.is_numeric:
        return False
    signals = assignment.having(Role.SIGNAL)
    if any(column.is_related_to(each) or is_made_from(column, each) for each in signals):
        return False
    return not column.values.is_constant and not assignment.trend(column.values.numbers).may_rise


def ask_about_gains(assignment: Assignment) -> None:
    """Signals that were taken at different gains cannot be pooled as they stand."""
    for column in assignment.unsettled:
        if may_be_gain(assignment, column) and not assignment.having(Role.GAIN):
            cause = "It is in decibels and does not rise with flaw size, so it may be the gain."
            assignment.ask(column, cause, *answers.by_role(column, Role.GAIN, Role.IGNORE))
