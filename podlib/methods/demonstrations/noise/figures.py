"""The figures of a noise report."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.noise_models import Fit, NoiseModels
from podlib.methods._common.observations import Observations
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.reports.description import Figure, Rule, Series
from podlib.reports.numbers import headed, number, percent
from podlib.reports.plotting import axis_over, line, plotted, pof_axis, thinned, threshold_rule
from podlib.stats.arrays import Floats
from podlib.stats.likelihood import MEASURED
from podlib.stats.noise import DISTRIBUTIONS, exceedance_positions

_POINTS_ON_CURVE = 80
_PAST_THE_GOAL = 3  # the curves go on until the bound on POF is this many times below the goal
# Past the readings, in their range. The bound of a small sample can run so far that they would vanish.
_MOST_RANGES_SHOWN = 5

_TICKED_SHARES = (0.01, 0.1, 0.5, 0.9, 0.99, 0.999)  # of the noise that lies below
# Far enough out that the line crosses the whole plot, and dense enough for one that bends.
_POFS_ALONG_LINE = special.ndtr(np.linspace(4.5, -4.5, 37))
_OF_POSITIVE_NUMBERS = ("lognormal", "weibull", "exponential")  # straight on a logarithmic axis


@dataclass(frozen=True)
class _Points:
    """The measured readings that a figure draws, in rising order."""

    signals: Floats
    shares_above: Floats  # of all the noise, censored readings included
    labels: tuple[str, ...]


def _points(readings: Observations) -> _Points:
    order, shares_above = exceedance_positions(readings.levels, readings.sides)
    ranks = thinned(len(order))
    positions = order[ranks]
    shown = [readings.readings[position] for position in positions]
    labels = tuple(f"{observation.site.name}: {number(observation.level)}" for observation in shown)
    return _Points(readings.levels[positions], shares_above[ranks], labels)


def fit_title(fit: Fit, models: NoiseModels) -> str:
    name = DISTRIBUTION_NAMES[fit.distribution].capitalize()
    if fit is models.chosen:
        return f"{name} (used)"
    return name


def pof_against_threshold(models: NoiseModels, fit: Fit, parameters: NoiseParameters, unit: str) -> Figure:
    readings = Observations(models.observations)
    points = _points(readings)
    measured = Series(
        name="Noise readings",
        style="diamonds",
        x=plotted(points.signals),
        y=plotted(points.shares_above),
        colour="muted",
        labels=points.labels,
    )

    thresholds = _thresholds_to_draw(models, readings, parameters)
    estimates, bounds = models.pof(thresholds)
    labels = tuple(
        f"At {number(threshold)}: POF {percent(estimate)}, bound {percent(bound, 'up')}"
        for threshold, estimate, bound in zip(thresholds, estimates, bounds, strict=True)
    )
    estimate_name = f"Estimate ({DISTRIBUTION_NAMES[fit.distribution]})"
    bound_name = f"Upper {given_percent(models.confidence)} bound"

    goal = parameters.pof_goal
    rules = [Rule("y", goal, f"POF {given_percent(goal)}", "muted", "dot", label_at="before")]
    if parameters.threshold is not None:
        rules.append(threshold_rule(parameters.threshold))

    return Figure(
        title="POF against threshold",
        caption="Each point is a measured reading, at the share of the noise that exceeds it.",
        x=axis_over(headed("Threshold", unit), thresholds, log=False),
        y=pof_axis(goal, top=1.3),
        series=(
            measured,
            line(estimate_name, thresholds, estimates, "secondary", "solid", labels),
            line(bound_name, thresholds, bounds, "secondary", "dash", labels),
        ),
        rules=tuple(rules),
    )


def _thresholds_to_draw(models: NoiseModels, readings: Observations, parameters: NoiseParameters) -> Floats:
    to_show = [readings.levels.min(), readings.levels.max()]
    if parameters.threshold is not None:
        to_show.append(parameters.threshold)
    past_the_goal = models.threshold_for(parameters.pof_goal / _PAST_THE_GOAL).upper
    if past_the_goal is not None:
        farthest = readings.levels.max() + _MOST_RANGES_SHOWN * np.ptp(readings.levels)
        to_show.append(min(past_the_goal, farthest))
    return np.linspace(min(to_show), max(to_show), _POINTS_ON_CURVE)


def probability_plots(models: NoiseModels, unit: str) -> Iterator[Figure]:
    """Draws the readings against each usual distribution, and against a long-tailed one if that is used."""
    readings = Observations(models.observations)
    points = _points(readings)
    caption = "Noise of this distribution follows the line."
    if (readings.sides != MEASURED).any():
        caption += " Censored readings keep their ranks, but are not drawn."
    for fit in models.fits.values():
        if fit.distribution in DISTRIBUTIONS or fit is models.chosen:
            yield _probability_plot(fit, points, fit_title(fit, models), caption, unit)


def _probability_plot(fit: Fit, points: _Points, title: str, caption: str, unit: str) -> Figure:
    def height_at(share_above: ArrayLike) -> Floats:
        # The quantile falls as the signal rises, so its sign is turned.
        return -fit.family.quantile(share_above)

    heights = height_at(points.shares_above)
    measured = Series(
        "Readings", "diamonds", plotted(points.signals), plotted(heights), "secondary", labels=points.labels
    )
    fitted = Series(
        name="Fit",
        style="line",
        x=plotted(fit.threshold(_POFS_ALONG_LINE)),
        y=plotted(height_at(_POFS_ALONG_LINE)),
        colour="muted",
        in_legend=False,
    )

    y_axis = axis_over("Share of the noise below", heights, log=False)
    ticks = tuple((float(height_at(1 - share)), given_percent(share)) for share in _TICKED_SHARES)
    return Figure(
        title=title,
        caption=caption,
        x=axis_over(headed("Noise", unit), points.signals, log=fit.distribution in _OF_POSITIVE_NUMBERS),
        y=replace(y_axis, ticks=ticks),
        series=(fitted, measured),
        half_width=True,
    )
