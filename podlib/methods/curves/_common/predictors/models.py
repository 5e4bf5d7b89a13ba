"""A curve that bends, and the worst of several curves, in the units of the flaws."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods.curves._common.model import PodModel
from podlib.stats.arrays import Floats
from podlib.stats.curve import AnyBound

_ROUNDING = 1e-12  # of a size that went to the working scale and back


@dataclass(frozen=True, kw_only=True)
class SquaredModel(PodModel):
    """A curve with the square of size, which holds only across the flaws tested."""

    tested: tuple[float, float]

    def unclipped_sizes(self, pod: ArrayLike) -> Floats:
        return self._with_exact_ends(super().unclipped_sizes(pod))

    def unclipped_bounds(
        self, pod: ArrayLike, confidence: float | None = None, kind: AnyBound | None = None
    ) -> Floats:
        return self._with_exact_ends(super().unclipped_bounds(pod, confidence, kind))

    def pod(self, sizes: ArrayLike) -> Floats:
        return self.curve.pod(self.scale.forward(sizes), None if self.y is None else float(self.y))

    def _with_exact_ends(self, sizes: Floats) -> Floats:
        """Rounding must not put a size that is the smallest flaw's outside the flaws tested."""
        for end in self.tested:
            sizes = np.where(np.isclose(sizes, end, rtol=_ROUNDING, atol=0), end, sizes)
        return sizes


@dataclass(frozen=True, kw_only=True)
class WorstModel(PodModel):
    """Each size is the largest that any level has. Where one level has none, there is none.

    The curve and its scale are those of the level with the largest headline bound.
    """

    models: Sequence[PodModel]

    def sizes(self, pod: ArrayLike) -> Floats:
        return _largest([model.sizes(pod) for model in self.models])

    def unclipped_sizes(self, pod: ArrayLike) -> Floats:
        return _largest([model.unclipped_sizes(pod) for model in self.models])

    def bounds(self, pod: ArrayLike, confidence: float | None = None, kind: AnyBound | None = None) -> Floats:
        return _largest([model.bounds(pod, confidence, kind) for model in self.models])

    def unclipped_bounds(
        self, pod: ArrayLike, confidence: float | None = None, kind: AnyBound | None = None
    ) -> Floats:
        return _largest([model.unclipped_bounds(pod, confidence, kind) for model in self.models])

    def pod(self, sizes: ArrayLike) -> Floats:
        return np.asarray(np.min([model.pod(sizes) for model in self.models], axis=0))

    @cached_property
    def upper(self) -> float | None:
        return max(self.models, key=badness).upper

    def falls_short_at(self, size: float, confidence: float) -> bool:
        # Any one level could show it by chance, so they share the risk.
        confidence_of_each = 1 - (1 - confidence) / len(self.models)
        return any(model.falls_short_at(size, confidence_of_each) for model in self.models)


def badness(model: PodModel | None) -> float:
    """Ranks a level by its headline bound. One that has none is the worst."""
    if model is None or model.upper is None:
        return math.inf
    return model.upper


def worst_of(models: Sequence[PodModel | None]) -> PodModel | None:
    """Gives None if any level has no curve, because a level is never left out."""
    fitted = [model for model in models if model is not None]
    if not fitted or len(fitted) < len(models):
        return None
    if len(fitted) == 1:
        return fitted[0]
    worst = max(fitted, key=badness)
    return WorstModel(worst.curve, worst.scale, worst.parameters, worst.kind, worst.y, models=fitted)


def _largest(sizes: list[Floats]) -> Floats:
    """NaN, which stands for no size, wins over every number."""
    return np.asarray(np.max(sizes, axis=0))
