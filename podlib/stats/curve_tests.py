"""Whether POD curves differ: the tests of MIL-HDBK-1823, H.3.3, and one that knows the flaws are shared."""

from collections.abc import Sequence

import numpy as np
from scipy import special

from podlib.stats.anova import Wilks
from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve
from podlib.stats.likelihood import MEASURED


def t_squared(estimates: Floats, covariances: Floats) -> tuple[float, float]:
    """Of two curves' (μ, σ), with its p (equation H-3)."""
    gap = estimates[0] - estimates[1]
    statistic = float(gap @ np.linalg.solve(covariances.sum(axis=0), gap))
    return statistic, float(special.chdtrc(2, statistic))


def wilks(estimates: Floats, covariances: Floats, flaws: Floats) -> Wilks | None:
    """Equations H-4 to H-7."""
    centred, groups = estimates - estimates.mean(axis=0), len(estimates)
    within = np.einsum("g,gij->ij", flaws, covariances)
    return Wilks.of(within, centred.T @ centred, groups - 1, int(flaws.sum()) - groups)


def holm(p: Sequence[float]) -> list[float]:
    order, adjusted = np.argsort(p), np.empty(len(p))
    adjusted[order] = np.minimum(np.maximum.accumulate(np.array(p)[order] * np.arange(len(p), 0, -1)), 1)
    return list(map(float, adjusted))


def influences(curve: Curve, x: Floats, side: Floats, y: Floats | None, threshold: float | None) -> Floats:
    """How far each reading pulls the curve's intercept and slope at the threshold, and so its μ and σ."""
    theta, columns = curve.theta, np.column_stack([np.ones(len(x)), x, *([] if y is None else [-y])])
    index, measured = columns @ theta, side == MEASURED
    first = curve.family.log_tail(index, np.where(measured, 1, side))[1]
    scores = np.where(measured, curve.family.log_density(index)[1], first)[:, None] * columns
    if threshold is None:
        return np.asarray(scores @ curve.covariance)
    scores[:, 2] += measured / theta[2]
    return np.asarray(scores @ curve.covariance @ np.array([[1, 0], [0, 1], [-threshold, 0]]))


def paired(differences: Floats) -> tuple[float, float]:
    """A score test on each flaw's difference in influence. Like McNemar's, it needs no model to hold."""
    total, squares = differences.sum(axis=0), differences.T @ differences
    if np.abs(differences).max(initial=0) < 1e-12:
        return 0.0, 1.0
    statistic = float(total @ np.linalg.pinv(squares, 1e-10) @ total)
    return statistic, float(special.chdtrc(np.linalg.matrix_rank(squares, rtol=1e-10), statistic))
