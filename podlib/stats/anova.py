"""Linear models of factors: type III analysis of variance, means and components (MIL-HDBK-1823, H.3.4)."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import scipy  # which loads the slow scipy.linalg only when it is first used
from scipy import special

from podlib.stats import tukey
from podlib.stats.arrays import Floats, Indices, products_by_row

Term = tuple[str, ...]  # one factor, or the two of an interaction

# As a share of the responses' squares, this is what rounding leaves of a perfect fit.
_NO_SCATTER = 1e-20
# A singular value with a smaller share of the largest belongs to a redundant column.
_RANK_TOLERANCE = 1e-10
# Two responses whose standardized errors have a smaller determinant are one and the same.
_SMALLEST_DETERMINANT = 1e-14


@dataclass(frozen=True)
class Effect:
    """A row of an analysis of variance. F and p are None where the term cannot be tested."""

    df: int
    sum_of_squares: float
    f: float | None
    p: float | None


@dataclass(frozen=True)
class Wilks:
    """Wilks' Λ for two responses, with its F statistic and p-value."""

    statistic: float
    f: float
    p: float

    @classmethod
    def of(cls, within: Floats, between: Floats, df: int, error_df: int) -> "Wilks | None":
        """Λ = |W|/|W + B|, from the sums of squares and products (equation H-6). None if W is singular.

        For two responses, (error_df − 1)/df · (1 − √Λ)/√Λ is exactly F, with 2·df and 2·(error_df − 1)
        degrees of freedom (equation H-7).
        """
        total = within + between
        scale = np.sqrt(np.diag(total))
        if error_df < 2 or not scale.all():
            return None
        # Λ does not depend on the responses' units. Without them, a determinant can be judged small.
        units = np.outer(scale, scale)
        within_determinant = np.linalg.det(within / units)
        total_determinant = np.linalg.det(total / units)
        if within_determinant < _SMALLEST_DETERMINANT:
            return None
        root = math.sqrt(min(within_determinant / total_determinant, 1))
        f = (error_df - 1) / df * (1 - root) / root
        return cls(statistic=root**2, f=f, p=float(special.fdtrc(2 * df, 2 * (error_df - 1), f)))


