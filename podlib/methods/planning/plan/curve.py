"""The curve that a planned study expects, and the flaws on which it would be measured."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.reading.parameters import ParameterError
from podlib.reports.numbers import rounded
from podlib.stats.arrays import Floats
from podlib.stats.design import Design
from podlib.stats.families import LINKS, NORMAL, Family
from podlib.stats.scales import Scale

# Unless the user gives their range, the flaws cover the part of the curve between these PODs.
_LOWEST_POD = 0.03
_HIGHEST_POD = 0.99
# Without a size transform, the curve may reach the lowest POD only at a size below zero.
_A50_OVER_SMALLEST_FLAW = 20
# A higher required POD takes the largest flaw out to where misses are this many times rarer than allowed.
_RARER_MISSES = 10
_LARGEST_FLAW_OVER_TARGET = 1.1

# Ratios of the largest flaw to the smallest.
_NARROWEST_RANGE = 1.001
_WIDE_RANGE = 1.5
# The sizes to order are rounded, and a narrow range needs more digits to keep them apart.
_DIGITS_IN_A_WIDE_RANGE = 3
_DIGITS_IN_A_NARROW_RANGE = 5


@dataclass(frozen=True)
class ExpectedCurve:
    """The POD curve through the a50 and the a90 that the user expects."""

    parameters: PlanParameters

    @property
    def has_signals(self) -> bool:
        return self.parameters.model == "ahat"

    @property
    def family(self) -> Family:
        return NORMAL if self.has_signals else LINKS[self.parameters.link]

    @property
    def threshold(self) -> float | None:
        """The decision threshold, from which simulated signals are measured. None for hits and misses."""
        return 0.0 if self.has_signals else None

    @cached_property
    def scale(self) -> Scale:
        """The working scale of size, which puts a50 at −1 and a90 at 1."""
        sizes = np.array([self.parameters.a50, self.parameters.a90], dtype=float)
        return Scale.of(self.parameters.size_transform, sizes)

    @cached_property
    def theta(self) -> Floats:
        """The θ of POD = G(θ₀ + θ₁x) that gives 50% at x = −1 and 90% at x = 1."""
        z50, z90 = self.family.quantile([0.5, 0.9])
        intercept = (z50 + z90) / 2
        slope = (z90 - z50) / 2
        if self.has_signals:
            # POD does not depend on the unit of the signals, so their scatter is taken as 1.
            return np.array([intercept, slope, 1.0])
        return np.array([intercept, slope])

    def size_at(self, pod: float) -> float:
        """The true flaw size that is found with this POD."""
        x = (self.family.quantile(pod) - self.theta[0]) / self.theta[1]
        return float(self.scale.backward(x))

    def size_range(self) -> tuple[float, float]:
        """The smallest and the largest flaw. Raises ParameterError if no range lies between them."""
        smallest = self._smallest_flaw()
        largest = self._largest_flaw()
        if largest < _NARROWEST_RANGE * smallest:
            option = "size_min" if self.parameters.size_max is None else "size_max"
            text = f"The flaws would run from {smallest:.4g} to {largest:.4g}. Give both ends."
            raise ParameterError({option: [text]})
        return smallest, largest

    def sizes(self, flaws: int) -> list[float]:
        """The nominal sizes of so many flaws, in rising order."""
        smallest, largest = self.size_range()
        if self.parameters.spacing == "even":
            spaced = np.linspace(smallest, largest, flaws)
        else:
            spaced = np.geomspace(smallest, largest, flaws)
        is_wide = largest > _WIDE_RANGE * smallest
        digits = _DIGITS_IN_A_WIDE_RANGE if is_wide else _DIGITS_IN_A_NARROW_RANGE
        return [float(rounded(size, digits)) for size in spaced]

    def design(self, flaws: int) -> Design:
        """A study of so many flaws, each read once."""
        return Design(
            family=self.family,
            sizes=self.scale.forward(self.sizes(flaws)),
            repeats=np.ones(flaws, dtype=np.intp),
            limits=self._recording_limits(),
        )

    def _smallest_flaw(self) -> float:
        parameters = self.parameters
        if parameters.size_min is not None:
            return parameters.size_min
        return max(self.size_at(_LOWEST_POD), parameters.needed(parameters.a50) / _A50_OVER_SMALLEST_FLAW)

    def _largest_flaw(self) -> float:
        parameters = self.parameters
        if parameters.size_max is not None:
            return parameters.size_max
        highest_pod = max(_HIGHEST_POD, 1 - (1 - parameters.pod) / _RARER_MISSES)
        largest = self.size_at(highest_pod)
        if parameters.target_size is None:
            return largest
        # A bound beyond the largest flaw is of no use, so the flaws must reach past the required size.
        return max(largest, _LARGEST_FLAW_OVER_TARGET * parameters.target_size)

    def _recording_limits(self) -> tuple[float, float] | None:
        if not self.has_signals:
            return None
        floor = -np.inf
        if self.parameters.floor_size is not None:
            floor = self._typical_signal(self.parameters.floor_size)
        saturation = np.inf
        if self.parameters.saturation_size is not None:
            saturation = self._typical_signal(self.parameters.saturation_size)
        return floor, saturation

    def _typical_signal(self, size: float) -> float:
        return float(self.theta[0] + self.theta[1] * self.scale.forward(size))
