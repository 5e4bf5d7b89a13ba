"""Computing a stored analysis."""

from typing import Any

from analyses.methods import all_methods
from analyses.methods.provenance import current_versions
from analyses.models import Analysis
from background import running
from background.running import Attempt
from production.counting.counts import Counts
from production.freezing import count_stored


def execute(analysis_id: int) -> None:
    running.execute(Analysis, analysis_id, _compute)


def recover() -> list[int]:
    return running.recover(Analysis.objects.defer("inputs"))


def _compute(attempt: Attempt[Analysis]) -> None:
    analysis = attempt.job
    method = all_methods()[analysis.method]
    parameters, counted = method.parameters(**analysis.parameters), dict[str, Any]()
    data = method.data_from(analysis.inputs)
    if analysis.history and isinstance(data, Counts):
        # Too slow for a web request, which only noted the imports and rulings to count by.
        data = count_stored(
            analysis.history,
            data,
            parameters.scope(data),
            lambda done: attempt.progress(0.05 + 0.8 * done, "Counting the records"),
        )
        analysis.inputs = counted["inputs"] = data.to_json()
    result = method.run(data, parameters, attempt.progress)
    analysis.results, analysis.findings, analysis.versions = (
        result.values,
        result.findings,
        current_versions(),
    )
    attempt.succeed(
        **counted,
        results=analysis.results,
        findings=analysis.findings,
        versions=analysis.versions,
        digest=analysis.compute_digest(),
        verdict=result.report.verdict or "",
        conclusion=result.report.conclusion,
        report=result.report.to_json(),
    )
