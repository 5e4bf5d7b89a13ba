"""Studies that are simulated from a fitted model, on the flaws and the settings of the real one."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices, group_starts
from podlib.stats.calibration import replicates_for
from podlib.stats.design import CONFIDENCE_OF_CORRELATION, Design, signal_correlations
from podlib.stats.likelihood import ABOVE, MEASURED, Likelihood
from podlib.stats.regression.fitting import Regression, Sample
from podlib.stats.repeats import flaw_correlation


@dataclass(frozen=True)
class _RegressionDesign(Design):
    """A design with the columns and the weights of a sample, whose flaws' readings stand together."""

    sample: Sample

    @cached_property
    def matrix(self) -> Floats:
        """The design matrix of the sample."""
        return self.sample.design

    @cached_property
    def _weights(self) -> Floats | None:
        """The weights of the sample."""
        return self.sample.weights[None] if self.has_repeats else None


class SimulatedFits(NamedTuple):
    """A row for each simulated study of signals. θ is NaN where the study could not be fitted."""

    theta: Floats
    covariance: Floats
    correlation: Floats  # of two readings of one flaw, as each study estimates it
    has_enough: Flags  # a column for each level: whether as many flaws were measured as a real fit requires


@dataclass(frozen=True)
class Simulation:
    """Simulates studies like a real one. The curves of all its settings share it."""

    regression: Regression
    limits: tuple[float, float] | None  # floor and saturation of signals; None for hits and misses
    wanted: int  # replicates
    confidence: float
    seed: int

    @cached_property
    def sample(self) -> Sample:
        """The real readings, sorted by flaw, in an order that does not depend on that of a file's rows."""
        sample = self.regression.sample
        mean_x = np.bincount(sample.flaw, sample.x) / np.bincount(sample.flaw)
        by_flaw = np.lexsort((np.bincount(sample.flaw, sample.setting), np.bincount(sample.flaw), mean_x))
        rank = np.argsort(by_flaw)[sample.flaw]
        order = np.lexsort((sample.setting, rank))
        return replace(
            sample,
            x=sample.x[order],
            setting=sample.setting[order],
            side=sample.side[order],
            y=None if sample.y is None else sample.y[order],
            flaw=rank[order],
        )

    @cached_property
    def design(self) -> Design:
        """What draws the readings."""
        repeats = np.bincount(self.sample.flaw)
        sizes = self.sample.x[group_starts(repeats)]
        return _RegressionDesign(self.regression.likelihood.family, sizes, repeats, self.limits, self.sample)

    @cached_property
    def replicates(self) -> int:
        """The number of studies."""
        return replicates_for(self.design, self.wanted, self.confidence)

    @cached_property
    def correlation(self) -> float:
        """The correlation of two readings of one flaw in the real study."""
        sample = self.sample
        theta = self.regression.theta
        if sample.y is None:
            return call_correlation(self.regression, CONFIDENCE_OF_CORRELATION)
        return float(self._signal_correlations(sample.side[None], sample.y[None], theta[None])[0])

    def studies(self, theta: Floats) -> Iterator[Likelihood]:
        """Simulates the studies from the model θ, in batches. Every call starts from the same seed."""
        return self.design.batches(theta, self.correlation, self.replicates, np.random.default_rng(self.seed))

    @cached_property
    def signal_fits(self) -> SimulatedFits:
        """Simulates studies of signals from the fitted model, and fits them as the real one was fitted."""
        batches = [self._fit(studies) for studies in self.studies(self.regression.theta)]
        return SimulatedFits(*(np.concatenate(parts) for parts in zip(*batches, strict=True)))

    def _fit(self, studies: Likelihood) -> SimulatedFits:
        """Fits one batch."""
        assert studies.y is not None
        fit = studies.fit(np.tile(self.regression.theta, (studies.count, 1)), quickly=True)
        theta = np.where(fit.converged[:, None], fit.theta, np.nan)
        correlation = self._signal_correlations(studies.side, studies.y, theta)
        return SimulatedFits(theta, fit.covariance, correlation, self._has_enough(studies))

    def _has_enough(self, studies: Likelihood) -> Flags:
        """For each study and level, whether it has more measured flaws than the level has coefficients."""
        terms = self.sample.terms
        starts = group_starts(np.bincount(self.sample.unit))
        is_measured = np.logical_or.reduceat(studies.side == MEASURED, starts, axis=1)
        is_of_level = self.sample.level[starts, None] == np.arange(terms.levels)
        return np.asarray(is_measured.astype(float) @ is_of_level > terms.count // terms.levels)

    @cached_property
    def _group_sizes(self) -> Indices:
        """The numbers of readings that are compared with each other to find their correlation.

        Readings at one setting are the most alike, so they give repeats the least credit.
        """
        at_one_setting = np.bincount(_same_flaw_and_setting(self.sample))
        if at_one_setting.max() > 1:
            return at_one_setting
        return self.design.repeats

    def _signal_correlations(self, side: Floats, y: Floats, theta: Floats) -> Floats:
        """The correlation of the residuals within flaws, for each study and its own fit."""
        if not self.design.has_repeats:
            return np.ones(len(theta))
        residuals = y * theta[:, -1:] - theta[:, :-1] @ self.sample.design.T
        return signal_correlations(self._group_sizes, side, residuals)

    @cached_property
    def line_covariances(self) -> tuple[Floats, Floats, Floats]:
        """The covariance of the coefficients, for a known scatter and no censoring, in three forms.

        They are: as the pooled fit states it, if a flaw's readings are independent, and if they are copies.
        """
        design = self.sample.design
        weighted = design * self.sample.weights[:, None]
        stated = np.asarray(np.linalg.inv(design.T @ weighted), dtype=float)
        of_flaws = np.add.reduceat(weighted, group_starts(self.design.repeats))
        return stated, stated @ weighted.T @ weighted @ stated, stated @ of_flaws.T @ of_flaws @ stated

    def scatter_factor(self, correlation: Floats) -> Floats:
        """The true variance of the scatter over the stated one. Squares of readings correlate by ρ²."""
        weights = self.sample.weights
        of_flaws = np.bincount(self.sample.flaw, weights)
        if_independent = weights @ weights / weights.sum()
        if_copies = of_flaws @ of_flaws / weights.sum()
        return np.asarray(if_independent + correlation**2 * (if_copies - if_independent))


def call_correlation(regression: Regression, confidence: float) -> float:
    """An upper bound on the correlation of a flaw's hits and misses.

    Only readings at one setting are compared, since the others differ for a reason.
    """
    sample = regression.sample
    pod = regression.likelihood.family.cdf(regression.eta)
    return flaw_correlation(_same_flaw_and_setting(sample), sample.side == ABOVE, pod, confidence)


def _same_flaw_and_setting(sample: Sample) -> Indices:
    """Numbers the readings so that those of one flaw at one setting share a number."""
    settings, setting = np.unique(sample.setting, return_inverse=True)
    return np.unique(sample.flaw * len(settings) + setting, return_inverse=True)[1]
