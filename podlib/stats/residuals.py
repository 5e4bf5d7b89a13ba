"""Tests of the assumptions of a signal response: normal and even scatter about a line (Berens, 3.2.2)."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.curve import Curve
from podlib.stats.likelihood import MEASURED
from podlib.stats.newton import Maxima
from podlib.stats.signal import Line, Signals

# A variance or a sum of squares on the working scale that is no more than rounding.
NO_SCATTER = 1e-20
_FEWEST_FOR_NORMALITY = 8
_FEWEST_IN_A_HALF = 3
_FEWEST_FLAWS_FOR_OUTLIERS = 6
# Each flaw that is tested as an outlier needs a fit without it, so only the farthest are.
_MOST_SUSPECTS = 10
_OUTLIER_SIGNIFICANCE = 0.05
# The last parabola of the Anderson-Darling p-value turns up again far out, so A* is capped here.
_LARGEST_A_STAR = 10


@dataclass(frozen=True)
class Test:
    """A test statistic, with its p-value and the degrees of freedom of its distribution."""

    statistic: float
    p: float
    df: tuple[int, ...] = ()


class Outlier(NamedTuple):
    """A reading that the other flaws make improbable."""

    reading: int  # its place among the signals
    t: float
    p: float  # two-sided, and multiplied by the number of readings (Bonferroni)


def flaw_means(signals: Signals) -> tuple[Floats, Floats]:
    """The size and the mean signal of each flaw that has no censored reading."""
    _, first_reading, counts = np.unique(signals.flaw, return_index=True, return_counts=True)
    sizes = signals.x[first_reading]
    means = np.bincount(signals.flaw, weights=signals.y) / counts
    is_uncensored = np.bincount(signals.flaw, weights=signals.side != MEASURED) == 0
    return sizes[is_uncensored], means[is_uncensored]


def anderson_darling(residuals: Floats) -> Test | None:
    """Anderson and Darling's test of normality. None for too few residuals, or ones without scatter.

    For the sorted and standardized residuals z, A² = −n − mean((2i − 1)·(ln Φ(zᵢ) + ln Φ(−zₙ₊₁₋ᵢ))). The
    statistic is A* = A²·(1 + 0.75/n + 2.25/n²), which allows for the estimated mean and variance.
    """
    n = len(residuals)
    if n < _FEWEST_FOR_NORMALITY or residuals.var() < NO_SCATTER:
        return None
    z = (np.sort(residuals) - residuals.mean()) / residuals.std(ddof=1)
    ranks = np.arange(1, n + 1)
    log_tails = special.log_ndtr(z) + special.log_ndtr(-z[::-1])
    a_squared = -n - np.mean((2 * ranks - 1) * log_tails)
    a_star = float(a_squared * (1 + 0.75 / n + 2.25 / n**2))
    return Test(a_star, _anderson_darling_p(a_star))


def _anderson_darling_p(a: float) -> float:
    """The p-value of A*, by the four fitted curves of D'Agostino and Stephens (1986), table 4.9."""
    if a < 0.2:
        return -math.expm1(-13.436 + 101.14 * a - 223.73 * a * a)
    if a < 0.34:
        return -math.expm1(-8.318 + 42.796 * a - 59.938 * a * a)
    if a < 0.6:
        return math.exp(0.9177 - 4.279 * a - 1.38 * a * a)
    a = min(a, _LARGEST_A_STAR)
    return math.exp(1.2937 - 5.709 * a + 0.0186 * a**2)


def split_by_size(x: Floats, residuals: Floats) -> tuple[Floats, Floats]:
    """The residuals of the smaller half of the flaws, and of the larger. Flaws of one size stay together."""
    if len(x) == 0:
        return residuals, residuals
    sizes, counts = np.unique(x, return_counts=True)
    distance_from_half = np.abs(np.cumsum(counts) - len(x) / 2)
    cut = sizes[np.argmin(distance_from_half)]
    return residuals[x <= cut], residuals[x > cut]


def bartlett(small: Floats, large: Floats) -> Test | None:
    """Bartlett's test of equal variance in two groups. None if one is too small, or neither scatters.

    With ν degrees of freedom in each group, the statistic is (Σν·ln s²_pooled − Σ ν·ln s²)/C, where
    C = 1 + (Σ 1/ν − 1/Σν)/3. It is χ² with one degree of freedom.
    """
    # Not scipy.stats.bartlett, whose wrapper takes longer than a whole fit.
    if min(len(small), len(large)) < _FEWEST_IN_A_HALF:
        return None
    df = np.array([len(small) - 1, len(large) - 1])
    variances = np.array([small.var(ddof=1), large.var(ddof=1)])
    if variances.max() < NO_SCATTER:
        return None
    variances = np.maximum(variances, NO_SCATTER)

    pooled_variance = df @ variances / df.sum()
    uncorrected = df.sum() * np.log(pooled_variance) - df @ np.log(variances)
    correction = 1 + (np.sum(1 / df) - 1 / df.sum()) / 3
    statistic = max(float(uncorrected / correction), 0)
    return Test(statistic, p=float(special.chdtrc(1, statistic)), df=(1,))


