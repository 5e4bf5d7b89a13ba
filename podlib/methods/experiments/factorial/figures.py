"""The figures of a factorial analysis."""

from typing import Any

import numpy as np

from podlib.methods._common.plotting import axis_over, line, plotted
from podlib.methods.experiments._common.curves import looks
from podlib.methods.experiments.factorial.runs import SYMBOLS, Runs
from podlib.reports.description import Axis, Figure, Series
from podlib.reports.numbers import headed, number


def _axis(runs: Runs, key: str) -> Axis:
    return axis_over(headed(SYMBOLS[key], runs.size_unit * (key == "a50")), runs.responses[key], log=False)


def by_level(runs: Runs, values: dict[str, Any], key: str) -> Figure:
    ticks, x, y, lines = list[tuple[float, str]](), list[float](), list[float](), list[Series]()
    for name, means in values["means"][key].items():
        places = {level: len(ticks) + len(lines) / 2 + at for at, level in enumerate(means)}
        ticks += [(place, f"{name} {level}") for level, place in places.items()]
        x, y = [*x, *(places[level] for level in runs.factors[name])], [*y, *runs.responses[key]]
        labels = tuple(f"{name} {level}: {number(m['mean'])}" for level, m in means.items())
        lines.append(
            Series(
                "Mean",
                "line",
                plotted(list(places.values())),
                plotted([m["mean"] for m in means.values()]),
                labels=labels,
                in_legend=not lines,
            )
        )
    return Figure(
        f"{SYMBOLS[key]} at each level",
        "Every run stands once under each factor.",
        Axis("", False, (-0.5, ticks[-1][0] + 0.5), tuple(ticks), grid=False),
        _axis(runs, key),
        (Series("Run", "circles", plotted(x), plotted(y), "muted"), *lines),
    )


def interaction(runs: Runs, key: str, across: str, lines: str) -> Figure:
    levels, at, own, y = (
        sorted(set(runs.factors[across])),
        np.array(runs.factors[across]),
        np.array(runs.factors[lines]),
        runs.responses[key],
    )
    series = []
    for level, (colour, dash) in zip(sorted(set(own)), looks(), strict=False):
        means = np.array(
            [y[cell].mean() if (cell := (at == each) & (own == level)).any() else np.nan for each in levels]
        )
        drawn = line(f"{lines} {level}", np.arange(len(levels), dtype=float), means, colour, dash)
        series += [
            drawn,
            Series(
                drawn.name,
                "circles",
                drawn.x,
                drawn.y,
                colour,
                labels=tuple(map(number, drawn.y)),
                in_legend=False,
            ),
        ]
    return Figure(
        f"{SYMBOLS[key]} by {across} and {lines}",
        "Lines that are not parallel suggest an interaction.",
        Axis(
            across,
            False,
            (-0.3, len(levels) - 0.7),
            tuple((float(at), level) for at, level in enumerate(levels)),
            grid=False,
        ),
        _axis(runs, key),
        tuple(series),
        half_width=True,
    )
