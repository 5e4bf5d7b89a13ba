"""Readings on one amplitude scale, with the recording limits applied."""

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count
from typing import NamedTuple

import numpy as np

from podlib.methods._common.parameters import GroupBy, SignalLimits
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Inspection, Outcome, Reading, Site, format_reading
from podlib.reports.numbers import given
from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED

_SIDES = dict.fromkeys(Outcome, MEASURED) | {Outcome.BELOW: BELOW, Outcome.ABOVE: ABOVE}
_CALLS = frozenset({Outcome.HIT, Outcome.MISS})


class Observation(NamedTuple):
    """A tuple, because a study may have 100,000 of them, and a tuple is the quickest record to make."""

    site: Site
    reading: Reading
    inspection: Inspection
    signal: float  # at the reference gain; NaN for a hit or a miss
    outcome: Outcome  # censored also where the reading reaches a recording limit
    level: float  # the signal, or the limit that censors it

    def indicates(self, threshold: float | None) -> bool:
        """Whether a flaw is called. A limit that leaves this open is taken the way that flatters least."""
        if threshold is None or not self.outcome.has_signal:
            return self.outcome is Outcome.HIT
        if self.is_open_at(threshold):
            return not self.site.flawed
        return self.outcome is Outcome.ABOVE or self.level > threshold

    def is_open_at(self, threshold: float) -> bool:
        if self.outcome is Outcome.BELOW:
            return self.level > threshold
        return self.outcome is Outcome.ABOVE and self.level < threshold

    def problem(self, cause: str, remedy: str, option: str) -> Problem:
        value = format_reading(self.reading.outcome, self.reading.signal)
        return Problem(
            cause, remedy, self.reading.row, self.inspection.column, value, option, self.inspection.sheet
        )


@dataclass(frozen=True)
class Observations:
    """Observations with their columns as arrays. Each column is gathered once, when it is first needed."""

    readings: Sequence[Observation]

    @cached_property
    def levels(self) -> Floats:
        """NaN for a hit or a miss."""
        return np.array([observation.level for observation in self.readings], dtype=float)

    @cached_property
    def sides(self) -> Floats:
        return np.array([_SIDES[observation.outcome] for observation in self.readings], dtype=float)

    @cached_property
    def site_numbers(self) -> Indices:
        """Which site each reading is of, from 0 and without gaps."""
        return site_numbers(self.readings)

    @property
    def site_count(self) -> int:
        """Of the sites."""
        return int(self.site_numbers.max(initial=-1)) + 1

    def indications(self, threshold: float | None) -> Flags:
        """What `Observation.indicates` says of each reading."""
        if threshold is None or np.isnan(self.levels).any():
            return np.array([observation.indicates(threshold) for observation in self.readings], dtype=bool)
        called = (self.sides == ABOVE) | (self.levels > threshold)
        for at in np.flatnonzero(self.open_at(threshold)).tolist():
            called[at] = self.readings[at].indicates(threshold)
        return np.asarray(called)

    def open_at(self, threshold: float) -> Flags:
        """Where the threshold lies beyond the limit that censors a reading."""
        below = (self.sides == BELOW) & (self.levels > threshold)
        above = (self.sides == ABOVE) & (self.levels < threshold)
        return np.asarray(below | above)

    def where(self, chosen: Flags) -> list[Observation]:
        return list(compress(self.readings, chosen.tolist()))


def observe(
    table: Table,
    inspection: Inspection,
    reading: Reading,
    limits: SignalLimits,
    reference: float | None,
    extra_db: float = 0.0,
) -> Observation:
    site, signal, outcome = table.sites[reading.site], reading.signal, reading.outcome
    if signal is None:
        return Observation(site, reading, inspection, math.nan, outcome, math.nan)
    # The instrument clips what it shows, so the limits apply before the gain is taken out.
    level = signal
    floor = limits.signal_min
    saturation = limits.signal_max
    if floor is not None and signal <= floor and outcome is not Outcome.ABOVE:
        outcome = Outcome.BELOW
        level = floor
    elif saturation is not None and signal >= saturation and outcome is not Outcome.BELOW:
        outcome = Outcome.ABOVE
        level = saturation
    if reading.gain_db is not None and reference is not None:
        extra_db += reading.gain_db - reference
    if extra_db:
        signal, level = (
            v - extra_db if table.in_decibels else v * 10 ** (-extra_db / 20) for v in (signal, level)
        )
    return Observation(site, reading, inspection, signal, outcome, level)


