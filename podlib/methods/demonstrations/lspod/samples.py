"""From a table to the flaw and noise readings of each inspector, on one amplitude scale."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    gain_problems,
    inspections_by_group,
    observe,
    reference_gain,
    require_signals,
)
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.reading import Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Inspection, Outcome, Reading, Site, format_reading
from podlib.reports.numbers import counted, given


@dataclass(frozen=True)
class Group:
    """The readings that are judged together: those of one inspector, or of one inspection."""

    name: str
    inspections: tuple[Inspection, ...]
    flaws: tuple[Observation, ...]
    noise: tuple[Observation, ...]
    other_flaws: tuple[Observation, ...]  # outside the size range
    not_inspected: tuple[Site, ...]
    in_decibels: bool
    shares_noise: bool = False  # with other groups, having none of its own


@dataclass(frozen=True)
class Selection:
    groups: tuple[Group, ...]
    reference_gain_db: float | None


def select_groups(table: Table, parameters: LspodParameters) -> Selection:
    require_signals(table, "LS-POD")
    reference = reference_gain(table, parameters, parameters.threshold)
    groups = tuple(
        _group(name, inspections, table, parameters, reference)
        for name, inspections in inspections_by_group(table, parameters.group_by).items()
    )
    if len({inspection.inspector for inspection in table.inspections} - {""}) <= 1:
        groups = _with_common_noise(groups)
    refuse_if_any(
        problem
        for group in groups
        for problem in (
            *_count_problems(group, parameters, len(groups) > 1),
            *_log_problems(group, parameters),
            *gain_problems(group.flaws, table),
        )
    )
    return Selection(groups, reference)


def _with_common_noise(groups: tuple[Group, ...]) -> tuple[Group, ...]:
    """Noise that came apart serves every group. Flaws are never pooled: they may be two people's."""
    judged = [group for group in groups if group.flaws or group.other_flaws]
    apart = tuple(o for group in groups if not (group.flaws or group.other_flaws) for o in group.noise)
    lent = apart or next((group.noise for group in judged if group.noise), ())
    completed = (
        replace(
            group,
            noise=group.noise + apart if group.noise else lent,
            shares_noise=len(judged) > 1 and not group.noise,
        )
        for group in judged
    )
    return tuple(completed) or groups


def _group(
    name: str,
    inspections: list[Inspection],
    table: Table,
    parameters: LspodParameters,
    reference: float | None,
) -> Group:
    def extra_db(reading: Reading) -> float:
        return parameters.flaw_gain_db if table.sites[reading.site].flawed else parameters.noise_gain_db

    observed = [
        observe(table, inspection, reading, parameters, reference, extra_db(reading))
        for inspection in inspections
        for reading in inspection.readings
        if reading.signal is not None
    ]
    sets, read = {o.site.specimen_set for o in observed}, {o.reading.site for o in observed}
    skipped = [site for i, site in enumerate(table.sites) if site.specimen_set in sets and i not in read]
    if all(observation.site.flawed for observation in observed):
        skipped = [site for site in skipped if site.flawed]  # its noise comes from elsewhere
    return Group(
        name=name,
        inspections=tuple(inspections),
        flaws=tuple(o for o in observed if o.site.flawed and parameters.covers(o.site)),
        noise=tuple(o for o in observed if not o.site.flawed),
        other_flaws=tuple(o for o in observed if o.site.flawed and not parameters.covers(o.site)),
        not_inspected=tuple(site for site in skipped if not site.flawed or parameters.covers(site)),
        in_decibels=table.is_logarithmic,
    )


def _count_problems(group: Group, parameters: LspodParameters, several: bool) -> Iterator[Problem]:
    subject = f'"{group.name}" has' if several else "The data has"
    flaws, noise = len(distinct_sites(group.flaws)), len(distinct_sites(group.noise))
    if flaws < 2:
        sizes = [o.site.size for o in group.other_flaws if o.site.size is not None]
        ranged = parameters.size_min is not None or parameters.size_max is not None
        remedy = "Add flaws of the target size; ten are recommended."
        if sizes:
            remedy = f"Widen the range: the other flaws run from {given(min(sizes))} to {given(max(sizes))}."
        elif group.other_flaws:
            remedy = "The flaws have no sizes, so leave the size range empty."
        within = " in the size range" if ranged else ""
        yield Problem(
            f"{subject} signals from {counted(flaws, 'flaw')}{within}; LS-POD needs at least 2.", remedy
        )
    if noise < 2:
        yield Problem(
            f"{subject} noise readings from {counted(noise, 'unflawed site')}; LS-POD needs at least 2.",
            'Add readings of unflawed sites, with size 0 or "blank"; forty are recommended.',
        )


def _log_problems(group: Group, parameters: LspodParameters) -> Iterator[Problem]:
    for option, observations in (("flaw_transform", group.flaws), ("noise_transform", group.noise)):
        if getattr(parameters, option) != "log":
            continue
        for observation in observations:
            if observation.outcome is Outcome.SIGNAL and observation.signal <= 0:
                yield Problem(
                    f'The signal at site "{observation.site.name}" is not positive, so it has no logarithm.',
                    "Record the signal that was measured, or analyse it without the log transform.",
                    observation.reading.row,
                    observation.inspection.column,
                    format_reading(observation.reading.outcome, observation.reading.signal),
                    option,
                    observation.inspection.sheet,
                )
