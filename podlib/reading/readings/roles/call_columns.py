"""Decides which columns of hits and misses are inspections.

One of them is the reference, and each other is compared with it. None is left out without a question, unless
its values prove that it is no inspection.
"""

from collections.abc import Mapping

import numpy as np

from podlib.reading import cells, headers
from podlib.reading.options import CALL_ROLES, Role
from podlib.reading.problems import quoted
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import CLEAR_FOR_CALLS, CLEARLY_WEAKER, LIKELY, POSSIBLE, Trend
from podlib.reading.readings.columns.values import Floats
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment

_FEWEST_CALLS = 20  # to show that a column does not follow size
_NEARLY_ALL = 0.9

# A hit and a miss, in words that mean so only as a pair.
_PAIRS = (
    *(("+", "-"), ("+", "–"), ("+", "−"), ("d", "nd"), ("i", "ni"), ("ri", "nri"), ("t", "f"), ("p", "n")),
    *(("flaw", "no flaw"), ("crack", "no crack"), ("defect", "no defect"), ("ja", "nein"), ("oui", "non")),
)
_TICKS = ("x", "*", "+")


def read_own_words(assignment: Assignment) -> None:
    """Fills in `is_hit` for each column whose words are no usual calls, where their meaning is known."""
    stated = {code.casefold(): meaning for code, meaning in assignment.options.codes.items()}
    for column in assignment.columns:
        column.is_hit = _which_are_hits(set(column.values.words), stated)


def _which_are_hits(words: set[str], stated: Mapping[str, str]) -> dict[str, bool]:
    explained = {word: stated[word] == "hit" for word in words if stated.get(word) in ("hit", "miss")}
    if len(words) == 2 and explained:
        # Of two words, the meaning of one gives that of the other.
        if any(explained.values()):
            return {word: stated.get(word) == "hit" for word in words}
        return {word: word not in stated for word in words}
    for hit, miss in _PAIRS:
        if words == {hit, miss}:
            return {hit: True, miss: False}
    if len(words) == 1 and words <= set(_TICKS):
        return dict.fromkeys(words, True)
    return explained


def is_named_as_calls(column: Column) -> bool:
    return column.hint.role in (Role.HIT_MISS, Role.SIGNAL) or headers.one_stands_for(column.name) != "hit"


def _is_written_as_calls(column: Column) -> bool:
    return column.values.spell_out_calls(fewest_letters=2)


def _trend(assignment: Assignment, column: Column) -> Trend:
    trend = assignment.trend(column.as_calls)
    # Whether to pass is to hit is asked later.
    is_pass_or_fail = any(map(cells.is_pass_or_fail, column.values.words))
    if trend.correlation < 0 and (is_pass_or_fail or headers.one_stands_for(column.name) in ("pass", "fail")):
        return trend.reversed()
    return trend


def follows_size(assignment: Assignment, column: Column) -> bool:
    return _trend(assignment, column).exceeds(CLEAR_FOR_CALLS)


def settle_calls(assignment: Assignment, candidates: list[Column]) -> None:
    """Settles the columns of hits and misses in a table that has no signals."""
    if not candidates:
        return
    known = _surely_calls(assignment, candidates)
    silent = [column for column in candidates if column.hint.is_silent]
    reference = max(known or silent or candidates, key=lambda column: _trend(assignment, column).z)
    if not known and _trend(assignment, reference).reversed().exceeds(CLEAR_FOR_CALLS):
        cause = "It has fewer ones, or fewer yeses, as the flaws grow. They may mark the misses."
        assignment.ask(reference, cause, *answers.by_role(reference, Role.MISSED, Role.HIT_MISS, Role.IGNORE))
        return
    if not reference.is_settled:
        assignment.settle(reference, Role.HIT_MISS)
    for column in candidates:
        if column.is_settled:
            continue
        if _restates(column, reference):
            assignment.leave_out(column, f'it says the same as "{reference.name}" in every row')
        elif cause := _why_unlike(assignment, column, reference):
            _ask(assignment, column, cause)
        else:
            assignment.settle(column, Role.HIT_MISS)


