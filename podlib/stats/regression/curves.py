"""The POD curve at one setting of a model, with each of its confidence bounds."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import AnyBound, Curve, is_wald
from podlib.stats.regression.calibration import CallsCalibration, SignalCalibration
from podlib.stats.regression.section import Points, Section
from podlib.stats.regression.simulation import Simulation

_SIZES_BETWEEN = 20  # at which a parabola's two Wald bounds are compared


@dataclass(frozen=True)
class _ProfileRegion:
    """The profile likelihood of the whole model, for the sizes of one setting."""

    section: Section

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        """The size beyond which every model within `drop` reaches each POD."""
        section = self.section
        z = section.regression.likelihood.family.quantile(pod)
        return section.shown_beyond(lambda points: section.likelihood_root(points) - np.sqrt(2 * drop), z, y)


@dataclass(frozen=True, kw_only=True)
class Parabola(Curve):
    """POD = G(b₀ + b₁x + b₂x² − h·y), across the sizes that were tested. It has no μ and σ.

    Each size and bound is the one beyond which the POD stays reached, up to the largest flaw. It is the
    smallest flaw where that holds throughout, and infinite where it fails at the largest.
    """

    section: Section

    @property
    def is_straight(self) -> bool:
        """It is not."""
        return False

    def pod(self, x: Floats, y: float | None = None) -> Floats:
        """The estimated POD at each size x."""
        eta = np.polynomial.polynomial.polyval(x, self.theta[:3])
        if y is not None:
            eta = eta - self.theta[3] * y
        return self.family.cdf(eta)

    def size(self, pod: ArrayLike, y: ArrayLike | None = None, size_error: float = 0.0) -> Floats:
        """The estimated size at each POD."""
        z, thresholds, shape = self._flat(pod, y)
        return self.section.estimate(z, thresholds).reshape(shape)

    def bound(
        self,
        kind: AnyBound,
        pod: ArrayLike,
        confidence: float,
        y: ArrayLike | None = None,
        size_error: float = 0.0,
    ) -> Floats:
        """The upper confidence bound on the size at each POD and threshold, which broadcast."""
        z, thresholds, shape = self._flat(pod, y)
        critical = float(special.ndtri(confidence))
        if is_wald(kind, has_signals=y is not None):
            return self._wald(z, thresholds, critical).reshape(shape)
        if kind == "wald-curve":
            return self._wald_curve(z, thresholds, critical).reshape(shape)
        assert kind not in ("band", "robust")  # both rest on a curve that only rises
        return self._searched_bound(kind, pod, confidence, y, size_error)

    def falls_short(
        self,
        kind: AnyBound,
        x: float,
        pod: float,
        confidence: float,
        y: Floats | None = None,
        size_error: float = 0.0,
    ) -> bool:
        """Whether the upper Wald bound on the POD at the size x, among those tested, lies below `pod`."""
        smallest, largest = self.section.tested
        if x > largest:
            return False
        z, thresholds, _ = self._flat(pod, y)
        point = Points(np.array([max(x, smallest)]), z, thresholds, np.zeros(1, dtype=np.intp))
        return bool(self.section.wald_statistic(point)[0] < -special.ndtri(confidence))

    def _wald_curve(self, z: Floats, y: Floats | None, critical: float) -> Floats:
        """The size beyond which the lower Wald bound on the curve stays at z or above."""
        return self.section.shown_beyond(lambda points: self.section.wald_statistic(points) - critical, z, y)

    def _wald(self, z: Floats, y: Floats | None, critical: float) -> Floats:
        """The delta method, which sees only the rise of the curve. The bound on the curve guards the rest."""
        section = self.section
        smallest, largest = section.tested
        bounds = self._wald_curve(z, y, critical)
        estimate = section.estimate(z, y)
        for at in np.flatnonzero(np.isfinite(bounds) & (estimate > smallest)):
            own = np.full(_SIZES_BETWEEN, at)
            thresholds = None if y is None else y[own]
            between = np.linspace(estimate[at], bounds[at], _SIZES_BETWEEN, endpoint=False)
            if (section.wald_statistic(Points(between, z[own], thresholds, own)) > critical).any():
                # The lower bound reaches the POD and loses it again, so the rise is not what decides.
                continue
            bounds[at] = estimate[at] + critical * section.error_of_size(between, thresholds)[0]
        return np.where(bounds <= largest, bounds, np.inf)

    def _flat(self, pod: ArrayLike, y: ArrayLike | None) -> tuple[Floats, Floats | None, tuple[int, ...]]:
        """The z and the threshold of each search as flat arrays, with the shape that they broadcast to."""
        z = np.asarray(self.family.quantile(pod))
        if y is None:
            return z.ravel(), None, z.shape
        z, thresholds = np.broadcast_arrays(z, np.asarray(y, dtype=float))
        return z.ravel(), thresholds.ravel(), z.shape


def curve_of(section: Section, simulation: Simulation) -> Curve:
    """The curve of one setting. A straight line is a plain curve, with the covariance of the whole fit."""
    regression = section.regression
    sample = regression.sample
    calibration = CallsCalibration if sample.y is None else SignalCalibration
    curve = Curve(
        family=regression.likelihood.family,
        theta=section.theta,
        covariance=section.covariance,
        log_likelihood=regression.log_likelihood,
        flaws=len(np.unique(sample.flaw[section.is_own])),
        region=_ProfileRegion(section),
        calibration=calibration(section, simulation),
    )
    if section.degree == 1:
        return curve
    return Parabola(**vars(curve), section=section)
