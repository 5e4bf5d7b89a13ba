"""Likelihood regions: the curves whose log-likelihood is within a given drop of its maximum.

The profile-likelihood bound on a size is the largest size among those curves.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from podlib.stats.arrays import Floats
from podlib.stats.families import Family
from podlib.stats.likelihood import Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.profile import size_limit
from podlib.stats.surface import Point, Smooth, Surface

_SLOPE = 1  # its place in θ
# A slope on the working scale that counts as none. A search may go a little below it, to show that it can.
_FLAT_SLOPE = 1e-4
_LOWEST_SLOPE = _FLAT_SLOPE / 2
# At 50% confidence the drop is 0, but the optimizer needs a region to move in.
_SMALLEST_DROP = 1e-9
# A POD this close to the lowest ceiling of the region counts as out of reach.
_NEAR_THE_CEILING = 1e-6
# The optimizer may try a ceiling below the POD. It is then held this far above, so that z stays finite.
_ABOVE_THE_POD = 1e-9


@dataclass(frozen=True)
class ConcaveRegion:
    """The region of a concave likelihood with one data set, where the quick search of profile.py applies."""

    likelihood: Likelihood
    fit: Maxima

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        """The largest size at each POD. It is infinite where the region holds a curve without a slope."""
        # With an error in size, a stated POD is no plane of θ, so it takes the general search.
        if size_error and self._slope_is_significant(drop):
            return self._as_surface.largest_size(pod, y, drop, size_error)
        z = self.likelihood.family.quantile(pod)
        root = np.full(len(pod), np.sqrt(2 * drop))
        return size_limit(self.likelihood, self.fit, z, y, root)

    def _slope_is_significant(self, drop: float) -> bool:
        """Whether the best curve without a slope lies outside the region."""
        return bool(self.fit.value[0] - self.likelihood.maximum_without_slope[0] > drop)

    @cached_property
    def _as_surface(self) -> "SurfaceRegion":
        """The same region, in the form that the general search takes."""
        only_set = np.zeros(1, dtype=np.intp)

        def log_likelihood(theta: Floats) -> tuple[float, Floats]:
            """The log-likelihood and the score of the only data set."""
            evaluation = self.likelihood.evaluate(theta[None], only_set)
            return float(evaluation.value[0]), evaluation.score[0]

        maximum = Point(float(self.fit.value[0]), self.fit.theta[0])
        # The intercept is free. The slope and h must stay positive.
        limits = [(-np.inf, np.inf)]
        limits += [(_LOWEST_SLOPE, np.inf) for _ in maximum.theta[1:]]
        surface = Surface(log_likelihood, limits, maximum.theta, maximum.value, local_maxima=(maximum,))
        return SurfaceRegion(self.likelihood.family, surface)


@dataclass(frozen=True)
class _Extremes:
    """The flattest curve of a region, and the one with the lowest ceiling. NaN where a search failed."""

    lowest_slope: float
    lowest_ceiling: float
    thetas: tuple[Floats, ...]


@dataclass(frozen=True)
class SurfaceRegion:
    """The region of any smooth likelihood, which is searched by constrained optimization."""

    family: Family
    surface: Surface
    ceiling_at: int | None = None  # the ceiling's place in θ, if the curve has one
    _extremes_by_drop: dict[float, _Extremes] = field(default_factory=dict)

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        """The largest size at each POD. It is infinite where some curve of the region never reaches it."""
        drop = max(drop, _SMALLEST_DROP)
        extremes = self._extremes(drop)
        if np.isnan(extremes.lowest_slope) or np.isnan(extremes.lowest_ceiling):
            return np.full(pod.shape, np.nan)

        sizes = np.full(pod.shape, np.inf)
        if extremes.lowest_slope <= _FLAT_SLOPE:
            return sizes
        for at in np.flatnonzero(pod < extremes.lowest_ceiling - _NEAR_THE_CEILING):
            threshold = None if y is None else y[at]
            asinh_of_size = self._asinh_of_size(pod[at], threshold, size_error)
            # The largest size often lies near one of the extreme curves, so the search starts there too.
            largest = self.surface.largest_within(drop, asinh_of_size, extremes.thetas)
            sizes[at] = np.sinh(largest.value)
        return sizes

    def _extremes(self, drop: float) -> _Extremes:
        """The extreme curves within a drop. They serve every POD, so they are found only once."""
        if drop not in self._extremes_by_drop:
            flattest = self.surface.lowest_within(drop, _SLOPE)
            if self.ceiling_at is None:
                extremes = _Extremes(flattest.value, lowest_ceiling=1.0, thetas=(flattest.theta,))
            else:
                lowest = self.surface.lowest_within(drop, self.ceiling_at)
                extremes = _Extremes(flattest.value, lowest.value, thetas=(flattest.theta, lowest.theta))
            self._extremes_by_drop[drop] = extremes
        return self._extremes_by_drop[drop]

    def _asinh_of_size(self, pod: float, y: float | None, size_error: float) -> Smooth:
        """asinh(μ + zσ) as a function of θ, with its gradient.

        Here μ = (h·y − b₀)/b₁, σ = √(1/b₁² + size_error²) and z = G⁻¹(POD/ceiling). The size grows without
        limit as the slope falls. Its asinh has the maximum at the same θ, and is gentler on the optimizer.
        """

        def asinh_of_size(theta: Floats) -> tuple[float, Floats]:
            """The value and the gradient at one θ."""
            slope = max(theta[_SLOPE], _LOWEST_SLOPE)
            ceiling = 1.0
            if self.ceiling_at is not None:
                ceiling = max(theta[self.ceiling_at], pod + _ABOVE_THE_POD)
            threshold_term = 0.0 if y is None else y * theta[2]

            z = self.family.quantile(np.array([pod / ceiling]))[0]
            mu = (threshold_term - theta[0]) / slope
            sigma = np.hypot(1 / slope, size_error)
            size = mu + z * sigma

            gradient = np.zeros(len(theta))
            gradient[0] = -1 / slope
            gradient[_SLOPE] = -mu / slope - z / (sigma * slope**3)
            if y is not None:
                gradient[2] = y / slope
            if self.ceiling_at is not None:
                density = np.exp(self.family.log_density(np.array([z])).value[0])
                gradient[self.ceiling_at] = -sigma * pod / ceiling**2 / density

            # The derivative of asinh(x) is 1/√(1 + x²).
            return float(np.arcsinh(size)), gradient / np.hypot(1, size)

        return asinh_of_size
