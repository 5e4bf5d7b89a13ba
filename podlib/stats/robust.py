"""A bound on the size at a POD that does not rest on a straight line with even, normal scatter.

At each size it takes a lower confidence limit of the signal that the required share of flaws exceeds.
The bound is the size at which that limit reaches the threshold. The limit is the lowest of four: by normal
theory and by an order statistic of the residuals, each with even scatter and with scatter that changes
with size. It assumes that the signal grows with size, and that the scatter has one shape at every size.

The combination is podweb's own. Its parts are Wallis's approximate tolerance factor for a regression,
and Wilks' distribution-free tolerance limit, at a fractional rank.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.bisection import bisect
from podlib.stats.flexible_response import FlexibleResponse, fit_flexible
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.signal import Signals

_GRID_POINTS = 400
# The search goes this many times the range of the sizes beyond each of its ends.
_SEARCHED_BEYOND = 0.5
_FEWEST_FLAWS_FOR_A_TAIL = 8
_SHARE_IN_THE_TAIL = 0.25
_BISECTIONS = 20
# A flaw shows the lower tail if its mean signal lies so many standard deviations above the recording
# floor, and no more than so many above saturation.
_CLEAR_OF_THE_FLOOR = 1.5
_PAST_SATURATION = 1.3  # the weakest tenth of such flaws is still measured


@dataclass(frozen=True)
class _Residuals:
    """Those that can show the lower tail of the scatter, in rising order."""

    ordered: Floats

    @classmethod
    def of(cls, signals: Signals, fit: FlexibleResponse) -> "_Residuals":
        """Chooses them by their size and never by their signal, so that the choice favours no residual."""
        mean = fit.mean(signals.x)
        sd = fit.sd(signals.x)
        floor = np.max(signals.y[signals.side == BELOW], initial=-np.inf)
        saturation = np.min(signals.y[signals.side == ABOVE], initial=np.inf)
        is_clear = (mean - _CLEAR_OF_THE_FLOOR * sd > floor) & (mean - _PAST_SATURATION * sd < saturation)
        if len(np.unique(signals.flaw[is_clear])) < _FEWEST_FLAWS_FOR_A_TAIL:
            is_clear[:] = True
        flaws = len(np.unique(signals.flaw[is_clear]))
        # Repeated readings tell no more of the tail than their flaws do, so they are thinned to one a flaw.
        return cls(np.quantile(fit.residuals[is_clear], (np.arange(flaws) + 0.5) / flaws, method="hazen"))

    @property
    def flaws(self) -> int:
        """The number of flaws, since each has one residual here."""
        return len(self.ordered)

    def lower_limit(self, share_below: Floats, confidence: float) -> Floats:
        """A lower confidence limit of each quantile, whatever the distribution (Wilks, 1941).

        The share of a population below the r-th smallest of n is Beta(r, n + 1 − r), and r may be a fraction.
        With too few flaws even the smallest will not do, and the tail below it is taken to be exponential.
        """

        def is_low_enough(rank: Floats) -> Flags:
            """Whether the order statistic of this rank lies below the quantile often enough."""
            return np.asarray(special.betainc(rank, self.flaws + 1 - rank, share_below) >= confidence)

        first = np.ones(share_below.shape)
        rank = bisect(is_low_enough, inside=first, outside=self.flaws * first, steps=_BISECTIONS).inside
        at_rank = np.interp(rank, np.arange(1, self.flaws + 1), self.ordered)

        most_below_smallest = 1 - (1 - confidence) ** (1 / self.flaws)
        steps_into_tail = np.maximum(np.log(most_below_smallest / share_below), 0)
        return np.asarray(at_rank - self._tail_scale() * steps_into_tail)

    def _tail_scale(self) -> float:
        """The mean distance of the lowest residuals below the next: an estimate of an exponential's scale."""
        count = max(int(_SHARE_IN_THE_TAIL * self.flaws), 1)
        return float(self.ordered[count] - self.ordered[:count].mean())


@dataclass(frozen=True)
class _Model:
    """One fit, worked out on the grid of sizes."""

    mean: Floats
    slope: Floats
    sd: Floats
    mean_variance: Floats  # in units of sd²
    log_sd_variance: Floats
    degrees_of_freedom: float
    residuals: _Residuals

    @classmethod
    def of(cls, signals: Signals, fit: FlexibleResponse, grid: Floats) -> "_Model":
        """Evaluates a fit at every size of the grid."""
        mean = fit.mean(grid)
        sd = fit.sd(grid)
        return cls(
            mean=mean,
            slope=np.gradient(mean, grid),
            sd=sd,
            mean_variance=fit.mean_variance(grid) / sd**2,
            log_sd_variance=fit.log_sd_variance(grid),
            degrees_of_freedom=fit.degrees_of_freedom,
            residuals=_Residuals.of(signals, fit),
        )

    def limits(self, pods: Floats, confidence: float, size_error: float) -> list[Floats]:
        """Two lower confidence limits, mean − k·s, of the signal that each share of the flaws exceeds.

        Each has a row for each POD and a column for each size. Below 50% confidence they are upper limits.
        """
        column = pods[:, None]
        factors = (self._normal_factor(column, confidence), self._order_factor(column, confidence))
        return [self.mean - factor * self.scatter(size_error) for factor in factors]

    def scatter(self, size_error: float) -> Floats:
        """The standard deviation of a signal. An error in the size adds the slope times as much."""
        return np.asarray(np.hypot(self.sd, self.slope * size_error))

    def _normal_factor(self, pod: Floats, confidence: float) -> Floats:
        """The factor k, from taking mean − k·s as normal (Wallis, 1951). Infinite if s is too uncertain."""
        z_pod = special.ndtri(pod)
        z_confidence = special.ndtri(confidence)
        sd_variance = 1 / (2 * self.degrees_of_freedom) + self.log_sd_variance
        # k solves (k − z_pod)² = z_confidence² · (mean_variance + k² · sd_variance).
        a = 1 - z_confidence**2 * sd_variance
        c = z_pod**2 - z_confidence**2 * self.mean_variance
        is_solvable = a > 0
        root = np.copysign(np.sqrt(np.maximum(z_pod**2 - a * c, 0)), z_confidence)
        factor = (z_pod + root) / np.where(is_solvable, a, 1)
        return np.asarray(np.where(is_solvable, factor, np.copysign(np.inf, z_confidence)))

    def _order_factor(self, pod: Floats, confidence: float) -> Floats:
        """The factor k from the residuals. The errors of their quantile and of the fit add in quadrature."""
        z_confidence = special.ndtri(confidence)
        quantile = self.residuals.lower_limit(1 - pod, confidence=0.5)
        quantile_margin = quantile - self.residuals.lower_limit(1 - pod, confidence)
        # The residuals move with the mean of all the signals, so its error is in their margin already.
        local_variance = np.maximum(self.mean_variance - 1 / self.residuals.flaws, 0)
        fit_variance = local_variance + quantile**2 * self.log_sd_variance
        margin = np.hypot(quantile_margin, z_confidence * np.sqrt(fit_variance))
        return np.asarray(np.copysign(margin, z_confidence) - quantile)


