"""A fitted curve in the units of the flaws, and the sizes that a report quotes from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods.curves._common.parameters import CurveParameters
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats
from podlib.stats.curve import Bound, Curve
from podlib.stats.scales import Scale


@dataclass(frozen=True)
class PodModel:
    """Sizes that do not exist are NaN in arrays, and None on their own."""

    curve: Curve
    scale: Scale
    parameters: CurveParameters
    kind: Bound
    y: Floats | None = None  # thresholds, on the working scale
    size_error: float = 0.0  # the error of the sizes, on the working scale

    def sizes(self, pod: ArrayLike) -> Floats:
        return _existing(self.scale.backward(self.curve.size(pod, self.y, self.size_error)))

    def bounds(self, pod: ArrayLike, confidence: float | None = None, kind: Bound | None = None) -> Floats:
        return _existing(self.unclipped_bounds(pod, confidence, kind))

    def unclipped_bounds(
        self, pod: ArrayLike, confidence: float | None = None, kind: Bound | None = None
    ) -> Floats:
        """Infinite where the bound never reaches the POD, and not positive where it does at every size."""
        found = self.curve.bound(
            kind or self.kind, pod, confidence or self.parameters.confidence, self.y, self.size_error
        )
        return self.scale.backward(found)

    def pod(self, sizes: ArrayLike) -> Floats:
        fitted = self.curve.at(self.y).with_size_error(self.size_error)
        return self.curve.ceiling * self.curve.family.cdf(
            (self.scale.forward(sizes) - fitted.mu) / fitted.sigma
        )

    @cached_property
    def estimate(self) -> float | None:
        return finite(self.sizes(self.parameters.pod))

    @cached_property
    def upper(self) -> float | None:
        return finite(self.bounds(self.parameters.pod))

    def every_bound(self, kinds: Sequence[Bound]) -> dict[Bound, float | None]:
        return {
            kind: self.upper if kind == self.kind else finite(self.bounds(self.parameters.pod, kind=kind))
            for kind in kinds
        }

    def stated(self) -> tuple[float, float, list[list[float]]]:
        """μ, σ and their covariance, on the scale of the size transform as it is stated."""
        fitted, (offset, factor) = self.curve.at(self.y).with_size_error(self.size_error), self.scale.stated
        between = float(fitted.v12) * factor * abs(factor)
        covariance = [[float(fitted.v11) * factor**2, between], [between, float(fitted.v22) * factor**2]]
        return offset + factor * float(fitted.mu), abs(factor) * float(fitted.sigma), covariance


def _existing(sizes: Floats) -> Floats:
    return np.where(np.isfinite(sizes) & (sizes > 0), sizes, np.nan)
