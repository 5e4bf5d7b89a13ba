"""Finds grouped counts: rows that each stand for several flaws of one size."""

import re

import numpy as np

from podlib.reading import headers
from podlib.reading.options import COUNT_ROLES, Role
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.trends import FEWEST_ROWS
from podlib.reading.readings.columns.values import Floats, Values
from podlib.reading.readings.roles import answers

_HOW_MANY = r"(n|no|nr|num|number|total|count|qty)?(of)?"
_THINGS = r"(flaws|cracks|defects|notches|specimens|targets)?"
_TRIALS = r"(trials|tests|inspections|opportunities|attempts|readings)"
# Whole headers, without their spaces. They say what a column counts, once its values show that it counts.
_PATTERNS = {
    Role.HIT_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}(hits?|detected|detections|found|finds)(count)?"),
    Role.MISS_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}(miss|misses|missed|notdetected|notfound)(count)?"),
    Role.FLAW_COUNT: re.compile(rf"{_HOW_MANY}{_THINGS}({_TRIALS}|inspected|tested|quantity|count|total)?"),
}
_MOST_ROWS_UNANNOUNCED = 60  # a table of counts has a row a size, and is short
_FINEST_PART_OF_A_FLAW = 0.25  # a share that is rounded more coarsely fits any count
_CLEAR_RISE = 0.5  # a rank correlation. Tables of counts are too short for a test


def count_named(column: Column) -> Role | None:
    name = headers.squeezed(column.name)
    return next((role for role, pattern in _PATTERNS.items() if name and pattern.fullmatch(name)), None)


def names_trials(column: Column) -> bool:
    """Trials may be flaws, or readings of one flaw."""
    return re.search(_TRIALS, headers.squeezed(column.name)) is not None


def settle_counts(draft: Draft) -> None:
    whole = [column for column in draft.unsettled if _holds_counts(column)]
    if _has_signals(draft) and not draft.having(*COUNT_ROLES):
        return
    _settle_announced(draft, whole)
    _settle_partners(draft, [column for column in whole if not column.is_settled])
    if not draft.having(*COUNT_ROLES) and not draft.questions:
        _settle_shares(draft)
    if not draft.having(*COUNT_ROLES) and not draft.questions:
        _ask_about_unannounced(draft, whole)


def _holds_counts(column: Column) -> bool:
    values = column.values
    return values.is_whole and not values.counts_rows and not (values.numbers < 0).any()


def _has_signals(draft: Draft) -> bool:
    named = any(_names_a_signal(column) and not column.holds_calls for column in draft.unsettled)
    return named or bool(draft.having(Role.SIGNAL))


def _names_a_signal(column: Column) -> bool:
    """Statisticians write y for any response, a count of hits too."""
    return column.hint.role is Role.SIGNAL and column.header.casefold() != "y"


def _counts_past_one(column: Column) -> bool:
    """A single 2 among ones and zeros is a slip of the finger."""
    past_one = int(np.count_nonzero(column.values.numbers > 1))
    return past_one >= max(column.values.filled / 5, min(column.values.filled - 1, 2), 1)


def _settle_announced(draft: Draft, whole: list[Column]) -> None:
    outcomes = [column for column in whole if count_named(column) in (Role.HIT_COUNT, Role.MISS_COUNT)]
    totals = [column for column in whole if count_named(column) is Role.FLAW_COUNT]
    calls = [column for column in draft.unsettled if column.holds_calls and column not in totals]
    if draft.having(Role.HIT_COUNT, Role.MISS_COUNT) or any(map(_counts_past_one, outcomes)):
        for column in outcomes:
            draft.settle(column, count_named(column) or Role.HIT_COUNT)
    elif calls and not draft.having(Role.FLAW_COUNT):
        for column in totals:
            if not column.holds_calls or column.values.is_constant:
                _settle_quantity(draft, column, calls)
        return

    counted = draft.having(Role.HIT_COUNT, Role.MISS_COUNT)
    for column in totals:
        parts = counted or [other for other in whole if _is_part_of(draft, other, column)]
        # A total that is too small in one row is a slip, and that row is named later.
        fits = all(np.mean(part.values.numbers > column.values.numbers) < 0.25 for part in parts)
        if parts and fits and not draft.having(Role.FLAW_COUNT):
            draft.settle(column, Role.FLAW_COUNT)


def _settle_quantity(draft: Draft, column: Column, calls: list[Column]) -> None:
    """For a count beside hits and misses."""
    values = column.values
    if len(values.levels) >= FEWEST_ROWS and (values.is_unique or values.is_numbering):
        return  # "No." numbers the flaws
    if values.is_constant and values.numbers[0] in (1, len(calls)):
        draft.leave_out(column, "it only counts the readings in each row")
    elif len(calls) == 1 and _has_a_row_an_outcome(draft, calls[0]):
        draft.settle(column, Role.FLAW_COUNT)
    elif not _names_each_size(draft, column):
        cause = "It may be the number of flaws that each row stands for."
        draft.ask(column, cause, *answers.by_role(column, Role.FLAW_COUNT, Role.IGNORE))


def _names_each_size(draft: Draft, column: Column) -> bool:
    if draft.size is None or len(column.values.levels) < FEWEST_ROWS:
        return False
    pairs = set(zip(column.values.texts, draft.size.values.texts, strict=True))
    return len(pairs) == len(column.values.levels)


