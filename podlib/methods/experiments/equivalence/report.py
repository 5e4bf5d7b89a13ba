"""The results, the findings and the report of a test of equivalence."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from podlib.methods._common.plotting import axis_over, line, plotted, thinned
from podlib.methods._common.ratios import interval
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.site_checks import check_certification
from podlib.methods._common.verdicts import blocked_because, caveats, verdict_of
from podlib.methods.experiments._common.curves import looks
from podlib.methods.experiments.equivalence.checks import a90_at, check, thresholds_for
from podlib.methods.experiments.equivalence.study import EquivalenceParameters, Study, pair_up
from podlib.methods.method import Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import (
    Block,
    Facts,
    Figure,
    Grid,
    Highlight,
    Report,
    Rule,
    Section,
    Series,
    Text,
)
from podlib.reports.numbers import given, headed, number, p_cell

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
    at_threshold = a90_at(study, [parameters.threshold] if parameters.threshold is not None else [])
    findings = by_severity(
        [
            *check(study, at_threshold),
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
        "by_threshold": a90_at(study, thresholds_for(study)),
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
        Highlight(f"Its {given(round(200 * parameters.confidence - 100, 6))}% interval", interval(ratio)),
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
    rows = tuple((name, number(each.estimate), interval(each)) for name, each in ratios.items() if each)
    yield Grid("Candidate ÷ baseline", ("Of", "Ratio", "Interval"), rows, (1, 2), in_summary=True)
    if effects := study.covariance_analysis:
        cells = tuple(
            (name, str(e.df), number(e.sum_of_squares), number(e.f, 3), p_cell(e.p))
            for name, e in effects.items()
        )
        yield Grid(
            "Log signal, after log size", ("Source", "df", "Sum of squares", "F", "p"), cells, (1, 2, 3, 4)
        )
