"""Stores what a method gave, which ends the analysis."""

from typing import Any

from analyses.models import Analysis
from background.jobs.running import Attempt
from podlib.methods.provenance import current_versions
from podlib.methods.results import Result


def store(attempt: Attempt[Analysis], result: Result[Any], **other_fields: Any) -> None:
    analysis = attempt.job
    # The digest covers these three, so they are set first.
    analysis.results = result.values
    analysis.findings = result.findings
    analysis.versions = current_versions()
    attempt.succeed(
        results=analysis.results,
        findings=analysis.findings,
        versions=analysis.versions,
        digest=analysis.compute_digest(),
        verdict=result.report.verdict or "",
        conclusion=result.report.conclusion,
        report=result.report.to_json(),
        **other_fields,
    )
