"""Sorts the runs of one piece of hardware into its features."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from podlib.counting.cases import Outcome, Record
from podlib.reading.records.record import COUNTS, WHOLE_PART, Entry, Run, unit_of


class Feature(NamedTuple):
    name: str  # empty where part, serial or feature is missing
    records: list[Record]
    times: int = 1  # features with the very same records
    quiet: bool = False  # it has nothing to list or to rule on


class Judged(NamedTuple):
    feature: Feature
    feature_type: str
    outcome: Outcome


def features_of(runs: list[Run], *, singly: bool) -> Iterator[Feature]:
    """Quiet features with the same records are given once, with their number, unless wanted `singly`."""
    names = list(chain.from_iterable(run.features for run in runs))
    distinct, identified = set(names), all(unit_of(runs[0]))
    repeated = (
        {name for name, count in Counter(names).items() if count > 1} if len(distinct) < len(names) else set()
    )
    singly = singly or not identified or "" in distinct
    quiet = [not singly and _is_quiet(run.entry) for run in runs]
    places: dict[str, list[tuple[int, int]]] = defaultdict(list)
    for index, run in enumerate(runs):
        if not quiet[index]:
            apart = list(enumerate(run.features))
        else:
            apart = (
                [(at, name) for at, name in enumerate(run.features) if name in repeated] if repeated else []
            )
            if alone := len(run.features) - len(apart):
                yield Feature(run.features[0], [_record(run, None)], alone, True)
        for at, name in apart:
            if identified and name:
                places[name].append((index, at))
            else:
                yield Feature("", [_record(run, at)])

    alike: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for name, found in sorted(places.items()):
        indices = tuple(index for index, _ in found)
        if all(
            quiet[index] and runs[index].entry.outcome == runs[indices[0]].entry.outcome for index in indices
        ):
            alike[indices].append(name)
        else:
            yield Feature(name, [_record(runs[index], at) for index, at in found])
    for indices, same in alike.items():
        yield Feature(same[0], [_record(runs[index], None) for index in indices], len(same), True)


def _is_quiet(entry: Entry) -> bool:
    return not (entry.rejected or entry.disposition or entry.size or entry.outcome == COUNTS)


def _record(run: Run, position: int | None) -> Record:
    return Record(
        run.entry,
        run.entry.method,
        run.rows[position] if run.rows and position is not None else 0,
        run.source,
    )


def by_type(records: list[Record]) -> dict[str, list[Record]]:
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


def net_of_listed_features(judged: list[Judged]) -> None:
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
