"""Finds the columns of grouped counts: how many flaws a row stands for, and their hits or misses."""

import re
from itertools import permutations

import numpy as np

from podlib.reading import headers
from podlib.reading.options import COUNT_ROLES, Role
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.columns.values import Floats, Values
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment

_HOW_MANY = r"(n|no|nr|num|number|total|count|qty)?(of)?"
_THINGS = r"(flaws|cracks|defects|notches|specimens|targets)?"
_TRIALS = r"(trials|tests|inspections|opportunities|attempts|readings)"
# Whole headers, without their spaces. They say what a column counts, once its values show that it counts.
_PATTERNS = {
    Role.HIT_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}(hits?|detected|detections|found|finds)(count)?"),
    Role.MISS_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}(miss|misses|missed|notdetected|notfound)(count)?"),
    Role.FLAW_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}({_TRIALS}|inspected|tested|quantity|count|total)?"),
}
_MOST_ROWS_OF_UNNAMED_COUNTS = 60  # a table of counts has a row a size, and is short
_FINEST_PART_OF_A_FLAW = 0.25  # a share that is rounded more coarsely fits any count
_CLEAR_RISE = 0.5  # a rank correlation. Tables of counts are too short for a test
_CELLS_FOR_ONE_PAST_ONE = 5  # in a column of counts, at least one cell in so many is above 1
_SHARE_OF_SLIPS = 0.25  # of the rows, in which a total may be smaller than its part
_FEWEST_DIFFERENT_COUNTS = 4
_BINARY_ROUNDING = 1e-9


def count_named(column: Column) -> Role | None:
    name = headers.compact_name(column.name)
    for role, pattern in _PATTERNS.items():
        if name and pattern.fullmatch(name):
            return role
    return None


def names_trials(column: Column) -> bool:
    """Trials may be flaws, or readings of one flaw."""
    return re.search(_TRIALS, headers.compact_name(column.name)) is not None


def settle_counts(assignment: Assignment) -> None:
    whole = [column for column in assignment.unsettled if _holds_counts(column)]
    if _has_signals(assignment) and not assignment.having(*COUNT_ROLES):
        return
    _settle_named_counts(assignment, whole)
    _settle_partners(assignment, [column for column in whole if not column.is_settled])
    if not assignment.having(*COUNT_ROLES) and not assignment.questions:
        _settle_shares(assignment)
    if not assignment.having(*COUNT_ROLES) and not assignment.questions:
        _ask_about_unnamed_counts(assignment, whole)


def _holds_counts(column: Column) -> bool:
    values = column.values
    return values.is_whole and not values.counts_rows and not (values.numbers < 0).any()


def _has_signals(assignment: Assignment) -> bool:
    named = any(_names_a_signal(column) and not column.holds_calls for column in assignment.unsettled)
    return named or bool(assignment.having(Role.SIGNAL))


def _names_a_signal(column: Column) -> bool:
    """Statisticians write y for any response, a count of hits too."""
    return column.hint.role is Role.SIGNAL and column.header.casefold() != "y"


def _counts_past_one(column: Column) -> bool:
    """Whether enough numbers are above 1. A single 2 among ones and zeros is a slip of the finger."""
    filled = column.values.filled
    past_one = int(np.count_nonzero(column.values.numbers > 1))
    fewest = 2 if filled > 2 else 1
    return past_one >= fewest and past_one >= filled / _CELLS_FOR_ONE_PAST_ONE


