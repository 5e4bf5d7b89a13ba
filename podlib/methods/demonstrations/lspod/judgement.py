"""Holds a POD limit and a POF limit against each other (NASA/TM-20210018515, section 2.5)."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.demonstrations.lspod.parameters import LspodParameters


class AcceptableRange(NamedTuple):
    """The decision thresholds that pass, with both ends included."""

    lowest: float
    highest: float

    @property
    def midpoint(self) -> float:
        return (self.lowest + self.highest) / 2


@dataclass(frozen=True)
class Judgement:
    """A POD limit and a POF limit held against each other, and against the threshold if there is one."""

    flaws: ToleranceFit | None
    noise: ToleranceFit | None
    parameters: LspodParameters
    blocked: bool  # a finding shows that the method's assumptions do not hold

    @property
    def threshold(self) -> float | None:
        return self.parameters.threshold

    @property
    def acceptable(self) -> AcceptableRange | None:
        """Gives the thresholds between the limits that the instrument can show. A blocker leaves none."""
        if self.blocked or self.flaws is None or self.noise is None:
            return None
        lowest = self.noise.limit
        if self.parameters.signal_min is not None:
            lowest = max(lowest, self.parameters.signal_min)
        highest = self.flaws.limit
        if self.parameters.signal_max is not None:
            highest = min(highest, self.parameters.signal_max)
        if lowest < highest:
            return AcceptableRange(lowest, highest)
        return None

    # Each of these three distances is positive on the passing side, and None where an end of it is missing.

    @property
    def separation(self) -> float | None:
        if self.flaws is None or self.noise is None:
            return None
        return self.flaws.limit - self.noise.limit

    @property
    def pod_margin(self) -> float | None:
        if self.flaws is None or self.threshold is None:
            return None
        return self.flaws.limit - self.threshold

    @property
    def pof_margin(self) -> float | None:
        if self.noise is None or self.threshold is None:
            return None
        return self.threshold - self.noise.limit

    @property
    def limits_overlap(self) -> bool:
        return self.separation is not None and self.separation <= 0

    @property
    def threshold_is_too_high(self) -> bool:
        return _is_below(self.pod_margin, 0)

    @property
    def threshold_is_too_low(self) -> bool:
        return _is_below(self.pof_margin, 0)

    @property
    def verdict(self) -> RequirementVerdict:
        # A failure stands whatever else is wrong. A pass needs the assumptions to hold.
        if self.limits_overlap or self.threshold_is_too_high or self.threshold_is_too_low:
            return "fail"
        if self.acceptable is None:
            return "inconclusive"
        return "pass"

    @property
    def is_narrow_pass(self) -> bool:
        """Tells whether it passes by less than one standard error, so that a repeat could well fail."""
        if self.verdict != "pass" or self.flaws is None or self.noise is None:
            return False
        return (
            _is_below(self.pod_margin, self.flaws.limit_error)
            or _is_below(self.pof_margin, self.noise.limit_error)
            or _is_below(self.separation, separation_error(self.flaws, self.noise))
        )


def separation_error(flaws: ToleranceFit, noise: ToleranceFit) -> float:
    """Gives the standard error of the gap between the limits. Being independent, their variances add."""
    return math.hypot(flaws.limit_error, noise.limit_error)


def _is_below(margin: float | None, needed: float) -> bool:
    return margin is not None and margin < needed
