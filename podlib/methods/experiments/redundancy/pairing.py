"""Picks two inspections from a table, and pairs their readings site by site."""

from dataclasses import dataclass
from typing import NamedTuple

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_calls
from podlib.methods.experiments.redundancy.parameters import RedundancyParameters
from podlib.reading import InputError, Problem, Table


class Pair(NamedTuple):
    """The two readings of one site."""

    first: Observation
    second: Observation


@dataclass(frozen=True, kw_only=True)
class Pairing:
    first: str  # the name of the inspection
    second: str
    flaws: list[Pair]
    noise: list[Pair]
    flaws_read_by_one: int  # which are left out

    @property
    def readings(self) -> list[Observation]:
        readings: list[Observation] = []
        for pair in (*self.flaws, *self.noise):
            readings += pair
        return readings


def pair_up(table: Table, parameters: RedundancyParameters) -> Pairing:
    """Raises InputError where the table does not hold two inspections of the same flaws."""
    levels = Levels(table)
    first_name, second_name = levels.two(INSPECTION, first=parameters.first, second=parameters.second)

    reference = reference_gain(table, parameters, parameters.threshold)
    observed = observe_all(table, parameters, reference)
    in_range = [each for each in observed if not each.site.flawed or parameters.covers(each.site)]
    groups = levels.split(INSPECTION, in_range)
    first = {observation.reading.site: observation for observation in groups[first_name]}
    second = {observation.reading.site: observation for observation in groups[second_name]}
    require_calls([*first.values(), *second.values()], parameters.threshold)

    pairs = [Pair(first[site], second[site]) for site in first if site in second]
    flaws = [pair for pair in pairs if pair.first.site.flawed]
    if not flaws:
        raise InputError(Problem("The two inspections share no flaw.", "Choose two of the same specimens."))

    sites_read_by_one = first.keys() ^ second.keys()
    return Pairing(
        first=first_name,
        second=second_name,
        flaws=flaws,
        noise=[pair for pair in pairs if not pair.first.site.flawed],
        flaws_read_by_one=len([site for site in sites_read_by_one if table.sites[site].flawed]),
    )
