"""The results and the report of a check of field noise."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.plotting import axis_over, plotted, thinned
from podlib.methods._common.setup_checks import check_reading
from podlib.methods.method import Progress
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS, MonitorParameters
from podlib.methods.monitoring.monitor.study import MARGIN, Judgement, fit_noise, select_noise
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reading.table import Outcome
from podlib.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Highlight,
    Report,
    Rule,
    Section,
    Series,
    Severity,
    Text,
)
from podlib.reports.numbers import counted, given, headed, number, p_value, percent, with_unit
from podlib.stats import power, tolerance
from podlib.stats.anova import numbered, one_way_p

_METHOD = (
    "NASA/TM-20210018515, section 3.1. The field limit is the mean noise plus k standard deviations, on the "
    "scale of the demonstration. Above the threshold it means stop. Above the demonstration's limit, by more "
    "than a tenth of that limit's distance from its mean, it means investigate.",
    "The chances are exact for normal noise, and allow for the scatter of both limits. They explain a "
    "verdict, and never change it.",
)


def run(table: Table, parameters: MonitorParameters, progress: Progress) -> Result:
    noise = select_noise(table, parameters)
    found = Judgement(parameters, noise, fit := fit_noise(noise, parameters))
    rise = found.rise_to(found.field_limit)
    values: dict[str, Any] = {
        "verdict": found.verdict,
        **{
            "field_limit": found.field_limit,
            "investigate_limit": found.investigate_limit,
            "threshold": parameters.threshold,
        },
        **{"n_noise": found.count, "false_calls": found.false_calls},
        **{"field_mean": fit and fit.sample.mean, "field_sd": fit and fit.sample.sd, "k": fit and fit.k},
        **{"rise": rise, "chance_of_rise": found.chance_of(rise)},
        "chance_of_investigate": found.chance_of(None if parameters.pof_limit is None else MARGIN),
        "chance_of_stop": found.chance_of(found.rise_to(parameters.threshold)),
        "signal_unit": table.signal_unit or None,
    }

    def signal(value: float | None, toward: Any = "nearest") -> str:
        return with_unit(number(value, 4, toward), table.signal_unit)

    highlights = (
        Highlight("Field limit", signal(found.field_limit, "up"), f"from {counted(found.count, 'reading')}"),
        Highlight(
            "Investigate above", signal(found.investigate_limit), _by_chance(values["chance_of_investigate"])
        ),
        Highlight("Stop above", signal(parameters.threshold), _by_chance(values["chance_of_stop"])),
        Highlight("Chance of such a rise", percent(values["chance_of_rise"]), "if nothing has changed")
        if rise is None or rise > 0
        else Highlight("Against the demonstration", "Lower", f"its limit is {signal(parameters.pof_limit)}"),
    )
    limit = f"The field noise has a POF limit of {signal(found.field_limit, 'up')}"
    conclusion = {
        "stop": f"{limit}, above the threshold of {signal(parameters.threshold)}: stop, and find the cause.",
        "investigate": f"{limit}, below the threshold but more than the margin above the demonstration's."
        if found.has_risen
        else f"{limit}, below the threshold, but {found.false_calls} readings exceed it.",
        "ok": f"{limit}, below the threshold"
        + (" and within the margin of the demonstration's." if rise is not None else "."),
    }[found.verdict]
    if fit is None:
        conclusion = (
            f"The readings show no scatter from which to find a POF limit, and {found.false_calls} of "
            f"{len(noise)} exceed the threshold."
        )
    findings = by_severity(
        [
            *_findings(found, values),
            *_check_pooling(table, found),
            *check_decibels(table, parameters),
            *check_reading(table),
        ]
    )
    computed = {
        name: float(f"{value:.5g}")
        for name in ("pof_limit", "noise_mean")
        if (value := getattr(parameters, name))
    }
    facts = tuple(
        (
            f"{title}, of logarithms"
            if title.startswith("Mean") and parameters.noise_transform == "log"
            else title,
            value,
        )
        for title, value in parameters.model_copy(update=computed).described(table)
    )
    sections = (Section("Method", (Text(_METHOD), Facts(facts))),)
    return Result(
        values,
        Report(
            "Field noise", conclusion, found.verdict, highlights, _figure(table, found), findings, sections
        ),
    )


def _by_chance(chance: float | None) -> str:
    return "" if chance is None else f"chance alone: {chance:.0%} of batches"


def _findings(found: Judgement, values: dict[str, Any]) -> Iterator[Finding]:
    chance = values["chance_of_rise"]
    luck = "" if chance is None else f" An unchanged process rises as far in {percent(chance)} of batches."
    if found.verdict == "stop":
        text = "The required POF is not met. Stop, find and correct the cause, and check again."
        yield Finding("noise_above_threshold", Severity.BLOCKER, text + luck)
    elif found.verdict == "investigate" and (found.has_risen or found.fit is None):
        text = "Look for a change in the instrument, the parts or the inspector."
        yield Finding("noise_increased", Severity.WARNING, text + luck)
    if found.count < RECOMMENDED_READINGS:
        yield Finding(
            "few_readings",
            Severity.WARNING,
            f"The guidebook asks for {RECOMMENDED_READINGS} readings. Fewer raise the limit.",
        )
    if found.verdict == "stop" and len(found.noise) > 3:
        *rest, top = sorted(found.noise, key=lambda o: o.level)
        if Judgement(found.parameters, rest, fit_noise(rest, found.parameters)).verdict == "ok":
            text = (
                f"One reading causes this: {given(top.level)}, in row {top.reading.row}. Check whether it "
                "was mistyped, or is a flaw."
            )
            yield Finding("outlier", Severity.WARNING, text)
    if (values["chance_of_stop"] or 0) > 0.1:
        text = (
            f"The threshold is so close to the noise that {values['chance_of_stop']:.0%} of such batches "
            "mean stop by chance. Larger batches, or a higher threshold, stop less often."
        )
        yield Finding("stops_by_chance", Severity.INFO, text)
    if found.has_fallen:
        text = (
            "The noise is far below the demonstration's. An instrument that has lost its gain looks like "
            "this, and misses flaws: check it on the reference standard."
        )
        yield Finding("noise_fell", Severity.WARNING, text)
    if found.verdict != "stop" and found.has_long_tail:
        text = (
            f"{found.false_calls} readings exceed the threshold, more than the limit allows for. The noise "
            "may have a long tail."
        )
        yield Finding("pof_underestimated", Severity.BLOCKER, text)
    if censored := sum(o.outcome is not Outcome.SIGNAL for o in found.noise):
        text = (
            f"{counted(censored, 'reading')} lay beyond a recording limit, so the limit and the chances are "
            "approximate."
        )
        yield Finding("censored_noise", Severity.INFO, text)
    if found.parameters.pof_limit is None:
        yield Finding(
            "no_demonstration",
            Severity.INFO,
            "There is no POF limit of a demonstration, so only the threshold was checked.",
        )


def _check_pooling(table: Table, found: Judgement) -> Iterator[Finding]:
    if len(table.inspections) < 2 or (fit := found.fit) is None:
        return
    levels, asked = Levels(table), found.parameters
    batches = numbered([levels.at(INSPECTION, o) for o in found.noise])[1]
    p = one_way_p(batches, fit.scaled([o.level for o in found.noise]))
    if p is not None and p < 0.01:
        text = (
            f"The batches differ in their mean ({p_value(p)}), so pooling overstates what is known of the "
            "noise. Find out why."
        )
        yield Finding("batches_differ", Severity.WARNING, text)
    if found.count > RECOMMENDED_READINGS and found.verdict != "stop":
        k = tolerance.k_factor(RECOMMENDED_READINGS, 1 - asked.pof, asked.confidence)
        stops = 1 - float(power.chance_limit_clears(RECOMMENDED_READINGS, k, fit.k))
        text = (
            f"The pooled noise supports a threshold down to {number(fit.limit, 4, 'up')}. There, {stops:.0%} "
            f"of later batches of {RECOMMENDED_READINGS} would mean stop by chance, "
            "because a small batch has a "
            "higher limit. Leave room, or take larger batches."
        )
        yield Finding("lower_threshold", Severity.INFO, text)


def _figure(table: Table, found: Judgement) -> Figure:
    at = thinned(len(found.noise))
    y = [found.noise[each].level for each in at]
    limits = (
        Rule(
            "y", found.parameters.threshold, f"Threshold {given(found.parameters.threshold)}", "ink", "solid"
        ),
        *(
            [Rule("y", found.field_limit, "Field limit", "secondary", label_at="before")]
            if found.field_limit is not None
            else []
        ),
    )
    return Figure(
        "The readings",
        "In the order in which they were given. A censored one stands at its limit.",
        Axis("Reading", False, (0, len(found.noise) + 1)),
        axis_over(headed("Noise", table.signal_unit), [*y, *(rule.value for rule in limits)], log=False),
        (Series("Noise", "circles", plotted(np.add(at, 1)), plotted(y), labels=tuple(map(number, y))),),
        limits,
    )
