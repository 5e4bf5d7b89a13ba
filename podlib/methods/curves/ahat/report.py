"""The signal-response report: its conclusion, its tables, and the order of its parts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from podlib.methods._common.parameters import DISTRIBUTION_NAMES, USUAL_POF
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods.curves._common import report as shared
from podlib.methods.curves._common.figures import pod_curve
from podlib.methods.curves.ahat import figures
from podlib.methods.curves.ahat.study import AhatStudy, Assumptions
from podlib.reports.description import Block, Facts, Figure, Finding, Grid, Highlight, Report, Section
from podlib.reports.numbers import NO_VALUE, counted, given, headed, number, p_value, percent, with_unit
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.residuals import Test

_METHOD = (
    "Signal response (â against a), MIL-HDBK-1823, appendix G. A straight line with normal scatter is fitted "
    "to the transformed signals and sizes by maximum likelihood, with censoring. POD is the chance that a "
    "signal exceeds the threshold."
)
_REPEATS = {
    "mh1823a": (
        "Repeated inspections are pooled, and the covariance is multiplied by the readings a flaw "
        "(MIL-HDBK-1823A)."
    ),
    "components": (
        "The scatter of a single reading is the sum of that between flaws and that between repeats "
        "(Berens, equation 10)."
    ),
}


def build_report(study: AhatStudy, findings: tuple[Finding, ...], values: dict[str, Any]) -> Report:
    signals = figures.signals_against_size(study)
    tradeoff = figures.against_threshold(study, study.tradeoff) if study.tradeoff else None
    curve = pod_curve(study.curve) if study.curve.model else None
    main = (tradeoff if study.parameters.threshold is None else curve) or tradeoff or signals
    return Report(
        title="Signal-response POD curve",
        conclusion=_conclusion(study, findings),
        verdict=values["verdict"],
        highlights=tuple(_highlights(study)),
        figure=main,
        findings=findings,
        sections=tuple(
            _sections(
                study, values, *(None if figure is main else figure for figure in (signals, tradeoff, curve))
            )
        ),
    )


def _signal(study: AhatStudy, text: str) -> str:
    return with_unit(text, study.curve.data.table.signal_unit)


def _conclusion(study: AhatStudy, findings: tuple[Finding, ...]) -> str:
    parameters, because = study.parameters, blocked_because(findings)
    if parameters.threshold is not None or not study.fit.rising:
        condition = (
            ""
            if parameters.threshold is None
            else f" at a threshold of {_signal(study, given(parameters.threshold))}"
        )
        return shared.conclusion(study.curve, findings, condition)
    if parameters.target_size is None:
        return (
            f"The signal grows with flaw size, and {parameters.bound_name} depends on the decision "
            "threshold: give one, or a required size."
        )
    goal = f"an {parameters.bound_name} of {study.curve.words.text(parameters.target_size)}"
    if study.for_target is None:
        return f"This data cannot show {goal}, because {because}."
    highest = _signal(study, number(study.for_target, 4, "down"))
    if because:
        return f"A threshold of {highest} comes to {goal}, but that cannot be relied on, because {because}."
    if study.acceptable:
        return (
            f"Any threshold from {number(study.acceptable[0], 4, 'up')} to {highest} gives {goal} or "
            f"less, with a POF within {given(100 * USUAL_POF)}%{caveats(findings)}."
        )
    return f"The highest threshold that gives {goal} is {highest}{caveats(findings)}."


def _highlights(study: AhatStudy) -> Iterator[Highlight]:
    parameters, words = study.parameters, study.curve.words
    if parameters.threshold is not None:
        yield from shared.size_highlights(study.curve, parameters.bound)
    if study.for_target is not None:
        label = f"Threshold for {words.text(parameters.target_size)}"
        lowest = (
            f"down to {number(study.acceptable[0], 4, 'up')} for {given(100 * USUAL_POF)}% POF"
            if study.acceptable
            else "at most"
        )
        yield Highlight(label, _signal(study, number(study.for_target, 4, "down")), lowest)
    pof, upper = study.pof_at(study.curve.threshold)
    if upper is not None:
        yield Highlight(
            f"POF, upper {given(100 * parameters.confidence)}% bound",
            percent(upper, "up"),
            f"estimate {percent(pof)}",
        )
    yield shared.flaws_highlight(study.curve)


def _sections(
    study: AhatStudy,
    values: dict[str, Any],
    signals: Figure | None,
    tradeoff: Figure | None,
    curve: Figure | None,
) -> Iterator[Section]:
    parameters, fit = study.parameters, study.fit
    if curve:
        yield Section("At the highest threshold", (curve,))
    blocks: list[Block] = [signals] if signals else []
    if fit.line and study.assumptions:
        blocks += [
            *figures.diagnostics(study, fit.line),
            _tests_table(study.assumptions),
            _estimates(study, values),
        ]
    if blocks:
        yield Section("The fit", tuple(blocks))
    yield from shared.size_sections(study.curve, parameters.bound)
    if study.tradeoff:
        yield Section(
            "Decision thresholds",
            (
                *([tradeoff] if tradeoff else []),
                replace(
                    _thresholds_table(study, values),
                    in_summary=bool(parameters.evaluate_at) or parameters.threshold is None,
                ),
            ),
        )
    pooled = (
        " Here repeats are pooled, and sizes taken as exact."
        if fit.components or parameters.size_error
        else ""
    )
    yield from shared.comparison(
        study.curve,
        "Transforms compared",
        f"Likelihoods are of the signals as read, so that they compare.{pooled}",
    )
    if blocks := list(_size_blocks(study, values)):
        yield Section(
            "Uncertain flaw sizes",
            tuple(blocks),
            folded=not (parameters.size_error or parameters.aspect_ratio),
        )
    repeats = (
        ([_REPEATS["components" if fit.components else "mh1823a"]])
        if len(fit.flaws.readings) > fit.flaws.site_count
        else []
    )
    yield from shared.closing_sections(study.curve, [_METHOD, *repeats])


def _tests_table(tests: Assumptions) -> Grid:
    def row(assumption: str, name: str, statistic: str, p: float | None) -> tuple[str, ...]:
        result = "not testable" if p is None else "rejected" if p < SIGNIFICANCE else "not rejected"
        return assumption, name, result, statistic, NO_VALUE if p is None else p_value(p)

    def of(symbol: str, test: Test | None) -> tuple[str, float | None]:
        degrees = f"({', '.join(map(str, test.df))})" if test and test.df else ""
        return (f"{symbol}{degrees} = {number(test.statistic, 3)}", test.p) if test else (NO_VALUE, None)

    rows = (
        row("Normal scatter", "Anderson-Darling", *of("A*", tests.normality)),
        row("Even scatter", "Bartlett", *of("χ²", tests.equal_variance)),
        row("Straight line", "Pure-error lack of fit", *of("F", tests.lack_of_fit)),
        row("Straight line", "Curvature", NO_VALUE, tests.curvature_p),
        (
            "No outliers",
            "Studentised residuals",
            f"{len(tests.outliers) or 'none'} found",
            NO_VALUE,
            NO_VALUE,
        ),
    )
    caption = (
        f"The first three use the mean signals of the {counted(tests.flaws, 'flaw')} with no censored "
        "reading. The pure-error test needs flaws that share a size."
    )
    return Grid(
        "Tests of the assumptions",
        ("Assumption", "Test", "At the 5% level", "Statistic", "p"),
        rows,
        (3, 4),
        caption,
    )


def _estimates(study: AhatStudy, values: dict[str, Any]) -> Grid:
    fit = study.fit
    named = (("Intercept", "intercept"), ("Slope", "slope"), ("Residual standard deviation", "residual_sd"))
    rows = [(name, values[key], values[f"{key}_se"]) for name, key in named]
    if fit.components:
        rows += [
            ("Repeatability", values["repeatability_sd"], None),
            ("Scatter of one reading", values["total_sd"], None),
        ]
    signal, size = (
        shared.transformed(symbol, scale.name, scale.power)
        for symbol, scale in (("â", fit.signal), ("a", fit.size))
    )
    model = (
        f"The line is {signal} = intercept + slope × {size}, with {values['n_below']} readings censored "
        f"below and {values['n_above']} above."
    )
    return shared.estimates_table(study.curve, rows, model)


def _thresholds_table(study: AhatStudy, values: dict[str, Any]) -> Grid:
    parameters, words, distribution = study.parameters, study.curve.words, values["noise_distribution"]
    notes = {study.for_target: "for the required size", parameters.threshold: "chosen"}
    header = ["", headed("Threshold", study.curve.data.table.signal_unit)]
    header += [words.headed(name) for name in ("a50", parameters.estimate_name, parameters.bound_name)]
    rows = [
        [
            notes.get(row["threshold"], "").capitalize(),
            number(row["threshold"], 4, "down")
            if row["threshold"] == study.for_target
            else given(row["threshold"]),
            *(words.cell(row["a50"]), words.cell(row["a_pod"]), words.cell(row["a_pod_upper"], "up")),
            *([percent(row["pof"]), percent(row["pof_upper"], "up")] if distribution else []),
        ]
        for row in values["by_threshold"]
    ]
    if distribution:
        sites = counted(values["n_noise"], "unflawed site")
        caption = f"POF is from a {DISTRIBUTION_NAMES[distribution]} fit to {sites}."
        return words.grid("", [*header, "POF", "POF, upper bound"], rows, 1, caption)
    return words.grid(
        "", header, rows, 1, "With signals from unflawed sites, the POF would be shown here too."
    )


def _size_blocks(study: AhatStudy, values: dict[str, Any]) -> Iterator[Block]:
    parameters, words = study.parameters, study.curve.words
    if study.by_size_error:
        rows = (
            (
                given(error) + (" (used)" if model is study.curve.model else ""),
                words.cell(model.estimate),
                words.cell(model.upper, "up"),
            )
            for error, model in study.by_size_error.items()
        )
        header = (
            "Error of the sizes",
            words.headed(parameters.estimate_name),
            words.headed(parameters.bound_name),
        )
        caption = (
            "True sizes scatter about the stated ones, as depths do that are inferred from lengths "
            "(MIL-HDBK-1823, G.3.2.2). An error of 0.1 is about 10%."
        )
        yield words.grid("", header, rows, 1, caption)
    if (depths := values["depths"]) and study.curve.model:
        yield Facts(
            tuple(
                (
                    f"{name} as a depth",
                    with_unit(number(depths[key], 4, "up"), words.unit)
                    + (" (extrapolated)" if key in depths["extrapolated"] else ""),
                )
                for name, key in ((parameters.estimate_name, "a_pod"), (parameters.bound_name, "a_pod_upper"))
            )
        )
