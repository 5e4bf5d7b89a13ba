"""Censored readings in the crossed model, and the normal measurements that stand in for them.

Each stand-in has the same effect as its reading on the mean and the variance of the true level. That is
expectation propagation (Minka, 2001). Every function works on many sets of variances, along the first axis.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.crossed import FlawLevels, Moments
from podlib.stats.families import LOG_ROOT_TWO_PI, LOGISTIC

# All stand-ins move at once, so each takes only this share of its step. Otherwise they could swing.
_DAMPING = 0.8
_LOWEST_Z = -30.0  # the normal tail underflows a little beyond it
_LEAST_SHARE = 1e-9  # of a precision or a variance, which rounding must not take to 0
# The level of a flaw is integrated at these multiples of its standard deviation, by the trapezoidal rule.
_NODES = np.linspace(-4.55, 4.55, 14)
_LOG_WEIGHTS = special.log_softmax(-(_NODES**2) / 2)


class ErrorShape(NamedTuple):
    """The distribution of the repeat error, as a mixture of normal ones with a variance of about 1."""

    weights: Floats
    variances: Floats


NORMAL_ERROR = ErrorShape(np.ones(1), np.ones(1))
# Three normal distribution functions give the logistic one to within 0.00005 (Monahan and Stefanski, 1992).
LOGISTIC_ERROR = ErrorShape(
    weights=np.array([0.252201578098282, 0.585225059235736, 0.162573362665982]),
    variances=(LOGISTIC.sd * np.array([0.907930837449693, 0.577787276140136, 0.364037729479770])) ** -2,
)


class StandIns(NamedTuple):
    """Each has the likelihood exp(−precision·η²/2 + shift·η). The axes are set and reading."""

    precision: Floats
    shift: Floats


class Correction(NamedTuple):
    """What the readings themselves add to the solution that their stand-ins give."""

    log_likelihood: Floats
    coefficients: Floats
    covariance: Floats


@dataclass(frozen=True)
class CensoredReadings:
    """Each array has an entry for each reading. They are sorted by flaw, and then by inspector."""

    side: Floats
    limit: Floats
    flaw: Indices
    inspector: Indices
    error: ErrorShape

    def first_stand_ins(self) -> StandIns:
        """At first, each is taken as a rough measurement, one unit beyond its limit."""
        return StandIns(np.ones((1, len(self.side))), (self.limit + self.side)[None])

    def sweep(self, levels: Moments, repeat: Floats, old: StandIns) -> tuple[StandIns, Floats]:
        """Improves the stand-ins. Also gives what the old ones leave out of the log-likelihood."""
        others, log_integral = _without(old, self._of_readings(levels))
        chance, slope, curvature = self._chance_with_derivatives(others, repeat)

        # The measurement that would move that mean and that variance as the reading does.
        variance_left = np.maximum(1 - others.variance * curvature, _LEAST_SHARE)
        precision = curvature / variance_left
        shift = (slope + others.mean * curvature) / variance_left
        new = StandIns(
            precision=old.precision + _DAMPING * (precision - old.precision),
            shift=old.shift + _DAMPING * (shift - old.shift),
        )
        return new, np.sum(np.log(chance) + log_integral, axis=1)

    def correct(self, levels: Moments, flaws: FlawLevels, repeat: Floats, stand_ins: StandIns) -> Correction:
        """Integrates over each flaw's level with its readings in place of their stand-ins.

        Ten hits on one flaw say much the same thing ten times, and ten stand-ins take that for more than it
        is. Without this step (Cseke and Heskes, 2011), bounds are too short where flaws differ much.
        """
        mean, variance = self._of_readings(levels)
        by_sd = flaws.with_levels[:, self.flaw, self.inspector]
        variance_left = np.maximum(variance - by_sd**2, 0)
        read_flaws, first_readings = self._flaw_starts

        log_masses = []
        for node, log_weight in zip(_NODES, _LOG_WEIGHTS, strict=True):
            others, log_integral = _without(stand_ins, Moments(mean + by_sd * node, variance_left))
            log_ratio = np.log(self._chance(others, repeat)) + log_integral
            log_masses.append(log_weight + np.add.reduceat(log_ratio, first_readings, axis=1))
        # The axes are set, flaw and node.
        log_mass = np.stack(log_masses, axis=2)
        shares = special.softmax(log_mass, axis=2)
        moved = shares @ _NODES
        widened = shares @ _NODES**2 - moved**2 - 1

        # The coefficients follow each flaw's level by their regression on it.
        regression = flaws.with_coefficients[:, read_flaws]
        return Correction(
            log_likelihood=special.logsumexp(log_mass, axis=2).sum(axis=1),
            coefficients=np.einsum("sf,sfc->sc", moved, regression),
            covariance=regression.swapaxes(1, 2) * widened[:, None, :] @ regression,
        )

    @cached_property
    def _flaw_starts(self) -> tuple[Indices, Indices]:
        """The flaws that have censored readings, and the first reading of each."""
        return np.unique(self.flaw, return_index=True)

    def _of_readings(self, levels: Moments) -> Moments:
        return Moments(*(moment[:, self.flaw, self.inspector] for moment in levels))

    def _chance(self, level: Moments, repeat: Floats) -> Floats:
        """The chance of each reading, where its true level is normal."""
        margin = self.side * (level.mean - self.limit)
        chance = np.zeros_like(margin)
        for weight, error_variance in zip(*self.error, strict=True):
            z = margin / np.sqrt(level.variance + error_variance * repeat[:, None])
            chance += weight * special.ndtr(np.maximum(z, _LOWEST_Z))
        return chance

    def _chance_with_derivatives(self, level: Moments, repeat: Floats) -> tuple[Floats, Floats, Floats]:
        """That chance, and the slope and the negative curvature of its logarithm by the mean."""
        margin = self.side * (level.mean - self.limit)
        first = np.zeros_like(margin)
        second = np.zeros_like(margin)
        for weight, error_variance in zip(*self.error, strict=True):
            per_sd = 1 / np.sqrt(level.variance + error_variance * repeat[:, None])
            z = np.maximum(margin * per_sd, _LOWEST_Z)
            density = np.exp(math.log(weight) - LOG_ROOT_TWO_PI - z * z / 2) * per_sd
            first += density
            second += density * z * per_sd
        chance = self._chance(level, repeat)
        slope = first / chance
        # Far out, the mixture is not quite log-concave, and a stand-in must not have a negative precision.
        curvature = np.maximum(second / chance + slope**2, 0)
        return chance, self.side * slope, curvature


def _without(stand_ins: StandIns, level: Moments) -> tuple[Moments, Floats]:
    """Divides a normal level by its stand-in. Gives the normal that is left, and the log of its integral."""
    precision, shift = stand_ins
    mean, variance = level
    share = np.maximum(1 - precision * variance, _LEAST_SHARE)
    exponent = (mean * (precision * mean - 2 * shift) + shift**2 * variance) / share
    return Moments((mean - shift * variance) / share, variance / share), (exponent - np.log(share)) / 2
