"""Transforms of size and signal (Berens, section 2.2.3), as members of Box and Cox's family of powers.

Fits are made on a working scale: rising, centred and of unit spread, whatever the transform and the unit.
The transform as a user states it, such as 1/a, is a linear function of that scale.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats

TransformName = Literal["log", "none", "inverse", "sqrt", "power"]

# The λ of each transform but "power", for which the user gives it.
_POWERS = {"log": 0.0, "none": 1.0, "inverse": -1.0, "sqrt": 0.5}


def admits(name: TransformName, values: ArrayLike) -> Flags:
    """For each value, whether the transform is defined there."""
    values = np.asarray(values, dtype=float)
    if name == "none":
        return np.asarray(np.isfinite(values))
    if name == "sqrt":
        return np.asarray(values >= 0)
    return np.asarray(values > 0)


class LinearMap(NamedTuple):
    """The function offset + factor·x."""

    offset: float
    factor: float


@dataclass(frozen=True)
class Scale:
    """The working scale (T(value/reference) − centre)/spread.

    T(r) is the Box-Cox transform (r^λ − 1)/λ, which is ln r at λ = 0. Without a transform it is r itself,
    so that values of zero and below are allowed.
    """

    name: TransformName
    power: float  # λ
    reference: float  # values are divided by it, so that a power of them keeps its digits
    centre: float = 0.0
    spread: float = 1.0

    @classmethod
    def of(cls, name: TransformName, values: Floats, power: float = 0.0) -> "Scale":
        """The scale on which these values have a mean of 0 and a standard deviation of 1."""
        unstandardized = cls(name, _POWERS.get(name, power), reference=_geometric_mean(values))
        transformed = unstandardized.forward(values)
        return replace(unstandardized, centre=float(transformed.mean()), spread=_spread(transformed))

    def forward(self, values: ArrayLike) -> Floats:
        """Takes values to the working scale."""
        ratio = np.asarray(values, dtype=float) / self.reference
        transformed = ratio if self.name == "none" else special.boxcox(ratio, self.power)
        return np.asarray((transformed - self.centre) / self.spread)

    def backward(self, working: ArrayLike) -> Floats:
        """Takes points of the working scale back to values. Past the transform's range they are 0 or ∞."""
        with np.errstate(all="ignore"):
            transformed = self.centre + self.spread * np.asarray(working, dtype=float)
            if self.name == "none":
                return np.asarray(self.reference * transformed)
            # T ends at −1/λ. That is its value at 0 for a positive λ, and its limit at ∞ for a negative one.
            is_past_end = 1 + self.power * transformed <= 0
            ratio_at_end = 0 if self.power > 0 else np.inf
            ratio = np.where(is_past_end, ratio_at_end, special.inv_boxcox(transformed, self.power))
            return np.asarray(self.reference * ratio)

    def log_jacobian(self, values: Floats) -> float:
        """Σ ln(d working/d value), which turns a log-likelihood on this scale into one of the values.

        It is infinite for the square root of 0.
        """
        of_rescaling = -math.log(self.reference * self.spread) * len(values)
        if self.name == "none":
            return of_rescaling
        # The derivative of T is r^(λ − 1).
        of_transform = special.xlogy(self.power - 1, values / self.reference).sum()
        return of_rescaling + float(of_transform)

    @property
    def stated(self) -> LinearMap:
        """The map from the working scale to the transform as it is stated, such as ln a, 1/a or √a."""
        offset, factor = self._stated_from_transformed()
        return LinearMap(offset=offset + factor * self.centre, factor=factor * self.spread)

    def _stated_from_transformed(self) -> LinearMap:
        """The map from T(value/reference) to the transform as it is stated."""
        reference_to_power = self.reference**self.power
        if self.name == "none":
            return LinearMap(offset=0.0, factor=reference_to_power)
        if self.name in ("log", "power"):
            # These are stated as T(value), which is T(reference) + reference^λ · T(ratio).
            offset = float(special.boxcox(self.reference, self.power))
            return LinearMap(offset=offset, factor=reference_to_power)
        # The others are stated as value^λ, which is reference^λ · (1 + λ·T(ratio)).
        return LinearMap(offset=reference_to_power, factor=reference_to_power * self.power)


def _geometric_mean(values: Floats) -> float:
    """The geometric mean of the positive values, or 1 if there are none."""
    positive = values[values > 0]
    if positive.size == 0:
        return 1.0
    return float(np.exp(np.log(positive).mean()))


def _spread(values: Floats) -> float:
    """The standard deviation of the values, or 1 if they have none to divide by."""
    # The range is tested first, because rounding can give equal values a tiny standard deviation.
    if np.ptp(values) == 0:
        return 1.0
    sd = float(values.std())
    return 1.0 if sd == 0 else sd
