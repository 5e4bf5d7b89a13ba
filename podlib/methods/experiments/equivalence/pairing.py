"""Picks the baseline and the candidate from a table, and pairs their readings site by site."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.observations import (
    Observation,
    Observations,
    observe_all,
    reference_gain,
    require_signals,
)
from podlib.methods._common.ratios import logarithm
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.problems import refuse_if_any
from podlib.reading.table import Outcome, Site

FEWEST_PAIRS = 3


@dataclass(frozen=True)
class Pair:
    """The mean logarithms of the signals that the baseline and the candidate gave at one site."""

    site: Site
    baseline: float
    candidate: float
    is_censored: bool  # in either of the two

    @property
    def log_ratio(self) -> float:
        return self.candidate - self.baseline


@dataclass(frozen=True)
class Side:
    """The baseline or the candidate."""

    name: str
    readings: Sequence[Observation]  # of flaws


@dataclass(frozen=True, kw_only=True)
class Pairing:
    levels: Levels
    by: str  # the factor of which the two are levels
    baseline: Side
    candidate: Side
    flaws: Sequence[Pair]
    noise: Sequence[Pair]

    @cached_property
    def measured(self) -> list[Pair]:
        """The flaws that have a ratio."""
        return [pair for pair in self.flaws if not pair.is_censored]

    @property
    def readings(self) -> list[Observation]:
        """The readings of flaws by both."""
        return [*self.baseline.readings, *self.candidate.readings]

    def comparable(self, side: Side, table: Table) -> Observations:
        """Gives one side's readings of the flaws that both read, apart from those that have no logarithm."""
        of_baseline = {each.reading.site for each in self.baseline.readings}
        of_candidate = {each.reading.site for each in self.candidate.readings}
        shared = of_baseline & of_candidate
        of_shared = [each for each in side.readings if each.reading.site in shared]
        return Observations([each for each in of_shared if _has_logarithm(each, table)])


def pair_up(table: Table, parameters: EquivalenceParameters) -> Pairing:
    """Raises InputError where the table does not hold two sets of signals from the same flaws."""
    require_signals(table, "a ratio of signals")
    levels = Levels(table)
    by = _factor(levels, parameters)
    baseline, candidate = levels.two(by, baseline=parameters.baseline, candidate=parameters.candidate)

    reference = reference_gain(table, parameters, parameters.threshold)
    observed = observe_all(table, parameters, reference)
    in_range = [each for each in observed if not each.site.flawed or parameters.covers(each.site)]
    groups = levels.split(by, in_range)
    _require_logarithms([*groups[baseline], *groups[candidate]], table)

    pairs = _pairs(groups[baseline], groups[candidate], table)
    pairing = Pairing(
        levels=levels,
        by=by,
        baseline=Side(baseline, [each for each in groups[baseline] if each.site.flawed]),
        candidate=Side(candidate, [each for each in groups[candidate] if each.site.flawed]),
        flaws=[pair for pair in pairs if pair.site.flawed],
        noise=[pair for pair in pairs if not pair.site.flawed],
    )
    if len(pairing.measured) < FEWEST_PAIRS:
        cause = f"Fewer than {FEWEST_PAIRS} flaws have a measured signal from both."
        raise InputError(Problem(cause, "Inspect the same flaws with each."))
    return pairing


def _factor(levels: Levels, parameters: EquivalenceParameters) -> str:
    """Gives the chosen factor, or else the first that has the named levels."""
    if parameters.by:
        return levels.factor(parameters.by, "by")
    named = {name.casefold() for name in (parameters.baseline, parameters.candidate) if name}
    for factor in levels.factors:
        if named <= {level.casefold() for level in levels.of(factor)}:
            return factor
    return INSPECTION


def _has_logarithm(observation: Observation, table: Table) -> bool:
    return table.in_decibels or observation.level > 0


def _require_logarithms(readings: Sequence[Observation], table: Table) -> None:
    measured_flaws = [each for each in readings if each.site.flawed and each.outcome is Outcome.SIGNAL]
    refuse_if_any(
        observation.problem(
            "The signal is not positive, so it has no logarithm.",
            "Give a recording floor above zero, which censors it.",
            "signal_min",
        )
        for observation in measured_flaws
        if not _has_logarithm(observation, table)
    )


def _pairs(baseline: Sequence[Observation], candidate: Sequence[Observation], table: Table) -> list[Pair]:
    """Gives a pair for each site that both read."""
    candidate_by_site = _by_site(candidate)
    pairs = []
    for site, of_baseline in _by_site(baseline).items():
        if site not in candidate_by_site:
            continue
        of_candidate = candidate_by_site[site]
        pair = Pair(
            site=table.sites[site],
            baseline=_mean_logarithm(of_baseline, table),
            candidate=_mean_logarithm(of_candidate, table),
            is_censored=any(_is_censored(each, table) for each in (*of_baseline, *of_candidate)),
        )
        pairs.append(pair)
    return pairs


def _by_site(readings: Sequence[Observation]) -> dict[int, list[Observation]]:
    by_site = defaultdict(list)
    for observation in readings:
        by_site[observation.reading.site].append(observation)
    return by_site


def _mean_logarithm(readings: Sequence[Observation], table: Table) -> float:
    return float(np.mean([logarithm(observation, table) for observation in readings]))


def _is_censored(observation: Observation, table: Table) -> bool:
    # Noise of zero or less is allowed, but it has no ratio, so it is left out as a censored reading is.
    return observation.outcome is not Outcome.SIGNAL or not _has_logarithm(observation, table)
