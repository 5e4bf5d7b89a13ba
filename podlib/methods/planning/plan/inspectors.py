"""Plans a study of a population of inspectors, each of whom reads every flaw once."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods.planning.plan.chances import unflawed_sites
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import (
    ADVISED_INSPECTORS,
    FEWEST_INSPECTORS,
    RECOMMENDED_FLAWS,
    PlanParameters,
)
from podlib.methods.planning.plan.results import InspectorsRow, PlanResults, PlanRow
from podlib.stats.arrays import Floats
from podlib.stats.bisection import fewest
from podlib.stats.population_design import TruePopulation
from podlib.stats.population_power import PlannedStudy

_INSPECTORS_TRIED = (FEWEST_INSPECTORS, 4, 5, 6, 8, ADVISED_INSPECTORS, 15, 20, 30, 50)
_FLAWS_TRIED = {"ahat": (20, 40, 60, 100, 200), "hitmiss": (40, 60, 100, 150, 300)}
_Z90 = float(special.ndtri(0.9))


@dataclass(frozen=True)
class ExpectedPopulation:
    """The inspectors that a plan expects. Its a50 and its a90 are those of a typical one."""

    parameters: PlanParameters

    @cached_property
    def truth(self) -> TruePopulation:
        parameters = self.parameters
        x50, x90 = self._transformed([parameters.needed(parameters.a50), parameters.needed(parameters.a90)])
        within_sd = (x90 - x50) / _Z90
        return TruePopulation(
            mu=x50,
            flaw_sd=within_sd * math.sqrt(parameters.share_of_flaws),
            inspector_sd=parameters.needed(parameters.inspector_sd),
            repeat_sd=within_sd * math.sqrt(1 - parameters.share_of_flaws),
        )

    def size_at(self, pod: float) -> float:
        """The size that the whole population finds with this POD."""
        x = self.truth.size(pod)
        return math.exp(x) if self.parameters.size_transform == "log" else x

    @cached_property
    def curve(self) -> ExpectedCurve:
        """The population's curve. It is flatter than one inspector's, so the flaws must cover more sizes."""
        return ExpectedCurve(self.parameters.model_copy(update={"a90": self.size_at(0.9)}))

    @property
    def misses_requirement(self) -> bool:
        target = self.parameters.target_size
        return target is not None and self.size_at(self.parameters.pod) >= target

    def chance(self, inspectors: int, flaws: int) -> float:
        """The chance that the population's bound is within both the required size and the largest flaw."""
        parameters = self.parameters
        sizes = self.curve.sizes(flaws)
        study = PlannedStudy(
            truth=self.truth,
            x=self._transformed(sizes),
            inspectors=inspectors,
            are_calls=parameters.model == "hitmiss",
            pod=parameters.pod,
            confidence=parameters.confidence,
        )
        largest_to_pass = min(parameters.target_size or math.inf, sizes[-1])
        return study.chance_within(float(self._transformed(largest_to_pass)))

    def _transformed(self, sizes: ArrayLike) -> Floats:
        if self.parameters.size_transform == "log":
            return np.asarray(np.log(sizes))
        return np.asarray(sizes, dtype=float)


def flaws_tried(parameters: PlanParameters) -> list[int]:
    return _with(parameters.flaws, _FLAWS_TRIED[parameters.model])


def inspectors_tried(parameters: PlanParameters) -> list[int]:
    return _with(parameters.inspectors, _INSPECTORS_TRIED)


def _with(stated: int | None, usual: tuple[int, ...]) -> list[int]:
    if stated is None:
        return list(usual)
    return sorted({*usual, stated})


def rows_with(flaws: int, parameters: PlanParameters) -> list[InspectorsRow]:
    """The chance with so many flaws, for each number of inspectors that is tried."""
    population = ExpectedPopulation(parameters)
    return [
        InspectorsRow(inspectors=inspectors, flaws=flaws, chance=population.chance(inspectors, flaws))
        for inspectors in inspectors_tried(parameters)
    ]


def results_for_inspectors(parameters: PlanParameters, rows: list[InspectorsRow]) -> PlanResults:
    """Chooses the flaws first, and then the fewest inspectors who are enough with them."""
    population = ExpectedPopulation(parameters)
    # A pass would be luck where the truth itself misses the requirement, however low the wanted chance is.
    enough = [row for row in rows if row.chance >= parameters.chance and not population.misses_requirement]
    flaws = parameters.flaws or _flaws_to_order(parameters, enough)
    needed = None if flaws is None else _fewest_inspectors(population, flaws, enough)
    inspectors = parameters.inspectors or needed

    chance = None
    if flaws is not None and inspectors is not None:
        chance = population.chance(inspectors, flaws)
    # Where no number of inspectors is enough, the rows show what the most can do.
    shown = inspectors or inspectors_tried(parameters)[-1]
    by_flaws = [
        PlanRow(flaws=each, chance=population.chance(shown, each)) for each in flaws_tried(parameters)
    ]
    enough_flaws = [row.flaws for row in by_flaws if row.chance >= parameters.chance]

    return PlanResults(
        verdict=None,
        flaws_needed=min(enough_flaws, default=None) if enough else None,
        flaws=flaws,
        unflawed=None if flaws is None else unflawed_sites(parameters, flaws),
        chance=chance,
        expected_bound=None,
        sizes=None if flaws is None else tuple(population.curve.sizes(flaws)),
        size_unit=parameters.size_unit,
        by_flaws=tuple(by_flaws),
        inspectors_needed=needed,
        inspectors=inspectors,
        population_size=population.size_at(parameters.pod),
        by_inspectors=tuple(rows),
    )


def _flaws_to_order(parameters: PlanParameters, enough: list[InspectorsRow]) -> int | None:
    """The fewest flaws with which the planned or advised inspectors are enough, or else any number is."""
    allowed = [row for row in enough if row.flaws >= RECOMMENDED_FLAWS[parameters.model]]
    planned = parameters.inspectors or ADVISED_INSPECTORS
    with_the_planned = [row for row in allowed if row.inspectors <= planned]
    return min((row.flaws for row in with_the_planned or allowed), default=None)


def _fewest_inspectors(population: ExpectedPopulation, flaws: int, enough: list[InspectorsRow]) -> int | None:
    """Searches between the numbers that were tried."""
    parameters = population.parameters
    known = min((row.inspectors for row in enough if row.flaws == flaws), default=None)
    if known is None:
        return None
    too_few = max((each for each in inspectors_tried(parameters) if each < known), default=known)
    return fewest(lambda count: population.chance(count, flaws) >= parameters.chance, too_few, known)
