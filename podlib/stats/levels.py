"""Whether one level of a factor, such as a lot, responds otherwise than the rest at the same flaw size.

The test is the likelihood ratio for a shift of that level, with censoring. Each level is set against
the rest, and Bonferroni's correction allows for their number. So a level with few flaws cannot hide
another, and the test says which level it is.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.families import LOGISTIC, NORMAL, Family
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Maxima, maximize

FEWEST_FLAWS = 3  # in a level, and in the rest

# Size enters as a polynomial, so that a bend in the response is not blamed on a level that has
# mostly large flaws. Each power takes this many flaws.
_FLAWS_A_POWER = 15
_HIGHEST_POWER_FOR_SIGNALS = 3
_HIGHEST_POWER_FOR_CALLS = 2
# A penalty on the squares of the parameters. It is too weak to move a fit, but gives separated data
# and redundant columns a maximum.
_RIDGE = 1e-6
# A level is confounded where size and inspector leave it a smaller share of its information.
_CONFOUNDED = 1e-3
# However well repeats agree, comparing them within a flaw gains no more than a tenth of the variance.
_LEAST_DESIGN_EFFECT = 0.1


@dataclass(frozen=True)
class Responses:
    """One entry for each reading. Flaws and inspectors are numbered from 0 without gaps."""

    x: Floats | None  # size on a working scale; None for flaws of one size
    y: Floats | None  # signal on a working scale; None for hits and misses
    side: Floats  # a hit is ABOVE and a miss is BELOW
    flaw: Indices
    inspector: Indices

    @property
    def family(self) -> Family:
        return LOGISTIC if self.y is None else NORMAL

    @property
    def flaws(self) -> int:
        return int(self.flaw.max()) + 1


@dataclass(frozen=True)
class Contrast:
    """One level against the rest."""

    level: int
    p: float  # corrected for the number of levels
    shift: float  # of the level's signal on the working scale, or of its log odds of a hit
    index: Floats  # each reading's linear predictor, with the shift


class LevelTest:
    """Fits the model with no factor once, for any number of factors."""

    def __init__(self, responses: Responses) -> None:
        self._responses = responses
        self._design = _design_of(responses)
        self._null = self._fit(self._design, self._start())

    def most_different(self, level: Indices, significance: float) -> Contrast | None:
        """The weakest level if it is significant, or else the one with the least p.

        None where no level can be told from size and inspector.
        """
        if not self._null.converged[0] or self._spare_flaws < 1:
            return None
        z = self._standardized_scores(level)
        testable = np.flatnonzero(np.isfinite(z))
        if not testable.size:
            return None
        # Only the extremes need a fit of their own. With two levels, both are the same test.
        weakest = int(testable[np.argmin(z[testable])])
        strongest = int(testable[np.argmax(z[testable])])
        if len(z) == 2:
            return self._contrast(level, weakest, tests=1)
        weak = self._contrast(level, weakest, tests=len(testable))
        if weak.p < significance or strongest == weakest:
            return weak
        strong = self._contrast(level, strongest, tests=len(testable))
        return strong if strong.p < weak.p else weak

    @cached_property
    def _telling_flaws(self) -> int:
        """Those that tell of the scatter. A flaw with only censored signals says little of it."""
        responses = self._responses
        if responses.y is None:
            return responses.flaws
        return int(np.count_nonzero(np.bincount(responses.flaw, responses.side == MEASURED)))

    @property
    def _spare_flaws(self) -> int:
        """The degrees of freedom that the fit with a level leaves between flaws."""
        between_flaws = int(self._design.shape[1]) - int(self._responses.inspector.max())
        return self._telling_flaws - between_flaws - 1

    def _start(self) -> Floats:
        """Least squares for signals, and even odds for hits and misses."""
        design = self._design
        if self._responses.y is None:
            return np.zeros(design.shape[1])
        coefficients = np.linalg.lstsq(design.T @ design, design.T @ self._responses.y)[0]
        scatter = max(float(np.std(self._responses.y - design @ coefficients)), _RIDGE)
        return np.asarray(np.append(coefficients, 1) / scatter)

    def _fit(self, design: Floats, start: Floats) -> Maxima:
        responses = self._responses
        y = None if responses.y is None else responses.y[None]
        likelihood = Likelihood(responses.family, design, responses.side[None], y)

        def penalised(theta: Floats, rows: Indices) -> tuple[Floats, Floats, Floats]:
            value, score, information = likelihood.evaluate(theta, rows)
            return (
                value - _RIDGE * np.sum(theta**2, axis=1) / 2,
                score - _RIDGE * theta,
                information + _RIDGE * np.eye(theta.shape[1]),
            )

        return maximize(penalised, start[None], quickly=True)

    @cached_property
    def _residuals_and_weights(self) -> tuple[Floats, Floats]:
        """How hard each reading pulls on the model with no factor, and how much information it has."""
        responses = self._responses
        theta = self._null.theta[0]
        index = self._design @ theta[: self._design.shape[1]]
        if responses.y is not None:
            index -= theta[-1] * responses.y
        _, first, second = responses.family.log_density(index)
        censored = responses.side != MEASURED
        _, first[censored], second[censored] = responses.family.log_tail(
            index[censored], responses.side[censored]
        )
        # The index falls as the signal rises, so a strong signal has a positive pull, as a hit has.
        return first, -second

    @cached_property
    def _covariance(self) -> Floats:
        """Of the coefficients of the model with no factor."""
        weights = self._residuals_and_weights[1]
        information = (self._design.T * weights) @ self._design
        return np.asarray(np.linalg.pinv(information, hermitian=True), dtype=float)

    def _standardized_scores(self, level: Indices) -> Floats:
        """For each level, negative if it is weak. NaN for one that cannot be tested."""
        residuals, weights = self._residuals_and_weights
        total = np.bincount(level, weights)
        shared = np.column_stack([np.bincount(level, weights * column) for column in self._design.T])
        information = total - np.einsum("li,ij,lj->l", shared, self._covariance, shared)

        testable = (information > _CONFOUNDED * total) & _has_enough_flaws(level, self._responses.flaw)
        if self._responses.x is not None:
            testable &= _overlaps_the_rest(level, self._responses.x)
        if len(testable) == 2 and not testable.all():
            testable[:] = False
        return np.asarray(np.bincount(level, residuals) / np.sqrt(np.where(testable, information, np.nan)))

    def _contrast(self, level: Indices, chosen: int, tests: int) -> Contrast:
        in_level = level == chosen
        width = self._design.shape[1]
        design = np.column_stack([self._design, in_level])
        fit = self._fit(design, np.insert(self._null.theta[0], width, 0))
        theta = fit.theta[0]

        ratio = 2 * max(float(fit.value[0] - self._null.value[0]), 0)
        if self._responses.y is None:
            p = self._p_of_calls(ratio, in_level)
            shift = theta[width]
        else:
            p = self._p_of_signals(ratio, in_level)
            shift = theta[width] / theta[-1]
        return Contrast(chosen, min(tests * p, 1), float(shift), design @ theta[: width + 1])

    def _p_of_signals(self, ratio: float, in_level: Flags) -> float:
        """As the F statistic that the ratio equals for uncensored flaws that were each read once."""
        readings = len(in_level)
        f = readings * np.expm1(min(ratio / readings, 100)) * self._spare_flaws / self._telling_flaws
        design_effect = max(self._design_effect(in_level), _LEAST_DESIGN_EFFECT)
        return float(special.fdtrc(1, self._spare_flaws, f / design_effect))

    def _p_of_calls(self, ratio: float, in_level: Flags) -> float:
        # Hits and misses say too little of their correlation to be given credit for being paired.
        design_effect = max(self._design_effect(in_level), 1)
        # Williams' correction: the ratio runs high where a level expects few misses, or few hits.
        weights = self._residuals_and_weights[1] / design_effect
        sparseness = 1 / weights[in_level].sum() + 1 / weights[~in_level].sum() - 1 / weights.sum()
        return float(special.fdtrc(1, self._spare_flaws, ratio / design_effect / (1 + sparseness / 6)))

    def _design_effect(self, in_level: Flags) -> float:
        """By how much repeats multiply the variance of the shift (Rao and Scott's correction).

        It is above 1 for a lot, where a flaw's repeats share their level and count as fewer readings.
        It is below 1 for a probe, where the levels are compared within each flaw.
        """
        if not self._correlation:
            return 1.0
        weights = self._residuals_and_weights[1]
        explained = self._design @ (self._covariance @ (self._design.T @ (weights * in_level)))
        contrast = np.sqrt(weights) * (in_level - explained)
        were_they_copies = np.sum(np.bincount(self._responses.flaw, contrast) ** 2) / np.sum(contrast**2)
        return float(1 - self._correlation + self._correlation * were_they_copies)

    @cached_property
    def _correlation(self) -> float:
        """Of the residuals of two readings of one flaw."""
        residuals = self._residuals_and_weights[0]
        flaw = self._responses.flaw
        squares = np.bincount(flaw, residuals**2)
        products = np.bincount(flaw, residuals) ** 2 - squares
        most = float((np.bincount(flaw) - 1) @ squares)
        return float(np.clip(products.sum() / most, 0, 1)) if most else 0.0


def _design_of(responses: Responses) -> Floats:
    """An intercept, powers of size, and a shift for each inspector but the first."""
    columns = [np.ones(len(responses.flaw))]
    if responses.x is not None:
        highest = _HIGHEST_POWER_FOR_CALLS if responses.y is None else _HIGHEST_POWER_FOR_SIGNALS
        powers = max(min(responses.flaws // _FLAWS_A_POWER, highest), 1)
        for _ in range(powers):
            columns.append(columns[-1] * responses.x)
    for inspector in range(1, int(responses.inspector.max()) + 1):
        columns.append((responses.inspector == inspector).astype(float))
    return np.column_stack(columns)


def _has_enough_flaws(level: Indices, flaw: Indices) -> Flags:
    """For each level, whether both it and the rest have readings of enough flaws."""
    levels = int(level.max()) + 1
    of_flaw, of_level = np.divmod(np.unique(flaw * levels + level), levels)
    levels_of_flaw = np.bincount(of_flaw)
    own = np.bincount(of_level)
    only_own = np.bincount(of_level, levels_of_flaw[of_flaw] == 1)
    return np.asarray((own >= FEWEST_FLAWS) & (len(levels_of_flaw) - only_own >= FEWEST_FLAWS))


def _overlaps_the_rest(level: Indices, x: Floats) -> Flags:
    """For each level, whether other levels have flaws of its sizes.

    A level without them is only a band of size. Any difference would be the model's guess.
    """
    smallest, largest = _extremes(level, x)
    ordered = np.sort(x)
    all_between = np.searchsorted(ordered, largest, "left") - np.searchsorted(ordered, smallest, "right")
    own_between = np.bincount(level, (x > smallest[level]) & (x < largest[level]))

    # With only a few nominal sizes, none may lie between. Then most of its sizes must be shared.
    size = np.unique(x, return_inverse=True)[1]
    first_level, last_level = _extremes(size, level.astype(float))
    is_shared = (first_level != last_level)[size]
    mostly_shared = np.bincount(level, is_shared) > np.bincount(level) / 2
    return np.asarray((all_between > own_between) | mostly_shared)


def _extremes(group: Indices, values: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest value in each group."""
    least = np.full(group.max() + 1, np.inf)
    greatest = np.full(group.max() + 1, -np.inf)
    np.minimum.at(least, group, values)
    np.maximum.at(greatest, group, values)
    return least, greatest
