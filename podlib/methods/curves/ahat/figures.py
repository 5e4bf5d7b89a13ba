"""The figures that show how well the line fits the signals."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import special

from podlib.methods.curves._common.figures import left_out, points, size_axes
from podlib.methods.curves._common.tables import transformed
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Style
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import axis_over, line, plotted, thinned
from podlib.stats.arrays import Floats
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED
from podlib.stats.normality import normal_scores
from podlib.stats.residuals import flaw_means
from podlib.stats.signal import Line

# How the readings of each side are named and drawn.
MARKERS: dict[float, tuple[str, Style, Colour]] = {
    MEASURED: ("Measured", "circles", "primary"),
    BELOW: ("At or below the floor", "below", "secondary"),
    ABOVE: ("Saturated", "above", "secondary"),
}
_POINTS_ON_A_LINE = 60
_UPPER_END_OF_BAND = 0.975  # of a two-sided 95% interval
FEWEST_FOR_QQ_PLOT = 3
_OVERHANG = 0.2  # of the Q-Q plot's line past its points, in normal quantiles


def signals_against_size(study: AhatStudy) -> Figure:
    fit = study.fit
    readings = _readings(study, heights=fit.flaws.levels)
    if fit.line is None:
        return signal_figure(study, list(readings))
    fitted = _line_and_band(fit, fit.line, _signal_axis(study))
    return signal_figure(study, [*fitted, *readings], "The band should hold 95% of new readings.")


def signal_figure(study: AhatStudy, series: list[Series], caption: str = "") -> Figure:
    """Draws these series, and over them the outliers and the readings that were left out."""
    x, other_x = size_axes(study.curve)
    not_fitted = left_out(study.curve, height=lambda observation: observation.level)
    if (study.fit.signals.side != MEASURED).any():
        caption = f"A triangle is a censored reading, drawn at its limit. {caption}"

    rules = []
    threshold = study.curve.threshold
    if threshold is not None:
        rules.append(Rule("y", threshold, f"Threshold {number(threshold, 4, 'down')}", "ink", "solid"))
    return Figure(
        title="Signal against flaw size",
        caption=caption,
        x=x,
        y=_signal_axis(study),
        series=(*series, *not_fitted, *_outliers(study)),
        rules=tuple(rules),
        other_x=other_x,
    )


def _signal_axis(study: AhatStudy) -> Axis:
    data = study.curve.data
    outside = [observation.level for observation in data.outside]
    shown = np.concatenate([data.with_excluded.levels, outside])
    if study.curve.threshold is not None:
        shown = np.append(shown, study.curve.threshold)
    # These two transforms admit a signal of 0, which a log axis cannot show.
    is_linear = study.fit.signal.name in ("none", "sqrt")
    return axis_over(headed("Signal", data.table.signal_unit), shown, log=not is_linear)


def _readings(study: AhatStudy, heights: Floats) -> Iterator[Series]:
    flaws = study.fit.flaws
    for side, (name, style, colour) in MARKERS.items():
        chosen = flaws.sides == side
        readings = flaws.where(chosen)
        yield from points(study.curve, name, style, colour, readings, flaws.sizes[chosen], heights[chosen])


def _outliers(study: AhatStudy) -> list[Series]:
    if study.assumptions is None:
        return []
    flaws = study.fit.flaws
    indices = sorted(index for index, _, _ in study.assumptions.outliers)
    readings = [flaws.readings[index] for index in indices]
    drawn = points(
        study.curve, "Outlier", "diamonds", "ink", readings, flaws.sizes[indices], flaws.levels[indices]
    )
    return [replace(series, large=True) for series in drawn]


def _line_and_band(fit: SignalFit, fitted: Line, signal_axis: Axis) -> tuple[Series, Series]:
    """Draws the line within Student's prediction interval for a new reading."""
    sizes = np.geomspace(*fit.flaws.tested, _POINTS_ON_A_LINE)
    x = fit.size.forward(sizes)
    mean = fitted.mean(x)
    flaws = fit.flaws.site_count
    half_width = special.stdtrit(flaws - 2, _UPPER_END_OF_BAND) * fitted.prediction_sd(x, flaws)

    # Taken back to signals, the band may run to 0 or to infinity, so it is cut at the ends of the axis.
    assert signal_axis.range
    lower = np.clip(fit.signal.backward(mean - half_width), *signal_axis.range)
    upper = np.clip(fit.signal.backward(mean + half_width), *signal_axis.range)
    band = Series(
        "95% prediction bounds", "band", plotted(sizes), (), low=plotted(lower), high=plotted(upper)
    )
    return band, line("Fit", sizes, fit.signal.backward(mean), "ink")


def diagnostics(study: AhatStudy, fitted: Line) -> Iterator[Figure]:
    """Gives the residuals against size, and their Q-Q plot where there are enough of them."""
    fit = study.fit
    axis = residual_axis(fit)
    of_readings = fit.scatter_factor * (fit.signals.y - fitted.mean(fit.signals.x))
    size_axis, _ = size_axes(study.curve)
    yield Figure(
        title="Residuals",
        caption="They should scatter evenly about zero, with no bend and no funnel.",
        x=size_axis,
        y=axis,
        series=tuple(_readings(study, heights=of_readings)),
        rules=(Rule("y", 0, "", "muted", "solid"),),
        half_width=True,
    )

    sizes, mean_signals = flaw_means(fit.signals)
    if len(sizes) >= FEWEST_FOR_QQ_PLOT:
        of_flaws = fit.scatter_factor * (mean_signals - fitted.mean(sizes))
        yield qq_plot(np.sort(of_flaws), axis)


def residual_axis(fit: SignalFit) -> Axis:
    symbol = transformed("â", fit.signal.name, fit.signal.power)
    # A point above zero is always a strong signal. So a falling transform, such as 1/â, is shown negated.
    _, factor = fit.signal.stated
    if factor < 0:
        symbol = f"−{symbol}"
    return Axis(f"Residual of {symbol}")


def qq_plot(ordered_residuals: Floats, axis: Axis) -> Figure:
    scores = normal_scores(len(ordered_residuals))
    ends = np.array([scores[0] - _OVERHANG, scores[-1] + _OVERHANG])
    if_normal = ordered_residuals.mean() + ends * ordered_residuals.std(ddof=1)
    normal_line = Series("Normal", "line", plotted(ends), plotted(if_normal), "muted", in_legend=False)

    shown = thinned(len(ordered_residuals))
    labels = tuple(number(residual) for residual in ordered_residuals[shown])
    flaws = Series(
        "Flaws", "circles", plotted(scores[shown]), plotted(ordered_residuals[shown]), labels=labels
    )
    return Figure(
        title="Q-Q plot",
        caption="Normal residuals follow the line. Each point is a flaw with no censored reading.",
        x=Axis("Normal quantile"),
        y=axis,
        series=(normal_line, flaws),
        half_width=True,
    )
