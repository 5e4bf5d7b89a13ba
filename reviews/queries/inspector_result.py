"""What a review shows of an analysis in which its inspector is one of several."""

from analyses.models import Analysis
from podlib.evidence.content import Content
from podlib.evidence.shares import conclusion_of
from podlib.reports.description import Report
from reviews.queries.demonstrated import share_in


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
