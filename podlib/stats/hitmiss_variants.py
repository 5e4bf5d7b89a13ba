"""Hit/miss curves with a false-call floor, a POD ceiling or a penalty (MIL-HDBK-1823, 6.3.2 and 6.3.5).

An indication has the chance floor + (1 − floor)·POD, where POD = ceiling·G(b₀ + b₁x). The parameters are
θ = (b₀, b₁, floor, ceiling). This likelihood is not concave, so it may have more than one maximum.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve
from podlib.stats.families import Family
from podlib.stats.hitmiss import Calls
from podlib.stats.likelihood import ABOVE, BELOW, Likelihood
from podlib.stats.regions import SurfaceRegion
from podlib.stats.surface import Limits, Surface, maximize_from

# Places in θ.
_LINE = slice(0, 2)
FLOOR = 2
CEILING = 3

# On the working scale. A curve at the upper limit is a step, and stands for an infinite slope.
_SLOPE_LIMITS = (1e-6, 500.0)
# An estimated floor or ceiling stays off 0 and 1, where one reading could have no chance at all.
_FLOOR_LIMITS = (1e-9, 0.999)
_CEILING_LIMITS = (0.001, 1 - 1e-9)

# A fit is really a step if a curve this many times steeper is as likely, within the tolerance.
_MUCH_STEEPER = 20
_LOG_LIKELIHOOD_TOLERANCE = 1e-4
# Keeps the reciprocal of a tiny chance finite.
_LARGEST_EXPONENT = 300


class _Start(NamedTuple):
    """The shape of a curve from which a search begins."""

    slope: float
    floor: float
    ceiling: float


# A shallow curve and a steep one with a floor and a ceiling can explain the same readings.
_STARTS = (_Start(slope=1.0, floor=0.01, ceiling=0.995), _Start(slope=6.0, floor=0.05, ceiling=0.93))


@dataclass(frozen=True)
class Prior:
    """Independent normal beliefs about the median of the curve and the logarithm of its σ."""

    median: float
    median_sd: float
    log_sigma: float
    log_sigma_sd: float


@dataclass(frozen=True)
class Variant:
    """How a curve departs from the plain one. A floor or a ceiling of None is estimated."""

    floor: float | None = 0.0
    ceiling: float | None = 1.0
    firth: bool = False
    prior: Prior | None = None  # it takes the place of Firth's penalty
    # At unflawed sites, each counted once. They help to estimate the floor.
    false_calls: float = 0.0
    true_rejections: float = 0.0

    @property
    def is_penalized(self) -> bool:
        """Whether a prior or Firth's penalty is added to the log-likelihood."""
        return self.firth or self.prior is not None


def fit_variant(calls: Calls, family: Family, variant: Variant) -> Curve | None:
    """The curve at the highest maximum. None where the best curve is a step, or no maximum is found."""
    surface = maximize_likelihood(calls, family, variant)
    if surface is None:
        return None
    covariance = surface.covariance()
    if covariance is None:
        return None
    # A penalty always keeps the slope finite.
    if not variant.is_penalized and _is_a_step(surface):
        return None

    ceiling_at = None if variant.ceiling == 1 else CEILING
    return Curve(
        family=family,
        theta=surface.theta,
        covariance=covariance,
        log_likelihood=surface.value,
        flaws=calls.flaws,
        region=SurfaceRegion(family, surface, ceiling_at),
        ceiling=float(surface.theta[CEILING]),
    )


def maximize_likelihood(calls: Calls, family: Family, variant: Variant) -> Surface | None:
    """Maximizes the variant's log-likelihood, with its penalty. None if no search converges."""
    likelihood = calls.likelihood(family)

    def log_likelihood(theta: Floats) -> tuple[float, Floats]:
        """The log-likelihood plus the variant's penalty, with the gradient of that sum."""
        value, gradient = _log_likelihood_of_indications(likelihood, theta, variant)
        if variant.prior is not None:
            penalty, penalty_gradient = _log_prior(variant.prior, family, theta)
        elif variant.firth:
            penalty, penalty_gradient = _firth_penalty(likelihood, theta)
        else:
            return value, gradient
        gradient[_LINE] += penalty_gradient
        return value + penalty, gradient

    limits = _limits_of(variant)
    lowest, highest = np.transpose(limits)
    middle = _dividing_size(likelihood)
    starts = []
    for start in _STARTS:
        theta = [-start.slope * middle, start.slope, start.floor, start.ceiling]
        starts.append(np.clip(theta, lowest, highest))
    return maximize_from(log_likelihood, starts, limits)


def _limits_of(variant: Variant) -> Limits:
    """The limits of each parameter. A floor or a ceiling that is given is held at its value."""
    floor = _FLOOR_LIMITS if variant.floor is None else (variant.floor, variant.floor)
    ceiling = _CEILING_LIMITS if variant.ceiling is None else (variant.ceiling, variant.ceiling)
    return [(-np.inf, np.inf), _SLOPE_LIMITS, floor, ceiling]


def _dividing_size(likelihood: Likelihood) -> float:
    """The size that best divides misses from hits: up to it, misses outnumber hits by the most."""
    assert likelihood.weights is not None
    x = likelihood.design[:, 1]
    order = np.argsort(x, kind="stable")
    signed_weights = likelihood.side[0] * likelihood.weights[0]
    hits_less_misses = np.cumsum(signed_weights[order])
    return float(x[order][np.argmin(hits_less_misses)])


