"""A study's flaws and inspections, and the readings that a curve would give on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.random import Generator

from analyses.stats.families import Family
from analyses.stats.likelihood import MEASURED, Likelihood
from analyses.stats.newton import Indices
from analyses.stats.repeats import flaw_correlation, readings_per_flaw
from analyses.stats.tolerance import Floats

_READINGS_AT_ONCE = 250_000  # which bounds the memory of a simulation


@dataclass(frozen=True)
class Design:
    """On the working scales. The flaws are in order of size, so the order of rows changes no draw."""

    family: Family
    sizes: Floats
    repeats: Indices  # the readings of each flaw
    limits: tuple[float, float] | None  # floor and saturation of signals; None for hits and misses

    @classmethod
    def of(cls, family: Family, x: Floats, flaw: Indices, limits: tuple[float, float] | None) -> Self:
        repeats, sizes = np.bincount(flaw), x[np.unique(flaw, return_index=True)[1]]
        order = np.lexsort((repeats, sizes))
        return cls(family, sizes[order], repeats[order], limits)

    @cached_property
    def flaw(self) -> Indices:
        return np.repeat(np.arange(len(self.sizes)), self.repeats)

    @cached_property
    def matrix(self) -> Floats:
        return np.column_stack([np.ones(len(self.flaw)), self.sizes[self.flaw]])

    @property
    def has_repeats(self) -> bool:
        return len(self.flaw) > len(self.sizes)

    def batches(
        self, theta: Floats, correlation: float, count: int, random: Generator
    ) -> Iterator[Likelihood]:
        """`count` studies in all. `correlation` is that of two readings of one flaw."""
        step = max(_READINGS_AT_ONCE // len(self.flaw), 2)
        for first in range(0, count, step):
            yield self._draw(theta, correlation, min(step, count - first), random)

    def _draw(self, theta: Floats, correlation: float, count: int, random: Generator) -> Likelihood:
        index, shape = self.matrix @ theta[:2], (count, len(self.flaw))
        weights = np.full((1, shape[1]), 1 / readings_per_flaw(self.flaw)) if self.has_repeats else None
        if self.limits is None:
            draws = random.random(shape)
            if self.has_repeats:  # a reading either repeats its flaw's own draw, or has one of its own
                shared = random.random((count, len(self.sizes)))[:, self.flaw]
                draws = np.where(random.random(shape) < np.sqrt(correlation), shared, draws)
            return Likelihood(
                self.family, self.matrix, 2.0 * (draws < self.family.cdf(index)) - 1, None, weights
            )
        y = random.standard_normal(shape)
        if self.has_repeats:
            own = random.standard_normal((count, len(self.sizes)))[:, self.flaw]
            y = np.sqrt(correlation) * own + np.sqrt(1 - correlation) * y
        y = (y + index) / theta[2]
        side = (y >= self.limits[1]).astype(float) - (y <= self.limits[0])
        return Likelihood(self.family, self.matrix, side, np.clip(y, *self.limits), weights)


def repeat_correlation(
    family: Family, theta: Floats, x: Floats, flaw: Indices, side: Floats, y: Floats | None
) -> float:
    """Of two readings of one flaw: their scatter about each other, against that about the fitted curve.

    Censored readings are left out, which understates the first and so errs towards copies. Hits and
    misses say so little of it that an upper 80% bound is taken.
    """
    if y is None:
        return flaw_correlation(flaw, side > 0, family.cdf(theta[0] + theta[1] * x), 0.8)
    return float(signal_correlations(flaw, side[None], y[None] * theta[2])[0])


def signal_correlations(flaw: Indices, side: Floats, y: Floats) -> Floats:
    """A row for each study, with its signals in units of their scatter."""
    order = np.argsort(flaw, kind="stable")
    measured, starts = side[:, order] == MEASURED, np.unique(flaw[order], return_index=True)[1]
    values = np.where(measured, y[:, order], 0)
    counts, sums = (np.add.reduceat(each, starts, axis=1) for each in (measured.astype(float), values))
    within = np.sum(values * values, axis=1) - np.sum(sums * sums / np.maximum(counts, 1), axis=1)
    freedom = np.maximum(counts - 1, 0).sum(axis=1)
    return np.where(freedom > 0, np.clip(1 - within / np.maximum(freedom, 1), 0, 1), 1.0)
