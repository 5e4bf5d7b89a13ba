"""One inspector's part of an analysis. A qualification rests on that alone, whatever the others did."""

from typing import Any

from analyses.models import Analysis
from analyses.reports.description import Highlight, Report
from analyses.reports.numbers import counted, number, with_unit
from reviews.evidence.content import Request
from reviews.support import results_for
from specimens.models import Inspector


def own_result(request: Request, analysis: Analysis) -> Report | None:
    """None where the analysis is of nobody else."""
    inspector = Inspector.objects.filter(pk=request.inspector_id).first() if request.inspector_id else None
    own: Any = inspector and results_for(analysis, inspector.code)
    if not own or own is analysis.results:
        return None

    def signal(name: str, toward: Any) -> str:
        return with_unit(number(own[name], 4, toward), analysis.inputs["signal_unit"])

    outcome = {"pass": "passes", "fail": "fails"}.get(own["verdict"], "is inconclusive")
    limits = signal("pod_limit", "down"), signal("pof_limit", "up")
    conclusion = (
        f"{inspector} {outcome}, with a POD limit of {limits[0]} and a POF limit of {limits[1]}. "
        f"The analysis as a whole: {analysis.conclusion}"
    )
    highlights = (
        Highlight(f"POD limit of {inspector}", limits[0], f"from {counted(own['n_flaws'], 'flaw')}"),
        Highlight(f"POF limit of {inspector}", limits[1], f"from {counted(own['n_noise'], 'unflawed site')}"),
    )
    return Report("", conclusion, own["verdict"], highlights, None, (), ())
