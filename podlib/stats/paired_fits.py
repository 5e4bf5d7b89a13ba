"""Confidence bounds on a difference between two fits, which may be of the same flaws.

A flaw that is weak for one inspection is weak for the other, so the errors of two fits largely cancel. How
far they do is seen from how each flaw moves both fits. A flaw that only one fit has moves only that one, so
the same bounds serve fits that share some flaws, or none.

A fit's parameters φ are the line's coefficients and the logarithm of its scatter for signals, and (b₀, b₁)
for hits and misses. Estimates of these are nearly normal.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices
from podlib.stats.likelihood import MEASURED, Likelihood
from podlib.stats.repeats import readings_per_flaw

# Takes a row of φ for each of many fits. It gives NaN or infinity where the figure does not exist.
Figure = Callable[[Floats], Floats]

_SEARCH_STEPS = 4  # the first is nearly right, unless a slope is barely known
_DERIVATIVE_STEP = 1e-6  # the working scales have a spread of 1
# Keeps a matrix regular where one flaw holds all that is known of a parameter.
_RIDGE = 1e-9


@dataclass(frozen=True)
class FlawFit:
    """A figure of one fit, such as ln a90, with the part that each flaw has in the fit's error."""

    figure: Figure
    estimate: Floats  # φ, by maximum likelihood
    unbiased: Floats  # φ, with the scatter corrected for the size of the sample
    covariance: Floats  # of φ, if the model holds
    flaws: Indices  # their numbers, which mean the same in both fits
    deletions: Floats  # for each flaw, how far φ moves when it is left out
    df: int

    @classmethod
    def of(cls, likelihood: Likelihood, theta: Floats, flaw: Indices, figure: Figure) -> "FlawFit":
        """Describes the fit θ of one data set. `flaw` has the number of each reading's flaw.

        A deletion is one step of Newton's method from θ, without that flaw (Pregibon, 1981).
        """
        flaws, flaw_of_reading = np.unique(flaw, return_inverse=True)
        scores, informations = _by_flaw(likelihood, theta, flaw_of_reading)
        information = informations.sum(axis=0)
        without_each = information * (1 + _RIDGE) - informations
        deletions = np.linalg.solve(without_each, scores[:, :, None])[:, :, 0]
        # As in MIL-HDBK-1823A, the repeated readings of a flaw count as one.
        covariance = np.linalg.inv(information) * readings_per_flaw(flaw_of_reading)

        fit = cls(figure, theta, theta, covariance, flaws, deletions, df=max(len(flaws) - len(theta), 1))
        if likelihood.y is None:
            return fit
        measured_flaws = len(np.unique(flaw[likelihood.side[0] == MEASURED]))
        return fit._as_line(measured_flaws)

    def _as_line(self, n: int) -> "FlawFit":
        """Goes from θ = (b, h) to φ = (b/h, −ln h), for a line through n flaws with a measured signal.

        With ν degrees of freedom for the error, least squares has n/ν times the variances of maximum
        likelihood. The logarithm of its deviation is still too low, by about 1/(2ν).
        """
        b = self.estimate[:-1]
        h = self.estimate[-1]
        jacobian = np.eye(len(self.estimate)) / h
        jacobian[:, -1] = np.append(-b / h**2, -1 / h)
        error_df = max(n - len(b), 1)
        log_sd = -math.log(h)
        unbiased_log_sd = log_sd + math.log(n / error_df) / 2 + 1 / (2 * error_df)
        return replace(
            self,
            estimate=np.append(b / h, log_sd),
            unbiased=np.append(b / h, unbiased_log_sd),
            covariance=jacobian @ self.covariance @ jacobian.T * n / error_df,
            deletions=self.deletions @ jacobian.T,
            df=max(error_df - 1, 1),
        )

    @cached_property
    def deletions_by_model(self) -> Floats:
        """The deletions, rescaled so that their sum of squares and products is the model's covariance."""
        root = _matrix_power(self.covariance, 0.5)
        standardized = self.deletions @ _matrix_power(self.covariance, -0.5)
        return standardized @ _matrix_power(standardized.T @ standardized, -0.5) @ root


class Difference(NamedTuple):
    """The second fit's figure less the first's. A bound is infinite where the data sets none."""

    estimate: float  # NaN where either figure does not exist
    lower: float
    upper: float


UNKNOWN = Difference(math.nan, -math.inf, math.inf)