@dataclass(frozen=True)
class RobustBound:
    """The robust bound of one study, for any POD and threshold. Its fits are made when first needed."""

    signals: Signals

    def largest_size(self, pod: Floats, y: Floats | None, confidence: float, size_error: float) -> Floats:
        """The bound for each pair of POD and threshold. Infinite where no size is shown to reach the POD."""
        assert y is not None
        if not self._models:
            return np.full(len(pod), np.inf)
        distinct_pods, rows = np.unique(pod, return_inverse=True)
        lowest = self._limits(distinct_pods, confidence, size_error).min(axis=0)
        sizes = [self._size_that_reaches(lowest[row], each) for row, each in zip(rows, y, strict=True)]
        return np.array(sizes)

    def size(self, pod: ArrayLike, y: ArrayLike, size_error: float) -> Floats:
        """The size at which mean − Φ⁻¹(POD)·s reaches the threshold, in the fit whose scatter may change."""
        pods, thresholds = np.broadcast_arrays(pod, y)
        sizes = np.full(pods.shape, np.inf)
        if self._models:
            model = self._models[-1]
            for at in np.ndindex(pods.shape):
                exceeded = model.mean - special.ndtri(pods[at]) * model.scatter(size_error)
                sizes[at] = self._size_that_reaches(exceeded, float(thresholds[at]))
        return sizes

    def pod(self, x: Floats, y: float, size_error: float) -> Floats:
        """The POD Φ((mean − y)/s) of that fit, made to rise with size. It is 0 below the sizes searched."""
        if not self._models:
            return np.full(np.shape(x), np.nan)
        model = self._models[-1]
        z = (model.mean - y) / model.scatter(size_error)
        peak = int(np.argmax(z))
        z[peak:] = z[peak]
        least_from_here_on = np.minimum.accumulate(z[::-1])[::-1]
        return np.asarray(np.interp(x, self._grid, special.ndtr(least_from_here_on), left=0))

    def rules_out(self, x: float, pod: float, y: float, confidence: float, size_error: float) -> bool:
        """Whether the size x is shown to fall short of the POD: every upper limit is below the threshold."""
        if not self._models or x > self._grid[-1]:
            return False
        highest = self._limits(np.array([pod]), 1 - confidence, size_error).max(axis=0)[0]
        # A smaller flaw gives no more, so a shortfall at any larger size shows it too.
        return bool((highest[self._grid >= x] < y).any())

    @cached_property
    def _grid(self) -> Floats:
        """The sizes that are searched: those of the flaws, and some way beyond each end."""
        x = self.signals.x
        margin = _SEARCHED_BEYOND * np.ptp(x)
        return np.linspace(x.min() - margin, x.max() + margin, _GRID_POINTS)

    @cached_property
    def _models(self) -> list[_Model]:
        """The fit with even scatter, and that with a trend. There are none where the flaws are too few."""
        if not self.signals.can_be_fitted:
            return []
        models = []
        # Both are kept. A few tight cracks among the large flaws would pass for scatter that grows with size.
        for scatter_may_change in (False, True):
            fit = fit_flexible(self.signals, scatter_may_change=scatter_may_change)
            if fit is None:
                return []
            models.append(_Model.of(self.signals, fit, self._grid))
        return models

    def _limits(self, pods: Floats, confidence: float, size_error: float) -> Floats:
        """The four limits of the signal, along the first axis."""
        return np.concatenate([model.limits(pods, confidence, size_error) for model in self._models])

    def _size_that_reaches(self, lowest: Floats, threshold: float) -> float:
        """Beyond its peak the limit falls only because the data ends, and a larger flaw gives no less."""
        peak = int(np.argmax(lowest))
        if not lowest[peak] >= threshold:
            return np.inf
        short = np.flatnonzero(lowest[:peak] < threshold)
        if not short.size:
            return float(self._grid[0])
        last = short[-1]
        if np.isinf(lowest[last]):
            return float(self._grid[last + 1])
        return float(np.interp(threshold, lowest[last : last + 2], self._grid[last : last + 2]))
