"""The bounds that a balanced study of inspectors will give, simulated without fitting any readings.

Every inspector reads every flaw once, and all have the same slope. The inspectors' variance is drawn from its
exact distribution and bounded by generalized pivots. What the flaws and the repeats add is taken as normal,
with its large-sample variance. A thousand studies take a fraction of a second.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.stats import importance
from podlib.stats.arrays import Floats
from podlib.stats.crossed_posterior import information_of_call

_FARTHEST_Z = 7.0
_REFINEMENTS = 4  # of a bound, whose own error depends on where it lies
_FARTHEST_BOUND = 30.0  # in standard deviations of a reading, above the true size


@dataclass(frozen=True)
class TruePopulation:
    """In units of transformed size, a reading is x plus three normal offsets. Above `mu` it is a hit."""

    mu: float  # the size that is found half of the time
    flaw_sd: float
    inspector_sd: float
    repeat_sd: float

    @property
    def within_variance(self) -> float:
        return self.flaw_sd**2 + self.repeat_sd**2

    @property
    def sd(self) -> float:
        return float(np.sqrt(self.within_variance + self.inspector_sd**2))

    def size(self, pod: float) -> float:
        """The size that the population finds with this POD."""
        return float(self.mu + special.ndtri(pod) * self.sd)


class BalancedBounds(NamedTuple):
    """The bounds of simulated studies, in units of transformed size. One that does not exist is infinite."""

    population: Floats
    new_inspector: Floats


@dataclass(frozen=True)
class BalancedStudy:
    truth: TruePopulation
    x: Floats  # the transformed size of each flaw
    inspectors: int  # three or more
    are_calls: bool  # hits and misses, or else signals that are not censored
    pod: float = 0.9
    confidence: float = 0.95

    def simulate(self, studies: int, random: Generator) -> BalancedBounds:
        return self._bounds(random.random((studies, 3)))

    def median_bounds(self) -> tuple[float, float]:
        """The medians of the population's bound and of a new inspector's. Nothing in them is random."""
        bounds = self._bounds(importance.COARSE.points(3))
        return float(np.median(bounds.population)), float(np.median(bounds.new_inspector))

    def typical_bound(self) -> float:
        """The population's bound in a study whose every estimate falls on its median."""
        return float(self._bounds(np.full((1, 3), 0.5)).population[0])

    def _bounds(self, uniform: Floats) -> BalancedBounds:
        """Takes three numbers between 0 and 1 for each study. The axes are study and pivot."""
        truth = self.truth
        df = self.inspectors - 1
        z = special.ndtri(self.pod)
        error = self._error_of_offset()
        mean_square = (truth.inspector_sd**2 + error) * special.chdtri(df, uniform[:, :1]) / df
        mean_offset = special.ndtri(uniform[:, 1:2]) * truth.inspector_sd / np.sqrt(self.inspectors)
        other_error = special.ndtri(uniform[:, 2:]) * self._other_sd(np.array(truth.size(self.pod)))
        estimate = truth.mu + mean_offset + other_error

        # The pivot of the variance is confined to the values that leave the inspectors' own part positive.
        pivots = importance.MEDIUM.points(3)
        possible = special.chdtr(df, df * mean_square / error)
        chi_square = 2 * special.gammaincinv(df / 2, possible * pivots[:, 0])
        between = np.maximum(df * mean_square / chi_square - error, 0)
        of_inspectors = special.ndtri(pivots[:, 1]) * np.sqrt(between)
        of_others = special.ndtri(pivots[:, 2])

        population = z * np.sqrt(truth.within_variance + between) + of_inspectors / np.sqrt(self.inspectors)
        new = z * np.sqrt(truth.within_variance) + of_inspectors * np.sqrt(1 + 1 / self.inspectors)
        return BalancedBounds(
            population=self._quantile(estimate + population, of_others),
            new_inspector=self._quantile(estimate + new, of_others),
        )

    def _quantile(self, pivots: Floats, of_others: Floats) -> Floats:
        """Adds the error of the line, which is taken at the bound itself, as in Fieller's method."""
        start = self.truth.size(self.pod)
        farthest = start + _FARTHEST_BOUND * self.truth.sd
        bound = np.full(len(pivots), start)
        for _ in range(_REFINEMENTS):
            bound = np.quantile(pivots + of_others * self._other_sd(bound)[:, None], self.confidence, axis=1)
        return np.where(bound < farthest, bound, np.inf)

    def _error_of_offset(self) -> float:
        """What the repeat error adds to the variance of one inspector's offset."""
        if not self.are_calls:
            return self.truth.repeat_sd**2 / len(self.x)
        z = (self.x - self.truth.mu) / self.truth.sd
        information = information_of_call(z).sum() / self.truth.within_variance
        return float(
            (1 - np.average(self._call_correlation(z), weights=information_of_call(z))) / information
        )

    def _other_sd(self, x: Floats) -> Floats:
        """The standard error that flaws and repeats give to the population's curve at each size."""
        rows = np.column_stack([np.ones(len(self.x)), self.x])
        if self.are_calls:
            covariance = self._covariance_of_calls(rows)
            of_scatter = 0.0
        else:
            covariance = self._variance_of_flaw_mean * np.linalg.inv(rows.T @ rows)
            of_scatter = self._variance_of_scatter()
        return np.asarray(
            np.sqrt(covariance[0, 0] + 2 * covariance[0, 1] * x + covariance[1, 1] * x**2 + of_scatter)
        )

    @property
    def _variance_of_flaw_mean(self) -> float:
        return self.truth.flaw_sd**2 + self.truth.repeat_sd**2 / self.inspectors

    def _variance_of_scatter(self) -> float:
        """The variance of z·σ̂, from the mean squares of the flaws and of the repeats."""
        count = self.inspectors
        of_flaws = 2 * self._variance_of_flaw_mean**2 / (len(self.x) - 2)
        of_repeats = 2 * self.truth.repeat_sd**4 * (count - 1) / (count**2 * (len(self.x) - 1))
        return float(special.ndtri(self.pod) ** 2 * (of_flaws + of_repeats) / (2 * self.truth.sd) ** 2)

    def _covariance_of_calls(self, rows: Floats) -> Floats:
        """The sandwich covariance of a probit line through calls that are correlated within each flaw."""
        z = (self.x - self.truth.mu) / self.truth.sd
        weights = information_of_call(z)
        design_effect = 1 + (self.inspectors - 1) * self._call_correlation(z)
        bread = np.linalg.pinv(rows.T * weights @ rows)
        filling = rows.T * (weights * design_effect) @ rows
        return np.asarray(self.truth.sd**2 * bread @ filling @ bread / self.inspectors)

    def _call_correlation(self, z: Floats) -> Floats:
        """The correlation of two inspectors' calls on a flaw whose POD is Φ(z), by Owen's T function."""
        z = np.clip(z, -_FARTHEST_Z, _FARTHEST_Z)
        shared = self.truth.flaw_sd**2 / self.truth.sd**2
        only_first_hits = 2 * special.owens_t(z, np.sqrt((1 - shared) / (1 + shared)))
        return np.asarray(1 - only_first_hits / (special.ndtr(z) * special.ndtr(-z)))
