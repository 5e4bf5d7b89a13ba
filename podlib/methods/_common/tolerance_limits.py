"""A normal distribution fitted to signals, with its one-sided tolerance limit.

The limits are those of NASA/TM-20210018515: section 2.3 for flaws, and section 2.4 for noise.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Final, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.parameters import Transform
from podlib.stats import tolerance
from podlib.stats.arrays import Floats
from podlib.stats.tolerance import Sample

# The side of the mean on which a limit lies. It faces the threshold: down for flaws, and up for noise.
Side = Literal[-1, 1]
LOWER: Final = -1
UPPER: Final = 1

_LARGEST_EXPONENT = 300.0  # a tiny sample can put a log limit beyond what a float holds


@dataclass(frozen=True)
class ToleranceFit:
    """A normal distribution on the scale of the transform, with a limit k deviations from its mean."""

    sample: Sample
    transform: Transform
    side: Side
    k: float
    confidence: float

    def scaled(self, signals: ArrayLike) -> Floats:
        return to_scale(signals, self.transform)

    def signal_at(self, z: float) -> float:
        """Gives the signal that lies z standard deviations above the mean."""
        return from_scale(self.sample.mean + z * self.sample.sd, self.transform)

    def z(self, signals: ArrayLike) -> Floats:
        """Gives the number of standard deviations by which each signal lies above the mean."""
        return (self.scaled(signals) - self.sample.mean) / self.sample.sd

    @cached_property
    def limit(self) -> float:
        """Gives the tolerance limit, mean ± k·s, in the unit of the signals."""
        return self.signal_at(self.side * self.k)

    @cached_property
    def limit_error(self) -> float:
        """Gives the standard error of the limit, in the unit of the signals."""
        error = tolerance.limit_standard_error(self.sample, self.k)
        if self.transform == "log":
            # The delta method: an error in a logarithm is a relative error in the signal.
            return error * self.limit
        return error

    def exceeds(self, thresholds: ArrayLike) -> Floats:
        """Estimates the chance of a signal above each threshold: the POD of flaws, or the POF of noise."""
        return np.asarray(special.ndtr(-self.z(thresholds)), dtype=float)

    def exceeds_bound(self, thresholds: ArrayLike) -> Floats:
        """Gives the lower confidence bound on the POD, or the upper one on the POF, at each threshold.

        It takes each threshold for a tolerance limit, and solves the k factor of appendix A for its coverage.
        """
        k = self.side * self.z(thresholds)
        z_covered = tolerance.quantile_bound(self.sample.n, k, self.confidence)
        return np.asarray(special.ndtr(-self.side * z_covered), dtype=float)


def to_scale(signals: ArrayLike, transform: Transform) -> Floats:
    """Takes signals to the scale on which they are normal."""
    values = np.asarray(signals, dtype=float)
    if transform == "none":
        return values
    # A threshold at or below zero lies under every signal of a lognormal distribution.
    positive = np.maximum(values, np.finfo(float).tiny)
    return np.asarray(np.log(positive))


def from_scale(value: float, transform: Transform) -> float:
    """Takes a value on the scale of the transform back to a signal."""
    if transform == "none":
        return value
    exponent = min(max(value, -_LARGEST_EXPONENT), _LARGEST_EXPONENT)
    return math.exp(exponent)