def _settle_named_counts(assignment: Assignment, whole: list[Column]) -> None:
    outcomes = [column for column in whole if count_named(column) in (Role.HIT_COUNT, Role.MISS_COUNT)]
    totals = [column for column in whole if count_named(column) is Role.FLAW_COUNT]
    calls = [column for column in assignment.unsettled if column.holds_calls and column not in totals]
    if assignment.having(Role.HIT_COUNT, Role.MISS_COUNT) or any(map(_counts_past_one, outcomes)):
        for column in outcomes:
            assignment.settle(column, count_named(column) or Role.HIT_COUNT)
    elif calls and not assignment.having(Role.FLAW_COUNT):
        for column in totals:
            if not column.holds_calls or column.values.is_constant:
                _settle_quantity(assignment, column, calls)
        return

    counted = assignment.having(Role.HIT_COUNT, Role.MISS_COUNT)
    for column in totals:
        parts = counted or [other for other in whole if _is_part_of(assignment, other, column)]
        # A total that is too small in one row is a slip, and that row is named later.
        fits = all(np.mean(part.values.numbers > column.values.numbers) < _SHARE_OF_SLIPS for part in parts)
        if parts and fits and not assignment.having(Role.FLAW_COUNT):
            assignment.settle(column, Role.FLAW_COUNT)


def _settle_quantity(assignment: Assignment, column: Column, calls: list[Column]) -> None:
    """Settles a count that stands beside hits and misses."""
    values = column.values
    if len(values.levels) >= FEWEST_ROWS and (values.is_unique or values.is_numbering):
        return  # "No." numbers the flaws
    if values.is_constant and values.numbers[0] in (1, len(calls)):
        assignment.leave_out(column, "it only counts the readings in each row")
    elif len(calls) == 1 and _has_a_row_for_each_outcome(assignment, calls[0]):
        assignment.settle(column, Role.FLAW_COUNT)
    elif not _names_each_size(assignment, column):
        cause = "It may be the number of flaws that each row stands for."
        assignment.ask(column, cause, *answers.by_role(column, Role.FLAW_COUNT, Role.IGNORE))


def _names_each_size(assignment: Assignment, column: Column) -> bool:
    if assignment.size is None or len(column.values.levels) < FEWEST_ROWS:
        return False
    pairs = set(zip(column.values.texts, assignment.size.values.texts, strict=True))
    return len(pairs) == len(column.values.levels)


def _has_a_row_for_each_outcome(assignment: Assignment, calls: Column) -> bool:
    """Whether many sizes have one row for their hits and one for their misses, and none has more."""
    if assignment.size is None:
        return False
    pairs = set(zip(assignment.size.values.texts, calls.values.texts, strict=True))
    sizes = len(assignment.size.values.levels)
    sizes_with_both = len(pairs) - sizes
    return len(pairs) == len(calls.values) and sizes_with_both >= max(sizes / 3, 2)


def _share(part: Column, total: Column) -> Floats:
    return part.values.numbers / np.where(total.values.numbers > 0, total.values.numbers, np.nan)


def _may_be_part(assignment: Assignment, column: Column) -> bool:
    is_free = column.hint.role is None or column.header.casefold() == "y"
    return (is_free or column in assignment.chosen_readings) and count_named(column) is not Role.FLAW_COUNT


def _is_part_of(assignment: Assignment, part: Column, total: Column) -> bool:
    """Whether `part` never exceeds the total, is sometimes most of it, and changes its share with size."""
    if part is total or not _may_be_part(assignment, part) or not _counts_past_one(part):
        return False
    share = _share(part, total)
    if (part.values.numbers > total.values.numbers).any() or not (share >= 0.5).any():
        return False
    is_short = len(part.values) <= _MOST_ROWS_OF_UNNAMED_COUNTS
    is_ever_all_or_none = np.isin(share, (0, 1)).any()
    return bool(is_short or is_ever_all_or_none) and abs(assignment.trend(share).correlation) > _CLEAR_RISE


def _settle_shares(assignment: Assignment) -> None:
    """A share of hits beside the number of flaws gives the hits, if they are a whole number in each row."""
    totals = [column for column in assignment.unsettled if count_named(column) is Role.FLAW_COUNT]
    if len(totals) != 1:
        return
    [total] = totals
    if not total.values.is_whole or not _counts_past_one(total):
        return
    for column in assignment.unsettled:
        if column is total or column.holds_calls:
            continue
        hits = _hits_from_shares(column.values, total.values.numbers)
        if hits is not None and assignment.trend(column.values.numbers).correlation > _CLEAR_RISE:
            column.values = Values([str(count) for count in hits.astype(int)], column.values.mark)
            assignment.settle(total, Role.FLAW_COUNT)
            assignment.settle(column, Role.HIT_COUNT)
            assignment.notes.append(f'The shares in "{column.name}" were turned into numbers of hits.')