@dataclass(frozen=True)
class LinearModel:
    """The design of a least-squares fit: an intercept, perhaps a covariate, and terms of factors.

    Its methods take the response y, with an entry for each run.
    """

    factors: Mapping[str, Indices]  # each run's level, numbered from 0 without gaps
    terms: Sequence[Term]
    covariate: Floats | None = None

    @property
    def confounded(self) -> list[Term]:
        """The terms that lose degrees of freedom, because other terms explain a part of them."""
        return [term for term in self.terms if self._df(term) < self._columns(term).shape[1]]

    @property
    def error_df(self) -> int:
        """The number of runs, less the rank of the design."""
        runs, rank = self._basis.shape
        return int(runs - rank)

    def error_variance(self, y: Floats) -> float | None:
        """The mean square of the residuals. None if no degree of freedom is left, or the fit is perfect."""
        squares = float(np.sum(self._residuals(y) ** 2))
        if self.error_df > 0 and squares > _NO_SCATTER * (y @ y):
            return squares / self.error_df
        return None

    def effect(self, term: Term, y: Floats) -> Effect:
        """The F test of a term by its type III sum of squares, which is what it adds to all other terms."""
        df = self._df(term)
        squares = float(np.sum((self._own_bases[term].T @ y) ** 2))
        error_variance = self.error_variance(y)
        if error_variance is None or df == 0:
            return Effect(df, squares, f=None, p=None)
        f = squares / df / error_variance
        return Effect(df, squares, f, p=float(special.fdtrc(df, self.error_df, f)))

    def wilks(self, term: Term, pair: Floats) -> Wilks | None:
        """The joint test of a term on two responses, which are the columns of `pair` (H.3.4.4)."""
        if any(self.error_variance(y) is None for y in pair.T):
            return None
        df = self._df(term)
        explained = self._own_bases[term].T @ pair
        residuals = self._residuals(pair)
        test = Wilks.of(residuals.T @ residuals, explained.T @ explained, df, self.error_df)
        if test is None or df != 1:
            return test
        # For one degree of freedom it is usual to quote Hotelling's F, which has the same p.
        return replace(test, f=(1 / test.statistic - 1) * (self.error_df - 1) / 2)

    def components(self, y: Floats) -> dict[Term, float] | None:
        """The variance that each term adds, if every factor is random (H.3.4.5). None without an error.

        Each type III mean square is set to its expectation: the error variance, plus a multiple of each
        term's variance. A solution below zero is given as zero.
        """
        error_variance = self.error_variance(y)
        if error_variance is None:
            return None
        multiples = []
        excesses = []
        for term in self.terms:
            multiples.append([self._expected_multiple(term, other) for other in self.terms])
            mean_square = np.mean((self._own_bases[term].T @ y) ** 2)
            excesses.append(mean_square - error_variance)
        variances = np.maximum(np.linalg.solve(multiples, excesses), 0)
        return dict(zip(self.terms, variances.tolist(), strict=True))

    def means(self, name: str, y: Floats) -> tuple[Floats, Floats]:
        """The adjusted mean of each level of a factor, and their covariance divided by the error variance.

        A level's mean is the average prediction if every run had had that level, with its other factors
        as they were. In a balanced design it is the plain mean of the level's runs.
        """
        average_rows = []
        for level in range(self._level_counts[name]):
            all_at_level = dict(self.factors)
            all_at_level[name] = np.full(len(y), level)
            average_rows.append(self._matrix(all_at_level, self.terms).mean(axis=0))
        # Each mean is a weighted sum of the responses.
        weights = np.array(average_rows) @ np.linalg.pinv(self._matrix(self.factors, self.terms))
        return weights @ y, weights @ weights.T

    def groups(self, name: str, y: Floats, significance: float) -> list[str] | None:
        """The letters of each level, by Tukey and Kramer's test. Levels that share one do not differ."""
        error_variance = self.error_variance(y)
        if error_variance is None:
            return None
        means, unscaled_covariance = self.means(name, y)
        return tukey.letters(means, error_variance * unscaled_covariance, self.error_df, significance)

    @cached_property
    def _level_counts(self) -> dict[str, int]:
        """The number of levels of each factor."""
        return {name: int(levels.max()) + 1 for name, levels in self.factors.items()}

    def _columns(
        self, term: Term, factors: Mapping[str, Indices] | None = None, *, contrasts: bool = True
    ) -> Floats:
        """A term's columns of the design matrix, for the model's own runs or for those of `factors`.

        The contrasts sum to zero, which type III sums of squares require. Without `contrasts`, the columns
        are indicators. An interaction has the products of its factors' columns.
        """
        if factors is None:
            factors = self.factors
        columns = np.ones((len(factors[term[0]]), 1))
        for name in term:
            coded = np.eye(self._level_counts[name])[factors[name]]
            if contrasts:
                coded = coded[:, :-1] - coded[:, -1:]
            columns = products_by_row(columns, coded)
        return columns

    def _matrix(self, factors: Mapping[str, Indices], terms: Sequence[Term]) -> Floats:
        """The design matrix of runs at the levels in `factors`, with these terms."""
        runs = len(next(iter(factors.values())))
        blocks = [np.ones(runs)]
        if self.covariate is not None:
            blocks.append(self.covariate)
        blocks += [self._columns(term, factors) for term in terms]
        return np.column_stack(blocks)

    def _basis_of(self, terms: Sequence[Term]) -> Floats:
        """An orthonormal basis of the responses that a model with these terms can fit."""
        return np.asarray(scipy.linalg.orth(self._matrix(self.factors, terms), _RANK_TOLERANCE))

    @cached_property
    def _basis(self) -> Floats:
        """An orthonormal basis of the whole model."""
        return self._basis_of(self.terms)

    @cached_property
    def _own_bases(self) -> dict[Term, Floats]:
        """For each term, an orthonormal basis of what it explains and the other terms do not."""
        bases = {}
        for term in self.terms:
            others = self._basis_of([other for other in self.terms if other != term])
            unexplained = self._basis - others @ (others.T @ self._basis)
            df = self._basis.shape[1] - others.shape[1]
            # The leading singular vectors span it. The others have a singular value of zero.
            bases[term] = np.linalg.svd(unexplained, full_matrices=False).U[:, :df]
        return bases

    def _df(self, term: Term) -> int:
        """The degrees of freedom that a term adds to all the others."""
        return int(self._own_bases[term].shape[1])

    def _residuals(self, y: Floats) -> Floats:
        """What the least-squares fit leaves of the response."""
        return y - self._basis @ (self._basis.T @ y)

    def _expected_multiple(self, term: Term, other: Term) -> float:
        """The multiple of the variance of `other` in the expected mean square of `term`.

        By Hartley's synthesis, it is the sum of the mean squares that the indicators of `other` would give
        as responses.
        """
        indicators = self._columns(other, contrasts=False)
        return float(np.sum((self._own_bases[term].T @ indicators) ** 2) / self._df(term))


def numbered(levels: Sequence[str]) -> tuple[list[str], Indices]:
    """The distinct levels in the order of their first appearance, and each row's number among them."""
    distinct = list(dict.fromkeys(levels))
    number_of = {level: number for number, level in enumerate(distinct)}
    return distinct, np.array([number_of[level] for level in levels], dtype=np.intp)


def one_way_p(group: Indices, y: Floats) -> float | None:
    """The p-value of the one-way analysis of variance. None without two groups and scatter within them.

    It works from sums, so it suits more readings than a design matrix should hold.
    """
    counts = np.bincount(group)
    means = np.bincount(group, weights=y) / counts
    df = len(counts) - 1
    error_df = len(y) - len(counts)
    within_squares = float(np.sum((y - means[group]) ** 2))
    if df == 0 or error_df == 0 or within_squares == 0:
        return None
    between_squares = counts @ (means - y.mean()) ** 2
    f = between_squares / df / (within_squares / error_df)
    return float(special.fdtrc(df, error_df, f))
