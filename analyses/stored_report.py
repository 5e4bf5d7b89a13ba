"""The report of a stored analysis, with where it came from."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpResponse
from django.utils import timezone

from accounts.access import ConflictError
from analyses.methods.provenance import with_provenance
from analyses.models import Analysis
from analyses.reports.description import Report
from analyses.reports.html import render_document
from background.models import Status
from specimens.downloads import attachment

_MOST_IMPORTS_NAMED = 20
OUTDATED = "The data has changed since this analysis ran. It shows the data as it was."


def report_of(analysis: Analysis) -> Report:
    if analysis.status != Status.SUCCEEDED or analysis.report is None or analysis.versions is None:
        raise ConflictError(f"There is no report: the status of the analysis is {analysis.status}.")
    # From the frozen inputs, so that renaming a record does not change an old report.
    data = list(_of_readings(analysis) if "sites" in analysis.inputs else _of_history(analysis.inputs))
    origin = [
        ("Analysis", f"{analysis.pk} in {analysis.program}"),
        ("Run by", f"{analysis.created_by}, {timezone.localtime(analysis.created_at):%Y-%m-%d %H:%M %Z}"),
        *(data or [("Data", "Counts as typed in; no stored readings or records stand behind them")]),
    ]
    return with_provenance(Report.from_json(analysis.report), origin, analysis.versions, analysis.digest)


def _of_readings(analysis: Analysis) -> Iterator[tuple[str, str]]:
    if sets := dict.fromkeys(site["specimen_set"] for site in analysis.inputs["sites"]):
        yield "Specimen set", "; ".join(sets)
        yield "Procedure", analysis.inputs["procedure"] or "Not stated"
    for source, frozen in zip(analysis.sources.all(), analysis.inputs["inspections"], strict=True):
        yield f"Inspection {source.inspection_id}", _described(frozen, source.revision)


def _of_history(inputs: dict[str, Any]) -> Iterator[tuple[str, str]]:
    if not inputs["history"]:
        return
    yield "Production history", inputs["history"]
    for source in inputs["sources"][:_MOST_IMPORTS_NAMED]:
        yield (
            f"Import {source['number']}",
            f"{source['filename']}; {source['records']:,} records; SHA-256 {source['sha256']}",
        )
    if (more := len(inputs["sources"]) - _MOST_IMPORTS_NAMED) > 0:
        yield "Other imports", f"{more:,} more, which the frozen inputs name"
    yield "Digest of the records", inputs["digest"]


def _described(inspection: dict[str, Any], revision: int) -> str:
    inspector = inspection["inspector"] and f"inspector {inspection['inspector']}"
    return "; ".join(
        filter(None, [inspection["name"], inspector, inspection.get("date"), f"revision {revision}"])
    )


def report_download(analysis: Analysis) -> HttpResponse:
    """`analysis` comes from `visible.analyses`, which tells whether it is outdated."""
    notice = OUTDATED if getattr(analysis, "outdated") else ""  # noqa: B009 (an annotation, unknown to mypy)
    document = render_document(report_of(analysis), analysis.name, notice)
    return attachment(document, f"analysis-{analysis.pk}.html", "text/html; charset=utf-8")