def lack_of_fit(x: Floats, y: Floats) -> Test | None:
    """The pure-error F test of a straight line. None unless some flaws share a size, and differ in signal.

    It compares the scatter of each size's mean about the line with the scatter of flaws about that mean.
    """
    sizes, which_size, counts = np.unique(x, return_inverse=True, return_counts=True)
    misfit_df = len(sizes) - 2
    pure_df = len(x) - len(sizes)
    if misfit_df < 1 or pure_df < 1:
        return None

    mean_at_size = (np.bincount(which_size, weights=y) / counts)[which_size]
    pure_squares = float(np.sum((y - mean_at_size) ** 2))
    if pure_squares < NO_SCATTER:
        return None

    centred = x - x.mean()
    slope = (centred @ y) / (centred @ centred)
    misfit_squares = float(np.sum((mean_at_size - y.mean() - slope * centred) ** 2))
    f = (misfit_squares / misfit_df) / (pure_squares / pure_df)
    return Test(f, p=float(special.fdtrc(misfit_df, pure_df, f)), df=(misfit_df, pure_df))


def outliers(signals: Signals, pooled: Curve) -> list[Outlier]:
    """The readings that a fit to the other flaws makes improbable, the least probable first.

    For single uncensored readings, t is the externally studentized residual, with n − 3 degrees of
    freedom, and this is Bonferroni's outlier test.
    """
    if signals.flaws < _FEWEST_FLAWS_FOR_OUTLIERS:
        return []
    suspects = _farthest_flaws(signals, pooled)
    fits = _fits_without_each(suspects, signals, pooled)

    found = []
    for flaw, theta, covariance, converged in zip(
        suspects, fits.theta, fits.covariance, fits.converged, strict=True
    ):
        if converged:
            line_of_others = Line.of(replace(pooled, theta=theta, covariance=covariance))
            found += _outliers_of_flaw(flaw, signals, line_of_others)
    return sorted(found, key=lambda outlier: outlier.p)


def _farthest_flaws(signals: Signals, pooled: Curve) -> Indices:
    """The flaws whose readings lie farthest from the line that was fitted to all."""
    z = (signals.y - Line.of(pooled).mean(signals.x)) * pooled.theta[2]
    distance_of_flaw = np.zeros(signals.flaws)
    np.maximum.at(distance_of_flaw, signals.flaw, distance_from_mean(z, signals.side))
    return np.argsort(-distance_of_flaw)[:_MOST_SUSPECTS]


def _fits_without_each(flaws: Indices, signals: Signals, pooled: Curve) -> Maxima:
    """For each of these flaws, the fit in which its readings have no weight."""
    likelihood = signals.pooled()
    usual_weights = 1.0 if likelihood.weights is None else likelihood.weights
    is_left_out = signals.flaw == flaws[:, None]
    weights = np.where(is_left_out, 0.0, usual_weights)
    return replace(likelihood, weights=weights).fit(start=np.tile(pooled.theta, (len(flaws), 1)))


def _outliers_of_flaw(flaw: int, signals: Signals, line_of_others: Line) -> list[Outlier]:
    """Tests each reading of one flaw against the prediction from the other flaws."""
    other_flaws = signals.flaws - 1
    readings = np.flatnonzero(signals.flaw == flaw)
    x = signals.x[readings]
    t = (signals.y[readings] - line_of_others.mean(x)) / line_of_others.prediction_sd(x, other_flaws)
    one_sided_p = special.stdtr(other_flaws - 2, -distance_from_mean(t, signals.side[readings]))
    p = 2 * len(signals.y) * one_sided_p
    improbable = np.flatnonzero(p < _OUTLIER_SIGNIFICANCE)
    return [Outlier(int(readings[at]), float(t[at]), float(p[at])) for at in improbable]


def distance_from_mean(residuals: Floats, side: Floats) -> Floats:
    """How far each reading is known to lie from the line. It is negative where censoring explains it.

    A censored reading is far only if the line is on the other side of its limit, as it is for a large
    flaw that was read below the recording floor.
    """
    return np.where(side == MEASURED, np.abs(residuals), side * residuals)
