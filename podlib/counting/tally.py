"""Counts a history one piece of hardware at a time, so that memory does not grow with its rows."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby

from podlib.counting.cases import judge
from podlib.counting.counts import Counts, Step, Totals
from podlib.counting.grouping import Feature, Judged, by_type, features_of, net_of_listed_features
from podlib.counting.ledger import Ledger
from podlib.counting.scope import Scope, plain
from podlib.counting.screening import Screen
from podlib.reading import InputError, Problem
from podlib.reading.problems import quoted, refuse_if_any
from podlib.reading.records.record import UNNUMBERED, WHOLE_PART, Entry, Run, unit_of


@dataclass
class _Usual:
    """A kind of quiet feature. Nearly all features are of a few kinds, and each kind is judged only once."""

    example: Feature
    inspected: int
    reported: int
    times: int = 0


def count_history(runs: Iterable[Run], scope: Scope) -> Counts:
    """`runs` come in the order of part and serial."""
    tally = Tally(scope)
    for _, of_unit in groupby(runs, unit_of):
        tally.add_unit(list(of_unit))
    return tally.finished()


class Tally:
    def __init__(self, scope: Scope, screen: Screen | None = None) -> None:
        self._scope = scope
        self._screen = screen or Screen(scope)
        self._digest = hashlib.sha256()
        self._counts = Counts(rulings=list(scope.rulings), changes=list(scope.changes))
        self._ledger = Ledger(self._counts)
        self.era = self._screen.era
        self.may_rule_on = self._ledger.may_rule_on
        self.has_case_rulings = any(ruling.about == "case" for ruling in scope.rulings)
        self._removed: Counter[str] = Counter()
        self._removed_rejects: Counter[str] = Counter()
        self._parts: dict[str, Totals] = defaultdict(Totals)
        self._days: dict[str, Totals] = defaultdict(Totals)
        self._usual: dict[Hashable, _Usual] = {}

    def add_unit(self, runs: list[Run]) -> None:
        self.add_to_digest(_digest_text(runs))
        self.count_unit(runs)

    def add_to_digest(self, text: bytes) -> None:
        self._digest.update(text)

    def add_to_day(self, date: str, totals: Totals) -> None:
        self._days[date].add(totals)

    def count_alike(self, runs: list[Run], times: int) -> dict[str, Totals] | None:
        """Counts this unit so many times, except in the days. It returns the days of one such unit.

        A unit that has anything to list must be counted by its own name: then this does nothing.
        """
        one = Tally(self._scope, self._screen)
        one.count_unit(runs)
        one._settle_usual()
        counts = self._counts
        all_else = replace(one._counts, rows=0, without_initial=0, unnumbered=0, largest_unit=0)
        if all_else != Counts(rulings=counts.rulings, changes=counts.changes):
            return None
        counts.rows += times * one._counts.rows
        counts.without_initial += times * one._counts.without_initial
        counts.unnumbered += times * one._counts.unnumbered
        counts.largest_unit = max(counts.largest_unit, one._counts.largest_unit)
        _add_times(self._removed, one._removed, times)
        _add_times(self._removed_rejects, one._removed_rejects, times)
        for field, names in one._ledger.names.items():
            _add_times(self._ledger.names[field], names, times)
        for part, totals in one._parts.items():
            self._parts[part].add(totals.times(times))
        return one._days

    def count_unit(self, runs: list[Run]) -> None:
        part, serial = unit_of(runs[0])
        counts = self._counts
        counts.rows += sum(len(run.features) for run in runs)
        features = list(features_of(runs, singly=self._ledger.may_rule_on(serial)))
        has_report = len(features) > 1 and any(feature.name == WHOLE_PART for feature in features)
        dated: list[tuple[str, Totals]] = []
        judged: list[Judged] = []
        for feature in features:
            if not has_report and (usual := self._kind_of(feature)):
                usual.times += feature.times
                if usual.inspected:
                    dated.append(
                        (
                            feature.records[0].entry.date,
                            Totals(usual.inspected * feature.times, reported=usual.reported * feature.times),
                        )
                    )
            else:
                judged += self._judge(feature)
        if has_report:
            net_of_listed_features(judged)
        dated += (settled for settled in map(self._ledger.settle, judged) if settled[1].inspections)

        # A piece of hardware is counted on the first day that makes it so. Undated records come last.
        unit = Totals()
        for date, added in sorted(dated, key=lambda item: item[0] or "9"):
            added.units = 1 - unit.units
            added.rejected_units = int(added.rejections > 0 and not unit.rejected_units)
            added.initially_rejected_units = int(
                added.initially_rejected > 0 and not unit.initially_rejected_units
            )
            unit.add(added)
            self._days[date].add(added)
        if unit.units:
            self._parts[part].add(unit)
            counts.squared_rejections += unit.rejections**2
            counts.largest_unit = max(counts.largest_unit, unit.inspections)
            counts.unnumbered += unit.inspections if serial.startswith(UNNUMBERED) else 0

    def _kind_of(self, feature: Feature) -> _Usual | None:
        first = feature.records[0].entry
        if not feature.quiet or any(record.entry.date != first.date for record in feature.records[1:]):
            return None
        described = [
            (e.feature_type, e.material, e.method, e.specification, e.stage, e.outcome)
            for e, *_ in feature.records
        ]
        key = (first.part, self._screen.period(first.part, first.date), *described)
        if key not in self._usual:
            outcomes = [found.outcome for found in self._judge(feature._replace(times=0))]
            self._usual[key] = _Usual(
                feature, sum(o.inspected for o in outcomes), sum(o.reported for o in outcomes)
            )
        return self._usual[key]

    def _settle_usual(self) -> None:
        for usual in self._usual.values():
            for found in self._judge(usual.example._replace(times=usual.times)):
                self._ledger.settle(found)

    def finished(self) -> Counts:
        self._settle_usual()
        counts, problems = self._counts, []
        for option, missing, known in self._screen.unmatched():
            counts.unmatched += missing
            if len(missing) == len({*map(plain, getattr(self._scope, f"{option}s"))}):
                remedy = (
                    f"The records have {quoted(known[:20])}." if known else "The records in scope name none."
                )
                problems.append(
                    Problem(
                        f"No record has the {option.replace('_', ' ')} {quoted(missing)}.",
                        remedy,
                        option=option,
                    )
                )
        refuse_if_any(problems[:1])
        for totals in self._parts.values():
            counts.total.add(totals)
        if not counts.total.inspections:
            removed = ", ".join(
                f"{count:,} as {step.replace('_', ' ')}" for step, count in self._removed.items()
            )
            raise InputError(
                Problem(
                    f"Of {counts.rows:,} rows, none is left to count (removed: {removed or 'none'}).",
                    f"The history restarts on {max(change.date for change in self._scope.changes)}, after a "
                    "process change."
                    if self._removed[Step.BEFORE_CHANGE]
                    else "Widen the scope.",
                )
            )
        counts.removed, counts.removed_rejects = dict(self._removed), dict(+self._removed_rejects)
        counts.parts = dict(sorted(self._parts.items()))
        counts.days = dict(sorted(self._days.items()))
        counts.names = {field: dict(names) for field, names in self._ledger.names.items()}
        counts.digest = self._digest.hexdigest()
        return counts

    def _judge(self, feature: Feature) -> Iterator[Judged]:
        def remove(step: Step, entry: Entry) -> None:
            self._removed[step] += feature.times
            self._removed_rejects[step] += entry.rejected * feature.times

        for feature_type, records in by_type(feature.records).items():
            kept, remarks = self._screen.apply(records, feature_type, bool(feature.name), remove)
            if kept or remarks:
                outcome = judge(kept)
                for step, entry in outcome.merged:
                    remove(step, entry)
                if not feature.name:  # it could be a total, or a second report on some part
                    outcome.inspected, outcome.reported = outcome.rejected, 0
                yield Judged(feature._replace(records=kept + remarks), feature_type, outcome)


def _digest_text(runs: list[Run]) -> bytes:
    """Of the records alone: not of their order, nor of the files that they came in."""
    features: dict[Entry, list[str]] = defaultdict(list)
    for run in runs:
        features[run.entry] += run.features
    lines = ("\t".join([*map(str, entry), *sorted(features[entry])]) + "\n" for entry in sorted(features))
    return "".join(lines).encode()


def _add_times(total: Counter[str], more: Counter[str], times: int) -> None:
    for name, count in more.items():
        total[name] += count * times
