"""Small tools for figures: points, lines and axes."""

import math
from itertools import compress, product

import numpy as np
from numpy.typing import ArrayLike

from podlib.reports.description import Axis, Colour, Dash, Rule, Series
from podlib.reports.numbers import given, number
from podlib.stats.arrays import Floats

POD_TICKS = ((0.0, "0%"), (0.2, "20%"), (0.4, "40%"), (0.6, "60%"), (0.8, "80%"), (1.0, "100%"))
POF_TICKS = ((1.0, "100%"), (0.1, "10%"), (0.01, "1%"), (1e-3, "0.1%"), (1e-4, "0.01%"), (1e-5, "0.001%"))

AXIS_MARGIN = 0.04  # at each end, as a share of the range of the values

_MOST_POINTS = 1000  # more only slow the browser down
_GOLDEN_RATIO = 0.6180339887
_LOWEST_POF_SHOWN = 1e-4

# The lengths of a log axis, in decades, at which it changes its ticks.
_FEWEST_DECADES = 0.5
_DECADES_OF_FINE_TICKS = 1.45
_DECADES_OF_MEDIUM_TICKS = 3
_MOST_DECADES = 9


def plotted(values: ArrayLike) -> tuple[float, ...]:
    """Rounds coordinates to nine digits. A screen shows no more, and the stored report stays small."""
    exact = np.asarray(values, dtype=float).tolist()
    return tuple(float(f"{value:.9g}") for value in exact)


def thinned(count: int) -> list[int]:
    """Picks the points to draw, out of so many. They are evenly spread, and keep the first and the last."""
    positions = np.linspace(0, count - 1, min(count, _MOST_POINTS))
    ranks = positions.round().astype(int).tolist()
    return sorted(set(ranks))


def scattered(count: int) -> Floats:
    """Gives offsets within ±0.5. Steps of the golden ratio keep neighbours apart without random jitter."""
    steps = np.arange(count) * _GOLDEN_RATIO
    return steps % 1 - 0.5


def line(
    name: str, x: Floats, y: Floats, colour: Colour, dash: Dash = "solid", labels: tuple[str, ...] = ()
) -> Series:
    """Draws a line through the points that are finite."""
    kept = np.isfinite(x) & np.isfinite(y)
    kept_labels = tuple(compress(labels, kept))
    return Series(name, "line", plotted(x[kept]), plotted(y[kept]), colour, dash, kept_labels)


def threshold_rule(threshold: float) -> Rule:
    """Marks the decision threshold on an x axis of signals."""
    return Rule("x", threshold, f"Threshold {given(threshold)}", "ink", "solid", label_at="outside")


def pof_axis(allowed_pof: float, top: float) -> Axis:
    """Makes a log axis that reaches at least a decade below the allowed POF."""
    bottom = min(_LOWEST_POF_SHOWN, allowed_pof / 10)
    return Axis("POF", log=True, range=(bottom, top), ticks=POF_TICKS)


def axis_over(label: str, values: ArrayLike, *, log: bool, from_zero: bool = False) -> Axis:
    """Makes an axis with a margin around those of the values that it can show."""
    shown = np.asarray(values, dtype=float)
    shown = shown[np.isfinite(shown)]
    if log:
        shown = shown[shown > 0]
    if not shown.size:
        # An empty figure still needs an axis.
        shown = np.ones(1)
    lowest = float(shown.min())
    highest = float(shown.max())
    if log:
        return _log_axis(label, lowest, highest)
    return _linear_axis(label, lowest, highest, from_zero=from_zero)


def _linear_axis(label: str, lowest: float, highest: float, *, from_zero: bool) -> Axis:
    margin = AXIS_MARGIN * (highest - lowest)
    if margin == 0:
        # All the values are the same, so only their size can give the axis a length.
        margin = abs(highest) or 1
    start = lowest - margin
    if from_zero and lowest >= 0:
        start = 0.0
    return Axis(label, log=False, range=(start, highest + margin))


def _log_axis(label: str, lowest: float, highest: float) -> Axis:
    # On a log axis, a margin is a factor. A single value gets an octave on each side.
    margin = 2.0
    if highest > lowest:
        margin = (highest / lowest) ** AXIS_MARGIN
    start = lowest / margin
    end = highest * margin
    return Axis(label, log=True, range=(start, end), ticks=_log_ticks(start, end))


def _log_ticks(start: float, end: float) -> tuple[tuple[float, str], ...] | None:
    """Writes the ticks out in full, because a log axis that is left to itself labels 0.002 as 2."""
    decades = math.log10(end / start)
    if decades < _FEWEST_DECADES or decades > _MOST_DECADES:
        return None
    powers = range(math.floor(math.log10(start)), math.ceil(math.log10(end)) + 1)
    # Read from text, 3e-5 is exact. As a product it would not be.
    values = [float(f"{step}e{power}") for power, step in product(powers, _steps_in_a_decade(decades))]
    return tuple((value, number(value)) for value in values if start <= value <= end)


def _steps_in_a_decade(decades: float) -> tuple[float, ...]:
    if decades < _DECADES_OF_FINE_TICKS:
        return (1, 1.5, 2, 3, 5, 7)
    if decades < _DECADES_OF_MEDIUM_TICKS:
        return (1, 2, 5)
    return (1,)
