"""The design effect of events that come in clusters, such as rejections on one piece of hardware.

It is the variance of their number, over the binomial variance. Dividing both the events and the trials by it
gives an effective sample (Kish, 1965), for which a binomial bound is computed (Korn and Graubard, 1998).
"""

import math
from dataclasses import dataclass

from scipy import special

# The scatter among fewer units is too uncertain to be measured about their own mean.
FEWEST_UNITS_FOR_A_VARIANCE = 20


@dataclass(frozen=True)
class ClusteredEvents:
    """At least one event, in trials that are grouped in units."""

    events: int  # x = Σr, for r events in each unit
    squared_events: int  # Σr²
    trials: int
    units: int
    largest_unit: int  # the most trials in one unit

    @property
    def shared_cause_effect(self) -> float:
        """The design effect Σr²/Σr, which holds if all the events in a unit have one cause."""
        return self.squared_events / self.events

    @property
    def estimated_effect(self) -> float:
        """The variance of r among the units, over its binomial variance, and at least 1.

        Independent events share a unit too, the more often the higher their rate. This takes that out.
        Units of unequal size add to the variance, which errs on the safe side.
        """
        if self.units < FEWEST_UNITS_FOR_A_VARIANCE or self.events == self.trials:
            return self.shared_cause_effect
        mean = self.events / self.units
        variance = (self.squared_events - self.units * mean**2) / (self.units - 1)
        binomial_variance = mean * (1 - self.events / self.trials)
        return max(variance / binomial_variance, 1)

    def upper_effect(self, confidence: float) -> float:
        """An upper confidence limit on the design effect d: its estimate, plus z standard errors.

        A history that has too few events has mostly missed the large clusters too, so the estimate is low
        just when that matters. By the delta method its variance is d·(d − 1)·(3d − 1)/x, where the units'
        rates have a gamma distribution. That vanishes at d = 1, so no test of clustering is needed.
        """
        effect = self.estimated_effect
        variance = effect * (effect - 1) * (3 * effect - 1) / self.events
        z = max(float(special.ndtri(confidence)), 0)
        # At worst, a whole unit counts as one trial.
        return min(effect + z * math.sqrt(variance), self.largest_unit)
