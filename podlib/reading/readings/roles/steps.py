"""The order in which the roles are looked for, and the cases that need no module of their own.

Each column ends in one of three ways: it has a role, it is left out for a reason, or there is a question
about it. What the user states settles the column that it names, and every other column is still checked.
"""

from podlib.reading import cells, headers
from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.trends import CLEAR_FOR_CALLS, CLOSELY, trend_of
from podlib.reading.readings.roles import call_columns, name_columns
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.readings.roles.hit_count_columns import settle_counts
from podlib.reading.readings.roles.kind_columns import settle_kinds
from podlib.reading.readings.roles.reading_columns import settle_readings
from podlib.reading.readings.roles.size_column import settle_size
from podlib.reading.readings.roles.summary_columns import settle_summaries

_BESIDE_THE_READINGS = (Role.GAIN, Role.NOISE, Role.FLAWED)


def settle_roles(assignment: Assignment, *, may_lack_sizes: bool) -> None:
    settle_kinds(assignment)
    call_columns.read_own_words(assignment)
    _settle_plain_cases(assignment)
    needs_sizes = not may_lack_sizes and not _tells_flaws_without_sizes(assignment)
    settle_size(assignment, is_needed=needs_sizes)
    questions_about_size = list(assignment.questions)

    _settle_gain_and_noise(assignment)
    _settle_flawed(assignment)
    settle_summaries(assignment)
    settle_counts(assignment)
    name_columns.settle_hinted_names(assignment)
    name_columns.settle_unhinted_names(assignment)
    settle_readings(assignment)
    for column in assignment.unsettled:
        _settle_the_rest(assignment, column)

    if questions_about_size:  # all else is judged by the size, so its answer may leave nothing to ask
        assignment.questions = questions_about_size


def _settle_plain_cases(assignment: Assignment) -> None:
    for column in assignment.unchosen:
        if role := headers.stated_role(column.header):
            assignment.settle(column, role)
        elif column.hint.role in (Role.DATE, Role.FLAWED):
            assignment.settle(column, column.hint.role)
        elif column.hint.role is None and not column.values.filled:
            assignment.leave_out(column, "it is empty")
        elif column.hint.role is None and column.values.counts_rows and not _may_be_more_than_a_count(column):
            assignment.leave_out(column, "it numbers the rows")


def _may_be_more_than_a_count(column: Column) -> bool:
    """Sizes may well be 1, 2, 3."""
    if column.unit or headers.compact_name(column.header) == "x":
        return True
    return headers.may_name_a_size(column.header)


def _tells_flaws_without_sizes(assignment: Assignment) -> bool:
    if assignment.having(Role.NOISE, Role.FLAWED):
        return True
    return any(
        _is_noise(assignment, column) or _says_whether_flawed(column) for column in assignment.unsettled
    )


def _is_noise(assignment: Assignment, column: Column) -> bool:
    """A column that is headed "noise" but rises closely with another is no noise."""
    if column.hint.role is not Role.NOISE or column.holds_calls:
        return False
    trends = (
        trend_of(column.as_readings, other.as_readings)
        for other in assignment.unsettled
        if other is not column
    )
    return not any(trend.rises and trend.correlation > CLOSELY for trend in trends)


def _settle_gain_and_noise(assignment: Assignment) -> None:
    """Neither rises with flaw size. A column that does is compared with the readings first."""
    for column in assignment.unchosen:
        role = column.hint.role
        if role in (Role.GAIN, Role.NOISE) and not assignment.trend(column.as_readings).exceeds(
            CLEAR_FOR_CALLS
        ):
            assignment.settle(column, Role(role))


def _says_whether_flawed(column: Column) -> bool:
    words = column.values.words
    if headers.is_bare_flaw(column.header):
        return len(words) > 1 and all(
            cells.is_hit_or_miss(word) or cells.is_flawed_or_not(word) for word in words
        )
    known = sum(count for word, count in words.items() if cells.is_flawed_or_not(word))
    return column.hint.role is None and 2 * known > column.values.filled


def _settle_flawed(assignment: Assignment) -> None:
    has_named_readings = any(
        column.hint.role in (Role.SIGNAL, Role.HIT_MISS) for column in assignment.columns
    )
    for column in assignment.unchosen:
        is_beside_noise = headers.is_bare_flaw(column.header) and assignment.having(Role.NOISE)
        if is_beside_noise and column.values.is_numeric and not has_named_readings:
            assignment.settle(column, Role.SIGNAL)  # "flaw" beside "noise"
        elif _says_whether_flawed(column) and (has_named_readings or not _misses_flaws(assignment, column)):
            assignment.settle(column, Role.FLAWED)


def _misses_flaws(assignment: Assignment, column: Column) -> bool:
    """To say "no flaw" of a flaw that has a size is an inspector's miss."""
    if not column.holds_calls or assignment.sizes is None:
        return False
    return bool(((column.as_calls == 0) & (assignment.sizes > 0)).any())


def _settle_the_rest(assignment: Assignment, column: Column) -> None:
    values = column.values
    role = name_columns.hinted_name_role(column) or column.hint.role
    is_taken = role is Role.SITE and bool(assignment.having(Role.SITE))
    if role and role in (*name_columns.NAME_ROLES, *_BESIDE_THE_READINGS) and not is_taken:
        assignment.settle(column, role)  # its values turned out to be no readings
    elif values.is_constant and values.filled == len(values):
        assignment.leave_out(column, "it is the same in every row")
    elif _groups_the_flaws(assignment, column):
        assignment.settle(column, Role.GROUP)
    elif column.reason:
        assignment.leave_out(column, column.reason)
    elif not (values.is_numeric or column.holds_calls):
        assignment.leave_out(column, "it is text that does not group the flaws")
    elif column.hint.topic:
        assignment.leave_out(column, "its header names something else")
    else:
        assignment.leave_out(column, "it holds no readings")


def _groups_the_flaws(assignment: Assignment, column: Column) -> bool:
    if not column.groups_rows:
        return False
    if not (column.values.is_numeric or column.holds_calls):
        return True
    # Readings that were not chosen, and summaries of readings, would differ from group to group by design.
    if column.hint.role or column.hint.topic is Topic.SUMMARY or column.is_call_on_signals:
        return False
    return abs(assignment.trend(column.as_readings).z) <= CLEAR_FOR_CALLS
