"""Decides which columns of hits and misses are inspections. None beside another is left out unasked."""

import numpy as np

from podlib.reading import cells, headers
from podlib.reading.options import CALL_ROLES, Role
from podlib.reading.problems import quoted
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.columns.trends import CLEAR_FOR_CALLS, CLEARLY_WEAKER, LIKELY, POSSIBLE, Trend
from podlib.reading.readings.columns.values import Floats
from podlib.reading.readings.roles import answers

_FEWEST_CALLS = 20  # to show that a column does not follow size


# A hit and a miss, in words that mean so only as a pair.
_PAIRS = (
    *(("+", "-"), ("+", "–"), ("+", "−"), ("d", "nd"), ("i", "ni"), ("ri", "nri"), ("t", "f"), ("p", "n")),
    *(("flaw", "no flaw"), ("crack", "no crack"), ("defect", "no defect"), ("ja", "nein"), ("oui", "non")),
)
_TICKS = ("x", "*", "+")


def read_own_words(draft: Draft) -> None:
    """Gives each column of two words that are no usual calls its `is_hit`, where that is known."""
    stated = {code.casefold(): meaning for code, meaning in draft.options.codes.items()}
    for column in draft.columns:
        words = set(column.values.words)
        if len(words) == 2 and any(stated.get(word) in ("hit", "miss") for word in words):
            hits = {word for word in words if stated.get(word) == "hit"}
            hits = hits or {word for word in words if word not in stated}
            column.is_hit = {word: word in hits for word in words}
        elif pair := next((pair for pair in _PAIRS if words == set(pair)), None):
            column.is_hit = {pair[0]: True, pair[1]: False}
        elif len(words) == 1 and words <= set(_TICKS):
            column.is_hit = dict.fromkeys(words, True)
        elif any(stated.get(word) in ("hit", "miss") for word in words):
            column.is_hit = {
                word: stated[word] == "hit" for word in words if stated.get(word) in ("hit", "miss")
            }


def is_named_as_calls(column: Column) -> bool:
    return column.hint.role in (Role.HIT_MISS, Role.SIGNAL) or headers.one_stands_for(column.name) != "hit"


def _is_written_as_calls(column: Column) -> bool:
    """Hit and miss can mean nothing else, where yes and no could answer any question."""
    words = column.values.words
    return any(
        len(word) > 1 and cells.is_hit_or_miss(word) and not cells.is_yes_or_no(word) for word in words
    )


def _trend(draft: Draft, column: Column) -> Trend:
    trend = draft.trend(column.as_calls)
    # Whether to pass is to hit is asked later.
    is_pass_or_fail = any(map(cells.is_pass_or_fail, column.values.words))
    if trend.correlation < 0 and (is_pass_or_fail or headers.one_stands_for(column.name) in ("pass", "fail")):
        return trend.reversed()
    return trend


def follows_size(draft: Draft, column: Column) -> bool:
    return _trend(draft, column).exceeds(CLEAR_FOR_CALLS)


def settle_calls(draft: Draft, candidates: list[Column]) -> None:
    """For a table with no signals."""
    if not candidates:
        return
    known = draft.having(*CALL_ROLES) or list(filter(is_named_as_calls, candidates))
    known = known or list(filter(_is_written_as_calls, candidates))
    silent = [column for column in candidates if column.hint.is_silent]
    model = max(known or silent or candidates, key=lambda column: _trend(draft, column).z)
    if not known and _trend(draft, model).reversed().exceeds(CLEAR_FOR_CALLS):
        cause = "It has fewer ones, or fewer yeses, as the flaws grow. They may mark the misses."
        draft.ask(model, cause, *answers.by_role(model, Role.MISSED, Role.HIT_MISS, Role.IGNORE))
        return
    if not model.is_settled:
        draft.settle(model, Role.HIT_MISS)
    for column in candidates:
        if column.is_settled:
            continue
        if _restates(column, model):
            draft.leave_out(column, f'it says the same as "{model.name}" in every row')
        elif cause := _why_unlike(draft, column, model):
            roles = [Role.HIT_MISS, Role.IGNORE]
            if _trend(draft, column).reversed().may_rise:
                roles.insert(0, Role.MISSED)
            elif _mirrors_flaws(draft, column):
                roles.append(Role.FLAWED)
            elif column.groups_rows:
                roles.append(Role.GROUP)
            draft.ask(column, cause, *answers.by_role(column, *roles), *answers.as_its_header_says(column))
        else:
            draft.settle(column, Role.HIT_MISS)


def _restates(column: Column, model: Column) -> bool:
    """As "miss" does beside "hit", or the same calls in other words. Two inspectors would write alike."""
    is_inverted = headers.one_stands_for(column.name) != headers.one_stands_for(model.name)
    if column.values.is_constant or not (is_inverted or not _is_written_alike(column, model)):
        return False
    return bool(np.array_equal(column.as_calls, model.as_calls, equal_nan=True))


