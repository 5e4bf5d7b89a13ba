"""Computes the chance of a critical flaw from the sizes of those found (NASA/TM-20250004074, 7.1.2.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.counting.counts import Counts
from podlib.methods.production._common.hardware import Hardware, hardware_of
from podlib.methods.production._common.risk import Risk, binomial_risk
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.reading import InputError, Problem
from podlib.reports.numbers import counted, given, with_unit
from podlib.stats.arrays import Floats
from podlib.stats.pareto import ParetoFit, Region, drop_for, fit_pareto, likelihood_region
from podlib.stats.rounding import Rounding, find_rounding, rounding_with_step

# No tail is fitted to fewer sizes. The source sets no number, so this is podweb's own.
FEWEST_EXCEEDANCES = 15
# Every size has a last digit. A step under this share of the median excess is too fine to matter.
_FINEST_STEP = 0.05
_DIGITS_OF_A_STEP = 6


@dataclass(frozen=True)
class ExceedanceStudy:
    """The fit and the bounds of one set of flaws. Each is computed when it is first asked for."""

    counts: Counts
    parameters: ExceedanceParameters
    inspections: int
    rejections: int
    # Flaws above the detectable size that are no rejections: they were only reported, or were cleared.
    unrejected: int
    # The sizes of both kinds of flaw, smallest first. A rejection may have none.
    sizes: Floats

    @property
    def flaws(self) -> int:
        """The number of flaws, with a size or without."""
        return self.rejections + self.unrejected

    @property
    def unsized(self) -> int:
        """The number of rejections that have no size."""
        return self.flaws - len(self.sizes)

    @property
    def above_critical(self) -> int:
        """The number of flaws that were measured above the critical size."""
        is_critical = self.sizes > self.parameters.critical_size
        return int(is_critical.sum())

    @property
    def surely_critical(self) -> int:
        """The number of flaws that are above the critical size, however they were rounded."""
        if self.rounding is None:
            return self.above_critical
        return int(np.sum(self.interval_middles > self.rounding.edge_from(self.parameters.critical_size)))

    @property
    def possibly_critical(self) -> int:
        """The number of flaws that are not known to be at most the critical size."""
        if self.rounding is None:
            return self.above_critical + self.unsized
        last_safe_edge = self.rounding.edge_up_to(self.parameters.critical_size)
        return int(np.sum(self.interval_middles > last_safe_edge)) + self.unsized

    @property
    def detectable_sizes(self) -> Floats:
        """The sizes that were recorded above the detectable size."""
        return self.sizes[self.sizes > self.parameters.detectable_size]

    @cached_property
    def rounding(self) -> Rounding | None:
        """How the sizes were rounded, as stated or as they show. It is None where they are exact."""
        stated_step = self.parameters.size_step
        # The first rules took all sizes as exact.
        if stated_step == 0 or self.parameters.follows_first_rules:
            return None
        sizes = self.detectable_sizes
        if stated_step is not None:
            return rounding_with_step(sizes, stated_step)
        if len(sizes) < FEWEST_EXCEEDANCES:
            return None
        # The median, because the mean of a long tail is mostly its largest flaw.
        usual_excess = float(np.median(sizes)) - self.parameters.detectable_size
        return find_rounding(sizes, finest_step=_FINEST_STEP * usual_excess)

    @property
    def step(self) -> float:
        """The width of the interval that each size stands for. It is 0 for exact sizes."""
        if self.rounding is None:
            return 0.0
        return self.rounding.step

    @cached_property
    def interval_middles(self) -> Floats:
        """The middle of each size's interval. An exact size is its own."""
        if self.rounding is None:
            return self.sizes
        return self.rounding.nearest(self.sizes)

    @property
    def threshold(self) -> float:
        """The size above which the tail is fitted: the detectable size, or the next edge of an interval.

        An interval that straddles the detectable size is left out. It holds an unknown number of smaller
        flaws, of which the inspection finds only some.
        """
        if self.rounding is None:
            return self.parameters.detectable_size
        return self.rounding.edge_from(self.parameters.detectable_size)

    @cached_property
    def excesses(self) -> Floats:
        """By how much each flaw above the threshold exceeds it, smallest first."""
        sizes = self.interval_middles
        return sizes[sizes > self.threshold] - self.threshold

    @property
    def critical_excess(self) -> float:
        """By how much the critical size exceeds the threshold."""
        return self.parameters.critical_size - self.threshold

    @property
    def exceedances(self) -> int:
        """The number of flaws above the threshold.

        A rejection with no size is taken to be one, and to be as large as the others.
        """
        return len(self.excesses) + self.unsized

    @property
    def exceedance_rate(self) -> float:
        """The share of the inspected features that held a flaw above the threshold."""
        return self.exceedances / self.inspections

    @cached_property
    def fit(self) -> ParetoFit | None:
        """The generalized Pareto distribution of the excesses, by maximum likelihood (Coles, chapter 4).

        It is None where there are too few of them, where the critical size lies below them all, or where the
        likelihood has no maximum.
        """
        if len(self.excesses) < FEWEST_EXCEEDANCES or self.critical_excess <= 0:
            return None
        return fit_pareto(self.excesses, self.step)

    @cached_property
    def region(self) -> Region | None:
        """The scales, shapes and rates whose log-likelihood is near enough to its maximum."""
        if self.fit is None:
            return None
        drop = drop_for(self.fit, self.parameters.confidence)
        return likelihood_region(self.fit, self.exceedances, self.inspections, drop)

    @property
    def probability(self) -> float | None:
        """The estimated chance of a critical flaw: the rate of exceedances times the fitted tail beyond."""
        if self.fit is None:
            return None
        probability = self.exceedance_rate * float(self.fit.survival(self.critical_excess))
        # The fitted tail may end below the critical size, but no sample can show a chance of zero.
        if probability == 0:
            return None
        return probability

    @cached_property
    def risk(self) -> Risk | None:
        """The profile-likelihood bound: the largest chance of a critical flaw anywhere in the region.

        It is None without a fit, and where no likely tail reaches the critical size.
        """
        if self.region is None:
            return None
        upper = self.region.upper(self.critical_excess)
        if upper == 0:
            return None
        return Risk(upper, self.parameters.limits)

    @cached_property
    def detectable_risk(self) -> Risk:
        """The source's own binomial bound, on any detectable flaw (equations 7 and 8)."""
        return binomial_risk(self.flaws, self.inspections, self.parameters)

    @cached_property
    def counted_risk(self) -> Risk:
        """The binomial bound of equation 8, on the flaws that are critical or have no size."""
        return binomial_risk(self.possibly_critical, self.inspections, self.parameters)

    @cached_property
    def hardware(self) -> list[Hardware]:
        """The risk of a critical flaw on a whole part and on a vehicle, from the fitted tail."""
        if self.risk is None:
            return []
        return hardware_of(self.counts, self.parameters, self.risk)

    def size_text(self, size: float) -> str:
        """Returns a size that was given or measured, with all its digits and its unit."""
        return with_unit(given(size), self.counts.size_unit)

    def step_text(self, size: float) -> str:
        """Returns a step or an edge with its unit. One that was converted has endless digits, and is cut."""
        return self.size_text(float(f"{size:.{_DIGITS_OF_A_STEP}g}"))

    @property
    def threshold_text(self) -> str:
        """The threshold of the fit, with its unit."""
        if self.rounding is None:
            return self.size_text(self.threshold)
        return self.step_text(self.threshold)


