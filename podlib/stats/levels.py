"""Tests whether one level of a factor, such as a lot, responds otherwise than the rest at the same size.

The test is the likelihood ratio for a shift of that level, with censoring. Each level is set against
the rest, and Bonferroni's correction allows for their number. So a level with few flaws cannot hide
another, and the test says which level it is. The null model has size and inspector, but no factor.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.confounding import has_enough_flaws, overlaps_the_rest
from podlib.stats.families import LOGISTIC, NORMAL, Family, Terms
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.newton import Evaluation, Maxima, maximize
from podlib.stats.signal import relative_fall_in_squares

# Size enters as a polynomial, so that a bend in the response is not blamed on a level that has
# mostly large flaws. Each power takes this many flaws.
_FLAWS_PER_POWER = 15
_HIGHEST_POWER_FOR_SIGNALS = 3
_HIGHEST_POWER_FOR_CALLS = 2
# A penalty on the squares of the parameters. It is too weak to move a fit, but gives separated data
# and redundant columns a maximum.
_RIDGE = 1e-6
_LEAST_STARTING_SD = 1e-6
# A level is confounded where size and inspector leave it a smaller share of its information.
_CONFOUNDED = 1e-3
# However well repeats agree, comparing them within a flaw leaves at least this share of the variance.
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
        """The normal distribution for signals, and the logit link for hits and misses."""
        return LOGISTIC if self.y is None else NORMAL

    @property
    def flaws(self) -> int:
        """The number of flaws."""
        return int(self.flaw.max()) + 1


@dataclass(frozen=True)
class Contrast:
    """One level against the rest."""

    level: int
    p: float  # corrected for the number of levels
    shift: float  # of the level's signal on the working scale, or of its log odds of a hit
    index: Floats  # each reading's linear predictor, with the shift


class LevelTest:
    """Fits the null model once, and then tests any number of factors against it."""

    def __init__(self, responses: Responses) -> None:
        """Fits the null model to these readings."""
        self._responses = responses
        self._design = _null_design(responses)
        self._null = self._fit(self._design, self._start())

    def most_different(self, level: Indices, significance: float) -> Contrast | None:
        """The weakest level if it is significant, or else the one with the least p.

        `level` is that of each reading. The result is None where no level can be told from size and
        inspector.
        """
        if not self._null.converged[0] or self._error_df < 1:
            return None
        z = self._score_statistics(level)
        testable = np.flatnonzero(np.isfinite(z))
        if testable.size == 0:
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
    def _informative_flaws(self) -> int:
        """The number of flaws that show the scatter. One with only censored signals says little of it."""
        responses = self._responses
        if responses.y is None:
            return responses.flaws
        measured_readings = np.bincount(responses.flaw, weights=responses.side == MEASURED)
        return int(np.count_nonzero(measured_readings))

    @property
    def _error_df(self) -> int:
        """The degrees of freedom that the null model and one level's shift leave between flaws."""
        # Inspectors are compared within flaws, so their columns cost none.
        inspector_columns = int(self._responses.inspector.max())
        other_columns = int(self._design.shape[1]) - inspector_columns
        return self._informative_flaws - other_columns - 1

    def _start(self) -> Floats:
        """A θ from which to fit the null model: least squares for signals, and even odds for calls."""
        design = self._design
        y = self._responses.y
        if y is None:
            return np.zeros(design.shape[1])
        coefficients, *_ = np.linalg.lstsq(design.T @ design, design.T @ y)
        sd = max(float(np.std(y - design @ coefficients)), _LEAST_STARTING_SD)
        return np.asarray(np.append(coefficients, 1) / sd)

    def _fit(self, design: Floats, start: Floats) -> Maxima:
        """Maximizes the log-likelihood less the ridge penalty, ridge·|θ|²/2."""
        responses = self._responses
        y = None if responses.y is None else responses.y[None]
        likelihood = Likelihood(responses.family, design, responses.side[None], y)

        def penalized(theta: Floats, rows: Indices) -> Evaluation:
            """The penalized log-likelihood, with its score and information."""
            plain = likelihood.evaluate(theta, rows)
            return Evaluation(
                value=plain.value - _RIDGE * np.sum(theta**2, axis=1) / 2,
                score=plain.score - _RIDGE * theta,
                information=plain.information + _RIDGE * np.eye(theta.shape[1]),
            )

        return maximize(penalized, start[None], quickly=True)

    @cached_property
    def _null_terms(self) -> Terms:
        """Each reading's log-likelihood under the null model, with its derivatives by η."""
        responses = self._responses
        theta = self._null.theta[0]
        eta = self._design @ theta[: self._design.shape[1]]
        if responses.y is not None:
            eta -= theta[-1] * responses.y
        return responses.family.log_density_or_tail(eta, responses.side)

    @property
    def _residuals(self) -> Floats:
        """Each reading's score residual. It is positive for a hit, and for a signal above the null model."""
        return self._null_terms.first

    @cached_property
    def _weights(self) -> Floats:
        """The information that each reading has about its own η."""
        return -self._null_terms.second

    @cached_property
    def _covariance(self) -> Floats:
        """The covariance of the null model's coefficients, (Xᵀ·W·X)⁻¹."""
        information = (self._design.T * self._weights) @ self._design
        return np.asarray(np.linalg.pinv(information, hermitian=True), dtype=float)

    def _score_statistics(self, level: Indices) -> Floats:
        """Rao's score statistic z for the shift of each level. NaN for a level that cannot be tested.

        It is the sum of the level's residuals, over the root of the information that the null model leaves
        for the shift. It is negative for a weak level.
        """
        total = np.bincount(level, weights=self._weights)
        # The information that each level's shift shares with each coefficient of the null model.
        shared = np.column_stack([np.bincount(level, self._weights * column) for column in self._design.T])
        information = total - np.einsum("li,ij,lj->l", shared, self._covariance, shared)

        is_testable = (information > _CONFOUNDED * total) & has_enough_flaws(level, self._responses.flaw)
        if self._responses.x is not None:
            is_testable &= overlaps_the_rest(level, self._responses.x)
        # Each of two levels is the rest of the other.
        if len(is_testable) == 2 and not is_testable.all():
            is_testable[:] = False

        scores = np.bincount(level, weights=self._residuals)
        return np.asarray(scores / np.sqrt(np.where(is_testable, information, np.nan)))

    def _contrast(self, level: Indices, chosen: int, tests: int) -> Contrast:
        """The likelihood-ratio test of a shift of one level, with Bonferroni's correction for `tests`."""
        in_level = level == chosen
        # The shift stands after the null model's coefficients, and before h.
        shift_at = self._design.shape[1]
        design = np.column_stack([self._design, in_level])
        fit = self._fit(design, start=np.insert(self._null.theta[0], shift_at, 0))
        theta = fit.theta[0]

        ratio = 2 * max(float(fit.value[0] - self._null.value[0]), 0)
        if self._responses.y is None:
            p = self._p_of_calls(ratio, in_level)
            shift = theta[shift_at]
        else:
            p = self._p_of_signals(ratio, in_level)
            shift = theta[shift_at] / theta[-1]
        return Contrast(chosen, p=min(tests * p, 1), shift=float(shift), index=design @ theta[: shift_at + 1])

    def _p_of_signals(self, ratio: float, in_level: Flags) -> float:
        """The p-value of a likelihood ratio, by the F that it equals for uncensored flaws read once each."""
        readings = len(in_level)
        # Repeats count as independent readings here. The design effect then allows for their correlation.
        f = readings * relative_fall_in_squares(ratio, readings) * self._error_df / self._informative_flaws
        design_effect = max(self._design_effect(in_level), _LEAST_DESIGN_EFFECT)
        return float(special.fdtrc(1, self._error_df, f / design_effect))

    def _p_of_calls(self, ratio: float, in_level: Flags) -> float:
        """The p-value of a likelihood ratio of hits and misses, by F, with Williams' (1976) correction."""
        # Hits and misses say too little of their correlation to be given credit for being paired.
        design_effect = max(self._design_effect(in_level), 1)
        # The ratio runs high where a level expects few misses, or few hits.
        weights = self._weights / design_effect
        sparseness = 1 / weights[in_level].sum() + 1 / weights[~in_level].sum() - 1 / weights.sum()
        williams = 1 + sparseness / 6
        return float(special.fdtrc(1, self._error_df, ratio / design_effect / williams))

    def _design_effect(self, in_level: Flags) -> float:
        """The factor by which repeats multiply the variance of the shift (Rao and Scott's correction).

        It is above 1 for a lot, where a flaw's repeats share their level and count as fewer readings.
        It is below 1 for a probe, where the levels are compared within each flaw.
        """
        if self._correlation == 0:
            return 1.0
        # The estimate of the shift weighs each reading by the part of its level that the null model lacks.
        explained = self._design @ (self._covariance @ (self._design.T @ (self._weights * in_level)))
        contrast = np.sqrt(self._weights) * (in_level - explained)
        by_flaw = np.bincount(self._responses.flaw, weights=contrast)
        effect_of_copies = np.sum(by_flaw**2) / np.sum(contrast**2)
        return float(1 - self._correlation + self._correlation * effect_of_copies)

    @cached_property
    def _correlation(self) -> float:
        """The correlation of two residuals of one flaw, from the products of all such pairs. 0 for none."""
        flaw = self._responses.flaw
        squares = np.bincount(flaw, weights=self._residuals**2)
        products = np.bincount(flaw, weights=self._residuals) ** 2 - squares
        products_of_copies = float((np.bincount(flaw) - 1) @ squares)
        if products_of_copies == 0:
            return 0.0
        return float(np.clip(products.sum() / products_of_copies, 0, 1))


def _null_design(responses: Responses) -> Floats:
    """The null model's columns: an intercept, powers of size, and each inspector but the first."""
    columns = [np.ones(len(responses.flaw))]
    if responses.x is not None:
        highest = _HIGHEST_POWER_FOR_CALLS if responses.y is None else _HIGHEST_POWER_FOR_SIGNALS
        powers = max(min(responses.flaws // _FLAWS_PER_POWER, highest), 1)
        for _ in range(powers):
            columns.append(columns[-1] * responses.x)
    for inspector in range(1, int(responses.inspector.max()) + 1):
        columns.append((responses.inspector == inspector).astype(float))
    return np.column_stack(columns)
