"""Hits and misses against size: MIL-HDBK-1823, G.3.3."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats
from podlib.stats.curve import ConcaveRegion, Curve
from podlib.stats.families import Family
from podlib.stats.likelihood import ABOVE, BELOW, Likelihood


@dataclass(frozen=True)
class Calls:
    """Readings on the working scale of size."""

    x: Floats
    hit: Flags
    flaws: int
    divisor: float = 1.0  # of the log-likelihood, for repeated inspections

    def likelihood(self, family: Family) -> Likelihood:
        # Readings that are alike are one term, which also makes their order immaterial.
        distinct, times = np.unique(np.column_stack([self.x, self.hit]), axis=0, return_counts=True)
        design = np.column_stack([np.ones(len(distinct)), distinct[:, 0]])
        return Likelihood(
            family, design, np.where(distinct[:, 1], ABOVE, BELOW)[None], weights=times[None] / self.divisor
        )

    def trend_p(self, curve: Curve | None) -> float:
        """Two-sided, by the likelihood ratio. Separated data has no curve, but its likelihood has a limit."""
        if curve is not None:
            best = curve.log_likelihood
        else:
            shared = np.intersect1d(self.x[self.hit], self.x[~self.hit])
            best = _flat_log_likelihood(self.hit[np.isin(self.x, shared)]) / self.divisor
        return float(special.chdtrc(1, max(2 * (best - _flat_log_likelihood(self.hit) / self.divisor), 0)))


def separation(x: Floats, hit: Flags) -> Floats:
    """1 where no miss is larger than any hit, −1 for the reverse, else 0. `hit` may have a row a data set."""

    def ends(chosen: Flags) -> tuple[Floats, Floats]:
        return np.where(chosen, x, np.inf).min(axis=-1), np.where(chosen, x, -np.inf).max(axis=-1)

    (smallest_hit, largest_hit), (smallest_miss, largest_miss) = ends(hit), ends(~hit)
    return np.where(largest_miss <= smallest_hit, 1.0, np.where(largest_hit <= smallest_miss, -1.0, 0.0))


def fit_calls(calls: Calls, family: Family) -> Curve | None:
    """None where the likelihood has no maximum."""
    if separation(calls.x, calls.hit):
        return None
    likelihood = calls.likelihood(family)
    fit = likelihood.fit()
    covariance = replace(fit, information=likelihood.expected_information(fit.theta)).covariance[0]
    if not (fit.converged[0] and np.isfinite(covariance).all()):
        return None
    return Curve(
        family, fit.theta[0], covariance, float(fit.value[0]), calls.flaws, ConcaveRegion(likelihood, fit)
    )


def _flat_log_likelihood(hit: Flags) -> float:
    counts = np.array([hit.sum(), (~hit).sum()])
    return float(special.xlogy(counts, counts / max(len(hit), 1)).sum())
