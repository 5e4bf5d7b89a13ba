"""Leaves out the columns whose numbers are a summary of other columns."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

from podlib.reading.headers import Topic
from podlib.reading.options import Role
from podlib.reading.problems import quoted
from podlib.reading.readings.columns import arithmetic
from podlib.reading.readings.columns.arithmetic import Agreement
from podlib.reading.readings.columns.column import Column, Draft
from podlib.reading.readings.columns.hints import INITIALS
from podlib.reading.readings.roles import answers
from podlib.reading.readings.roles.signal_columns import is_made_from

_ALL_SUBSETS_UP_TO = 6  # other columns. Among more, only those that stand together are tried
_LONGEST_RUN = 12
# Rows that must bear a summary out, where its header does not announce one.
_TELLING_ROWS = 5
_TELLING_CALLS = 8  # with only two values, a match by chance is far more likely
_SUMMARIES_OF_CALLS = ("largest", "smallest", "median")


@dataclass(frozen=True)
class _Found:
    summary: str
    sources: Sequence[Column]
    agreement: Agreement

    @property
    def described(self) -> str:
        return f"the {self.summary} of {quoted(source.name for source in self.sources)}"


def settle_summaries(draft: Draft) -> None:
    pool = [
        *draft.unsettled,
        *(column for column in draft.columns if column.is_stated and column is not draft.size),
    ]
    samples = {
        column: arithmetic.sample_of(column.as_calls if column.holds_calls else column.values.numbers)
        for column in sorted(pool, key=lambda column: column.index)
        if column.holds_calls or column.values.is_numeric
    }
    # A summary usually says so, or stands to the right. Once it is out, it explains no other column.
    suspects = [column for column in samples if not column.is_settled and not column.values.is_constant]
    suspects.sort(key=lambda column: (column.hint.topic is not Topic.SUMMARY, -column.index))
    for summaries in (("sum",), tuple(arithmetic.SUMMARIES)):
        for column in suspects:
            if column in samples and (found := _find_summary(column, samples, summaries)):
                del samples[column]
                _settle(draft, column, found)


def _find_summary(
    column: Column, samples: dict[Column, list[float]], summaries: Sequence[str]
) -> _Found | None:
    is_announced = column.hint.topic is Topic.SUMMARY
    others = [other for other in samples if other is not column]
    if column.holds_calls:
        others = [other for other in others if other.holds_calls]
        summaries = [summary for summary in summaries if summary in _SUMMARIES_OF_CALLS]
    relatives = sum(map(column.is_related_to, others))
    if relatives > _ALL_SUBSETS_UP_TO and not is_announced:
        return None  # one of a long series, such as Test 1 to Test 20
    if column.holds_calls and relatives and column.hint.family != INITIALS:
        return None  # the best probe of a series may well find all that the others do

    if column.hint.role is Role.SIGNAL:
        # The signal is also the sum of its background and of the net signal that was calculated from the two.
        summaries = [summary for summary in summaries if summary != "sum"]
    close = None
    for sources in _sets_of_sources(column, others):
        telling_rows = _telling_rows(column, sources)
        for summary in summaries:
            rounding = _rounding(column, sources, summary)
            agreement = arithmetic.agreement(
                samples[column], [samples[s] for s in sources], summary, rounding
            )
            if not agreement.is_close or (not is_announced and _follows_from_one(column, sources)):
                continue
            if agreement.is_exact and (is_announced or agreement.telling >= telling_rows):
                return _Found(summary, sources, agreement)
            if agreement.telling >= 2 * _TELLING_ROWS and not column.holds_calls:
                close = close or _Found(summary, sources, agreement)
    return close


def _follows_from_one(column: Column, sources: Sequence[Column]) -> bool:
    """A copy of the strongest inspection is the largest of any that include it, which proves nothing."""
    if column.holds_calls or all(source.holds_calls for source in sources):
        return any(column.values.texts == source.values.texts for source in sources)
    return any(is_made_from(column, source) for source in sources if not source.holds_calls)


def _telling_rows(column: Column, sources: Sequence[Column]) -> int:
    if column.holds_calls:
        return _TELLING_CALLS
    # A signal that is exactly 0 wherever all miss, and 1 wherever all hit, needs little more proof.
    return 1 if all(source.holds_calls for source in sources) else _TELLING_ROWS


def _sets_of_sources(column: Column, others: list[Column]) -> Iterator[Sequence[Column]]:
    """The largest first."""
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
    for skipped in range(4):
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
    return of_column + of_sources * (len(sources) if summary in ("sum", "range") else 1)


def _settle(draft: Draft, column: Column, found: _Found) -> None:
    if draft.chosen_readings:
        draft.leave_out(column, f"it is {found.described}")
    elif column.holds_calls:
        # The best inspector's calls may be just those that any other made.
        cause = f"Its hits and misses are {found.described} in each row, but an inspector's could be too."
        draft.ask(column, cause, *answers.by_role(column, Role.HIT_MISS, Role.IGNORE))
    elif not found.agreement.is_exact:
        cause = f"It is {found.described} in most rows, but not in all."
        draft.ask(column, cause, *answers.by_role(column, Role.IGNORE, Role.SIGNAL))
    elif column.hint.role is Role.SIGNAL and not any(s.hint.role is Role.SIGNAL for s in found.sources):
        cause = f"Its header names the signal, but its numbers are {found.described}."
        draft.ask(column, cause, answers.as_only_readings(column), *answers.by_role(column, Role.IGNORE))
    else:
        draft.leave_out(column, f"it is {found.described}")
        column.sources = found.sources if found.summary == "sum" else ()
