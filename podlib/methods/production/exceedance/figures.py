"""The tail of the flaw sizes, and the plots that test its fit."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.plotting import axis_over, line, plotted, thinned
from podlib.methods.production._common.risk import chance
from podlib.methods.production.exceedance.study import FEWEST_EXCEEDANCES, ExceedanceStudy
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given, headed, number
from podlib.stats.pareto import ParetoFit, Region, fit_pareto

_THRESHOLDS = 12


def tail(study: ExceedanceStudy, fit: ParetoFit, region: Region) -> Figure:
    parameters, count, rate = study.parameters, len(study.excesses), study.exceedances / study.inspections
    excess = np.unique([*np.linspace(0, 1.15 * max(study.margin, study.excesses[-1]), 60), study.margin])
    estimate, upper = rate * fit.survival(excess), np.array([region.upper(value) for value in excess])
    x, shown = parameters.detectable_size + excess, thinned(count)
    labels = tuple(
        f"Above {number(size)}: {chance(e)}, at most {chance(u, 'up')}"
        for size, e, u in zip(x, estimate, upper, strict=True)
    )
    found, shares = (
        (parameters.detectable_size + study.excesses)[shown],
        (rate * (count - np.arange(count) - 0.5) / count)[shown],
    )
    lowest = max(
        min(shares[-1], study.probability or 1, study.risk.upper if study.risk else 1) / 10, shares[-1] * 1e-5
    )
    return Figure(
        title="The chance that a feature holds a larger flaw",
        caption="Each point is a flaw that was found, at the share of features with one as large.",
        x=axis_over(headed("Flaw size", study.counts.size_unit), x, log=False),
        y=axis_over("Chance (%)", [100 * lowest, 100 * upper[0]], log=True),
        series=(
            Series(
                "Flaws found",
                "circles",
                plotted(found),
                plotted(100 * shares),
                "muted",
                labels=tuple(map(number, found)),
            ),
            line("Estimate", x, np.where(estimate > 0, 100 * estimate, np.nan), "primary", "solid", labels),
            line(
                f"Upper {given(100 * parameters.confidence)}% bound",
                x,
                np.where(upper > 0, 100 * upper, np.nan),
                "primary",
                "dash",
                labels,
            ),
        ),
        rules=(
            Rule(
                "x",
                parameters.critical_size,
                f"Critical size {given(parameters.critical_size)}",
                "ink",
                "solid",
                "outside",
            ),
        ),
    )


def diagnostics(study: ExceedanceStudy, fit: ParetoFit) -> Iterator[Figure]:
    start, unit, excesses = study.parameters.detectable_size, study.counts.size_unit, study.excesses
    shown, shares = thinned(len(excesses)), (np.arange(len(excesses)) + 0.5) / len(excesses)
    for title, name, x, y in (
        ("Q-Q plot", headed("size", unit), start + fit.quantile(shares), start + excesses),
        ("Probability plot", "share below", 1 - fit.survival(excesses), shares),
    ):
        ends = plotted([min(x[0], y[0]), max(x[-1], y[-1])])
        points = Series(
            "Flaws",
            "circles",
            plotted(x[shown]),
            plotted(y[shown]),
            labels=tuple(map(number, start + excesses[shown])),
        )
        series = (Series("Equal", "line", ends, ends, "muted", in_legend=False), points)
        yield Figure(
            title,
            "Sizes that follow the fit lie on the line.",
            Axis(f"Fitted {name}"),
            Axis(f"Observed {name}"),
            series,
            half_width=True,
        )

    cuts = np.linspace(0, excesses[-min(FEWEST_EXCEEDANCES // 2, len(excesses))], _THRESHOLDS, endpoint=False)
    beyond = [excesses[excesses > cut] - cut for cut in cuts]
    means, errors = np.transpose(
        [(each.mean(), 1.96 * each.std(ddof=1) / np.sqrt(len(each))) for each in beyond]
    )
    x_axis = Axis(headed("Threshold size", unit))
    points = Series(
        "Mean excess",
        "circles",
        plotted(start + cuts),
        plotted(means),
        low=plotted(means - errors),
        high=plotted(means + errors),
        labels=tuple(f"{len(each)} flaws" for each in beyond),
    )
    expected = line(
        "Fit",
        start + cuts,
        (fit.scale + fit.shape * cuts) / (1 - fit.shape if fit.shape < 1 else np.nan),
        "muted",
    )
    yield Figure(
        "Mean excess",
        "Where the distribution holds, the means follow a straight line. Bars are 95% intervals.",
        x_axis,
        Axis(headed("Mean excess", unit)),
        (expected, points),
        half_width=True,
    )

    fits = [
        (cut, len(each), refit)
        for cut, each in zip(cuts, beyond, strict=True)
        if len(each) >= FEWEST_EXCEEDANCES and (refit := fit_pareto(each))
    ]
    at, shapes, errors = np.transpose(
        [(start + cut, refit.shape, 1.96 * (1 + refit.shape) / np.sqrt(count)) for cut, count, refit in fits]
    )
    points = Series(
        "Shape",
        "circles",
        plotted(at),
        plotted(shapes),
        low=plotted(shapes - errors),
        high=plotted(shapes + errors),
        labels=tuple(f"{count} flaws" for _, count, _ in fits),
    )
    caption = "The shape should not drift as the threshold rises. A larger shape is a longer tail."
    yield Figure(
        "Shape against threshold",
        caption,
        x_axis,
        Axis("Shape"),
        (points,),
        (Rule("y", fit.shape, "", "muted", "solid"),),
        half_width=True,
    )
