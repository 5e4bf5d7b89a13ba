"""The figures of a test of equivalence."""

import math

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods._common.decibels import NEPERS_PER_DECIBEL
from podlib.methods.experiments._common.figures import line_styles
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import headed, number
from podlib.reports.plotting import axis_over, line, plotted, thinned
from podlib.stats.arrays import Floats


def candidate_against_baseline(study: EquivalenceStudy) -> Figure:
    """Plots each flaw's two signals. Equal signals lie on the diagonal."""
    pairing = study.pairing
    table = study.table

    def as_signals(logarithms: ArrayLike) -> Floats:
        if table.in_decibels:
            return np.asarray(np.divide(logarithms, NEPERS_PER_DECIBEL))
        return np.asarray(np.exp(logarithms))

    shown = [pairing.measured[index] for index in thinned(len(pairing.measured))]
    baseline = [pair.baseline for pair in shown]
    candidate = [pair.candidate for pair in shown]
    flaws = Series(
        name="Flaw",
        style="circles",
        x=plotted(as_signals(baseline)),
        y=plotted(as_signals(candidate)),
        labels=tuple(f"{pair.site.name}: ratio {number(math.exp(pair.log_ratio), 3)}" for pair in shown),
    )

    log_ends = np.array([min(baseline + candidate), max(baseline + candidate)])
    ends = as_signals(log_ends)
    log_margin = math.log1p(study.parameters.margin)
    margin = Series(
        name="Margin",
        style="band",
        x=plotted(ends),
        y=plotted(ends),
        colour="accepted",
        low=plotted(as_signals(log_ends - log_margin)),
        high=plotted(as_signals(log_ends + log_margin)),
    )

    def axis(name: str) -> Axis:
        return axis_over(headed(name, table.signal_unit), ends, log=not table.in_decibels)

    return Figure(
        title="The candidate against the baseline",
        caption="The margin is for the mean ratio. Single flaws may lie outside it.",
        x=axis(pairing.baseline.name),
        y=axis(pairing.candidate.name),
        series=(margin, line("Equal signals", ends, ends, "ink", "dot"), flaws),
    )


def a90_against_threshold(study: EquivalenceStudy) -> Figure:
    rows = study.by_threshold
    thresholds = np.array([row.threshold for row in rows])
    # As floats, an a90 of None becomes NaN, which is not drawn.
    a90s = {
        study.pairing.baseline.name: np.array([row.a90_baseline for row in rows], dtype=float),
        study.pairing.candidate.name: np.array([row.a90_candidate for row in rows], dtype=float),
    }
    series = []
    for (name, sizes), (colour, dash) in zip(a90s.items(), line_styles(), strict=False):
        labels = tuple(number(size) for size in sizes)
        series.append(line(name, thresholds, sizes, colour, dash, labels))

    rules = []
    if study.parameters.threshold is not None:
        rules.append(Rule("x", study.parameters.threshold, "Threshold"))
    return Figure(
        title="",
        caption="Where the lines agree, the thresholds in use keep their a90.",
        x=axis_over(headed("Threshold", study.table.signal_unit), thresholds, log=False),
        y=axis_over(headed("a90", study.table.size_unit), np.concatenate(list(a90s.values())), log=False),
        series=tuple(series),
        rules=tuple(rules),
    )
