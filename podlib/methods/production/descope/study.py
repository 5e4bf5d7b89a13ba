"""Computes the risk of dropping an inspection (NASA/TM-20250004074, sections 7.1 and 7.2)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import optimize

from podlib.counting.counts import Counts, Totals
from podlib.methods.production._common.hardware import Hardware, hardware_of
from podlib.methods.production._common.risk import Risk, binomial_risk
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.stability import Stability, stability_of
from podlib.reading import InputError, Problem
from podlib.stats import binomial
from podlib.stats.design_effect import FEWEST_UNITS_FOR_A_VARIANCE, ClusteredEvents
from podlib.stats.rare_events import EqualRates, equal_rates

# The search for the number of inspections that would do gives up here.
_MOST_INSPECTIONS = 1e15
# On the logarithm of that number, so that even a count of billions is exact.
_SEARCH_TOLERANCE = 1e-13


def totals_of(counts: Counts, parameters: DescopeParameters) -> Totals:
    """Returns the totals of the records, or else the counts that were typed in."""
    if counts.has_data:
        return counts.total
    if parameters.inspections is None or parameters.rejections is None:
        problem = Problem(
            "There is nothing to count.",
            "Give the numbers of inspections and rejections, or production records.",
            option="inspections",
        )
        raise InputError(problem)
    totals = Totals(inspections=parameters.inspections, rejections=parameters.rejections)
    if parameters.reported is not None:
        totals.reported = parameters.reported
    return totals


@dataclass(frozen=True)
class DescopeStudy:
    """The bounds and tests of one history. Each is computed when it is first asked for."""

    counts: Counts
    parameters: DescopeParameters
    total: Totals

    @cached_property
    def risk(self) -> Risk:
        """The upper bound on the chance that one feature holds a detectable flaw (equation 8)."""
        return binomial_risk(self.total.rejections, self.total.inspections, self.parameters)

    @property
    def relative_risk(self) -> float:
        """The factor by which dropping the inspection makes a failure more likely (equation 4)."""
        factor = 1 / (1 - self.parameters.pod)
        # Nine digits drop the error of the subtraction, so that a POD of 0.9 gives exactly 10.
        return float(f"{factor:.9g}")

    @cached_property
    def hardware(self) -> list[Hardware]:
        """The risk of a whole part and of a vehicle, where their numbers of features are known."""
        return hardware_of(self.counts, self.parameters, self.concluded_risk)

    @cached_property
    def design_effect(self) -> float | None:
        """How many rejections count as one. It is None where no serial number has more than one."""
        if self.counts.squared_rejections <= self.total.rejections:
            return None
        rejections = ClusteredEvents(
            events=self.total.rejections,
            squared_events=self.counts.squared_rejections,
            trials=self.total.inspections,
            units=self.total.units,
            largest_unit=self.counts.largest_unit,
        )
        if self.parameters.follows_first_rules:
            return rejections.shared_cause_effect
        return rejections.upper_effect(self.parameters.confidence)

    @cached_property
    def clustered_risk(self) -> Risk | None:
        """The bound that allows for rejections that share a serial number. It is None where none do."""
        if self.design_effect is None:
            return None
        return self._effective_risk(self.total.rejections, self.total.inspections, self.design_effect)

    @property
    def concluded_effect(self) -> float:
        """The design effect that the conclusion allows for. With 1, it rests on the binomial bound.

        No test of clustering decides this. A test misses the clustering just where a history shows too few
        rejections, and there the binomial bound is too low.
        """
        # The first rules always concluded from the binomial bound.
        if self.design_effect is None or self.parameters.follows_first_rules:
            return 1
        # A few rows of totals, such as one for each part, do not show which rejections share hardware.
        has_no_serials = self.counts.unnumbered == self.total.inspections
        if has_no_serials and self.total.units < FEWEST_UNITS_FOR_A_VARIANCE:
            return 1
        return self.design_effect

    @property
    def concludes_from_clusters(self) -> bool:
        """Whether the conclusion rests on the clustered bound, and not on the binomial one."""
        return self.concluded_effect > 1

    @cached_property
    def concluded_risk(self) -> Risk:
        """The bound of the conclusion, whose likelihood level a review may claim."""
        return self._effective_risk(self.total.rejections, self.total.inspections, self.concluded_effect)

    def _effective_risk(self, rejections: float, inspections: float, design_effect: float) -> Risk:
        """The bound of equation 8, with both counts divided by the design effect."""
        return binomial_risk(rejections / design_effect, inspections / design_effect, self.parameters)

    @cached_property
    def part_risks(self) -> dict[str, Risk]:
        """The bound of equation 8 on each part's own records, by the part's name."""
        risks = {}
        for name, part in sorted(self.counts.parts.items()):
            if part.inspections:
                risks[name] = binomial_risk(part.rejections, part.inspections, self.parameters)
        return risks

    @cached_property
    def worst_part(self) -> str | None:
        """The part with the highest rate of rejections, where there are several parts."""
        if len(self.part_risks) <= 1:
            return None

        # The bound only breaks ties. By itself it would pick the part that was made least.
        def rate_then_bound(name: str) -> tuple[float, float]:
            return self.counts.parts[name].rejection_rate, self.part_risks[name].upper

        return max(self.part_risks, key=rate_then_bound)

    @cached_property
    def equal_rates_test(self) -> EqualRates | None:
        """The Fisher-Freeman-Halton test of whether the parts share one rate, as section 7.1.2.3 asks."""
        if len(self.part_risks) <= 1 or not self.total.rejections:
            return None
        parts = [self.counts.parts[name] for name in self.part_risks]
        rejections = np.array([part.rejections for part in parts])
        inspections = np.array([part.inspections for part in parts])
        return equal_rates(rejections, inspections)

    @cached_property
    def stability(self) -> Stability | None:
        """The tests over time, on the rejections that count. It is None where no record has a date."""
        return stability_of(self.counts, "rejections", lambda day: day.rejected_units)

    @cached_property
    def initial_stability(self) -> Stability | None:
        """The same tests on the initial rejections, which are more numerous and so can show more.

        It is None where no reinspection cleared any, because the tests would then only repeat.
        """
        if not self.counts.cleared:
            return None
        return stability_of(self.counts, "initial rejections", lambda day: day.initially_rejected_units)

    @property
    def limit_of_level(self) -> float | None:
        """The probability that the bound must fall below to be one level better. Level 1 has none."""
        limits_by_level = dict(enumerate(self.parameters.limits, start=2))
        return limits_by_level.get(self.concluded_risk.likelihood)

    @property
    def clean_inspections_needed(self) -> int | None:
        """How many more inspections bring the bound to the next level, if none of them is rejected."""
        limit = self.limit_of_level
        if limit is None:
            return None
        effect = self.concluded_effect
        effective = binomial.trials_needed(self.total.rejections / effect, limit, self.parameters.confidence)
        needed = math.ceil(effective * effect)
        return max(needed - self.total.inspections, 1)

    @property
    def inspections_needed_at_rate(self) -> int | None:
        """How many more inspections bring the bound to the next level, at the rate seen so far.

        It is None where no number would do: the bound never falls below the rate itself.
        """
        limit = self.limit_of_level
        rate = self.total.rejection_rate
        if limit is None or rate >= limit:
            return None

        # The answer may be of any order of magnitude, so the search runs over its logarithm.
        def bound_above_limit(log_inspections: float) -> float:
            inspections = math.exp(log_inspections)
            return self._effective_risk(rate * inspections, inspections, self.concluded_effect).upper - limit

        # The search begins below today's number, where the bound is surely above the limit.
        log_fewest = math.log(self.total.inspections) - 1
        log_most = math.log(_MOST_INSPECTIONS)
        is_reachable = bound_above_limit(log_most) < 0
        if not is_reachable:
            return None
        log_needed = optimize.brentq(bound_above_limit, log_fewest, log_most, xtol=_SEARCH_TOLERANCE)
        needed = math.ceil(math.exp(log_needed))
        return max(needed - self.total.inspections, 1)
