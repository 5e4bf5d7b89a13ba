"""Decides whether a table is one of signals or of hits and misses, and has its inspections found."""

from podlib.reading import cells, headers
from podlib.reading.options import CALL_ROLES, RESPONSE_ROLES, SIZE_ROLES, Role
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.columns.trends import CLOSELY
from podlib.reading.readings.roles import answers, call_columns, censoring, further_signals, signal_columns
from podlib.reading.readings.roles.assignment import Assignment


def settle_readings(assignment: Assignment) -> None:
    if assignment.having(Role.HIT_COUNT, Role.MISS_COUNT):
        _ask_about_further_counts(assignment)
    elif assignment.chosen_readings:
        _settle_chosen_readings(assignment)
    else:
        _find_readings(assignment)
        _ask_about_likelier_readings(assignment)


def _ask_about_further_counts(assignment: Assignment) -> None:
    for column in assignment.unsettled:
        if column.values.is_constant or assignment.chosen_readings:
            continue
        if column.holds_calls or _may_count_hits(assignment, column):
            cause = "It may hold the hits of a further inspection."
            assignment.ask(column, cause, *answers.by_role(column, Role.IGNORE, Role.HIT_COUNT))


def _may_count_hits(assignment: Assignment, column: Column) -> bool:
    if not column.values.is_whole or column.values.is_numbering or column.unit:
        return False
    return abs(assignment.trend(column.values.numbers).correlation) > CLOSELY


def _has_faulty_calls(column: Column) -> bool:
    """Cells that are no calls under "hit" are faults to name. They do not make it a column of signals."""
    if column.hint.role is not Role.HIT_MISS:
        return False
    if column.holds_calls or signal_columns.is_named_as_signal(column):
        return False
    has_a_call = any(map(cells.is_call, column.values.words))
    if column.values.is_numeric and column.hint.family == INITIALS:
        return has_a_call  # PF may be an inspector
    return has_a_call or not column.has_two_unknown_words


def _settle_chosen_readings(assignment: Assignment) -> None:
    for column in assignment.unchosen:
        if column.holds_calls or column.values.is_numeric:
            column.reason = "it is not among the chosen readings"
    for column in assignment.chosen_readings:
        if column.is_settled:
            continue
        if column.holds_calls or _has_faulty_calls(column):
            assignment.settle(column, Role.HIT_MISS)
        elif column.has_two_unknown_words:
            call_columns.settle_unknown_words(assignment, column)
        else:
            assignment.settle(column, Role.SIGNAL)
            if not column.hint.family:
                column.unit = column.unit or column.hint.bare_unit
    if signals := assignment.having(Role.SIGNAL):
        censoring.settle_censoring(assignment, signals)
        signal_columns.ask_about_gains(assignment)


def _find_readings(assignment: Assignment) -> None:
    calls = [column for column in assignment.unsettled if column.holds_calls or _has_faulty_calls(column)]
    if calls:
        calls += filter(call_columns.has_slips_among_calls, assignment.unsettled)
    numeric = [
        column
        for column in assignment.unsettled
        if column not in calls and (column.values.is_numeric or column.hint.role is Role.SIGNAL)
    ]
    # Two codes, such as 1 and 2, are signals only beside other signals.
    measured = [column for column in numeric if not column.has_two_unknown_words]
    if not any(
        signal_columns.header_suggests_signal(each) or _behaves_as_readings(assignment, each)
        for each in measured
    ):
        numeric = measured
    reference = signal_columns.choose_reference(assignment, [*assignment.having(Role.SIGNAL), *numeric])
    if reference and _signals_come_first(assignment, reference, calls):
        _settle_as_signals(assignment, reference, numeric, calls)
    else:
        _settle_as_calls(assignment, numeric, calls)


def _signals_come_first(assignment: Assignment, reference: Column, calls: list[Column]) -> bool:
    """Whether the table is one of signals, where it may have both numbers and hits and misses."""
    if assignment.having(Role.SIGNAL) or signal_columns.is_named_as_signal(reference):
        return True
    if assignment.having(*CALL_ROLES) or any(
        column.hint.role in (Role.HIT_MISS, Role.SIGNAL) for column in calls
    ):
        return False
    has_signal_unit = headers.signal_unit_named(reference.unit) is not None
    following = [column for column in calls if call_columns.follows_size(assignment, column)]

    if not assignment.trend(reference.values.as_signals).rises:
        if not calls:
            return not call_columns.has_words_that_follow_size(assignment)
        # Without a trend in either, as with flaws of one size, a unit is the best sign of a signal.
        return has_signal_unit and not following
    if has_signal_unit or reference.hint.abbreviated is Role.SIGNAL:
        return True
    # Calls that were made from the numbers, or that only mark their limits, are no rivals.
    rivals = [column for column in calls if not call_columns.is_made_from_signals(column, [reference])]
    rivals = [
        column for column in rivals if assignment.trend(column.as_calls).may_rise or column in following
    ]
    if not rivals:
        return True
    if not reference.unit:
        cause = f'It follows flaw size, and so do the hits and misses in "{rivals[0].name}".'
        assignment.ask(reference, cause, *answers.ignore_or_use_alone(reference))
    return False


