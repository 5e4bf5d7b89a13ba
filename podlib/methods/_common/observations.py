"""Readings on one amplitude scale, with the recording limits applied."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from podlib.methods._common.decibels import DECIBELS_PER_DECADE
from podlib.methods._common.parameters import SignalLimits
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Inspection, Outcome, Reading, Site, format_reading
from podlib.reports.numbers import given
from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED

_SIDES = dict.fromkeys(Outcome, MEASURED) | {Outcome.BELOW: BELOW, Outcome.ABOVE: ABOVE}
_CALLS = frozenset({Outcome.HIT, Outcome.MISS})


class Observation(NamedTuple):
    """One reading, with its site and its inspection, as a method analyses it.

    It is a tuple because a study may have 100,000 of them, and a tuple is the quickest record to make.
    """

    site: Site
    reading: Reading
    inspection: Inspection
    signal: float  # at the reference gain; NaN for a hit or a miss
    outcome: Outcome  # censored also where the reading reaches a recording limit
    level: float  # the signal, or the limit that censors it

    def indicates(self, threshold: float | None) -> bool:
        """Tells whether this reading calls a flaw at the threshold."""
        if threshold is None or not self.outcome.has_signal:
            return self.outcome is Outcome.HIT
        if self.is_open_at(threshold):
            # Assume the worse case: a miss at a flaw, and a false call at an unflawed site.
            return not self.site.flawed
        return self.outcome is Outcome.ABOVE or self.level > threshold

    def is_open_at(self, threshold: float) -> bool:
        """Tells whether censoring hides on which side of the threshold the signal lies."""
        if self.outcome is Outcome.BELOW:
            return self.level > threshold
        return self.outcome is Outcome.ABOVE and self.level < threshold

    def problem(self, cause: str, remedy: str, option: str) -> Problem:
        """Describes a fault of this reading, with the cell of the file that it came from."""
        return Problem(
            cause,
            remedy,
            row=self.reading.row,
            column=self.inspection.column,
            value=format_reading(self.reading.outcome, self.reading.signal),
            option=option,
            sheet=self.inspection.sheet,
        )


@dataclass(frozen=True)
class Observations:
    """Observations with their columns as arrays. Each column is gathered once, when it is first needed."""

    readings: Sequence[Observation]

    @cached_property
    def levels(self) -> Floats:
        """Gives each signal, or the limit that censors it. A hit or a miss has NaN."""
        return np.array([observation.level for observation in self.readings], dtype=float)

    @cached_property
    def sides(self) -> Floats:
        """Tells of each reading whether it is MEASURED, or lies BELOW or ABOVE its level."""
        return np.array([_SIDES[observation.outcome] for observation in self.readings], dtype=float)

    @cached_property
    def site_numbers(self) -> Indices:
        """Gives the site of each reading. The sites are numbered from 0, without gaps."""
        in_table = np.array([observation.reading.site for observation in self.readings], dtype=int)
        _, without_gaps = np.unique(in_table, return_inverse=True)
        return without_gaps

    @property
    def site_count(self) -> int:
        return int(self.site_numbers.max(initial=-1)) + 1

    def indications(self, threshold: float | None) -> Flags:
        """Gives what `Observation.indicates` says of each reading."""
        if threshold is None or np.isnan(self.levels).any():
            return np.array([observation.indicates(threshold) for observation in self.readings], dtype=bool)

        # Signals are compared all at once. Only the few open readings need to be asked one by one.
        called = (self.sides == ABOVE) | (self.levels > threshold)
        for position in np.flatnonzero(self.open_at(threshold)).tolist():
            called[position] = self.readings[position].indicates(threshold)
        return np.asarray(called)

    def open_at(self, threshold: float) -> Flags:
        """Gives what `Observation.is_open_at` says of each reading."""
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
    """Applies the recording limits to a reading, and states it at the reference gain.

    `extra_db` is gain that was added beyond what the reading records. It is taken out too.
    """
    site = table.sites[reading.site]
    signal = reading.signal
    outcome = reading.outcome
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
        signal = _without_gain(signal, extra_db, table)
        level = _without_gain(level, extra_db, table)
    return Observation(site, reading, inspection, signal, outcome, level)


def _without_gain(signal: float, gain_db: float, table: Table) -> float:
    if table.in_decibels:
        return signal - gain_db
    return signal * 10 ** (-gain_db / DECIBELS_PER_DECADE)


def observe_all(table: Table, limits: SignalLimits, reference: float | None) -> list[Observation]:
    """Observes every reading of a table, apart from the sites that were not inspected."""
    not_inspected = Outcome.NOT_INSPECTED  # looked up once, since a member of an enum is slow to reach
    observed = []
    for inspection in table.inspections:
        observed += [
            observe(table, inspection, reading, limits, reference)
            for reading in inspection.readings
            if reading.outcome is not not_inspected
        ]
    if reference is not None:
        flaws = [each for each in observed if each.site.flawed and each.outcome.has_signal]
        refuse_if_any(gain_problems(flaws, table))
    return observed


def distinct_sites(observations: Iterable[Observation]) -> list[Site]:
    """Lists each site once, however often it was read."""
    by_number = {observation.reading.site: observation.site for observation in observations}
    return list(by_number.values())


def unread_sites(table: Table, observations: Sequence[Observation]) -> list[Site]:
    """Lists the sites that have no reading, in the specimen sets that the observations come from."""
    read = {observation.reading.site for observation in observations}
    if len(read) == len(table.sites):
        return []
    sets = {table.sites[index].specimen_set for index in read}
    return [site for index, site in enumerate(table.sites) if site.specimen_set in sets and index not in read]


def require_signals(table: Table, method: str) -> None:
    """Refuses a table that holds hits and misses. The message names the method."""
    refuse_if_any(
        Problem(
            f'Inspection "{inspection.name}" holds hits and misses, but {method} needs measured signals.',
            "Use the hit/miss or the point-estimate method, or record the signal at every site.",
        )
        for inspection in table.inspections
        if _holds_calls(inspection)
    )


def _holds_calls(inspection: Inspection) -> bool:
    outcomes = [reading.outcome for reading in inspection.readings]
    return not _CALLS.isdisjoint(outcomes)


def require_calls(observations: Iterable[Observation], threshold: float | None) -> None:
    """Refuses signals where there is no threshold to turn them into hits and misses."""
    if threshold is None and any(observation.outcome.has_signal for observation in observations):
        raise InputError(
            Problem(
                "The readings are signals, not hits and misses.",
                "Give the threshold above which a signal is a hit.",
                option="threshold",
            )
        )


def reference_gain(table: Table, limits: SignalLimits, threshold: float | None) -> float | None:
    """Finds the gain, in dB, at which all signals are stated. It is None where no reading has a gain."""
    readings = list(chain.from_iterable(inspection.readings for inspection in table.inspections))
    gains = {each.gain_db for each in readings if each.gain_db is not None and each.outcome.has_signal}
    if not gains:
        return None
    if limits.reference_gain_db is not None:
        return limits.reference_gain_db
    if 0 in gains:
        # The gains are offsets from the procedure's own.
        return 0.0

    signals = [reading for reading in readings if reading.outcome.has_signal]
    gains_of_flaws = {reading.gain_db for reading in signals if table.sites[reading.site].flawed}
    if threshold is None and gains_of_flaws:
        candidates = gains_of_flaws
    else:
        # With a threshold to judge, a wrong guess at its gain could turn a failure into a pass.
        candidates = {reading.gain_db for reading in signals}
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
    """Finds flaw signals that were scaled for gain as amplitudes, but look like decibels."""
    scaled = [flaw.signal for flaw in flaws if flaw.signal != flaw.reading.signal]
    if sum(scaled) < 0 and not table.in_decibels:
        yield Problem(
            "The flaw signals are negative, as signals in dB often are, and taking gain out "
            "would raise them.",
            "If they are in decibels, give dB as their unit.",
            option="signal_unit",
        )
