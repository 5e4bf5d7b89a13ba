"""Finds the step to which measurements were rounded, from the measurements alone.

Rounded values lie on a grid. A change of unit keeps the grid, and writing the converted values with fewer
digits moves each a little off it. So each likely step is tried, and values need only lie near its points.
"""

import math
from dataclasses import dataclass

import numpy as np

from podlib.stats.arrays import Floats

# Gauges and people round to these, times a power of ten, or to a half, a quarter and so on of an inch.
_DECIMAL_STEPS = (1, 2, 2.5, 5)
_FRACTIONS_OF_AN_INCH = 0.5 ** np.arange(1, 9)
# What one inch is in inches, mils, millimetres and micrometres.
_INCH_IN_EACH_UNIT = (1, 1000, 25.4, 25_400)
_METRIC_PER_INCH = 25.4  # but for a power of ten

# A value is on a grid within this share of a step. A tenth of a millimetre, written in inches with three
# decimals, is up to 0.13 of a step away.
_TOLERANCE = 0.15
# So many of the values must be on it. The rest may have been measured in another way.
_LEAST_SHARE_ON_GRID = 0.8
# Steps within this ratio describe the same grid more or less well. The next finer grid is at half the step.
_SAME_GRID_RATIO = 1.5
# A grid that was drawn through the values is bound to be near them. It must be nearer by so many steps.
_LEAD_OF_A_USUAL_STEP = 0.02
# Values that agree to so many significant digits are equal. Arithmetic changes the later ones.
_DIGITS_OF_A_VALUE = 12
# A value this close to the edge of an interval, in steps, is on it.
_EDGE = 1e-6


@dataclass(frozen=True)
class Rounding:
    """Values stand for the interval within half a step of the nearest point origin + k·step."""

    step: float
    origin: float = 0.0

    def nearest(self, values: Floats) -> Floats:
        """The middle of the interval of each value. A value on an edge belongs to the upper interval."""
        steps = np.floor((values - self.origin) / self.step + 0.5 + _EDGE)
        return np.asarray(self.origin + steps * self.step)

    def edge_from(self, value: float) -> float:
        """The first edge between two intervals that is not below this value."""
        steps = math.ceil((value - self.origin) / self.step - 0.5 - _EDGE)
        return _tidied(self.origin + (steps + 0.5) * self.step)

    def edge_up_to(self, value: float) -> float:
        """The last edge between two intervals that is not above this value."""
        steps = math.floor((value - self.origin) / self.step - 0.5 + _EDGE)
        return _tidied(self.origin + (steps + 0.5) * self.step)

    def distances(self, values: Floats) -> Floats:
        """How far each value lies from the middle of its interval, in steps."""
        return np.abs(values - self.nearest(values)) / self.step


def find_rounding(values: Floats, finest_step: float) -> Rounding | None:
    """The coarsest grid that positive values lie on. None if there is none, down to the finest step."""
    tally = _Tally(values)
    if len(tally.distinct) <= 1:
        return None

    candidates = [Rounding(step) for step in _usual_steps(finest_step, float(values.max()))]
    # Any other step shows as the gap between neighbours. So does one whose points are no multiples of it.
    smallest_gap = _tidied(np.diff(tally.distinct).min())
    if smallest_gap >= finest_step:
        candidates.append(Rounding(smallest_gap, origin=tally.commonest))

    fitting = [rounding for rounding in candidates if tally.lies_on(rounding)]
    if not fitting:
        return None
    coarsest = max(rounding.step for rounding in fitting)
    alike = [rounding for rounding in fitting if rounding.step * _SAME_GRID_RATIO > coarsest]
    return min(alike, key=tally.distance_from)


def rounding_with_step(values: Floats, step: float) -> Rounding:
    """The grid of a step that is known: its multiples, unless the values lie on points between those."""
    multiples = Rounding(step)
    if values.size == 0:
        return multiples
    tally = _Tally(values)
    shifted = Rounding(step, origin=tally.commonest)
    if tally.lies_on(shifted) and not tally.lies_on(multiples):
        return shifted
    return multiples


class _Tally:
    """The distinct values, with how often each occurs."""

    def __init__(self, values: Floats) -> None:
        """Takes values that differ only by the error of arithmetic to be equal."""
        self.distinct, self._counts = np.unique([_tidied(value) for value in values], return_counts=True)
        self.commonest = float(self.distinct[np.argmax(self._counts)])

    def lies_on(self, rounding: Rounding) -> bool:
        """Whether the commonest value is on this grid, and most of the others are too.

        The commonest is judged apart, because it may outnumber the others, and is on many grids by itself.
        """
        is_near = rounding.distances(self.distinct) <= _TOLERANCE
        is_commonest = self.distinct == self.commonest
        if not is_near[is_commonest].all():
            return False

        # Rounding leaves one value at each point. Different values that crowd near one were not rounded.
        points, point_of_value = np.unique(rounding.nearest(self.distinct[is_near]), return_inverse=True)
        at_each_point = np.zeros(len(points), dtype=np.intp)
        np.maximum.at(at_each_point, point_of_value, self._counts[is_near])

        of_commonest = self._counts.max()
        others_on_grid = at_each_point.sum() - of_commonest
        others = self._counts.sum() - of_commonest
        return bool(others_on_grid >= _LEAST_SHARE_ON_GRID * others)

    def distance_from(self, rounding: Rounding) -> float:
        """The mean distance of the values from a grid, in steps. None counts for more than the tolerance."""
        distance = float(np.minimum(rounding.distances(self.distinct), _TOLERANCE).mean())
        if rounding.origin:
            return distance + _LEAD_OF_A_USUAL_STEP
        return distance


def _usual_steps(finest: float, coarsest: float) -> list[float]:
    """The usual steps between two limits, in the unit of the values and converted from the other system."""
    decades = np.arange(math.floor(math.log10(finest / _METRIC_PER_INCH)) - 1, math.log10(coarsest) + 2)
    decimal = np.outer(10.0**decades, _DECIMAL_STEPS).ravel()
    fractions = np.outer(_INCH_IN_EACH_UNIT, _FRACTIONS_OF_AN_INCH).ravel()
    steps = np.concatenate([decimal, fractions, decimal * _METRIC_PER_INCH, decimal / _METRIC_PER_INCH])
    return [_tidied(step) for step in steps if finest <= step <= coarsest]


def _tidied(value: float) -> float:
    """The value without the error of arithmetic, so that 3 × 0.1 is 0.3."""
    return float(f"{value:.{_DIGITS_OF_A_VALUE}g}")
