"""The normal model in which flaws and inspectors are crossed random effects.

The true level of the readings of flaw i by inspector j is

    b₀ + b₁x + (offset of i) + (offset of j) + (extra slope of j)·x + (offset of the pair i, j)

and a reading adds a repeat error to it. Given the variances, everything else is integrated out exactly.
Every function works on many sets of variances at once. They are the first axis of each array.
"""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from podlib.stats.arrays import Flags, Floats, Indices, dot_by_row, matrix_times_row

_LEAST_PRECISION = 1e-12  # in place of a divisor of 0, for a flaw whose readings tell nothing


@dataclass(frozen=True)
class Variances:
    """Sets of variances, on the working scales. Each array has an entry for each set."""

    flaw: Floats
    pair: Floats  # of one inspector with one flaw, which only repeats can tell from the repeat error
    repeat: Floats
    offset: Floats  # between inspectors, at x = 0
    slope: Floats  # between inspectors
    correlation: Floats  # of an inspector's offset and slope

    def __len__(self) -> int:
        return len(self.flaw)

    def part(self, sets: slice | Flags) -> Self:
        return type(self)(*(getattr(self, field.name)[sets] for field in fields(self)))

    @property
    def within(self) -> Floats:
        """The variance of one inspector's readings about their own line."""
        return self.flaw + self.pair + self.repeat

    def between_at(self, x: Floats) -> Floats:
        """The variance between the inspectors' lines at each x. The sets become the last axis."""
        x = x[..., None]
        covariance = self.correlation * np.sqrt(self.offset * self.slope)
        return np.asarray(self.offset + 2 * covariance * x + self.slope * x**2)


@dataclass(frozen=True)
class Layout:
    """The flaws and the inspectors. Each group of inspectors, such as a facility, has its own b₀."""

    x: Floats  # of each flaw
    group: Indices  # of each inspector, numbered from 0 without gaps
    prior_sd: float  # of each b₀ and of b₁, about 0

    @property
    def inspectors(self) -> int:
        return len(self.group)

    @property
    def coefficients(self) -> int:
        """The number of fixed effects: the b₀ of each group, and then b₁."""
        return int(self.group.max()) + 2

    @cached_property
    def powers(self) -> Floats:
        """The rows 1, x and x², with a column for each flaw."""
        return np.stack([np.ones_like(self.x), self.x, self.x**2])


class Measurements(NamedTuple):
    """What the readings say of each true level η: their likelihood is exp(−precision·η²/2 + shift·η).

    The axes are set, flaw and inspector. Both are 0 where the inspector did not read the flaw.
    """

    precision: Floats
    shift: Floats


class Moments(NamedTuple):
    mean: Floats
    variance: Floats


class FlawLevels(NamedTuple):
    """Covariances with each flaw's mean level over its inspectors, if that had a standard deviation of 1."""

    with_levels: Floats  # the axes are set, flaw and inspector
    with_coefficients: Floats  # the axes are set, flaw and coefficient


