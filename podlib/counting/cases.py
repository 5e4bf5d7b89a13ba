"""Judges what the records of one feature come to (NASA/TM-20250004074, section 7.2.1).

Where records leave room for doubt, the reading with more rejections and fewer inspections is taken.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from podlib.counting.counts import UNDATED, Step
from podlib.reading.records.record import COUNTS, INITIAL, Entry

# A reinspection that comes later than this may be of hardware that was repaired meanwhile.
_LONGEST_WAIT = dt.timedelta(days=180)
_MOST_RECORDS_DESCRIBED = 6


class Record(NamedTuple):
    """One row about one feature, with where it came from."""

    entry: Entry
    method: str  # its own, or else that of the feature's other records
    row: int  # 0 where it is not known
    source: int  # the number of its import, or 0 for a file


@dataclass
class Outcome:
    """What a feature's records come to. Each count is 1 or 0, except for a report on several features."""

    inspected: int = 0
    initially_rejected: int = 0
    rejected: int = 0
    reported: int = 0
    reinspected: bool = False
    conflicting: bool = False
    has_initial: bool = False
    # Every record but one, each with the step that removes it.
    merged: list[tuple[Step, Entry]] = field(default_factory=list)


class _Inspections(NamedTuple):
    """What one NDE method found on a feature, without duplicates."""

    initial: Entry | None
    reinspections: list[Entry]  # one for each day
    rejected_on: str  # the last day on which an initial inspection rejected it


def judge(records: Sequence[Record]) -> Outcome:
    """Counts a feature once, with its worst outcome. Only the method that rejected it can clear it."""
    # Nearly every feature has a single, initial record.
    if len(records) == 1 and records[0].entry.stage == INITIAL:
        entry = records[0].entry
        return Outcome(
            inspected=entry.inspected,
            initially_rejected=entry.rejected,
            rejected=entry.rejected,
            reported=entry.reported,
            has_initial=True,
        )

    entries_by_method: dict[str, list[Entry]] = defaultdict(list)
    for record in records:
        entries_by_method[record.method].append(record.entry)

    outcome = Outcome()
    initial_inspections = []
    reinspections = []
    for entries in entries_by_method.values():
        found = _without_duplicates(entries, outcome)
        _take_worse(outcome, found)
        if found.initial is not None:
            initial_inspections.append(found.initial)
        reinspections += found.reinspections

    # The first inspection stands for the feature, and the rows of the others are removed.
    inspections = initial_inspections + reinspections
    for entry in inspections[1:]:
        outcome.merged.append((Step.FURTHER, entry))

    # Each count is the worst of its own, and they may come from different records. They must still add up.
    outcome.inspected = max(outcome.inspected, outcome.rejected, outcome.initially_rejected)
    outcome.reported = min(outcome.reported, outcome.inspected - outcome.rejected)
    return outcome


def _without_duplicates(entries: list[Entry], outcome: Outcome) -> _Inspections:
    """Keeps one entry of each inspection by one method, and notes the others in `outcome`."""
    # A feature has one initial inspection whatever its dates, which stands under None.
    # A reinspection on another day is another reinspection.
    by_inspection: dict[str | None, list[Entry]] = defaultdict(list)
    rejected_on = UNDATED
    for entry in entries:
        if entry.stage != INITIAL:
            by_inspection[entry.date].append(entry)
            continue
        by_inspection[None].append(entry)
        if entry.rejected:
            rejected_on = max(rejected_on, entry.date)

    kept = {key: _worst_of(duplicates, outcome) for key, duplicates in by_inspection.items()}
    initial = kept.pop(None, None)
    return _Inspections(initial, list(kept.values()), rejected_on)


def _worst_of(duplicates: list[Entry], outcome: Outcome) -> Entry:
    """Returns the worst entry of one inspection, and notes the others in `outcome`."""
    if len(duplicates) == 1:
        return duplicates[0]
    worst, *others = sorted(duplicates, key=_worst_first)
    results_seen = {_result_of(worst)}
    for entry in others:
        result = _result_of(entry)
        if result in results_seen:
            outcome.merged.append((Step.DUPLICATES, entry))
        else:
            outcome.merged.append((Step.CONFLICTS, entry))
            outcome.conflicting = True
            results_seen.add(result)
    fewest_inspected = min(entry.inspected for entry in duplicates)
    return worst._replace(inspected=fewest_inspected)


