"""The chance of a critical flaw, from the sizes of those found (NASA/TM-20250004074, section 7.1.2.2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from podlib.counting.counts import Counts
from podlib.methods.production._common.checks import check_history
from podlib.methods.production._common.hardware import Whole, check_wholes, wholes_of
from podlib.methods.production._common.risk import Risk, chance
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.study import DescopeStudy
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.reading import InputError, Problem
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, with_unit
from podlib.stats import binomial
from podlib.stats.arrays import Floats
from podlib.stats.pareto import ParetoFit, Region, fit_pareto, likelihood_region

FEWEST_EXCEEDANCES, _RECOMMENDED_EXCEEDANCES = 15, 50
_FURTHEST = 3
_IRREGULAR_SHAPE = -0.5  # below it the likelihood's usual theory fails


@dataclass(frozen=True)
class ExceedanceStudy:
    counts: Counts
    parameters: ExceedanceParameters
    inspections: int
    rejections: int
    sizes: Floats  # rising
    unrejected: int  # of those sizes: flaws above the detectable size that are no rejections

    @property
    def unsized(self) -> int:
        return self.flaws - len(self.sizes)

    @property
    def flaws(self) -> int:
        return self.rejections + self.unrejected

    @cached_property
    def wholes(self) -> list[Whole]:
        return wholes_of(self.counts, self.parameters, self.risk)

    @cached_property
    def excesses(self) -> Floats:
        return self.sizes[self.sizes > self.parameters.detectable_size] - self.parameters.detectable_size

    @property
    def exceedances(self) -> int:
        """A rejection with no size is taken for one, and for as large as the others."""
        return len(self.excesses) + self.unsized

    @property
    def margin(self) -> float:
        return self.parameters.critical_size - self.parameters.detectable_size

    @cached_property
    def fit(self) -> ParetoFit | None:
        return fit_pareto(self.excesses) if len(self.excesses) >= FEWEST_EXCEEDANCES else None

    @cached_property
    def region(self) -> Region | None:
        """That of a two-sided interval, because the one-sided bound holds too seldom this far out."""
        drop = float(special.ndtri((1 + self.parameters.confidence) / 2)) ** 2 / 2
        return likelihood_region(self.fit, self.exceedances, self.inspections, drop) if self.fit else None

    @property
    def probability(self) -> float | None:
        """None also where the fitted tail ends below the critical size: no sample can show zero."""
        return (
            (self.exceedances / self.inspections * float(self.fit.survival(self.margin)) or None)
            if self.fit
            else None
        )

    @cached_property
    def risk(self) -> Risk | None:
        upper = self.region.upper(self.margin) if self.region else 0
        return Risk(upper, self.parameters.limits) if upper else None

    def counted(self, events: int) -> Risk:
        return Risk(
            binomial.upper_bound(events, self.inspections, self.parameters.confidence), self.parameters.limits
        )

    @property
    def above_critical(self) -> int:
        return int((self.sizes > self.parameters.critical_size).sum())

    def size(self, value: float) -> str:
        return with_unit(given(value), self.counts.size_unit)

    def findings(self) -> Iterator[Finding]:
        yield from check_history(self.counts, self.parameters, self.inspections)
        yield from self._process()
        yield from self._sample()
        yield from self._critical()
        if self.risk:
            yield from check_wholes(self.counts, self.risk, self.wholes)
        if self.fit:
            yield from self._tail(self.fit)
            yield Finding(
                "sizing",
                Severity.INFO,
                "Confirm that the sizes come from a calibrated method, and that one dimension describes "
                "the critical flaw.",
            )

    def _process(self) -> Iterator[Finding]:
        total = self.counts.total
        if total.inspections > total.rejections:
            shared = self.parameters.model_dump(include={"matrix", "likelihood_limits", "confidence"})
            yield from DescopeStudy(self.counts, DescopeParameters(**shared), total).check_process()
        elif self.counts.rows:
            text = "A list of rejections cannot show that the process was stable. Analyse the whole history."
            yield Finding("stated_counts", Severity.WARNING, text)
        if self.unrejected:
            text = (
                "Flaws above the detectable size that were only reported, or were cleared: "
                f"{self.unrejected:,}. They count here, since they were measured."
            )
            yield Finding("flaws_not_rejected", Severity.WARNING, text)

    def _critical(self) -> Iterator[Finding]:
        if self.above_critical:
            text = (
                f"The inspection found {counted(self.above_critical, 'flaw')} above the critical size. "
                "Without it, that hardware would have been accepted."
            )
            yield Finding("critical_flaws_found", Severity.WARNING, text)

    def _sample(self) -> Iterator[Finding]:
        count, instead = len(self.excesses), "Rely on the binomial bound."
        seen = (
            f"Only {counted(count, 'sized flaw')} {'lies' if count == 1 else 'lie'} above the detectable size"
            if count
            else "No sized flaw lies above the detectable size"
        )
        if count < FEWEST_EXCEEDANCES:
            yield Finding(
                "few_exceedances",
                Severity.BLOCKER,
                f"{seen}; a tail cannot be fitted to fewer than {FEWEST_EXCEEDANCES}. {instead}",
            )
        elif self.fit is None:
            yield Finding(
                "no_convergence",
                Severity.BLOCKER,
                "No generalized Pareto distribution fits these sizes, which may end at a limit of the "
                f"sizing. {instead}",
            )
        elif count < _RECOMMENDED_EXCEEDANCES:
            yield Finding(
                "few_exceedances",
                Severity.WARNING,
                f"{seen}, so the shape of the tail is poorly known. Size more, or rely on the "
                "binomial bound.",
            )
        if self.unsized and self.fit:
            text = (
                f"No size is recorded for {self.unsized:,} of {counted(self.rejections, 'rejection')}. "
                "They count in the rate, and are taken to be like the others. Size them."
            )
            yield Finding(
                "unsized_rejections", Severity.BLOCKER if self.unsized > count else Severity.WARNING, text
            )

    def _tail(self, fit: ParetoFit) -> Iterator[Finding]:
        critical, largest = self.parameters.critical_size, float(self.sizes[-1])
        if self.risk is None or fit.shape < _IRREGULAR_SHAPE:
            end = with_unit(
                number(self.parameters.detectable_size - fit.scale / fit.shape), self.counts.size_unit
            )
            text = (
                f"The fitted tail ends abruptly, at {end}, as it would if sizing saturates. Rely on the "
                "binomial bound."
            )
            yield Finding("tail_ends", Severity.BLOCKER, text)
        elif critical > _FURTHEST * largest:
            text = (
                f"The critical size is over {_FURTHEST} times the largest flaw found, {self.size(largest)}. "
                "No fit reaches so far. Check its unit, or rely on the binomial bound."
            )
            yield Finding("extrapolated", Severity.BLOCKER, text)
        elif critical > largest:
            text = (
                f"The critical size lies beyond the largest flaw found, {self.size(largest)}, so the "
                "result rests on the shape of the tail. It cannot foresee flaws of another cause."
            )
            yield Finding("extrapolated", Severity.WARNING, text)
        if self.above_critical:
            upper = self.risk.upper if self.risk else 0
            too_many = (
                special.betainc(self.above_critical, self.inspections - self.above_critical + 1, upper) < 0.05
            )
            if too_many:
                yield Finding(
                    "tail_misfit",
                    Severity.BLOCKER,
                    f"More critical flaws were found than the fitted bound of {chance(upper, 'up')} allows. "
                    "Rely on the binomial bound.",
                )
        times = np.unique(self.excesses, return_counts=True)[1]
        if len(times) > 1 and times[-1] >= max(3, 2 * times[-2]):
            text = (
                f"{times[-1]} flaws share the largest size, {self.size(largest)}, as if the sizing shows no "
                "further. The tail is then too short. Size them by another method, or rely on the binomial "
                "bound."
            )
            yield Finding("clipped", Severity.BLOCKER, text)
        if (p := self._fit_p(fit)) < 0.05:
            yield Finding(
                "poor_tail_fit",
                Severity.WARNING,
                f"The sizes do not follow the fitted distribution ({p_value(p)}). See the Q-Q plot, and "
                "try a larger detectable size.",
            )

    def _fit_p(self, fit: ParetoFit) -> float:
        """Kolmogorov's, which is lenient on fitted parameters. Equal sizes stand at their middle rank."""
        values, times = np.unique(self.excesses, return_counts=True)
        distance = np.abs((np.cumsum(times) - times / 2) / times.sum() - (1 - fit.survival(values))).max()
        return float(special.kolmogorov(distance * np.sqrt(times.sum())))


def study_of(counts: Counts, parameters: ExceedanceParameters) -> ExceedanceStudy:
    sizes, rejections = (
        (counts.sizes, counts.total.rejections)
        if counts.has_data
        else (parameters.sizes, len(parameters.sizes))
    )
    inspections = (
        parameters.inspections
        if rejections == counts.total.inspections or not counts.has_data
        else counts.total.inspections
    )
    pending = counts.has_data and not counts.rows
    if not pending and (not inspections or inspections < rejections):
        cause = (
            f"There are {counted(rejections, 'rejection')}, and "
            + (
                f"only {counted(inspections, 'inspection')}."
                if inspections
                else "no record of the features that passed."
            )
            if rejections
            else "There is nothing to count."
        )
        raise InputError(
            Problem(cause, "Give the number of inspections, rejections included.", option="inspections")
        )
    others = [size for size in counts.other_sizes if size > parameters.detectable_size]
    # A sized record with no outcome is not among the inspections.
    inspections = max(inspections or 0, rejections + len(others))
    return ExceedanceStudy(
        counts, parameters, inspections, rejections, np.sort([*sizes, *others]), len(others)
    )
