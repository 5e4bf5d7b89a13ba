"""The chance of passing, and the bound to expect, against the number of flaws."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.plotting import POD_TICKS, axis_over, line, plotted
from podlib.methods.planning.plan.chances import Row
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given, headed, number
from podlib.stats.arrays import Floats


def bound_name(parameters: PlanParameters) -> str:
    return f"a{given(100 * parameters.pod)}/{given(100 * parameters.confidence)}"


def _column(rows: list[Row], key: str) -> Floats:
    return np.array([row[key] for row in rows], dtype=float)


def chances(parameters: PlanParameters, rows: list[Row], flaws: int | None) -> Figure:
    rows = [row for row in rows if parameters.is_curve or not flaws or row["flaws"] <= max(3 * flaws, 30)]
    labels = tuple(f"{row['flaws']} flaws: {100 * row['chance']:.1f}%" for row in rows)
    series = [
        line("Chance of passing", _column(rows, "flaws"), _column(rows, "chance"), "primary", "solid", labels)
    ]
    if parameters.model == "lspod":
        series.append(
            line(
                "If the noise were known",
                _column(rows, "flaws"),
                _column(rows, "chance_known_noise"),
                "muted",
                "dash",
            )
        )
    return Figure(
        "The chance of passing against the number of flaws",
        f"From {parameters.replicates:,} simulated studies at each number." if parameters.is_curve else "",
        Axis("Flaws"),
        Axis("Chance", False, (-0.02, 1.05), POD_TICKS),
        tuple(series),
        (
            Rule("y", parameters.chance, f"Wanted {given(100 * parameters.chance)}%", "muted", "dot"),
            *([Rule("x", flaws, f"{flaws} flaws", "ink", "solid", "outside")] if flaws else []),
        ),
    )


def bounds(parameters: PlanParameters, rows: list[Row]) -> Iterator[Figure]:
    if not (known := [row for row in rows if row["bound_median"]]):
        return
    banded, true, target = (
        [row for row in known if row["bound_high"]],
        ExpectedCurve(parameters).size_at(parameters.pod),
        parameters.target_size,
    )
    median, name = _column(known, "bound_median"), bound_name(parameters)
    x, low, high = (plotted(_column(banded, key)) for key in ("flaws", "bound_low", "bound_high"))
    yield Figure(
        f"The {name} to expect",
        "More flaws bring the typical bound nearer to the true size, and never past it.",
        Axis("Flaws"),
        axis_over(
            headed(name, parameters.size_unit or ""),
            [true, target or true, *median, *low, *np.minimum(high, 2 * median.max())],
            log=False,
        ),
        (
            Series("8 studies in 10", "band", x, high, low=low, high=high),
            line(
                "Median",
                _column(known, "flaws"),
                median,
                "primary",
                "solid",
                tuple(f"{row['flaws']} flaws: {number(row['bound_median'])}" for row in known),
            ),
        ),
        (
            Rule("y", true, "True size", "muted", "dot", "before"),
            *([Rule("y", target, "Required", "ink", "solid")] if target else []),
        ),
    )
