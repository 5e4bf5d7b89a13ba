"""A new inspection of a set, beside its original ones and those of its master set."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.methods._common.decibels import DECIBELS_PER_DECADE
from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_signals
from podlib.methods._common.ratios import Ratio, logarithm
from podlib.methods.monitoring.revalidate.parameters import RevalidateParameters
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Outcome
from podlib.stats.anova import LinearModel

_CONFIDENCE = 0.95  # of each end of a ratio's interval, which makes it a 90% interval
_FEWEST_FLAWS_FOR_RATIO = 3
_FEWEST_SIGNALS_FOR_COPY = 5  # different ones; fewer may all repeat by chance


class _Responses(NamedTuple):
    """The readings of one flaw."""

    new: Observation
    originals: list[Observation]


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: RevalidateParameters
    name: str  # of the new inspection
    position: int  # of the new inspection in the table
    # The readings of flaws. Either of the last two lists may be empty.
    new: list[Observation]
    originals: list[Observation]
    master: list[Observation]

    @cached_property
    def _responses(self) -> list[_Responses]:
        """Lists the flaws that have both a new and an original reading."""
        originals_by_site = defaultdict(list)
        for original in self.originals:
            originals_by_site[original.reading.site].append(original)
        return [
            _Responses(new, originals_by_site[new.reading.site])
            for new in self.new
            if new.reading.site in originals_by_site
        ]

    @cached_property
    def flaws(self) -> list[RevalidateFlaw]:
        in_decibels = self.table.in_decibels
        return [
            _judge_flaw(each, self.parameters.allowance, in_decibels=in_decibels) for each in self._responses
        ]

    @property
    def changed_sites(self) -> list[str]:
        return [flaw.site for flaw in self.flaws if not flaw.allowed]

    @property
    def has_ranges(self) -> bool:
        return any(flaw.originals > 1 for flaw in self.flaws)

    @property
    def has_changed(self) -> bool:
        """Tells whether a flaw, or the set as a whole, is shown to respond differently."""
        # Beside a single original reading, a difference may be only the scatter of the measurement.
        if self.changed_sites and self.has_ranges:
            return True
        return self.is_beyond_tolerance(self.master_ratio) or self.is_beyond_tolerance(self.shift)

    @property
    def unread_count(self) -> int:
        """Counts the set's flaws that lack a new reading, or an original one where the set has originals."""
        own_set = self.new[0].site.specimen_set
        flaws_of_set = [site for site in self.table.sites if site.flawed and site.specimen_set == own_set]
        if self.originals:
            return len(flaws_of_set) - len(self.flaws)
        return len(flaws_of_set) - len(self.new)

    @property
    def is_copy(self) -> bool:
        """Tells whether every new response equals that of one original inspection."""
        different_signals = {flaw.new.level for flaw in self._responses}
        if len(different_signals) < _FEWEST_SIGNALS_FOR_COPY:
            return False
        matches_by_inspection: Counter[int] = Counter()
        for flaw in self._responses:
            for original in flaw.originals:
                if original.level == flaw.new.level:
                    matches_by_inspection[id(original.inspection)] += 1
        return len(self._responses) in matches_by_inspection.values()

    @cached_property
    def shift(self) -> Ratio | None:
        """Gives the geometric mean of new over original responses, with Student's paired interval.

        It is judged too, because wide original ranges would let every flaw weaken at once.
        """
        log_ratios = []
        for flaw in self._responses:
            if all(_has_logarithm(each, self.table) for each in (flaw.new, *flaw.originals)):
                mean_original = np.mean([logarithm(original, self.table) for original in flaw.originals])
                log_ratios.append(logarithm(flaw.new, self.table) - mean_original)
        if len(log_ratios) < _FEWEST_FLAWS_FOR_RATIO:
            return None
        return Ratio.of(np.array(log_ratios), _CONFIDENCE)

    @cached_property
    def master_ratio(self) -> Ratio | None:
        return _against_master(self.new, self.master, self.table)

    def is_beyond_tolerance(self, ratio: Ratio | None) -> bool:
        if ratio is None:
            return False
        # In logarithms, so that a ratio and its inverse are equally far from 1.
        return abs(math.log(ratio.estimate)) > math.log1p(self.parameters.tolerance)


