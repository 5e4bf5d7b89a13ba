"""Draws several curves in one figure."""

from collections.abc import Iterator, Mapping
from itertools import cycle

import numpy as np

from podlib.methods.curves._common.data import Flaws
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import POD_TICKS, axis_over, line
from podlib.stats.arrays import Floats

# Four colours against three dashes give twelve lines before one repeats.
_COLOURS: tuple[Colour, ...] = ("primary", "secondary", "accepted", "ink")
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot")
_POINTS_ON_A_CURVE = 120


def line_styles() -> Iterator[tuple[Colour, Dash]]:
    """Gives styles without end. Neighbours differ in dash too, for readers who cannot tell the colours."""
    return zip(cycle(_COLOURS), cycle(_DASHES), strict=False)


def sizes_across(flaws: Flaws) -> Floats:
    """Gives the sizes at which a curve is drawn."""
    return np.geomspace(*flaws.tested, _POINTS_ON_A_CURVE)


def pod_figure(title: str, sizes: Floats, unit: str, curves: Mapping[str, Floats]) -> Figure:
    """Overlays curves. Each is given by its name and its POD at `sizes`."""
    series = []
    for (name, pods), (colour, dash) in zip(curves.items(), line_styles(), strict=False):
        labels = tuple(
            f"{name}: {pod:.1%} at {number(size, 3)}" for size, pod in zip(sizes, pods, strict=True)
        )
        series.append(line(name, sizes, pods, colour, dash, labels))
    return Figure(
        title=title,
        caption="Estimates, without their bounds.",
        x=axis_over(headed("Flaw size", unit), sizes, log=True),
        y=Axis("POD", range=(-0.02, 1.02), ticks=POD_TICKS),
        series=tuple(series),
        rules=(Rule("y", 0.9, "90%", "muted", "dot"),),
    )