def _worst_first(entry: Entry) -> tuple[int, int, int]:
    return -entry.rejected, -entry.reported, entry.inspected


def _result_of(entry: Entry) -> tuple[object, ...]:
    """Returns what two entries must share to be mere duplicates, and not a conflict."""
    # Two flaws of different sizes may be in different features. So may those of two days' reports.
    date = UNDATED
    if entry.outcome == COUNTS and entry.rejected:
        date = entry.date
    return entry.inspected, entry.rejected, entry.reported, entry.size, date


def _take_worse(outcome: Outcome, found: _Inspections) -> None:
    """Raises each count of `outcome` to what one method found, where that is more."""
    if found.initial is None:
        inspected = min(entry.inspected for entry in found.reinspections)
        initially_rejected = 0
        reported = 0
    else:
        inspected = found.initial.inspected
        initially_rejected = found.initial.rejected
        reported = found.initial.reported
        outcome.has_initial = True

    rejected = initially_rejected
    if found.reinspections:
        rejected = _rejected_after_reinspection(initially_rejected, found)
        reported += max(entry.reported for entry in found.reinspections)
        outcome.reinspected = True

    outcome.inspected = max(outcome.inspected, inspected)
    outcome.initially_rejected = max(outcome.initially_rejected, initially_rejected)
    outcome.rejected = max(outcome.rejected, rejected)
    outcome.reported = max(outcome.reported, reported)


def _rejected_after_reinspection(initially_rejected: int, found: _Inspections) -> int:
    """Returns the most rejections that any reinspection leaves."""
    left_by_each = []
    for entry in found.reinspections:
        # A reinspection clears nothing that was rejected after it, and only as many features as it covered.
        if entry.date == UNDATED or entry.date >= found.rejected_on:
            not_covered = max(initially_rejected - entry.inspected, 0)
            left_by_each.append(not_covered + entry.rejected)
    left = max(left_by_each, default=initially_rejected)

    # What any reinspection rejected counts, whatever its date, even if a later one passed.
    rejected_again = max(entry.rejected for entry in found.reinspections)
    return max(left, rejected_again)


def is_doubtfully_cleared(entries: Sequence[Entry]) -> bool:
    """Tells whether a cleared flaw had a measured size, or its reinspection is undated or came much later."""
    if any(entry.size for entry in entries):
        return True
    rejected_on = max((entry.date for entry in entries if entry.rejected), default=UNDATED)
    if rejected_on == UNDATED:
        return False
    last_day = str(dt.date.fromisoformat(rejected_on) + _LONGEST_WAIT)
    reinspections = [entry for entry in entries if entry.stage != INITIAL and entry.outcome]
    return not any(rejected_on <= entry.date <= last_day for entry in reinspections)


def history_in_words(records: Sequence[Record]) -> str:
    """Returns a feature's records for a report, such as "initial reject (2024-03-25, row 12); ..."."""
    ordered = sorted(records, key=_order_in_history)
    phrases = [_record_in_words(record) for record in ordered[:_MOST_RECORDS_DESCRIBED]]
    left_out = len(ordered) - len(phrases)
    if left_out:
        phrases.append(f"and {left_out} more")
    return "; ".join(phrases)


def _order_in_history(record: Record) -> tuple[str, str, int, int]:
    # The word "initial" sorts before "reinspection".
    return record.entry.stage, record.entry.date, record.source, record.row


def _record_in_words(record: Record) -> str:
    entry = record.entry
    if entry.outcome == COUNTS:
        words = f"{entry.stage} {entry.rejected} of {entry.inspected} rejected"
    elif entry.outcome:
        words = f"{entry.stage} {entry.outcome}"
    else:
        words = f"{entry.stage} with no outcome"

    place = []
    if entry.date:
        place.append(entry.date)
    if record.source:
        place.append(f"import {record.source}")
    if record.row:
        place.append(f"row {record.row}")
    if place:
        words += f" ({', '.join(place)})"
    return words
