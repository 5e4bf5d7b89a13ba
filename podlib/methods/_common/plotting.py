"""Small tools for figures."""

import math

import numpy as np
from numpy.typing import ArrayLike

from podlib.reports.description import Axis, Colour, Dash, Series
from podlib.reports.numbers import number
from podlib.stats.arrays import Floats

POD_TICKS = tuple((tenth / 10, f"{10 * tenth}%") for tenth in range(0, 11, 2))
POF_TICKS = ((1.0, "100%"), (0.1, "10%"), (0.01, "1%"), (1e-3, "0.1%"), (1e-4, "0.01%"), (1e-5, "0.001%"))

_MOST_POINTS = 1000  # more only slow the browser down
_GOLDEN_RATIO = 0.6180339887


def plotted(values: ArrayLike) -> tuple[float, ...]:
    return tuple(float(f"{value:.9g}") for value in np.asarray(values, dtype=float).tolist())


def thinned(count: int) -> list[int]:
    """Evenly spread ranks that keep the smallest and the largest."""
    return sorted(set(np.linspace(0, count - 1, min(count, _MOST_POINTS)).round().astype(int).tolist()))


def scattered(count: int) -> Floats:
    """Offsets within ±0.5. Steps of the golden ratio keep neighbours apart without random jitter."""
    return np.arange(count) * _GOLDEN_RATIO % 1 - 0.5


def line(
    name: str, x: Floats, y: Floats, colour: Colour, dash: Dash = "solid", labels: tuple[str, ...] = ()
) -> Series:
    """Through the points that exist."""
    kept = np.isfinite(x) & np.isfinite(y)
    shown = tuple(label for label, keep in zip(labels, kept, strict=False) if keep)
    return Series(name, "line", plotted(x[kept]), plotted(y[kept]), colour, dash, shown)


def axis_over(label: str, values: ArrayLike, *, log: bool, from_zero: bool = False) -> Axis:
    """An axis with a margin around the values that exist."""
    found = np.asarray(values, dtype=float)
    found = found[np.isfinite(found) & ((found > 0) | (not log))]
    low, high = (float(found.min()), float(found.max())) if found.size else (1.0, 1.0)
    if log:
        margin = (high / low) ** 0.04 if high > low else 2
        return Axis(label, True, (low / margin, high * margin), _log_ticks(low / margin, high * margin))
    margin = 0.04 * (high - low) or abs(high) or 1
    return Axis(label, False, (0.0 if from_zero and low >= 0 else low - margin, high + margin))


def _log_ticks(low: float, high: float) -> tuple[tuple[float, str], ...] | None:
    """Written out in full: left to itself, a log axis labels 0.002 as 2."""
    decades = math.log10(high / low)
    if decades < 0.5 or decades > 9:
        return None
    steps = (1, 1.5, 2, 3, 5, 7) if decades < 1.45 else (1, 2, 5) if decades < 3 else (1,)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    values = (float(f"{step}e{power}") for power in powers for step in steps)
    return tuple((value, number(value)) for value in values if low <= value <= high)
