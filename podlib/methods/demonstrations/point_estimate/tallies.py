"""Hits and false calls, as stated or as counted from each inspector's readings."""

from dataclasses import dataclass

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    inspections_by_group,
    observe_all,
    reference_gain,
    require_calls,
    unread_sites,
)
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Site
from podlib.stats import binomial


@dataclass(frozen=True)
class Tally:
    name: str
    parameters: PointEstimateParameters
    hits: int
    flaws: int
    false_calls: FalseCalls | None
    # These are empty for stated counts.
    counted: tuple[Observation, ...] = ()
    outside: tuple[Observation, ...] = ()  # the size range
    noise: tuple[Observation, ...] = ()
    not_inspected: tuple[Site, ...] = ()

    @property
    def misses(self) -> int:
        return self.flaws - self.hits

    @property
    def pod_lower(self) -> float:
        return binomial.lower_bound(self.hits, self.flaws, self.parameters.confidence)

    @property
    def flaws_needed(self) -> int:
        """With no further miss."""
        return binomial.trials_needed(self.misses, 1 - self.parameters.pod, self.parameters.confidence)

    @property
    def meets_pod(self) -> bool:
        return self.flaws >= self.flaws_needed

    @property
    def meets_pof(self) -> bool:
        allowed = self.parameters.pof
        return allowed is None or (self.false_calls is not None and self.false_calls.upper <= allowed)

    @property
    def sizes(self) -> list[float]:
        return [site.size for site in distinct_sites(self.counted) if site.size is not None]

    def missed(self, observations: tuple[Observation, ...]) -> list[Site]:
        return distinct_sites(o for o in observations if not o.indicates(self.parameters.threshold))


def count_hits(table: Table, parameters: PointEstimateParameters) -> list[Tally]:
    tallies = _from_readings(table, parameters) if table.inspections else [_from_counts(parameters)]
    if parameters.pof is not None and not all(tally.false_calls for tally in tallies):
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
    sites = parameters.unflawed
    false_calls = (
        FalseCalls(parameters.false_calls or 0, sites, sites, parameters.confidence) if sites else None
    )
    return Tally("", parameters, parameters.hits, parameters.flaws, false_calls)


def _from_readings(table: Table, parameters: PointEstimateParameters) -> list[Tally]:
    observed = observe_all(table, parameters, reference_gain(table, parameters, parameters.threshold))
    require_calls(observed, parameters.threshold)
    groups: dict[str, list[Observation]] = {}
    for name, inspections in inspections_by_group(table, parameters.group_by).items():
        members = set(map(id, inspections))
        groups[name] = [o for o in observed if id(o.inspection) in members]
    judged = {name: own for name, own in groups.items() if any(o.site.flawed for o in own)}
    # Unflawed sites that came in a file of their own.
    apart = [o for name, own in groups.items() if name not in judged for o in own]
    if not judged:
        raise InputError(Problem("The data has no readings of flaws.", "Add some, or use the noise method."))
    return [_tally(name, own, apart, table, parameters) for name, own in judged.items()]


def _tally(
    name: str,
    own: list[Observation],
    apart: list[Observation],
    table: Table,
    parameters: PointEstimateParameters,
) -> Tally:
    counted = tuple(o for o in own if o.site.flawed and parameters.covers(o.site))
    if not counted:
        raise InputError(
            Problem(f'"{name}" has no flaw in the size range.', "Widen the range.", option="size_min")
        )
    flaws = len(distinct_sites(counted))
    missed = len(distinct_sites(o for o in counted if not o.indicates(parameters.threshold)))
    noise = tuple(o for o in (*own, *apart) if not o.site.flawed)
    return Tally(
        name=name,
        parameters=parameters,
        hits=flaws - missed,
        flaws=flaws,
        false_calls=FalseCalls.among(noise, parameters.threshold, parameters.confidence),
        counted=counted,
        outside=tuple(o for o in own if o.site.flawed and not parameters.covers(o.site)),
        noise=noise,
        not_inspected=tuple(
            s for s in unread_sites(table, own) if (parameters.covers(s) if s.flawed else not apart)
        ),
    )
