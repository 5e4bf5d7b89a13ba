"""The figures of a noise report."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.noise_models import NoiseModels
from podlib.methods._common.observations import levels_and_sides
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods._common.plotting import POF_TICKS, axis_over, line, plotted, thinned
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given, headed, number, percent
from podlib.stats.arrays import Indices
from podlib.stats.likelihood import MEASURED
from podlib.stats.noise import NoiseFit, exceedance_positions

_SHARES = (0.01, 0.1, 0.5, 0.9, 0.99, 0.999)


def pof_against_threshold(
    models: NoiseModels, fit: NoiseFit, threshold: float | None, goal: float, unit: str
) -> Figure:
    levels, sides = levels_and_sides(models.observations)
    order, shares = exceedance_positions(levels, sides)
    shown, lowest = thinned(len(order)), min(1e-4, goal / 10)
    ends = [*levels, *(end for end in (threshold, models.threshold_for(goal / 3)[1]) if end is not None)]
    x = np.linspace(min(ends), max(ends), 80)
    estimate, upper = models.pof(x)
    labels = tuple(
        f"At {number(t)}: POF {percent(e)}, bound {percent(u, 'up')}"
        for t, e, u in zip(x, estimate, upper, strict=True)
    )
    rules = [Rule("y", goal, f"POF {given(100 * goal)}%", "muted", "dot", "before")]
    if threshold is not None:
        rules.append(Rule("x", threshold, f"Threshold {given(threshold)}", "ink", "solid", "outside"))
    return Figure(
        title="POF against threshold",
        caption="Each point is a measured reading, at the share of the noise that exceeds it.",
        x=axis_over(headed("Threshold", unit), x, log=False),
        y=Axis("POF", True, (lowest, 1.3), POF_TICKS),
        series=(
            Series(
                "Noise readings",
                "diamonds",
                plotted(levels[order][shown]),
                plotted(shares[shown]),
                "muted",
                labels=_labels(models, order[shown]),
            ),
            line(
                f"Estimate ({DISTRIBUTION_NAMES[fit.distribution]})",
                x,
                estimate,
                "secondary",
                "solid",
                labels,
            ),
            line(f"Upper {given(100 * models.confidence)}% bound", x, upper, "secondary", "dash", labels),
        ),
        rules=tuple(rules),
    )


def probability_plots(models: NoiseModels, unit: str) -> Iterator[Figure]:
    levels, sides = levels_and_sides(models.observations)
    order, shares = exceedance_positions(levels, sides)
    shown = thinned(len(order))
    order, shares = order[shown], shares[shown]
    censored = " Censored readings keep their ranks, but are not drawn." if (sides != MEASURED).any() else ""
    for name, fit in models.fits.items():
        heights = -fit.family.quantile(shares)
        x = axis_over(headed("Noise", unit), levels[order], log=name != "normal")
        y = axis_over("Share of the noise below", heights, log=False)
        ends = np.array([0.99999, 1e-6])
        ticks = tuple((-float(fit.family.quantile(1 - share)), f"{given(100 * share)}%") for share in _SHARES)
        yield Figure(
            title=DISTRIBUTION_NAMES[name].capitalize() + (" (used)" if fit is models.chosen else ""),
            caption=f"Noise of this distribution follows the line.{censored}",
            x=x,
            y=Axis(y.label, False, y.range, ticks),
            series=(
                Series(
                    "Fit",
                    "line",
                    plotted(fit.threshold(ends)),
                    plotted(-fit.family.quantile(ends)),
                    "muted",
                    in_legend=False,
                ),
                Series(
                    "Readings",
                    "diamonds",
                    plotted(levels[order]),
                    plotted(heights),
                    "secondary",
                    labels=_labels(models, order),
                ),
            ),
            half_width=True,
        )


def _labels(models: NoiseModels, indices: Indices) -> tuple[str, ...]:
    return tuple(
        f"{models.observations[i].site.name}: {number(models.observations[i].level)}" for i in indices
    )
