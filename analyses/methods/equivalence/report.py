"""The results, the findings and the report of a test of equivalence."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from analyses.methods.base import Progress, Result, by_severity
from analyses.methods.comparing.curves import looks
from analyses.methods.equivalence.study import EquivalenceParameters, Ratio, Study, pair_up
from analyses.methods.shared.plotting import axis_over, line, plotted, thinned
from analyses.methods.shared.setup_checks import check_reading
from analyses.methods.shared.site_checks import check_certification
from analyses.methods.shared.verdicts import blocked_because, caveats, verdict_of
from analyses.reports.description import (
    Block,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Rule,
    Section,
    Series,
    Severity,
    Text,
)
from analyses.reports.numbers import counted, finite, given, headed, number, p_cell, some_of
from specimens.readers import Table

_METHOD = (
    "Each flaw gives one ratio, of the candidate's signal to the baseline's; repeats are averaged on the log "
    "scale. The two are equivalent if the whole interval of the geometric mean lies within the margin, which "
    "is the method of two one-sided tests.",
    "The analysis of covariance is equation 40 of AFRL-ML-WP-TR-2001-4010, on the measured readings. It "
    "ignores the pairing, and a large p in it does not show equivalence.",
)


def run(table: Table, parameters: EquivalenceParameters, progress: Progress) -> Result:
    study, margin = pair_up(table, parameters), parameters.margin
    ratio, (baseline, candidate) = study.ratio, study.names
    at_threshold = _a90(study, [parameters.threshold] if parameters.threshold is not None else [])
    findings = by_severity(
        [
            *_findings(study, at_threshold),
            *check_certification(table.inspections, table),
            *check_reading(table),
        ]
    )
    verdict = verdict_of(1 / (1 + margin) <= ratio.estimate <= 1 + margin, findings)
    values: dict[str, Any] = {
        "verdict": verdict,
        **{"baseline": baseline, "candidate": candidate, "by": study.by, "n_flaws": len(study.measured)},
        **{"ratio": ratio.estimate, "ratio_lower": ratio.lower, "ratio_upper": ratio.upper},
        **{"within_margin": ratio.within(margin), "limits": [1 / (1 + margin), 1 + margin]},
        "at_ends": {end: asdict(each) for end, each in study.at_ends.items()},
        "noise_ratio": study.noise_ratio and asdict(study.noise_ratio),
        "ancova": {name: asdict(effect) for name, effect in study.covariance_analysis.items()},
        "at_threshold": next(iter(at_threshold), None),
        "by_threshold": _a90(study, _thresholds(study)),
        **{"size_unit": table.size_unit or None, "signal_unit": table.signal_unit or None},
    }
    signals = f"its signals are {number(ratio.estimate, 3)} times as large"
    conclusion = {
        "pass": (
            f"{candidate} can replace {baseline}: {signals}, which is within the margin of "
            f"{given(100 * margin)}%{caveats(findings)}."
        ),
        "fail": (
            f"{candidate} cannot replace {baseline}: {signals}, which is outside the margin of "
            f"{given(100 * margin)}%."
        ),
    }.get(
        verdict or "", f"{candidate} is not shown to replace {baseline}, because {blocked_because(findings)}."
    )
    highlights = (
        Highlight("Signal ratio", number(ratio.estimate), f"{number(20 * math.log10(ratio.estimate), 2)} dB"),
        Highlight(f"Its {given(round(200 * parameters.confidence - 100, 6))}% interval", _interval(ratio)),
        Highlight("Allowed", f"{number(1 / (1 + margin))} to {number(1 + margin)}"),
        Highlight("Flaws", str(len(study.measured)), "measured by both"),
    )
    sections = (
        *(
            [Section("a90 against threshold", tuple(_by_threshold(study, values["by_threshold"])))]
            if values["by_threshold"]
            else []
        ),
        Section("Ratios and analysis of covariance", tuple(_tables(study))),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    return Result(
        values,
        Report("Drop-in replacement", conclusion, verdict, highlights, _diagonal(study), findings, sections),
    )


def _interval(ratio: Ratio) -> str:
    return f"{number(ratio.lower, 4, 'down')} to {number(ratio.upper, 4, 'up')}"


def _thresholds(study: Study) -> list[float]:
    low, high = np.quantile([o.level for o in study.readings[0]], [0.05, 0.8])
    return sorted(
        {float(f"{each:.3g}") for each in (np.geomspace if low > 0 else np.linspace)(low, high, 12)}
    )


def _a90(study: Study, thresholds: list[float]) -> list[dict[str, Any]]:
    rows = []
    for threshold in thresholds if study.fits else ():
        first, second = ((model := fit.at(threshold)) and finite(model.sizes(0.9)) for fit in study.fits)
        rows.append({"threshold": threshold, "a90_baseline": first, "a90_candidate": second})
    return rows


def _findings(study: Study, at_threshold: list[dict[str, Any]]) -> Iterator[Finding]:
    margin = study.parameters.margin
    if not study.ratio.within(margin) and 1 / (1 + margin) <= study.ratio.estimate <= 1 + margin:
        text = (
            f"The interval, {_interval(study.ratio)}, reaches past the margin. Finding no difference does "
            "not show equivalence: add flaws or repeats."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)
    for end, ratio in study.at_ends.items() if study.ratio.within(margin) else ():
        if not ratio.within(margin):
            text = (
                f"At the {end} flaws the ratio is {_interval(ratio)}, which is not within the margin. "
                "Compare the sizes that matter on their own."
            )
            yield Finding("ratio_varies", Severity.WARNING, text)
    yield from _check_censored(study)
    for row in at_threshold or _a90(study, _thresholds(study)):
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
    if not study.fits:
        yield Finding(
            "no_curve", Severity.INFO, "These flaws give no POD curve for both, so a90 is not compared."
        )


def _check_censored(study: Study) -> Iterator[Finding]:
    flaws = [pair for pair in study.pairs if pair.site.flawed]
    if apart := [
        p.site.name for p in flaws if any(p.censored) and abs(p.gap) > math.log1p(study.parameters.margin)
    ]:
        text = (
            f"At {some_of(apart)}, one signal is censored and the other far from that limit. The ratio "
            "leaves them out, and so flatters the candidate."
        )
        yield Finding(
            "censored_apart", Severity.BLOCKER if len(apart) > 0.05 * len(flaws) else Severity.WARNING, text
        )
    if censored := len(flaws) - len(study.measured):
        yield Finding(
            "censored_pairs",
            Severity.INFO,
            f"Left out of the ratio as censored: {counted(censored, 'flaw')}.",
        )
    if alone := len({o.reading.site for readings in study.readings for o in readings}) - len(flaws):
        text = (
            f"Left out, as read by only one of the two: {counted(alone, 'flaw')}. If the other gave no "
            "signal, record that."
        )
        yield Finding("not_inspected", Severity.WARNING, text)


def _diagonal(study: Study) -> Figure:
    shown, decibels = [study.measured[at] for at in thinned(len(study.measured))], study.table.in_decibels

    def signals(logarithms: Any) -> Any:
        return np.asarray(logarithms) * 20 / math.log(10) if decibels else np.exp(logarithms)

    logarithms, reach = np.array([pair.logarithms for pair in shown]), math.log1p(study.parameters.margin)
    ends = np.array([logarithms.min(), logarithms.max()])
    labels = tuple(f"{pair.site.name}: ratio {number(math.exp(pair.gap), 3)}" for pair in shown)
    x, y = (
        axis_over(headed(name, study.table.signal_unit), signals(ends), log=not decibels)
        for name in study.names
    )
    series = (
        Series(
            "Margin",
            "band",
            plotted(signals(ends)),
            plotted(signals(ends)),
            "accepted",
            low=plotted(signals(ends - reach)),
            high=plotted(signals(ends + reach)),
        ),
        line("Equal signals", signals(ends), signals(ends), "ink", "dot"),
        Series(
            "Flaw",
            "circles",
            plotted(signals(logarithms[:, 0])),
            plotted(signals(logarithms[:, 1])),
            labels=labels,
        ),
    )
    return Figure(
        "The candidate against the baseline",
        "The margin is for the mean ratio. Single flaws may lie outside it.",
        x,
        y,
        series,
    )


def _by_threshold(study: Study, rows: list[dict[str, Any]]) -> Iterator[Block]:
    x, table, threshold = (
        np.array([row["threshold"] for row in rows]),
        study.table,
        study.parameters.threshold,
    )
    curves = [np.array([row[f"a90_{key}"] for row in rows], dtype=float) for key in ("baseline", "candidate")]
    yield Figure(
        "",
        "Where the lines agree, the thresholds in use keep their a90.",
        axis_over(headed("Threshold", table.signal_unit), x, log=False),
        axis_over(headed("a90", table.size_unit), np.ravel(curves), log=False),
        tuple(
            line(name, x, y, *look, tuple(map(number, y)))
            for name, y, look in zip(study.names, curves, looks(), strict=False)
        ),
        (Rule("x", threshold, "Threshold"),) if threshold is not None else (),
    )
    cells = tuple(tuple(map(number, each)) for each in zip(x, *curves, strict=True))
    yield Grid(
        "",
        (headed("Threshold", table.signal_unit), *(f"a90 of {name}" for name in study.names)),
        cells,
        (0, 1, 2),
    )


def _tables(study: Study) -> Iterator[Grid]:
    ratios = {
        "All flaws": study.ratio,
        **{f"At the {end} flaw": each for end, each in study.at_ends.items()},
        "Noise": study.noise_ratio,
    }
    rows = tuple((name, number(each.estimate), _interval(each)) for name, each in ratios.items() if each)
    yield Grid("Candidate ÷ baseline", ("Of", "Ratio", "Interval"), rows, (1, 2), in_summary=True)
    if effects := study.covariance_analysis:
        cells = tuple(
            (name, str(e.df), number(e.sum_of_squares), number(e.f, 3), p_cell(e.p))
            for name, e in effects.items()
        )
        yield Grid(
            "Log signal, after log size", ("Source", "df", "Sum of squares", "F", "p"), cells, (1, 2, 3, 4)
        )
