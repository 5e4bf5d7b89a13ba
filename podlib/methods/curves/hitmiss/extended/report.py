"""The hit/miss report with a predictor, or with the square of size."""

from functools import partial

from podlib.methods.curves._common import report as of_curves
from podlib.methods.curves._common.figures import pod_curve
from podlib.methods.curves._common.predictors import report as shared
from podlib.methods.curves._common.predictors.figures import pod_curves
from podlib.methods.curves._common.predictors.study import Level
from podlib.methods.curves.hitmiss import report as plain
from podlib.methods.curves.hitmiss.extended.figures import residual_figures
from podlib.methods.curves.hitmiss.extended.study import ExtendedCalls
from podlib.methods.curves.hitmiss.figures import hits_and_curve, hits_and_misses
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.curves.hitmiss.summary import bins_of
from podlib.reports.description import Block, Figure, Finding, Report, Section


def build_report(study: ExtendedCalls, findings: tuple[Finding, ...], results: HitMissResults) -> Report:
    curves = study.curves
    whole = study.whole
    parameters = whole.parameters

    sections = list(shared.levels_section(curves, partial(_figure_of, study)))
    sections += of_curves.size_sections(curves.headline, parameters.bound)
    if any(level.fit.curve for level in curves.levels):
        pod = "POD / ceiling" if results.ceiling else "POD"
        table = shared.coefficients_table(curves, results, f"{parameters.link}({pod})")
        blocks: list[Block] = [*residual_figures(study), table]
        sections.append(Section("The fit", tuple(blocks)))
    caption = "Each has the same terms, and no floor, ceiling or penalty. " + shared.about_compared_bounds(
        curves
    )
    sections += of_curves.comparison(curves.headline, "Links compared", caption.strip())
    sections += shared.closing_sections(curves, plain.method_paragraphs(results))

    return Report(
        title="Hit/miss POD curve",
        conclusion=plain.conclusion(whole, findings, results) + shared.scope(curves),
        verdict=results.verdict,
        highlights=shared.with_worst(curves, plain.highlights(whole, results)),
        figure=_main_figure(study, results),
        findings=findings,
        sections=tuple(sections),
    )


def _main_figure(study: ExtendedCalls, results: HitMissResults) -> Figure:
    curves = study.curves
    if curves.predictor is None or not any(level.model for level in curves.levels):
        return hits_and_curve(study.whole, results.bins)
    # Each level's readings are in its own figure. Those of a number belong to no one curve.
    return pod_curves(curves, observed=() if curves.has_levels else list(hits_and_misses(study.whole)))


def _figure_of(study: ExtendedCalls, level: Level) -> Figure | None:
    own = study.of_level(level)
    if own is None:
        return None
    if study.curves.has_levels:
        return hits_and_curve(own, bins_of(own.fit))
    return pod_curve(own.curve)