def _surely_calls(assignment: Assignment, candidates: list[Column]) -> list[Column]:
    """Gives the columns that are stated to be calls, or else named so, or else written so."""
    stated = assignment.having(*CALL_ROLES)
    named = list(filter(is_named_as_calls, candidates))
    written = list(filter(_is_written_as_calls, candidates))
    return stated or named or written


def _ask(assignment: Assignment, column: Column, cause: str) -> None:
    roles = [Role.HIT_MISS, Role.IGNORE]
    if _trend(assignment, column).reversed().may_rise:
        roles.insert(0, Role.MISSED)
    elif _mirrors_flaws(assignment, column):
        roles.append(Role.FLAWED)
    elif column.groups_rows:
        roles.append(Role.GROUP)
    assignment.ask(column, cause, *answers.by_role(column, *roles), *answers.as_its_header_says(column))


def _restates(column: Column, reference: Column) -> bool:
    """Whether the column gives the reference's calls in other words, as "miss" does beside "hit"."""
    if column.values.is_constant:
        return False
    is_inverted = headers.one_stands_for(column.name) != headers.one_stands_for(reference.name)
    if _is_written_alike(column, reference) and not is_inverted:
        return False  # two inspectors write alike, and may well agree
    return bool(np.array_equal(column.as_calls, reference.as_calls, equal_nan=True))


def _why_unlike(assignment: Assignment, column: Column, reference: Column) -> str:
    """Says why the column may be no inspection. It gives no text where it is like the reference."""
    trend = _trend(assignment, column)
    of_reference = _trend(assignment, reference)
    is_peer = (
        column.is_in_a_series_with(reference) or is_named_as_calls(column) or _is_written_as_calls(column)
    )

    if trend.reversed().exceeds(CLEAR_FOR_CALLS) and (trend.rows >= _FEWEST_CALLS or not is_peer):
        return "It looks like hits and misses, but has fewer hits as the flaws grow."
    if is_peer:
        is_clearly_flat = trend.z < POSSIBLE and of_reference.z - trend.z > CLEARLY_WEAKER
        can_tell = trend.rows >= _FEWEST_CALLS and not column.values.is_constant
        if is_clearly_flat and can_tell and follows_size(assignment, reference):
            return f'Unlike those of "{reference.name}", its hits do not follow flaw size.'
        return ""
    if _mirrors_flaws(assignment, column) and not column.is_related_to(reference):
        return "It has a hit at every flaw and nowhere else, so it may only say where the flaws are."
    if (
        _is_size_class(assignment, column)
        and not column.is_related_to(reference)
        and not _is_size_class(assignment, reference)
    ):
        return "It is a hit for every flaw above one size and for no other, so it may only class the sizes."
    if not column.hint.is_silent and not column.is_related_to(reference):
        return "It looks like hits and misses, but its header names something else."
    if not _is_written_alike(column, reference):
        return f'It looks like hits and misses, but is not written as "{reference.name}" is.'
    if trend.exceeds(LIKELY if column.is_related_to(reference) else CLEAR_FOR_CALLS):
        return ""
    if not follows_size(assignment, reference) and not is_named_as_calls(reference):
        return ""  # the flaws are of one size, or too few, so nothing tells the columns apart
    return "It looks like hits and misses, but its values do not show that it is an inspection."


def _is_written_alike(column: Column, reference: Column) -> bool:
    def has_digits(each: Column) -> bool:
        return any(word[0].isdigit() for word in each.values.words)

    return has_digits(column) == has_digits(reference)


def _is_size_class(assignment: Assignment, column: Column) -> bool:
    return assignment.sizes is not None and arithmetic.is_split_by(column.as_calls, assignment.sizes)


def _mirrors_flaws(assignment: Assignment, column: Column) -> bool:
    if assignment.sizes is None or not (assignment.sizes == 0).any():
        return False
    return bool(np.array_equal(column.as_calls == 1, assignment.sizes > 0))


