"""Peaks over a threshold: the generalized Pareto distribution of excesses (Coles, 2001, chapter 4)."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from podlib.stats.arrays import Floats

# Below a shape of −1 the likelihood has no maximum.
LOWEST_SHAPE, HIGHEST_SHAPE = -1.0, 5.0
_SHAPES = 241


@dataclass(frozen=True)
class ParetoFit:
    excesses: Floats
    scale: float
    shape: float
    log_likelihood: float

    def survival(self, excess: ArrayLike) -> Floats:
        return np.exp(_log_survival(np.asarray(excess, dtype=float), self.scale, self.shape))

    def quantile(self, probability: Floats) -> Floats:
        return np.asarray(-self.scale * special.boxcox(1 - probability, -self.shape))


@dataclass(frozen=True)
class Region:
    """Scales and shapes near the maximum, each with the highest rate that the rest of the drop allows."""

    scale: Floats
    shape: Floats
    log_rate: Floats

    def upper(self, excess: float) -> float:
        return float(np.exp(np.max(self.log_rate + _log_survival(np.array(excess), self.scale, self.shape))))


def fit_pareto(excesses: Floats) -> ParetoFit | None:
    """None where the likelihood has no maximum at a shape in range."""
    largest = float(excesses.max())

    def at(u: float) -> tuple[float, float, float]:
        """Given shape/scale, the best shape has a closed form (Grimshaw, 1993)."""
        ratio = math.expm1(u) / largest
        shape = float(np.log1p(ratio * excesses).mean())
        scale = shape / ratio if shape else float(excesses.mean())
        return -len(excesses) * (math.log(scale) + 1 + shape), scale, shape

    grid = np.linspace(-20, 30, 201)
    heights, _, shapes = np.transpose([at(u) for u in grid])
    peaks = (
        (heights[1:-1] >= heights[:-2])
        & (heights[1:-1] >= heights[2:])
        & (shapes[1:-1] > LOWEST_SHAPE)
        & (shapes[1:-1] < HIGHEST_SHAPE)
    )
    if not peaks.any():
        return None
    best = 1 + int(np.argmax(np.where(peaks, heights[1:-1], -np.inf)))
    found = optimize.minimize_scalar(
        lambda u: -at(u)[0], bounds=grid[[best - 1, best + 1]], method="bounded", options={"xatol": 1e-9}
    )
    height, scale, shape = at(found.x)
    return ParetoFit(excesses, scale, shape, height)


def likelihood_region(fit: ParetoFit, exceedances: int, trials: int, drop: float) -> Region:
    """The joint likelihood of the excesses and of their rate, on a grid that is fitted to the region."""
    values, times = np.unique(fit.excesses, return_counts=True)

    def loss(log_scale: Floats, shape: Floats) -> Floats:
        with np.errstate(invalid="ignore"):
            terms = (1 + shape[:, None]) * _log_survival(values, np.exp(log_scale)[:, None], shape[:, None])
        lost = fit.log_likelihood + times.sum() * log_scale - terms @ times
        return np.where(np.isnan(lost), np.inf, lost)

    def best_scale(shape: Floats) -> Floats:
        """The likelihood has one maximum in the scale, where this falling function of it is zero."""
        low, high = (
            np.log(np.maximum(-shape * values[-1], values[0] * 1e-6)),
            np.full(len(shape), math.log(values[-1] * 2)),
        )
        for _ in range(40):
            middle = (low + high) / 2
            rising = (1 + shape) * (
                (values / (np.exp(middle)[:, None] + shape[:, None] * values)) @ times
            ) > times.sum()
            low, high = np.where(rising, middle, low), np.where(rising, high, middle)
        return high

    def excess_loss(shape: float) -> float:
        return float(loss(best_scale(np.array([shape])), np.array([shape]))[0]) - drop

    ends = [
        end if excess_loss(end) < 0 else optimize.brentq(excess_loss, fit.shape, end, xtol=1e-6)
        for end in (LOWEST_SHAPE + 1e-6, 4 * HIGHEST_SHAPE)
    ]
    shape = np.append(np.linspace(ends[0], ends[1], _SHAPES), fit.shape)
    inside = best_scale(shape)
    centre, outside = inside, inside + 20
    for _ in range(30):
        middle = (inside + outside) / 2
        within = loss(middle, shape) < drop
        inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
    # A larger scale only raises the tail, so the worst case lies between the best scale and the edge.
    scales = [centre + step * (inside - centre) for step in np.sin(np.linspace(0, np.pi / 2, 41))]
    left = drop - np.concatenate([loss(log_scale, shape) for log_scale in scales])
    usable = left >= -1e-9
    return Region(
        np.exp(np.concatenate(scales))[usable],
        np.tile(shape, len(scales))[usable],
        _highest_log_rate(exceedances, trials, left[usable]),
    )


def _highest_log_rate(events: int, trials: int, drops: Floats) -> Floats:
    def log_likelihood(log_rate: ArrayLike) -> Floats:
        return np.asarray(events * np.asarray(log_rate) + special.xlog1py(trials - events, -np.exp(log_rate)))

    inside, outside = np.full(len(drops), math.log(events / trials)), np.zeros(len(drops))
    top = log_likelihood(inside)
    for _ in range(40):
        middle = (inside + outside) / 2
        within = top - log_likelihood(middle) <= drops
        inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
    return inside


def _log_survival(excess: Floats, scale: Floats | float, shape: Floats | float) -> Floats:
    shape = np.where(np.abs(shape) < 1e-12, 1e-12, shape)
    with np.errstate(divide="ignore"):
        return np.asarray(-np.log1p(np.maximum(shape * excess / scale, -1)) / shape)
