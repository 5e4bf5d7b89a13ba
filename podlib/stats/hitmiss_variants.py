"""Hit/miss curves with a false-call floor, a POD ceiling or a penalty: MIL-HDBK-1823, 6.3.2 and 6.3.5.

An indication has the chance floor + (1 − floor)·POD, and POD = ceiling·G(θ₀ + θ₁x).
θ is (θ₀, θ₁, floor, ceiling).
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve, SurfaceRegion
from podlib.stats.families import Family
from podlib.stats.hitmiss import Calls
from podlib.stats.likelihood import ABOVE, BELOW, Likelihood
from podlib.stats.surface import Surface, maximize_from

FLOOR, CEILING = 2, 3
# On the working scale. A curve this steep is a step, and stands for an infinite slope.
_STEEPEST = 500.0
# Keeps a floor and a ceiling that are estimated off the ends, where one reading could have no chance at all.
_MARGIN = 1e-9


@dataclass(frozen=True)
class Prior:
    """Independent normal beliefs about the median of the curve and the logarithm of its σ."""

    median: float
    median_sd: float
    log_sigma: float
    log_sigma_sd: float


@dataclass(frozen=True)
class Variant:
    floor: float | None = 0.0  # None has it estimated
    ceiling: float | None = 1.0
    firth: bool = False
    prior: Prior | None = None
    # At unflawed sites, each counted once.
    false_calls: float = 0.0
    true_rejections: float = 0.0


def maximize_likelihood(calls: Calls, family: Family, variant: Variant) -> Surface | None:
    likelihood = calls.likelihood(family)

    def log_likelihood(theta: Floats) -> tuple[float, Floats]:
        value, gradient = _indications(likelihood, theta, variant)
        if variant.firth or variant.prior:
            penalty, slopes = (
                _belief(variant.prior, family, theta) if variant.prior else _firth(likelihood, theta)
            )
            value, gradient[:2] = value + penalty, gradient[:2] + slopes
        return value, gradient

    limits = [
        (-np.inf, np.inf),
        (1e-6, _STEEPEST),
        (_MARGIN, 0.999) if variant.floor is None else (variant.floor, variant.floor),
        (0.001, 1 - _MARGIN) if variant.ceiling is None else (variant.ceiling, variant.ceiling),
    ]
    # The size that parts hits from misses best. The likelihood may have a steep maximum and a shallow one.
    order = np.argsort(likelihood.design[:, 1], kind="stable")
    assert likelihood.weights is not None
    surplus = np.cumsum((likelihood.side * likelihood.weights)[0, order])
    middle = likelihood.design[order[np.argmin(surplus)], 1]
    shapes = ((1.0, 0.01, 0.995), (6.0, 0.05, 0.93))
    starts = [
        np.clip([-slope * middle, slope, floor, ceiling], *np.transpose(limits))
        for slope, floor, ceiling in shapes
    ]
    return maximize_from(log_likelihood, starts, limits)


def fit_variant(calls: Calls, family: Family, variant: Variant) -> Curve | None:
    """None where the best curve is a step, or none is found."""
    surface = maximize_likelihood(calls, family, variant)
    if surface is None or (covariance := surface.covariance()) is None:
        return None
    if not (variant.firth or variant.prior):
        steeper = surface.theta * [20, 20, 1, 1]
        with np.errstate(all="ignore"):
            if surface.log_likelihood(steeper)[0] > surface.value - 1e-4:
                return None
    region = SurfaceRegion(family, surface, None if variant.ceiling == 1 else CEILING)
    return Curve(
        family, surface.theta, covariance, surface.value, calls.flaws, region, float(surface.theta[CEILING])
    )


def _indications(likelihood: Likelihood, theta: Floats, variant: Variant) -> tuple[float, Floats]:
    assert likelihood.weights is not None
    side, weights, floor, ceiling = likelihood.side[0], likelihood.weights[0], theta[FLOOR], theta[CEILING]
    log_tail, slope, _ = likelihood.family.log_tail(likelihood.design @ theta[:2], side)
    hit, tail, reach = side > 0, np.exp(log_tail), (1 - floor) * ceiling
    # Each outcome's chance is a constant plus a multiple of its own tail, which keeps it exact far out.
    constant = np.where(hit, floor, (1 - floor) * (1 - ceiling))
    log_chance = np.logaddexp(np.log(constant), np.log(reach) + log_tail)
    share = np.exp(np.log(reach) + log_tail - log_chance)
    gradient = np.zeros(4)
    gradient[:2] = (weights * share * slope) @ likelihood.design
    value = float(weights @ log_chance)
    inverse = np.exp(np.minimum(-log_chance, 300))
    if variant.floor is None:
        gradient[FLOOR] = weights @ np.where(hit, (1 - ceiling * tail) * inverse, -1 / (1 - floor))
        gradient[FLOOR] += variant.false_calls / floor - variant.true_rejections / (1 - floor)
        value += special.xlogy(variant.false_calls, floor) + special.xlog1py(variant.true_rejections, -floor)
    if variant.ceiling is None:
        gradient[CEILING] = weights @ ((1 - floor) * np.where(hit, tail, tail - 1) * inverse)
    return value, gradient


def _firth(likelihood: Likelihood, theta: Floats) -> tuple[float, Floats]:
    """Half the log-determinant of the expected information: Jeffreys' prior, and Firth's for the logit."""
    assert likelihood.weights is not None
    design, family = likelihood.design, likelihood.family
    index = design @ theta[:2]
    density, hit, miss = (
        family.log_density(index),
        *(family.log_tail(index, np.array(s)) for s in (ABOVE, BELOW)),
    )
    weights = likelihood.weights[0] * -hit[1] * miss[1]
    total = weights.sum()
    centred = design[:, 1] - weights @ design[:, 1] / total
    spread = weights @ centred**2
    leverage = weights * (1 / total + centred**2 / spread)
    return float(np.log(total * spread) / 2), (leverage * (2 * density[1] - hit[1] - miss[1]) / 2) @ design


def _belief(prior: Prior, family: Family, theta: Floats) -> tuple[float, Floats]:
    median = float(family.quantile(0.5) - theta[0]) / theta[1]
    off_median = (median - prior.median) / prior.median_sd
    off_sigma = (-np.log(theta[1]) - prior.log_sigma) / prior.log_sigma_sd
    pull = off_median / prior.median_sd
    return -(off_median**2 + off_sigma**2) / 2, np.array(
        [pull, pull * median + off_sigma / prior.log_sigma_sd]
    ) / theta[1]
