"""Samples from the two sides of a normal population (Koshti, sections 3 and 5), in units of its deviation."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats.arrays import Floats

Side = Literal["all", "nominal", "worst"]


@dataclass(frozen=True)
class Stratum:
    """Signals are shift + stretch·z, where z is a standard normal on one side of the cut."""

    side: Side
    nominal_fraction: float
    shift: float = 0.0
    stretch: float = 1.0

    @property
    def moments(self) -> tuple[float, float]:
        """Mean and variance."""
        cut = -float(special.ndtri(self.nominal_fraction))
        density = math.exp(-cut * cut / 2) / math.sqrt(2 * math.pi)
        mean = {
            "all": 0,
            "nominal": density / self.nominal_fraction,
            "worst": -density / (1 - self.nominal_fraction),
        }[self.side]
        return self.shift + self.stretch * mean, self.stretch**2 * (1 + cut * mean - mean * mean)

    def draw(self, shape: tuple[int, int], random: Generator) -> Floats:
        if self.side == "all":
            return self.shift + self.stretch * random.standard_normal(shape)
        share, sign = (
            (self.nominal_fraction, -1) if self.side == "nominal" else (1 - self.nominal_fraction, 1)
        )
        return np.asarray(
            self.shift + sign * self.stretch * special.ndtri(share * (1 - random.random(shape)))
        )


@dataclass(frozen=True)
class Mixture:
    """A sample of which `share` comes from the lower stratum, rounded down, and the rest from the other."""

    other: Stratum
    lower: Stratum
    share: float

    @property
    def mean_and_sd(self) -> tuple[float, float]:
        (high, high_variance), (low, low_variance), share = self.other.moments, self.lower.moments, self.share
        between = share * (1 - share) * (high - low) ** 2
        return share * low + (1 - share) * high, math.sqrt(
            share * low_variance + (1 - share) * high_variance + between
        )

    def samples(self, sizes: Sequence[int], repeats: int, random: Generator) -> tuple[Floats, Floats]:
        """Means and standard deviations, a row for each size. A sample holds every smaller one."""
        total = np.array(sizes)
        lower = np.floor(self.share * total + 1e-9).astype(np.intp)
        centre, sums, squares = self.mean_and_sd[0], *np.zeros((2, len(sizes), repeats))
        for stratum, counts in ((self.lower, lower), (self.other, total - lower)):
            values = np.zeros((counts.max() + 1, repeats))
            values[1:] = stratum.draw((counts.max(), repeats), random) - centre
            sums += np.cumsum(values, axis=0)[counts]
            squares += np.cumsum(values * values, axis=0)[counts]
        means = sums / total[:, None]
        return centre + means, np.sqrt(np.maximum(squares - sums * means, 0) / (total[:, None] - 1))
