"""Koshti's figures 5 to 10: for each scheme, its thresholds and how often they fail."""

from collections.abc import Sequence

import numpy as np

from podlib.methods.planning.sampling.results import SamplingResults, SamplingRow
from podlib.methods.planning.sampling.schemes import SAMPLE_SIZES
from podlib.methods.planning.sampling.simulation import THRESHOLDS_PLOTTED, SimulatedScheme
from podlib.reports.description import Axis, Colour, Dash, Figure, Rule, Series
from podlib.reports.numbers import given, number
from podlib.reports.plotting import axis_over, line, plotted, scattered
from podlib.stats.arrays import Floats

_FLAWS = plotted(SAMPLE_SIZES)
_FLAWS_AXIS = Axis("Flaws in the sample", range=(SAMPLE_SIZES[0] - 1, SAMPLE_SIZES[-1] + 1))
# The thresholds of one sample size are spread sideways over this many flaws, so that all can be seen.
_WIDTH_OF_A_CLOUD = 0.5
_LINE_OF_SCHEME: dict[str, tuple[Colour, Dash]] = {
    "A": ("primary", "solid"),
    "B": ("accepted", "dash"),
    "C": ("secondary", "solid"),
    "D": ("ink", "dot"),
    "E": ("muted", "dash"),
    "F": ("accepted", "solid"),
}


def overview_figure(results: SamplingResults, allowed: float) -> Figure:
    """For every scheme, the share of samples that fail either condition."""
    lines = []
    for name, scheme in results.schemes.items():
        # A threshold can fail both only where the two limits overlap, and then every threshold fails.
        failures = np.array([min(row.condition_1_fails + row.condition_2_fails, 1) for row in scheme.sizes])
        colour, dash = _LINE_OF_SCHEME[name]
        labels = _labels(name, failures)
        lines.append(line(f"Scheme {name}", np.array(_FLAWS), 100 * failures, colour, dash, labels))
    return Figure(
        title="How often the threshold fails either condition",
        caption=(
            "Condition 1 fails where the true POD is too low, and condition 2 where the true POF is too high."
        ),
        x=_FLAWS_AXIS,
        y=Axis("Samples that fail (%)", range=(-2, 102)),
        series=tuple(lines),
        rules=(_allowed_rule(allowed),),
    )


def thresholds_figure(simulated: SimulatedScheme, results: SamplingResults) -> Figure:
    """The thresholds of one scheme, beside the two true limits."""
    offsets = _WIDTH_OF_A_CLOUD * scattered(THRESHOLDS_PLOTTED)
    cloud = Series(
        f"{THRESHOLDS_PLOTTED} of the samples",
        "circles",
        x=plotted(np.add.outer(SAMPLE_SIZES, offsets).ravel()),
        y=plotted(np.ravel(simulated.plotted_thresholds)),
        colour="faint",
    )

    rows = simulated.rows
    low = [row.threshold_low for row in rows]
    high = [row.threshold_high for row in rows]
    # The mean of skewed thresholds can lie outside their percentiles, but an error bar must hold its point.
    means = np.clip([row.threshold_mean for row in rows], low, high)
    labels = tuple(
        f"{row.flaws} flaws: {number(row.threshold_low)} to {number(row.threshold_high)}" for row in rows
    )
    bars = Series(
        "Mean", "diamonds", x=_FLAWS, y=plotted(means), labels=labels, low=plotted(low), high=plotted(high)
    )
    return Figure(
        title="Thresholds",
        caption="Bars run from the 5th to the 95th percentile. A threshold must lie between the two lines.",
        x=_FLAWS_AXIS,
        y=axis_over("Threshold", [*low, *high, results.true_pod_limit, results.true_pof_limit], log=False),
        series=(cloud, bars),
        rules=(
            Rule("y", results.true_pod_limit, "True POD limit", "primary"),
            Rule("y", results.true_pof_limit, "True POF limit", "secondary"),
        ),
        half_width=True,
    )


def failures_figure(rows: Sequence[SamplingRow], allowed: float) -> Figure:
    """The share of one scheme's samples that fail each condition."""
    pod_too_low = np.array([row.condition_1_fails for row in rows])
    pof_too_high = np.array([row.condition_2_fails for row in rows])
    condition_1 = Series(
        "Condition 1, POD",
        "circles",
        x=_FLAWS,
        y=plotted(100 * pod_too_low),
        labels=_labels("POD too low", pod_too_low),
    )
    condition_2 = Series(
        "Condition 2, POF",
        "diamonds",
        x=_FLAWS,
        y=plotted(100 * pof_too_high),
        colour="secondary",
        labels=_labels("POF too high", pof_too_high),
    )
    # The axis reaches twice the allowed share at least, so that the line of that share is well inside it.
    shares_shown = np.array([0, 2 * allowed, *pod_too_low, *pof_too_high])
    return Figure(
        title="Failures",
        caption=(
            "To fail condition 1 is to have less than the required POD, so the paper's two markers for "
            "these are one."
        ),
        x=_FLAWS_AXIS,
        y=axis_over("Samples that fail (%)", 100 * shares_shown, log=False),
        series=(condition_1, condition_2),
        rules=(_allowed_rule(allowed),),
        half_width=True,
    )


def _allowed_rule(allowed: float) -> Rule:
    in_percent = given(round(100 * allowed, 6))
    return Rule("y", 100 * allowed, f"Allowed {in_percent}%", "muted", "dot")


def _labels(name: str, shares: Floats) -> tuple[str, ...]:
    return tuple(
        f"{name}, {flaws} flaws: {100 * share:.1f}%"
        for flaws, share in zip(SAMPLE_SIZES, shares, strict=True)
    )