def difference(first: FlawFit, second: FlawFit, confidence: float) -> Difference:
    """Bounds the difference between two fits' figures. The confidence is that of each end.

    A bound is the extreme of the difference over the ellipsoid (φ − φ̂)ᵀ·C⁻¹·(φ − φ̂) ≤ t², where φ has the
    parameters of both fits and t is Student's quantile. Unlike the delta method, this follows the skew
    of a figure that divides by a slope.

    C is found in two ways, and the wider bound is taken. The jackknife over flaws (Tukey, 1958) needs no
    model, but is too small just where a sample's scatter is too small by chance. The model's own covariances,
    joined by the jackknife's correlations, are steadier, but too small where the scatter has long tails.
    """
    split = len(first.estimate)

    def between(parameters: Floats) -> Floats:
        """The second fit's figure less the first's, for each row of parameters."""
        with np.errstate(all="ignore"):
            return second.figure(parameters[:, split:]) - first.figure(parameters[:, :split])

    def reversed_between(parameters: Floats) -> Floats:
        """Its negative, whose upper bound is the difference's lower one."""
        return -between(parameters)

    estimate = float(between(np.append(first.estimate, second.estimate)[None])[0])
    if not math.isfinite(estimate):
        return UNKNOWN

    centre = np.append(first.unbiased, second.unbiased)
    t = float(special.stdtrit(min(first.df, second.df), confidence))
    covariances = (
        _joint_covariance(first.flaws, first.deletions, second.flaws, second.deletions),
        _joint_covariance(first.flaws, first.deletions_by_model, second.flaws, second.deletions_by_model),
    )
    lower = min(-_largest(reversed_between, centre, covariance, t) for covariance in covariances)
    upper = max(_largest(between, centre, covariance, t) for covariance in covariances)
    # At a low confidence, the correction of the scatter could move a bound past the estimate.
    return Difference(estimate, min(lower, estimate), max(upper, estimate))


def _by_flaw(likelihood: Likelihood, theta: Floats, flaw: Indices) -> tuple[Floats, Floats]:
    """Each flaw's score and observed information at θ, summed over its readings."""
    side = likelihood.side[0]
    # The derivative of η = b·x − h·y by θ.
    derivatives = likelihood.design
    if likelihood.y is not None:
        derivatives = np.column_stack([derivatives, -likelihood.y[0]])
    terms = likelihood.family.log_density_or_tail(derivatives @ theta, side)
    scores = terms.first[:, None] * derivatives
    informations = -terms.second[:, None, None] * derivatives[:, :, None] * derivatives[:, None, :]
    if likelihood.y is not None:
        # A measured signal also adds ln h to the log-likelihood.
        h = theta[-1]
        scores[side == MEASURED, -1] += 1 / h
        informations[side == MEASURED, -1, -1] += 1 / h**2
    return _sums(scores, flaw), _sums(informations, flaw)


def _sums(rows: Floats, flaw: Indices) -> Floats:
    """Adds up the rows of each flaw."""
    sums = np.zeros((flaw.max() + 1, *rows.shape[1:]))
    np.add.at(sums, flaw, rows)
    return sums


def _matrix_power(matrix: Floats, power: float) -> Floats:
    """A power of a symmetric matrix, by its eigenvalues. A direction in which it is zero stays zero."""
    values, vectors = np.linalg.eigh(matrix)
    is_positive = values > max(values.max(), 0) * np.finfo(float).eps
    kept = vectors[:, is_positive]
    return np.asarray(kept * values[is_positive] ** power @ kept.T)


def _joint_covariance(first_flaws: Indices, first: Floats, second_flaws: Indices, second: Floats) -> Floats:
    """Σ d·dᵀ over the flaws, where d has a flaw's deletions from both fits."""
    _, in_first, in_second = np.intersect1d(first_flaws, second_flaws, return_indices=True)
    across = first[in_first].T @ second[in_second]
    return np.block([[first.T @ first, across], [across.T, second.T @ second]])


def _largest(figure: Figure, centre: Floats, covariance: Floats, radius: float) -> float:
    """The largest figure on an ellipsoid. It is infinite where the search leaves the figure's domain.

    Each step goes to where the figure would be largest if it kept its present gradient g, which is
    centre + radius·C·g/√(gᵀ·C·g) (Hasofer and Lind, 1974).
    """
    nudges = _DERIVATIVE_STEP * np.eye(len(centre))
    point = centre
    largest = -math.inf
    for _ in range(_SEARCH_STEPS + 1):
        values = figure(np.vstack([point, point + nudges]))
        if not np.isfinite(values).all():
            return math.inf
        largest = max(largest, float(values[0]))
        gradient = (values[1:] - values[0]) / _DERIVATIVE_STEP
        variance = gradient @ covariance @ gradient
        if variance <= 0:
            break  # the two fits move as one
        point = centre + radius * covariance @ gradient / math.sqrt(variance)
    return largest
