"""The figures of an LS-POD report."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods._common.plotting import POD_TICKS, POF_TICKS, plotted, scattered, thinned
from podlib.methods._common.tolerance_limits import Fit
from podlib.methods.demonstrations.lspod.study import Candidate, Judgement, Study
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.description import Axis, Colour, Figure, Rule, Series, Span
from podlib.reports.numbers import given, number, percent
from podlib.stats.normality import normal_scores

_LOOKS: dict[str, tuple[Colour, Literal["circles", "diamonds"]]] = {
    "Noise": ("secondary", "diamonds"),
    "Flaw": ("primary", "circles"),
}


def distributions(candidate: Candidate, words: Wording) -> Figure:
    series = []
    for kind, observations, fit in _samples(candidate):
        if fit:
            series.append(_density(kind, fit))
        series.append(_strip(f"{kind} readings", kind, observations, words, centre=-0.11, height=0.12))
    return Figure(
        title="Noise and flaw signals",
        caption=(
            "Each point is a reading; the curves are the fitted distributions, drawn to one height."
            + _band_caption(candidate.judgement)
        ),
        x=Axis(words.headed("Signal"), range=_signal_range((candidate,))),
        y=Axis(range=(-0.22, 1.16), ticks=()),
        series=tuple(series),
        rules=tuple(_rules(candidate.judgement, words)),
        spans=_band(candidate.judgement),
    )


def side_by_side(study: Study, words: Wording) -> Figure:
    rows = list(enumerate(reversed(study.candidates)))
    series = [
        replace(_strip(f"{kind} readings", kind, observations, words, row - 0.12, 0.25), in_legend=row == 0)
        for row, candidate in rows
        for kind, observations, _ in _samples(candidate)
    ]
    limits: tuple[tuple[str, Literal["upper_limits", "lower_limits"], Colour, list[Fit | None]], ...] = (
        ("POF limit", "upper_limits", "secondary", [c.limits.noise for _, c in rows]),
        ("POD limit", "lower_limits", "primary", [c.limits.flaws for _, c in rows]),
    )
    for name, style, colour, fits in limits:
        found = [(row + 0.2, fit) for row, fit in enumerate(fits) if fit]
        x, y = tuple(fit.limit for _, fit in found), tuple(row for row, _ in found)
        labels = tuple(f"{name} {words.limit(fit)}" for _, fit in found)
        series.append(Series(name, style, x, y, colour, labels=labels))
    return Figure(
        title=f"Each {study.noun}'s signals and limits",
        caption="A threshold must lie between every pair of triangles." + _band_caption(study.overall),
        x=Axis(words.headed("Signal"), range=_signal_range(study.candidates)),
        y=Axis(range=(-0.5, len(rows) - 0.5), ticks=tuple((row, c.name[:24]) for row, c in rows)),
        series=tuple(series),
        rules=tuple(_threshold_rule(study.overall)),
        spans=_band(study.overall),
    )


def diagnostics(candidate: Candidate, study: Study, words: Wording) -> Iterator[Figure]:
    judgement, parameters = candidate.judgement, study.parameters
    if judgement.flaws:
        required = Rule(
            "y", parameters.pod, f"Required {given(100 * parameters.pod)}%", "muted", "dot", "before"
        )
        yield _against_threshold(
            "POD", judgement.flaws, judgement, words, Axis("POD", False, (0, 1.03), POD_TICKS), required
        )
    if judgement.noise:
        allowed = Rule(
            "y", parameters.pof, f"Allowed {given(100 * parameters.pof)}%", "muted", "dot", "before"
        )
        axis = Axis("POF", True, (min(1e-4, parameters.pof / 10), 1.2), POF_TICKS)
        yield _against_threshold("POF", judgement.noise, judgement, words, axis, allowed)
    for kind, observations, fit in reversed(_samples(candidate)):
        if fit:
            yield _quantile_plot(kind, observations, fit, words)


def _samples(candidate: Candidate) -> list[tuple[str, tuple[Observation, ...], Fit | None]]:
    limits = candidate.limits
    return [("Noise", limits.group.noise, limits.noise), ("Flaw", limits.group.flaws, limits.flaws)]


def _hover(observation: Observation, words: Wording) -> str:
    size = f", size {given(observation.site.size)}" if observation.site.size else ""
    censored = "" if observation.outcome == "signal" else " (censored)"
    return f"{observation.site.name}{size}: {words.signal(observation.signal)}{censored}"


def _strip(
    name: str, kind: str, observations: tuple[Observation, ...], words: Wording, centre: float, height: float
) -> Series:
    ordered = sorted(observations, key=lambda observation: observation.signal)
    shown = [ordered[rank] for rank in thinned(len(ordered))]
    y = centre + height * scattered(len(shown))
    colour, style = _LOOKS[kind]
    labels = tuple(_hover(observation, words) for observation in shown)
    return Series(name, style, tuple(o.signal for o in shown), plotted(y), colour, labels=labels)


def _density(kind: str, fit: Fit) -> Series:
    z = np.linspace(-4, 4, 121)
    # On a log scale the density of the signal itself has the extra factor 1/signal.
    log_density = -(z**2) / 2 - (z * fit.sample.sd if fit.transform == "log" else 0)
    x = np.array([fit.signal_at(value) for value in z])
    name = f"{kind} fit ({'lognormal' if fit.transform == 'log' else 'normal'})"
    return Series(name, "area", plotted(x), plotted(np.exp(log_density - log_density.max())), _LOOKS[kind][0])


def _signal_range(candidates: tuple[Candidate, ...]) -> tuple[float, float]:
    values = [c.judgement.threshold for c in candidates if c.judgement.threshold is not None]
    for _, observations, fit in (sample for candidate in candidates for sample in _samples(candidate)):
        values += [observation.signal for observation in observations]
        if fit:
            values += [fit.limit, fit.signal_at(-3), fit.signal_at(3 if fit.transform == "none" else 2.5)]
    margin = 0.04 * (max(values) - min(values)) or 1.0
    return min(values) - margin, max(values) + margin


def _threshold_rule(judgement: Judgement) -> Iterator[Rule]:
    if judgement.threshold is not None:
        yield Rule(
            "x", judgement.threshold, f"Threshold {given(judgement.threshold)}", "ink", "solid", "outside"
        )


def _rules(judgement: Judgement, words: Wording) -> Iterator[Rule]:
    # Each label points away from the other limit, however close the two are.
    crossed = (judgement.separation or 0) < 0
    if noise := judgement.noise:
        label = f"POF limit {words.bare_limit(noise)}"
        yield Rule("x", noise.limit, label, "secondary", label_at="after" if crossed else "before")
    if flaws := judgement.flaws:
        label = f"POD limit {words.bare_limit(flaws)}"
        yield Rule("x", flaws.limit, label, "primary", label_at="before" if crossed else "after")
    yield from _threshold_rule(judgement)


def _band_caption(judgement: Judgement) -> str:
    return " The shaded band holds the acceptable thresholds." if judgement.acceptable else ""


def _band(judgement: Judgement) -> tuple[Span, ...]:
    return (Span(*judgement.acceptable),) if judgement.acceptable else ()


def _against_threshold(
    name: str, fit: Fit, judgement: Judgement, words: Wording, y: Axis, goal: Rule
) -> Figure:
    ends = [fit.signal_at(-fit.side * 1.5), fit.signal_at(fit.side * (fit.k + 1.5))]
    if judgement.threshold is not None:
        ends.append(judgement.threshold)
    # Dense where the curve bends, and on to the threshold however far away that is.
    bend = [fit.signal_at(fit.side * z) for z in np.linspace(-1.5, fit.k + 1.5, 80)]
    x = np.unique([*bend, *np.linspace(min(ends), max(ends), 21), *ends, fit.limit])
    estimate, bound = fit.exceeds(x), fit.exceeds_bound(x)
    is_pod = fit.side < 0
    bound_name = f"{'Lower' if is_pod else 'Upper'} {given(100 * fit.confidence)}% bound"
    labels = tuple(
        f"At {words.signal(t)}: {name} {percent(e)}, bound {percent(b, 'down' if is_pod else 'up')}"
        for t, e, b in zip(x, estimate, bound, strict=True)
    )
    colour = _LOOKS["Flaw" if is_pod else "Noise"][0]
    margin = 0.12 * (x[-1] - x[0])  # room for the threshold's label
    return Figure(
        title=f"{name} against threshold",
        caption=f"The {name} limit, {words.limit(fit)}, is where the bound crosses the dotted line.",
        x=Axis(words.headed("Threshold"), range=(float(x[0] - margin), float(x[-1] + margin))),
        y=y,
        series=(
            Series("Estimate", "line", plotted(x), plotted(estimate), colour, "dash", labels),
            Series(bound_name, "line", plotted(x), plotted(bound), colour, labels=labels),
        ),
        rules=(goal, *_threshold_rule(judgement)),
        spans=_band(judgement),
        half_width=True,
    )


def _quantile_plot(kind: str, observations: tuple[Observation, ...], fit: Fit, words: Wording) -> Figure:
    ordered = sorted(observations, key=lambda observation: observation.signal)
    ranks = thinned(len(ordered))
    scores, shown = normal_scores(len(ordered))[ranks], [ordered[rank] for rank in ranks]
    ends = np.array([scores[0] - 0.2, scores[-1] + 0.2])
    colour, style = _LOOKS[kind]
    values = fit.scaled([observation.signal for observation in shown])
    labels = tuple(_hover(observation, words) for observation in shown)
    return Figure(
        title=f"{kind} Q-Q plot",
        caption=(
            f"Normal readings follow the line of mean {number(fit.sample.mean)} "
            f"and standard deviation {number(fit.sample.sd)}."
        ),
        x=Axis("Normal quantile"),
        y=Axis("ln(signal)" if fit.transform == "log" else words.headed("Signal")),
        series=(
            Series(
                "Fit",
                "line",
                plotted(ends),
                plotted(fit.sample.mean + ends * fit.sample.sd),
                "muted",
                in_legend=False,
            ),
            Series("Readings", style, plotted(scores), plotted(values), colour, labels=labels),
        ),
        half_width=True,
    )
