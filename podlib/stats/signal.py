"""The regression of signal on flaw size, with censoring (MIL-HDBK-1823, G.3.2)."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.curve import Curve
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.regions import ConcaveRegion
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import Scale

# Flaws with a measured signal. Two fix a line, and the third shows its scatter.
FEWEST_MEASURED = 3
# Signals whose scatter is a smaller share of their spread lie on a line, but for rounding.
_LEAST_SCATTER = 1e-6

_COEFFICIENTS_OF_A_PARABOLA = 3
_FEWEST_SIZES_FOR_CURVATURE = 4
_FEWEST_FLAWS_FOR_CURVATURE = 5
_LARGEST_EXPONENT = 100


@dataclass(frozen=True)
class Signals:
    """Readings on the working scales. Each array has an entry for each reading."""

    x: Floats
    y: Floats  # the signal, or the limit that it lies beyond
    side: Floats
    flaw: Indices  # which flaw each reading is of, numbered from 0 without gaps

    @property
    def flaws(self) -> int:
        """The number of flaws."""
        return int(self.flaw.max()) + 1

    @property
    def can_be_fitted(self) -> bool:
        """Whether enough flaws have a measured signal, and they are not all of one size."""
        is_measured = self.side == MEASURED
        measured_flaws = np.count_nonzero(np.bincount(self.flaw[is_measured]))
        return bool(measured_flaws >= FEWEST_MEASURED and np.ptp(self.x[is_measured]) > 0)

    def pooled(self) -> Likelihood:
        """The likelihood of all readings, divided by the readings per flaw as in MIL-HDBK-1823A."""
        k = readings_per_flaw(self.flaw)
        weights = None if k == 1 else np.full((1, len(self.x)), 1 / k)
        design = np.column_stack([np.ones(len(self.x)), self.x])
        return Likelihood(NORMAL, design, self.side[None], self.y[None], weights)


@dataclass(frozen=True)
class Line:
    """y = intercept + slope·x + a normal error of standard deviation `sd` (Berens, equation 14).

    Maximum likelihood divides the squares by the number of flaws n. The tests and intervals here multiply
    its variances by n/(n − 2), which makes them those of least squares, and exact without censoring.
    """

    intercept: float
    slope: float
    sd: float
    covariance: Floats  # of those three

    @classmethod
    def of(cls, curve: Curve) -> "Line":
        """The line (b₀/h, b₁/h, 1/h) of a fitted curve. Its covariance is by the delta method."""
        b0, b1, h = curve.theta[:3]
        jacobian = np.array([[1, 0, -b0 / h], [0, 1, -b1 / h], [0, 0, -1 / h]]) / h
        covariance = jacobian @ curve.covariance[:3, :3] @ jacobian.T
        return cls(intercept=float(b0 / h), slope=float(b1 / h), sd=float(1 / h), covariance=covariance)

    def stated(self, size: Scale, signal: Scale) -> "Line":
        """The same line between the transforms as they are stated, such as ln â against ln a."""
        x_offset, x_factor = size.stated
        y_offset, y_factor = signal.stated
        # Apart from the signal's offset, the stated parameters are linear in the working ones.
        jacobian = np.array(
            [
                [y_factor, -y_factor * x_offset / x_factor, 0],
                [0, y_factor / x_factor, 0],
                [0, 0, abs(y_factor)],
            ]
        )
        intercept, slope, sd = (jacobian @ [self.intercept, self.slope, self.sd]).tolist()
        return Line(intercept + y_offset, slope, sd, covariance=jacobian @ self.covariance @ jacobian.T)

    def mean(self, x: Floats) -> Floats:
        """The expected signal at each size."""
        return self.intercept + self.slope * x

    def prediction_sd(self, x: Floats, flaws: float) -> Floats:
        """The standard deviation of a new reading about the fitted line, for Student's t with n − 2 df."""
        v = self.covariance
        variance_of_line = v[0, 0] + 2 * x * v[0, 1] + x * x * v[1, 1]
        return np.asarray(np.sqrt((self.sd**2 + variance_of_line) * flaws / (flaws - 2)))

    def slope_p(self, flaws: float) -> float:
        """The two-sided p-value of the slope, by Student's t with n − 2 degrees of freedom."""
        standard_error = np.sqrt(self.covariance[1, 1] * flaws / (flaws - 2))
        t = abs(self.slope) / standard_error
        return float(2 * special.stdtr(flaws - 2, -t))


def fit_pooled(signals: Signals) -> Curve | None:
    """The maximum-likelihood fit to all readings (equation G-6). None where the likelihood has no maximum."""
    if not signals.can_be_fitted:
        return None
    likelihood = signals.pooled()
    fit = likelihood.fit()
    theta = fit.theta[0]
    # h is the reciprocal of the scatter.
    if not fit.converged[0] or theta[2] > 1 / _LEAST_SCATTER:
        return None
    return Curve(
        family=NORMAL,
        theta=theta,
        covariance=fit.covariance[0],
        log_likelihood=float(fit.value[0]),
        flaws=signals.flaws,
        region=ConcaveRegion(likelihood, fit),
    )


def curvature_p(signals: Signals, pooled: Curve) -> float | None:
    """The p-value of a term in x², by the likelihood ratio. None where there is too little to test.

    Unlike the pure-error test, it needs no two flaws of the same size. The ratio is turned into the F
    statistic that it equals without censoring, which has 1 and n − 3 degrees of freedom.
    """
    n = signals.flaws
    measured_sizes = len(np.unique(signals.x[signals.side == MEASURED]))
    if measured_sizes < _FEWEST_SIZES_FOR_CURVATURE or n < _FEWEST_FLAWS_FOR_CURVATURE:
        return None

    straight = signals.pooled()
    curved = replace(straight, design=np.column_stack([straight.design, signals.x**2]))
    b0, b1, h = pooled.theta
    fit = curved.fit(start=np.array([[b0, b1, 0, h]]))
    if not fit.converged[0]:
        return None

    ratio = 2 * max(fit.value[0] - pooled.log_likelihood, 0)
    error_df = n - _COEFFICIENTS_OF_A_PARABOLA
    f = relative_fall_in_squares(ratio, n) * error_df
    return float(special.fdtrc(1, error_df, f))


def relative_fall_in_squares(ratio: float, n: int) -> float:
    """(RSS₀ − RSS₁)/RSS₁ of two nested regressions on n readings, from their likelihood-ratio statistic.

    Without censoring that statistic is n·ln(RSS₀/RSS₁), so this is exp(ratio/n) − 1.
    """
    return float(np.expm1(min(ratio / n, _LARGEST_EXPONENT)))
