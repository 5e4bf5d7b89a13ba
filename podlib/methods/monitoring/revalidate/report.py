"""The results, the findings and the report of a revalidation."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.plotting import axis_over, plotted, thinned
from podlib.methods._common.ratios import interval
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.verdicts import blocked_because, caveats, verdict_of
from podlib.methods.method import Progress
from podlib.methods.monitoring.revalidate.study import Flaw, RevalidateParameters, Study, compare
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Section,
    Series,
    Severity,
    Text,
)
from podlib.reports.numbers import counted, given, headed, number, some_of

_METHOD = (
    "MIL-HDBK-1823, 4.3.2.3 and F.3.3.5. The other inspections of the same flaws are their original "
    "verification. An unchanged flaw falls outside the range of k original responses in 2 of k + 1 tries, so "
    "the range is widened by the allowance. With an allowance of 0 it is the handbook's rule as written.",
    "Inspections of another set are of the master set. The two sets' log signals are compared at equal flaw "
    "size, and the 90% interval of their ratio must lie within the tolerance.",
)


def run(table: Table, parameters: RevalidateParameters, progress: Progress) -> Result:
    study = compare(table, parameters)
    flaws, ratio, changed = study.flaws, study.master_ratio, study.changed
    findings = by_severity([*_findings(study), *check_reading(table)])
    verdict = verdict_of(
        not ((changed and study.has_ranges) or study.is_off(ratio) or study.is_off(study.shift)), findings
    )
    values: dict[str, Any] = {
        "verdict": verdict,
        "current": study.name,
        "current_index": Levels(table).of(INSPECTION).index(study.name),
        "changed": changed,
        "outside_range": sum(not flaw.in_range for flaw in flaws),
        "outside_range_by_chance": sum(2 / (flaw.originals + 1) for flaw in flaws),
        "flaws": list(map(asdict, flaws)),
        "shift": study.shift and asdict(study.shift),
        "master_ratio": ratio and asdict(ratio),
    }
    parts, highlights = [], []
    if flaws:
        parts.append(
            f"{len(flaws) - len(changed)} of {counted(len(flaws), 'flaw')} are within the allowance of their "
            "original range"
        )
        allowance, by_chance = given(100 * parameters.allowance), values["outside_range_by_chance"]
        highlights += [
            Highlight("Changed flaws", str(len(changed)), f"beyond the allowance of {allowance}%"),
            Highlight(
                "Outside the bare range", str(values["outside_range"]), f"chance alone: {by_chance:.0f}"
            ),
        ]
    for each, label, words in (
        (study.shift, "Against the originals", "it first did"),
        (ratio, "Against the master set", "its master set"),
    ):
        if each:
            highlights.append(Highlight(label, number(each.estimate), interval(each)))
        if each and (each is ratio or study.is_off(each)):
            parts.append(f"the set responds {number(each.estimate, 3)} times as strongly as {words}")
    but = f"it is not revalidated, because {blocked_because(findings)}" if verdict == "inconclusive" else ""
    conclusion = f"In {study.name}, {'; '.join(filter(None, [' and '.join(parts), but]))}{caveats(findings)}."
    sections = (
        *([Section("Each flaw", (_table(flaws),), folded=not changed)] if flaws else []),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    figure = _figure(table, flaws, parameters.allowance)
    return Result(
        values,
        Report("Specimen revalidation", conclusion, verdict, tuple(highlights), figure, findings, sections),
    )


def _findings(study: Study) -> Iterator[Finding]:
    flaws, ratio = study.flaws, study.master_ratio
    if study.changed and not study.has_ranges:
        text = (
            f"The response differs by more than the allowance at {some_of(study.changed, 10)}. With one "
            "original reading a flaw, that may be only the scatter of the measurement. Add the other "
            "originals."
        )
        yield Finding("no_range", Severity.BLOCKER, text)
    elif study.changed:
        text = (
            f"The response has changed at {some_of(study.changed, 10)}. Clean and examine them, then "
            "characterise them again or retire them."
        )
        yield Finding("flaw_changed", Severity.WARNING, text)
    if study.is_off(study.shift):
        text = (
            "The responses have moved together by more than the tolerance. Check the instrument, then the "
            "set."
        )
        yield Finding("set_shifted", Severity.WARNING, text)
    if study.unread:
        text = (
            f"A new or an original response is missing for {counted(study.unread, 'flaw')}. Read every flaw."
        )
        yield Finding("flaws_unread", Severity.BLOCKER, text)
    if censored := sum(flaw.censored for flaw in flaws):
        text = (
            f"At {counted(censored, 'flaw')} a response lies beyond a recording limit, where a change would "
            "not show. Read them at another gain."
        )
        yield Finding(
            "flaws_censored", Severity.BLOCKER if 2 * censored > len(flaws) else Severity.WARNING, text
        )
    if study.is_copy:
        text = (
            "Every response is the same as in an original inspection, as if it were a copy. Check the data."
        )
        yield Finding("possible_repeats", Severity.BLOCKER, text)
    if study.master and not study.is_off(ratio) and not (ratio and ratio.within(study.parameters.tolerance)):
        text = (
            "The flaws are too few, or scatter too much, to show that the set is within the tolerance of its "
            "master set."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)


def _table(flaws: list[Flaw]) -> Grid:
    rows = tuple(
        (
            f.site,
            "In range" if f.in_range else "Within the allowance" if f.allowed else "Changed",
            *map(number, (f.low, f.high, f.response)),
        )
        for f in sorted(flaws, key=lambda flaw: flaw.allowed)[:2000]
    )
    return Grid("", ("Site", "State", "Lowest", "Highest", "Now"), rows, (2, 3, 4))


def _figure(table: Table, flaws: list[Flaw], allowance: float) -> Figure | None:
    if not flaws:
        return None
    ordered = sorted(flaws, key=lambda flaw: flaw.low)
    shown = dict(enumerate((ordered[at] for at in thinned(len(ordered))), start=1))
    low, high, now = np.array([(f.low, f.high, f.response) for f in shown.values()]).T
    series = [
        Series(
            "Original range",
            "band",
            plotted(list(shown)),
            plotted(low),
            "accepted",
            low=plotted(low),
            high=plotted(high),
        )
    ]
    for allowed in (True, False):
        if own := {at: f for at, f in shown.items() if f.allowed == allowed}:
            name, labels = (
                "Now" if allowed else "Changed",
                tuple(f"{f.site}: {number(f.response)}" for f in own.values()),
            )
            y = plotted([f.response for f in own.values()])
            series.append(
                Series(
                    name,
                    "circles" if allowed else "crosses",
                    plotted(list(own)),
                    y,
                    "primary" if allowed else "secondary",
                    labels=labels,
                )
            )
    logarithmic = bool(min(*low, *now) > 0) and not table.in_decibels
    signals = axis_over(headed("Response", table.signal_unit), [*low, *high, *now], log=logarithmic)
    return Figure(
        "Each flaw against its original range",
        f"A response may lie {given(100 * allowance)}% outside the band. Crosses lie further.",
        Axis("Flaw, by its original response"),
        signals,
        tuple(series),
    )
