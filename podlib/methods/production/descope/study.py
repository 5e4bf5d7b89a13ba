"""The risk of dropping an inspection (NASA/TM-20250004074, sections 7.1 and 7.2)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import optimize, special

from podlib.counting.counts import Counts, Totals
from podlib.methods.production._common.checks import check_history
from podlib.methods.production._common.hardware import Whole, check_wholes, wholes_of
from podlib.methods.production._common.risk import Risk
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.stability import Stability, check_stability
from podlib.reading import InputError, Problem
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value, some_of
from podlib.stats import binomial
from podlib.stats.rare_events import equal_rates

_MOST_INSPECTIONS = 1e15


def totals_of(counts: Counts, parameters: DescopeParameters) -> Totals:
    if counts.has_data:
        return counts.total
    if parameters.inspections is None:
        raise InputError(
            Problem(
                "There is nothing to count.",
                "Give the numbers of inspections and rejections, or production records.",
                option="inspections",
            )
        )
    return Totals(
        parameters.inspections, rejections=parameters.rejections or 0, reported=parameters.reported or 0
    )


@dataclass(frozen=True)
class DescopeStudy:
    counts: Counts
    parameters: DescopeParameters
    total: Totals

    def bound(self, events: float, trials: float) -> Risk:
        """Equation 8."""
        return Risk(binomial.upper_bound(events, trials, self.parameters.confidence), self.parameters.limits)

    @cached_property
    def risk(self) -> Risk:
        return self.bound(self.total.rejections, self.total.inspections)

    @property
    def rate(self) -> float:
        return self.total.rejections / self.total.inspections

    @cached_property
    def wholes(self) -> list[Whole]:
        return wholes_of(self.counts, self.parameters, self.risk)

    @property
    def clustered(self) -> Risk | None:
        """Counts the rejections on one serial number as one event of their combined size."""
        if self.counts.squared_rejections <= self.total.rejections:
            return None
        size = self.counts.squared_rejections / self.total.rejections
        return self.bound(self.total.rejections / size, self.total.inspections / size)

    @cached_property
    def parts(self) -> dict[str, Risk]:
        return {
            name: self.bound(part.rejections, part.inspections)
            for name, part in sorted(self.counts.parts.items())
            if part.inspections
        }

    @property
    def worst_part(self) -> str | None:
        """By its rate. The highest bound would only pick the part that was made least."""
        totals = self.counts.parts
        worst = max(
            self.parts,
            key=lambda name: (totals[name].rejections / totals[name].inspections, self.parts[name].upper),
            default=None,
        )
        return worst if len(self.parts) > 1 else None

    @cached_property
    def equal_rates(self) -> tuple[float, bool] | None:
        if len(self.parts) < 2 or not self.total.rejections:
            return None
        totals = [self.counts.parts[name] for name in self.parts]
        return equal_rates(
            np.array([part.rejections for part in totals]), np.array([part.inspections for part in totals])
        )

    @cached_property
    def stability(self) -> Stability | None:
        return Stability.of(self.counts, "rejected_units", "rejections")

    @cached_property
    def initial_stability(self) -> Stability | None:
        """Only where reinspections make them differ from the final ones."""
        return (
            Stability.of(self.counts, "initially_rejected_units", "initial rejections")
            if self.counts.cleared
            else None
        )

    @property
    def next_limit(self) -> float | None:
        return self.parameters.limits[self.risk.likelihood - 2] if self.risk.likelihood > 1 else None

    @property
    def clean_inspections_needed(self) -> int | None:
        """For the next level, with no further rejection."""
        if self.next_limit is None:
            return None
        return max(
            binomial.trials_needed(self.total.rejections, self.next_limit, self.parameters.confidence)
            - self.total.inspections,
            1,
        )

    @property
    def inspections_needed_at_rate(self) -> int | None:
        """None also where no number would do, because the rate itself is above the limit."""
        limit = self.next_limit

        def excess(log_count: float) -> float:
            return self.bound(self.rate * math.exp(log_count), math.exp(log_count)).upper - (limit or 0)

        first, last = math.log(self.total.inspections), math.log(_MOST_INSPECTIONS)
        if limit is None or self.rate >= limit or not excess(last) < 0:
            return None
        needed = math.exp(optimize.brentq(excess, first - 1, last, xtol=1e-13))
        return max(math.ceil(needed) - self.total.inspections, 1)

    def findings(self) -> Iterator[Finding]:
        yield from check_history(self.counts, self.parameters, self.total.inspections)
        yield from self.check_process()
        yield from check_wholes(self.counts, self.risk, self.wholes)

    def check_process(self) -> Iterator[Finding]:
        """Whether one rate holds for all parts, all features of a part, and all times."""
        yield from self._aggregation()
        yield from self._independence()
        yield from check_stability(self.counts, self.stability, self.initial_stability)

    def _aggregation(self) -> Iterator[Finding]:
        if (worst := self.worst_part) is None:
            return
        part, risk = self.counts.parts[worst], self.parts[worst]
        if self.equal_rates and self.equal_rates[0] < 0.05:
            features = math.ceil(part.inspections / part.units)
            whole = (
                f", and {risk.among(features).likelihood} for all {features:,} features of one"
                if features > 1
                else ""
            )
            yield Finding(
                "rejections_concentrated",
                Severity.WARNING,
                f"The parts do not share one rate ({p_value(self.equal_rates[0])}): {worst} has "
                f"{part.rejections:,} of {counted(self.total.rejections, 'rejection')} "
                f"in {part.inspections / self.total.inspections:.0%} of the inspections. Alone, its bound "
                f"is {risk.text}, likelihood {risk.likelihood}{whole}. "
                "Pooling may mask it: examine whether the parts are alike.",
            )
        if thin := [name for name, own in self.parts.items() if own.likelihood > self.risk.likelihood]:
            text = (
                f"On their own records, these parts do not reach likelihood {self.risk.likelihood}: "
                f"{some_of(thin)}. For them the result rests on the case for pooling."
            )
            yield Finding("parts_rest_on_pooling", Severity.INFO, text)

    def _independence(self) -> Iterator[Finding]:
        total, clustered = self.total, self.clustered
        if clustered is None:
            return
        # Rejections beyond the first on a serial number, against the most that chance would give.
        extra, expected = (
            total.rejections - total.rejected_units,
            total.rejections * self.rate * (self.counts.largest_unit - 1) / 2,
        )
        beyond_chance = special.pdtrc(extra - 1, expected) < 0.05
        yield Finding(
            "rejections_not_independent",
            Severity.WARNING if beyond_chance else Severity.INFO,
            f"The {total.rejections:,} rejections lie on {counted(total.rejected_units, 'serial number')}"
            + (", fewer than chance explains" if beyond_chance else ", as chance could explain")
            + f". If those on one share a cause, the bound is {clustered.text}, "
            f"likelihood {clustered.likelihood}.",
        )
