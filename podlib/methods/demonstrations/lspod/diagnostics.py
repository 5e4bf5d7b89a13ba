"""The smaller figures of an LS-POD report: POD and POF against the threshold, and Q-Q plots."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.limits import FittedSignals
from podlib.methods.demonstrations.lspod.marks import (
    COLOURS,
    POINT_STYLES,
    acceptable_band,
    hover_text,
    threshold_rules,
)
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import Toward, number, percent
from podlib.reports.plotting import POD_TICKS, plotted, pof_axis, thinned
from podlib.stats.arrays import Floats
from podlib.stats.normality import normal_scores

# A curve runs this many standard deviations past the mean at one end, and past the limit at the other.
_CURVE_OVERHANG = 1.5
_POINTS_IN_BEND = 80
_POINTS_OVERALL = 21
_ROOM_FOR_LABEL = 0.12  # of the threshold, as a share of the axis

_LINE_OVERHANG = 0.2  # of a Q-Q plot's line, in standard deviations


def plots(candidate: Candidate, words: Wording) -> Iterator[Figure]:
    samples = (candidate.flaws, candidate.noise)
    for sample in samples:
        if sample.fit is not None:
            yield _against_threshold(sample, sample.fit, candidate.judgement, words)
    for sample in samples:
        if sample.fit is not None:
            yield _quantile_plot(sample, sample.fit, words)


def _against_threshold(
    sample: FittedSignals, fit: ToleranceFit, judgement: Judgement, words: Wording
) -> Figure:
    """Draws the POD of flaws, or the POF of noise, with its confidence bound."""
    parameters = judgement.parameters
    toward_safety: Toward
    if sample.kind == "flaw":
        y_axis = Axis("POD", range=(0, 1.03), ticks=POD_TICKS)
        goal = _goal_rule("Required", parameters.pod)
        bound_name = f"Lower {given_percent(fit.confidence)} bound"
        toward_safety = "down"
    else:
        y_axis = pof_axis(parameters.pof, top=1.2)
        goal = _goal_rule("Allowed", parameters.pof)
        bound_name = f"Upper {given_percent(fit.confidence)} bound"
        toward_safety = "up"

    name = sample.limit_name
    thresholds = _thresholds_to_draw(fit, judgement.threshold)
    estimates = fit.exceeds(thresholds)
    bounds = fit.exceeds_bound(thresholds)
    labels = tuple(
        f"At {words.signal(threshold)}: {name} {percent(estimate)}, bound {percent(bound, toward_safety)}"
        for threshold, estimate, bound in zip(thresholds, estimates, bounds, strict=True)
    )

    lowest = float(thresholds[0])
    highest = float(thresholds[-1])
    margin = _ROOM_FOR_LABEL * (highest - lowest)
    colour = COLOURS[sample.kind]
    x = plotted(thresholds)
    return Figure(
        title=f"{name} against threshold",
        caption=f"The {name} limit, {words.limit(fit)}, is where the bound crosses the dotted line.",
        x=Axis(words.headed("Threshold"), range=(lowest - margin, highest + margin)),
        y=y_axis,
        series=(
            Series("Estimate", "line", x, plotted(estimates), colour, dash="dash", labels=labels),
            Series(bound_name, "line", x, plotted(bounds), colour, labels=labels),
        ),
        rules=(goal, *threshold_rules(judgement)),
        spans=acceptable_band(judgement),
        half_width=True,
    )


def _goal_rule(word: str, probability: float) -> Rule:
    return Rule("y", probability, f"{word} {given_percent(probability)}", "muted", "dot", label_at="before")


def _thresholds_to_draw(fit: ToleranceFit, threshold: float | None) -> Floats:
    """Gives points that are dense where the curve bends, and go on to the threshold however far that is."""
    z_toward_limit = np.linspace(-_CURVE_OVERHANG, fit.k + _CURVE_OVERHANG, _POINTS_IN_BEND)
    bend = [fit.signal_at(fit.side * z) for z in z_toward_limit]
    ends = [bend[0], bend[-1]]
    if threshold is not None:
        ends.append(threshold)
    overall = np.linspace(min(ends), max(ends), _POINTS_OVERALL)
    return np.unique([*bend, *overall, *ends, fit.limit])


def _quantile_plot(sample: FittedSignals, fit: ToleranceFit, words: Wording) -> Figure:
    ordered = sorted(sample.observations, key=lambda observation: observation.signal)
    ranks = thinned(len(ordered))
    shown = [ordered[rank] for rank in ranks]
    scores = normal_scores(len(ordered))[ranks]
    readings = Series(
        name="Readings",
        style=POINT_STYLES[sample.kind],
        x=plotted(scores),
        y=plotted(fit.scaled([observation.signal for observation in shown])),
        colour=COLOURS[sample.kind],
        labels=tuple(hover_text(observation, words) for observation in shown),
    )

    ends = np.array([scores[0] - _LINE_OVERHANG, scores[-1] + _LINE_OVERHANG])
    fitted = fit.sample.mean + ends * fit.sample.sd
    line = Series("Fit", "line", plotted(ends), plotted(fitted), "muted", in_legend=False)

    y_label = "ln(signal)" if fit.transform == "log" else words.headed("Signal")
    return Figure(
        title=f"{sample.kind.capitalize()} Q-Q plot",
        caption=(
            f"Normal readings follow the line of mean {number(fit.sample.mean)} "
            f"and standard deviation {number(fit.sample.sd)}."
        ),
        x=Axis("Normal quantile"),
        y=Axis(y_label),
        series=(line, readings),
        half_width=True,
    )
