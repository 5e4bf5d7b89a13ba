"""A curve for each group of readings, and the lines that draw them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import cycle

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods._common.plotting import POD_TICKS, axis_over, line
from podlib.methods.curves._common.data import CurveData, Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.reading import Table
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule
from podlib.reports.numbers import headed, number
from podlib.stats.arrays import Floats

OfCurve = AhatParameters | HitMissParameters
_COLOURS: tuple[Colour, ...] = ("primary", "secondary", "accepted", "ink")
_DASHES: tuple[Dash, ...] = ("solid", "dash", "dot")


def looks() -> Iterator[tuple[Colour, Dash]]:
    """Neighbours differ in colour and in dash."""
    return zip(cycle(_COLOURS), cycle(_DASHES), strict=False)


def select(table: Table, parameters: OfCurve) -> CurveData:
    return (
        select_signals(table, parameters)
        if isinstance(parameters, AhatParameters)
        else select_calls(table, parameters)
    )


def curve_of(readings: Sequence[Observation], parameters: OfCurve) -> PodModel | None:
    if not readings or not (flaws := Flaws(readings)).span_sizes:
        return None
    if isinstance(parameters, AhatParameters):
        return fit_signals(flaws, parameters).at(parameters.threshold)
    return fit_hits(flaws, parameters, None).model


def sizes_across(flaws: Flaws) -> Floats:
    return np.geomspace(*flaws.tested, 120)


def pod_figure(title: str, caption: str, flaws: Flaws, unit: str, curves: Mapping[str, Floats]) -> Figure:
    """Each curve is its POD at `sizes_across`."""
    sizes = sizes_across(flaws)
    lines = (
        line(
            name,
            sizes,
            pod,
            *look,
            tuple(f"{name}: {p:.1%} at {number(a, 3)}" for a, p in zip(sizes, pod, strict=True)),
        )
        for (name, pod), look in zip(curves.items(), looks(), strict=False)
    )
    return Figure(
        title,
        caption,
        axis_over(headed("Flaw size", unit), sizes, log=True),
        Axis("POD", False, (-0.02, 1.02), POD_TICKS),
        tuple(lines),
        (Rule("y", 0.9, "90%", "muted", "dot"),),
    )