def select_inspections(table: Table, parameters: RevalidateParameters) -> Study:
    """Sorts the readings of flaws into the new ones, the set's originals, and those of the master set."""
    require_signals(table, "revalidation")
    levels = Levels(table)
    names = levels.of(INSPECTION)
    name = names[-1]
    if parameters.current is not None:
        name = levels.level(INSPECTION, parameters.current, option="current")

    reference = reference_gain(table, parameters, threshold=None)
    flaws = [each for each in observe_all(table, parameters, reference) if each.site.flawed]
    new = [flaw for flaw in flaws if levels.at(INSPECTION, flaw) == name]
    others = [flaw for flaw in flaws if levels.at(INSPECTION, flaw) != name]
    if not new or not others:
        raise InputError(
            Problem(
                "It needs a new inspection of the flaws, and their original ones or the master set's.",
                "Choose those too.",
            )
        )

    own_set = new[0].site.specimen_set
    originals = [flaw for flaw in others if flaw.site.specimen_set == own_set]
    master = [flaw for flaw in others if flaw.site.specimen_set != own_set]
    other_sets = {flaw.site.specimen_set for flaw in master}
    if len(other_sets) > 1:
        raise InputError(
            Problem("The inspections are of more than two sets.", "Choose one set and its master set.")
        )
    return Study(table, parameters, name, names.index(name), new, originals, master)


def _judge_flaw(responses: _Responses, allowance: float, *, in_decibels: bool) -> RevalidateFlaw:
    """Holds a response against the range of the originals (MIL-HDBK-1823, 4.3.2.3.1), with the allowance."""
    new = responses.new
    originals = responses.originals
    low = min(original.level for original in originals)
    high = max(original.level for original in originals)

    # The amplitude may change by the factor 1 + allowance, up or down.
    if in_decibels:
        room_below = room_above = DECIBELS_PER_DECADE * math.log10(1 + allowance)
    else:
        room_below = abs(low) * allowance / (1 + allowance)
        room_above = abs(high) * allowance

    return RevalidateFlaw(
        site=new.site.name,
        response=new.level,
        low=low,
        high=high,
        in_range=low <= new.level <= high,
        allowed=low - room_below <= new.level <= high + room_above,
        originals=len(originals),
        censored=any(each.outcome is not Outcome.SIGNAL for each in (new, *originals)),
    )


def _has_logarithm(observation: Observation, table: Table) -> bool:
    """Tells whether a reading is a measured amplitude whose logarithm is known."""
    if observation.outcome is not Outcome.SIGNAL:
        return False
    return observation.level > 0 or table.in_decibels


class _LogFlaw(NamedTuple):
    log_size: float
    mean_log_signal: float


def _in_logarithms(readings: list[Observation], table: Table) -> list[_LogFlaw]:
    """Gives one point for each flaw that has a size and a measured signal."""
    size_by_site = {}
    logarithms_by_site = defaultdict(list)
    for each in readings:
        if each.site.size and _has_logarithm(each, table):
            size_by_site[each.reading.site] = each.site.size
            logarithms_by_site[each.reading.site].append(logarithm(each, table))
    return [
        _LogFlaw(math.log(size_by_site[site]), float(np.mean(logarithms)))
        for site, logarithms in logarithms_by_site.items()
    ]


def _against_master(new: list[Observation], master: list[Observation], table: Table) -> Ratio | None:
    """Estimates how strongly a set responds beside its master set (MIL-HDBK-1823, 4.3.2.3.2).

    The two sets have different flaws, so this is an analysis of covariance (Fisher): log signal against
    log size, with one slope for both. The gap between the two lines is the logarithm of the ratio.
    """
    master_flaws = _in_logarithms(master, table)
    new_flaws = _in_logarithms(new, table)
    if min(len(master_flaws), len(new_flaws)) < _FEWEST_FLAWS_FOR_RATIO:
        return None

    flaws = master_flaws + new_flaws
    # The master set is number 0, and the new inspection's set is number 1.
    set_numbers = np.repeat([0, 1], [len(master_flaws), len(new_flaws)])
    log_sizes = np.array([flaw.log_size for flaw in flaws])
    log_signals = np.array([flaw.mean_log_signal for flaw in flaws])
    model = LinearModel({"set": set_numbers}, [("set",)], log_sizes)
    # Where each set has flaws of a single size of its own, size and set cannot be told apart.
    if model.confounded:
        return None

    means, covariance = model.means("set", log_signals)
    log_ratio = means[1] - means[0]
    # The covariance is in units of the error variance.
    relative_variance = covariance[0, 0] + covariance[1, 1] - 2 * covariance[0, 1]
    error_variance = model.error_variance(log_signals) or 0
    standard_error = math.sqrt(error_variance * relative_variance)
    return Ratio.about(log_ratio, standard_error, model.error_df, _CONFIDENCE)
