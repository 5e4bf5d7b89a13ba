"""The figures that show how well the curves of the levels fit their signals."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from podlib.methods.curves._common.figures import points, size_axes
from podlib.methods.curves._common.predictors.figures import Look, looks
from podlib.methods.curves.ahat import figures as plain
from podlib.methods.curves.ahat.extended.study import ExtendedSignals
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.plotting import axis_over, line
from podlib.stats.arrays import Flags, Floats
from podlib.stats.likelihood import MEASURED
from podlib.stats.regression.diagnostics import flaw_residuals

_POINTS_ON_A_LINE = 60
_OF_ALL_READINGS = Look("Readings", "muted", "solid", "circles")


def signals_against_size(study: ExtendedSignals) -> Figure:
    flaws = study.whole.fit.flaws
    readings = _readings(study, flaws.sizes, flaws.levels, shown=np.ones(len(flaws.readings), dtype=bool))
    return plain.signal_figure(study.whole, [*_mean_lines(study), *readings])


def _mean_lines(study: ExtendedSignals) -> Iterator[Series]:
    signal = study.whole.fit.signal
    for level, look in looks(study.curves):
        curve = level.fit.curve
        if curve is None:
            continue
        sizes = np.geomspace(*level.fit.flaws.tested, _POINTS_ON_A_LINE)
        coefficients = curve.theta[:-1] / curve.theta[-1]
        mean = np.polynomial.polynomial.polyval(level.fit.scale.forward(sizes), coefficients)
        name = f"{look.label}, fit" if study.curves.has_levels else look.label
        yield line(name, sizes, signal.backward(mean), look.colour, look.dash)


def _readings(study: ExtendedSignals, x: Floats, y: Floats, shown: Flags) -> Iterator[Series]:
    """Draws the readings in the colour of their level. A censored one is a triangle, as in a plain report."""
    curves = study.curves
    flaws = study.whole.fit.flaws
    groups = [(shown, _OF_ALL_READINGS)]
    if curves.has_levels:
        groups = [(shown & curves.fit.members[level.name], look) for level, look in looks(curves)]

    for is_own, look in groups:
        for side, (_, triangle, _) in plain.MARKERS.items():
            chosen = is_own & (flaws.sides == side)
            style = look.marker if side == MEASURED else triangle
            drawn = points(
                curves.headline, look.label, style, look.colour, flaws.where(chosen), x[chosen], y[chosen]
            )
            yield from (replace(series, in_legend=side == MEASURED) for series in drawn)


def diagnostics(study: ExtendedSignals) -> Iterator[Figure]:
    """Gives the residuals against size and against a number, and their Q-Q plot."""
    fit = study.curves.fit
    regression = fit.regression
    if regression is None:
        return
    factor = study.whole.fit.scatter_factor
    residuals = np.zeros(len(fit.values))
    residuals[fit.is_fitted] = factor * regression.residuals
    y = plain.residual_axis(study.whole.fit)

    def against(title: str, axis: Axis, x: Floats) -> Figure:
        return Figure(
            title=title,
            caption="They should scatter evenly about zero, with no bend and no funnel.",
            x=axis,
            y=y,
            series=tuple(_readings(study, x, residuals, shown=fit.is_fitted)),
            rules=(Rule("y", 0, "", "muted", "solid"),),
            half_width=True,
        )

    size_axis, _ = size_axes(study.curves.headline)
    yield against("Residuals", size_axis, fit.flaws.sizes)
    if fit.predictor and fit.predictor.is_number:
        name = fit.predictor.name
        yield against(f"Residuals against {name}", axis_over(name, fit.values, log=False), fit.values)
    _, of_flaws = flaw_residuals(regression)
    if len(of_flaws) >= plain.FEWEST_FOR_QQ_PLOT:
        yield plain.qq_plot(np.sort(factor * of_flaws), y)
