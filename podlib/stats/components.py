"""Scatter between flaws and between repeats, by maximum likelihood: Berens, equations 8 to 10.

A reading is the line, plus its flaw's own offset, plus a repeat error. Where every flaw is measured in every
inspection, the estimates are those of equation 10. Censored readings are integrated over the flaw's offset,
so a flaw may be censored in only some inspections, or missing from some.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats
from podlib.stats.curve import Curve, SurfaceRegion
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import MEASURED
from podlib.stats.signal import Signals
from podlib.stats.surface import maximize_from

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
# Panels end at these multiples of each scatter. With good repeatability a limit is a sharp step in the
# integrand, which Gauss-Hermite nodes would straddle.
_EDGES = np.array([-8.0, -4.5, -2, 0, 2, 4.5, 8])
_LEAST_SHARE = math.log(1e-12)


@dataclass(frozen=True)
class Components:
    """On the working scale. θ is (b₀, b₁, h, q), where e^q is the share of the variance due to repeats."""

    curve: Curve
    residual_sd: float  # of a flaw's mean reading
    residual_se: float
    repeatability_sd: float


def has_repeat_scatter(signals: Signals) -> bool:
    return bool(_Model(signals).within.sum() > 1e-12 * len(signals.y))


def fit_components(signals: Signals, pooled: Curve) -> Components | None:
    model = _Model(signals)
    guess = model.within.sum() / np.maximum(model.count - 1, 0).sum() * pooled.theta[2] ** 2
    start = np.array([*pooled.theta, math.log(min(guess, 0.9))])
    limits = [(-np.inf, np.inf), (-np.inf, np.inf), (1e-6, np.inf), (_LEAST_SHARE, 0.0)]
    surface = maximize_from(model.log_likelihood, [start], limits)
    if surface is None or (covariance := surface.covariance()) is None:
        return None
    h, share = surface.theta[2], math.exp(surface.theta[3])
    averaged_out = share * (1 - float(np.mean(1 / np.bincount(signals.flaw))))
    residual = math.sqrt(1 - averaged_out) / h
    gradient = np.array([0, 0, -residual / h, -averaged_out / (2 * residual * h * h)])
    curve = Curve(
        NORMAL, surface.theta, covariance, surface.value, signals.flaws, SurfaceRegion(NORMAL, surface)
    )
    return Components(curve, residual, math.sqrt(gradient @ covariance @ gradient), math.sqrt(share) / h)


class _Model:
    def __init__(self, signals: Signals) -> None:
        measured, flaws = signals.side == MEASURED, signals.flaws
        which, y = signals.flaw[measured], signals.y[measured]
        self.x = np.bincount(signals.flaw, signals.x) / np.bincount(signals.flaw)
        self.count = np.bincount(which, minlength=flaws)
        self.mean = np.bincount(which, y, flaws) / np.maximum(self.count, 1)
        self.within = np.bincount(which, (y - self.mean[which]) ** 2, flaws)
        # Censored readings of one flaw at one limit are the same factor, raised to their number.
        rows = np.column_stack([signals.flaw, signals.side, signals.y])[~measured]
        distinct, times = np.unique(rows, axis=0, return_counts=True)
        self.times, self.side, self.limit = times[:, None], distinct[:, 1:2], distinct[:, 2:]
        self.censored, self.first, self.owner = np.unique(
            distinct[:, 0].astype(int), return_index=True, return_inverse=True
        )

    def log_likelihood(self, theta: Floats) -> tuple[float, Floats]:
        b0, b1, h, q = theta
        repeat = math.exp(min(q, 0)) / h**2  # variances
        between = 1 / h**2 - repeat
        line, m = (b0 + b1 * self.x) / h, self.count
        gap, total = self.mean - line, repeat + m * between

        # The measured readings, in closed form. The derivatives are by the line and by the two variances.
        value = -0.5 * np.sum(
            (m - 1) * math.log(repeat)
            + self.within / repeat
            + np.log(total)
            + m * gap**2 / total
            + m * math.log(2 * math.pi)
        )
        by_line, by_total = m * gap / total, 0.5 * (m * gap**2 / total - 1) / total
        by_between = float(np.sum(m * by_total))
        by_repeat = float(np.sum(by_total - 0.5 * ((m - 1) - self.within / repeat) / repeat))
        if self.censored.size:
            i = self.censored
            m, gap, total = m[i], gap[i], total[i]
            # The flaw's true level, given its measured readings.
            centre, variance = line[i] + between * m * gap / total, between * repeat / total
            log_chance, by_centre, by_variance, by_sd = self._censored(centre, variance, math.sqrt(repeat))
            value += log_chance.sum()
            by_line[i] += by_centre * repeat / total
            by_between += np.sum((by_centre * m * gap + by_variance * repeat) * repeat / total**2)
            by_repeat += np.sum((by_variance * between - by_centre * gap) * m * between / total**2)
            by_repeat += by_sd.sum() / (2 * math.sqrt(repeat))
        by_h = -(by_line @ line + 2 * (by_between * between + by_repeat * repeat)) / h
        return float(value), np.array(
            [by_line.sum() / h, by_line @ self.x / h, by_h, (by_repeat - by_between) * repeat]
        )

    def _censored(self, centre: Floats, variance: Floats, sd: float) -> tuple[Floats, Floats, Floats, Floats]:
        """For each flaw, the log of the chance of its censored readings, and three derivatives."""
        spread = np.sqrt(np.maximum(variance, 1e-14 * sd * sd))[:, None]
        steps = (self.limit[self.first] + sd * _EDGES - centre[:, None]) / spread
        edges = np.sort(np.hstack([np.broadcast_to(_EDGES, steps.shape), np.clip(steps, -38, 38)]), axis=1)
        half = np.diff(edges, axis=1)[:, :, None] / 2
        u = (edges[:, :-1, None] + half * (1 + _NODES)).reshape(len(centre), -1)
        z = ((centre[:, None] + spread * u)[self.owner] - self.limit) / sd
        terms = NORMAL.log_tail(z, self.side)
        value, first, second, stretch = (
            np.add.reduceat(self.times * t, self.first) for t in (*terms, terms[1] * z)
        )
        log_mass = value + NORMAL.log_density(u)[0] + np.log((half * _WEIGHTS).reshape(u.shape) + 1e-300)
        log_chance = special.logsumexp(log_mass, axis=1)
        mass = np.exp(log_mass - log_chance[:, None])
        return (
            log_chance,
            np.sum(mass * first, axis=1) / sd,
            np.sum(mass * (first**2 + second), axis=1) / (2 * sd * sd),
            -np.sum(mass * stretch, axis=1) / sd,
        )
