"""A study's flaws and inspections, and the readings that a curve would give on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
from numpy.random import Generator

from podlib.stats.arrays import Floats, Indices
from podlib.stats.families import Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.repeats import flaw_correlation, readings_per_flaw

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
        index = self.matrix @ theta[:2]
        shape = (count, len(self.flaw))
        if self.limits is None:
            draws = random.random(shape)
            if self.has_repeats:  # a reading either repeats its flaw's own draw, or has one of its own
                shared = random.random((count, len(self.sizes)))[:, self.flaw]
                draws = np.where(random.random(shape) < np.sqrt(correlation), shared, draws)
            sides = 2.0 * (draws < self.family.cdf(index)) - 1
            return Likelihood(self.family, self.matrix, sides, None, self._weights)

        # In place, because a calibration takes millions of signals through these steps.
        y = random.standard_normal(shape)
        if self.has_repeats:
            of_flaws = np.sqrt(correlation) * random.standard_normal((count, len(self.sizes)))
            y *= np.sqrt(1 - correlation)
            y += np.repeat(of_flaws, self.repeats, axis=1)
        y += index
        y /= theta[2]
        floor, saturation = self.limits
        sides = np.zeros(shape)
        if np.isfinite(self.limits).any():
            np.subtract(y >= saturation, y <= floor, out=sides, dtype=float)
            np.clip(y, floor, saturation, out=y)
        return Likelihood(self.family, self.matrix, sides, y, self._weights)

    @cached_property
    def _weights(self) -> Floats | None:
        if not self.has_repeats:
            return None
        return np.full((1, len(self.flaw)), 1 / readings_per_flaw(self.flaw))


def repeat_correlation(
    family: Family, theta: Floats, x: Floats, flaw: Indices, side: Floats, y: Floats | None
) -> float:
    """Of two readings of one flaw: their scatter about each other, against that about the fitted curve.

    Censored readings are left out, which understates the first and so errs towards copies. Hits and
    misses say so little of it that an upper 80% bound is taken.
    """
    if y is None:
        return flaw_correlation(flaw, side > 0, family.cdf(theta[0] + theta[1] * x), 0.8)
    order = np.argsort(flaw, kind="stable")
    return float(signal_correlations(np.bincount(flaw), side[None, order], y[None, order] * theta[2])[0])


def signal_correlations(repeats: Indices, side: Floats, y: Floats) -> Floats:
    """A row for each study, with its signals in units of their scatter.

    The readings of a flaw stand together, and `repeats` says how many each flaw has.
    """
    starts = np.cumsum(repeats) - repeats
    measured = side == MEASURED
    values = y * measured
    counts = np.add.reduceat(measured, starts, axis=1, dtype=np.intp)
    sums = np.add.reduceat(values, starts, axis=1)
    within = np.einsum("bn,bn->b", values, values) - np.sum(sums * sums / np.maximum(counts, 1), axis=1)
    freedom = np.maximum(counts - 1, 0).sum(axis=1)
    return np.where(freedom > 0, np.clip(1 - within / np.maximum(freedom, 1), 0, 1), 1.0)
