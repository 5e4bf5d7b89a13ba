"""From a table to the flaw and noise readings of each inspector, on one amplitude scale."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from podlib.methods._common.groups import inspections_by_group
from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    gain_problems,
    observe,
    reference_gain,
    require_signals,
    unread_sites,
)
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.reading import Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Inspection, Outcome, Site
from podlib.reports.numbers import counted, given

_FEWEST_SITES = 2  # that have a standard deviation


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

    @property
    def has_only_noise(self) -> bool:
        return not self.flaws and not self.other_flaws

    # A site counts once in these three, however often it was read.

    @cached_property
    def flaw_count(self) -> int:
        return len(distinct_sites(self.flaws))

    @cached_property
    def unflawed_count(self) -> int:
        return len(distinct_sites(self.noise))

    @cached_property
    def flaw_sizes(self) -> list[float]:
        return [site.size for site in distinct_sites(self.flaws) if site.size is not None]


@dataclass(frozen=True)
class Selection:
    groups: tuple[Group, ...]
    reference_gain_db: float | None


def select_groups(table: Table, parameters: LspodParameters) -> Selection:
    """Divides the readings into the groups to judge, and refuses those that can give no limits."""
    require_signals(table, "LS-POD")
    reference = reference_gain(table, parameters, parameters.threshold)
    groups = [
        _group(name, inspections, table, parameters, reference)
        for name, inspections in inspections_by_group(table, parameters.group_by).items()
    ]
    # Inspectors who are named must each take their own noise.
    inspectors = {inspection.inspector for inspection in table.inspections if inspection.inspector}
    if len(inspectors) <= 1:
        groups = _with_common_noise(groups)
    refuse_if_any(_problems(groups, table, parameters))
    return Selection(tuple(groups), reference)


def _group(
    name: str,
    inspections: list[Inspection],
    table: Table,
    parameters: LspodParameters,
    reference: float | None,
) -> Group:
    observed = []
    for inspection in inspections:
        for reading in inspection.readings:
            if reading.signal is None:
                continue
            is_flaw = table.sites[reading.site].flawed
            extra_db = parameters.flaw_gain_db if is_flaw else parameters.noise_gain_db
            observed.append(observe(table, inspection, reading, parameters, reference, extra_db))
    flaws = [observation for observation in observed if observation.site.flawed]
    noise = [observation for observation in observed if not observation.site.flawed]

    unread = [site for site in unread_sites(table, observed) if not site.flawed or parameters.covers(site)]
    if not noise:
        # Its noise comes from elsewhere, so it did not skip the unflawed sites.
        unread = [site for site in unread if site.flawed]

    return Group(
        name=name,
        inspections=tuple(inspections),
        flaws=tuple(flaw for flaw in flaws if parameters.covers(flaw.site)),
        noise=tuple(noise),
        other_flaws=tuple(flaw for flaw in flaws if not parameters.covers(flaw.site)),
        not_inspected=tuple(unread),
        in_decibels=table.is_logarithmic,
    )


def _with_common_noise(groups: list[Group]) -> list[Group]:
    """Gives every group the noise that was recorded apart from any flaws.

    Flaws are never pooled in this way, because they may be two people's.
    """
    judged = [group for group in groups if not group.has_only_noise]
    if not judged:
        return groups

    separate_noise: tuple[Observation, ...] = ()
    for group in groups:
        if group.has_only_noise:
            separate_noise += group.noise

    # A group with no noise of its own takes that, or else borrows from the first group that has some.
    to_borrow = separate_noise
    if not to_borrow:
        to_borrow = next((group.noise for group in judged if group.noise), ())

    completed = []
    for group in judged:
        if group.noise:
            completed.append(replace(group, noise=group.noise + separate_noise))
        else:
            completed.append(replace(group, noise=to_borrow, shares_noise=len(judged) > 1))
    return completed


def _problems(groups: Sequence[Group], table: Table, parameters: LspodParameters) -> Iterator[Problem]:
    for group in groups:
        subject = f'"{group.name}"' if len(groups) > 1 else "The data"
        if group.flaw_count < _FEWEST_SITES:
            yield _too_few_flaws(subject, group, parameters)
        if group.unflawed_count < _FEWEST_SITES:
            yield _too_little_noise(subject, group)
        if parameters.flaw_transform == "log":
            yield from _without_logarithm(group.flaws, option="flaw_transform")
        if parameters.noise_transform == "log":
            yield from _without_logarithm(group.noise, option="noise_transform")
        yield from gain_problems(group.flaws, table)


def _too_few_flaws(subject: str, group: Group, parameters: LspodParameters) -> Problem:
    flaws = counted(group.flaw_count, "flaw")
    if parameters.size_min is not None or parameters.size_max is not None:
        flaws += " in the size range"

    sizes = [flaw.site.size for flaw in group.other_flaws if flaw.site.size is not None]
    if sizes:
        remedy = f"Widen the range: the other flaws run from {given(min(sizes))} to {given(max(sizes))}."
    elif group.other_flaws:
        remedy = "The flaws have no sizes, so leave the size range empty."
    else:
        remedy = "Add flaws of the target size; ten are recommended."
    return Problem(f"{subject} has signals from {flaws}; LS-POD needs at least {_FEWEST_SITES}.", remedy)


def _too_little_noise(subject: str, group: Group) -> Problem:
    sites = counted(group.unflawed_count, "unflawed site")
    return Problem(
        f"{subject} has noise readings from {sites}; LS-POD needs at least {_FEWEST_SITES}.",
        'Add readings of unflawed sites, with size 0 or "blank"; forty are recommended.',
    )


def _without_logarithm(observations: Sequence[Observation], option: str) -> Iterator[Problem]:
    for observation in observations:
        if observation.outcome is Outcome.SIGNAL and observation.signal <= 0:
            yield observation.problem(
                f'The signal at site "{observation.site.name}" is not positive, so it has no logarithm.',
                "Record the signal that was measured, or analyse it without the log transform.",
                option,
            )
