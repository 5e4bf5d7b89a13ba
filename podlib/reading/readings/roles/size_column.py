"""Finds the column that holds the flaw size."""

from collections.abc import Sequence

import numpy as np

from podlib.reading import headers
from podlib.reading.options import SIZE_ROLES, Role
from podlib.reading.problems import Problem, quoted
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import (
    ALIKE,
    BEYOND_DOUBT,
    FEWEST_ROWS,
    LIKELY,
    MUCH_ALIKE,
    in_both,
    scale_ratio,
    trend_of,
)
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.units import can_convert, convert_size, size_unit_named

NO_SIZE_REMEDY = (
    'Say which column it is, or add one headed "size". Size 0 marks an unflawed site. '
    'If all sites are unflawed, head their signals "noise".'
)
_ROUNDING_MARGIN = 1.01  # so that a size which is rounded by exactly half a digit still matches


def settle_size(assignment: Assignment, *, is_needed: bool) -> None:
    """Without `is_needed`, the file may well have no sizes, and they are not guessed from values alone."""
    named = _named_sizes(assignment)
    for column in named:
        assignment.settle(column, column.role if column.is_stated else column.hint.size_role)
    if assignment.size is None:
        named = [column for column in named if not headers.is_other_dimension(column.name)]
        if named:
            _choose_among_named(assignment, named)
        else:
            _choose_among_unnamed(assignment, is_needed=is_needed)
    if assignment.size:
        assignment.size.unit = assignment.size.unit or assignment.size.hint.bare_unit


def _named_sizes(assignment: Assignment) -> list[Column]:
    named = [column for column in assignment.unchosen if column.hint.role in SIZE_ROLES]
    numeric = [column for column in named if column.values.is_numeric]
    # Beside real sizes, "Size class" with small and large is no size. Alone, its cells are faults to name.
    if numeric or assignment.having(*SIZE_ROLES):
        named = numeric
    return sorted([*assignment.having(*SIZE_ROLES), *named], key=lambda column: column.index)


def _choose_among_named(assignment: Assignment, named: list[Column]) -> None:
    stated = [column for column in named if column.is_stated and column.role is Role.SIZE]
    candidates = _without_conversions(assignment, stated or named)
    is_only_named = len(candidates) == 1 and not candidates[0].is_stated
    if is_only_named and not _is_followed(assignment, candidates[0], LIKELY):
        # "Hole size" names a size, but the readings may follow "Crack (mm)" beside it.
        rivals = _possible_sizes(assignment) if _evident_readings(assignment) else _hinted_sizes(assignment)
        candidates += [rival for rival in rivals if _is_rival(assignment, rival)]
    if len(candidates) == 1:
        assignment.size = candidates[0]
    else:
        _ask_which(assignment, candidates)


def _is_rival(assignment: Assignment, column: Column) -> bool:
    readings = _evident_readings(assignment)
    if column in readings or column.values.is_numbering or not _is_followed(assignment, column):
        return False
    if column in _hinted_sizes(assignment):
        return True
    # With flaws of one size, the readings follow nothing but each other.
    sizes_vary = all(len(size.values.levels) >= FEWEST_ROWS for size in assignment.having(*SIZE_ROLES))
    return sizes_vary and column.hint.is_silent and _is_followed(assignment, column, 2 * BEYOND_DOUBT)


def _choose_among_unnamed(assignment: Assignment, *, is_needed: bool) -> None:
    hinted = _without_conversions(assignment, _hinted_sizes(assignment))
    surely = [column for column in hinted if _surely_names_a_size(column)]
    followed = [column for column in hinted if _is_followed(assignment, column)]
    if not is_needed and not surely:
        return
    candidates = surely or followed
    if not any(column.unit for column in candidates):
        # Without a unit, a short header such as Len or A is no surer than x.
        candidates = [column for column in hinted if column in candidates or column.header == "x"]
    if len(candidates) == 1 and not _is_one_of_several(assignment, candidates[0]):
        _take(assignment, candidates[0])
        if not candidates[0].unit:
            assignment.notes.append(f'The column "{candidates[0].name}" was read as the flaw size.')
        return

    possible = _possible_sizes(assignment)
    shown = None if candidates else _shown_by_values(assignment, possible)
    if shown:
        _take(assignment, shown)
        assignment.notes.append(
            f'No header names the flaw size. The readings follow "{shown.name}", so it is the size.'
        )
    elif len(candidates) > 1:
        _ask_which(assignment, candidates)
    elif possible and len(assignment.columns) > 1:
        _ask(assignment, why_there_is_no_size(assignment.columns), possible, NO_SIZE_REMEDY)


def why_there_is_no_size(columns: Sequence[Column]) -> str:
    if not any(column.header for column in columns):
        return "The file has no header row that names the flaw size."
    return f"None of {quoted(column.name for column in columns)} is known as the flaw size."


def _possible_sizes(assignment: Assignment) -> list[Column]:
    return list(filter(_could_be_sizes, assignment.unchosen))


def _could_be_sizes(column: Column) -> bool:
    values = column.values
    if column.hint.role in (Role.SIGNAL, Role.NOISE) or not values.is_numeric or column.holds_calls:
        return False
    return not (values.numbers < 0).any()


def _hinted_sizes(assignment: Assignment) -> list[Column]:
    return list(filter(_hints_at_a_size, _possible_sizes(assignment)))


def _hints_at_a_size(column: Column) -> bool:
    """Whether the header gives a unit of size, shortens a word for it, or is the x of a plot."""
    hint = column.hint
    unit = column.unit or hint.bare_unit
    if unit == "%" and "wall" in headers.words_of(column.header):
        return True
    if hint.abbreviated in SIZE_ROLES or headers.compact_name(column.name) in ("x", "area"):
        return hint.topic is None
    is_size_unit = size_unit_named(unit) is not None or unit in headers.LENGTHS_NOT_KEPT
    if unit == "%" or not is_size_unit:
        return False
    return hint.is_silent or headers.is_bare_flaw(column.name)


