"""Tests of a signal response's assumptions: Berens, section 3.2.2."""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve
from podlib.stats.likelihood import MEASURED
from podlib.stats.signal import Line, Signals

_FEWEST_FOR_NORMALITY = 8
_SUSPECTS = 10
_NO_SCATTER = 1e-20


@dataclass(frozen=True)
class Test:
    statistic: float
    p: float
    df: tuple[int, ...] = ()


def flaw_means(signals: Signals) -> tuple[Floats, Floats]:
    """Size and mean signal of each flaw that has no censored reading."""
    _, first, counts = np.unique(signals.flaw, return_index=True, return_counts=True)
    whole = np.bincount(signals.flaw, signals.side != MEASURED) == 0
    return signals.x[first][whole], (np.bincount(signals.flaw, signals.y) / counts)[whole]


def anderson_darling(residuals: Floats) -> Test | None:
    """A*, with the p-value of D'Agostino and Stephens (1986), table 4.9."""
    n = len(residuals)
    if n < _FEWEST_FOR_NORMALITY or residuals.var() < _NO_SCATTER:
        return None
    z = (np.sort(residuals) - residuals.mean()) / residuals.std(ddof=1)
    squared = -n - np.mean((2 * np.arange(1, n + 1) - 1) * (special.log_ndtr(z) + special.log_ndtr(-z[::-1])))
    a = float(squared * (1 + 0.75 / n + 2.25 / n**2))
    if a < 0.2:
        return Test(a, -math.expm1(-13.436 + 101.14 * a - 223.73 * a * a))
    if a < 0.34:
        return Test(a, -math.expm1(-8.318 + 42.796 * a - 59.938 * a * a))
    if a < 0.6:
        return Test(a, math.exp(0.9177 - 4.279 * a - 1.38 * a * a))
    capped = min(a, 10)  # the fitted parabola turns up again far out
    return Test(a, math.exp(1.2937 - 5.709 * capped + 0.0186 * capped**2))


def split_by_size(x: Floats, residuals: Floats) -> tuple[Floats, Floats]:
    """Of the smaller and the larger flaws, as near equal in number as keeps flaws of one size together."""
    sizes, counts = np.unique(x, return_counts=True)
    cut = sizes[np.argmin(np.abs(np.cumsum(counts) - len(x) / 2))] if len(x) else 0
    return residuals[x <= cut], residuals[x > cut]


def bartlett(small: Floats, large: Floats) -> Test | None:
    # Not scipy.stats.bartlett, whose wrapper takes longer than a whole fit.
    if min(len(small), len(large)) < 3:
        return None
    df, variances = (
        np.array([len(small) - 1, len(large) - 1]),
        np.array([small.var(ddof=1), large.var(ddof=1)]),
    )
    if variances.max() < _NO_SCATTER:
        return None
    variances = np.maximum(variances, _NO_SCATTER)
    excess = df.sum() * np.log(df @ variances / df.sum()) - df @ np.log(variances)
    statistic = max(float(excess / (1 + (np.sum(1 / df) - 1 / df.sum()) / 3)), 0)
    return Test(statistic, float(special.chdtrc(1, statistic)), (1,))


def lack_of_fit(x: Floats, y: Floats) -> Test | None:
    """The pure-error F test. It needs flaws that share a size."""
    sizes, which, counts = np.unique(x, return_inverse=True, return_counts=True)
    df = (len(sizes) - 2, len(x) - len(sizes))
    if min(df) < 1:
        return None
    means = (np.bincount(which, y) / counts)[which]
    pure = float(np.sum((y - means) ** 2))
    if pure < _NO_SCATTER:
        return None
    centred = x - x.mean()
    misfit = float(np.sum((means - y.mean() - centred * (centred @ y) / (centred @ centred)) ** 2))
    statistic = (misfit / df[0]) / (pure / df[1])
    return Test(statistic, float(special.fdtrc(*df, statistic)), df)


def outliers(signals: Signals, pooled: Curve) -> list[tuple[int, float, float]]:
    """Reading, t and Bonferroni p of each one that the other flaws make improbable at the 5% level.

    For single uncensored readings, t is the externally studentised residual. A censored reading counts only
    if it lies on the wrong side of its limit, as a large flaw below the recording floor does.
    """
    n = signals.flaws
    if n < 6:
        return []
    z = (signals.y - Line.of(pooled).mean(signals.x)) * pooled.theta[2]
    distance = np.zeros(n)
    np.maximum.at(distance, signals.flaw, np.where(signals.side == MEASURED, np.abs(z), signals.side * z))
    suspects = np.argsort(-distance)[:_SUSPECTS]
    likelihood = signals.pooled()
    kept = (signals.flaw != suspects[:, None]) * (
        np.ones(1) if likelihood.weights is None else likelihood.weights
    )
    fits = replace(likelihood, weights=kept).fit(np.tile(pooled.theta, (len(suspects), 1)))
    found = []
    for flaw, theta, covariance, converged in zip(
        suspects, fits.theta, fits.covariance, fits.converged, strict=True
    ):
        if converged:
            line = Line.of(replace(pooled, theta=theta, covariance=covariance))
            own = np.flatnonzero(signals.flaw == flaw)
            t = (signals.y[own] - line.mean(signals.x[own])) / line.prediction_sd(signals.x[own], n - 1)
            far = np.where(signals.side[own] == MEASURED, np.abs(t), signals.side[own] * t)
            p = 2 * len(signals.y) * special.stdtr(n - 3, -far)
            found += [(int(i), float(t[j]), float(p[j])) for j, i in enumerate(own) if p[j] < 0.05]
    return sorted(found, key=lambda item: item[2])
