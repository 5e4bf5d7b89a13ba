"""Counts a history one piece of hardware at a time, so that memory does not grow with its rows."""

import hashlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, groupby
from typing import NamedTuple

from production.counting.cases import Outcome, Record, described, judge
from production.counting.counts import MOST_OTHERS_LISTED, MOST_REJECTIONS_LISTED, Case, Counts, Step, Totals
from production.counting.scope import Ruling, Scope, case_name, plain
from production.counting.screening import Screen
from production.records import COUNTS, UNNUMBERED, WHOLE_PART, Entry, Field, Run, unit_of
from specimens.readers import InputError, Problem
from specimens.readers.problems import quoted, refuse_if_any

_DESCRIPTIVE = (Field.MATERIAL, Field.METHOD, Field.SPECIFICATION)


class _Feature(NamedTuple):
    name: str
    records: list[Record]
    times: int = 1  # features with the very same records


class _Judged(NamedTuple):
    feature: _Feature
    feature_type: str
    outcome: Outcome


def count_history(runs: Iterable[Run], scope: Scope) -> Counts:
    """`runs` come in the order of part and serial."""
    tally = _Tally(scope)
    for _, of_unit in groupby(runs, unit_of):
        tally.add_unit(list(of_unit))
    return tally.finished()


class _Tally:
    def __init__(self, scope: Scope) -> None:
        self._scope, self._screen, self._digest = scope, Screen(scope), hashlib.sha256()
        self._counts = Counts(rulings=list(scope.rulings), changes=list(scope.changes))
        self._removed: Counter[str] = Counter()
        self._removed_rejects: Counter[str] = Counter()
        self._names: dict[str, Counter[str]] = defaultdict(Counter)
        self._parts: dict[str, Totals] = defaultdict(Totals)
        self._days: dict[str, Totals] = defaultdict(Totals)
        # Sorted so that, of two on one name, the one that counts it is kept.
        ordered = sorted(scope.rulings, key=lambda ruling: ruling.counts)
        self._on_cases = {plain(r.name): r for r in ordered if r.about == "case"}
        self._on_dispositions = {plain(r.name): r for r in ordered if r.about == "disposition"}
        self._ruled_serials = {word for name in self._on_cases for word in name.split(" / ")}

    def add_unit(self, runs: list[Run]) -> None:
        self._add_to_digest(runs)
        judged = [found for feature in self._features(runs) for found in self._judge(feature)]
        if not judged:
            return
        _net_of_listed_features(judged)
        counts, first = self._counts, judged[0].feature.records[0].entry
        unit = Totals(units=1)
        dates: tuple[list[str], ...] = ([], [], [])
        for found in judged:
            date, added = self._settle(found)
            for totals in (unit, self._days[date]):
                _add(totals, added)
            for seen, count in zip(dates, (1, added.rejections, added.initially_rejected), strict=True):
                seen += [date] if count else []
        unit.rejected_units, unit.initially_rejected_units = (
            int(unit.rejections > 0),
            int(unit.initially_rejected > 0),
        )
        for name, seen in zip(("units", "rejected_units", "initially_rejected_units"), dates, strict=True):
            if seen:
                day = self._days[min(seen, key=lambda date: date or "9")]
                setattr(day, name, getattr(day, name) + 1)
        _add(self._parts[first.part], unit)
        counts.squared_rejections += unit.rejections**2
        counts.largest_unit = max(counts.largest_unit, unit.inspections)
        counts.unnumbered += unit.inspections if first.serial.startswith(UNNUMBERED) else 0

    def finished(self) -> Counts:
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
            _add(counts.total, totals)
        if not counts.total.inspections:
            removed = ", ".join(
                f"{count:,} as {step.replace('_', ' ')}" for step, count in self._removed.items()
            )
            raise InputError(
                Problem(
                    f"Of {counts.rows:,} rows, none is left to count (removed: {removed or 'none'}).",
                    "Widen the scope.",
                )
            )
        counts.removed, counts.removed_rejects = dict(self._removed), dict(+self._removed_rejects)
        counts.parts, counts.days = dict(self._parts), dict(sorted(self._days.items()))
        counts.names = {field: dict(names) for field, names in self._names.items()}
        counts.digest = self._digest.hexdigest()
        return counts

    def _add_to_digest(self, runs: list[Run]) -> None:
        """Of the records alone: not of their order, nor of the files that they came in."""
        features: dict[Entry, list[str]] = defaultdict(list)
        for run in runs:
            features[run.entry] += run.features
            self._counts.rows += len(run.features)
        for entry in sorted(features):
            self._digest.update(("\t".join([*map(str, entry), *sorted(features[entry])]) + "\n").encode())

    def _features(self, runs: list[Run]) -> Iterator[_Feature]:
        """Features with nothing to list are judged once for all that have the same records."""
        seen = Counter(chain.from_iterable(run.features for run in runs))
        part, serial = unit_of(runs[0])
        ruled = self._on_cases and not self._ruled_serials.isdisjoint(plain(serial).split(" / "))
        places: dict[str, list[tuple[int, int]]] = defaultdict(list)
        alike: dict[tuple[int, ...], list[str]] = defaultdict(list)
        for index, run in enumerate(runs):
            if not ruled and part and serial and "" not in seen and _is_quiet(run.entry):
                repeated = (
                    [(at, name) for at, name in enumerate(run.features) if seen[name] > 1]
                    if len(seen) < seen.total()
                    else []
                )
                if single := len(run.features) - len(repeated):
                    yield _Feature(run.features[0], [_record(run, None)], single)
            else:
                repeated = list(enumerate(run.features))
            for at, name in repeated:
                if part and serial and name:
                    places[name].append((index, at))
                else:
                    yield _Feature("", [_record(run, at)])
        for name, found in sorted(places.items()):
            if (
                not ruled
                and all(_is_quiet(runs[index].entry) for index, _ in found)
                and len({runs[i].entry.outcome for i, _ in found}) == 1
            ):
                alike[tuple(index for index, _ in found)].append(name)
            else:
                yield _Feature(name, [_record(runs[index], at) for index, at in found])
        for indices, names in alike.items():
            yield _Feature(names[0], [_record(runs[index], None) for index in indices], len(names))

    def _judge(self, feature: _Feature) -> Iterator[_Judged]:
        def remove(step: Step, entry: Entry) -> None:
            self._removed[step] += feature.times
            self._removed_rejects[step] += entry.rejected * feature.times

        for feature_type, records in _by_type(feature.records).items():
            if kept := self._screen.apply(records, feature_type, bool(feature.name), remove):
                outcome = judge(kept)
                for step, entry in outcome.merged:
                    remove(step, entry)
                yield _Judged(feature._replace(records=kept), feature_type, outcome)

    def _settle(self, found: _Judged) -> tuple[str, Totals]:
        """Applies any ruling, and lists the case where it matters. Returns its date, and what it adds."""
        (name, records, times), outcome, counts = found.feature, found.outcome, self._counts
        entries = [record.entry for record in records]
        rejecting = [entry for entry in entries if entry.rejected]
        date = min((entry.date for entry in rejecting or entries if entry.date), default="")
        dispositions = tuple(sorted({entry.disposition for entry in entries} - {""}))
        title = case_name(entries[0].part or "?", entries[0].serial or "?", name or "?")
        ruling, rejections = self._ruling(title, dispositions, records), outcome.rejected
        if ruling:
            rejections = max(rejections, outcome.initially_rejected, 1) if ruling.counts else 0
            counts.ruled[ruling.name] = counts.ruled.get(ruling.name, 0) + 1
        counts.cleared += max(outcome.initially_rejected - outcome.rejected, 0)
        counts.found_later += max(outcome.rejected - outcome.initially_rejected, 0)
        counts.ruled_in += max(rejections - outcome.rejected, 0)
        counts.ruled_out += max(outcome.rejected - rejections, 0)
        counts.without_initial += 0 if outcome.has_initial else outcome.inspected * times
        counts.unidentified_rejections += 0 if name else rejections
        self._names[Field.FEATURE_TYPE][found.feature_type] += outcome.inspected * times
        for field in _DESCRIPTIVE:
            for value in {getattr(entry, field) for entry in entries} - {""} or {""}:
                self._names[field][value] += outcome.inspected * times

        if rejecting or rejections or outcome.conflicting:
            size = max(entry.size for entry in entries) or None
            case = Case(
                title,
                found.feature_type,
                date,
                described(records),
                rejections,
                size,
                dispositions,
                ruling.name if ruling else "",
            )
            self._list(case, outcome, resolved=bool(ruling and ruling.about == "case"))
        inspected = max(outcome.inspected, rejections)
        return date, Totals(
            inspected * times,
            outcome.initially_rejected,
            rejections,
            min(outcome.reported, inspected - rejections) * times,
        )

    def _ruling(self, name: str, dispositions: Sequence[str], records: list[Record]) -> Ruling | None:
        if ruling := self._on_cases.get(plain(name)) if self._on_cases else None:
            unseen = ruling.last_source is not None and any(
                r.entry.rejected and r.source > ruling.last_source for r in records
            )
            if ruling.counts or not unseen:
                return ruling
        found = [self._on_dispositions.get(plain(disposition)) for disposition in dispositions]
        counting = next((ruling for ruling in found if ruling and ruling.counts), None)
        return counting or (found[0] if found and all(found) else None)

    def _list(self, case: Case, outcome: Outcome, *, resolved: bool) -> None:
        counts = self._counts
        if case.rejections:
            counts.sizes += [case.size] if case.size else []
            counts.rejected_cases += [case][: MOST_REJECTIONS_LISTED - len(counts.rejected_cases)]
        elif outcome.initially_rejected or outcome.rejected:
            for disposition in () if case.ruling else case.dispositions:
                counts.cleared_dispositions[disposition] = counts.cleared_dispositions.get(disposition, 0) + 1
            # A case that an engineer cleared is listed however long the list is.
            if case.ruling or len(counts.cleared_cases) < MOST_OTHERS_LISTED:
                counts.cleared_cases.append(case)
        if outcome.conflicting and not resolved:
            counts.open_conflicts += 1
            counts.conflicting_cases += [case][: MOST_OTHERS_LISTED - len(counts.conflicting_cases)]


