"""What keeps a ratio within the margin from showing a replacement."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.ratios import interval
from podlib.methods.experiments.equivalence.study import Study
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, finite, given, number, some_of

_THRESHOLDS = 12  # at which a90 is compared


def thresholds_for(study: Study) -> list[float]:
    low, high = np.quantile([o.level for o in study.readings[0]], [0.05, 0.8])
    if study.table.is_logarithmic:
        return sorted({round(float(each), 1) for each in np.linspace(low, high, _THRESHOLDS)})
    spaced = np.geomspace if low > 0 else np.linspace
    return sorted({float(f"{each:.3g}") for each in spaced(low, high, _THRESHOLDS)})


def a90_at(study: Study, thresholds: list[float]) -> list[dict[str, Any]]:
    rows = []
    for threshold in thresholds if study.fits else ():
        first, second = ((model := fit.at(threshold)) and finite(model.sizes(0.9)) for fit in study.fits)
        rows.append({"threshold": threshold, "a90_baseline": first, "a90_candidate": second})
    return rows


def check(study: Study, at_threshold: list[dict[str, Any]]) -> Iterator[Finding]:
    margin = study.parameters.margin
    if not study.ratio.within(margin) and 1 / (1 + margin) <= study.ratio.estimate <= 1 + margin:
        text = (
            f"The interval, {interval(study.ratio)}, reaches past the margin. Finding no difference does "
            "not show equivalence: add flaws or repeats."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)
    for end, ratio in study.at_ends.items() if study.ratio.within(margin) else ():
        if not ratio.within(margin):
            text = (
                f"At the {end} flaws the ratio is {interval(ratio)}, which is not within the margin. "
                "Compare the sizes that matter on their own."
            )
            yield Finding("ratio_varies", Severity.WARNING, text)
    yield from _check_censored(study)
    for row in at_threshold or a90_at(study, thresholds_for(study)):
        if (
            row["a90_baseline"]
            and (row["a90_candidate"] or math.inf) > (1 + margin) * row["a90_baseline"]
            and study.ratio.within(margin)
        ):
            text = (
                f"At a threshold of {given(row['threshold'])}, a90 grows from {number(row['a90_baseline'])} "
                f"to {number(row['a90_candidate'])}, by more than the margin. The candidate's signals may "
                "scatter more."
            )
            yield Finding("a90_grows", Severity.BLOCKER if at_threshold else Severity.WARNING, text)
            break
    if study.noise_ratio and study.noise_ratio.estimate > 1 + margin:
        text = (
            f"The candidate's noise is {number(study.noise_ratio.estimate, 3)} times as large. Check its "
            "false calls."
        )
        yield Finding("noise_grows", Severity.WARNING, text)
    if len(study.measured) < 15:
        yield Finding(
            "few_flaws", Severity.WARNING, f"Only {len(study.measured)} flaws were compared. Use 15 or more."
        )
    if not any(pair.gap for pair in study.measured):
        yield Finding(
            "possible_repeats",
            Severity.BLOCKER,
            "Every signal is the same in both, as if one were a copy. Check the data.",
        )
    if study.table.is_logarithmic and study.parameters.signal_transform == "log":
        text = (
            "The signals are in decibels, which are logarithms already, so the log transform was not applied."
        )
        yield Finding("decibels_transformed", Severity.WARNING, text)
    else:
        yield from check_decibels(study.table, study.parameters)
    if not study.fits:
        yield from _check_without_curves(study)


def _check_without_curves(study: Study) -> Iterator[Finding]:
    if study.own_fits and study.own_fits[0].rising:
        text = (
            "The baseline's signals give a POD curve, and the candidate's give none. They scatter too much."
        )
        yield Finding("curve_lost", Severity.BLOCKER, text)
        return
    yield Finding(
        "no_curve", Severity.INFO, "These flaws give no POD curve for both, so a90 is not compared."
    )
    if study.weakest_ratio < 1 / (1 + study.parameters.margin) <= study.ratio.estimate:
        text = (
            f"The signal that nine flaws in ten exceed is only {number(study.weakest_ratio, 3, 'down')} "
            "times the baseline's. The candidate scatters more, and would miss more at the same threshold."
        )
        yield Finding("scatter_grows", Severity.BLOCKER, text)


def _check_censored(study: Study) -> Iterator[Finding]:
    flaws, threshold = [pair for pair in study.pairs if pair.site.flawed], study.parameters.threshold
    alone = len({o.reading.site for readings in study.readings for o in readings}) - len(flaws)
    apart = [
        p.site.name for p in flaws if any(p.censored) and abs(p.gap) > math.log1p(study.parameters.margin)
    ]
    found = {o.site.name for o in study.readings[0] if threshold is not None and o.indicates(threshold)}
    lost = {o.site.name for o in study.readings[1] if o.outcome is Outcome.BELOW}.intersection(found, apart)
    too_many = len(apart) + alone > 0.05 * (len(flaws) + alone)
    if apart:
        text = (
            f"At {some_of(apart)}, one signal is censored and the other far from that limit. The ratio "
            "leaves them out, and so flatters the candidate."
        )
        yield Finding("censored_apart", Severity.BLOCKER if too_many or lost else Severity.WARNING, text)
    if censored := len(flaws) - len(study.measured):
        yield Finding(
            "censored_pairs",
            Severity.INFO,
            f"Left out of the ratio as censored: {counted(censored, 'flaw')}.",
        )
    if alone:
        text = (
            f"Left out, as read by only one of the two: {counted(alone, 'flaw')}. If the other gave no "
            "signal, record that."
        )
        yield Finding(
            *(("flaws_unread", Severity.BLOCKER) if too_many else ("not_inspected", Severity.WARNING)), text
        )
