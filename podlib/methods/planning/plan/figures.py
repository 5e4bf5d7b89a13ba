"""The figures of a plan: the chance of passing, and the bound to expect, against the number of flaws."""

import numpy as np

from podlib.methods._common.wording import given_percent
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanResults, PlanRow
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import POD_TICKS, axis_over, line, plotted

# Exact chances run to hundreds of flaws. Their figure ends at a multiple of the flaws to order.
_SHOWN_PAST_THE_ORDER = 3
_FEWEST_FLAWS_SHOWN = 30
# The 90th percentile of a small study can be huge, so the axis ends at a multiple of the largest median.
_AXIS_OVER_LARGEST_MEDIAN = 2

CHANCE_AXIS = Axis("Chance", range=(-0.02, 1.05), ticks=POD_TICKS)


def wanted_rule(parameters: PlanParameters) -> Rule:
    return Rule("y", parameters.chance, f"Wanted {given_percent(parameters.chance)}", "muted", "dot")


def chance_figure(parameters: PlanParameters, results: PlanResults) -> Figure:
    """The chance of passing against the number of flaws."""
    rows = _rows_shown(parameters, results)
    flaws = np.array([row.flaws for row in rows], dtype=float)
    chances = np.array([row.chance for row in rows])
    labels = tuple(f"{row.flaws} flaws: {100 * row.chance:.1f}%" for row in rows)

    series = [line("Chance of passing", flaws, chances, "primary", labels=labels)]
    if parameters.model == "lspod":
        with_known_noise = np.array([row.chance_known_noise for row in rows], dtype=float)
        series.append(line("If the noise were known", flaws, with_known_noise, "muted", "dash"))

    rules = [wanted_rule(parameters)]
    if results.flaws is not None:
        rules.append(Rule("x", results.flaws, f"{results.flaws} flaws", "ink", "solid", label_at="outside"))

    caption = ""
    if parameters.is_curve:
        caption = f"From {parameters.replicates:,} simulated studies at each number."
    return Figure(
        title="The chance of passing against the number of flaws",
        caption=caption,
        x=Axis("Flaws"),
        y=CHANCE_AXIS,
        series=tuple(series),
        rules=tuple(rules),
    )


def _rows_shown(parameters: PlanParameters, results: PlanResults) -> list[PlanRow]:
    if parameters.is_curve or results.flaws is None:
        return list(results.by_flaws)
    most = max(_SHOWN_PAST_THE_ORDER * results.flaws, _FEWEST_FLAWS_SHOWN)
    return [row for row in results.by_flaws if row.flaws <= most]


def bound_figure(parameters: PlanParameters, results: PlanResults) -> Figure | None:
    """A curve's bound against the number of flaws. None if no number of flaws has a median bound."""
    rows = [row for row in results.by_flaws if row.bound_median]
    if not rows:
        return None
    flaws = np.array([row.flaws for row in rows], dtype=float)
    medians = np.array([row.bound_median for row in rows], dtype=float)
    labels = tuple(f"{row.flaws} flaws: {number(row.bound_median)}" for row in rows)
    median_line = line("Median", flaws, medians, "primary", labels=labels)
    band = _percentile_band(rows)

    true_size = ExpectedCurve(parameters).size_at(parameters.pod)
    rules = [Rule("y", true_size, "True size", "muted", "dot", label_at="before")]
    if parameters.target_size is not None:
        rules.append(Rule("y", parameters.target_size, "Required", "ink", "solid"))

    top_of_band = np.minimum(band.high, _AXIS_OVER_LARGEST_MEDIAN * medians.max())
    sizes_shown = [*(rule.value for rule in rules), *medians, *band.low, *top_of_band]
    return Figure(
        title=f"The {parameters.bound_name} to expect",
        caption="More flaws bring the typical bound nearer to the true size, and never past it.",
        x=Axis("Flaws"),
        y=axis_over(headed(parameters.bound_name, parameters.size_unit or ""), sizes_shown, log=False),
        series=(band, median_line),
        rules=tuple(rules),
    )


def _percentile_band(rows: list[PlanRow]) -> Series:
    """The band from the 10th to the 90th percentile of the bound, where both exist."""
    complete = [row for row in rows if row.bound_high]
    flaws = plotted([row.flaws for row in complete])
    low = plotted(np.array([row.bound_low for row in complete], dtype=float))
    high = plotted(np.array([row.bound_high for row in complete], dtype=float))
    return Series("8 studies in 10", "band", x=flaws, y=high, low=low, high=high)