def _has_a_row_an_outcome(draft: Draft, calls: Column) -> bool:
    """Many sizes have one row for their hits and one for their misses, and none has more."""
    if draft.size is None:
        return False
    pairs = set(zip(draft.size.values.texts, calls.values.texts, strict=True))
    sizes = len(draft.size.values.levels)
    return len(pairs) == len(calls.values) and len(pairs) - sizes >= max(sizes / 3, 2)


def _share(part: Column, total: Column) -> Floats:
    return part.values.numbers / np.where(total.values.numbers > 0, total.values.numbers, np.nan)


def _may_be_part(draft: Draft, column: Column) -> bool:
    is_free = column.hint.role is None or column.header.casefold() == "y"
    return (is_free or column in draft.chosen_readings) and count_named(column) is not Role.FLAW_COUNT


def _is_part_of(draft: Draft, part: Column, total: Column) -> bool:
    """It never exceeds the total, is sometimes most of it, and its share changes with size."""
    if part is total or not _may_be_part(draft, part) or not _counts_past_one(part):
        return False
    share = _share(part, total)
    if (part.values.numbers > total.values.numbers).any() or not (share >= 0.5).any():
        return False
    is_short = len(part.values) <= _MOST_ROWS_UNANNOUNCED
    is_ever_all_or_none = np.isin(share, (0, 1)).any()
    return bool(is_short or is_ever_all_or_none) and abs(draft.trend(share).correlation) > _CLEAR_RISE


def _settle_shares(draft: Draft) -> None:
    """A share of hits beside the number of flaws gives the hits, if it is a whole number in each row."""
    totals = [column for column in draft.unsettled if count_named(column) is Role.FLAW_COUNT]
    if len(totals) != 1 or not totals[0].values.is_whole or not _counts_past_one(totals[0]):
        return
    flaws = totals[0].values.numbers
    for column in draft.unsettled:
        values = column.values
        if (
            column is totals[0]
            or column.holds_calls
            or not values.has_number.all()
            or (values.numbers < 0).any()
        ):
            continue
        whole = 1 if values.numbers.max() <= 1 else 100
        hits = values.numbers / whole * flaws
        allowed = values.rounding / whole * flaws + 1e-9
        is_proved = (np.abs(hits - hits.round()) <= allowed).all() and allowed.max() < _FINEST_PART_OF_A_FLAW
        if is_proved and (hits <= flaws).all() and draft.trend(values.numbers).correlation > _CLEAR_RISE:
            column.values = Values([str(count) for count in hits.round().astype(int)], values.mark)
            draft.settle(totals[0], Role.FLAW_COUNT)
            draft.settle(column, Role.HIT_COUNT)
            draft.notes.append(f'The shares in "{column.name}" were turned into numbers of hits.')


def _settle_partners(draft: Draft, whole: list[Column]) -> None:
    """Counts come in pairs. Where a header announces only one of them, the values must show the other."""
    totals = draft.having(Role.FLAW_COUNT)
    outcomes = draft.having(Role.HIT_COUNT, Role.MISS_COUNT)
    if totals:
        for column in whole:
            if _is_part_of(draft, column, totals[0]):
                rises = draft.trend(_share(column, totals[0])).correlation > 0
                draft.settle(column, Role.HIT_COUNT if rises else Role.MISS_COUNT)
    elif len(outcomes) == 1:
        known = outcomes[0]
        missing = Role.MISS_COUNT if known.role is Role.HIT_COUNT else Role.HIT_COUNT
        partners = [column for column in whole if column.hint.role is None]
        partners = [each for each in partners if each.values.is_constant or not each.values.is_numbering]
        for column in partners[:1]:
            could_be_total = not (known.values.numbers > column.values.numbers).any()
            roles = [Role.FLAW_COUNT, missing] if could_be_total else [missing]
            cause = (
                f'The column "{known.name}" holds counts, and this one may hold the counts that go with them.'
            )
            draft.ask(column, cause, *answers.by_role(column, *roles, Role.IGNORE))


def _ask_about_unannounced(draft: Draft, whole: list[Column]) -> None:
    """Counts under unknown headers would otherwise pass for signals."""
    silent = [column for column in whole if not column.is_settled and _may_be_part(draft, column)]
    calls = [column for column in draft.unsettled if column.holds_calls]
    if draft.size is None or len(draft.size.values) > _MOST_ROWS_UNANNOUNCED:
        return
    if len(calls) == 1 and _has_a_row_an_outcome(draft, calls[0]):
        for column in filter(_counts_past_one, silent):
            if len(column.values.levels) > 3:
                cause = "Each size has a row of hits and a row of misses, so this may be the number of flaws."
                draft.ask(column, cause, *answers.by_role(column, Role.FLAW_COUNT, Role.IGNORE))
    elif len(silent) == 2 and not calls and draft.size.values.is_unique:
        for total, part in (silent, silent[::-1]):
            if _is_part_of(draft, part, total) and not draft.trend(total.values.numbers).may_rise:
                cause = (
                    f'It may be the number of flaws of each size, with "{part.name}" as a count among them.'
                )
                draft.ask(total, cause, *answers.by_role(total, Role.FLAW_COUNT, Role.SIGNAL, Role.IGNORE))
                return
