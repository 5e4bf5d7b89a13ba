"""What a review shows of an analysis in which its inspector is one of several."""

from analyses.models import Analysis
from podlib.evidence.content import Content
from podlib.evidence.shares import conclusion_of
from podlib.reports.description import Report
from reviews.rules.required_evidence import share_in


def own_result(content: Content, analysis: Analysis) -> Report | None:
    """None where the review is of no inspector, or the analysis is of nobody else."""
    inspector = content.inspector_code
    share = share_in(analysis, inspector) if inspector else None
    if not inspector or share is None:
        return None
    conclusion = f"{conclusion_of(share, inspector)} The analysis as a whole: {analysis.conclusion}"
    return Report("", conclusion, share.verdict, share.highlights, None, (), ())
