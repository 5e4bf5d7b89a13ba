"""Scatter between flaws and between repeats, by maximum likelihood (Berens, equations 8 to 10).

A reading is the line, plus its flaw's own normal offset, plus a normal repeat error. Where every flaw is
measured in every inspection, the estimates are those of equation 10. Censored readings are integrated over
the flaw's offset, so a flaw may be censored in only some inspections, or missing from some.

The parameters are θ = (b₀, b₁, h, q). The variance of a single reading is 1/h², and e^q is the share of it
that is due to repeats.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED
from podlib.stats.regions import SurfaceRegion
from podlib.stats.signal import Signals
from podlib.stats.surface import maximize_from

# A variance on the working scale, or a share of one, that is no more than rounding.
_NO_VARIANCE = 1e-12
_LIMITS = [
    (-np.inf, np.inf),  # b₀
    (-np.inf, np.inf),  # b₁
    (1e-6, np.inf),  # h
    (math.log(_NO_VARIANCE), 0.0),  # q
]
# The search starts inside the limits, with some variance left between flaws.
_LARGEST_STARTING_SHARE = 0.9

# The integral over a flaw's offset is by Gauss-Legendre quadrature, on panels that end at these multiples
# of each of the two standard deviations. With good repeatability a recording limit is a sharp step in the
# integrand, which the nodes of Gauss-Hermite quadrature would straddle.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_PANEL_EDGES = np.array([-8.0, -4.5, -2, 0, 2, 4.5, 8])
_FARTHEST_EDGE = 38  # the normal density underflows beyond it
# These keep a flaw with no offset, and a panel with no width, from a division by 0 and a logarithm of 0.
_LEAST_VARIANCE_RATIO = 1e-14
_LEAST_WEIGHT = 1e-300


@dataclass(frozen=True)
class Components:
    """A fit with two components of variance, on the working scale. The curve is that of single readings."""

    curve: Curve
    residual_sd: float  # of a flaw's mean reading about the line
    residual_se: float  # the standard error of that
    repeatability_sd: float


def has_repeat_scatter(signals: Signals) -> bool:
    """Whether the measured readings of any flaw differ by more than rounding."""
    return bool(_Model(signals).within_squares.sum() > _NO_VARIANCE * len(signals.y))


def fit_components(signals: Signals, pooled: Curve) -> Components | None:
    """The maximum-likelihood fit, starting from the pooled one. None where it has no proper maximum."""
    model = _Model(signals)
    repeat_share = min(model.repeat_variance_estimate() * pooled.theta[2] ** 2, _LARGEST_STARTING_SHARE)
    start = np.append(pooled.theta, math.log(repeat_share))
    surface = maximize_from(model.log_likelihood, [start], _LIMITS)
    if surface is None:
        return None
    covariance = surface.covariance()
    if covariance is None:
        return None

    _, _, h, q = surface.theta
    repeat_share = math.exp(q)
    # Equation 10: the mean of k readings lacks (k − 1)/k of the repeat variance.
    averaged_out = repeat_share * (1 - float(np.mean(1 / np.bincount(signals.flaw))))
    residual_sd = math.sqrt(1 - averaged_out) / h
    # Its gradient by θ gives its standard error, by the delta method.
    gradient = np.array([0, 0, -residual_sd / h, -averaged_out / (2 * residual_sd * h * h)])

    curve = Curve(
        family=NORMAL,
        theta=surface.theta,
        covariance=covariance,
        log_likelihood=surface.value,
        flaws=signals.flaws,
        region=SurfaceRegion(NORMAL, surface),
    )
    return Components(
        curve=curve,
        residual_sd=residual_sd,
        residual_se=math.sqrt(gradient @ covariance @ gradient),
        repeatability_sd=math.sqrt(repeat_share) / h,
    )


class _Part(NamedTuple):
    """A part of the log-likelihood, with its derivatives by the line and by the two variances."""

    value: float
    by_line: Floats  # by the height of the line at each flaw
    by_between: float
    by_repeat: float


class _Integral(NamedTuple):
    """For each censored flaw, the logarithm of the chance of its censored readings, with its derivatives."""

    log_chance: Floats
    by_mean: Floats  # of the flaw's true level
    by_variance: Floats  # of that level
    by_repeat_sd: Floats


class _Model:
    """The readings, reduced to what the likelihood needs of each flaw.

    A flaw's likelihood is the density of its measured readings, times the chance of its censored readings
    given those.
    """

    def __init__(self, signals: Signals) -> None:
        """Takes the sums of the measured readings, and groups the censored ones."""
        is_measured = signals.side == MEASURED
        flaw = signals.flaw[is_measured]
        y = signals.y[is_measured]
        flaws = signals.flaws

        # An entry for each flaw. The last three are of its measured readings.
        self.x = np.bincount(signals.flaw, weights=signals.x) / np.bincount(signals.flaw)
        self.count = np.bincount(flaw, minlength=flaws)
        self.mean = np.bincount(flaw, weights=y, minlength=flaws) / np.maximum(self.count, 1)
        self.within_squares = np.bincount(flaw, weights=(y - self.mean[flaw]) ** 2, minlength=flaws)

        # A row for each group of one flaw's readings that are censored at the same limit, sorted by flaw.
        censored = np.column_stack([signals.flaw, signals.side, signals.y])[~is_measured]
        groups, group_sizes = np.unique(censored, axis=0, return_counts=True)
        group_flaw, group_side, group_limit = groups.T
        self.group_size = group_sizes[:, None]
        self.group_side = group_side[:, None]
        self.group_limit = group_limit[:, None]
        # The flaws that have such groups, the first group of each, and each group's place among those flaws.
        self.censored_flaws, self.first_group, self.group_owner = np.unique(
            group_flaw.astype(int), return_index=True, return_inverse=True
        )

    def repeat_variance_estimate(self) -> float:
        """The pooled variance of the measured readings about their own flaw's mean."""
        df = np.maximum(self.count - 1, 0).sum()
        return float(self.within_squares.sum() / df)

    def log_likelihood(self, theta: Floats) -> tuple[float, Floats]:
        """The log-likelihood of all the readings, and its gradient by θ."""
        b0, b1, h, q = theta
        line = (b0 + b1 * self.x) / h
        # The two variances. A numerical derivative may ask for a q just above its limit of 0.
        repeat = math.exp(min(q, 0)) / h**2
        between = 1 / h**2 - repeat

        value, by_line, by_between, by_repeat = self._measured_part(line, between, repeat)
        if self.censored_flaws.size:
            censored = self._censored_part(line, between, repeat)
            value += censored.value
            by_line[self.censored_flaws] += censored.by_line
            by_between += censored.by_between
            by_repeat += censored.by_repeat

        # The chain rule: the line goes with 1/h, both variances go with 1/h², and q moves one to the other.
        by_b0 = by_line.sum() / h
        by_b1 = by_line @ self.x / h
        by_h = -(by_line @ line + 2 * (by_between * between + by_repeat * repeat)) / h
        by_q = (by_repeat - by_between) * repeat
        return value, np.array([by_b0, by_b1, by_h, by_q])

    def _measured_part(self, line: Floats, between: float, repeat: float) -> _Part:
        """The normal log-density of the measured readings, as in a one-way model with random effects.

        A flaw's m readings have the squares W about their mean, which lies d from the line. With
        T = repeat + m·between, they add −((m − 1)·ln repeat + W/repeat + ln T + m·d²/T + m·ln 2π)/2.
        """
        m = self.count
        d = self.mean - line
        total = repeat + m * between
        within = self.within_squares / repeat
        deviance = (
            (m - 1) * math.log(repeat) + within + np.log(total) + m * d**2 / total + m * math.log(2 * math.pi)
        )
        by_total = 0.5 * (m * d**2 / total - 1) / total
        return _Part(
            value=float(-0.5 * np.sum(deviance)),
            by_line=m * d / total,
            by_between=float(np.sum(m * by_total)),
            by_repeat=float(np.sum(by_total - 0.5 * ((m - 1) - within) / repeat)),
        )

    def _censored_part(self, line: Floats, between: float, repeat: float) -> _Part:
        """The log-chance of the censored readings, given the measured ones of the same flaw.

        Given those, the flaw's true level is normal with the mean line + between·m·d/T and the variance
        between·repeat/T. Here `by_line` has an entry for each censored flaw only.
        """
        line = line[self.censored_flaws]
        m = self.count[self.censored_flaws]
        d = self.mean[self.censored_flaws] - line
        total = repeat + m * between
        repeat_sd = math.sqrt(repeat)
        integral = self._integrate(line + between * m * d / total, between * repeat / total, repeat_sd)

        # The chain rule, through that mean and that variance.
        by_between = (integral.by_mean * m * d + integral.by_variance * repeat) * repeat / total**2
        by_repeat = (integral.by_variance * between - integral.by_mean * d) * m * between / total**2
        # The repeat variance also acts on the censored readings directly.
        by_repeat_directly = integral.by_repeat_sd.sum() / (2 * repeat_sd)
        return _Part(
            value=float(integral.log_chance.sum()),
            by_line=integral.by_mean * repeat / total,
            by_between=float(by_between.sum()),
            by_repeat=float(by_repeat.sum() + by_repeat_directly),
        )

    def _integrate(self, mean: Floats, variance: Floats, repeat_sd: float) -> _Integral:
        """For each censored flaw, ln ∫ Π Φ(side·(level − limit)/repeat_sd) over its normal true level."""
        level_sd = np.sqrt(np.maximum(variance, _LEAST_VARIANCE_RATIO * repeat_sd * repeat_sd))[:, None]
        u, weights = self._quadrature(mean, level_sd, repeat_sd)
        level = mean[:, None] + level_sd * u
        z = (level[self.group_owner] - self.group_limit) / repeat_sd
        tails = NORMAL.log_tail(z, self.group_side)

        # At each node: the logarithm of the product, and its derivatives by z.
        log_product = self._sum_by_flaw(tails.value)
        first = self._sum_by_flaw(tails.first)
        second = self._sum_by_flaw(tails.second)
        first_times_z = self._sum_by_flaw(tails.first * z)

        log_mass = log_product + NORMAL.log_density(u).value + np.log(weights + _LEAST_WEIGHT)
        log_chance = special.logsumexp(log_mass, axis=1)
        # Each derivative is a mean over the nodes, weighted by their share of the integral.
        share = np.exp(log_mass - log_chance[:, None])
        return _Integral(
            log_chance=log_chance,
            by_mean=np.sum(share * first, axis=1) / repeat_sd,
            # A normal mean of a function changes with the variance by half its second derivative.
            by_variance=np.sum(share * (first**2 + second), axis=1) / (2 * repeat_sd * repeat_sd),
            by_repeat_sd=-np.sum(share * first_times_z, axis=1) / repeat_sd,
        )

    def _quadrature(self, mean: Floats, level_sd: Floats, repeat_sd: float) -> tuple[Floats, Floats]:
        """The nodes and the weights for each censored flaw, in standard deviations of its true level."""
        limit = self.group_limit[self.first_group]
        around_limit = (limit + repeat_sd * _PANEL_EDGES - mean[:, None]) / level_sd
        around_limit = np.clip(around_limit, -_FARTHEST_EDGE, _FARTHEST_EDGE)
        around_mean = np.broadcast_to(_PANEL_EDGES, around_limit.shape)
        edges = np.sort(np.hstack([around_mean, around_limit]), axis=1)

        # The axes are flaw, panel and node.
        half_widths = np.diff(edges, axis=1)[:, :, None] / 2
        nodes = edges[:, :-1, None] + half_widths * (1 + _NODES)
        weights = half_widths * _WEIGHTS
        return nodes.reshape(len(mean), -1), weights.reshape(len(mean), -1)

    def _sum_by_flaw(self, of_groups: Floats) -> Floats:
        """Sums a term over each flaw's censored readings, given its value for one reading of each group."""
        return np.asarray(np.add.reduceat(self.group_size * of_groups, self.first_group))
