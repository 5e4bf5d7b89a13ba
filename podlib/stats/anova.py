"""Linear models of factors: type III analysis of variance, means, and components (MIL-HDBK-1823, H.3.4)."""

import itertools
import math
import string
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
import scipy  # which loads the slow scipy.linalg only when it is first used
from scipy import special

from podlib.stats.arrays import Floats, Indices

Term = tuple[str, ...]  # one factor, or the two of an interaction
_NO_SCATTER = 1e-20  # as a share of the responses' squares: what rounding leaves of a perfect fit


@dataclass(frozen=True)
class Effect:
    df: int
    sum_of_squares: float
    f: float | None
    p: float | None


@dataclass(frozen=True)
class Wilks:
    statistic: float
    f: float
    p: float

    @classmethod
    def of(cls, within: Floats, between: Floats, df: int, error_df: int) -> "Wilks | None":
        """For two responses, where its F is exact (equation H-7)."""
        scale = np.sqrt(np.diag(within + between))
        if error_df < 2 or not scale.all():
            return None
        inner, total = (np.linalg.det(each / np.outer(scale, scale)) for each in (within, within + between))
        if inner < 1e-14:
            return None
        root = math.sqrt(min(inner / total, 1))
        f = (error_df - 1) / df * (1 - root) / root
        return cls(root**2, f, float(special.fdtrc(2 * df, 2 * (error_df - 1), f)))


@dataclass(frozen=True)
class LinearModel:
    factors: Mapping[str, Indices]  # each row's level, numbered from 0 without gaps
    terms: Sequence[Term]
    covariate: Floats | None = None

    def _columns(self, term: Term, *, contrasts: bool = True) -> Floats:
        columns = np.ones((len(self.factors[term[0]]), 1))
        for name in term:
            own = np.eye(self.factors[name].max() + 1)[self.factors[name]]
            own = own[:, :-1] - own[:, -1:] if contrasts else own
            columns = (columns[:, :, None] * own[:, None, :]).reshape(len(own), -1)
        return columns

    def _matrix(self, without: Term = ()) -> Floats:
        ones = np.ones(len(next(iter(self.factors.values()))))
        fixed = [ones] if self.covariate is None else [ones, self.covariate]
        return np.column_stack([*fixed, *(self._columns(term) for term in self.terms if term != without)])

    @cached_property
    def _basis(self) -> Floats:
        return np.asarray(scipy.linalg.orth(self._matrix(), 1e-10))

    @cached_property
    def _own(self) -> dict[Term, Floats]:
        """For each term, a basis of what it alone explains."""
        found = {}
        for term in self.terms:
            others = scipy.linalg.orth(self._matrix(term), 1e-10)
            rest = np.linalg.svd(self._basis - others @ (others.T @ self._basis), full_matrices=False)[0]
            found[term] = rest[:, : self._basis.shape[1] - others.shape[1]]
        return found

    @property
    def confounded(self) -> list[Term]:
        return [term for term in self.terms if self._own[term].shape[1] < self._columns(term).shape[1]]

    @property
    def error_df(self) -> int:
        return int(self._basis.shape[0] - self._basis.shape[1])

    def _residuals(self, y: Floats) -> Floats:
        return y - self._basis @ (self._basis.T @ y)

    def error_variance(self, y: Floats) -> float | None:
        squares = float(np.sum(self._residuals(y) ** 2))
        return squares / self.error_df if self.error_df and squares > _NO_SCATTER * y @ y else None

    def effect(self, term: Term, y: Floats) -> Effect:
        df, squares = self._own[term].shape[1], float(np.sum((self._own[term].T @ y) ** 2))
        if (error := self.error_variance(y)) is None or not df:
            return Effect(df, squares, None, None)
        f = squares / df / error
        return Effect(df, squares, f, float(special.fdtrc(df, self.error_df, f)))

    def wilks(self, term: Term, pair: Floats) -> Wilks | None:
        if any(self.error_variance(y) is None for y in pair.T):
            return None
        explained, left = self._own[term].T @ pair, self._residuals(pair)
        found = Wilks.of(left.T @ left, explained.T @ explained, len(explained), self.error_df)
        if found and len(explained) == 1:  # it is then usual to quote Hotelling's F, which has the same p
            return replace(found, f=(1 / found.statistic - 1) * (self.error_df - 1) / 2)
        return found

    def components(self, y: Floats) -> dict[Term, float] | None:
        """Each mean square is set to its expectation, with every factor random. None is below zero."""
        if (error := self.error_variance(y)) is None:
            return None
        weights = [
            [
                np.sum((own.T @ self._columns(term, contrasts=False)) ** 2) / own.shape[1]
                for term in self.terms
            ]
            for own in self._own.values()
        ]
        excess = [np.mean((own.T @ y) ** 2) - error for own in self._own.values()]
        return dict(zip(self.terms, np.maximum(np.linalg.solve(weights, excess), 0).tolist(), strict=True))

    def means(self, name: str, y: Floats) -> tuple[Floats, Floats]:
        """Of each level, as if it had met the other factors as all runs did; and their covariance ÷ σ²."""
        own, count = self.factors[name], self.factors[name].max() + 1
        rows = []
        for level in range(count):
            # The runs as they were follow, so that every level keeps its coding.
            changed = {key: np.tile(each, 2) for key, each in self.factors.items()}
            changed[name][: len(own)] = level
            covariate = None if self.covariate is None else np.tile(self.covariate, 2)
            rows.append(LinearModel(changed, self.terms, covariate)._matrix()[: len(own)].mean(axis=0))
        weights = np.array(rows) @ np.linalg.pinv(self._matrix())
        return weights @ y, weights @ weights.T

    def groups(self, name: str, y: Floats, significance: float) -> list[str] | None:
        """Levels that share a letter do not differ, by Tukey and Kramer's test."""
        if (error := self.error_variance(y)) is None:
            return None
        means, v = self.means(name, y)
        least = _critical_range(len(means), self.error_df, significance)
        alike = [frozenset(range(len(means)))]
        for i, j in itertools.combinations(range(len(means)), 2):
            if abs(means[i] - means[j]) > least * math.sqrt(error * (v[i, i] + v[j, j] - 2 * v[i, j]) / 2):
                split = {each - {k} if {i, j} <= each else each for each in alike for k in (i, j)}
                alike = [each for each in split if not any(each < other for other in split)]
        alike.sort(key=lambda each: sorted(-means[list(each)]))
        return [
            "".join(
                string.ascii_letters[at % 52].swapcase() for at, each in enumerate(alike) if level in each
            )
            for level in range(len(means))
        ]


@lru_cache(maxsize=100)
def _critical_range(levels: int, df: int, significance: float) -> float:
    from scipy.stats import studentized_range  # slow to load, and only this needs it

    return float(studentized_range.isf(significance, levels, df))


def numbered(levels: Sequence[str]) -> tuple[list[str], Indices]:
    """The levels in the order in which they first stand, and each row's number among them."""
    places = {level: at for at, level in enumerate(dict.fromkeys(levels))}
    return list(places), np.array([places[level] for level in levels], dtype=np.intp)


def one_way_p(group: Indices, y: Floats) -> float | None:
    """From sums alone, for more readings than a matrix of them should hold."""
    counts = np.bincount(group)
    means = np.bincount(group, y) / counts
    df, error_df, within = len(counts) - 1, len(y) - len(counts), float(np.sum((y - means[group]) ** 2))
    if not (df and error_df and within):
        return None
    return float(special.fdtrc(df, error_df, counts @ (means - y.mean()) ** 2 / df / (within / error_df)))
