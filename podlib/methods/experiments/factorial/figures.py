"""The figures of a factorial analysis."""

import numpy as np

from podlib.methods.experiments._common.figures import line_styles
from podlib.methods.experiments.factorial.results import FactorialResults, Response
from podlib.methods.experiments.factorial.runs import SYMBOLS, Runs
from podlib.reports.description import Axis, Figure, Series
from podlib.reports.numbers import number
from podlib.reports.plotting import axis_over, line, plotted
from podlib.stats.arrays import Floats

# Levels stand one unit apart on the x axis. These are in that unit.
_GAP_BETWEEN_FACTORS = 0.5
_MARGIN_OF_MEANS = 0.5
_MARGIN_OF_INTERACTIONS = 0.3


def by_level(runs: Runs, results: FactorialResults, response: Response) -> Figure:
    """Sets the factors side by side, each with its runs and a line through the means of its levels."""
    ticks: list[tuple[float, str]] = []
    run_places: list[float] = []
    mean_lines: list[Series] = []
    start = 0.0
    for factor, means in results.means[response].items():
        places = {level: start + index for index, level in enumerate(means)}
        start += len(means) + _GAP_BETWEEN_FACTORS
        ticks += [(place, f"{factor} {level}") for level, place in places.items()]
        run_places += [places[level] for level in runs.factors[factor]]
        mean_line = Series(
            name="Mean",
            style="line",
            x=plotted(list(places.values())),
            y=plotted([each.mean for each in means.values()]),
            labels=tuple(f"{factor} {level}: {number(each.mean)}" for level, each in means.items()),
            in_legend=not mean_lines,  # the first stands for them all
        )
        mean_lines.append(mean_line)

    run_values = np.tile(runs.responses[response], len(runs.factors))
    run_points = Series("Run", "circles", plotted(run_places), plotted(run_values), "muted")
    return Figure(
        title=f"{SYMBOLS[response]} at each level",
        caption="Every run stands once under each factor.",
        x=_levels_axis("", ticks, _MARGIN_OF_MEANS),
        y=_response_axis(runs, response),
        series=(run_points, *mean_lines),
    )


def interaction(runs: Runs, response: Response, across: str, lines: str) -> Figure:
    """Plots the mean against the levels of the factor `across`, with a line for each level of `lines`."""
    levels_across = sorted(set(runs.factors[across]))
    places = np.arange(len(levels_across), dtype=float)
    level_across = np.array(runs.factors[across])
    level_of_line = np.array(runs.factors[lines])
    values = runs.responses[response]

    series = []
    for level, (colour, dash) in zip(sorted(set(level_of_line)), line_styles(), strict=False):
        on_this_line = level_of_line == level
        means = np.array([_mean(values[on_this_line & (level_across == each)]) for each in levels_across])
        drawn = line(f"{lines} {level}", places, means, colour, dash)
        labels = tuple(number(mean) for mean in drawn.y)
        markers = Series(drawn.name, "circles", drawn.x, drawn.y, colour, labels=labels, in_legend=False)
        series += [drawn, markers]

    ticks = list(zip(places.tolist(), levels_across, strict=True))
    return Figure(
        title=f"{SYMBOLS[response]} by {across} and {lines}",
        caption="Lines that are not parallel suggest an interaction.",
        x=_levels_axis(across, ticks, _MARGIN_OF_INTERACTIONS),
        y=_response_axis(runs, response),
        series=tuple(series),
        half_width=True,
    )


def _mean(values: Floats) -> float:
    """Gives NaN, which is not drawn, for a pair of levels that has no run."""
    if len(values) == 0:
        return np.nan
    return float(values.mean())


def _levels_axis(label: str, ticks: list[tuple[float, str]], margin: float) -> Axis:
    last_place, _ = ticks[-1]
    return Axis(label, range=(-margin, last_place + margin), ticks=tuple(ticks), grid=False)


def _response_axis(runs: Runs, response: Response) -> Axis:
    return axis_over(runs.heading(response), runs.responses[response], log=False)
