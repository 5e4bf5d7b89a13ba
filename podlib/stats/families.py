"""Standard distributions, with the first two derivatives of their logarithms.

Each serves as the link of a hit/miss model and as the scatter of a signal. All are log-concave, so a
likelihood that is built from them has only one maximum.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats

LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
# Exponents are capped here, so that e^z and its square stay finite.
_LARGEST_EXPONENT = 200.0


class Terms(NamedTuple):
    """A logarithm at each z, with its first and second derivative by z."""

    value: Floats
    first: Floats
    second: Floats


@dataclass(frozen=True)
class Family:
    """A distribution with the distribution function G and the density g."""

    sd: float
    cdf: Callable[[ArrayLike], Floats]
    quantile: Callable[[ArrayLike], Floats]
    # Takes z, and gives ln g(z).
    log_density: Callable[[Floats], Terms]
    # Takes z and a side, and gives ln G(z) where the side is 1, and ln(1 − G(z)) where it is −1.
    log_tail: Callable[[Floats, Floats], Terms]

    def log_density_or_tail(self, z: Floats, side: Floats) -> Terms:
        """Each reading's part of a censored log-likelihood: the density where its side is 0, else a tail."""
        terms = self.log_density(z)
        sides = np.broadcast_to(side, z.shape)
        censored = np.nonzero(sides)
        tails = self.log_tail(z[censored], sides[censored])
        terms.value[censored] = tails.value
        terms.first[censored] = tails.first
        terms.second[censored] = tails.second
        return terms


def _normal_density(z: Floats) -> Terms:
    """ln φ(z) = −z²/2 − ln √(2π)."""
    return Terms(value=-0.5 * z * z - LOG_ROOT_TWO_PI, first=-z, second=np.full(z.shape, -1.0))


def _normal_tail(z: Floats, side: Floats) -> Terms:
    """ln Φ(u) at u = side·z. With the inverse Mills ratio m = φ(u)/Φ(u), its slope is m, then −m(m + u)."""
    u = side * z
    log_chance = special.log_ndtr(u)
    mills = np.exp(-0.5 * u * u - LOG_ROOT_TWO_PI - log_chance)
    # Far out, m + u is a difference of nearly equal numbers. The clip keeps the result in its true range.
    second = np.clip(-mills * (mills + u), -1, 0)
    return Terms(log_chance, side * mills, second)


def _logistic_density(z: Floats) -> Terms:
    """ln g(z), where G(z) = 1/(1 + e^−z) and g = G(1 − G)."""
    below = special.expit(z)
    above = special.expit(-z)
    log_density = special.log_expit(z) + special.log_expit(-z)
    return Terms(log_density, first=above - below, second=-2 * below * above)


def _logistic_tail(z: Floats, side: Floats) -> Terms:
    """ln G(u) at u = side·z. Its slope is 1 − G(u), then −G(u)(1 − G(u))."""
    u = side * z
    # All three come from e^−|u|, which takes one exponential and cannot overflow.
    odds = np.exp(-np.abs(u))
    larger_tail = 1 / (1 + odds)
    smaller_tail = odds * larger_tail
    other_side = np.where(u > 0, smaller_tail, larger_tail)
    log_chance = np.minimum(u, 0) - np.log1p(odds)
    return Terms(log_chance, first=side * other_side, second=-smaller_tail * larger_tail)


def _capped_exp(z: ArrayLike) -> Floats:
    """e^z, but never so large that it overflows."""
    return np.asarray(np.exp(np.minimum(z, _LARGEST_EXPONENT)))


def _smallest_extreme_cdf(z: ArrayLike) -> Floats:
    """G(z) = 1 − exp(−e^z), the smallest extreme value distribution."""
    return -np.expm1(-_capped_exp(z))


def _smallest_extreme_quantile(p: ArrayLike) -> Floats:
    """G⁻¹(p) = ln(−ln(1 − p)), the complementary log-log link."""
    return np.log(-np.log1p(np.negative(p)))


def _smallest_extreme_density(z: Floats) -> Terms:
    """ln g(z) = z − e^z."""
    exp_z = _capped_exp(z)
    return Terms(value=z - exp_z, first=1 - exp_z, second=-exp_z)


def _smallest_extreme_tail(z: Floats, side: Floats) -> Terms:
    """ln G(z) = ln(1 − exp(−e^z)), or ln(1 − G(z)) = −e^z, which is also both of its own derivatives."""
    z = np.minimum(z, _LARGEST_EXPONENT)
    exp_z = np.exp(z)
    # exprel(v) = (e^v − 1)/v keeps its digits where e^z is tiny.
    log_cdf = z + np.log(special.exprel(-exp_z))
    first = 1 / special.exprel(exp_z)
    second = np.minimum(first * (1 - exp_z - first), 0)
    wants_cdf = side > 0
    return Terms(
        value=np.where(wants_cdf, log_cdf, -exp_z),
        first=np.where(wants_cdf, first, -exp_z),
        second=np.where(wants_cdf, second, -exp_z),
    )


def _largest_extreme_cdf(z: ArrayLike) -> Floats:
    """G(z) = exp(−e^−z), the largest extreme value (Gumbel) distribution."""
    return np.exp(-_capped_exp(np.negative(z)))


def _largest_extreme_quantile(p: ArrayLike) -> Floats:
    """G⁻¹(p) = −ln(−ln p), the log-log link."""
    return -np.log(-np.log(p))


def _largest_extreme_density(z: Floats) -> Terms:
    """ln g(z), which is that of the smallest extreme value at −z."""
    mirrored = _smallest_extreme_density(-z)
    return Terms(mirrored.value, -mirrored.first, mirrored.second)


def _largest_extreme_tail(z: Floats, side: Floats) -> Terms:
    """The logarithm of a tail, which is the other tail of the smallest extreme value at −z."""
    mirrored = _smallest_extreme_tail(-z, -side)
    return Terms(mirrored.value, -mirrored.first, mirrored.second)


NORMAL = Family(
    sd=1.0,
    cdf=special.ndtr,
    quantile=special.ndtri,
    log_density=_normal_density,
    log_tail=_normal_tail,
)
LOGISTIC = Family(
    sd=math.pi / math.sqrt(3),
    cdf=special.expit,
    quantile=special.logit,
    log_density=_logistic_density,
    log_tail=_logistic_tail,
)
SMALLEST_EXTREME = Family(
    sd=math.pi / math.sqrt(6),
    cdf=_smallest_extreme_cdf,
    quantile=_smallest_extreme_quantile,
    log_density=_smallest_extreme_density,
    log_tail=_smallest_extreme_tail,
)
LARGEST_EXTREME = Family(
    sd=math.pi / math.sqrt(6),
    cdf=_largest_extreme_cdf,
    quantile=_largest_extreme_quantile,
    log_density=_largest_extreme_density,
    log_tail=_largest_extreme_tail,
)

LINKS = {"logit": LOGISTIC, "probit": NORMAL, "cloglog": SMALLEST_EXTREME, "loglog": LARGEST_EXTREME}
