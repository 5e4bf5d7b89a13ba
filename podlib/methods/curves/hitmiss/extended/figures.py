"""The residuals of hits and misses, in groups of readings."""

from collections.abc import Iterator

import numpy as np

from podlib.methods.curves._common.figures import size_axes
from podlib.methods.curves._common.predictors.figures import Look, looks
from podlib.methods.curves._common.predictors.study import Level
from podlib.methods.curves.hitmiss.extended.study import ExtendedCalls
from podlib.methods.curves.hitmiss.figures import chance_of_a_call
from podlib.methods.curves.hitmiss.summary import bin_numbers
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import number
from podlib.reports.plotting import axis_over, plotted
from podlib.stats.arrays import Flags, Floats
from podlib.stats.repeats import readings_per_flaw

_USUAL_RANGE = 2  # standard deviations
_LEAST_VARIANCE = 1e-12  # where the curve is certain of every reading of a group
_OF_ALL_READINGS = Look("Groups of readings", "primary", "solid", "circles")


def residual_figures(study: ExtendedCalls) -> Iterator[Figure]:
    """Gives the residuals against size, and against a predictor that is a number."""
    curves = study.curves
    fit = curves.fit
    size_axis, _ = size_axes(curves.headline)
    if curves.has_levels:
        series = [_of_level(study, level, look) for level, look in looks(curves) if level.model]
        if series:
            yield _figure("Residuals", size_axis, series)
        return
    if fit.regression is None:
        return

    pods = fit.family.cdf(fit.regression.eta)
    everything = fit.is_fitted
    yield _figure(
        "Residuals", size_axis, [_grouped(study, everything, fit.flaws.sizes, pods, _OF_ALL_READINGS)]
    )
    if fit.predictor:
        name = fit.predictor.name
        by_value = _grouped(study, everything, fit.values, pods, _OF_ALL_READINGS)
        yield _figure(f"Residuals against {name}", axis_over(name, fit.values, log=False), [by_value])


def _of_level(study: ExtendedCalls, level: Level, look: Look) -> Series:
    assert level.model is not None
    sizes = level.fit.flaws.sizes
    return _grouped(
        study, study.curves.fit.members[level.name], sizes, chance_of_a_call(level.model, sizes), look
    )


def _grouped(study: ExtendedCalls, chosen: Flags, x: Floats, pods: Floats, look: Look) -> Series:
    """Draws Pearson's residual of each group. `x` and `pods` are those of the chosen readings."""
    hit = study.whole.fit.calls.hit[chosen]
    flaw = study.whole.fit.flaws.site_numbers[chosen]
    group = bin_numbers(x, flaws=len(np.unique(flaw)))
    places = []
    residuals = []
    labels = []
    for each in np.unique(group):
        inside = group == each
        expected = float(pods[inside].sum())
        # Repeated readings of a flaw are taken for copies, as they are in the fit.
        variance = readings_per_flaw(flaw[inside]) * float(pods[inside] @ (1 - pods[inside]))
        places.append(float(np.median(x[inside])))
        residuals.append((hit[inside].sum() - expected) / np.sqrt(max(variance, _LEAST_VARIANCE)))
        labels.append(f"{hit[inside].sum():,} hits of {inside.sum():,}, and {number(expected, 3)} expected")
    return Series(
        look.label, look.marker, plotted(places), plotted(residuals), look.colour, labels=tuple(labels)
    )


def _figure(title: str, x: Axis, series: list[Series]) -> Figure:
    heights = [height for each in series for height in each.y]
    limits = (Rule("y", height, "", "muted", "dot") for height in (-_USUAL_RANGE, _USUAL_RANGE))
    return Figure(
        title=title,
        caption="The hits in each group, less those expected. Most should lie between the dotted lines.",
        x=x,
        y=axis_over("Standard deviations", [*heights, -_USUAL_RANGE - 1, _USUAL_RANGE + 1], log=False),
        series=tuple(series),
        rules=(Rule("y", 0, "", "muted", "solid"), *limits),
        half_width=True,
    )
