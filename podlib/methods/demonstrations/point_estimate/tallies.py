"""Hits and false calls, as stated or as counted from each inspector's readings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.groups import inspections_by_group
from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    observe_all,
    reference_gain,
    require_calls,
    unread_sites,
)
from podlib.methods.demonstrations._common.design import GUIDANCE_POF, GUIDANCE_UNFLAWED_SITES
from podlib.methods.demonstrations._common.shortfall import unflawed_sites_needed
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Site
from podlib.stats import binomial


@dataclass(frozen=True)
class Tally:
    """The counts of one inspector, or of one inspection. Stated counts have no name and no readings."""

    name: str
    parameters: PointEstimateParameters
    hits: int
    flaws: int
    false_calls: FalseCalls | None
    counted: tuple[Observation, ...] = ()  # the readings of the flaws in the size range
    outside: tuple[Observation, ...] = ()  # those of the other flaws
    noise: tuple[Observation, ...] = ()
    not_inspected: tuple[Site, ...] = ()

    @property
    def misses(self) -> int:
        return self.flaws - self.hits

    @property
    def pod_lower(self) -> float:
        """Gives the exact one-sided lower bound on the POD (Clopper and Pearson)."""
        return binomial.lower_bound(self.hits, self.flaws, self.parameters.confidence)

    @cached_property
    def flaws_needed(self) -> int:
        """Gives the fewest flaws in all whose bound reaches the required POD, with no further miss."""
        return binomial.trials_needed(self.misses, 1 - self.parameters.pod, self.parameters.confidence)

    @property
    def hits_needed(self) -> int:
        return self.flaws_needed - self.misses

    @property
    def meets_pod(self) -> bool:
        return self.flaws >= self.flaws_needed

    @property
    def meets_pof(self) -> bool:
        allowed = self.parameters.pof
        if allowed is None:
            return True
        return self.false_calls is not None and self.false_calls.upper <= allowed

    @property
    def meets_both(self) -> bool:
        return self.meets_pod and self.meets_pof

    @cached_property
    def unflawed_needed(self) -> int | None:
        """Gives the sites in all that would show the allowed POF, or else the guidance. None once shown."""
        allowed = self.parameters.pof
        goal = GUIDANCE_POF if allowed is None else allowed
        if self.false_calls is None:
            needed = binomial.trials_needed(0, goal, self.parameters.confidence)
        elif self.false_calls.upper > goal:
            needed = unflawed_sites_needed(self.false_calls, goal)
        else:
            return None
        if allowed is None:
            # The guidance names its own number of sites, which is one more than the arithmetic needs.
            return max(needed, GUIDANCE_UNFLAWED_SITES)
        return needed

    @cached_property
    def sizes(self) -> list[float]:
        """Lists the sizes of the counted flaws, where they have one."""
        return [site.size for site in distinct_sites(self.counted) if site.size is not None]


def missed_sites(flaws: Sequence[Observation], threshold: float | None) -> list[Site]:
    """Lists the flaws that were missed. A flaw that was read several times is missed if any reading was."""
    return distinct_sites(flaw for flaw in flaws if not flaw.indicates(threshold))


def count_hits(table: Table, parameters: PointEstimateParameters) -> list[Tally]:
    if table.has_data:
        tallies = _from_readings(table, parameters)
    else:
        tallies = [_from_counts(parameters)]
    if parameters.pof is not None and any(tally.false_calls is None for tally in tallies):
        raise InputError(
            Problem(
                "A POF is required, but no unflawed sites were inspected to show it.",
                "Add them, or leave the POF out.",
                option="pof",
            )
        )
    return tallies


def _from_counts(parameters: PointEstimateParameters) -> Tally:
    if parameters.hits is None or parameters.flaws is None:
        raise InputError(
            Problem(
                "There is nothing to count.",
                "Give the numbers of flaws and hits, or readings.",
                option="flaws",
            )
        )
    false_calls = None
    if parameters.unflawed and parameters.false_calls is not None:
        false_calls = FalseCalls(
            calls=parameters.false_calls,
            readings=parameters.unflawed,
            sites=parameters.unflawed,
            confidence=parameters.confidence,
        )
    return Tally("", parameters, hits=parameters.hits, flaws=parameters.flaws, false_calls=false_calls)


def _from_readings(table: Table, parameters: PointEstimateParameters) -> list[Tally]:
    reference = reference_gain(table, parameters, parameters.threshold)
    observed = observe_all(table, parameters, reference)
    require_calls(observed, parameters.threshold)

    judged = {}
    # Unflawed sites that came in a file of their own count for everyone.
    separate_noise = []
    for name, inspections in inspections_by_group(table, parameters.group_by).items():
        # By identity, because two inspections may be equal in everything.
        members = {id(inspection) for inspection in inspections}
        own = [observation for observation in observed if id(observation.inspection) in members]
        if any(observation.site.flawed for observation in own):
            judged[name] = own
        else:
            separate_noise += own

    if not judged:
        raise InputError(Problem("The data has no readings of flaws.", "Add some, or use the noise method."))
    return [_tally(name, own, separate_noise, table, parameters) for name, own in judged.items()]


def _tally(
    name: str,
    own: list[Observation],
    separate_noise: list[Observation],
    table: Table,
    parameters: PointEstimateParameters,
) -> Tally:
    flaws = [observation for observation in own if observation.site.flawed]
    counted = [flaw for flaw in flaws if parameters.covers(flaw.site)]
    if not counted:
        raise InputError(
            Problem(f'"{name}" has no flaw in the size range.', "Widen the range.", option="size_min")
        )
    flaw_count = len(distinct_sites(counted))
    misses = len(missed_sites(counted, parameters.threshold))

    own_noise = [observation for observation in own if not observation.site.flawed]
    noise = own_noise + separate_noise

    unread = [site for site in unread_sites(table, own) if not site.flawed or parameters.covers(site)]
    if separate_noise:
        # The unflawed sites were read elsewhere, so they were not skipped.
        unread = [site for site in unread if site.flawed]

    return Tally(
        name=name,
        parameters=parameters,
        hits=flaw_count - misses,
        flaws=flaw_count,
        false_calls=FalseCalls.among(noise, parameters.threshold, parameters.confidence),
        counted=tuple(counted),
        outside=tuple(flaw for flaw in flaws if not parameters.covers(flaw.site)),
        noise=tuple(noise),
        not_inspected=tuple(unread),
    )
