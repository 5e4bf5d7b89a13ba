"""Decides whether a table is one of signals or of hits and misses, and has its inspections found."""

from podlib.reading import cells, headers
from podlib.reading.options import CALL_ROLES, RESPONSE_ROLES, SIZE_ROLES, Role
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.columns.trends import CLOSELY
from podlib.reading.readings.roles import answers, call_columns, censoring, further_signals, signal_columns


def settle_readings(draft: Draft) -> None:
    if draft.having(Role.HIT_COUNT, Role.MISS_COUNT):
        _ask_about_further_counts(draft)
    elif draft.chosen_readings:
        _settle_chosen_readings(draft)
    else:
        _find_readings(draft)
        _ask_about_likelier_readings(draft)


def _ask_about_further_counts(draft: Draft) -> None:
    for column in draft.unsettled:
        if column.values.is_constant or draft.chosen_readings:
            continue
        is_whole_and_follows = (
            column.values.is_whole and abs(draft.trend(column.values.numbers).correlation) > CLOSELY
        )
        if column.holds_calls or (
            is_whole_and_follows and not column.values.is_numbering and not column.unit
        ):
            cause = "It may hold the hits of a further inspection."
            draft.ask(column, cause, *answers.by_role(column, Role.IGNORE, Role.HIT_COUNT))


def _has_faulty_calls(column: Column) -> bool:
    """Cells that are no calls under "hit" are faults to name. They do not make it a column of signals."""
    if (
        column.hint.role is not Role.HIT_MISS
        or column.holds_calls
        or signal_columns.is_named_as_signal(column)
    ):
        return False
    has_a_call = any(map(cells.is_call, column.values.words))
    if column.values.is_numeric and column.hint.family == INITIALS:
        return has_a_call  # PF may be an inspector
    return has_a_call or not column.has_two_unknown_words


def _settle_chosen_readings(draft: Draft) -> None:
    for column in draft.unchosen:
        if column.holds_calls or column.values.is_numeric:
            column.reason = "it is not among the chosen readings"
    for column in draft.chosen_readings:
        if column.is_settled:
            continue
        if column.holds_calls or _has_faulty_calls(column):
            draft.settle(column, Role.HIT_MISS)
        elif column.has_two_unknown_words:
            call_columns.settle_unknown_words(draft, column)
        else:
            draft.settle(column, Role.SIGNAL)
            if not column.hint.family:
                column.unit = column.unit or column.hint.bare_unit
    if signals := draft.having(Role.SIGNAL):
        censoring.settle_censoring(draft, signals)
        signal_columns.ask_about_gains(draft)


def _find_readings(draft: Draft) -> None:
    calls = [column for column in draft.unsettled if column.holds_calls or _has_faulty_calls(column)]
    if calls:
        calls += filter(call_columns.has_slips_among_calls, draft.unsettled)
    numeric = [
        column
        for column in draft.unsettled
        if column not in calls and (column.values.is_numeric or column.hint.role is Role.SIGNAL)
    ]
    # Two codes, such as 1 and 2, are signals only beside other signals.
    measured = [column for column in numeric if not column.has_two_unknown_words]
    if not any(signal_columns.is_announced(each) or _behaves_as_readings(draft, each) for each in measured):
        numeric = measured
    model = signal_columns.choose_model(draft, [*draft.having(Role.SIGNAL), *numeric])
    if model and _signals_come_first(draft, model, calls):
        _settle_as_signals(draft, model, numeric, calls)
    else:
        _settle_as_calls(draft, numeric, calls)


def _signals_come_first(draft: Draft, model: Column, calls: list[Column]) -> bool:
    """Whether the table is one of signals, where it may have both numbers and hits and misses."""
    if draft.having(Role.SIGNAL) or signal_columns.is_named_as_signal(model):
        return True
    if draft.having(*CALL_ROLES) or any(column.hint.role in (Role.HIT_MISS, Role.SIGNAL) for column in calls):
        return False
    has_signal_unit = headers.signal_unit_named(model.unit) is not None
    following = [column for column in calls if call_columns.follows_size(draft, column)]

    if not draft.trend(model.values.as_signals).rises:
        if not calls:
            return not call_columns.has_words_that_follow_size(draft)
        # Without a trend in either, as with flaws of one size, a unit is the best sign of a signal.
        return has_signal_unit and not following
    if has_signal_unit or model.hint.abbreviated is Role.SIGNAL:
        return True
    # Calls that were made from the numbers, or that only mark their limits, are no rivals.
    rivals = [column for column in calls if not call_columns.is_made_from_signals(column, [model])]
    rivals = [column for column in rivals if draft.trend(column.as_calls).may_rise or column in following]
    if not rivals:
        return True
    if not model.unit:
        cause = f'It follows flaw size, and so do the hits and misses in "{rivals[0].name}".'
        draft.ask(model, cause, *answers.by_role(model, Role.IGNORE), answers.as_only_readings(model))
    return False


