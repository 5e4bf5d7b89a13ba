"""The report of a stored analysis, with where it came from."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from accounts.rules.access import ConflictError
from analyses.models import Analysis
from background.models import Status
from podlib.exports.formats import Export
from podlib.methods import all_methods
from podlib.methods.data import Data
from podlib.methods.provenance import with_provenance
from podlib.reports.description import Report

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
        *(data or [("Data", "Figures as they were given; no stored readings or records stand behind them")]),
    ]
    return with_provenance(Report.from_json(analysis.report), origin, analysis.versions, analysis.digest)


def _of_readings(analysis: Analysis) -> Iterator[tuple[str, str]]:
    if sets := dict.fromkeys(site["specimen_set"] for site in analysis.inputs["sites"]):
        yield "Specimen set", "; ".join(sets)
        yield "Procedure", analysis.inputs["procedure"] or "Not stated"
    sources, inspections = analysis.sources.all(), analysis.inputs["inspections"]
    if inspections and not sources:
        yield "Batches", ", ".join(each["name"] for each in inspections)
    for source, frozen in zip(sources, inspections, strict=False):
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


def data_of(analysis: Analysis) -> Data:
    return all_methods()[analysis.method].data_from(analysis.inputs)


def export_of(analysis: Analysis) -> Export:
    report, results = report_of(analysis), analysis.results or {}
    label = f"Analysis {analysis.pk}"
    return Export(
        analysis.name, report, analysis.digest, data_of(analysis), analysis.parameters, results, label
    )
