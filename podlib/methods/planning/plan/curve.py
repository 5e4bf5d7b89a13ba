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

_LOWEST_POD, _HIGHEST_POD = 0.03, 0.99


@dataclass(frozen=True)
class ExpectedCurve:
    parameters: PlanParameters

    @property
    def family(self) -> Family:
        return NORMAL if self.parameters.model == "ahat" else LINKS[self.parameters.link]

    @cached_property
    def scale(self) -> Scale:
        """It puts a50 at −1, and a90 at 1."""
        return Scale.of(
            self.parameters.size_transform, np.array([self.parameters.a50, self.parameters.a90], dtype=float)
        )

    @cached_property
    def theta(self) -> Floats:
        """Signals have a scatter of 1, and the threshold is at 0."""
        low, high = self.family.quantile([0.5, 0.9])
        return np.array(
            [(low + high) / 2, (high - low) / 2, *([1.0] if self.parameters.model == "ahat" else [])]
        )

    def size_at(self, pod: float) -> float:
        return float(self.scale.backward((self.family.quantile(pod) - self.theta[0]) / self.theta[1]))

    @cached_property
    def extent(self) -> tuple[float, float]:
        """A bound beyond the largest flaw is no use, so the flaws must reach past the required size."""
        given = self.parameters
        low = given.size_min or max(self.size_at(_LOWEST_POD), (given.a50 or 0) / 20)
        high = given.size_max or max(
            self.size_at(max(_HIGHEST_POD, 1 - (1 - given.pod) / 10)), 1.1 * (given.target_size or 0)
        )
        if high < 1.001 * low:
            raise ParameterError(
                {
                    "size_max" if given.size_max else "size_min": [
                        f"The flaws would run from {low:.4g} to {high:.4g}. Give both ends."
                    ]
                }
            )
        return low, high

    def sizes(self, flaws: int) -> list[float]:
        """To as many digits as keep them apart."""
        spaced = (np.linspace if self.parameters.spacing == "even" else np.geomspace)(*self.extent, flaws)
        digits = 3 if self.extent[1] > 1.5 * self.extent[0] else 5
        return [float(rounded(size, digits)) for size in spaced]

    def design(self, flaws: int) -> Design:
        def level(size: float | None, otherwise: float) -> float:
            return float(self.theta[0] + self.theta[1] * self.scale.forward(size)) if size else otherwise

        limits = (level(self.parameters.floor_size, -np.inf), level(self.parameters.saturation_size, np.inf))
        return Design(
            self.family,
            self.scale.forward(self.sizes(flaws)),
            np.ones(flaws, dtype=np.intp),
            limits if self.parameters.model == "ahat" else None,
        )