def _is_a_step(surface: Surface) -> bool:
    """Whether a far steeper curve about the same size fits as well, so that the slope has no estimate."""
    steeper = surface.theta.copy()
    steeper[_LINE] *= _MUCH_STEEPER
    with np.errstate(all="ignore"):
        value, _ = surface.log_likelihood(steeper)
    return value > surface.value - _LOG_LIKELIHOOD_TOLERANCE


def _log_likelihood_of_indications(
    likelihood: Likelihood, theta: Floats, variant: Variant
) -> tuple[float, Floats]:
    """The log-likelihood and its gradient, for the chance of an indication of MIL-HDBK-1823, 6.3.2 a.

    With span = (1 − floor)·ceiling, each outcome has a constant plus a multiple of its own tail of G:

        P(hit)  = floor                     + span·G
        P(miss) = (1 − floor)(1 − ceiling)  + span·(1 − G)

    This form stays accurate far out in the tails. A fixed floor or ceiling has a gradient of 0.
    """
    assert likelihood.weights is not None
    weights = likelihood.weights[0]
    side = likelihood.side[0]
    is_hit = side == ABOVE
    floor = theta[FLOOR]
    ceiling = theta[CEILING]

    log_tail = likelihood.family.log_tail(likelihood.design @ theta[_LINE], side)
    constant = np.where(is_hit, floor, (1 - floor) * (1 - ceiling))
    log_from_curve = np.log((1 - floor) * ceiling) + log_tail.value
    log_chance = np.logaddexp(np.log(constant), log_from_curve)
    value = float(weights @ log_chance)

    gradient = np.zeros(len(theta))
    share_from_curve = np.exp(log_from_curve - log_chance)
    gradient[_LINE] = (weights * share_from_curve * log_tail.first) @ likelihood.design

    tail = np.exp(log_tail.value)
    one_over_chance = np.exp(np.minimum(-log_chance, _LARGEST_EXPONENT))
    if variant.floor is None:
        of_hits = (1 - ceiling * tail) * one_over_chance
        of_misses = -1 / (1 - floor)
        gradient[FLOOR] = weights @ np.where(is_hit, of_hits, of_misses)
        # Unflawed sites are binomial trials of the floor alone.
        value += special.xlogy(variant.false_calls, floor) + special.xlog1py(variant.true_rejections, -floor)
        gradient[FLOOR] += variant.false_calls / floor - variant.true_rejections / (1 - floor)
    if variant.ceiling is None:
        # This is G for a hit, and −G for a miss, whose tail is 1 − G.
        signed_cdf = np.where(is_hit, tail, tail - 1)
        gradient[CEILING] = weights @ ((1 - floor) * signed_cdf * one_over_chance)
    return value, gradient


def _firth_penalty(likelihood: Likelihood, theta: Floats) -> tuple[float, Floats]:
    """Half the log-determinant of the expected information, and its gradient by (b₀, b₁).

    It is the logarithm of Jeffreys' prior, and for the logit it is Firth's (1993) reduction of bias. With
    the weights w = g²/(G(1 − G)), the determinant is Σw · Σw(x − x̄)². The gradient is half the sum of
    leverage · (d ln w/dη) · (1, x).
    """
    assert likelihood.weights is not None
    family = likelihood.family
    x = likelihood.design[:, 1]
    eta = likelihood.design @ theta[_LINE]
    slope_of_density = family.log_density(eta).first
    slope_of_hit = family.log_tail(eta, np.array(ABOVE)).first  # g/G
    slope_of_miss = family.log_tail(eta, np.array(BELOW)).first  # −g/(1 − G)

    weights = likelihood.weights[0] * -slope_of_hit * slope_of_miss
    total = weights.sum()
    centred = x - weights @ x / total
    squares = weights @ centred**2
    penalty = float(np.log(total * squares) / 2)

    leverage = weights * (1 / total + centred**2 / squares)
    slope_of_log_weight = 2 * slope_of_density - slope_of_hit - slope_of_miss
    return penalty, (leverage * slope_of_log_weight / 2) @ likelihood.design


def _log_prior(prior: Prior, family: Family, theta: Floats) -> tuple[float, Floats]:
    """The logarithm of the prior without its constant, and its gradient by (b₀, b₁) (MIL-HDBK-1823, 6.3.5).

    The curve's median is (G⁻¹(1/2) − b₀)/b₁, and ln σ is −ln b₁.
    """
    intercept, slope = theta[_LINE]
    median = float(family.quantile(0.5) - intercept) / slope
    z_of_median = (median - prior.median) / prior.median_sd
    z_of_log_sigma = (-np.log(slope) - prior.log_sigma) / prior.log_sigma_sd
    log_prior = -(z_of_median**2 + z_of_log_sigma**2) / 2

    by_median = -z_of_median / prior.median_sd
    by_log_sigma = -z_of_log_sigma / prior.log_sigma_sd
    by_intercept = -by_median / slope
    by_slope = -(by_median * median + by_log_sigma) / slope
    return log_prior, np.array([by_intercept, by_slope])