def _is_quiet(entry: Entry) -> bool:
    return not (entry.rejected or entry.disposition or entry.outcome == COUNTS)


def _record(run: Run, position: int | None) -> Record:
    return Record(
        run.entry,
        run.entry.method,
        run.rows[position] if run.rows and position is not None else 0,
        run.source,
    )


def _by_type(records: list[Record]) -> dict[str, list[Record]]:
    """Hole 1 and slot 1 are two features. A record with no type or method takes that of the others."""
    if len(records) == 1:
        return {records[0].entry.feature_type: records}
    usual = min(filter(None, (record.entry.feature_type for record in records)), default="")
    grouped: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        grouped[record.entry.feature_type or usual].append(record)
    for group in grouped.values():
        if len(methods := {record.method for record in group} - {""}) == 1:
            group[:] = [record._replace(method=min(methods)) for record in group]
    return grouped


def _net_of_listed_features(judged: list[_Judged]) -> None:
    """A report of a whole part adds only what its features' own rows have not counted."""
    for report in (found for found in judged if found.feature.name == WHOLE_PART):
        own = report.outcome
        for found in judged:
            if found.feature.name != WHOLE_PART and report.feature_type in ("", found.feature_type):
                listed, times = found.outcome, found.feature.times
                own.rejected = max(
                    own.rejected
                    - (
                        listed.rejected
                        if own.reinspected
                        else max(listed.initially_rejected, listed.rejected)
                    ),
                    0,
                )
                own.initially_rejected = max(own.initially_rejected - listed.initially_rejected, 0)
                own.reported = max(own.reported - listed.reported * times, 0)
                own.inspected = max(
                    own.inspected - listed.inspected * times, own.rejected, own.initially_rejected
                )


def _add(totals: Totals, more: Totals) -> None:
    for name, value in vars(more).items():
        if value:
            setattr(totals, name, getattr(totals, name) + value)