def _why_unlike(draft: Draft, column: Column, model: Column) -> str:
    """Why it may be no inspection, although the model is one. Empty where it is like the model."""
    trend = _trend(draft, column)
    of_model = _trend(draft, model)
    is_in_a_series = column.is_related_to(model) and column.hint.family != INITIALS
    is_peer = is_in_a_series or is_named_as_calls(column) or _is_written_as_calls(column)

    if trend.reversed().exceeds(CLEAR_FOR_CALLS) and (trend.rows >= _FEWEST_CALLS or not is_peer):
        return "It looks like hits and misses, but has fewer hits as the flaws grow."
    if is_peer:
        is_clearly_flat = trend.z < POSSIBLE and of_model.z - trend.z > CLEARLY_WEAKER
        can_tell = trend.rows >= _FEWEST_CALLS and not column.values.is_constant
        if is_clearly_flat and can_tell and follows_size(draft, model):
            return f'Unlike those of "{model.name}", its hits do not follow flaw size.'
        return ""
    if _mirrors_flaws(draft, column) and not column.is_related_to(model):
        return "It has a hit at every flaw and nowhere else, so it may only say where the flaws are."
    if _is_size_class(draft, column) and not column.is_related_to(model) and not _is_size_class(draft, model):
        return "It is a hit for every flaw above one size and for no other, so it may only class the sizes."
    if not column.hint.is_silent and not column.is_related_to(model):
        return "It looks like hits and misses, but its header names something else."
    if not _is_written_alike(column, model):
        return f'It looks like hits and misses, but is not written as "{model.name}" is.'
    if trend.exceeds(LIKELY if column.is_related_to(model) else CLEAR_FOR_CALLS):
        return ""
    if not follows_size(draft, model) and not is_named_as_calls(model):
        return ""  # the flaws are of one size, or too few, so nothing tells the columns apart
    return "It looks like hits and misses, but its values do not show that it is an inspection."


def _is_written_alike(column: Column, model: Column) -> bool:
    def has_digits(each: Column) -> bool:
        return any(word[0].isdigit() for word in each.values.words)

    return has_digits(column) == has_digits(model)


def _is_size_class(draft: Draft, column: Column) -> bool:
    return draft.sizes is not None and arithmetic.is_split_by(column.as_calls, draft.sizes)


def _mirrors_flaws(draft: Draft, column: Column) -> bool:
    if draft.sizes is None or not (draft.sizes == 0).any():
        return False
    return bool(np.array_equal(column.as_calls == 1, draft.sizes > 0))


def is_made_from_signals(column: Column, signals: list[Column]) -> bool:
    return any(arithmetic.is_split_by(column.as_calls, each.values.as_signals) for each in signals)


def settle_calls_beside_signals(draft: Draft, candidates: list[Column]) -> None:
    """Signals say more than the calls that were made from them."""
    signals = draft.having(Role.SIGNAL)
    calls = [
        column
        for column in candidates
        if is_named_as_calls(column) or _is_written_as_calls(column) or follows_size(draft, column)
    ]
    for column in calls:
        column.is_call_on_signals = True
        if is_made_from_signals(column, signals) or column.values.is_constant:
            draft.leave_out(column, "its hits and misses follow from the signals")
        elif len(calls) > len(signals):
            cause = f"It holds hits and misses that no threshold on {quoted(s.name for s in signals)} gives."
            draft.ask(column, cause, *answers.by_role(column, Role.IGNORE), answers.as_only_readings(column))
        else:
            draft.leave_out(column, "the signals are used, and not the hits and misses")
            column.is_doubtful = not is_named_as_calls(column)


def has_slips_among_calls(column: Column) -> bool:
    """Nearly all its cells are 0 or 1, and a few are something else."""
    calls = sum(count for word, count in column.values.words.items() if cells.is_call(word))
    is_free = not column.holds_calls and column.hint.is_silent
    return is_free and calls > 0 and calls >= 0.9 * column.values.filled


def _first_word_marks(column: Column) -> Floats:
    first, second = column.values.words
    return column.values.coded({first: 1, second: 0})


def has_words_that_follow_size(draft: Draft) -> bool:
    """Whether some column of two unknown words may be hits and misses."""
    columns = (column for column in draft.unsettled if column.has_two_unknown_words)
    return any(abs(draft.trend(_first_word_marks(column)).z) > CLEAR_FOR_CALLS for column in columns)


def settle_unknown_words(draft: Draft, column: Column) -> None:
    """A column of two words, of which one goes with the larger flaws, may be hits and misses."""
    marks = _first_word_marks(column)
    trend = draft.trend(marks)
    hit, miss = column.values.words
    if trend.correlation < 0:
        hit, miss = miss, hit
    # "Small" and "large" follow size too, but without any overlap.
    is_size_class = draft.sizes is not None and arithmetic.is_split_by(marks, draft.sizes)
    follows = abs(trend.z) > CLEAR_FOR_CALLS and not is_size_class
    is_announced = is_named_as_calls(column) or column in draft.chosen_readings

    if follows and not draft.having(*CALL_ROLES) and (is_announced or _is_alone(draft, column)):
        column.is_hit = {hit: True, miss: False}
        draft.settle(column, Role.HIT_MISS)
        draft.doubts.append(
            f'In "{column.name}", "{hit}" goes with the larger flaws, so it was read as a hit, '
            f'and "{miss}" as a miss.'
        )
    elif twin := _with_same_words(draft, column):
        column.is_hit = twin.is_hit
        draft.settle(column, Role.HIT_MISS)
    elif follows or is_announced:
        cause = "It may hold hits and misses, in words that podweb does not know."
        codes = (answers.as_code_for_a_hit(hit, miss), answers.as_code_for_a_hit(miss, hit))
        draft.ask(column, cause, *codes, *answers.by_role(column, Role.GROUP, Role.IGNORE))


def _with_same_words(draft: Draft, column: Column) -> Column | None:
    inspections = draft.having(*CALL_ROLES)
    return next((other for other in inspections if set(other.is_hit) == set(column.values.words)), None)


def _is_alone(draft: Draft, column: Column) -> bool:
    """No column in other words, and no column of numbers, follows size as readings do."""
    for other in draft.unsettled:
        if other.has_two_unknown_words and set(other.values.words) != set(column.values.words):
            numbers = _first_word_marks(other)
        else:
            numbers = other.values.numbers
        if other is not column and abs(draft.trend(numbers).z) > CLEAR_FOR_CALLS:
            return False
    return True
