"""The report of a stored analysis, with where it came from."""

from collections.abc import Iterator
from typing import Any

from django.utils import timezone

from accounts.rules.access import ConflictError
from analyses.models import Analysis
from background.models import Status
from podlib.exports.formats import Export
from podlib.methods.provenance import with_provenance
from podlib.reports.description import Report

OUTDATED = "The data has changed since this analysis ran. It shows the data as it was."
_MOST_IMPORTS_NAMED = 20
_WITHOUT_DATA = ("Data", "Figures as they were given; no stored readings or records stand behind them")

_Fact = tuple[str, str]


def report_of(analysis: Analysis) -> Report:
    if analysis.status != Status.SUCCEEDED or analysis.report is None or analysis.versions is None:
        raise ConflictError(f"There is no report: the status of the analysis is {analysis.status}.")
    started = timezone.localtime(analysis.created_at)
    origin = [
        ("Analysis", f"{analysis.pk} in {analysis.program}"),
        ("Run by", f"{analysis.created_by}, {started:%Y-%m-%d %H:%M %Z}"),
        *_origin_of_data(analysis),
    ]
    return with_provenance(Report.from_json(analysis.report), origin, analysis.versions, analysis.digest)


def export_of(analysis: Analysis) -> Export:
    report = report_of(analysis)
    excluded = analysis.definition.offers.excluded_readings(analysis.typed_results)
    return Export(
        name=analysis.name,
        report=report,
        digest=analysis.digest,
        data=analysis.frozen_data,
        parameters=analysis.parameters,
        results=analysis.results or {},
        label=f"Analysis {analysis.pk}",
        excluded=tuple(excluded),
    )


def _origin_of_data(analysis: Analysis) -> list[_Fact]:
    """From the frozen inputs, so that renaming a record does not change an old report.

    They are read as stored. Loading them as a table would parse every reading for each view of the page.
    """
    if analysis.definition.source == "readings":
        facts = list(_of_readings(analysis))
    else:
        facts = list(_of_history(analysis.inputs))
    return facts or [_WITHOUT_DATA]


def _of_readings(analysis: Analysis) -> Iterator[_Fact]:
    sets = dict.fromkeys(site["specimen_set"] for site in analysis.inputs["sites"])
    if sets:
        yield "Specimen set", "; ".join(sets)
        yield "Procedure", analysis.inputs["procedure"] or "Not stated"
    sources = analysis.sources.all()
    inspections = analysis.inputs["inspections"]
    if inspections and not sources:  # pooled field noise
        yield "Batches", ", ".join(batch["name"] for batch in inspections)
    for source, inspection in zip(sources, inspections, strict=False):
        yield f"Inspection {source.inspection_id}", _described(inspection, source.revision)


def _described(inspection: dict[str, Any], revision: int) -> str:
    parts = [inspection["name"]]
    if inspection["inspector"]:
        parts.append(f"inspector {inspection['inspector']}")
    parts.append(inspection.get("date"))
    parts.append(f"revision {revision}")
    return "; ".join(part for part in parts if part)


def _of_history(inputs: dict[str, Any]) -> Iterator[_Fact]:
    if not inputs["history"]:
        return
    yield "Production history", inputs["history"]
    imports = inputs["sources"]
    for each in imports[:_MOST_IMPORTS_NAMED]:
        text = f"{each['filename']}; {each['records']:,} records; SHA-256 {each['sha256']}"
        yield f"Import {each['number']}", text
    if len(imports) > _MOST_IMPORTS_NAMED:
        yield "Other imports", f"{len(imports) - _MOST_IMPORTS_NAMED:,} more, which the frozen inputs name"
    yield "Digest of the records", inputs["digest"]
