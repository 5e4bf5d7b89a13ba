"""A first look at a table: the methods that suit it, and a plot of its readings."""

from typing import NamedTuple

import numpy as np

from podlib.methods import methods_for
from podlib.methods.method import AnyMethod
from podlib.reading import Table
from podlib.reading.table import Outcome, Reading, format_reading
from podlib.reports.description import Axis, Colour, Figure, Series, Style
from podlib.reports.numbers import headed
from podlib.reports.plotting import axis_over, plotted, scattered, thinned


class _Look(NamedTuple):
    name: str
    style: Style
    colour: Colour


_LOOKS = {
    Outcome.SIGNAL: _Look("Signal", "circles", "primary"),
    Outcome.BELOW: _Look("Below a limit", "below", "secondary"),
    Outcome.ABOVE: _Look("Above a limit", "above", "secondary"),
    Outcome.HIT: _Look("Hit", "circles", "primary"),
    Outcome.MISS: _Look("Miss", "diamonds", "secondary"),
}
_JITTER = 0.15  # or the hits at one size would hide each other
_AXIS_OF_CALLS = Axis(range=(-0.3, 1.3), ticks=((0, "miss"), (1, "hit")))


def suitable_methods(table: Table) -> list[AnyMethod]:
    """The best first."""
    if not table.has_data:
        return []
    return [method for method in methods_for(table) if method.suitability(table)]


def quick_plot(table: Table) -> Figure | None:
    readings = _readings_to_plot(table)
    if not readings:
        return None

    sizes = np.array([table.sites[reading.site].size or 0 for reading in readings])
    if sizes.any():
        x = sizes
        x_label = headed("Flaw size", table.size_unit)
        caption = "Unflawed sites stand at size 0. Point at a reading to see its row."
    else:
        x = np.arange(1, len(readings) + 1)
        x_label = "Reading"
        caption = ""

    y = _heights(readings)
    if all(reading.signal is None for reading in readings):
        y_axis = _AXIS_OF_CALLS
    else:
        y_axis = axis_over(headed("Signal", table.signal_unit), y, log=False)

    series = []
    for outcome, look in _LOOKS.items():
        own = [index for index, reading in enumerate(readings) if reading.outcome is outcome]
        if own:
            labels = tuple(_label(readings[index]) for index in own)
            series.append(
                Series(look.name, look.style, plotted(x[own]), plotted(y[own]), look.colour, labels=labels)
            )
    return Figure("", caption, axis_over(x_label, x, log=False), y_axis, tuple(series))


def _readings_to_plot(table: Table) -> list[Reading]:
    readings = []
    for inspection in table.inspections:
        readings += [reading for reading in inspection.readings if reading.outcome in _LOOKS]
    return [readings[index] for index in thinned(len(readings))]


def _heights(readings: list[Reading]) -> np.ndarray:
    """A signal stands at its value, a hit near 1, and a miss near 0."""
    heights = _JITTER * scattered(len(readings))
    for index, reading in enumerate(readings):
        if reading.signal is not None:
            heights[index] = reading.signal
        elif reading.outcome is Outcome.HIT:
            heights[index] += 1
    return heights


def _label(reading: Reading) -> str:
    return f"Row {reading.row}: {format_reading(reading.outcome, reading.signal)}"
