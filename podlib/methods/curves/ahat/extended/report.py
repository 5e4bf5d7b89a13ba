"""The signal-response report with a predictor, or with the square of size."""

from collections.abc import Iterator
from dataclasses import replace

from podlib.methods.curves._common import report as of_curves
from podlib.methods.curves._common.figures import pod_curve
from podlib.methods.curves._common.predictors import report as shared
from podlib.methods.curves._common.predictors.figures import pod_curves
from podlib.methods.curves._common.predictors.study import Level
from podlib.methods.curves._common.tables import transformed
from podlib.methods.curves.ahat import report as plain
from podlib.methods.curves.ahat import tables
from podlib.methods.curves.ahat.extended import figures
from podlib.methods.curves.ahat.extended.study import ExtendedSignals
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.curves.ahat.tradeoff_figure import against_threshold
from podlib.reports.description import Block, Figure, Finding, Report, Section
from podlib.reports.numbers import number

_METHOD = (
    "Signal response (â against a), after MIL-HDBK-1823, appendix G. The mean of the transformed signals is "
    "fitted by maximum likelihood, with censoring, and with one normal scatter for all readings. POD is the "
    "chance that a signal exceeds the threshold."
)
_POOLED_REPEATS = "Repeated readings of a flaw at one level are pooled, and count as one flaw."
_ROBUST = (
    "The robust bound is podweb's own. It is worked out for each level by itself, and assumes no straight "
    "line and no even or normal scatter."
)


def build_report(study: ExtendedSignals, findings: tuple[Finding, ...], results: AhatResults) -> Report:
    curves = study.curves
    whole = study.whole
    signals = figures.signals_against_size(study)
    tradeoff = against_threshold(whole, whole.tradeoff) if whole.tradeoff else None
    pods = pod_curves(curves) if any(level.model for level in curves.levels) else None

    # The main figure answers what was asked: the POD at a threshold, or else which threshold to take.
    main = tradeoff or signals
    if pods and whole.parameters.threshold is not None:
        main = pods

    sections = list(shared.levels_section(curves, _pod_of))
    if pods and pods is not main:
        sections.append(Section("At the highest threshold", (pods,)))
    sections += _fit_section(study, results, None if signals is main else signals)
    sections += of_curves.size_sections(curves.headline, whole.parameters.bound)
    if tradeoff:
        table = tables.thresholds_table(whole, results)
        sections.append(Section("Decision thresholds", (table,) if tradeoff is main else (tradeoff, table)))
    caption = "Each has the same terms. " + shared.about_compared_bounds(curves)
    sections += of_curves.comparison(curves.headline, "Transforms compared", caption.strip())
    sections += plain.uncertain_sizes_section(whole, results)
    sections += shared.closing_sections(curves, _method(study))

    return Report(
        title="Signal-response POD curve",
        conclusion=plain.conclusion(whole, findings) + shared.scope(curves),
        verdict=results.verdict,
        highlights=shared.with_worst(curves, list(plain.highlights(whole, results))),
        figure=main,
        findings=findings,
        sections=tuple(sections),
    )


def _pod_of(level: Level) -> Figure | None:
    return pod_curve(level.study) if level.study and level.model else None


def _fit_section(study: ExtendedSignals, results: AhatResults, signals: Figure | None) -> Iterator[Section]:
    blocks: list[Block] = []
    if signals:
        blocks.append(signals)
    blocks += figures.diagnostics(study)
    if results.tests:
        blocks.append(tables.tests_table(results.tests, study.whole.parameters.shape))
        scale = study.whole.fit.signal
        table = shared.coefficients_table(study.curves, results, transformed("â", scale.name, scale.power))
        scatter = f"{number(results.residual_sd, 5)} ({number(results.residual_sd_se, 3)})"
        blocks.append(
            replace(table, caption=f"{table.caption} The residual standard deviation is {scatter}.")
        )
    if blocks:
        yield Section("The fit", tuple(blocks))


def _method(study: ExtendedSignals) -> list[str]:
    flaws = study.whole.fit.flaws
    paragraphs = [_METHOD]
    if len(flaws.readings) > flaws.site_count:
        paragraphs.append(_POOLED_REPEATS)
    if "robust" in study.curves.headline.kinds:
        paragraphs.append(_ROBUST)
    return paragraphs
