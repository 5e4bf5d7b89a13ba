"""Standard distributions with the first two derivatives of their logarithms.

Each serves as the link of a hit/miss model and as the scatter of a signal. All are log-concave, which gives
a likelihood built from them one maximum.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Floats

# A logarithm, and its first and second derivative.
Terms = tuple[Floats, Floats, Floats]

_LOG_ROOT_TWO_PI = 0.5 * math.log(2 * math.pi)
_LARGEST_EXPONENT = 200.0


@dataclass(frozen=True)
class Family:
    sd: float
    cdf: Callable[[ArrayLike], Floats]
    quantile: Callable[[ArrayLike], Floats]
    log_density: Callable[[Floats], Terms]
    # Of the probability G(z) where the side is 1, and of 1 − G(z) where it is −1.
    log_tail: Callable[[Floats, Floats], Terms]


def _normal_density(z: Floats) -> Terms:
    return -0.5 * z * z - _LOG_ROOT_TWO_PI, -z, np.full(z.shape, -1.0)


def _normal_tail(z: Floats, side: Floats) -> Terms:
    signed = side * z
    value = special.log_ndtr(signed)
    hazard = np.exp(-0.5 * signed * signed - _LOG_ROOT_TWO_PI - value)
    return value, side * hazard, np.clip(-hazard * (hazard + signed), -1, 0)


def _logistic_density(z: Floats) -> Terms:
    below, above = special.expit(z), special.expit(-z)
    return special.log_expit(z) + special.log_expit(-z), above - below, -2 * below * above


def _logistic_tail(z: Floats, side: Floats) -> Terms:
    signed = side * z
    small = np.exp(-np.abs(signed))
    large = 1 / (1 + small)
    other = np.where(signed > 0, small * large, large)
    return np.minimum(signed, 0) - np.log1p(small), side * other, -small * large * large


def _smallest_density(z: Floats) -> Terms:
    power = np.exp(np.minimum(z, _LARGEST_EXPONENT))
    return z - power, 1 - power, -power


def _smallest_tail(z: Floats, side: Floats) -> Terms:
    z = np.minimum(z, _LARGEST_EXPONENT)
    power = np.exp(z)
    hazard = 1 / special.exprel(power)
    upper = side > 0
    return (
        np.where(upper, z + np.log(special.exprel(-power)), -power),
        np.where(upper, hazard, -power),
        np.where(upper, np.minimum(hazard * (1 - power - hazard), 0), -power),
    )


def _mirrored(terms: Terms) -> Terms:
    return terms[0], -terms[1], terms[2]


def _capped_exp(z: ArrayLike) -> Floats:
    return np.asarray(np.exp(np.minimum(z, _LARGEST_EXPONENT)))


NORMAL = Family(1.0, special.ndtr, special.ndtri, _normal_density, _normal_tail)
LOGISTIC = Family(math.pi / math.sqrt(3), special.expit, special.logit, _logistic_density, _logistic_tail)
SMALLEST_EXTREME = Family(
    sd=math.pi / math.sqrt(6),
    cdf=lambda z: -np.expm1(-_capped_exp(z)),
    quantile=lambda p: np.log(-np.log1p(np.negative(p))),
    log_density=_smallest_density,
    log_tail=_smallest_tail,
)
LARGEST_EXTREME = Family(
    sd=math.pi / math.sqrt(6),
    cdf=lambda z: np.exp(-_capped_exp(np.negative(z))),
    quantile=lambda p: -np.log(-np.log(p)),
    log_density=lambda z: _mirrored(_smallest_density(-z)),
    log_tail=lambda z, side: _mirrored(_smallest_tail(-z, -side)),
)

LINKS = {"logit": LOGISTIC, "probit": NORMAL, "cloglog": SMALLEST_EXTREME, "loglog": LARGEST_EXTREME}