def study_of(counts: Counts, parameters: ExceedanceParameters) -> ExceedanceStudy:
    """Takes the flaws from the records, or else from the parameters. Refuses too few inspections."""
    rejected_sizes: Sequence[float]
    if counts.has_data:
        rejected_sizes = counts.sizes
        rejections = counts.total.rejections
    else:
        rejected_sizes = parameters.sizes
        rejections = len(rejected_sizes)
    inspections = _inspections_of(counts, parameters)

    # The site checks a request before a worker has counted the history, so its counts are still empty.
    is_still_uncounted = counts.has_data and not counts.rows
    if not is_still_uncounted:
        _refuse_too_few_inspections(inspections, rejections)

    unrejected_sizes = [size for size in counts.other_sizes if size > parameters.detectable_size]
    flaws = rejections + len(unrejected_sizes)
    return ExceedanceStudy(
        counts=counts,
        parameters=parameters,
        # A sized record with no outcome is a flaw, but was not counted as an inspection.
        inspections=max(inspections, flaws),
        rejections=rejections,
        unrejected=len(unrejected_sizes),
        sizes=np.sort([*rejected_sizes, *unrejected_sizes]),
    )


def _inspections_of(counts: Counts, parameters: ExceedanceParameters) -> int:
    """Returns the number of inspections, or 0 where neither the records nor the parameters give it."""
    if counts.lists_passes:
        return counts.total.inspections
    if parameters.inspections is None:
        return 0
    return parameters.inspections


def _refuse_too_few_inspections(inspections: int, rejections: int) -> None:
    if inspections > 0 and inspections >= rejections:
        return
    if not rejections:
        cause = "There is nothing to count."
    elif not inspections:
        cause = f"There are {counted(rejections, 'rejection')}, and no record of the features that passed."
    else:
        cause = (
            f"There are {counted(rejections, 'rejection')}, and only {counted(inspections, 'inspection')}."
        )
    remedy = "Give the number of inspections, rejections included."
    raise InputError(Problem(cause, remedy, option="inspections"))