def observe_all(table: Table, limits: SignalLimits, reference: float | None) -> list[Observation]:
    not_inspected = Outcome.NOT_INSPECTED  # looked up once, since a member of an enum is slow to reach
    observed = [
        observe(table, inspection, reading, limits, reference)
        for inspection in table.inspections
        for reading in inspection.readings
        if reading.outcome is not not_inspected
    ]
    if reference is not None:
        refuse_if_any(gain_problems([o for o in observed if o.site.flawed and o.outcome.has_signal], table))
    return observed


def distinct_sites(observations: Iterable[Observation]) -> list[Site]:
    return list({observation.reading.site: observation.site for observation in observations}.values())


def unread_sites(table: Table, observations: Sequence[Observation]) -> list[Site]:
    """Of the specimen sets that the observations come from."""
    read = {observation.reading.site for observation in observations}
    if len(read) == len(table.sites):
        return []
    sets = {table.sites[index].specimen_set for index in read}
    return [site for i, site in enumerate(table.sites) if site.specimen_set in sets and i not in read]


def site_numbers(observations: Sequence[Observation]) -> Indices:
    return np.unique(np.array([o.reading.site for o in observations], dtype=int), return_inverse=True)[1]


def levels_and_sides(observations: Sequence[Observation]) -> tuple[Floats, Floats]:
    columns = Observations(observations)
    return columns.levels, columns.sides


def require_signals(table: Table, method: str) -> None:
    refuse_if_any(
        Problem(
            f'Inspection "{inspection.name}" holds hits and misses, but {method} needs measured signals.',
            "Use the hit/miss or the point-estimate method, or record the signal at every site.",
        )
        for inspection in table.inspections
        if not _CALLS.isdisjoint([reading.outcome for reading in inspection.readings])
    )


def require_calls(observations: Iterable[Observation], threshold: float | None) -> None:
    if threshold is None and any(observation.outcome.has_signal for observation in observations):
        raise InputError(
            Problem(
                "The readings are signals, not hits and misses.",
                "Give the threshold above which a signal is a hit.",
                option="threshold",
            )
        )


def reference_gain(table: Table, limits: SignalLimits, threshold: float | None) -> float | None:
    with_gain = [r for i in table.inspections for r in i.readings if r.gain_db is not None]
    gains = {r.gain_db for r in with_gain if r.gain_db is not None and r.outcome.has_signal}
    if not gains:
        return None
    if limits.reference_gain_db is not None:
        return limits.reference_gain_db
    if 0 in gains:
        return 0.0
    readings = [r for i in table.inspections for r in i.readings if r.outcome.has_signal]
    of_flaws = {r.gain_db for r in readings if table.sites[r.site].flawed}
    # With a threshold to judge, a wrong guess at its gain could turn a failure into a pass.
    candidates = of_flaws if threshold is None and of_flaws else {reading.gain_db for reading in readings}
    if len(candidates) == 1 and None not in candidates:
        return candidates.pop()
    raise InputError(
        Problem(
            f"The readings were taken at different gains, among them {given(max(gains))} dB.",
            "State the gain at which the threshold applies: 0 if the gains are offsets from it.",
            option="reference_gain_db",
        )
    )


def gain_problems(flaws: Sequence[Observation], table: Table) -> Iterator[Problem]:
    scaled = [o.signal for o in flaws if o.signal != o.reading.signal]
    if scaled and sum(scaled) < 0 and not table.in_decibels:
        yield Problem(
            "The flaw signals are negative, as signals in dB often are, and taking gain out "
            "would raise them.",
            "If they are in decibels, give dB as their unit.",
            option="signal_unit",
        )


def inspections_by_group(table: Table, group_by: GroupBy) -> dict[str, list[Inspection]]:
    def key(position: int, inspection: Inspection) -> object:
        if group_by == "inspection":
            return position
        # Where no inspector is named, one column of one file is taken as one inspector's work.
        return inspection.inspector or (
            (inspection.file, inspection.column) if inspection.column else position
        )

    by_key: dict[object, list[Inspection]] = defaultdict(list)
    for position, inspection in enumerate(table.inspections):
        by_key[key(position, inspection)].append(inspection)
    named: dict[str, list[Inspection]] = {}
    for group in by_key.values():
        named[unused_name((group_by == "inspector" and group[0].inspector) or group[0].name, named)] = group
    return named


def unused_name(name: str, taken: Container[str]) -> str:
    if name not in taken:
        return name
    numbered = (f"{name} ({number})" for number in count(2))
    return next(each for each in numbered if each not in taken)
