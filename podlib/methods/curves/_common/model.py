"""A fitted curve in the units of the flaws, and the sizes that a report quotes from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods.curves._common.parameters import ConfirmingBound, CurveParameters
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats
from podlib.stats.curve import AnyBound, Curve, Robust
from podlib.stats.scales import Scale

Covariance = tuple[tuple[float, float], tuple[float, float]]


class StatedCurve(NamedTuple):
    """A curve's μ and σ on the scale that the user stated, such as ln a, and not on the working scale."""

    mu: float
    sigma: float
    covariance: Covariance


@dataclass(frozen=True)
class PodModel:
    """A POD curve with its chosen bound. A size that does not exist is NaN in an array, and None alone."""

    curve: Curve
    scale: Scale  # of flaw size
    parameters: CurveParameters
    kind: AnyBound  # of the headline
    y: Floats | None = None  # one threshold or several, on the working scale; None for hits and misses
    size_error: float = 0.0  # on the working scale
    bent: Robust | None = None  # where it is given, it makes the estimates in place of the straight line

    def sizes(self, pod: ArrayLike) -> Floats:
        """Gives the flaw size that is found with each POD."""
        return _existing(self.unclipped_sizes(pod))

    def unclipped_sizes(self, pod: ArrayLike) -> Floats:
        """Gives the same sizes, and also those that are infinite or not positive."""
        if self.bent and self.y is not None:
            return self.scale.backward(self.bent.size(pod, self.y, self.size_error))
        return self.scale.backward(self.curve.size(pod, self.y, self.size_error))

    def bounds(self, pod: ArrayLike, confidence: float | None = None, kind: AnyBound | None = None) -> Floats:
        """Gives the upper confidence bound on the size for each POD, by default as the user chose it."""
        return _existing(self.unclipped_bounds(pod, confidence, kind))

    def unclipped_bounds(
        self, pod: ArrayLike, confidence: float | None = None, kind: AnyBound | None = None
    ) -> Floats:
        """Gives bounds that show why a size does not exist.

        One is infinite where the lower bound on POD never reaches that POD. It is not positive where the
        lower bound reaches it at every size, and it is NaN where the search failed.
        """
        if kind is None:
            kind = self.kind
        if confidence is None:
            confidence = self.parameters.confidence
        working = self.curve.bound(kind, pod, confidence, self.y, self.size_error)
        return self.scale.backward(working)

    def pod(self, sizes: ArrayLike) -> Floats:
        """Gives the POD at each size: ceiling × G((x − μ)/σ), after MIL-HDBK-1823, G.3.2 and G.3.3."""
        if self.bent and self.y is not None:
            return self.bent.pod(self.scale.forward(sizes), float(self.y), self.size_error)
        fitted = self.curve.at(self.y).with_size_error(self.size_error)
        standardized = (self.scale.forward(sizes) - fitted.mu) / fitted.sigma
        return self.curve.ceiling * self.curve.family.cdf(standardized)

    @cached_property
    def estimate(self) -> float | None:
        """The size that is found with the required POD, such as a90."""
        return finite(self.sizes(self.parameters.pod))

    @cached_property
    def upper(self) -> float | None:
        """The chosen confidence bound on that size, such as a90/95."""
        return finite(self.bounds(self.parameters.pod))

    def confirming(self, bound: ConfirmingBound) -> float | None:
        """Gives another bound on the size at the required POD."""
        return finite(self.bounds(self.parameters.pod, bound.confidence, bound.kind))

    def falls_short_at(self, size: float, confidence: float) -> bool:
        """Tells whether flaws of this size are shown to be found less often than the required POD."""
        x = float(self.scale.forward(size))
        return self.curve.falls_short(self.kind, x, self.parameters.pod, confidence, self.y, self.size_error)

    def every_bound(self, kinds: Sequence[AnyBound]) -> dict[AnyBound, float | None]:
        bounds = {}
        for kind in kinds:
            if kind == self.kind:
                bounds[kind] = self.upper
            else:
                bounds[kind] = finite(self.bounds(self.parameters.pod, kind=kind))
        return bounds

    def stated(self) -> StatedCurve:
        """Gives μ, σ and their covariance on the stated scale, which is linear in the working scale."""
        fitted = self.curve.at(self.y).with_size_error(self.size_error)
        offset, factor = self.scale.stated
        # The factor is negative under a falling transform such as 1/a. μ then changes sign, but σ does not.
        mu = offset + factor * float(fitted.mu)
        sigma = abs(factor) * float(fitted.sigma)
        v11 = float(fitted.v11) * factor**2
        v12 = float(fitted.v12) * factor * abs(factor)
        v22 = float(fitted.v22) * factor**2
        return StatedCurve(mu, sigma, covariance=((v11, v12), (v12, v22)))


def _existing(sizes: Floats) -> Floats:
    return np.where(np.isfinite(sizes) & (sizes > 0), sizes, np.nan)
