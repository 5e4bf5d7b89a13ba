"""Signal against size with few assumptions: a mean that may bend, and a scatter that may change with size.

    y = m(x) + s(x)·ε,   m a natural cubic spline with three knots,   log s linear in x

It is fitted as if ε were normal, with censoring. robust.py then does not rely on that.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.likelihood import MEASURED
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.signal import Signals

_KNOT_QUANTILES = (0.05, 0.5, 0.95)
_FEWEST_SIZES_FOR_A_BEND = 4
# The prior standard deviation of the change in log s over one standard deviation of size. At 0.7 the
# scatter could double over that step, so the prior only keeps a small study from an absurd trend.
_PRIOR_SD_OF_TREND = 0.7
_MOST_ITERATIONS = 500
_TOLERANCE = 1e-6
_LONGEST_TREND_STEP = 0.5
_LEAST_SHARE_LEFT = 0.05  # of its variance, that a residual keeps after the fit


@dataclass(frozen=True)
class Spline:
    """The basis of a natural cubic spline, which is a straight line beyond its outer knots."""

    centre: float
    spread: float
    knots: Floats | None  # standardized; None for a straight line

    @classmethod
    def through(cls, x: Floats) -> "Spline":
        """Places the knots at quantiles of the sizes. With too few sizes for a bend, it is a line."""
        centre = float(x.mean())
        spread = float(x.std())
        sizes = np.unique((x - centre) / spread)
        if len(sizes) < _FEWEST_SIZES_FOR_A_BEND:
            return cls(centre, spread, None)
        return cls(centre, spread, np.quantile(sizes, _KNOT_QUANTILES))

    def standardized(self, x: Floats) -> Floats:
        """Gives the sizes in standard deviations from their mean."""
        return (x - self.centre) / self.spread

    def basis(self, x: Floats) -> Floats:
        """A row for each x. The third column is the truncated-power form of the spline's one bend."""
        u = self.standardized(x)
        columns = [np.ones_like(u), u]
        if self.knots is not None:
            first, middle, last = self.knots
            beyond_last = np.maximum(u - last, 0) ** 3
            from_first = (np.maximum(u - first, 0) ** 3 - beyond_last) / (last - first)
            from_middle = (np.maximum(u - middle, 0) ** 3 - beyond_last) / (last - middle)
            columns.append(from_first - from_middle)
        return np.column_stack(columns)


@dataclass(frozen=True)
class FlexibleResponse:
    spline: Spline
    coefficients: Floats
    covariance: Floats  # of the coefficients
    central_sd: float
    trend: float  # of log s, for each standard deviation of size
    trend_variance: float
    degrees_of_freedom: float  # of `central_sd`
    sizes_measured: tuple[float, float]
    residuals: Floats  # studentized; a censored reading has the mean of those beyond its limit

    def mean(self, x: Floats) -> Floats:
        """The fitted mean signal m(x)."""
        return self.spline.basis(x) @ self.coefficients

    def mean_variance(self, x: Floats) -> Floats:
        """The variance of the estimate of the mean."""
        basis = self.spline.basis(x)
        return np.asarray(np.sum(basis @ self.covariance * basis, axis=1))

    def sd(self, x: Floats) -> Floats:
        """The scatter. Beyond the sizes that were measured it stays as it is at their end."""
        return self.central_sd * np.exp(self.trend * _clipped(self.spline, x, self.sizes_measured))

    def log_sd_variance(self, x: Floats) -> Floats:
        """What the error of the trend adds to the variance of the estimate of log s."""
        return self.trend_variance * _clipped(self.spline, x, self.sizes_measured) ** 2


def _clipped(spline: Spline, x: Floats, limits: tuple[float, float]) -> Floats:
    """Standardizes the sizes, and holds those beyond the limits at the limits."""
    return spline.standardized(np.clip(x, *limits))


