"""The regression of hits and misses on flaw size (MIL-HDBK-1823, G.3.3)."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.curve import Curve
from podlib.stats.families import Family
from podlib.stats.likelihood import ABOVE, BELOW, Likelihood
from podlib.stats.regions import ConcaveRegion


@dataclass(frozen=True)
class Calls:
    """Hits and misses on the working scale of size. Each array has an entry for each reading."""

    x: Floats
    hit: Flags
    flaws: int
    divisor: float = 1.0  # of the log-likelihood, for repeated inspections

    def likelihood(self, family: Family) -> Likelihood:
        """The likelihood of equation G-10, with this family as its link."""
        # Readings that are alike make one weighted term, so the order of the rows cannot change a fit.
        distinct, counts = np.unique(np.column_stack([self.x, self.hit]), axis=0, return_counts=True)
        x, hit = distinct.T
        design = np.column_stack([np.ones(len(x)), x])
        side = np.where(hit, ABOVE, BELOW)
        return Likelihood(family, design, side[None], weights=counts[None] / self.divisor)

    def trend_p(self, curve: Curve | None) -> float:
        """The two-sided p-value of the slope, by the likelihood ratio against χ² with one degree of freedom.

        Separated data has no curve, and is tested at the limit that its likelihood approaches.
        """
        if curve is not None:
            with_slope = curve.log_likelihood
        else:
            # A step explains every reading, except those at a size that has both hits and misses.
            mixed_sizes = np.intersect1d(self.x[self.hit], self.x[~self.hit])
            unexplained = self.hit[np.isin(self.x, mixed_sizes)]
            with_slope = _constant_pod_log_likelihood(unexplained) / self.divisor
        without_slope = _constant_pod_log_likelihood(self.hit) / self.divisor
        ratio = max(2 * (with_slope - without_slope), 0)
        return float(special.chdtrc(1, ratio))


def separation(x: Floats, hit: Flags) -> Floats:
    """1 where no miss is larger than any hit, −1 where no hit is larger than any miss, and otherwise 0.

    Separated data has no maximum-likelihood estimate (Albert and Anderson, 1984). `hit` may have a row
    for each of many data sets.
    """
    smallest_hit = np.where(hit, x, np.inf).min(axis=-1)
    largest_hit = np.where(hit, x, -np.inf).max(axis=-1)
    smallest_miss = np.where(hit, np.inf, x).min(axis=-1)
    largest_miss = np.where(hit, -np.inf, x).max(axis=-1)
    rises = largest_miss <= smallest_hit
    falls = largest_hit <= smallest_miss
    return np.select([rises, falls], [1.0, -1.0], default=0.0)


def fit_calls(calls: Calls, family: Family) -> Curve | None:
    """The maximum-likelihood fit of POD = G(b₀ + b₁x). None where the likelihood has no maximum."""
    if separation(calls.x, calls.hit) != 0:
        return None
    likelihood = calls.likelihood(family)
    fit = likelihood.fit()
    covariance = likelihood.expected_covariance(fit)[0]
    if not (fit.converged[0] and np.isfinite(covariance).all()):
        return None
    return Curve(
        family=family,
        theta=fit.theta[0],
        covariance=covariance,
        log_likelihood=float(fit.value[0]),
        flaws=calls.flaws,
        region=ConcaveRegion(likelihood, fit),
    )


def _constant_pod_log_likelihood(hit: Flags) -> float:
    """h·ln(h/n) + m·ln(m/n), the most that one POD can make of h hits and m misses. 0 for no readings."""
    counts = np.array([hit.sum(), (~hit).sum()])
    shares = counts / max(len(hit), 1)
    return float(special.xlogy(counts, shares).sum())
