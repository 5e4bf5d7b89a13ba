"""Many simulated studies, each analysed as a real one would be."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats import bounds, calibration
from podlib.stats.arrays import Flags, Floats
from podlib.stats.bounds import LocationScale
from podlib.stats.curve import SIGNIFICANCE, Bound
from podlib.stats.design import Design, repeat_correlation
from podlib.stats.hitmiss import separation
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import size_limit

# A rank of these is an exact 95%. More would lessen a bound's scatter, but hardly change its coverage.
INNER_REPLICATES = 199


@dataclass(frozen=True)
class Trials:
    """Only the studies that give a curve: one that converges and rises significantly."""

    design: Design
    likelihood: Likelihood
    fit: Maxima
    y: float | None  # the threshold

    @classmethod
    def of(cls, design: Design, studies: Likelihood, truth: Floats, y: float | None) -> "Trials":
        fit = studies.fit(np.tile(truth, (studies.count, 1)), quickly=True)
        with np.errstate(all="ignore"):
            usable = fit.converged & (fit.theta[:, 1] > 0) & _has_trend(design, studies, fit)
        rows = np.flatnonzero(usable)
        return cls(design, studies.of_sets(rows), Maxima(*(values[rows] for values in vars(fit).values())), y)

    def __len__(self) -> int:
        return len(self.fit.theta)

    @cached_property
    def _covariance(self) -> Floats:
        if self.y is None:
            return replace(
                self.fit, information=self.likelihood.expected_information(self.fit.theta)
            ).covariance
        return self.fit.covariance

    @cached_property
    def _curves(self) -> LocationScale:
        return LocationScale.of(self.fit.theta, self._covariance, self.y)

    def bound(self, kind: Bound, pod: float, confidence: float) -> Floats:
        """Any but the calibrated one. It is not finite where a study gives none."""
        z = np.full(len(self), self.design.family.quantile(pod))
        if kind == "wald" or (kind == "mh1823a" and self.y is not None):
            return bounds.wald(self._curves, z, confidence)
        if kind == "wald-curve":
            return bounds.wald_curve(self._curves, z, confidence)
        if kind == "band":
            return bounds.band(self._curves, z, confidence, len(self.design.sizes))
        root = np.full(len(z), special.ndtri((1 + confidence) / 2 if kind == "mh1823a" else confidence))
        y = None if self.y is None else np.full(len(z), self.y)
        return size_limit(self.likelihood, self.fit, z, y, root)

    def calibrated(self, pod: float, confidence: float, replicates: int, random: Generator) -> Floats:
        z = np.full(len(self), self.design.family.quantile(pod))
        if self.y is not None:
            return self._of_signals(z, self.y, confidence, replicates, random)
        sizes, curves = calibration.borderline_curves(self.likelihood, self.fit, z, confidence)
        roots = np.empty(len(z))
        for i, (x, theta) in enumerate(zip(sizes, curves, strict=True)):
            batches = self.design.batches(theta, self._correlation(i), replicates, random)
            roots[i] = calibration.critical_value(
                calibration.simulated_roots(batches, theta, x, z[0]), confidence
            )
        return size_limit(self.likelihood, self.fit, z, None, roots)

    def _of_signals(
        self, z: Floats, y: float, confidence: float, replicates: int, random: Generator
    ) -> Floats:
        simulated = self.likelihood.side.any(axis=1) | self.design.has_repeats
        found, exact, pod = np.empty(len(z)), ~simulated, special.ndtr(z[:1])
        found[exact] = calibration.exact_bound(
            self.design.sizes, self.fit.theta[exact], z[exact], np.array(y), confidence
        )
        for i in np.flatnonzero(simulated).tolist():
            own = calibration.SignalCalibration(
                self.design,
                self.fit.theta[i],
                self._covariance[i],
                self._correlation(i),
                True,
                replicates,
                random,
            )
            found[i] = own.largest_size(pod, np.array([y]), confidence, 0)[0]
        return found

    def _correlation(self, study: int) -> float:
        if not self.design.has_repeats:
            return 1.0
        y = None if self.likelihood.y is None else self.likelihood.y[study]
        return repeat_correlation(
            self.design.family,
            self.fit.theta[study],
            self.design.matrix[:, 1],
            self.design.flaw,
            self.likelihood.side[study],
            y,
        )


def _has_trend(design: Design, studies: Likelihood, fit: Maxima) -> Flags:
    """By the tests that a real study goes through."""
    if design.limits is None:
        overlap = separation(design.matrix[:, 1], studies.side > 0) == 0
        return np.asarray(overlap & (2 * (fit.value - studies.flat_value) > special.chdtri(1, SIGNIFICANCE)))
    theta, flaws = fit.theta, len(design.sizes)
    gradient = np.column_stack([np.zeros(len(theta)), np.ones(len(theta)), -theta[:, 1] / theta[:, 2]])
    variance = np.einsum("bi,bij,bj->b", gradient, fit.covariance, gradient) * flaws / (flaws - 2)
    significant = theta[:, 1] / np.sqrt(variance) > special.stdtrit(flaws - 2, 1 - SIGNIFICANCE / 2)
    return np.asarray(significant & calibration.enough_measured(design, studies))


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
    """Of the studies that give a curve. A bound that never reaches the POD is not finite."""
    found: dict[Bound, list[Floats]] = {kind: [np.empty(0)] for kind in kinds}
    inner = calibration.replicates_for(design, INNER_REPLICATES, confidence)
    for batch in design.batches(theta, correlation, studies, random):
        trials = Trials.of(design, batch, theta, y)
        for kind in kinds if len(trials) else ():
            with np.errstate(all="ignore"):
                found[kind].append(
                    trials.calibrated(pod, confidence, inner, random)
                    if kind == "calibrated"
                    else trials.bound(kind, pod, confidence)
                )
    return {kind: np.concatenate(parts) for kind, parts in found.items()}
