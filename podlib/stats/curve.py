"""A fitted POD curve on the working scale of size, with each of its confidence bounds.

    wald         the estimate plus a multiple of its standard error
    wald-curve   where the Wald bound on the curve reaches the POD
    likelihood   the one-sided profile-likelihood bound
    band         Cheng and Iles' band on the whole curve, as in the handbook of 1999
    mh1823a      as in MIL-HDBK-1823A: `wald` for signals, and for hits and misses the upper end of the
                 two-sided profile-likelihood interval
    calibrated   exact, or calibrated by simulation
    robust       for signals only: it does not assume a straight line with even, normal scatter

Every size and bound is infinite where it never reaches the POD.
"""

from dataclasses import dataclass
from typing import Literal, Protocol

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats import bounds
from podlib.stats.arrays import Flags, Floats
from podlib.stats.bounds import LocationScale
from podlib.stats.families import Family
from podlib.stats.profile import two_sided_root

# The bounds that take the curve's own model for true.
Bound = Literal["mh1823a", "wald", "wald-curve", "likelihood", "band", "calibrated"]
AnyBound = Literal[Bound, "robust"]

SIGNIFICANCE = 0.05  # of a slope, without which there is no curve


def is_wald(kind: AnyBound, *, has_signals: bool) -> bool:
    """Whether this kind of bound is the Wald bound on the size."""
    return kind == "wald" or (kind == "mh1823a" and has_signals)


def likelihood_root(kind: AnyBound, confidence: float) -> float:
    """The root at which a profile-likelihood bound lies. At 95% it is 1.645, or 1.96 for `mh1823a`."""
    if kind == "mh1823a":
        return two_sided_root(confidence)
    return float(special.ndtri(confidence))


class Region(Protocol):
    """The parameters whose log-likelihood is near its maximum."""

    def largest_size(self, pod: Floats, y: Floats | None, drop: float, size_error: float) -> Floats:
        """The largest size at each POD among the curves within `drop`. NaN where the search fails."""


class Calibration(Protocol):
    """What makes a curve's bound hold as often as it says."""

    @property
    def replicates(self) -> int:
        """The number of studies that are simulated."""

    def is_exact(self, size_error: float) -> bool:
        """Whether the bound has a closed form, so that nothing is simulated."""

    def unfitted(self, pod: float, confidence: float) -> int:
        """The number of simulated studies that could not be fitted."""

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The calibrated upper bound on the size at each POD."""


class Robust(Protocol):
    """What bounds a curve of signals without trusting its model."""

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The robust upper bound on the size at each POD."""

    def size(self, pod: ArrayLike, y: ArrayLike, size_error: float) -> Floats:
        """The size at each POD and threshold, as estimated with a mean that may bend."""

    def pod(self, x: Floats, y: float, size_error: float) -> Floats:
        """The POD at each size, by the same estimate."""

    def rules_out(self, x: float, pod: float, y: float, confidence: float, size_error: float) -> bool:
        """Whether the POD at the size x is shown to be below `pod`."""