def _settle_as_signals(
    assignment: Assignment, reference: Column, numeric: list[Column], calls: list[Column]
) -> None:
    # A column of -1, 0 and 1 may mark censoring, which shows only once the signals are known.
    marks = [column for column in numeric if column is not reference and censoring.may_be_censoring(column)]
    further_signals.settle_signals(
        assignment, reference, [column for column in numeric if column not in marks]
    )
    censoring.settle_censoring(assignment, assignment.having(Role.SIGNAL))
    further_signals.settle_signals(assignment, reference, marks)
    signal_columns.ask_about_gains(assignment)
    _ask_about_sums_with_other_things(assignment, reference)

    for column in calls:
        if not column.is_settled and _may_be_a_dead_probe(assignment, column, reference):
            cause = "It has hardly any signal. It may be a dead probe, or no reading at all."
            assignment.ask(column, cause, *answers.by_role(column, Role.SIGNAL, Role.IGNORE))
    call_columns.settle_calls_beside_signals(
        assignment, [column for column in calls if not column.is_settled]
    )


def _ask_about_sums_with_other_things(assignment: Assignment, reference: Column) -> None:
    """A peak that is the sum of a net signal and a background is no summary of inspections."""
    if signal_columns.is_named_as_signal(reference):
        return
    for column in assignment.columns:
        is_of_readings = all(source.role is Role.SIGNAL or source.is_asked_about for source in column.sources)
        if not is_of_readings and reference in column.sources and _behaves_as_readings(assignment, column):
            cause = f"It follows flaw size, and {column.reason}. Only one of them can be the signal."
            assignment.ask(column, cause, *answers.ignore_or_use_alone(column))


def _may_be_a_dead_probe(assignment: Assignment, column: Column, reference: Column) -> bool:
    """Signals that are all 0, or all ND, look like calls."""
    is_all_one_word = column.values.is_constant and column.values.filled == len(column.values)
    if is_all_one_word and cells.limit_named(column.values.texts[0]):
        return True
    is_made_from_signals = call_columns.is_made_from_signals(column, assignment.having(Role.SIGNAL))
    return column.is_related_to(reference) and column.values.is_numeric and not is_made_from_signals


def _settle_as_calls(assignment: Assignment, numeric: list[Column], calls: list[Column]) -> None:
    call_columns.settle_calls(assignment, calls)
    for column in assignment.unsettled:
        if column.has_two_unknown_words:
            call_columns.settle_unknown_words(assignment, column)
    if not assignment.having(*CALL_ROLES):
        return
    for column in numeric:
        if column.is_settled:
            continue
        column.reason = "the file has hits and misses, and these are the readings"
        column.is_doubtful = column.hint.is_silent and assignment.trend(column.values.as_signals).rises


def _behaves_as_readings(assignment: Assignment, column: Column) -> bool:
    if column.holds_calls:
        return call_columns.follows_size(assignment, column)
    return assignment.trend(column.values.as_signals).rises and signal_columns.is_measured(assignment, column)


def _ask_about_likelier_readings(assignment: Assignment) -> None:
    """The true readings may stand under a header that names something else."""
    taken = assignment.having(*RESPONSE_ROLES)
    if assignment.questions or any(
        column.is_stated or _behaves_as_readings(assignment, column) for column in taken
    ):
        return
    for column in assignment.columns:
        is_spoken_for = column.is_stated or column in taken or column.role in (*SIZE_ROLES, Role.CENSORING)
        if is_spoken_for or not _behaves_as_readings(assignment, column):
            continue
        # A named signal with a faint trend may well have a better one in its logarithm, or in its calls.
        if any(
            each.hint.role in RESPONSE_ROLES and assignment.trend(each.as_readings).may_rise for each in taken
        ):
            return
        cause = "It follows flaw size as readings do, and no other column does."
        choices = [answers.as_only_readings(column), *answers.as_its_header_says(column)]
        assignment.ask(column, cause, *choices, *answers.by_role(column, Role.IGNORE))
        return
