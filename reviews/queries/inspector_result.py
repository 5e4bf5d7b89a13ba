"""What a qualification shows of each inspector's own readings."""

from analyses.models import Analysis
from podlib.evidence.content import Content, InspectorResult
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.rerunning import outcome_of
from podlib.evidence.shares import conclusion_of
from podlib.reports.description import Report
from reviews.models import Review
from reviews.queries.demonstrated import judgement_of, share_in
from reviews.queries.each_inspector import requests_in
from reviews.queries.stored_runs import run_of
from reviews.rules.objections import objection_to


def own_result(content: Content, analysis: Analysis) -> Report | None:
    """The inspector's own verdict and figures, as the head of a report.

    It is None where the review is of no inspector, or the analysis is of nobody else.
    """
    inspector = content.inspector_code
    if not inspector:
        return None
    share = share_in(analysis, inspector)
    if share is None:
        return None
    return Report(
        title="",
        conclusion=f"{conclusion_of(share, inspector)} The analysis as a whole: {analysis.conclusion}",
        verdict=share.verdict,
        highlights=share.highlights,
        figure=None,
        findings=(),
        sections=(),
    )


def results_of_several(review: Review, analyses: list[Analysis]) -> tuple[InspectorResult, ...]:
    """A row for each of several inspectors, and each demonstration that judges them alone."""
    if not review.several_inspectors:
        return ()
    demonstrations = [analysis for analysis in analyses if analysis.definition.evidence.of == "detection"]
    rows = []
    for request in requests_in(review):
        code = str(request.inspector_code)
        for analysis in demonstrations:
            if judgement_of(analysis, code) is None:
                continue
            outcome = outcome_of(analysis.definition, run_of(analysis), code, changes_made=0)
            objection = objection_to(request, analysis, analyses)
            row = InspectorResult(
                inspector=code,
                analysis=analysis.pk,
                verdict=outcome.verdict,
                conclusion=outcome.conclusion,
                flaw_size=None if outcome.verdict == "fail" else outcome.flaw_size,
                size_unit=FrozenInputs(analysis.inputs).size_unit,
                objection=objection.text if objection else "",
            )
            rows.append(row)
    return tuple(rows)
