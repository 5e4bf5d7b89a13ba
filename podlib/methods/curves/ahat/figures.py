"""The figures of a signal-response report, apart from the POD curve."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import special

from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.plotting import POF_TICKS, axis_over, line, plotted, thinned
from podlib.methods.curves._common.figures import left_out, points, size_axes
from podlib.methods.curves._common.tables import transformed
from podlib.methods.curves.ahat.fitting import recordable
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.methods.curves.ahat.tradeoff import Tradeoff
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span, Style
from podlib.reports.numbers import given, headed, number, percent
from podlib.stats.arrays import Floats
from podlib.stats.likelihood import ABOVE, BELOW, MEASURED
from podlib.stats.normality import normal_scores
from podlib.stats.residuals import flaw_means
from podlib.stats.signal import Line

_LOOKS: tuple[tuple[float, str, Style, Colour], ...] = (
    (MEASURED, "Measured", "circles", "primary"),
    (BELOW, "At or below the floor", "below", "secondary"),
    (ABOVE, "Saturated", "above", "secondary"),
)


def signals_against_size(study: AhatStudy) -> Figure:
    fit, threshold = study.fit, study.curve.threshold
    levels = fit.flaws.levels
    x, other = size_axes(study.curve)
    data = study.curve.data
    shown = np.concatenate([data.with_excluded.levels, [o.level for o in data.outside]])
    y = axis_over(
        headed("Signal", study.curve.data.table.signal_unit),
        shown if threshold is None else np.append(shown, threshold),
        log=fit.signal.name not in ("none", "sqrt"),
    )
    series = [*_readings(study, levels), *left_out(study.curve, lambda observation: observation.level)]
    stray = np.isin(
        np.arange(len(levels)), [i for i, *_ in study.assumptions.outliers] if study.assumptions else []
    )
    outliers = points(
        study.curve,
        "Outlier",
        "diamonds",
        "ink",
        fit.flaws.where(stray),
        fit.flaws.sizes[stray],
        levels[stray],
    )
    series += [replace(each, large=True) for each in outliers]
    return Figure(
        title="Signal against flaw size",
        caption=(
            "A triangle is a censored reading, drawn at its limit. "
            if (fit.signals.side != MEASURED).any()
            else ""
        )
        + ("The band should hold 95% of new readings." if fit.line else ""),
        x=x,
        y=y,
        series=(*(_fitted(study, fit.line, y) if fit.line else ()), *series),
        rules=()
        if threshold is None
        else (Rule("y", threshold, f"Threshold {number(threshold, 4, 'down')}", "ink", "solid"),),
        other_x=other,
    )


def _readings(study: AhatStudy, heights: Floats) -> Iterator[Series]:
    flaws = study.fit.flaws
    for side, name, style, colour in _LOOKS:
        which = study.fit.signals.side == side
        yield from points(
            study.curve,
            name,
            style,
            colour,
            flaws.where(which),
            flaws.sizes[which],
            heights[which],
        )


def _fitted(study: AhatStudy, fitted: Line, axis: Axis) -> tuple[Series, Series]:
    fit, (low, high) = study.fit, axis.range or (0, 0)
    sizes = np.geomspace(*fit.flaws.tested, 60)
    x = fit.size.forward(sizes)
    margin = special.stdtrit(fit.flaws.site_count - 2, 0.975) * fitted.prediction_sd(x, fit.flaws.site_count)
    lower, upper = (
        np.clip(fit.signal.backward(fitted.mean(x) + sign * margin), low, high) for sign in (-1, 1)
    )
    return (
        Series("95% prediction bounds", "band", plotted(sizes), (), low=plotted(lower), high=plotted(upper)),
        line("Fit", sizes, fit.signal.backward(fitted.mean(x)), "ink"),
    )


def diagnostics(study: AhatStudy, fitted: Line) -> Iterator[Figure]:
    fit = study.fit
    # In the direction of the signal, so that a point above zero is a strong one under any transform.
    factor, symbol = abs(fit.signal.stated[1]), transformed("â", fit.signal.name, fit.signal.power)
    label = f"Residual of {'−' if fit.signal.stated[1] < 0 else ''}{symbol}"
    yield Figure(
        title="Residuals",
        caption="They should scatter evenly about zero, with no bend and no funnel.",
        x=size_axes(study.curve)[0],
        y=Axis(label),
        series=tuple(_readings(study, factor * (fit.signals.y - fitted.mean(fit.signals.x)))),
        rules=(Rule("y", 0, "", "muted", "solid"),),
        half_width=True,
    )
    x, y = flaw_means(fit.signals)
    if len(x) < 3:
        return
    residuals, shown = np.sort(factor * (y - fitted.mean(x))), thinned(len(x))
    scores = normal_scores(len(x))
    ends = np.array([scores[0] - 0.2, scores[-1] + 0.2])
    yield Figure(
        title="Q-Q plot",
        caption="Normal residuals follow the line. Each point is a flaw with no censored reading.",
        x=Axis("Normal quantile"),
        y=Axis(label),
        series=(
            Series(
                "Normal",
                "line",
                plotted(ends),
                plotted(residuals.mean() + ends * residuals.std(ddof=1)),
                "muted",
                in_legend=False,
            ),
            Series(
                "Flaws",
                "circles",
                plotted(scores[shown]),
                plotted(residuals[shown]),
                labels=tuple(map(number, residuals[shown])),
            ),
        ),
        half_width=True,
    )


def against_threshold(study: AhatStudy, found: Tradeoff) -> Figure:
    parameters, words, thresholds = study.parameters, study.curve.words, found.thresholds
    labels = tuple(
        f"At {number(t)}: {parameters.estimate_name} {words.text(size)}, {parameters.bound_name} "
        f"{words.text(upper, 'up')}"
        for t, size, upper in zip(thresholds, found.estimate, found.upper, strict=True)
    )
    series = [
        line(parameters.estimate_name, thresholds, found.estimate, "primary", "solid", labels),
        line(parameters.bound_name, thresholds, found.upper, "primary", "dash", labels),
    ]
    if has_pof := bool(np.isfinite(found.pof).any()):
        labels = tuple(
            f"At {number(t)}: POF {percent(p)}, bound {percent(u, 'up')}"
            for t, p, u in zip(thresholds, found.pof, found.pof_upper, strict=True)
        )
        series += [
            replace(
                line("POF (right axis)", thresholds, found.pof, "secondary", "solid", labels), on_right=True
            ),
            replace(
                line("POF, upper bound", thresholds, found.pof_upper, "secondary", "dot", labels),
                on_right=True,
            ),
        ]
    rules = [Rule("y", words.tested[1], "Largest flaw tested", "muted", "dot", "before")]
    if (found.estimate < words.tested[0]).any():
        rules.append(Rule("y", words.tested[0], "Smallest flaw tested", "muted", "dot"))
    if parameters.target_size:
        rules.append(
            Rule("y", parameters.target_size, f"Required {given(parameters.target_size)}", "ink", "dash")
        )
    if (marked := study.curve.threshold) is not None:
        rules.append(Rule("x", marked, f"Threshold {number(marked, 4, 'down')}", "ink", "solid", "outside"))
    x = axis_over(
        headed("Decision threshold", study.curve.data.table.signal_unit),
        thresholds,
        log=study.fit.signal.name != "none",
    )
    floor, saturation = recordable(study.fit)
    first, last = x.range or (0, 0)
    spans = [Span(start, end, "muted") for start, end in ((first, floor), (saturation, last)) if start < end]
    top = (
        max(
            min(np.nanmax([*found.upper, *found.estimate, 0]), 2 * words.tested[1]),
            parameters.target_size or 0,
        )
        or words.tested[1]
    )
    return Figure(
        title="Flaw size and false calls against threshold" if has_pof else "Flaw size against threshold",
        caption=(
            "A lower threshold finds smaller flaws, and makes more false calls. Sizes beyond the flaws "
            "tested are extrapolated."
        )
        + (
            f" The green band gives the required size within {given(100 * USUAL_POF)}% POF."
            if study.acceptable
            else ""
        )
        + (" The instrument cannot apply a threshold in the grey." if spans else ""),
        x=x,
        y=Axis(words.headed("Flaw size"), False, (0, 1.08 * float(top))),
        series=tuple(series),
        rules=tuple(rule for rule in rules if rule.axis == "x" or rule.value < 1.08 * top),
        spans=(*spans, *([Span(*study.acceptable)] if study.acceptable else [])),
        right=Axis("POF", True, (1e-5, 1.3), POF_TICKS) if has_pof else None,
    )
