"""From a table to the flaw and noise readings of each inspector, on one amplitude scale."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import chain, count

from analyses.methods.lspod.parameters import LspodParameters
from analyses.reports.numbers import counted, given
from specimens.readers import InputError, Problem, Table
from specimens.readers.problems import refuse_if_any
from specimens.readers.table import Inspection, Outcome, Reading, Site, format_reading


@dataclass(frozen=True)
class Observation:
    site: Site
    reading: Reading
    inspection: Inspection
    signal: float  # at the reference gain
    outcome: Outcome  # censored also where the reading reaches a recording limit


@dataclass(frozen=True)
class Group:
    """The readings that are judged together: those of one inspector, or of one inspection."""

    name: str
    inspections: tuple[Inspection, ...]
    flaws: tuple[Observation, ...]
    noise: tuple[Observation, ...]
    other_flaws: tuple[Observation, ...]  # outside the size range
    not_inspected: tuple[Site, ...]
    shares_noise: bool = False  # with other groups, having none of its own


@dataclass(frozen=True)
class Selection:
    groups: tuple[Group, ...]
    reference_gain_db: float | None


def distinct_sites(observations: tuple[Observation, ...]) -> list[Site]:
    return list({observation.reading.site: observation.site for observation in observations}.values())


def select_groups(table: Table, parameters: LspodParameters) -> Selection:
    refuse_if_any(_hit_miss_problems(table))
    reference = _reference_gain(table, parameters)
    groups = tuple(
        _group(name, inspections, table, parameters, reference)
        for name, inspections in _inspections_by_group(table, parameters).items()
    )
    if len({inspection.inspector for inspection in table.inspections} - {""}) <= 1:
        groups = _with_common_noise(groups)
    refuse_if_any(
        problem
        for group in groups
        for problem in (
            *_count_problems(group, parameters, len(groups) > 1),
            *_log_problems(group, parameters),
            *_gain_problems(group, table),
        )
    )
    return Selection(groups, reference)


def _hit_miss_problems(table: Table) -> Iterator[Problem]:
    for inspection in table.inspections:
        if any(reading.outcome in (Outcome.HIT, Outcome.MISS) for reading in inspection.readings):
            yield Problem(
                f'Inspection "{inspection.name}" holds hits and misses, but LS-POD needs measured signals.',
                "Record the signal at every site, however small it is.",
            )


def _in_range(site: Site, parameters: LspodParameters) -> bool:
    low, high = parameters.size_min, parameters.size_max
    if site.size is None:
        return low is None and high is None
    return (low is None or site.size >= low) and (high is None or site.size <= high)


def _reference_gain(table: Table, parameters: LspodParameters) -> float | None:
    readings = [r for i in table.inspections for r in i.readings if r.outcome.has_signal]
    gains = {reading.gain_db for reading in readings if reading.gain_db is not None}
    if not gains:
        return None
    if parameters.reference_gain_db is not None:
        return parameters.reference_gain_db
    if 0 in gains:
        return 0.0
    of_flaws = {r.gain_db for r in readings if table.sites[r.site].flawed}
    # With a threshold to judge, a wrong guess at its gain could turn a failure into a pass.
    candidates = of_flaws if parameters.threshold is None else {reading.gain_db for reading in readings}
    if len(candidates) == 1 and None not in candidates:
        return candidates.pop()
    raise InputError(
        Problem(
            f"The readings were taken at different gains, among them {given(max(gains))} dB.",
            "State the gain at which the threshold applies: 0 if the gains are offsets from it.",
            option="reference_gain_db",
        )
    )


def _inspections_by_group(table: Table, parameters: LspodParameters) -> dict[str, list[Inspection]]:
    def key(position: int, inspection: Inspection) -> object:
        if parameters.group_by == "inspection":
            return position
        # Where no inspector is named, one column of one file is taken as one inspector's work.
        return inspection.inspector or (
            (inspection.file, inspection.column) if inspection.column else position
        )

    by_key: dict[object, list[Inspection]] = defaultdict(list)
    for position, inspection in enumerate(table.inspections):
        by_key[key(position, inspection)].append(inspection)
    named: dict[str, list[Inspection]] = {}
    for group in by_key.values():
        name = (parameters.group_by == "inspector" and group[0].inspector) or group[0].name
        spellings = chain([name], (f"{name} ({number})" for number in count(2)))
        named[next(spelling for spelling in spellings if spelling not in named)] = group
    return named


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
    observed = [
        _observe(table, reading, reading.signal, inspection, parameters, reference)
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
        flaws=tuple(o for o in observed if o.site.flawed and _in_range(o.site, parameters)),
        noise=tuple(o for o in observed if not o.site.flawed),
        other_flaws=tuple(o for o in observed if o.site.flawed and not _in_range(o.site, parameters)),
        not_inspected=tuple(site for site in skipped if not site.flawed or _in_range(site, parameters)),
    )


def _observe(
    table: Table,
    reading: Reading,
    signal: float,
    inspection: Inspection,
    parameters: LspodParameters,
    reference: float | None,
) -> Observation:
    site = table.sites[reading.site]
    extra_db = parameters.flaw_gain_db if site.flawed else parameters.noise_gain_db
    if reading.gain_db is not None and reference is not None:
        extra_db += reading.gain_db - reference
    compensated = signal - extra_db if table.in_decibels else signal * 10 ** (-extra_db / 20)
    observation = Observation(site, reading, inspection, compensated, reading.outcome)
    # The instrument clips what it shows, so the limits apply before the gain is taken out.
    if reading.outcome is Outcome.SIGNAL:
        if parameters.signal_min is not None and signal <= parameters.signal_min:
            return replace(observation, outcome=Outcome.BELOW)
        if parameters.signal_max is not None and signal >= parameters.signal_max:
            return replace(observation, outcome=Outcome.ABOVE)
    return observation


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
                )


def _gain_problems(group: Group, table: Table) -> Iterator[Problem]:
    scaled = [o.signal for o in group.flaws if o.signal != o.reading.signal]
    if scaled and sum(scaled) < 0 and not table.in_decibels:
        yield Problem(
            "The flaw signals are negative, as signals in dB often are, and taking gain out "
            "would raise them.",
            "If they are in decibels, give dB as their unit.",
            option="signal_unit",
        )
