"""The two signal limits of a demonstration, and the probabilities at any threshold."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.parameters import Transform
from podlib.stats import tolerance
from podlib.stats.arrays import Floats
from podlib.stats.tolerance import Sample

_LARGEST_EXPONENT = 300.0  # a tiny sample can put a log limit beyond what a float holds


@dataclass(frozen=True)
class Fit:
    """A normal distribution on the analysis scale, with the tolerance limit that faces the threshold."""

    sample: Sample
    transform: Transform
    side: Literal[-1, 1]  # flaws have a lower limit, noise an upper one
    k: float
    confidence: float

    def scaled(self, signals: ArrayLike) -> Floats:
        return to_scale(signals, self.transform)

    def signal_at(self, z: float) -> float:
        value = self.sample.mean + z * self.sample.sd
        if self.transform == "log":
            return math.exp(min(max(value, -_LARGEST_EXPONENT), _LARGEST_EXPONENT))
        return value

    def z(self, signals: ArrayLike) -> Floats:
        return (self.scaled(signals) - self.sample.mean) / self.sample.sd

    @cached_property
    def limit(self) -> float:
        return self.signal_at(self.side * self.k)

    @cached_property
    def limit_error(self) -> float:
        """Standard error of the limit, in signal units."""
        error = tolerance.limit_standard_error(self.sample, self.k)
        return error * self.limit if self.transform == "log" else error

    def exceeds(self, thresholds: ArrayLike) -> Floats:
        """The estimated POD (flaws) or POF (noise)."""
        return np.asarray(special.ndtr(-self.z(thresholds)), dtype=float)

    def exceeds_bound(self, thresholds: ArrayLike) -> Floats:
        """The lower confidence bound on the POD, or the upper one on the POF."""
        covered = tolerance.quantile_bound(self.sample.n, self.side * self.z(thresholds), self.confidence)
        return np.asarray(special.ndtr(-self.side * covered), dtype=float)


def to_scale(signals: ArrayLike, transform: Transform) -> Floats:
    values = np.asarray(signals, dtype=float)
    # A threshold at or below zero lies under every signal of a lognormal distribution.
    return np.log(np.maximum(values, np.finfo(float).tiny)) if transform == "log" else values
