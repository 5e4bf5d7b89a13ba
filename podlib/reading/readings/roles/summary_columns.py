"""Leaves out the columns whose numbers are a summary of other columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.problems import quoted
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.arithmetic import Agreement
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.assignment import Assignment
from podlib.reading.readings.roles.signal_columns import is_made_from

_ALL_SUBSETS_UP_TO = 6  # other columns. Among more, only those that stand together are tried
_LONGEST_RUN = 12
_MOST_COLUMNS_BETWEEN = 3
# Rows that must bear a summary out, where its header does not name one.
_CONVINCING_ROWS = 5
_CONVINCING_CALLS = 8  # with only two values, a match by chance is far more likely
_SUMMARIES_OF_CALLS = ("largest", "smallest", "median")


@dataclass(frozen=True)
class _Found:
    summary: str
    sources: Sequence[Column]
    agreement: Agreement

    @property
    def described(self) -> str:
        return f"the {self.summary} of {quoted(source.name for source in self.sources)}"


def settle_summaries(assignment: Assignment) -> None:
    samples = {}
    for column in assignment.columns:
        takes_part = not column.is_settled or (column.is_stated and column is not assignment.size)
        if takes_part and column.holds_calls:
            samples[column] = arithmetic.sample_of(column.as_calls)
        elif takes_part and column.values.is_numeric:
            samples[column] = arithmetic.sample_of(column.values.numbers)

    # A summary usually says so, or stands to the right.
    suspects = [column for column in samples if not column.is_settled and not column.values.is_constant]
    suspects.sort(key=lambda column: (column.hint.topic is not Topic.SUMMARY, -column.index))
    # All sums are found first, because where C = A + B, B is also the range of A and C.
    for summaries in (["sum"], list(arithmetic.SUMMARIES)):
        for column in suspects:
            if column not in samples:
                continue
            found = _find_summary(column, samples, summaries)
            if found:
                del samples[column]  # once it is out, it explains no other column
                _settle(assignment, column, found)


def _find_summary(
    column: Column, samples: dict[Column, list[float]], summaries: Sequence[str]
) -> _Found | None:
    is_named_as_summary = column.hint.topic is Topic.SUMMARY
    others = [other for other in samples if other is not column]
    if column.holds_calls:
        others = [other for other in others if other.holds_calls]
        summaries = [summary for summary in summaries if summary in _SUMMARIES_OF_CALLS]
    relatives = sum(map(column.is_related_to, others))
    if relatives > _ALL_SUBSETS_UP_TO and not is_named_as_summary:
        return None  # one of a long series, such as Test 1 to Test 20
    if column.holds_calls and relatives and column.hint.family != INITIALS:
        return None  # the best probe of a series may well find all that the others do

    if column.hint.role is Role.SIGNAL:
        # The signal is also the sum of its background and of the net signal that was calculated from the two.
        summaries = [summary for summary in summaries if summary != "sum"]
    close = None
    for sources in _sets_of_sources(column, others):
        rows_needed = _rows_needed(column, sources)
        of_sources = [samples[source] for source in sources]
        for summary in summaries:
            rounding = _rounding(column, sources, summary)
            agreement = arithmetic.agreement(samples[column], of_sources, summary, rounding)
            if not agreement.is_close or (not is_named_as_summary and _follows_from_one(column, sources)):
                continue
            if agreement.is_exact and (is_named_as_summary or agreement.convincing >= rows_needed):
                return _Found(summary, sources, agreement)
            if close is None and agreement.convincing >= 2 * _CONVINCING_ROWS and not column.holds_calls:
                close = _Found(summary, sources, agreement)
    return close


def _follows_from_one(column: Column, sources: Sequence[Column]) -> bool:
    """A copy of the strongest inspection is the largest of any that include it, which proves nothing."""
    if column.holds_calls or all(source.holds_calls for source in sources):
        return any(column.values.texts == source.values.texts for source in sources)
    return any(is_made_from(column, source) for source in sources if not source.holds_calls)


def _rows_needed(column: Column, sources: Sequence[Column]) -> int:
    if column.holds_calls:
        return _CONVINCING_CALLS
    # A signal that is exactly 0 wherever all miss, and 1 wherever all hit, needs little more proof.
    return 1 if all(source.holds_calls for source in sources) else _CONVINCING_ROWS


def _sets_of_sources(column: Column, others: list[Column]) -> Iterator[Sequence[Column]]:
    """Gives the sets of columns that this one may be a summary of, the largest first."""
    if len(others) <= _ALL_SUBSETS_UP_TO:
        for count in range(len(others), 1, -1):
            yield from combinations(others, count)
        return
    left = [other for other in others if other.index < column.index]
    right = others[len(left) :]
    sets = [others, left, right, [other for other in others if other.hint.is_silent]]
    for family in dict.fromkeys(other.hint.family for other in others if other.hint.family):
        sets.append([other for other in others if other.hint.family == family])
    # Other summaries may stand between a summary and its columns.
    for skipped in range(_MOST_COLUMNS_BETWEEN + 1):
        before = left[: len(left) - skipped]
        sets.append(before)
        sets += [before[-count:] for count in range(_LONGEST_RUN, 1, -1)]
    yield from (sources for sources in dict.fromkeys(map(tuple, sets)) if len(sources) > 1)


def _rounding(column: Column, sources: Sequence[Column], summary: str) -> float:
    """A summary may have been calculated before its sources were rounded."""
    if column.holds_calls:
        return 0.0
    of_column = column.values.rounding
    if all(source.values.is_whole or source.holds_calls for source in sources):
        return 0.0 if summary == "sum" else of_column
    of_sources = max(source.values.rounding for source in sources)
    if summary in ("sum", "range"):
        of_sources *= len(sources)  # their errors add up
    return of_column + of_sources


def _settle(assignment: Assignment, column: Column, found: _Found) -> None:
    is_of_named_signals = any(source.hint.role is Role.SIGNAL for source in found.sources)
    if assignment.chosen_readings:
        assignment.leave_out(column, f"it is {found.described}")
    elif column.holds_calls:
        # The best inspector's calls may be just those that any other made.
        cause = f"Its hits and misses are {found.described} in each row, but an inspector's could be too."
        assignment.ask(column, cause, *answers.by_role(column, Role.HIT_MISS, Role.IGNORE))
    elif not found.agreement.is_exact:
        cause = f"It is {found.described} in most rows, but not in all."
        assignment.ask(column, cause, *answers.by_role(column, Role.IGNORE, Role.SIGNAL))
    elif column.hint.role is Role.SIGNAL and not is_of_named_signals:
        cause = f"Its header names the signal, but its numbers are {found.described}."
        assignment.ask(column, cause, answers.as_only_readings(column), *answers.by_role(column, Role.IGNORE))
    else:
        assignment.leave_out(column, f"it is {found.described}")
        column.sources = found.sources if found.summary == "sum" else ()
