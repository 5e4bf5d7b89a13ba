"""The terms of the model, and its maximum-likelihood fit.

Each level of a predictor has a polynomial in size of its own. A predictor that is a number shifts one
polynomial, in proportion to its value. Signals have one scatter throughout.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.families import Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima
from podlib.stats.repeats import readings_per_flaw

# Signals whose scatter is a smaller share of their spread lie on the curve, but for rounding.
_LEAST_SCATTER = 1e-6
# Where hits and misses are separated, the search runs off until the information is lost in rounding.
_VARIANCE_IF_SEPARATED = 1e8


@dataclass(frozen=True)
class Terms:
    """The columns of the model. A setting is the number of a level, or a value on the working scale."""

    degree: int
    levels: int = 1
    has_number: bool = False

    @property
    def count(self) -> int:
        """The number of coefficients."""
        return (self.degree + 1) * self.levels + self.has_number

    def powers(self, x: Floats) -> Floats:
        """The row (1, x, …) for each size."""
        return np.vander(x, self.degree + 1, increasing=True)

    def rows(self, x: Floats, setting: Floats) -> Floats:
        """The design matrix. Each further level has its difference from the first, so a row begins with 1."""
        powers = self.powers(x)
        columns = [powers]
        columns += [powers * (setting == level)[:, None] for level in range(1, self.levels)]
        if self.has_number:
            columns.append(setting[:, None])
        return np.hstack(columns)

    def polynomial_at(self, setting: float) -> Floats:
        """The matrix that turns the coefficients into those of 1, x, … at one setting."""
        identity = np.eye(self.degree + 1)
        blocks = [identity]
        blocks += [identity * (setting == level) for level in range(1, self.levels)]
        if self.has_number:
            blocks.append(setting * identity[:, :1])
        return np.hstack(blocks)


@dataclass(frozen=True)
class Sample:
    """Readings on the working scales. Each array has an entry for each reading."""

    terms: Terms
    x: Floats
    setting: Floats
    side: Floats
    y: Floats | None  # the signal, or the limit that it lies beyond; None for hits and misses
    flaw: Indices  # numbered from 0 without gaps
    # Hits and misses that are shown to be partly independent are divided by less than their number.
    repeat_correlation: float = 1.0

    @cached_property
    def design(self) -> Floats:
        """The design matrix."""
        return self.terms.rows(self.x, self.setting)

    @cached_property
    def level(self) -> Indices:
        """The level of each reading. It is 0 throughout unless the predictor has levels."""
        if self.terms.has_number:
            return np.zeros(len(self.x), dtype=np.intp)
        return self.setting.astype(np.intp)

    @cached_property
    def unit(self) -> Indices:
        """Numbers each flaw at each level. A flaw that is read with two probes counts once for each line."""
        return np.unique(self.flaw * self.terms.levels + self.level, return_inverse=True)[1]

    @property
    def units(self) -> int:
        """The size of the sample, in which repeats do not count."""
        return int(self.unit.max()) + 1

    @cached_property
    def weights(self) -> Floats:
        """The weight 1/k of each reading, for the k readings of a flaw at its level (MIL-HDBK-1823A)."""
        weights = np.ones(len(self.x))
        for level in range(self.terms.levels):
            is_own = self.level == level
            repeats = readings_per_flaw(self.flaw[is_own])
            weights[is_own] = 1 / (1 + (repeats - 1) * self.repeat_correlation)
        return weights

    def likelihood(self, family: Family) -> Likelihood:
        """The pooled likelihood of these readings."""
        y = None if self.y is None else self.y[None]
        return Likelihood(family, self.design, self.side[None], y, self.weights[None])

    def alone(self, chosen: Flags) -> "Sample":
        """Some of the readings, for a polynomial with no predictor."""
        return replace(
            self,
            terms=Terms(self.terms.degree),
            x=self.x[chosen],
            setting=np.zeros(np.count_nonzero(chosen)),
            side=self.side[chosen],
            y=None if self.y is None else self.y[chosen],
            flaw=np.unique(self.flaw[chosen], return_inverse=True)[1],
        )

    @property
    def can_be_fitted(self) -> bool:
        """Whether the readings fix every coefficient, with a flaw to spare. Censored signals do not count."""
        counts = np.ones(len(self.x), dtype=bool) if self.y is None else self.side == MEASURED
        if len(np.unique(self.unit[counts])) <= self.terms.count:
            return False
        return bool(np.linalg.matrix_rank(self.design[counts]) == self.terms.count)


@dataclass(frozen=True)
class Regression:
    """A fitted model. θ holds the coefficients, and ends with h for signals, as in likelihood.py."""

    sample: Sample
    likelihood: Likelihood
    maximum: Maxima
    covariance: Floats

    @property
    def theta(self) -> Floats:
        """The estimate."""
        return np.asarray(self.maximum.theta[0])

    @property
    def log_likelihood(self) -> float:
        """The value at the estimate."""
        return float(self.maximum.value[0])

    @property
    def error_df(self) -> int:
        """The degrees of freedom of the scatter."""
        return self.sample.units - self.sample.terms.count

    @cached_property
    def eta(self) -> Floats:
        """The linear predictor of each reading. For signals it is their mean, in units of their scatter."""
        return np.asarray(self.sample.design @ self.theta[: self.sample.terms.count])

    @property
    def residuals(self) -> Floats:
        """Each signal, or its limit, less its mean, on the working scale."""
        assert self.sample.y is not None
        return np.asarray(self.sample.y - self.eta / self.theta[-1])


def fit_regression(sample: Sample, family: Family) -> Regression | None:
    """The maximum-likelihood fit. None where the likelihood has no maximum."""
    if not sample.can_be_fitted:
        return None
    likelihood = sample.likelihood(family)
    maximum = likelihood.fit()
    if not maximum.converged[0]:
        return None

    if sample.y is None:
        covariance = likelihood.expected_covariance(maximum)[0]
        has_maximum = bool(np.all(np.diag(covariance) < _VARIANCE_IF_SEPARATED))
    else:
        covariance = maximum.covariance[0]
        has_maximum = maximum.theta[0, -1] < 1 / _LEAST_SCATTER
    if not has_maximum:
        return None
    return Regression(sample, likelihood, maximum, covariance)
