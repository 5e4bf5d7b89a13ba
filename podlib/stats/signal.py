"""Signal response against size: MIL-HDBK-1823, G.3.2."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.curve import ConcaveRegion, Curve
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import Scale

FEWEST_MEASURED = 3
# Signals whose scatter is a smaller share of their spread lie on a line, but for rounding.
_LEAST_SCATTER = 1e-6


@dataclass(frozen=True)
class Signals:
    """Readings on the working scales."""

    x: Floats
    y: Floats
    side: Floats
    flaw: Indices  # which flaw each reading is of, numbered from 0 without gaps

    @property
    def flaws(self) -> int:
        return int(self.flaw.max()) + 1

    @property
    def can_be_fitted(self) -> bool:
        measured = self.side == MEASURED
        flaws = np.count_nonzero(np.bincount(self.flaw[measured]))
        return bool(flaws >= FEWEST_MEASURED and np.ptp(self.x[measured]) > 0)

    def pooled(self) -> Likelihood:
        """Every reading counts, and the log-likelihood is divided by the readings a flaw (MIL-HDBK-1823A)."""
        k = readings_per_flaw(self.flaw)
        weights = None if k == 1 else np.full((1, len(self.x)), 1 / k)
        design = np.column_stack([np.ones(len(self.x)), self.x])
        return Likelihood(NORMAL, design, self.side[None], self.y[None], weights)


@dataclass(frozen=True)
class Line:
    """y = intercept + slope·x + an error of standard deviation `sd`."""

    intercept: float
    slope: float
    sd: float
    covariance: Floats  # of those three

    @classmethod
    def of(cls, curve: Curve) -> "Line":
        b0, b1, h = curve.theta[:3]
        change = np.array([[1, 0, -b0 / h], [0, 1, -b1 / h], [0, 0, -1 / h]]) / h
        return cls(float(b0 / h), float(b1 / h), float(1 / h), change @ curve.covariance[:3, :3] @ change.T)

    def stated(self, size: Scale, signal: Scale) -> "Line":
        (x0, x1), (y0, y1) = size.stated, signal.stated
        change = np.array([[y1, -y1 * x0 / x1, 0], [0, y1 / x1, 0], [0, 0, abs(y1)]])
        intercept, slope, sd = map(float, change @ [self.intercept, self.slope, self.sd])
        return Line(intercept + y0, slope, sd, change @ self.covariance @ change.T)

    def mean(self, x: Floats) -> Floats:
        return self.intercept + self.slope * x

    def prediction_sd(self, x: Floats, flaws: float) -> Floats:
        """Of a new reading, to go with Student's t on flaws − 2 degrees of freedom. Exact if uncensored."""
        v = self.covariance
        return np.asarray(
            np.sqrt((self.sd**2 + v[0, 0] + 2 * x * v[0, 1] + x * x * v[1, 1]) * flaws / (flaws - 2))
        )

    def slope_p(self, flaws: float) -> float:
        """Two-sided, by Student's t. Exact if uncensored."""
        t = abs(self.slope) / np.sqrt(self.covariance[1, 1] * flaws / (flaws - 2))
        return float(2 * special.stdtr(flaws - 2, -t))


def fit_pooled(signals: Signals) -> Curve | None:
    """None where the likelihood has no maximum."""
    if not signals.can_be_fitted:
        return None
    likelihood = signals.pooled()
    fit = likelihood.fit()
    if not fit.converged[0] or fit.theta[0, 2] * _LEAST_SCATTER > 1:
        return None
    region = ConcaveRegion(likelihood, fit)
    return Curve(NORMAL, fit.theta[0], fit.covariance[0], float(fit.value[0]), signals.flaws, region)


def curvature_p(signals: Signals, pooled: Curve) -> float | None:
    """Whether a square of size improves the fit. Unlike the pure-error test it needs no two flaws alike."""
    if len(np.unique(signals.x[signals.side == MEASURED])) < 4 or signals.flaws < 5:
        return None
    likelihood = signals.pooled()
    bent = replace(likelihood, design=np.column_stack([likelihood.design, signals.x**2]))
    fit = bent.fit(np.insert(pooled.theta, 2, 0)[None])
    if not fit.converged[0]:
        return None
    # The likelihood ratio as the F statistic that it equals for uncensored readings.
    n = signals.flaws
    f = np.expm1(min(2 * max(fit.value[0] - pooled.log_likelihood, 0) / n, 100)) * (n - 3)
    return float(special.fdtrc(1, n - 3, f))
