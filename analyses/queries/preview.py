"""A first look at a table: the methods that suit it, and a plot of its readings."""

import numpy as np

from podlib.methods import methods_for
from podlib.methods._common.plotting import axis_over, plotted, scattered, thinned
from podlib.methods.method import AnyMethod
from podlib.reading import Table
from podlib.reading.table import Outcome, format_reading
from podlib.reports.description import Axis, Colour, Figure, Series, Style
from podlib.reports.numbers import headed

_LOOKS: dict[Outcome, tuple[str, Style, Colour]] = {
    Outcome.SIGNAL: ("Signal", "circles", "primary"),
    Outcome.BELOW: ("Below a limit", "below", "secondary"),
    Outcome.ABOVE: ("Above a limit", "above", "secondary"),
    Outcome.HIT: ("Hit", "circles", "primary"),
    Outcome.MISS: ("Miss", "diamonds", "secondary"),
}


def suitable_methods(table: Table) -> list[AnyMethod]:
    return [method for method in methods_for(table) if method.suitability(table)] if table.has_data else []


def quick_plot(table: Table) -> Figure | None:
    every = [r for each in table.inspections for r in each.readings if r.outcome in _LOOKS]
    if not (readings := [every[at] for at in thinned(len(every))]):
        return None
    sizes = np.array([table.sites[reading.site].size or 0 for reading in readings])
    x, across = (
        (sizes, headed("Flaw size", table.size_unit))
        if sizes.any()
        else (np.arange(1, len(sizes) + 1), "Reading")
    )
    calls = np.array([reading.outcome is Outcome.HIT for reading in readings]) + 0.15 * scattered(len(x))
    y = np.array(
        [
            call if reading.signal is None else reading.signal
            for reading, call in zip(readings, calls, strict=True)
        ]
    )
    series = []
    for outcome, (name, style, colour) in _LOOKS.items():
        if own := [at for at, reading in enumerate(readings) if reading.outcome is outcome]:
            labels = tuple(
                f"Row {readings[at].row}: {format_reading(outcome, readings[at].signal)}" for at in own
            )
            series.append(Series(name, style, plotted(x[own]), plotted(y[own]), colour, labels=labels))
    of_calls = all(reading.signal is None for reading in readings)
    up = (
        Axis("", False, (-0.3, 1.3), ((0, "miss"), (1, "hit")))
        if of_calls
        else axis_over(headed("Signal", table.signal_unit), y, log=False)
    )
    caption = "Unflawed sites stand at size 0. Point at a reading to see its row." if sizes.any() else ""
    return Figure("", caption, axis_over(across, x, log=False), up, tuple(series))
