"""Transforms of size and signal.

Fits are made on a working scale: rising, centred and of unit spread, whatever the transform and the unit.
The transform as a user states it, such as 1/a, is a linear function of that scale.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats

TransformName = Literal["log", "none", "inverse", "sqrt", "power"]

_POWERS = {"log": 0.0, "none": 1.0, "inverse": -1.0, "sqrt": 0.5}


def admits(name: TransformName, values: ArrayLike) -> Flags:
    values = np.asarray(values, dtype=float)
    return np.asarray(
        np.isfinite(values) if name == "none" else values >= 0 if name == "sqrt" else values > 0
    )


@dataclass(frozen=True)
class Scale:
    name: TransformName
    power: float
    reference: float  # values are divided by it, so that a power of them keeps its digits
    centre: float = 0.0
    spread: float = 1.0

    @classmethod
    def of(cls, name: TransformName, values: Floats, power: float = 0.0) -> "Scale":
        positive = values[values > 0]
        reference = float(np.exp(np.log(positive).mean())) if positive.size else 1.0
        bare = cls(name, _POWERS.get(name, power), reference)
        transformed = bare.forward(values)
        return replace(
            bare,
            centre=float(transformed.mean()),
            spread=float(np.ptp(transformed) and transformed.std()) or 1.0,
        )

    def forward(self, values: ArrayLike) -> Floats:
        ratio = np.asarray(values, dtype=float) / self.reference
        return np.asarray(
            ((ratio if self.name == "none" else special.boxcox(ratio, self.power)) - self.centre)
            / self.spread
        )

    def backward(self, working: ArrayLike) -> Floats:
        """Past the end of a transform's range, the answer is 0 or infinity."""
        with np.errstate(all="ignore"):
            transformed = self.centre + self.spread * np.asarray(working, dtype=float)
            if self.name == "none":
                return np.asarray(self.reference * transformed)
            past_end = 1 + self.power * transformed <= 0
            ratio = np.where(
                past_end, 0 if self.power > 0 else np.inf, special.inv_boxcox(transformed, self.power)
            )
            return np.asarray(self.reference * ratio)

    def log_jacobian(self, values: Floats) -> float:
        """What makes a likelihood on this scale one of the values themselves. Infinite for the root of 0."""
        each = -math.log(self.reference * self.spread) * len(values)
        return each + (
            0.0
            if self.name == "none"
            else float(special.xlogy(self.power - 1, values / self.reference).sum())
        )

    @property
    def stated(self) -> tuple[float, float]:
        """Offset and factor that turn the working scale into the transform as it is stated."""
        level = self.reference**self.power
        if self.name == "none":
            offset, factor = 0.0, level
        elif self.name in ("log", "power"):
            offset, factor = float(special.boxcox(self.reference, self.power)), level
        else:
            offset, factor = level, level * self.power
        return offset + factor * self.centre, factor * self.spread
