"""A study's flaws and inspections, and the readings that a known curve would give on them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
from numpy.random import Generator

from podlib.stats.arrays import Floats, Indices, dot_by_row, group_starts
from podlib.stats.families import Family
from podlib.stats.likelihood import ABOVE, MEASURED, Likelihood
from podlib.stats.repeats import flaw_correlation, readings_per_flaw

_READINGS_AT_ONCE = 250_000  # which bounds the memory of a simulation
_FEWEST_STUDIES_AT_ONCE = 2
# Hits and misses say so little of their correlation that its upper bound at this confidence is taken.
CONFIDENCE_OF_CORRELATION = 0.8


class MixedBatch(NamedTuple):
    """Simulated studies that come from several curves."""

    studies: Likelihood
    curve: Indices  # for each study, the number of the curve that it was drawn from


@dataclass(frozen=True)
class Design:
    """The flaws of a study, on the working scales. The readings of one flaw stand together."""

    family: Family
    sizes: Floats
    repeats: Indices  # the number of readings of each flaw
    limits: tuple[float, float] | None  # floor and saturation of signals; None for hits and misses

    @classmethod
    def of(cls, family: Family, x: Floats, flaw: Indices, limits: tuple[float, float] | None) -> Self:
        """The design of a real study, from the size and the flaw of each reading."""
        _, first_reading = np.unique(flaw, return_index=True)
        sizes = x[first_reading]
        repeats = np.bincount(flaw)
        # Sorted by size, so that the order of a file's rows changes no random draw.
        order = np.lexsort((repeats, sizes))
        return cls(family, sizes[order], repeats[order], limits)

    @cached_property
    def flaw(self) -> Indices:
        """The flaw of each reading."""
        return np.repeat(np.arange(len(self.sizes)), self.repeats)

    @cached_property
    def matrix(self) -> Floats:
        """The design matrix, with the row (1, x) for each reading."""
        return np.column_stack([np.ones(len(self.flaw)), self.sizes[self.flaw]])

    @property
    def has_repeats(self) -> bool:
        """Whether any flaw is read more than once."""
        return len(self.flaw) > len(self.sizes)

    def batches(
        self, theta: Floats, correlation: float, count: int, random: Generator
    ) -> Iterator[Likelihood]:
        """Simulates `count` studies from the curve θ, and gives their pooled likelihoods in batches.

        `correlation` is that of two readings of one flaw.
        """
        columns = self.matrix.shape[1]
        eta = self.matrix @ theta[:columns]
        batch_size = max(_READINGS_AT_ONCE // len(self.flaw), _FEWEST_STUDIES_AT_ONCE)
        for done in range(0, count, batch_size):
            studies = min(batch_size, count - done)
            if self.limits is None:
                yield self._draw_calls(eta, correlation, studies, random)
            else:
                y = self._draw_signals(eta, float(theta[columns]), correlation, studies, random)
                yield self._censored(y, *self.limits)

    def batches_from_each(
        self, thetas: Floats, correlations: Floats, count: int, random: Generator
    ) -> Iterator[MixedBatch]:
        """Simulates `count` studies from one curve after another, with the draws that `batches` makes.

        Small batches are joined, because NumPy fits one large batch far faster than many small ones.
        """
        waiting: list[MixedBatch] = []
        for curve, theta in enumerate(thetas):
            for studies in self.batches(theta, correlations[curve], count, random):
                waiting.append(MixedBatch(studies, curve=np.full(studies.count, curve)))
                if sum(batch.studies.side.size for batch in waiting) >= _READINGS_AT_ONCE:
                    yield _joined(waiting)
                    waiting = []
        if waiting:
            yield _joined(waiting)

    def _draw_calls(self, eta: Floats, correlation: float, studies: int, random: Generator) -> Likelihood:
        """Hits and misses, where a hit is a uniform draw below the POD G(η).

        With the chance √ρ, a reading takes its flaw's shared draw in place of its own. Two readings then
        share a draw with the chance ρ, which is their correlation (Lunn and Davies, 1998).
        """
        shape = (studies, len(self.flaw))
        draws = random.random(shape)
        if self.has_repeats:
            shared_draws = random.random((studies, len(self.sizes)))[:, self.flaw]
            takes_shared = random.random(shape) < np.sqrt(correlation)
            draws = np.where(takes_shared, shared_draws, draws)
        is_hit = draws < self.family.cdf(eta)
        # This gives ABOVE and BELOW several times faster than np.where.
        sides = 2.0 * is_hit - 1
        return Likelihood(self.family, self.matrix, sides, weights=self._weights)

    def _draw_signals(
        self, eta: Floats, h: float, correlation: float, studies: int, random: Generator
    ) -> Floats:
        """Signals y = (η + √ρ·u + √(1 − ρ)·e)/h, with standard normals: u of the flaw, e of the reading."""
        # In place, because a calibration takes millions of signals through these steps.
        y = random.standard_normal((studies, len(self.flaw)))
        if self.has_repeats:
            of_flaws = np.sqrt(correlation) * random.standard_normal((studies, len(self.sizes)))
            y *= np.sqrt(1 - correlation)
            y += np.repeat(of_flaws, self.repeats, axis=1)
        y += eta
        y /= h
        return y

    def _censored(self, y: Floats, floor: float, saturation: float) -> Likelihood:
        """The likelihood of signals as they would be recorded. It clips y in place."""
        sides = np.zeros(y.shape)
        if np.isfinite(floor) or np.isfinite(saturation):
            # The difference of the two tests is ABOVE, MEASURED or BELOW.
            np.subtract(y >= saturation, y <= floor, out=sides, dtype=float)
            np.clip(y, floor, saturation, out=y)
        return Likelihood(self.family, self.matrix, sides, y, self._weights)

    @cached_property
    def _weights(self) -> Floats | None:
        """The weight 1/k of each reading, where repeats are pooled."""
        if not self.has_repeats:
            return None
        return np.full((1, len(self.flaw)), 1 / readings_per_flaw(self.flaw))


def _joined(batches: list[MixedBatch]) -> MixedBatch:
    """One batch with the studies of all these, which share a design."""
    side = np.concatenate([batch.studies.side for batch in batches])
    signals = [batch.studies.y for batch in batches if batch.studies.y is not None]
    y = np.concatenate(signals) if signals else None
    studies = replace(batches[0].studies, side=side, y=y)
    return MixedBatch(studies, curve=np.concatenate([batch.curve for batch in batches]))


def repeat_correlation(
    family: Family, theta: Floats, x: Floats, flaw: Indices, side: Floats, y: Floats | None
) -> float:
    """The correlation of two readings of one flaw in a study, given the curve θ that was fitted to it.

    It compares their scatter about each other with their scatter about the curve. Both for signals and
    for hits and misses it errs on the high side, which gives repeats less credit.
    """
    if y is None:
        pod = family.cdf(theta[0] + theta[1] * x)
        return flaw_correlation(flaw, side == ABOVE, pod, CONFIDENCE_OF_CORRELATION)
    by_flaw = np.argsort(flaw, kind="stable")
    standardized = y[by_flaw] * theta[2]
    return float(signal_correlations(np.bincount(flaw), side[by_flaw][None], standardized[None])[0])


def signal_correlations(repeats: Indices, side: Floats, y: Floats) -> Floats:
    """For each study, the intraclass correlation: 1 less the pooled variance within flaws.

    `side` and `y` have a row for each study, and y is in units of the study's whole scatter. The readings
    of a flaw stand together, and `repeats` says how many it has. Censored readings are left out, which
    understates the variance within flaws. A study with no measured repeats is given 1.
    """
    starts = group_starts(repeats)
    is_measured = side == MEASURED
    measured_y = y * is_measured
    counts = np.add.reduceat(is_measured, starts, axis=1, dtype=np.intp)
    sums = np.add.reduceat(measured_y, starts, axis=1)

    squares_of_means = np.sum(sums * sums / np.maximum(counts, 1), axis=1)
    within_squares = dot_by_row(measured_y, measured_y) - squares_of_means
    df = np.maximum(counts - 1, 0).sum(axis=1)
    correlation = np.clip(1 - within_squares / np.maximum(df, 1), 0, 1)
    return np.where(df > 0, correlation, 1.0)
