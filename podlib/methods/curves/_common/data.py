"""From a table to the readings that a curve is fitted to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from podlib.methods._common.observations import (
    Observation,
    Observations,
    distinct_sites,
    observe_all,
    reference_gain,
    unread_sites,
)
from podlib.methods._common.reading_names import ReadingNames
from podlib.methods.curves._common.parameters import CurveReadings
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any, shorten
from podlib.reading.table import Site
from podlib.reports.numbers import counted, given, some_of
from podlib.stats.arrays import Floats

# Two flaws fix a line, and a third gives its scatter.
_FEWEST_FLAWS = 3


def size_of(observation: Observation) -> float:
    """Gives the size of the flaw that was read, or 0 for a site that has none."""
    return observation.site.size or 0


@dataclass(frozen=True)
class Flaws(Observations):
    """Readings of flaws that have a size."""

    @cached_property
    def sizes(self) -> Floats:
        """The flaw size of each reading."""
        return np.array([observation.site.size for observation in self.readings], dtype=float)

    @cached_property
    def tested(self) -> tuple[float, float]:
        """The smallest size and the largest."""
        return float(self.sizes.min()), float(self.sizes.max())

    @property
    def span_sizes(self) -> bool:
        """Whether there are enough flaws, of more than one size, to try a curve."""
        if self.site_count < _FEWEST_FLAWS:
            return False
        smallest, largest = self.tested
        return smallest < largest


class Excluded(NamedTuple):
    observation: Observation
    reason: str


@dataclass(frozen=True, kw_only=True)
class CurveData:
    """The readings of a table, sorted by the use that a curve has for them."""

    table: Table
    names: ReadingNames
    flaws: Flaws  # those that are fitted
    excluded: Sequence[Excluded]  # by the user
    outside: Sequence[Observation]  # of flaws outside the size range
    unsized: Sequence[Site]
    noise: Sequence[Observation]
    not_inspected: Sequence[Site]
    reference_gain_db: float | None

    @cached_property
    def with_excluded(self) -> Flaws:
        if not self.excluded:
            return self.flaws
        put_back = [each.observation for each in self.excluded]
        return Flaws([*self.flaws.readings, *put_back])

    @cached_property
    def by_inspection(self) -> dict[str, Flaws]:
        by_name: dict[str, list[Observation]] = defaultdict(list)
        # An inspection's readings stand together, so its name is looked up once and not for each of them.
        for _, stretch in groupby(self.flaws.readings, key=lambda observation: id(observation.inspection)):
            readings = list(stretch)
            name = self.names.inspection(readings[0].inspection)
            by_name[name] += readings
        return {name: Flaws(readings) for name, readings in by_name.items()}


def select_data(table: Table, parameters: CurveReadings, threshold: float | None) -> CurveData:
    """Raises InputError where too few flaws are left for a curve, or an exclusion names no reading."""
    reference = reference_gain(table, parameters, threshold)
    observed = observe_all(table, parameters, reference)
    flawed = [each for each in observed if each.site.flawed]
    sized = [each for each in flawed if each.site.size is not None]

    names = ReadingNames(table)
    _require_known(parameters.exclude, flawed, names)
    inside, outside = _split_by_size(sized, parameters)
    kept, excluded = _split_by_exclusion(inside, parameters.exclude, names)
    flaws = Flaws(kept)
    _require_sizes(flaws, were_left_out=len(kept) < len(sized))

    unread = unread_sites(table, observed)
    return CurveData(
        table=table,
        names=names,
        flaws=flaws,
        excluded=excluded,
        outside=outside,
        unsized=distinct_sites(each for each in flawed if each.site.size is None),
        noise=[each for each in observed if not each.site.flawed],
        # An unread flaw outside the size range would not have been fitted anyway.
        not_inspected=[site for site in unread if not site.flawed or parameters.covers(site)],
        reference_gain_db=reference,
    )


def _split_by_size(
    sized: list[Observation], parameters: CurveReadings
) -> tuple[list[Observation], list[Observation]]:
    """Gives the readings within the size range, and those outside it."""
    if parameters.size_min is None and parameters.size_max is None:
        return sized, []
    inside = [observation for observation in sized if parameters.covers(observation.site)]
    outside = [observation for observation in sized if not parameters.covers(observation.site)]
    return inside, outside


def _split_by_exclusion(
    observations: list[Observation], exclusions: dict[str, str], names: ReadingNames
) -> tuple[list[Observation], list[Excluded]]:
    """Gives the readings that are kept, and those that the user excluded."""
    if not exclusions:
        return observations, []
    kept = []
    excluded = []
    for observation in observations:
        # A reading may be excluded twice: with its whole site, and by its own name.
        reasons = [exclusions[name] for name in names.spellings(observation) if name in exclusions]
        if reasons:
            excluded.append(Excluded(observation, "; ".join(reasons)))
        else:
            kept.append(observation)
    return kept, excluded


def _require_known(exclusions: dict[str, str], flawed: list[Observation], names: ReadingNames) -> None:
    if not exclusions:
        return
    known: set[str] = set()
    for observation in flawed:
        known.update(names.spellings(observation))
    examples = some_of([f'"{names.key(observation)}"' for observation in flawed[:2]])
    remedy = f"Name it as the report does, as in {examples}."
    refuse_if_any(
        Problem(f'No reading of a flaw is named "{shorten(name)}".', remedy, option="exclude")
        for name in exclusions
        if name not in known
    )


def _require_sizes(flaws: Flaws, *, were_left_out: bool) -> None:
    if flaws.site_count < _FEWEST_FLAWS:
        found = counted(flaws.site_count, "sized flaw")
        cause = f"There are readings of {found}; a curve needs at least {_FEWEST_FLAWS}."
        if were_left_out:
            raise InputError(Problem(cause, "Widen the size range, or exclude fewer readings."))
        raise InputError(Problem(cause, "Add flaws, and give each its size."))
    if not flaws.span_sizes:
        cause = f"Every flaw has the size {given(flaws.sizes[0])}, but a curve needs a range of sizes."
        raise InputError(Problem(cause, "For flaws of one size, use LS-POD or the point estimate."))