@dataclass(frozen=True)
class _Moments:
    """What each reading says of its standard normal error ε, as in the EM algorithm for censored data."""

    mean: Floats
    square: Floats  # the mean of ε²
    information: Floats  # on the mean signal: 1 for a measured reading, and less for a censored one

    @classmethod
    def of(cls, z: Floats, side: Floats) -> "_Moments":
        """`z` is the standardized signal, or for a censored reading its limit. `side` is −1, 0 or 1."""
        is_measured = side == MEASURED
        # The inverse of Mills' ratio, through logarithms because both its parts may underflow.
        log_density = -(z**2) / 2 - np.log(2 * np.pi) / 2
        beyond = side * np.exp(log_density - special.log_ndtr(-side * z))
        return cls(
            mean=np.where(is_measured, z, beyond),
            square=np.where(is_measured, z**2, 1 + z * beyond),
            information=np.where(is_measured, 1.0, np.clip(beyond * (beyond - z), 0, 1)),
        )


def fit_flexible(signals: Signals, *, scatter_may_change: bool) -> FlexibleResponse | None:
    """Takes a step for the mean, the scatter and its trend in turn. None where the data is too little.

    The scatter is corrected for the fitted coefficients, as in restricted maximum likelihood.
    Repeated readings of a flaw together count as one, as in MIL-HDBK-1823A.
    """
    is_measured = signals.side == MEASURED
    measured_x = signals.x[is_measured]
    sizes_measured = (float(measured_x.min()), float(measured_x.max()))
    spline = Spline.through(measured_x)
    basis = spline.basis(signals.x)
    u = _clipped(spline, signals.x, sizes_measured)
    weight = 1 / readings_per_flaw(signals.flaw)
    degrees_of_freedom = weight * is_measured.sum() - basis.shape[1]
    if degrees_of_freedom < 1:
        return None
    trend_variance = 0.0
    if scatter_may_change:
        trend_variance = 1 / (2 * degrees_of_freedom + _PRIOR_SD_OF_TREND**-2)
    # As if no reading were censored. That overstates it, so a step of the trend never overshoots.
    trend_curvature = 2 * weight * np.sum(u**2) + _PRIOR_SD_OF_TREND**-2

    coefficients = np.linalg.lstsq(basis[is_measured], signals.y[is_measured])[0]
    central_sd = float(np.std(signals.y - basis @ coefficients))
    if not central_sd > 0:
        return None
    trend = 0.0
    for _ in range(_MOST_ITERATIONS):
        sd = central_sd * np.exp(trend * u)
        scaled_basis = basis / sd[:, None]
        moments = _Moments.of((signals.y - basis @ coefficients) / sd, signals.side)

        # Newton's step for the mean.
        information = weight * moments.information
        covariance = np.linalg.pinv(scaled_basis.T @ (information[:, None] * scaled_basis))
        step = covariance @ (scaled_basis.T @ (weight * moments.mean))
        leverage = information * np.sum(scaled_basis @ covariance * scaled_basis, axis=1)

        # Each reading's ε² is expected to be 1, less what the fitted mean took from it.
        excess = weight * (moments.square - 1) + leverage
        variance_ratio = np.sum(weight * moments.square) / np.sum(weight - leverage)
        trend_score = np.sum(excess * u) - trend / _PRIOR_SD_OF_TREND**2
        trend_step = trend_score / (trend_curvature * max(variance_ratio, 1)) if scatter_may_change else 0.0

        coefficients = coefficients + step
        central_sd *= float(np.sqrt(variance_ratio))
        trend += float(np.clip(trend_step, -_LONGEST_TREND_STEP, _LONGEST_TREND_STEP))
        change = max(np.abs(scaled_basis @ step).max(), abs(variance_ratio - 1), abs(trend_step))
        if change < _TOLERANCE:
            break
    else:
        return None

    # Repeated readings of a flaw pull the spline together.
    leverage_of_flaw = np.bincount(signals.flaw, weights=leverage)[signals.flaw]
    # A size that only one flaw has can pull the spline right through its reading.
    share_left = np.maximum(1 - leverage_of_flaw, _LEAST_SHARE_LEFT)
    return FlexibleResponse(
        spline=spline,
        coefficients=coefficients,
        covariance=np.asarray(covariance, dtype=float),
        central_sd=central_sd,
        trend=trend,
        trend_variance=trend_variance,
        degrees_of_freedom=float(degrees_of_freedom),
        sizes_measured=sizes_measured,
        residuals=moments.mean / np.sqrt(share_left),
    )
