"""Counts a history one piece of hardware at a time, so that memory does not grow with its rows."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from podlib.counting.cases import judge
from podlib.counting.counts import AFTER_EVERY_DATE, Counts, Step, Totals
from podlib.counting.grouping import (
    Feature,
    JudgedFeature,
    by_feature_type,
    features_of,
    net_reports_of_features,
)
from podlib.counting.ledger import DatedTotals, Ledger
from podlib.counting.rulings import Rulings
from podlib.counting.scope import Scope
from podlib.counting.screening import Screen
from podlib.reading import InputError, Problem
from podlib.reading.records.record import UNNUMBERED, WHOLE_PART, Entry, Run, unit_of


@dataclass
class _RoutineKind:
    """Routine features that the rules treat alike. Nearly all are of a few kinds, each judged only once."""

    example: Feature
    # What one such feature adds to the totals.
    inspected: int
    reported: int
    # How many have been seen.
    features: int = 0


def count_history(runs: Iterable[Run], scope: Scope) -> Counts:
    """Counts the records of a history. The runs must come in the order of part and serial number."""
    tally = Tally(scope)
    for _, group in groupby(runs, unit_of):
        runs_of_unit = list(group)
        tally.add_to_digest(_digest_text(runs_of_unit))
        tally.count_unit(runs_of_unit)
    return tally.finished()


class Tally:
    """The counts of a history while its units are added to them."""

    def __init__(self, scope: Scope, screen: Screen | None = None) -> None:
        self._scope = scope
        self.screen = Screen(scope) if screen is None else screen
        self.rulings = Rulings(scope.rulings)
        self._counts = self._empty_counts()
        self._ledger = Ledger(self._counts, self.rulings)
        self._digest = hashlib.sha256()
        self._removed: Counter[str] = Counter()
        self._removed_rejects: Counter[str] = Counter()
        self._parts: dict[str, Totals] = defaultdict(Totals)
        self._days: dict[str, Totals] = defaultdict(Totals)
        self._routine_kinds: dict[Hashable, _RoutineKind] = {}

    def _empty_counts(self) -> Counts:
        return Counts(rulings=list(self._scope.rulings), changes=list(self._scope.changes))

    def add_to_digest(self, text: bytes) -> None:
        self._digest.update(text)

    def add_to_day(self, date: str, totals: Totals) -> None:
        self._days[date].add(totals)

    def count_unit(self, runs: list[Run]) -> None:
        """Counts all the records of one piece of hardware."""
        part, serial = unit_of(runs[0])
        counts = self._counts
        for run in runs:
            counts.rows += len(run.features)

        features = list(features_of(runs, one_by_one=self.rulings.may_name(serial)))
        unit = self._add_to_days(self._totals_of(features))
        if not unit.units:
            return
        self._parts[part].add(unit)
        counts.squared_rejections += unit.rejections**2
        counts.largest_unit = max(counts.largest_unit, unit.inspections)
        if serial.startswith(UNNUMBERED):
            counts.unnumbered += unit.inspections

    def _totals_of(self, features: list[Feature]) -> list[DatedTotals]:
        """Judges the features of one unit, and returns what each adds that was inspected."""
        # A report on the whole part overlaps the rows of its features, so all must be judged side by side.
        has_report = len(features) > 1 and any(feature.name == WHOLE_PART for feature in features)

        added = []
        judged: list[JudgedFeature] = []
        for feature in features:
            kind = None if has_report else self._routine_kind_of(feature)
            if kind is None:
                judged.extend(self._judge(feature))
                continue
            kind.features += feature.times
            if kind.inspected:
                totals = Totals(kind.inspected * feature.times, reported=kind.reported * feature.times)
                added.append(DatedTotals(feature.records[0].entry.date, totals))

        if has_report:
            net_reports_of_features(judged)
        for found in judged:
            entered = self._ledger.enter(found)
            if entered.totals.inspections:
                added.append(entered)
        return added

    def _add_to_days(self, added: list[DatedTotals]) -> Totals:
        """Adds a unit's features to their days, and returns the unit's own totals."""
        if len(added) > 1:
            added = sorted(added, key=_undated_last)
        unit = Totals()
        for date, totals in added:
            # The unit itself counts once, on the first day that it is inspected, or that it is rejected.
            if not unit.units:
                totals.units = 1
            if totals.rejections and not unit.rejected_units:
                totals.rejected_units = 1
            if totals.initially_rejected and not unit.initially_rejected_units:
                totals.initially_rejected_units = 1
            unit.add(totals)
            self._days[date].add(totals)
        return unit

    def _routine_kind_of(self, feature: Feature) -> _RoutineKind | None:
        """Returns None for a feature that must be judged by itself."""
        if not feature.is_routine:
            return None
        first = feature.records[0].entry
        # The key holds all that the rules ask of a routine feature whose records are of one day.
        traits: list[Hashable] = [first.part, self.screen.date_traits(first.part, first.date)]
        for record in feature.records:
            entry = record.entry
            if entry.date != first.date:
                return None
            traits.append(
                (
                    entry.feature_type,
                    entry.material,
                    entry.method,
                    entry.specification,
                    entry.stage,
                    entry.outcome,
                )
            )

        key = tuple(traits)
        kind = self._routine_kinds.get(key)
        if kind is None:
            kind = self._new_routine_kind(feature)
            self._routine_kinds[key] = kind
        return kind

    def _new_routine_kind(self, example: Feature) -> _RoutineKind:
        # It stands for no features yet, so judging it removes no rows. `_enter_routine_kinds` does that.
        outcomes = [found.outcome for found in self._judge(example._replace(times=0))]
        return _RoutineKind(
            example=example,
            inspected=sum(outcome.inspected for outcome in outcomes),
            reported=sum(outcome.reported for outcome in outcomes),
        )

    def _enter_routine_kinds(self) -> None:
        """Enters the names and the removed rows of all routine features. Their totals are added already."""
        for kind in self._routine_kinds.values():
            for found in self._judge(kind.example._replace(times=kind.features)):
                self._ledger.enter(found)

    def _judge(self, feature: Feature) -> Iterator[JudgedFeature]:
        """Yields what is in scope of a feature, for each feature type that its records name."""

        def remove(step: Step, entry: Entry) -> None:
            self._removed[step] += feature.times
            self._removed_rejects[step] += entry.rejected * feature.times

        is_named = bool(feature.name)
        for feature_type, records in by_feature_type(feature.records).items():
            finished, unfinished = self.screen.apply(records, feature_type, is_named, remove)
            if not finished and not unfinished:
                continue
            outcome = judge(finished)
            for step, entry in outcome.merged:
                remove(step, entry)
            if not is_named:
                # The row could be a total, or a second report on some part. Only its rejections count.
                outcome.inspected = outcome.rejected
                outcome.reported = 0
            yield JudgedFeature(feature._replace(records=finished + unfinished), feature_type, outcome)

    def count_alike_units(self, runs: list[Run], units: int) -> dict[str, Totals] | None:
        """Counts so many units that are like this one, in all but the days, and returns this one's days.

        A unit that has anything to list must be counted under its own name. For such a unit, this counts
        nothing and returns None.
        """
        # The screen is shared, so that it learns which names of the scope the records have.
        example = Tally(self._scope, self.screen)
        example.count_unit(runs)
        example._enter_routine_kinds()
        if not example._can_be_multiplied():
            return None

        counts = self._counts
        counts.rows += units * example._counts.rows
        counts.without_initial += units * example._counts.without_initial
        counts.unnumbered += units * example._counts.unnumbered
        counts.largest_unit = max(counts.largest_unit, example._counts.largest_unit)
        _add_multiple(self._removed, example._removed, units)
        _add_multiple(self._removed_rejects, example._removed_rejects, units)
        for field, names in example._ledger.names.items():
            _add_multiple(self._ledger.names[field], names, units)
        for part, totals in example._parts.items():
            self._parts[part].add(totals.times(units))
        return example._days

    def _can_be_multiplied(self) -> bool:
        """Tells whether the counts hold nothing but what `count_alike_units` knows how to multiply."""
        # Comparing the whole keeps this safe when `Counts` gains a field.
        all_else = replace(self._counts, rows=0, without_initial=0, unnumbered=0, largest_unit=0)
        return all_else == self._empty_counts()

    def finished(self) -> Counts:
        """Returns the counts, once all units are added. Refuses a scope that leaves nothing to count."""
        self._enter_routine_kinds()
        counts = self._counts
        counts.unmatched = self.screen.unmatched_names()
        for totals in self._parts.values():
            counts.total.add(totals)
        if not counts.total.inspections:
            raise InputError(self._nothing_left())

        counts.removed = dict(self._removed)
        counts.removed_rejects = {step: count for step, count in self._removed_rejects.items() if count}
        counts.parts = dict(sorted(self._parts.items()))
        counts.days = dict(sorted(self._days.items()))
        counts.names = {field: dict(names) for field, names in self._ledger.names.items()}
        counts.digest = self._digest.hexdigest()
        return counts

    def _nothing_left(self) -> Problem:
        removals = []
        for step, rows in self._removed.items():
            reason = step.replace("_", " ")
            removals.append(f"{rows:,} as {reason}")
        removed = ", ".join(removals) or "none"
        cause = f"Of {self._counts.rows:,} rows, none is left to count (removed: {removed})."

        if not self._removed[Step.BEFORE_CHANGE]:
            return Problem(cause, "Widen the scope.")
        last_change = max(change.date for change in self._scope.changes)
        return Problem(cause, f"The history restarts on {last_change}, after a process change.")


def _undated_last(added: DatedTotals) -> str:
    return added.date or AFTER_EVERY_DATE


def _digest_text(runs: list[Run]) -> bytes:
    """Returns a unit's records as text, with a line for each entry and its features.

    The text is sorted, so it depends neither on the order of the rows nor on the files that they came in.
    Stored analyses hold digests of it, so it must never change.
    """
    features_by_entry: dict[Entry, list[str]] = defaultdict(list)
    for run in runs:
        features_by_entry[run.entry] += run.features
    lines = []
    for entry in sorted(features_by_entry):
        cells = [*map(str, entry), *sorted(features_by_entry[entry])]
        lines.append("\t".join(cells) + "\n")
    return "".join(lines).encode()


def _add_multiple(total: Counter[str], each: Counter[str], factor: int) -> None:
    for name, count in each.items():
        total[name] += count * factor