def _hits_from_shares(shares: Values, flaws: Floats) -> Floats | None:
    """Gives None unless each share, as a fraction or in percent, is that of a whole number of the flaws."""
    if not shares.has_number.all() or (shares.numbers < 0).any():
        return None
    full_scale = 1 if shares.numbers.max() <= 1 else 100
    hits: Floats = shares.numbers / full_scale * flaws
    allowed = shares.rounding / full_scale * flaws + _BINARY_ROUNDING
    are_whole = (np.abs(hits - hits.round()) <= allowed).all()
    if are_whole and allowed.max() < _FINEST_PART_OF_A_FLAW and (hits <= flaws).all():
        return hits.round()
    return None


def _settle_partners(assignment: Assignment, whole: list[Column]) -> None:
    """Counts come in pairs. Where a header names only one of them, the values must show the other."""
    totals = assignment.having(Role.FLAW_COUNT)
    outcomes = assignment.having(Role.HIT_COUNT, Role.MISS_COUNT)
    if totals:
        for column in whole:
            if _is_part_of(assignment, column, totals[0]):
                rises = assignment.trend(_share(column, totals[0])).correlation > 0
                assignment.settle(column, Role.HIT_COUNT if rises else Role.MISS_COUNT)
    elif len(outcomes) == 1:
        _ask_about_partner(assignment, outcomes[0], whole)


def _ask_about_partner(assignment: Assignment, known: Column, whole: list[Column]) -> None:
    unnamed = [column for column in whole if column.hint.role is None]
    partners = [column for column in unnamed if column.values.is_constant or not column.values.is_numbering]
    if not partners:
        return
    column = partners[0]
    other_outcome = Role.MISS_COUNT if known.role is Role.HIT_COUNT else Role.HIT_COUNT
    roles = [other_outcome, Role.IGNORE]
    could_be_total = not (known.values.numbers > column.values.numbers).any()
    if could_be_total:
        roles.insert(0, Role.FLAW_COUNT)
    cause = f'The column "{known.name}" holds counts, and this one may hold the counts that go with them.'
    assignment.ask(column, cause, *answers.by_role(column, *roles))


def _ask_about_unnamed_counts(assignment: Assignment, whole: list[Column]) -> None:
    """Counts under unknown headers would otherwise pass for signals."""
    silent = [column for column in whole if not column.is_settled and _may_be_part(assignment, column)]
    calls = [column for column in assignment.unsettled if column.holds_calls]
    if assignment.size is None or len(assignment.size.values) > _MOST_ROWS_OF_UNNAMED_COUNTS:
        return
    if len(calls) == 1 and _has_a_row_for_each_outcome(assignment, calls[0]):
        for column in filter(_counts_past_one, silent):
            if len(column.values.levels) >= _FEWEST_DIFFERENT_COUNTS:
                cause = "Each size has a row of hits and a row of misses, so this may be the number of flaws."
                assignment.ask(column, cause, *answers.by_role(column, Role.FLAW_COUNT, Role.IGNORE))
    elif len(silent) == 2 and not calls and assignment.size.values.is_unique:
        for total, part in permutations(silent):
            if _is_part_of(assignment, part, total) and not assignment.trend(total.values.numbers).may_rise:
                cause = (
                    f'It may be the number of flaws of each size, with "{part.name}" as a count among them.'
                )
                assignment.ask(
                    total, cause, *answers.by_role(total, Role.FLAW_COUNT, Role.SIGNAL, Role.IGNORE)
                )
                return
