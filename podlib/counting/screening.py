"""Takes out the records that lie outside the scope, or that were never finished.

A rejection stays in if it lacks what would place it, such as its date or its part number.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from podlib.counting.cases import Record
from podlib.counting.counts import AFTER_EVERY_DATE, UNDATED, Step
from podlib.counting.scope import Scope, normalized
from podlib.reading import InputError, Problem
from podlib.reading.problems import quoted
from podlib.reading.records.record import INITIAL, Entry

# It is called with each entry that is taken out, and the step that took it.
Remove = Callable[[Step, Entry], None]

_MOST_NAMES_OFFERED = 20


class Screened(NamedTuple):
    """What is left of a feature's records."""

    finished: list[Record]  # these count
    unfinished: list[Record]  # these have no outcome, but a disposition or a size that may tell of a flaw


class _NameFilter:
    """The parts, the feature types or the methods that a scope takes. It remembers the names that it saw."""

    def __init__(self, option: str, names: Sequence[str]) -> None:
        self._option = option
        self._wanted = {normalized(name): name for name in names}
        self._is_wanted: dict[str, bool] = {}
        self.takes_all = not names

    def takes(self, name: str, is_rejected: bool) -> bool:
        if self.takes_all:
            return True
        if name not in self._is_wanted:
            self._is_wanted[name] = normalized(name) in self._wanted
        if is_rejected and not name:
            return True
        return self._is_wanted[name]

    def unmatched(self) -> list[str]:
        """Returns the names in the scope that no record had."""
        seen = {normalized(name) for name in self._is_wanted}
        return [name for key, name in self._wanted.items() if key not in seen]

    def require_a_match(self) -> None:
        """Refuses a scope of which no record had any name, and says which names the records do have."""
        unmatched = self.unmatched()
        if self.takes_all or len(unmatched) < len(self._wanted):
            return
        seen = sorted(name for name in self._is_wanted if name)
        remedy = "The records in scope name none."
        if seen:
            remedy = f"The records have {quoted(seen[:_MOST_NAMES_OFFERED])}."
        noun = self._option.replace("_", " ")
        cause = f"No record has the {noun} {quoted(unmatched)}."
        raise InputError(Problem(cause, remedy, option=self._option))


class Screen:
    """Applies a scope to the records of one feature after another."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._parts = _NameFilter("part", scope.parts)
        self._feature_types = _NameFilter("feature_type", scope.feature_types)
        self._methods = _NameFilter("method", scope.methods)
        self._until = scope.until or AFTER_EVERY_DATE
        self._restart_by_part: dict[str, str] = {}

    def apply(self, records: list[Record], feature_type: str, is_named: bool, remove: Remove) -> Screened:
        """Screens the records of one feature. `is_named` tells whether part, serial and feature are known."""
        part = records[0].entry.part
        is_rejected = any(record.entry.rejected for record in records)
        if not self._parts.takes(part, is_rejected):
            return _remove_all(records, Step.OTHER_PARTS, remove)
        if not self._feature_types.takes(feature_type, is_rejected):
            return _remove_all(records, Step.OTHER_FEATURE_TYPES, remove)

        if not self._methods.takes_all:
            stays = [self._methods.takes(record.method, is_rejected) for record in records]
            records = _keep(records, stays, Step.OTHER_METHODS, remove)
        if self._scope.since or self._scope.until:
            stays = _within_dates(records, self._scope.since, self._until)
            records = _keep(records, stays, Step.OTHER_DATES, remove)
        restart = self._restart_of(part)
        if restart:
            stays = _within_dates(records, restart, AFTER_EVERY_DATE)
            records = _keep(records, stays, Step.BEFORE_CHANGE, remove)

        return _without_abandoned(records, is_named, remove)

    def date_traits(self, part: str, date: str) -> tuple[bool, ...]:
        """Returns all that `apply` asks of a date. Dates with the same traits are screened alike."""
        return (
            date != UNDATED,
            date >= self._scope.since,
            date <= self._until,
            date >= self._restart_of(part),
        )

    def date_traits_for_any_part(self, date: str) -> tuple[bool, ...]:
        """Returns the traits of a date for every part at once, since each may have changes of its own."""
        is_after_changes = [date >= change.date for change in self._scope.changes]
        return (*self.date_traits("", date), *is_after_changes)

    def unmatched_names(self) -> list[str]:
        """Returns the names in the scope that no record had. Refuses a list of which none matched."""
        unmatched = []
        for name_filter in (self._parts, self._feature_types, self._methods):
            name_filter.require_a_match()
            unmatched += name_filter.unmatched()
        return unmatched

    def _restart_of(self, part: str) -> str:
        """Returns the day of the part's last process change. It is empty where there was none."""
        if part not in self._restart_by_part:
            # A change that names no part applies to them all.
            names = ("", normalized(part))
            dates = [change.date for change in self._scope.changes if normalized(change.part) in names]
            self._restart_by_part[part] = max(dates, default="")
        return self._restart_by_part[part]


def _remove_all(records: list[Record], step: Step, remove: Remove) -> Screened:
    for record in records:
        remove(step, record.entry)
    return Screened(finished=[], unfinished=[])


def _keep(records: list[Record], stays: list[bool], step: Step, remove: Remove) -> list[Record]:
    """Returns the records that stay, and removes the others under this step."""
    kept = []
    for record, record_stays in zip(records, stays, strict=True):
        if record_stays:
            kept.append(record)
        else:
            remove(step, record.entry)
    return kept


def _without_abandoned(records: list[Record], is_named: bool, remove: Remove) -> Screened:
    finished = []
    unfinished = []
    for record in records:
        entry = record.entry
        # A pass that names no feature may be a duplicate, or a total. A rejection counts all the same.
        if entry.outcome and (is_named or entry.rejected):
            finished.append(record)
            continue
        remove(Step.ABANDONED, entry)
        if not entry.outcome and (entry.disposition or entry.size):
            unfinished.append(record)
    return Screened(finished, unfinished)


def _within_dates(records: list[Record], since: str, until: str) -> list[bool]:
    """Tells for each record whether it stays.

    A reinspection goes with its initial inspection, so that an end date never parts the two.
    """
    entries = [record.entry for record in records]
    initial_entries = [entry for entry in entries if entry.stage == INITIAL and entry.outcome]
    initial_stays = any(_is_within(entry, since, until) for entry in initial_entries)

    stays = []
    for entry in entries:
        if entry.stage == INITIAL or not initial_entries:
            stays.append(_is_within(entry, since, until))
        else:
            is_too_early = entry.date != UNDATED and entry.date < since
            stays.append(initial_stays and not is_too_early)
    return stays


def _is_within(entry: Entry, since: str, until: str) -> bool:
    if entry.date == UNDATED:
        # A flaw of unknown date may lie within the dates, so it stays. A pass would only add to n.
        return bool(entry.rejected or entry.size)
    return since <= entry.date <= until