class Solution:
    """The normal posterior of all effects, for each set of variances.

    The offsets of pairs are integrated out first, and then those of flaws, because each of them touches
    only its own readings. What is left is one small system: the fixed effects and the inspectors' lines.
    """

    def __init__(self, layout: Layout, variances: Variances, measured: Measurements) -> None:
        self._layout = layout
        self._variances = variances
        self._measured = measured

        # The offset of a pair blurs what its readings say of the rest.
        self._kept = 1 / (1 + variances.pair[:, None, None] * measured.precision)
        precision = measured.precision * self._kept
        shift = measured.shift * self._kept

        # Given the lines, a flaw's offset has this variance, and the mean variance·(shift − pull·lines).
        self._flaw_kept = 1 / (1 + variances.flaw[:, None] * precision.sum(axis=2))
        self._flaw_variance = variances.flaw[:, None] * self._flaw_kept
        self._flaw_shift = shift.sum(axis=2)
        self._pull = np.concatenate([precision, precision * layout.x[:, None]], axis=2)

        # The lines are the intercepts of all inspectors, followed by their slopes.
        weighted_pull = self._pull.swapaxes(1, 2) * self._flaw_variance[:, None, :]
        line_precision = _as_blocks(layout.powers @ precision) - weighted_pull @ self._pull
        line_shift = (layout.powers[:2] @ shift).reshape(len(variances), -1)
        line_shift -= matrix_times_row(weighted_pull, self._flaw_shift)

        self._to_lines = _effects_to_lines(layout, variances)
        from_lines = self._to_lines.swapaxes(1, 2)
        prior_precision = np.ones(self._to_lines.shape[2])
        prior_precision[: layout.coefficients] = layout.prior_sd**-2
        self._precision = from_lines @ line_precision @ self._to_lines + np.diag(prior_precision)
        self._shift = matrix_times_row(from_lines, line_shift)
        self._covariance = np.linalg.inv(self._precision)
        self._mean = matrix_times_row(self._covariance, self._shift)

    @property
    def coefficients(self) -> Floats:
        """The mean of the fixed effects."""
        return self._mean[:, : self._layout.coefficients]

    @property
    def covariance(self) -> Floats:
        """The covariance of the fixed effects."""
        count = self._layout.coefficients
        return self._covariance[:, :count, :count]

    @property
    def lines(self) -> Floats:
        """The mean of every inspector's intercept, followed by that of every inspector's slope."""
        return matrix_times_row(self._to_lines, self._mean)

    def log_integral(self) -> Floats:
        """The logarithm of the measurements' likelihood, integrated over all effects.

        The fixed effects count with a prior density of 1 at 0, as in restricted maximum likelihood.
        """
        _, log_determinant = np.linalg.slogdet(self._precision)
        twice = dot_by_row(self._mean, self._shift) - log_determinant
        twice += np.sum(np.log(self._flaw_kept) + self._flaw_variance * self._flaw_shift**2, axis=1)
        if self._variances.pair.any():
            pair_variance = self._variances.pair[:, None, None] * self._kept
            twice += np.sum(np.log(self._kept) + pair_variance * self._measured.shift**2, axis=(1, 2))
        return np.asarray(twice / 2)

    def levels(self) -> Moments:
        """The mean and the variance of the true level of each flaw for each inspector."""
        count = self._layout.inspectors
        x = self._layout.x[:, None]
        lines = self.lines
        covariance = self._line_covariance

        line_mean = lines[:, None, :count] + lines[:, None, count:] * x
        flaw_mean = self._flaw_variance * (self._flaw_shift - matrix_times_row(self._pull, lines))
        mean = line_mean + flaw_mean[:, :, None]

        # A line that is too high makes the offsets of its flaws too low, so the two errors partly cancel.
        diagonal = np.diagonal(covariance, axis1=1, axis2=2)
        across = np.diagonal(covariance, offset=count, axis1=1, axis2=2)
        by_power = np.stack([diagonal[:, :count], 2 * across, diagonal[:, count:]], axis=1)
        line_variance = self._layout.powers.T @ by_power
        with_lines, pull_variance = self._pull_covariances
        flaw_variance = self._flaw_variance**2 * pull_variance + self._flaw_variance
        cancelled = with_lines * self._flaw_variance[:, :, None]
        variance = line_variance + flaw_variance[:, :, None] - 2 * cancelled
        if not self._variances.pair.any():
            return Moments(mean, variance)

        pair_variance = self._variances.pair[:, None, None] * self._kept
        return Moments(
            mean=mean * self._kept + pair_variance * self._measured.shift,
            variance=variance * self._kept**2 + pair_variance,
        )

    def flaws(self) -> FlawLevels:
        """A flaw's mean level weighs its inspectors by the precision of their readings."""
        with_lines, pull_variance = self._pull_covariances
        # That level is a constant, plus this factor times pull·lines, plus the flaw's own error.
        total_precision = self._pull[:, :, : self._layout.inspectors].sum(axis=2)
        factor = self._flaw_kept / np.maximum(total_precision, _LEAST_PRECISION)
        sd = np.sqrt(self._flaw_variance + factor**2 * pull_variance + _LEAST_PRECISION**2)[:, :, None]

        with_offset = self._flaw_variance * (1 - factor * pull_variance)
        with_levels = (with_offset[:, :, None] + factor[:, :, None] * with_lines) * self._kept
        lines_with_coefficients = self._to_lines @ self._covariance[:, :, : self._layout.coefficients]
        with_coefficients = factor[:, :, None] * (self._pull @ lines_with_coefficients)
        return FlawLevels(with_levels / sd, with_coefficients / sd)

    @cached_property
    def _line_covariance(self) -> Floats:
        return self._to_lines @ self._covariance @ self._to_lines.swapaxes(1, 2)

    @cached_property
    def _pull_covariances(self) -> tuple[Floats, Floats]:
        """For each flaw, the covariance of pull·lines with each inspector's line there, and its variance."""
        count = self._layout.inspectors
        pulled = self._pull @ self._line_covariance
        with_lines = pulled[:, :, :count] + pulled[:, :, count:] * self._layout.x[:, None]
        return with_lines, np.einsum("sfl,sfl->sf", pulled, self._pull)


def _as_blocks(sums: Floats) -> Floats:
    """The precision of lines that share nothing, from each inspector's weighted sums of 1, x and x²."""
    sets, _, count = sums.shape
    intercepts = np.arange(count)
    slopes = intercepts + count
    matrix = np.zeros((sets, 2 * count, 2 * count))
    matrix[:, intercepts, intercepts] = sums[:, 0]
    matrix[:, intercepts, slopes] = sums[:, 1]
    matrix[:, slopes, intercepts] = sums[:, 1]
    matrix[:, slopes, slopes] = sums[:, 2]
    return matrix


def _effects_to_lines(layout: Layout, variances: Variances) -> Floats:
    """The matrix that makes the lines from the fixed effects and two standard normal values an inspector.

    In this form a variance of 0 needs no special case.
    """
    count = layout.inspectors
    fixed = layout.coefficients
    intercepts = np.arange(count)
    slopes = intercepts + count
    slope_sd = np.sqrt(variances.slope)

    matrix = np.zeros((len(variances), 2 * count, fixed + 2 * count))
    matrix[:, intercepts, layout.group] = 1
    matrix[:, slopes, fixed - 1] = 1
    matrix[:, intercepts, fixed + intercepts] = np.sqrt(variances.offset)[:, None]
    matrix[:, slopes, fixed + intercepts] = (slope_sd * variances.correlation)[:, None]
    matrix[:, slopes, fixed + slopes] = (slope_sd * np.sqrt(1 - variances.correlation**2))[:, None]
    return matrix