def _surely_names_a_size(column: Column) -> bool:
    """Whether the header has more than the unit of a size, which "Lift-off (mm)" has too."""
    if column.hint.abbreviated in SIZE_ROLES or column.hint.bare_unit:
        return True
    return not headers.compact_name(column.header) or headers.names_a_flaw(column.name)


def _is_one_of_several(assignment: Assignment, column: Column) -> bool:
    """Len or MM may be one inspector among others whose numbers are much the same."""
    if column.unit:
        return False
    for other in assignment.unsettled:
        if other is column or other.holds_calls or not other.values.is_numeric:
            continue
        if other.hint.role and (other.hint.role is not Role.SIGNAL or len(_possible_sizes(assignment)) == 1):
            continue
        is_alike = scale_ratio(column.values.numbers, other.values.numbers) < MUCH_ALIKE
        if is_alike and trend_of(other.values.numbers, column.values.numbers).rises:
            return True
    return False


def _evident_readings(assignment: Assignment) -> list[Column]:
    """Gives the columns that hold readings, whichever column the size is."""
    stated = [*assignment.chosen_readings, *assignment.having(Role.SIGNAL, Role.HIT_MISS)]
    if stated:
        return stated
    signals = [
        column
        for column in assignment.unsettled
        if Role.SIGNAL in (column.hint.role, column.hint.abbreviated)
        or headers.signal_unit_named(column.unit or column.hint.bare_unit)
    ]
    return signals or [column for column in assignment.unsettled if column.holds_calls]


def _is_followed(assignment: Assignment, size: Column, limit: float = BEYOND_DOUBT) -> bool:
    """Whether any readings rise with this column, with a z above the limit."""
    readings = _evident_readings(assignment)
    if not readings:
        readings = [column for column in assignment.unsettled if column.values.is_numeric]
    others = [column for column in readings if column is not size]
    return any(trend_of(column.as_readings, size.values.as_sizes).exceeds(limit) for column in others)


def _shown_by_values(assignment: Assignment, possible: list[Column]) -> Column | None:
    """Gives the one column that evident readings follow. Of two unknown columns, either could be the size."""
    readings = _evident_readings(assignment)
    possible = [column for column in possible if column not in readings and not column.values.is_numbering]
    if len(possible) == 1 and headers.compact_name(possible[0].name) == "x" and readings:
        return possible[0]
    followed = [column for column in possible if readings and _is_followed(assignment, column, LIKELY)]
    if len(followed) != 1 or not _is_followed(assignment, followed[0]):
        return None
    column = followed[0]
    if not column.hint.is_silent and not headers.is_bare_flaw(column.name):
        return None
    for reading in readings:
        if reading.holds_calls and arithmetic.is_split_by(reading.as_calls, column.values.numbers):
            return None  # it may be the signal that the calls were made from
        if not reading.holds_calls and scale_ratio(reading.values.numbers, column.values.numbers) < ALIKE:
            return None  # it may be a second inspection
    return column


def _without_conversions(assignment: Assignment, candidates: list[Column]) -> list[Column]:
    """Of one size in two units, the one in the stated unit is kept, or else the one with the finer digits."""
    kept: list[Column] = []
    for column in sorted(candidates, key=lambda column: _preference(assignment, column)):
        twin = next((other for other in kept if _is_same_size(column, other)), None)
        if twin is None:
            kept.append(column)
        else:
            assignment.leave_out(column, f'it repeats the sizes of "{twin.name}"')
    return sorted(kept, key=lambda column: column.index)


def _unit_of(column: Column) -> str:
    return size_unit_named(column.unit or column.hint.bare_unit) or ""


def _preference(assignment: Assignment, column: Column) -> tuple[bool, int, float]:
    """Ranks a column by the stated unit, then by its filled cells, then by its digits. Lowest is best."""
    values = column.values
    largest = float(np.nanmax(values.numbers)) if values.has_number.any() else 0.0
    coarseness = values.rounding / largest if largest else 1.0
    return _unit_of(column) != assignment.options.size_unit, -values.filled, coarseness


def _is_same_size(column: Column, other: Column) -> bool:
    unit = _unit_of(column)
    other_unit = _unit_of(other)
    if not can_convert(unit, other_unit) or {column.role, other.role} == {Role.LENGTH, Role.DEPTH}:
        return False
    factor = convert_size(1.0, unit, other_unit) or 1.0
    numbers, other_numbers = in_both(column.values.as_sizes * factor, other.values.as_sizes)
    if len(numbers) < column.values.filled or not len(numbers):
        return False
    if factor == 1:  # a nominal size is close to the measured one, and is not the same
        return bool((numbers == other_numbers).all())
    allowed = _ROUNDING_MARGIN * (column.values.rounding * factor + other.values.rounding)
    return bool((np.abs(numbers - other_numbers) <= allowed).all())


def _take(assignment: Assignment, column: Column) -> None:
    assignment.settle(column, column.hint.size_role)
    assignment.size = column


def _ask_which(assignment: Assignment, candidates: Sequence[Column]) -> None:
    names = quoted(column.name for column in candidates)
    _ask(assignment, f"More than one column could be the flaw size: {names}.", candidates, "Say which it is.")


def _ask(assignment: Assignment, cause: str, candidates: Sequence[Column], remedy: str) -> None:
    for column in candidates:
        assignment.settle(column, column.role)
        column.is_asked_about = True
    choices = tuple(map(answers.as_size, candidates))
    assignment.questions.append(Problem(cause, remedy, option="size_column", answers=choices))
