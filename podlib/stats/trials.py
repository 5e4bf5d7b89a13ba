"""Simulates many studies from a known curve, and analyses each as a real one would be."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats import bounds
from podlib.stats.arrays import Flags, Floats, quadratic_form_by_row
from podlib.stats.bounds import LocationScale
from podlib.stats.calibration import critical_value, replicates_for
from podlib.stats.curve import SIGNIFICANCE, Bound, is_wald, likelihood_root
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.hitmiss import separation
from podlib.stats.hitmiss_calibration import null_curves, simulated_roots
from podlib.stats.likelihood import ABOVE, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import size_limit
from podlib.stats.signal_calibration import (
    allowing_for_correlation,
    enough_measured,
    exact_bound,
    simulated_margins,
)

# The studies that calibrate the bound of each simulated study. The 190th of 199 is an exact 95%. More
# would lessen a bound's scatter, but hardly change its coverage.
INNER_REPLICATES = 199
# Where studies share a critical value, one in so many is calibrated. That draws five more for each study,
# and adds about as much error to a chance of passing as the number of studies does.
_STUDIES_FOR_EACH_CALIBRATED = 40
_FEWEST_CALIBRATED = 3


def simulated_bounds(
    design: Design,
    theta: Floats,
    y: float | None,
    correlation: float,
    kinds: Sequence[Bound],
    studies: int,
    random: Generator,
    pod: float,
    confidence: float,
) -> dict[Bound, Floats]:
    """Each kind of bound in studies that are simulated from the curve θ, at the threshold y.

    Studies that give no curve are left out. A bound that never reaches the POD is not finite.
    """
    inner_replicates = replicates_for(design, INNER_REPLICATES, confidence)
    # The empty array lets the batches be joined even if no study gives a curve.
    by_batch: dict[Bound, list[Floats]] = {kind: [np.empty(0)] for kind in kinds}
    for trials in simulated_trials(design, theta, y, correlation, studies, random):
        for kind in kinds:
            with np.errstate(all="ignore"):
                if kind == "calibrated":
                    upper = trials.calibrated(pod, confidence, inner_replicates, random)
                else:
                    upper = trials.bound(kind, pod, confidence)
            by_batch[kind].append(upper)
    return {kind: np.concatenate(parts) for kind, parts in by_batch.items()}


def simulated_trials(
    design: Design, theta: Floats, y: float | None, correlation: float, studies: int, random: Generator
) -> Iterator["Trials"]:
    """Simulates studies from the curve θ, and gives those that have a curve. No batch is empty."""
    for batch in design.batches(theta, correlation, studies, random):
        trials = Trials.of(design, batch, theta, y)
        if len(trials) > 0:
            yield trials


@dataclass(frozen=True)
class Trials:
    """The simulated studies of a batch that give a curve: one that converges and rises significantly."""

    design: Design
    likelihood: Likelihood
    fit: Maxima
    y: float | None  # the threshold; None for hits and misses

    @classmethod
    def of(cls, design: Design, studies: Likelihood, truth: Floats, y: float | None) -> "Trials":
        """Fits all the studies, starting from their true θ, and keeps those that give a curve."""
        fit = studies.fit(start=np.tile(truth, (studies.count, 1)), quickly=True)
        with np.errstate(all="ignore"):
            rises = fit.theta[:, 1] > 0
            if design.limits is None:
                has_trend = _calls_have_trend(design, studies, fit)
            else:
                has_trend = _signals_have_trend(design, studies, fit)
        gives_curve = fit.converged & rises & has_trend
        return cls(design, studies, fit, y).where(gives_curve)

    def where(self, is_kept: Flags) -> "Trials":
        """Some of the studies."""
        if is_kept.all():
            return self  # whose likelihood keeps the sums that it has taken
        rows = np.flatnonzero(is_kept)
        return replace(self, likelihood=self.likelihood.of_sets(rows), fit=self.fit.of_rows(rows))

    def __len__(self) -> int:
        """The number of studies that give a curve."""
        return len(self.fit.theta)

    def bound(self, kind: Bound, pod: float, confidence: float) -> Floats:
        """Each study's bound, as `Curve.bound` gives it, of any kind but the calibrated one."""
        z = self._z(pod)
        if is_wald(kind, has_signals=self.y is not None):
            return bounds.wald(self._curves, z, confidence)
        if kind == "wald-curve":
            return bounds.wald_curve(self._curves, z, confidence)
        if kind == "band":
            return bounds.band(self._curves, z, confidence, flaws=len(self.design.sizes))
        root = np.full(len(self), likelihood_root(kind, confidence))
        y = None if self.y is None else np.full(len(self), self.y)
        return size_limit(self.likelihood, self.fit, z, y, root)

    def calibrated(self, pod: float, confidence: float, replicates: int, random: Generator) -> Floats:
        """Each study's calibrated bound: exact, or from `replicates` simulated studies of its own."""
        upper = np.empty(len(self))
        is_exact = np.zeros(len(self), dtype=bool)
        if self.y is not None and not self.design.has_repeats:
            is_exact = np.count_nonzero(self.likelihood.side, axis=1) == 0
            theta = self.fit.theta[is_exact]
            z = self._z(pod)[is_exact]
            upper[is_exact] = exact_bound(self.design.sizes, theta, z, np.array(self.y), confidence)

        if not is_exact.all():
            others = self.where(~is_exact)
            statistics = others._simulated_statistics(pod, confidence, replicates, random)
            upper[~is_exact] = others._bound_at(critical_value(statistics, confidence), pod)
        return upper

    def calibrated_alike(self, pod: float, confidence: float, random: Generator) -> Floats:
        """Nearly each study's calibrated bound, from one critical value for them all.

        That value depends far more on the flaws and the true curve than on one study's readings. So the
        statistics that are simulated for a few of the studies are pooled, at a small part of the cost.
        """
        count = max(len(self) // _STUDIES_FOR_EACH_CALIBRATED, _FEWEST_CALIBRATED)
        sample = self.where(np.arange(len(self)) < count)
        replicates = replicates_for(self.design, INNER_REPLICATES, confidence)
        statistics = sample._simulated_statistics(pod, confidence, replicates, random)
        critical = critical_value(statistics.ravel(), confidence)
        return self._bound_at(np.full(len(self), critical), pod)

    def _simulated_statistics(
        self, pod: float, confidence: float, replicates: int, random: Generator
    ) -> Floats:
        """The statistics that calibrate each study's bound, in a column of `replicates` for each study."""
        z = self._z(pod)
        if self.y is None:
            null = null_curves(self.likelihood, self.fit, z, confidence)
            batches = self.design.batches_from_each(null.theta, self._correlations, replicates, random)
            statistics = simulated_roots(batches, null, z)
        else:
            batches = self.design.batches_from_each(self.fit.theta, self._correlations, replicates, random)
            statistics = simulated_margins(self.design, batches, self.fit.theta, z, self.y)
        return statistics.reshape(len(self), replicates).T

    def _bound_at(self, critical: Floats, pod: float) -> Floats:
        """Each study's bound at its critical value, as `CallsCalibration` or `SignalCalibration` gives it."""
        z = self._z(pod)
        if self.y is None:
            return size_limit(self.likelihood, self.fit, z, None, root=critical)
        covariance = allowing_for_correlation(self.design, self._covariance, self._correlations)
        return bounds.fieller(LocationScale.of(self.fit.theta, covariance, self.y), z, gamma=critical**2)

    def _z(self, pod: float) -> Floats:
        """G⁻¹(POD), once for each study."""
        return np.full(len(self), self.design.family.quantile(pod))

    @cached_property
    def _covariance(self) -> Floats:
        """The covariance of each study's θ, from the same kind of information as in a real fit."""
        if self.y is None:
            return self.likelihood.expected_covariance(self.fit)
        return self.fit.covariance

    @cached_property
    def _curves(self) -> LocationScale:
        """The μ and σ of each study."""
        return LocationScale.of(self.fit.theta, self._covariance, self.y)

    @cached_property
    def _correlations(self) -> Floats:
        """The correlation of repeats that each study estimates from its own readings."""
        if not self.design.has_repeats:
            return np.ones(len(self))
        return np.array([self._correlation(study) for study in range(len(self))])

    def _correlation(self, study: int) -> float:
        """The correlation of repeats in one study."""
        y = None if self.likelihood.y is None else self.likelihood.y[study]
        return repeat_correlation(
            family=self.design.family,
            theta=self.fit.theta[study],
            x=self.design.matrix[:, 1],
            flaw=self.design.flaw,
            side=self.likelihood.side[study],
            y=y,
        )


def _calls_have_trend(design: Design, studies: Likelihood, fit: Maxima) -> Flags:
    """Whether each study is not separated, and passes the likelihood-ratio test of `Calls.trend_p`."""
    overlaps = separation(design.matrix[:, 1], studies.side == ABOVE) == 0
    ratio = 2 * (fit.value - studies.maximum_without_slope)
    return np.asarray(overlaps & (ratio > special.chdtri(1, SIGNIFICANCE)))


def _signals_have_trend(design: Design, studies: Likelihood, fit: Maxima) -> Flags:
    """Whether each study has enough measured signals, and passes the t test of `Line.slope_p`."""
    flaws = len(design.sizes)
    _, b1, h = fit.theta.T
    # The slope is b₁/h. Both it and this gradient of it are multiplied by h, which cancels in t.
    gradient = np.column_stack([np.zeros(len(h)), np.ones(len(h)), -b1 / h])
    variance = quadratic_form_by_row(gradient, fit.covariance) * flaws / (flaws - 2)
    t = b1 / np.sqrt(variance)
    is_significant = t > special.stdtrit(flaws - 2, 1 - SIGNIFICANCE / 2)
    return np.asarray(is_significant & enough_measured(design, studies))
