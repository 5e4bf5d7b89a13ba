"""A new inspection of a set, beside its original ones and those of its master set."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.failures import Failure
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_signals
from podlib.methods._common.ratios import Ratio, logarithm
from podlib.methods.monitoring.revalidate.flaws import FlawCheck, Responses, has_logarithm
from podlib.methods.monitoring.revalidate.parameters import RevalidateParameters
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw
from podlib.reading import InputError, Problem, Table
from podlib.reading.table import Inspection
from podlib.stats.anova import LinearModel

_CONFIDENCE = 0.95  # of each end of a ratio's interval, which makes it a 90% interval
_FEWEST_FLAWS_FOR_RATIO = 3
_FEWEST_SIGNALS_FOR_COPY = 5  # different ones; fewer may all repeat by chance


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
    def _responses(self) -> list[Responses]:
        """Lists the flaws that have both a new and an original reading."""
        originals_by_site = defaultdict(list)
        for original in self.originals:
            originals_by_site[original.reading.site].append(original)
        return [
            Responses(new, originals_by_site[new.reading.site])
            for new in self.new
            if new.reading.site in originals_by_site
        ]

    @cached_property
    def each_flaw(self) -> FlawCheck:
        return FlawCheck(self.table, self.parameters, self._responses)

    @property
    def flaws(self) -> list[RevalidateFlaw]:
        return self.each_flaw.flaws

    @property
    def changed_sites(self) -> list[str]:
        return [flaw.site for flaw in self.flaws if flaw.changed]

    @cached_property
    def original_runs(self) -> list[Inspection]:
        by_identity = {id(original.inspection): original.inspection for original in self.originals}
        return list(by_identity.values())

    @property
    def has_ranges(self) -> bool:
        return any(flaw.originals > 1 for flaw in self.flaws)

    @cached_property
    def detectable_loss(self) -> float | None:
        """The loss that the check would have caught at the median flaw."""
        losses = [flaw.detectable_loss for flaw in self.flaws if flaw.detectable_loss is not None]
        if not losses:
            return None
        return float(np.median(losses))

    @property
    def failure(self) -> Failure | None:
        """Tells whether the set fails, and whether it is then shown to respond differently."""
        if self.changed_sites and self.each_flaw.repeatability:
            return "inadequate"
        ratios = [ratio for ratio in (self.shift, self.master_ratio) if ratio]
        if any(ratio.is_wholly_beyond(self.parameters.tolerance) for ratio in ratios):
            return "inadequate"
        if any(self.is_beyond_tolerance(ratio) for ratio in ratios):
            return "not_shown"
        # Beside a single original reading, a difference may be only the scatter of the measurement.
        if self.changed_sites and self.has_ranges:
            return "not_shown"
        return None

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
        log_ratios = self.each_flaw.log_ratios
        if len(log_ratios) < _FEWEST_FLAWS_FOR_RATIO:
            return None
        return Ratio.of(log_ratios, _CONFIDENCE)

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


class _LogFlaw(NamedTuple):
    log_size: float
    mean_log_signal: float


def _in_logarithms(readings: list[Observation], table: Table) -> list[_LogFlaw]:
    """Gives one point for each flaw that has a size and a measured signal."""
    size_by_site = {}
    logarithms_by_site = defaultdict(list)
    for each in readings:
        if each.site.size and has_logarithm(each, table):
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