def is_made_from_signals(column: Column, signals: list[Column]) -> bool:
    return any(arithmetic.is_split_by(column.as_calls, each.values.as_signals) for each in signals)


def settle_calls_beside_signals(assignment: Assignment, candidates: list[Column]) -> None:
    """Signals say more than the calls that were made from them."""
    signals = assignment.having(Role.SIGNAL)
    calls = [
        column
        for column in candidates
        if is_named_as_calls(column) or _is_written_as_calls(column) or follows_size(assignment, column)
    ]
    for column in calls:
        column.is_call_on_signals = True
        if is_made_from_signals(column, signals) or column.values.is_constant:
            assignment.leave_out(column, "its hits and misses follow from the signals")
        elif len(calls) > len(signals):
            names = quoted(signal.name for signal in signals)
            cause = f"It holds hits and misses that no threshold on {names} gives."
            assignment.ask(column, cause, *answers.ignore_or_use_alone(column))
        else:
            assignment.leave_out(column, "the signals are used, and not the hits and misses")
            column.is_doubtful = not is_named_as_calls(column)


def has_slips_among_calls(column: Column) -> bool:
    """Whether nearly all its cells are 0 or 1, and a few are something else."""
    calls = sum(count for word, count in column.values.words.items() if cells.is_call(word))
    is_free = not column.holds_calls and column.hint.is_silent
    return is_free and calls > 0 and calls >= _NEARLY_ALL * column.values.filled


def _first_word_marks(column: Column) -> Floats:
    first, second = column.values.words
    return column.values.coded({first: 1, second: 0})


def has_words_that_follow_size(assignment: Assignment) -> bool:
    """Whether some column of two unknown words may be hits and misses."""
    columns = (column for column in assignment.unsettled if column.has_two_unknown_words)
    return any(abs(assignment.trend(_first_word_marks(column)).z) > CLEAR_FOR_CALLS for column in columns)


def settle_unknown_words(assignment: Assignment, column: Column) -> None:
    """A column of two words, of which one goes with the larger flaws, may be hits and misses."""
    marks = _first_word_marks(column)
    trend = assignment.trend(marks)
    hit, miss = column.values.words
    if trend.correlation < 0:
        miss, hit = column.values.words
    # "Small" and "large" follow size too, but without any overlap.
    is_size_class = assignment.sizes is not None and arithmetic.is_split_by(marks, assignment.sizes)
    follows = abs(trend.z) > CLEAR_FOR_CALLS and not is_size_class
    is_announced = is_named_as_calls(column) or column in assignment.chosen_readings

    if follows and not assignment.having(*CALL_ROLES) and (is_announced or _is_alone(assignment, column)):
        column.is_hit = {hit: True, miss: False}
        assignment.settle(column, Role.HIT_MISS)
        assignment.doubts.append(
            f'In "{column.name}", "{hit}" goes with the larger flaws, so it was read as a hit, '
            f'and "{miss}" as a miss.'
        )
    elif twin := _with_same_words(assignment, column):
        column.is_hit = twin.is_hit
        assignment.settle(column, Role.HIT_MISS)
    elif follows or is_announced:
        cause = "It may hold hits and misses, in words that podweb does not know."
        codes = (answers.as_code_for_a_hit(hit, miss), answers.as_code_for_a_hit(miss, hit))
        assignment.ask(column, cause, *codes, *answers.by_role(column, Role.GROUP, Role.IGNORE))


def _with_same_words(assignment: Assignment, column: Column) -> Column | None:
    inspections = assignment.having(*CALL_ROLES)
    return next((other for other in inspections if set(other.is_hit) == set(column.values.words)), None)


def _is_alone(assignment: Assignment, column: Column) -> bool:
    """No column in other words, and no column of numbers, follows size as readings do."""
    for other in assignment.unsettled:
        if other.has_two_unknown_words and set(other.values.words) != set(column.values.words):
            numbers = _first_word_marks(other)
        else:
            numbers = other.values.numbers
        if other is not column and abs(assignment.trend(numbers).z) > CLEAR_FOR_CALLS:
            return False
    return True
