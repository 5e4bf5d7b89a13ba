"""From a table to the readings that a curve is fitted to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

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
from podlib.methods.curves._common.parameters import CurveParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any, shorten
from podlib.reading.table import Site
from podlib.reports.numbers import counted, given, some_of
from podlib.stats.arrays import Floats

_FEWEST_FLAWS = 3


def size_of(observation: Observation) -> float:
    """Gives the size of the flaw that was read, or 0 for a site that has none."""
    return observation.site.size or 0


@dataclass(frozen=True)
class Flaws(Observations):
    """Readings of flaws that have a size."""

    @cached_property
    def sizes(self) -> Floats:
        return np.array([observation.site.size for observation in self.readings], dtype=float)

    @cached_property
    def tested(self) -> tuple[float, float]:
        return float(self.sizes.min()), float(self.sizes.max())

    @property
    def span_sizes(self) -> bool:
        return self.site_count >= _FEWEST_FLAWS and self.tested[0] < self.tested[1]


@dataclass(frozen=True)
class CurveData:
    table: Table
    names: ReadingNames
    flaws: Flaws
    excluded: Sequence[tuple[Observation, str]]  # with the reason
    outside: Sequence[Observation]  # the size range
    unsized: Sequence[Site]
    noise: Sequence[Observation]
    not_inspected: Sequence[Site]
    reference_gain_db: float | None

    @cached_property
    def with_excluded(self) -> Flaws:
        if not self.excluded:
            return self.flaws
        return Flaws([*self.flaws.readings, *(observation for observation, _ in self.excluded)])

    @cached_property
    def by_inspection(self) -> dict[str, Flaws]:
        readings: dict[str, list[Observation]] = defaultdict(list)
        for _, run in groupby(self.flaws.readings, key=lambda observation: id(observation.inspection)):
            own = list(run)
            readings[self.names.inspection(own[0].inspection)] += own
        return {name: Flaws(own) for name, own in readings.items()}


def select_data(table: Table, parameters: CurveParameters, threshold: float | None) -> CurveData:
    reference, names = reference_gain(table, parameters, threshold), ReadingNames(table)
    observed = observe_all(table, parameters, reference)
    flawed = [o for o in observed if o.site.flawed]
    sized = [o for o in flawed if o.site.size is not None]
    _require_known(parameters.exclude, flawed, names)
    inside, outside = _split_by_size(sized, parameters)
    kept, excluded = _split_by_exclusion(inside, parameters.exclude, names)
    flaws = Flaws(kept)
    _require_sizes(flaws, sized)
    return CurveData(
        table=table,
        names=names,
        flaws=flaws,
        excluded=excluded,
        outside=outside,
        unsized=distinct_sites(o for o in flawed if o.site.size is None),
        noise=[o for o in observed if not o.site.flawed],
        not_inspected=[s for s in unread_sites(table, observed) if not s.flawed or parameters.covers(s)],
        reference_gain_db=reference,
    )


def _split_by_size(
    sized: list[Observation], parameters: CurveParameters
) -> tuple[list[Observation], list[Observation]]:
    """Those within the size range, and those outside it."""
    if parameters.size_min is None and parameters.size_max is None:
        return sized, []
    inside = [observation for observation in sized if parameters.covers(observation.site)]
    outside = [observation for observation in sized if not parameters.covers(observation.site)]
    return inside, outside


def _split_by_exclusion(
    observations: list[Observation], exclusions: dict[str, str], names: ReadingNames
) -> tuple[list[Observation], list[tuple[Observation, str]]]:
    """Those that are kept, and those that are excluded, each with the reason."""
    if not exclusions:
        return observations, []
    kept = []
    excluded = []
    for observation in observations:
        reasons = [exclusions[name] for name in names.spellings(observation) if name in exclusions]
        if reasons:
            excluded.append((observation, "; ".join(reasons)))
        else:
            kept.append(observation)
    return kept, excluded


def _require_known(exclusions: dict[str, str], flawed: list[Observation], names: ReadingNames) -> None:
    if not exclusions:
        return
    known = {name for observation in flawed for name in names.spellings(observation)}
    examples = some_of([f'"{names.key(observation)}"' for observation in flawed[:2]])
    refuse_if_any(
        Problem(
            f'No reading of a flaw is named "{shorten(name)}".',
            f"Name it as the report does, as in {examples}.",
            option="exclude",
        )
        for name in exclusions
        if name not in known
    )


def _require_sizes(kept: Flaws, sized: list[Observation]) -> None:
    if kept.site_count < _FEWEST_FLAWS:
        remedy = (
            "Widen the size range, or exclude fewer readings."
            if len(kept.readings) < len(sized)
            else "Add flaws, and give each its size."
        )
        raise InputError(
            Problem(
                f"There are readings of {counted(kept.site_count, 'sized flaw')}; a curve needs at least "
                f"{_FEWEST_FLAWS}.",
                remedy,
            )
        )
    if not kept.span_sizes:
        raise InputError(
            Problem(
                f"Every flaw has the size {given(kept.tested[0])}, but a curve needs a range of sizes.",
                "For flaws of one size, use LS-POD or the point estimate.",
            )
        )
