"""What field noise is judged against: the noise on which a procedure's threshold was approved."""

from typing import Any

from analyses.models import Analysis
from podlib.methods.roles import EarlierAnalysis, baseline_parameters
from specimens.models import Threshold


def parameters_for(threshold: Threshold) -> dict[str, Any]:
    """The parameters with which a batch is judged while this threshold holds."""
    analyses = []
    if threshold.review:
        approved_on = Analysis.objects.filter(reviews=threshold.review).defer("report", "inputs")
        analyses = [_as_earlier(analysis) for analysis in approved_on.order_by("pk")]
    procedure = threshold.procedure
    return baseline_parameters(
        analyses, threshold=threshold.value, floor=procedure.recording_floor, saturation=procedure.saturation
    )


def _as_earlier(analysis: Analysis) -> EarlierAnalysis:
    return EarlierAnalysis(
        method=analysis.definition,
        parameters=analysis.typed_parameters,
        results=analysis.typed_results,
        load_data=lambda: analysis.frozen_data,
    )
