"""Sorts the records of one piece of hardware into its features.

A routine feature has nothing to list or to rule on: it was not rejected, and has no disposition and no size.
Nearly all features are routine, so those with the same records are given once, with their number.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from podlib.counting.cases import Outcome, Record
from podlib.reading.records.record import COUNTS, WHOLE_PART, Entry, Run, unit_of

_NO_ROW = 0


class Feature(NamedTuple):
    """One feature with its records, or several routine features that have the very same records."""

    name: str  # empty where the part, the serial number or the feature is missing
    records: list[Record]
    times: int = 1  # how many features it stands for
    is_routine: bool = False


class JudgedFeature(NamedTuple):
    """A feature of one type, with the records that are in scope and what they come to."""

    feature: Feature
    feature_type: str
    outcome: Outcome


class _Place(NamedTuple):
    """Where one record stands among the runs of a unit."""

    run: int
    position: int  # among the features of that run


def features_of(runs: list[Run], *, one_by_one: bool) -> Iterator[Feature]:
    """Yields the features of one unit. With `one_by_one`, none is taken for routine, so each has its name."""
    names = list(chain.from_iterable(run.features for run in runs))
    distinct_names = set(names)
    repeated_names: set[str] = set()
    if len(distinct_names) < len(names):
        repeated_names = {name for name, count in Counter(names).items() if count > 1}

    is_identified = all(unit_of(runs[0]))
    may_be_routine = is_identified and not one_by_one and "" not in distinct_names
    is_routine = [may_be_routine and _is_routine(run.entry) for run in runs]

    # First come the features that have a single record. The others wait until all their records are found.
    places_by_name: dict[str, list[_Place]] = defaultdict(list)
    for index, run in enumerate(runs):
        if is_routine[index]:
            single_records = len(run.features)
            if repeated_names:
                for position, name in enumerate(run.features):
                    if name in repeated_names:
                        places_by_name[name].append(_Place(index, position))
                        single_records -= 1
            if single_records:
                yield Feature(run.features[0], [_shared_record(run)], single_records, is_routine=True)
            continue

        for position, name in enumerate(run.features):
            if is_identified and name:
                places_by_name[name].append(_Place(index, position))
            else:
                # Without a whole name, no other record can be known to be about the same feature.
                yield Feature("", [_own_record(run, position)])

    if places_by_name:
        yield from _features_at(places_by_name, runs, is_routine)


def _features_at(
    places_by_name: dict[str, list[_Place]], runs: list[Run], is_routine: list[bool]
) -> Iterator[Feature]:
    """Yields each named feature with all its records. Routine ones in the same runs are given once."""
    names_by_runs: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for name, places in sorted(places_by_name.items()):
        indices = tuple(place.run for place in places)
        first_outcome = runs[indices[0]].entry.outcome
        # Records that disagree, such as a pass and a report, may be a conflict that has to be listed.
        if all(is_routine[index] and runs[index].entry.outcome == first_outcome for index in indices):
            names_by_runs[indices].append(name)
        else:
            yield Feature(name, [_own_record(runs[place.run], place.position) for place in places])

    for indices, names in names_by_runs.items():
        records = [_shared_record(runs[index]) for index in indices]
        yield Feature(names[0], records, len(names), is_routine=True)


def _is_routine(entry: Entry) -> bool:
    return not (entry.rejected or entry.disposition or entry.size or entry.outcome == COUNTS)


def _own_record(run: Run, position: int) -> Record:
    # The database leaves out the rows of initial passes.
    row = run.rows[position] if run.rows else _NO_ROW
    return Record(run.entry, run.entry.method, row, run.source)


def _shared_record(run: Run) -> Record:
    """Returns a record that stands for several features, and so for no one row."""
    return Record(run.entry, run.entry.method, _NO_ROW, run.source)


def by_feature_type(records: list[Record]) -> dict[str, list[Record]]:
    """Parts the records of one name by their feature type, because hole 1 and slot 1 are two features.

    A record with no type takes that of the others.
    """
    if len(records) == 1:
        return {records[0].entry.feature_type: records}
    stated_types = [record.entry.feature_type for record in records if record.entry.feature_type]
    default_type = min(stated_types, default="")

    grouped: dict[str, list[Record]] = defaultdict(list)
    for record in records:
        feature_type = record.entry.feature_type or default_type
        grouped[feature_type].append(record)
    return {feature_type: _with_shared_method(group) for feature_type, group in grouped.items()}


def _with_shared_method(records: list[Record]) -> list[Record]:
    """Gives the records with no NDE method that of the others, where those all agree."""
    stated_methods = {record.method for record in records if record.method}
    if len(stated_methods) != 1:
        return records
    method = stated_methods.pop()
    return [record._replace(method=method) for record in records]


def net_reports_of_features(judged: list[JudgedFeature]) -> None:
    """Reduces each report on a whole part to what the rows of its own features have not counted."""
    reports = [found for found in judged if found.feature.name == WHOLE_PART]
    features = [found for found in judged if found.feature.name != WHOLE_PART]
    for report in reports:
        for found in features:
            # A report that names no feature type covers them all.
            if report.feature_type in ("", found.feature_type):
                _subtract(report.outcome, found.outcome, found.feature.times)


def _subtract(report: Outcome, feature: Outcome, times: int) -> None:
    rejected_in_both = feature.rejected
    if not report.reinspected:
        # The report knows of no reinspection, so it still counts a rejection that one has cleared.
        rejected_in_both = max(feature.initially_rejected, feature.rejected)

    # Only routine features stand for several, and they have no rejections to multiply.
    report.rejected = max(report.rejected - rejected_in_both, 0)
    report.initially_rejected = max(report.initially_rejected - feature.initially_rejected, 0)
    report.reported = max(report.reported - feature.reported * times, 0)
    inspected_left = report.inspected - feature.inspected * times
    report.inspected = max(inspected_left, report.rejected, report.initially_rejected)