def _settle_as_signals(draft: Draft, model: Column, numeric: list[Column], calls: list[Column]) -> None:
    # A column of -1, 0 and 1 may mark censoring, which shows only once the signals are known.
    marks = [column for column in numeric if column is not model and censoring.may_be_censoring(column)]
    further_signals.settle_signals(draft, model, [column for column in numeric if column not in marks])
    censoring.settle_censoring(draft, draft.having(Role.SIGNAL))
    further_signals.settle_signals(draft, model, marks)
    signal_columns.ask_about_gains(draft)
    _ask_about_sums_with_other_things(draft, model)

    for column in calls:
        if not column.is_settled and _may_be_a_dead_probe(draft, column, model):
            cause = "It has hardly any signal. It may be a dead probe, or no reading at all."
            draft.ask(column, cause, *answers.by_role(column, Role.SIGNAL, Role.IGNORE))
    call_columns.settle_calls_beside_signals(draft, [column for column in calls if not column.is_settled])


def _ask_about_sums_with_other_things(draft: Draft, model: Column) -> None:
    """A peak that is the sum of a net signal and a background is no summary of inspections."""
    if signal_columns.is_named_as_signal(model):
        return
    for column in draft.columns:
        is_of_readings = all(source.role is Role.SIGNAL or source.is_asked_about for source in column.sources)
        if not is_of_readings and model in column.sources and _behaves_as_readings(draft, column):
            cause = f"It follows flaw size, and {column.reason}. Only one of them can be the signal."
            draft.ask(column, cause, *answers.by_role(column, Role.IGNORE), answers.as_only_readings(column))


def _may_be_a_dead_probe(draft: Draft, column: Column, model: Column) -> bool:
    """Signals that are all 0, or all ND, look like calls."""
    is_all_one_word = column.values.is_constant and column.values.filled == len(column.values)
    if is_all_one_word and cells.limit_named(column.values.texts[0]):
        return True
    is_made_from_signals = call_columns.is_made_from_signals(column, draft.having(Role.SIGNAL))
    return column.is_related_to(model) and column.values.is_numeric and not is_made_from_signals


def _settle_as_calls(draft: Draft, numeric: list[Column], calls: list[Column]) -> None:
    call_columns.settle_calls(draft, calls)
    for column in draft.unsettled:
        if column.has_two_unknown_words:
            call_columns.settle_unknown_words(draft, column)
    if not draft.having(*CALL_ROLES):
        return
    for column in numeric:
        if column.is_settled:
            continue
        column.reason = "the file has hits and misses, and these are the readings"
        column.is_doubtful = column.hint.is_silent and draft.trend(column.values.as_signals).rises


def _behaves_as_readings(draft: Draft, column: Column) -> bool:
    if column.holds_calls:
        return call_columns.follows_size(draft, column)
    return draft.trend(column.values.as_signals).rises and signal_columns.is_measured(draft, column)


def _ask_about_likelier_readings(draft: Draft) -> None:
    """The true readings may stand under a header that names something else."""
    taken = draft.having(*RESPONSE_ROLES)
    if draft.questions or any(column.is_stated or _behaves_as_readings(draft, column) for column in taken):
        return
    for column in draft.columns:
        is_free = (
            not column.is_stated and column not in taken and column.role not in (*SIZE_ROLES, Role.CENSORING)
        )
        if not is_free or not _behaves_as_readings(draft, column):
            continue
        # A named signal with a faint trend may well have a better one in its logarithm, or in its calls.
        if any(each.hint.role in RESPONSE_ROLES and draft.trend(each.as_readings).may_rise for each in taken):
            return
        cause = "It follows flaw size as readings do, and no other column does."
        choices = [answers.as_only_readings(column), *answers.as_its_header_says(column)]
        draft.ask(column, cause, *choices, *answers.by_role(column, Role.IGNORE))
        return
