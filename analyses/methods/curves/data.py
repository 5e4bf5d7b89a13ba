"""From a table to the readings that a curve is fitted to."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress

import numpy as np

from analyses.methods.curves.parameters import CurveParameters
from analyses.methods.shared.observations import (
    Observation,
    distinct_sites,
    observe_all,
    reference_gain,
    site_numbers,
    unread_sites,
    unused_name,
)
from analyses.reports.numbers import counted, given, some_of
from analyses.stats.newton import Flags, Indices
from analyses.stats.tolerance import Floats
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any, shorten
from podlib.reading.table import Inspection, Site

_FEWEST_FLAWS = 3


class ReadingNames:
    """The names by which readings are excluded: "SITE", or "SITE @ INSPECTION"."""

    def __init__(self, table: Table) -> None:
        self._sites: dict[int, str] = {}
        self._inspections: dict[int, str] = {}
        taken: set[str] = set()
        for index, site in enumerate(table.sites):
            if site.flawed:
                self._sites[index] = unused_name(site.name, taken)
                taken.add(self._sites[index])
        self._of_flaws = [i for i in table.inspections if any(r.site in self._sites for r in i.readings)]
        for inspection in self._of_flaws:
            self._inspections[id(inspection)] = unused_name(inspection.name, self._inspections.values())

    def inspection(self, inspection: Inspection) -> str:
        return self._inspections[id(inspection)]

    def key(self, observation: Observation) -> str:
        return self.spellings(observation)[len(self._of_flaws) > 1]

    def spellings(self, observation: Observation) -> tuple[str, str]:
        site = self._sites[observation.reading.site]
        return site, f"{site} @ {self.inspection(observation.inspection)}"

    def offered(self) -> list[str]:
        if len(self._of_flaws) == 1:
            return list(self._sites.values())
        single = (
            f"{site} @ {inspection}"
            for site in self._sites.values()
            for inspection in self._inspections.values()
        )
        return [*self._sites.values(), *single]


@dataclass(frozen=True)
class Flaws:
    """Readings of flaws that have a size."""

    readings: Sequence[Observation]

    @cached_property
    def sizes(self) -> Floats:
        return np.array([observation.site.size for observation in self.readings], dtype=float)

    @cached_property
    def numbers(self) -> Indices:
        return site_numbers(self.readings)

    @property
    def count(self) -> int:
        return int(self.numbers.max()) + 1

    @cached_property
    def tested(self) -> tuple[float, float]:
        return float(self.sizes.min()), float(self.sizes.max())

    def where(self, chosen: Flags) -> list[Observation]:
        return list(compress(self.readings, chosen))

    @property
    def span_sizes(self) -> bool:
        return self.count >= _FEWEST_FLAWS and self.tested[0] < self.tested[1]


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

    @property
    def with_excluded(self) -> Flaws:
        return Flaws([*self.flaws.readings, *(observation for observation, _ in self.excluded)])

    @cached_property
    def by_inspection(self) -> dict[str, Flaws]:
        readings = defaultdict(list)
        for observation in self.flaws.readings:
            readings[self.names.inspection(observation.inspection)].append(observation)
        return {name: Flaws(own) for name, own in readings.items()}


def select_data(table: Table, parameters: CurveParameters, threshold: float | None) -> CurveData:
    reference, names = reference_gain(table, parameters, threshold), ReadingNames(table)
    observed = observe_all(table, parameters, reference)
    flawed = [o for o in observed if o.site.flawed]
    sized = [o for o in flawed if o.site.size is not None]
    _require_known(parameters.exclude, flawed, names)
    kept, excluded = [], []
    for observation in (o for o in sized if parameters.covers(o.site)):
        reasons = [
            parameters.exclude[name] for name in names.spellings(observation) if name in parameters.exclude
        ]
        if reasons:
            excluded.append((observation, "; ".join(reasons)))
        else:
            kept.append(observation)
    _require_sizes(kept, sized)
    return CurveData(
        table=table,
        names=names,
        flaws=Flaws(kept),
        excluded=excluded,
        outside=[o for o in sized if not parameters.covers(o.site)],
        unsized=distinct_sites(o for o in flawed if o.site.size is None),
        noise=[o for o in observed if not o.site.flawed],
        not_inspected=[s for s in unread_sites(table, observed) if not s.flawed or parameters.covers(s)],
        reference_gain_db=reference,
    )


def _require_known(exclusions: dict[str, str], flawed: list[Observation], names: ReadingNames) -> None:
    known = {name for observation in flawed for name in names.spellings(observation)} if exclusions else set()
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


def _require_sizes(kept: list[Observation], sized: list[Observation]) -> None:
    flaws = len(distinct_sites(kept))
    if flaws < _FEWEST_FLAWS:
        remedy = (
            "Widen the size range, or exclude fewer readings."
            if len(kept) < len(sized)
            else "Add flaws, and give each its size."
        )
        raise InputError(
            Problem(
                f"There are readings of {counted(flaws, 'sized flaw')}; a curve needs at least "
                f"{_FEWEST_FLAWS}.",
                remedy,
            )
        )
    if not (found := Flaws(kept)).span_sizes:
        raise InputError(
            Problem(
                f"Every flaw has the size {given(found.tested[0])}, but a curve needs a range of sizes.",
                "For flaws of one size, use LS-POD or the point estimate.",
            )
        )
