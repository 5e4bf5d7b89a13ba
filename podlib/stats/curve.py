"""A fitted POD curve on the working scale of size, with each of its confidence bounds."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, Protocol

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats import bounds
from podlib.stats.arrays import Floats
from podlib.stats.bounds import LocationScale
from podlib.stats.families import Family
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import size_limit
from podlib.stats.surface import Smooth, Surface, coordinate

Bound = Literal["mh1823a", "wald", "wald-curve", "likelihood", "band", "calibrated"]

SIGNIFICANCE = 0.05  # of a slope, without which there is no curve
_FLAT = 1e-4  # a slope, on the working scale, that counts as none


class Region(Protocol):
    """The parameters whose log-likelihood is near its maximum."""

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        """Infinity where the region holds a curve that never reaches the POD; NaN where the search fails."""


class Calibration(Protocol):
    @property
    def replicates(self) -> int: ...
    def is_exact(self, size_error: float) -> bool: ...
    def unfitted(self, pod: float, confidence: float) -> int: ...
    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats: ...


@dataclass(frozen=True)
class Curve:
    """POD = ceiling · G(θ₀ + θ₁x − θ₂y), at the threshold y. A hit/miss curve has no y."""

    family: Family
    theta: Floats
    covariance: Floats
    log_likelihood: float
    flaws: float
    region: Region
    ceiling: float = 1.0
    calibration: Calibration | None = None

    def at(self, y: ArrayLike | None) -> LocationScale:
        return LocationScale.of(self.theta, self.covariance, y)

    def pod(self, x: Floats, y: float | None = None) -> Floats:
        return self.ceiling * self.family.cdf(
            self.theta[0] + self.theta[1] * x - (0 if y is None else self.theta[2] * y)
        )

    def size(self, pod: ArrayLike, y: ArrayLike | None = None, size_error: float = 0.0) -> Floats:
        z, reached = self._quantile(pod)
        return np.where(reached, self.at(y).with_size_error(size_error).estimate(z), np.inf)

    def bound(
        self,
        kind: Bound,
        pod: ArrayLike,
        confidence: float,
        y: ArrayLike | None = None,
        size_error: float = 0.0,
    ) -> Floats:
        """`size_error` is the standard deviation of an error in x."""
        z, reached = self._quantile(pod)
        curve = self.at(y).with_size_error(size_error)
        if kind == "wald" or (kind == "mh1823a" and y is not None):
            found = bounds.wald(curve, z, confidence)
        elif kind == "wald-curve":
            found = bounds.wald_curve(curve, z, confidence)
        elif kind == "band":
            found = bounds.band(self.at(y), z, confidence, self.flaws, size_error)
        else:
            # MIL-HDBK-1823A takes the upper end of a two-sided interval.
            drop = float(special.ndtri((1 + confidence) / 2 if kind == "mh1823a" else confidence)) ** 2 / 2
            pods, levels = np.broadcast_arrays(
                np.asarray(pod, dtype=float), np.asarray(0.0 if y is None else y)
            )
            asked = (pods.ravel(), None if y is None else levels.ravel())
            if kind == "calibrated":
                assert self.calibration is not None
                largest = np.maximum(
                    self.calibration.largest_size(*asked, confidence, size_error), curve.estimate(z).ravel()
                )
            else:
                largest = self.region.largest_size(*asked, drop, size_error)
            found = largest.reshape(pods.shape)
        return np.where(reached, found, np.inf)

    def _quantile(self, pod: ArrayLike) -> tuple[Floats, ArrayLike]:
        share = np.asarray(pod, dtype=float) / self.ceiling
        return self.family.quantile(np.where(share < 1, share, 0.5)), share < 1


@dataclass(frozen=True)
class ConcaveRegion:
    likelihood: Likelihood
    fit: Maxima

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        if size_error and self.fit.value[0] - self.likelihood.flat_value[0] > drop:
            return self._as_surface.largest_size(pod, y, drop, size_error)
        return size_limit(
            self.likelihood,
            self.fit,
            self.likelihood.family.quantile(pod),
            y,
            np.full(len(pod), np.sqrt(2 * drop)),
        )

    @cached_property
    def _as_surface(self) -> "SurfaceRegion":
        def log_likelihood(theta: Floats) -> tuple[float, Floats]:
            value, score, _ = self.likelihood.evaluate(theta[None], np.zeros(1, dtype=np.intp))
            return float(value[0]), score[0]

        theta, value = self.fit.theta[0], float(self.fit.value[0])
        limits = [(-np.inf, np.inf), *[(_FLAT / 2, np.inf)] * (len(theta) - 1)]
        surface = Surface(log_likelihood, limits, theta, value, ((value, theta),))
        return SurfaceRegion(self.likelihood.family, surface)


@dataclass(frozen=True)
class SurfaceRegion:
    family: Family
    surface: Surface
    ceiling_at: int | None = None  # the ceiling's place in θ
    _corners: dict[float, list[tuple[float, Floats]]] = field(default_factory=dict)

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        # The flattest curve and the lowest ceiling may put the POD out of reach, or be the worst case.
        if drop not in self._corners:
            places = [1] if self.ceiling_at is None else [1, self.ceiling_at]
            self._corners[drop] = [self.surface.farthest(coordinate(i, -1), max(drop, 1e-9)) for i in places]
        corners = self._corners[drop]
        slope, ceiling = -corners[0][0], 1.0 if self.ceiling_at is None else -corners[1][0]
        if np.isnan(slope + ceiling):
            return np.full(pod.shape, np.nan)
        found = np.full(pod.shape, np.inf)
        for i in np.flatnonzero((pod < ceiling - 1e-6) & (slope > _FLAT)):
            size = self._size(pod[i], None if y is None else y[i], size_error)
            found[i] = np.sinh(
                self.surface.farthest(size, max(drop, 1e-9), [theta for _, theta in corners])[0]
            )
        return found

    def _size(self, pod: float, y: float | None, size_error: float) -> Smooth:
        """The size at a POD, through asinh, which tames it where the slope is small."""

        def size(theta: Floats) -> tuple[float, Floats]:
            gradient, slope = np.zeros(len(theta)), max(theta[1], _FLAT / 2)
            ceiling = 1.0 if self.ceiling_at is None else max(theta[self.ceiling_at], pod + 1e-9)
            z = self.family.quantile(np.array([pod / ceiling]))
            mu, sigma = (
                ((0 if y is None else y * theta[2]) - theta[0]) / slope,
                np.hypot(1 / slope, size_error),
            )
            gradient[0], gradient[1] = -1 / slope, -mu / slope - z[0] / (sigma * slope**3)
            if y is not None:
                gradient[2] = y / slope
            if self.ceiling_at is not None:
                gradient[self.ceiling_at] = (
                    -sigma * pod / ceiling**2 / np.exp(self.family.log_density(z)[0][0])
                )
            x = mu + z[0] * sigma
            return float(np.arcsinh(x)), gradient / np.hypot(1, x)

        return size
