"""Computes the chance of a critical flaw from the sizes of those found (NASA/TM-20250004074, 7.1.2.2)."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from podlib.counting.counts import Counts
from podlib.methods.production._common.hardware import Hardware, hardware_of
from podlib.methods.production._common.risk import Risk, binomial_risk
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.reading import InputError, Problem
from podlib.reports.numbers import counted, given, with_unit
from podlib.stats.arrays import Floats
from podlib.stats.pareto import ParetoFit, Region, fit_pareto, likelihood_region

# No tail is fitted to fewer sizes. The source sets no number, so this is podweb's own.
FEWEST_EXCEEDANCES = 15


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
    def possibly_critical(self) -> int:
        """The number of flaws that are not known to be at most the critical size."""
        return self.above_critical + self.unsized

    @cached_property
    def excesses(self) -> Floats:
        """By how much each flaw above the detectable size exceeds it, smallest first."""
        threshold = self.parameters.detectable_size
        return self.sizes[self.sizes > threshold] - threshold

    @property
    def critical_excess(self) -> float:
        """By how much the critical size exceeds the detectable size."""
        return self.parameters.critical_size - self.parameters.detectable_size

    @property
    def exceedances(self) -> int:
        """The number of flaws above the detectable size.

        A rejection with no size is taken to be one, and to be as large as the others.
        """
        return len(self.excesses) + self.unsized

    @property
    def exceedance_rate(self) -> float:
        """The share of the inspected features that held a flaw above the detectable size."""
        return self.exceedances / self.inspections

    @cached_property
    def fit(self) -> ParetoFit | None:
        """The generalized Pareto distribution of the excesses, by maximum likelihood (Coles, chapter 4).

        It is None where there are too few of them, or where the likelihood has no maximum.
        """
        if len(self.excesses) < FEWEST_EXCEEDANCES:
            return None
        return fit_pareto(self.excesses)

    @cached_property
    def region(self) -> Region | None:
        """The scales, shapes and rates whose log-likelihood is within z²/2 of its maximum (Wilks)."""
        if self.fit is None:
            return None
        # The z of a two-sided interval, because the one-sided bound holds too seldom this far out.
        z = float(special.ndtri((1 + self.parameters.confidence) / 2))
        return likelihood_region(self.fit, self.exceedances, self.inspections, z**2 / 2)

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
