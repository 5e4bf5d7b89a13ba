"""The lines that could have given a set of signals, as draws of generalized pivots (Weerahandi, 1993).

The quantiles of any function of these draws are confidence limits for that function. For the size that one
line finds with a given POD, they are the exact limits of the non-central t.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.random import Generator

from podlib.stats.arrays import Floats
from podlib.stats.calibration import replicates_for
from podlib.stats.curve import Curve
from podlib.stats.design import Design
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED
from podlib.stats.signal import Line, Signals
from podlib.stats.signal_calibration import enough_measured

_COEFFICIENTS_OF_A_LINE = 2
# Repeats of a flaw are taken for copies, as in MIL-HDBK-1823A, so that they never count as more flaws.
_CORRELATION_OF_REPEATS = 1.0


@dataclass(frozen=True)
class Lines:
    """Lines with normal scatter, on the working scales. A draw that could not be made is NaN."""

    intercept: Floats
    slope: Floats
    variance: Floats

    @classmethod
    def only(cls, line: Line) -> Self:
        """Holds just one line, which combines with any number of draws."""
        return cls(np.array([line.intercept]), np.array([line.slope]), np.array([line.sd**2]))

    @property
    def sd(self) -> Floats:
        return np.sqrt(self.variance)

    @property
    def rises(self) -> Floats:
        """1 for each line that rises, and NaN for the others, which find no size."""
        return np.where(self.slope > 0, 1.0, np.nan)

    def mean(self, x: float) -> Floats:
        """The typical signal of each line at one size."""
        return self.intercept + self.slope * x

    def size_with_mean(self, y: Floats) -> Floats:
        """The size at which each line has this typical signal."""
        return np.asarray((y - self.intercept) / (self.slope * self.rises))

    def size(self, z: float, y: float) -> Floats:
        """The size at which each line exceeds the threshold y with the POD Φ(z)."""
        return self.size_with_mean(y + z * self.sd)

    def threshold(self, z: float, x: float) -> Floats:
        """The threshold that each line exceeds with the POD Φ(z) at the size x."""
        return np.asarray((self.mean(x) - z * self.sd) * self.rises)

    def z(self, x: float, y: float) -> Floats:
        """Φ⁻¹ of each line's POD at the size x and the threshold y."""
        return np.asarray((self.mean(x) - y) / self.sd * self.rises)


def upper_limit(draws: Floats, confidence: float) -> float:
    """The one-sided upper confidence limit. A draw that is NaN counts as the largest, so it only widens."""
    with_failures_last = np.where(np.isnan(draws), np.inf, draws)
    return float(np.quantile(with_failures_last, confidence, method="higher"))


def lower_limit(draws: Floats, confidence: float) -> float:
    """The one-sided lower confidence limit. A draw that is NaN counts as the smallest."""
    return -upper_limit(-draws, confidence)


def draw_lines(
    signals: Signals,
    pooled: Curve,
    limits: tuple[float, float],
    count: int,
    confidence: float,
    random: Generator,
) -> Lines:
    """Draws `count` lines for the fit `pooled`. `limits` are the recording floor and saturation."""
    design = Design.of(NORMAL, signals.x, signals.flaw, limits)
    # Copies that every flaw has alike change no fit.
    fewest_repeats = design.repeats // np.gcd.reduce(design.repeats)
    design = Design(NORMAL, design.sizes, fewest_repeats, limits)
    if (signals.side == MEASURED).all() and not design.has_repeats:
        return _exact_draws(design.sizes, Line.of(pooled), count, random)

    # A very large study affords fewer simulations, and each of them then serves several draws.
    simulated = _simulated_fits(design, pooled.theta, replicates_for(design, count, confidence), random)
    return _draws_from(np.resize(simulated, (count, len(pooled.theta))), Line.of(pooled))


def _exact_draws(x: Floats, line: Line, count: int, random: Generator) -> Lines:
    """Without censoring, the squares over σ² are χ², and the two coefficients are normal given σ."""
    flaws = len(x)
    squares = flaws * line.sd**2
    variance = squares / random.chisquare(flaws - _COEFFICIENTS_OF_A_LINE, count)

    # The height at the mean size and the slope are independent.
    centre = x.mean()
    height = line.mean(centre) + random.standard_normal(count) * np.sqrt(variance / flaws)
    slope = line.slope + random.standard_normal(count) * np.sqrt(variance / np.sum((x - centre) ** 2))
    return Lines(height - slope * centre, slope, variance)


def _simulated_fits(design: Design, theta: Floats, count: int, random: Generator) -> Floats:
    """The θ of each study that is simulated from the fit, or NaN where that study cannot be fitted."""
    thetas = []
    for studies in design.batches(theta, _CORRELATION_OF_REPEATS, count, random):
        fit = studies.fit(np.tile(theta, (studies.count, 1)), quickly=True)
        is_fitted = fit.converged & enough_measured(design, studies)
        thetas.append(np.where(is_fitted[:, None], fit.theta, np.nan))
    return np.concatenate(thetas)


def _draws_from(simulated: Floats, line: Line) -> Lines:
    """Takes the truth to lie from the fit as the fit lies from each simulated one, in units of the scatter.

    Without censoring this is the distribution of `_exact_draws`. With it, it is an approximation.
    """
    b0, b1, h = simulated.T
    ratio_of_scatters = line.sd * h
    return Lines(
        intercept=line.intercept + (line.intercept - b0 / h) * ratio_of_scatters,
        slope=line.slope + (line.slope - b1 / h) * ratio_of_scatters,
        variance=(line.sd * ratio_of_scatters) ** 2,
    )
