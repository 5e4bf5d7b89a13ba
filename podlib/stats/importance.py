"""Integrates over a smooth posterior in a few dimensions, by importance sampling on a lattice.

Nothing is random, so the same data gives the same points and weights on every machine.
"""

from collections.abc import Callable
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats

# Takes a row for each point, and gives the logarithm of the density at each.
LogDensity = Callable[[Floats], Floats]


class Lattice(NamedTuple):
    """Korobov's points in the unit cube. Each generator was searched for an even spread."""

    size: int
    generator: int

    def points(self, dimensions: int) -> Floats:
        steps = [pow(self.generator, power, self.size) for power in range(dimensions)]
        # Without a shift of its own for each dimension, one point would lie in a far corner of all of them.
        shifts = np.arange(dimensions) ** 2 * (self.size // _SHIFT_DIVISOR)
        places = (np.arange(self.size)[:, None] * steps + shifts) % self.size
        return np.asarray((places + 0.5) / self.size)


COARSE = Lattice(101, 21)
MEDIUM = Lattice(401, 92)
FINE = Lattice(1021, 344)

_SHIFT_DIVISOR = 7
_DIFFERENCE_STEP = 0.02
_MOST_STEPS = 25
_LONGEST_STEP = 0.6
_LEAST_CURVATURE = 1.0
_NEAR_THE_MODE = 0.3  # in standard deviations
# The proposal has longer tails than the posterior: those of Student's t with so many degrees of freedom.
_PROPOSAL_DF = 10
# It is also wider, most of all in the first coordinate, whose tail should be the one that decides the answer.
_WIDENING = 1.1
_WIDENING_OF_FIRST = 1.6
# When a proposal is refitted, the old one counts as so many points, which keeps its covariance sound.
_POINTS_OF_OLD_PROPOSAL = 8


class Proposal(NamedTuple):
    centre: Floats
    covariance: Floats

    def place(self, uniform: Floats) -> tuple[Floats, Floats]:
        """Turns points of the unit cube into its own, and gives its log-density but for a constant."""
        t = special.stdtrit(_PROPOSAL_DF, uniform)
        log_density = -(_PROPOSAL_DF + 1) / 2 * np.log1p(t**2 / _PROPOSAL_DF).sum(axis=1)
        t[:, 0] *= _WIDENING_OF_FIRST
        t[:, 1:] *= _WIDENING
        return self.centre + t @ np.linalg.cholesky(self.covariance).T, log_density

    def refitted(self, log_density: LogDensity) -> "Proposal":
        """Moves to the posterior's mean and covariance, which differ from those at a skewed mode."""
        points, log_proposal = self.place(COARSE.points(len(self.centre)))
        weights = normalized(log_density(points) - log_proposal)
        centre = weights @ points
        covariance = (points - centre).T * weights @ (points - centre)
        trust = effective_count(weights) / (effective_count(weights) + _POINTS_OF_OLD_PROPOSAL)
        return Proposal(centre, trust * covariance + (1 - trust) * self.covariance)


def normalized(log_weights: Floats) -> Floats:
    """Weights that add up to 1. A point at which the density could not be computed gets none."""
    return np.asarray(special.softmax(np.where(np.isfinite(log_weights), log_weights, -np.inf)))


def effective_count(weights: Floats) -> float:
    """How many points of equal weight would be as precise (Kish)."""
    return float(1 / np.sum(weights**2))


def proposal_at_mode(log_density: LogDensity, start: Floats, on_move: Callable[[Floats], None]) -> Proposal:
    """Climbs to the mode by Newton's method. `on_move` is told of each point before it is evaluated."""
    point = start
    for _ in range(_MOST_STEPS):
        on_move(point)
        gradient, hessian = _derivatives(log_density, point)
        # Away from the mode the density may be flat or convex, and the step must still go uphill.
        curvatures, axes = np.linalg.eigh(-hessian)
        covariance = axes / np.maximum(np.abs(curvatures), _LEAST_CURVATURE) @ axes.T
        step = covariance @ gradient
        point = point + step / max(1, np.abs(step).max() / _LONGEST_STEP)
        if step @ gradient < _NEAR_THE_MODE**2:
            break
    return Proposal(point, covariance)


def _derivatives(log_density: LogDensity, point: Floats) -> tuple[Floats, Floats]:
    """The gradient and the Hessian by differences, from one call of the density."""
    count = len(point)
    steps = _DIFFERENCE_STEP * np.eye(count)
    pairs = list(combinations(range(count), 2))
    diagonal_steps = [steps[first] + steps[second] for first, second in pairs]
    values = log_density(point + np.vstack([np.zeros(count), steps, -steps, *diagonal_steps]))
    above, below, on_diagonals = np.split(values[1:] - values[0], [count, 2 * count])

    hessian = np.diag(above + below)
    for (first, second), value in zip(pairs, on_diagonals, strict=True):
        hessian[first, second] = value - above[first] - above[second]
        hessian[second, first] = hessian[first, second]
    return (above - below) / (2 * _DIFFERENCE_STEP), hessian / _DIFFERENCE_STEP**2
