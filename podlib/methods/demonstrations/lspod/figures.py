"""The main figures of an LS-POD report: noise and flaw signals on one axis, with their limits."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from podlib.methods._common.tolerance_limits import ToleranceFit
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
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.description import Axis, Figure, Rule, Series, Style
from podlib.reports.plotting import AXIS_MARGIN, plotted, scattered, thinned

# The densities have the height 1, and the readings lie in a strip below them.
_DENSITY_AXIS = Axis(range=(-0.22, 1.16), ticks=())
_DENSITY_Z = np.linspace(-4, 4, 121)

# Side by side, each candidate has a row of the height 1, with its readings below its limits.
_READINGS_BELOW_ROW = 0.12
_LIMITS_ABOVE_ROW = 0.2
_LONGEST_NAME = 24

# How many standard deviations of a fit the axis shows. A lognormal upper tail would crowd out the rest.
_SHOWN_Z = 3
_SHOWN_Z_OF_LOG_TAIL = 2.5


def distributions(candidate: Candidate, words: Wording) -> Figure:
    """Draws one candidate's readings, with the two distributions that were fitted to them."""
    series = []
    for sample in (candidate.noise, candidate.flaws):
        if sample.fit is not None:
            series.append(_density(sample.kind, sample.fit))
        series.append(_strip_of_readings(sample, words, centre=-0.11, height=0.12))

    judgement = candidate.judgement
    caption = "Each point is a reading; the curves are the fitted distributions, drawn to one height."
    return Figure(
        title="Noise and flaw signals",
        caption=caption + _band_caption(judgement),
        x=_signal_axis([candidate], words),
        y=_DENSITY_AXIS,
        series=tuple(series),
        rules=(*_limit_rules(judgement, words), *threshold_rules(judgement)),
        spans=acceptable_band(judgement),
    )


def side_by_side(study: Study, words: Wording) -> Figure:
    """Draws a row of readings and limits for each candidate."""
    # Rows count from the bottom, and the first candidate belongs at the top.
    candidates = study.candidates[::-1]

    series = []
    for row, candidate in enumerate(candidates):
        for sample in (candidate.noise, candidate.flaws):
            strip = _strip_of_readings(sample, words, centre=row - _READINGS_BELOW_ROW, height=0.25)
            series.append(replace(strip, in_legend=row == 0))
    series.append(_limit_marks([candidate.noise for candidate in candidates], "upper_limits", words))
    series.append(_limit_marks([candidate.flaws for candidate in candidates], "lower_limits", words))

    names = tuple((row, candidate.name[:_LONGEST_NAME]) for row, candidate in enumerate(candidates))
    return Figure(
        title=f"Each {study.noun}'s signals and limits",
        caption="A threshold must lie between every pair of triangles." + _band_caption(study.overall),
        x=_signal_axis(study.candidates, words),
        y=Axis(range=(-0.5, len(candidates) - 0.5), ticks=names),
        series=tuple(series),
        rules=threshold_rules(study.overall),
        spans=acceptable_band(study.overall),
    )


def _strip_of_readings(sample: FittedSignals, words: Wording, centre: float, height: float) -> Series:
    ordered = sorted(sample.observations, key=lambda observation: observation.signal)
    shown = [ordered[rank] for rank in thinned(len(ordered))]
    return Series(
        name=f"{sample.kind.capitalize()} readings",
        style=POINT_STYLES[sample.kind],
        x=tuple(observation.signal for observation in shown),
        y=plotted(centre + height * scattered(len(shown))),
        colour=COLOURS[sample.kind],
        labels=tuple(hover_text(observation, words) for observation in shown),
    )


def _density(kind: str, fit: ToleranceFit) -> Series:
    """Draws the fitted normal or lognormal density, scaled to the height 1."""
    distribution = "normal"
    log_density = -(_DENSITY_Z**2) / 2
    if fit.transform == "log":
        distribution = "lognormal"
        # The density of the signal itself has the extra factor 1/signal.
        log_density -= _DENSITY_Z * fit.sample.sd
    return Series(
        name=f"{kind.capitalize()} fit ({distribution})",
        style="area",
        x=plotted([fit.signal_at(z) for z in _DENSITY_Z]),
        y=plotted(np.exp(log_density - log_density.max())),
        colour=COLOURS[kind],
    )


def _limit_marks(samples: Sequence[FittedSignals], style: Style, words: Wording) -> Series:
    """Marks the limit in each row. The samples are of one kind, and in the order of the rows."""
    name = f"{samples[0].limit_name} limit"
    fit_by_row = {row: sample.fit for row, sample in enumerate(samples) if sample.fit is not None}
    return Series(
        name=name,
        style=style,
        x=tuple(fit.limit for fit in fit_by_row.values()),
        y=tuple(row + _LIMITS_ABOVE_ROW for row in fit_by_row),
        colour=COLOURS[samples[0].kind],
        labels=tuple(f"{name} {words.limit(fit)}" for fit in fit_by_row.values()),
    )


def _signal_axis(candidates: Sequence[Candidate], words: Wording) -> Axis:
    shown: list[float] = []
    for candidate in candidates:
        if candidate.judgement.threshold is not None:
            shown.append(candidate.judgement.threshold)
        shown += _signals_to_show(candidate.noise)
        shown += _signals_to_show(candidate.flaws)

    margin = AXIS_MARGIN * (max(shown) - min(shown))
    if margin == 0:
        margin = 1.0
    return Axis(words.headed("Signal"), range=(min(shown) - margin, max(shown) + margin))


def _signals_to_show(sample: FittedSignals) -> list[float]:
    fit = sample.fit
    if fit is None:
        return sample.signals
    highest_z = _SHOWN_Z_OF_LOG_TAIL if fit.transform == "log" else _SHOWN_Z
    return [*sample.signals, fit.limit, fit.signal_at(-_SHOWN_Z), fit.signal_at(highest_z)]


def _limit_rules(judgement: Judgement, words: Wording) -> Iterator[Rule]:
    # Each label points away from the other limit, however close the two are.
    are_crossed = judgement.separation is not None and judgement.separation < 0
    if judgement.noise is not None:
        yield Rule(
            axis="x",
            value=judgement.noise.limit,
            label=f"POF limit {words.bare_limit(judgement.noise)}",
            colour=COLOURS["noise"],
            label_at="after" if are_crossed else "before",
        )
    if judgement.flaws is not None:
        yield Rule(
            axis="x",
            value=judgement.flaws.limit,
            label=f"POD limit {words.bare_limit(judgement.flaws)}",
            colour=COLOURS["flaw"],
            label_at="before" if are_crossed else "after",
        )


def _band_caption(judgement: Judgement) -> str:
    if judgement.acceptable is None:
        return ""
    return " The shaded band holds the acceptable thresholds."
