"""Tests whether POD curves differ: those of MIL-HDBK-1823, H.3.3, and one for curves of the same flaws."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.anova import Wilks
from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve
from podlib.stats.likelihood import MEASURED

# Influences that differ by less are the same, but for rounding.
_NO_DIFFERENCE = 1e-12
# A direction with a smaller share of the largest sum of squares gives no degree of freedom.
_RANK_TOLERANCE = 1e-10


class ChiSquared(NamedTuple):
    """A statistic that is χ² if the curves are the same, with its p-value."""

    statistic: float
    p: float


def t_squared(estimates: Floats, covariances: Floats) -> ChiSquared:
    """The T² test of two independent curves (equation H-3). Each has a row (μ, σ), and its covariance Σ.

    For the difference d of the rows, T² = dᵀ·(Σ₁ + Σ₂)⁻¹·d, which is χ² with two degrees of freedom.
    """
    difference = estimates[0] - estimates[1]
    statistic = float(difference @ np.linalg.solve(covariances.sum(axis=0), difference))
    return ChiSquared(statistic, p=float(special.chdtrc(2, statistic)))


def wilks(estimates: Floats, covariances: Floats, flaws: Floats) -> Wilks | None:
    """Wilks' test of any number of independent curves (equations H-4 to H-7). None where it is not defined.

    Within curves, W is the sum of their covariances, each times its number of flaws. Between them, B is the
    sum of the squares and products of their (μ, σ) about the mean.
    """
    curves = len(estimates)
    centred = estimates - estimates.mean(axis=0)
    within = np.einsum("g,gij->ij", flaws, covariances)
    between = centred.T @ centred
    return Wilks.of(within, between, df=curves - 1, error_df=int(flaws.sum()) - curves)


def holm(p: Sequence[float]) -> list[float]:
    """Holm's (1979) adjustment of m p-values, returned in their own order.

    The smallest is multiplied by m, the next by m − 1, and so on. None may fall below an earlier one.
    """
    order = np.argsort(p)
    multiplied = np.array(p)[order] * np.arange(len(p), 0, -1)
    adjusted = np.empty(len(p))
    adjusted[order] = np.minimum(np.maximum.accumulate(multiplied), 1)
    return [float(each) for each in adjusted]


def influences(curve: Curve, x: Floats, side: Floats, y: Floats | None, threshold: float | None) -> Floats:
    """How far each reading moves the intercept and the slope of the POD curve, with a row for each reading.

    This is the empirical influence function: the reading's score times the covariance of θ. For signals,
    the intercept is that at the threshold, b₀ − h·threshold.
    """
    # The derivative of η = b₀ + b₁x − h·y by θ.
    columns = [np.ones(len(x)), x]
    if y is not None:
        columns.append(-y)
    derivatives = np.column_stack(columns)
    by_eta = curve.family.log_density_or_tail(derivatives @ curve.theta, side).first
    scores = by_eta[:, None] * derivatives
    if threshold is None:
        return np.asarray(scores @ curve.covariance)

    # A measured signal also adds ln h to the log-likelihood.
    scores[side == MEASURED, 2] += 1 / curve.theta[2]
    to_intercept_and_slope = np.array([[1, 0], [0, 1], [-threshold, 0]])
    return np.asarray(scores @ curve.covariance @ to_intercept_and_slope)


def paired(differences: Floats) -> ChiSquared:
    """A score test of two curves of the same flaws, from each flaw's difference d in influence.

    The statistic is (Σd)ᵀ·(Σ d·dᵀ)⁻¹·(Σd), which is χ² with as many degrees of freedom as that matrix has
    rank. Like McNemar's test, it takes its variance from the pairs, and needs no model to hold.
    """
    if np.abs(differences).max(initial=0) < _NO_DIFFERENCE:
        return ChiSquared(statistic=0.0, p=1.0)
    total = differences.sum(axis=0)
    squares = differences.T @ differences
    statistic = float(total @ np.linalg.pinv(squares, _RANK_TOLERANCE) @ total)
    df = np.linalg.matrix_rank(squares, rtol=_RANK_TOLERANCE)
    return ChiSquared(statistic, p=float(special.chdtrc(df, statistic)))
