"""How far inspectors differ in the scatter of their signals about their own line.

The logarithm of an inspector's variance is taken as normal over the population. Its mean and its spread are
generalized pivots (Weerahandi, 1993), from the inspectors' own fits.
"""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.crossed_likelihood import CrossedReadings
from podlib.stats.signal import Line, Signals, fit_pooled

# Gauss and Hermite's rule for a mean over the standard normal distribution.
_NODES, _WEIGHTS = np.polynomial.hermite_e.hermegauss(5)
_COEFFICIENTS_OF_A_LINE = 2
_FEWEST_DF = 3
_FEWEST_INSPECTORS = 3
_LARGEST_SPREAD = (
    2.0  # of ln(variance). A third of all inspectors would then differ by a factor of 7 or more.
)


class ScatterSpread(NamedTuple):
    """Kinds of inspector, each with its share of the population and a factor on its own variance."""

    shares: Floats  # of each kind
    factors: Floats  # the axes are kind, and set of variances

    @classmethod
    def none(cls, sets: int) -> Self:
        return cls(np.ones(1), np.ones((1, sets)))


@dataclass(frozen=True)
class OwnScatter:
    """The variance of each inspector's signals about their own line, with its degrees of freedom."""

    variances: Floats
    df: Floats

    @classmethod
    def of(cls, readings: CrossedReadings) -> Self | None:
        """Fits each inspector's own line. None unless enough inspectors have enough measured signals."""
        variances = []
        dfs = []
        for inspector in range(readings.inspectors):
            own = readings.inspector == inspector
            measured = np.count_nonzero(readings.is_measured[own])
            df = measured - _COEFFICIENTS_OF_A_LINE
            if df < _FEWEST_DF:
                continue
            _, flaw = np.unique(readings.flaw[own], return_inverse=True)
            curve = fit_pooled(Signals(readings.x[own], readings.y[own], readings.side[own], flaw))
            if curve is not None:
                # Maximum likelihood divides the squares by the number of signals.
                variances.append(Line.of(curve).sd ** 2 * measured / df)
                dfs.append(df)
        if len(dfs) < _FEWEST_INSPECTORS:
            return None
        return cls(np.array(variances), np.array(dfs, dtype=float))

    def spread(self, flaw_share: Floats, uniform: Floats) -> ScatterSpread:
        """The spread for each set of variances. `uniform` has two columns of numbers between 0 and 1."""
        count = len(self.df)
        logs = np.log(self.variances)
        error = self._error(flaw_share)
        total = np.sum((logs - logs.mean()) ** 2) / special.chdtri(count - 1, uniform[:, 0])
        spread = np.minimum(np.sqrt(np.maximum(total - error, 0)), _LARGEST_SPREAD)

        # The crossed model estimates the mean of the variances, which lies above their median.
        median = min(logs.mean() + error.mean() / 2 - np.log(np.average(self.variances, weights=self.df)), 0)
        centre = median + special.ndtri(uniform[:, 1]) * spread / np.sqrt(count)
        return ScatterSpread(_WEIGHTS / _WEIGHTS.sum(), np.exp(centre + _NODES[:, None] * spread))

    def equal_p(self, flaw_share: float) -> float:
        """The p of the test that every inspector has the same scatter."""
        logs = np.log(self.variances)
        precisions = 1 / (special.polygamma(1, self.df / 2) * (1 - flaw_share**2))
        statistic = precisions @ (logs - np.average(logs, weights=precisions)) ** 2
        return float(special.chdtrc(len(logs) - 1, statistic))

    def _error(self, flaw_share: Floats) -> Floats:
        """The sampling variance of ln(variance), less the part that the flaws give to all alike."""
        return np.asarray(special.polygamma(1, self.df / 2).mean() * (1 - flaw_share**2))
