"""Samples from the two sides of a normal population (Koshti, sections 3 and 5).

The population is the standard normal. A cut divides its upper, nominal part from its lower, worst-case one.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats.arrays import Floats

Side = Literal["all", "nominal", "worst"]

# Keeps a whole count that comes out a little too low in binary from being rounded down by one.
_ROUNDING_ALLOWANCE = 1e-9


class Moments(NamedTuple):
    mean: float
    variance: float


@dataclass(frozen=True)
class Stratum:
    """Signals shift + stretch·z, where z is a standard normal on one side of the cut, or on both."""

    side: Side
    nominal_fraction: float  # the share of the population above the cut
    shift: float = 0.0
    stretch: float = 1.0

    @property
    def moments(self) -> Moments:
        """The mean and the variance of a truncated normal distribution, shifted and stretched.

        Above the cut c, z has the mean m = φ(c)/(1 − Φ(c)), and below it m = −φ(c)/Φ(c). Either way its
        variance is 1 + c·m − m².
        """
        cut = -float(special.ndtri(self.nominal_fraction))
        density = math.exp(-cut * cut / 2) / math.sqrt(2 * math.pi)
        if self.side == "nominal":
            mean = density / self.nominal_fraction
        elif self.side == "worst":
            mean = -density / (1 - self.nominal_fraction)
        else:
            mean = 0.0
        variance = 1 + cut * mean - mean * mean
        return Moments(self.shift + self.stretch * mean, self.stretch**2 * variance)

    def draw(self, shape: tuple[int, int], random: Generator) -> Floats:
        """Random signals. Those of one side are normal quantiles of uniform shares of its tail."""
        if self.side == "all":
            return self.shift + self.stretch * random.standard_normal(shape)
        # This is never 0, whose quantile is infinite.
        uniform = 1 - random.random(shape)
        if self.side == "nominal":
            z = -special.ndtri(self.nominal_fraction * uniform)
        else:
            z = special.ndtri((1 - self.nominal_fraction) * uniform)
        return np.asarray(self.shift + self.stretch * z)


@dataclass(frozen=True)
class Mixture:
    """A sample of which `share` comes from the lower stratum, rounded down, and the rest from the other."""

    other: Stratum
    lower: Stratum
    share: float

    @property
    def mean_and_sd(self) -> tuple[float, float]:
        """The mean and the standard deviation of the mixed population, by the law of total variance."""
        lower = self.lower.moments
        other = self.other.moments
        share = self.share
        mean = share * lower.mean + (1 - share) * other.mean
        within = share * lower.variance + (1 - share) * other.variance
        between = share * (1 - share) * (other.mean - lower.mean) ** 2
        return mean, math.sqrt(within + between)

    def samples(self, sizes: Sequence[int], repeats: int, random: Generator) -> tuple[Floats, Floats]:
        """The means and the standard deviations of random samples, with a row for each size.

        Each column is one repeat. Within it, a sample holds every smaller one, so that running sums serve
        all the sizes.
        """
        n = np.array(sizes)
        from_lower = np.floor(self.share * n + _ROUNDING_ALLOWANCE).astype(np.intp)
        from_other = n - from_lower
        # Sums of squares about the population's mean lose no digits when the variance is taken.
        centre, _ = self.mean_and_sd

        sums = np.zeros((len(sizes), repeats))
        squares = np.zeros((len(sizes), repeats))
        for stratum, counts in ((self.lower, from_lower), (self.other, from_other)):
            # After a first row of zeros, row i of a running sum is the sum of i signals.
            deviations = np.zeros((counts.max() + 1, repeats))
            deviations[1:] = stratum.draw((counts.max(), repeats), random) - centre
            sums += np.cumsum(deviations, axis=0)[counts]
            squares += np.cumsum(deviations * deviations, axis=0)[counts]

        means = sums / n[:, None]
        variances = np.maximum(squares - sums * means, 0) / (n[:, None] - 1)
        return centre + means, np.sqrt(variances)
