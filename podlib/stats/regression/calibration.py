"""The calibrated bound at one setting, by the statistics of signal_calibration.py and hitmiss_calibration.py.

Each test holds as often as it says at its own size. A bound needs all the tests beyond it to pass, so it
is wrong no more often than one of them (the intersection-union principle).
"""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, products_by_row
from podlib.stats.calibration import critical_value
from podlib.stats.hitmiss_calibration import ANCHOR_PODS, HUGE_ROOT
from podlib.stats.likelihood import MEASURED
from podlib.stats.profile import constrained_fit, two_sided_root
from podlib.stats.regression.section import Points, Section
from podlib.stats.regression.simulation import SimulatedFits, Simulation


@dataclass(frozen=True)
class SignalCalibration:
    """Exact for uncensored signals of flaws that were read once, and otherwise by Efron's bootstrap-t."""

    section: Section
    simulation: Simulation

    @property
    def replicates(self) -> int:
        """The number of studies that are simulated."""
        return self.simulation.replicates

    def is_exact(self, size_error: float = 0.0) -> bool:
        """Whether the non-central t applies, so that nothing is simulated."""
        is_censored = (self.simulation.sample.side != MEASURED).any()
        return not is_censored and not self.simulation.design.has_repeats

    def unfitted(self, pod: float, confidence: float) -> int:
        """The number of simulated studies that gave this setting no curve."""
        return int(np.isnan(self._fits.theta[:, 0]).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The calibrated upper bound on the size at each POD and its threshold y."""
        excess = self._exact_excess if self.is_exact() else self._simulated_excess
        return self.section.shown_beyond(lambda points: excess(points, confidence), special.ndtri(pod), y)

    def _exact_excess(self, points: Points, confidence: float) -> Floats:
        """If the true POD is Φ(z), (mean − y)/(s·e) is non-central t with the non-centrality z/e.

        Here s is the scatter by least squares, and s·e the standard error of the mean at that size.
        """
        regression = self.section.regression
        stated, _, _ = self.simulation.line_covariances
        e = np.sqrt(self._variance_of_mean(points.x, stated))
        to_least_squares = math.sqrt(regression.error_df / regression.sample.units)
        t = to_least_squares * (self.section.rows(points.x, points.y) @ self.section.theta) / e
        noncentrality = points.z / e
        probability = special.nctdtr(regression.error_df, noncentrality, t)
        # SciPy gives NaN far out in the tails, where the probability is 0 or 1.
        return np.asarray(np.where(np.isnan(probability), t > noncentrality, probability) - confidence)

    def _simulated_excess(self, points: Points, confidence: float) -> Floats:
        """The studentized margin, less its simulated quantile where the true margin is 0."""
        section = self.section
        rows = section.rows(points.x, points.y)
        correlation = np.array([self.simulation.correlation])
        observed = self._statistics(points, rows, section.theta[None], section.covariance[None], correlation)

        # The fitted model is the truth of the simulation. This is the threshold at which its margin is 0.
        mean = rows[:, :-1] @ section.theta[:-1]
        null_rows = section.rows(points.x, (mean - points.z) / section.theta[-1])
        fits = self._fits
        simulated = self._statistics(points, null_rows, fits.theta, fits.covariance, fits.correlation)
        return np.asarray(observed[0] - critical_value(simulated, confidence))

    def _statistics(
        self, points: Points, rows: Floats, theta: Floats, covariance: Floats, correlation: Floats
    ) -> Floats:
        """The margin in standard errors, with a row for each study and a column for each point.

        A pooled fit takes repeats for copies. Its variance is rescaled for their correlation, in the part
        that the scatter explains and in the rest, so that the statistic hardly depends on that correlation.
        """
        variance = covariance.reshape(len(theta), -1) @ products_by_row(rows, rows).T
        if self.simulation.design.has_repeats:
            of_scatter = (covariance[:, -1] @ rows.T) ** 2 / covariance[:, -1, -1:]
            of_line = variance - of_scatter
            variance = of_line * self._line_factor(points.x, correlation[:, None])
            variance += of_scatter * self.simulation.scatter_factor(correlation[:, None])
        return np.asarray((theta @ rows.T - points.z) / np.sqrt(variance))

    def _line_factor(self, x: Floats, correlation: Floats) -> Floats:
        """The true variance of the mean at each size, over the one that the pooled fit states."""
        stated, if_independent, if_copies = (
            self._variance_of_mean(x, covariance) for covariance in self.simulation.line_covariances
        )
        return np.asarray((if_independent + correlation * (if_copies - if_independent)) / stated)

    def _variance_of_mean(self, x: Floats, covariance: Floats) -> Floats:
        """The variance of the mean at each size, given the covariance of the model's coefficients."""
        rows = self.section.regression.sample.terms.rows(x, np.full(len(x), self.section.setting))
        return np.asarray(np.sum((rows @ covariance) * rows, axis=1))

    @cached_property
    def _fits(self) -> SimulatedFits:
        """The simulated fits, each as the curve of this setting."""
        whole = self.simulation.signal_fits
        from_whole = self.section.from_whole
        level = self.section.regression.sample.level[self.section.is_own][0]
        theta = np.where(whole.has_enough[:, level, None], whole.theta @ from_whole.T, np.nan)
        return whole._replace(theta=theta, covariance=from_whole @ whole.covariance @ from_whole.T)


@dataclass(frozen=True)
class CallsCalibration:
    """The parametric bootstrap of the signed likelihood root, under the best model that is to be ruled out.

    The root is simulated near the bound. A parabola may fail at the largest flaw too, so its root is also
    simulated there, and interpolated in between.
    """

    section: Section
    simulation: Simulation
    # By POD and confidence: the sizes that were simulated, and a column of roots for each.
    _simulated: dict[tuple[float, float], tuple[Floats, Floats]] = field(default_factory=dict)

    @property
    def replicates(self) -> int:
        """The number of studies that are simulated."""
        return self.simulation.replicates

    def is_exact(self, size_error: float = 0.0) -> bool:
        """Hits and misses have no exact bound."""
        return False

    def unfitted(self, pod: float, confidence: float) -> int:
        """The number of studies that were simulated for this bound, and could not be fitted."""
        _, roots = self._roots(pod, confidence)
        return int(np.isnan(roots).any(axis=1).sum())

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The profile-likelihood bound at each POD, at the simulated quantile of its root."""
        quantile = self.section.regression.likelihood.family.quantile
        anchors = sorted(set(pod.tolist()))
        if len(anchors) > len(ANCHOR_PODS):
            # With those that are simulated already, the curve passes through the bounds that a report quotes.
            known = [each for each, its_confidence in self._simulated if its_confidence == confidence]
            anchors = sorted({*ANCHOR_PODS, *known})
        simulated = [self._roots(anchor, confidence) for anchor in anchors]
        critical = [np.minimum(critical_value(roots, confidence), HUGE_ROOT) for _, roots in simulated]
        # The weight that each anchor has for each POD, in a linear interpolation.
        weights = [np.interp(quantile(pod), quantile(anchors), unit) for unit in np.eye(len(anchors))]

        def excess(points: Points) -> Floats:
            """The root, less its critical value at that size and POD."""
            excess = self.section.likelihood_root(points)
            for (sizes, _), roots, weight in zip(simulated, critical, weights, strict=True):
                excess -= weight[points.search] * np.interp(points.x, sizes, roots)
            return excess

        return self.section.shown_beyond(excess, quantile(pod), None)

    def _roots(self, pod: float, confidence: float) -> tuple[Floats, Floats]:
        """The sizes at which the root is simulated for this bound, and the roots at each."""
        if (pod, confidence) not in self._simulated:
            z = self.section.regression.likelihood.family.quantile([pod])
            sizes = self._sizes_to_simulate(z, confidence)
            roots = np.column_stack([self._roots_at(size, z) for size in sizes])
            self._simulated[pod, confidence] = (sizes, roots)
        return self._simulated[pod, confidence]

    def _sizes_to_simulate(self, z: Floats, confidence: float) -> Floats:
        """The bound of MIL-HDBK-1823A is the first guess at where the calibrated one lies."""
        section = self.section
        root = two_sided_root(confidence)
        guess = section.shown_beyond(lambda points: section.likelihood_root(points) - root, z, None)
        if not np.isfinite(guess[0]):
            guess = section.estimate(z, None)
        if section.degree == 1:
            return guess
        _, largest = section.tested
        return np.unique([min(guess[0], largest), largest])

    def _roots_at(self, size: float, z: Floats) -> Floats:
        """The root of each study from the best model with a POD of G(z) at this size. NaN if a fit fails."""
        point = Points(np.array([size]), z, None, np.zeros(1, dtype=np.intp))
        null, _ = self.section.best_without_margin(point)
        normal = self.section.rows(point.x, None) @ self.section.from_whole
        roots = []
        for studies in self.simulation.studies(null[0]):
            sets = np.arange(studies.count)
            # Every study has the same start, plane and z.
            same = np.zeros_like(sets)
            free = studies.fit(null[same], quickly=True)
            constrained = constrained_fit(studies, sets, normal[same], z[same], null[same], quickly=True)
            drop = np.maximum(free.value - constrained.value, 0)
            root = np.sign(free.theta @ normal[0] - z) * np.sqrt(2 * drop)
            roots.append(np.where(free.converged & constrained.converged, root, np.nan))
        return np.concatenate(roots)
