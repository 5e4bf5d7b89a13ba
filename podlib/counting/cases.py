"""What the records of one feature come to (NASA/TM-20250004074, section 7.2.1).

Where records leave room for doubt, the reading with more rejections and fewer inspections is taken.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from podlib.counting.counts import Step
from podlib.reading.records.record import COUNTS, INITIAL, Entry

_LONGEST_WAIT = dt.timedelta(days=180)


class Record(NamedTuple):
    entry: Entry
    method: str  # its own, or else that of the feature's other records
    row: int
    source: int


@dataclass
class Outcome:
    """For a report with counts these are its numbers; for a feature, 1 or 0."""

    inspected: int = 0
    initially_rejected: int = 0
    rejected: int = 0
    reported: int = 0
    reinspected: bool = False
    conflicting: bool = False
    has_initial: bool = False
    merged: list[tuple[Step, Entry]] = field(default_factory=list)  # every record but one


def judge(records: Sequence[Record]) -> Outcome:
    """A feature counts once, with its worst outcome. Only the method that rejected it can clear it."""
    if len(records) == 1 and (only := records[0].entry).stage == INITIAL:  # as nearly all are
        return Outcome(only.inspected, only.rejected, only.rejected, only.reported, has_initial=True)
    by_method: dict[str, list[Entry]] = defaultdict(list)
    for record in records:
        by_method[record.method].append(record.entry)
    outcome, visits = Outcome(), list[Entry]()
    for entries in by_method.values():
        same_visit: dict[str | None, list[Entry]] = defaultdict(list)
        for entry in entries:
            same_visit[None if entry.stage == INITIAL else entry.date].append(entry)
        worst = {key: _worst(alike, outcome) for key, alike in same_visit.items()}
        visits += worst.values()
        initial = worst.pop(None, None)
        _add(
            outcome,
            initial,
            list(worst.values()),
            max((e.date for e in entries if e.stage == INITIAL and e.rejected), default=""),
        )
    visits.sort(key=lambda entry: entry.stage != INITIAL)
    outcome.merged += [(Step.FURTHER, entry) for entry in visits[1:]]
    outcome.inspected = max(outcome.inspected, outcome.rejected, outcome.initially_rejected)
    outcome.reported = min(outcome.reported, outcome.inspected - outcome.rejected)
    return outcome


def _worst(alike: list[Entry], outcome: Outcome) -> Entry:
    if len(alike) == 1:
        return alike[0]
    ordered = sorted(alike, key=lambda entry: (-entry.rejected, -entry.reported, entry.inspected))
    seen = {_result(ordered[0])}
    for entry in ordered[1:]:
        outcome.merged.append((Step.DUPLICATES if _result(entry) in seen else Step.CONFLICTS, entry))
        seen.add(_result(entry))
    outcome.conflicting |= len(seen) > 1
    return ordered[0]._replace(inspected=min(entry.inspected for entry in alike))


def _result(entry: Entry) -> tuple[object, ...]:
    """Two reports of different days, or two flaws of different sizes, may not be about the same features."""
    day = entry.date if entry.outcome == COUNTS and entry.rejected else ""
    return entry.inspected, entry.rejected, entry.reported, entry.size, day


def _add(outcome: Outcome, initial: Entry | None, again: list[Entry], rejected_on: str) -> None:
    first = initial.rejected if initial else 0
    # A reinspection clears only what it covered, and nothing that was rejected after it.
    later = [entry for entry in again if not entry.date or entry.date >= rejected_on]
    remaining = max((max(first - entry.inspected, 0) + entry.rejected for entry in later), default=first)
    outcome.rejected = max(outcome.rejected, remaining, *(entry.rejected for entry in again))
    outcome.initially_rejected = max(outcome.initially_rejected, first)
    outcome.inspected = max(
        outcome.inspected, initial.inspected if initial else min(entry.inspected for entry in again)
    )
    outcome.reported = max(
        outcome.reported, (initial.reported if initial else 0) + max((e.reported for e in again), default=0)
    )
    outcome.reinspected |= bool(again)
    outcome.has_initial |= initial is not None


def is_doubtfully_cleared(entries: Sequence[Entry]) -> bool:
    """The flaw had a measured size, or the reinspection is undated or came much later."""
    rejected_on = max((entry.date for entry in entries if entry.rejected), default="")
    again = sorted(entry.date for entry in entries if entry.stage != INITIAL and entry.outcome)
    if any(entry.size for entry in entries) or not rejected_on:
        return any(entry.size for entry in entries)
    latest = str(dt.date.fromisoformat(rejected_on) + _LONGEST_WAIT)
    return not any(rejected_on <= date <= latest for date in again)


def described(records: Sequence[Record]) -> str:
    def one(record: Record) -> str:
        entry = record.entry
        result = (
            f"{entry.rejected} of {entry.inspected} rejected"
            if entry.outcome == COUNTS
            else entry.outcome or "with no outcome"
        )
        numbers = (
            f"{name} {number}" for name, number in (("import", record.source), ("row", record.row)) if number
        )
        place = ", ".join(filter(None, (entry.date, *numbers)))
        return f"{entry.stage} {result}" + (f" ({place})" if place else "")

    ordered = sorted(
        records, key=lambda record: (record.entry.stage, record.entry.date, record.source, record.row)
    )
    return "; ".join(map(one, ordered[:6])) + (f"; and {len(ordered) - 6} more" if len(ordered) > 6 else "")