@dataclass(frozen=True)
class Curve:
    """POD = ceiling · G(b₀ + b₁x − h·y), at the threshold y. A hit/miss curve has no y.

    θ begins with (b₀, b₁), and h follows for signals. A model may add parameters of its own after those.
    `size_error` is always the standard deviation of an error in x.
    """

    family: Family
    theta: Floats
    covariance: Floats
    log_likelihood: float
    flaws: float
    region: Region
    ceiling: float = 1.0
    calibration: Calibration | None = None
    robust: Robust | None = None

    @property
    def is_straight(self) -> bool:
        """Whether the linear predictor is a straight line in x. Only then does the curve have a μ and a σ."""
        return True

    def at(self, y: ArrayLike | None) -> LocationScale:
        """The μ and σ of the curve at each threshold y."""
        return LocationScale.of(self.theta, self.covariance, y)

    def pod(self, x: Floats, y: float | None = None) -> Floats:
        """The estimated POD at each size x."""
        eta = self.theta[0] + self.theta[1] * x
        if y is not None:
            eta = eta - self.theta[2] * y
        return self.ceiling * self.family.cdf(eta)

    def size(self, pod: ArrayLike, y: ArrayLike | None = None, size_error: float = 0.0) -> Floats:
        """The estimated size at each POD."""
        z, is_reached = self._quantile(pod)
        sizes = self.at(y).with_size_error(size_error).estimate(z)
        return np.where(is_reached, sizes, np.inf)

    def bound(
        self,
        kind: AnyBound,
        pod: ArrayLike,
        confidence: float,
        y: ArrayLike | None = None,
        size_error: float = 0.0,
    ) -> Floats:
        """The upper confidence bound on the size at each POD and threshold, which broadcast."""
        z, is_reached = self._quantile(pod)
        as_fitted = self.at(y)
        curve = as_fitted.with_size_error(size_error)
        if is_wald(kind, has_signals=y is not None):
            upper = bounds.wald(curve, z, confidence)
        elif kind == "wald-curve":
            upper = bounds.wald_curve(curve, z, confidence)
        elif kind == "band":
            upper = bounds.band(as_fitted, z, confidence, self.flaws, size_error)
        elif kind == "calibrated":
            # At a low confidence a simulation may put it below the estimate, which no upper bound should be.
            upper = np.maximum(self._searched_bound(kind, pod, confidence, y, size_error), curve.estimate(z))
        else:
            upper = self._searched_bound(kind, pod, confidence, y, size_error)
        return np.where(is_reached, upper, np.inf)

    def falls_short(
        self,
        kind: AnyBound,
        x: float,
        pod: float,
        confidence: float,
        y: Floats | None = None,
        size_error: float = 0.0,
    ) -> bool:
        """Whether the upper confidence bound on the POD at the size x lies below `pod`.

        It is the Wald bound on (x − μ)/σ, which stays sharp where the size at `pod` is far beyond x.
        A ceiling could only lower the POD, so it is left out. The robust bound has a test of its own.
        """
        if kind == "robust":
            assert self.robust is not None
            assert y is not None
            return self.robust.rules_out(x, pod, float(y), confidence, size_error)
        curve = self.at(y).with_size_error(size_error)
        z = (x - curve.mu) / curve.sigma
        standard_error = np.sqrt(curve.variance(z)) / curve.sigma
        return bool(z + special.ndtri(confidence) * standard_error < self.family.quantile(pod))

    def _searched_bound(
        self, kind: AnyBound, pod: ArrayLike, confidence: float, y: ArrayLike | None, size_error: float
    ) -> Floats:
        """A calibrated, robust or profile-likelihood bound. Each search takes flat arrays of one length."""
        pods = np.asarray(pod, dtype=float)
        thresholds = None
        if y is not None:
            pods, thresholds = np.broadcast_arrays(pods, np.asarray(y))
            thresholds = thresholds.ravel()

        if kind == "calibrated":
            assert self.calibration is not None
            upper = self.calibration.largest_size(pods.ravel(), thresholds, confidence, size_error)
        elif kind == "robust":
            assert self.robust is not None
            upper = self.robust.largest_size(pods.ravel(), thresholds, confidence, size_error)
        else:
            drop = likelihood_root(kind, confidence) ** 2 / 2
            upper = self.region.largest_size(pods.ravel(), thresholds, drop, size_error)
        return upper.reshape(pods.shape)

    def _quantile(self, pod: ArrayLike) -> tuple[Floats, Flags]:
        """z = G⁻¹(POD/ceiling), and whether each POD lies below the ceiling. If not, its z means nothing."""
        share = np.asarray(pod, dtype=float) / self.ceiling
        is_reached = share < 1
        # Any valid share keeps the arithmetic finite where the POD is out of reach.
        return self.family.quantile(np.where(is_reached, share, 0.5)), is_reached
