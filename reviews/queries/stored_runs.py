"""Turns a stored analysis into a `Run` of the library, which can be computed again, and back."""

import copy

from analyses.models import Analysis
from podlib.evidence.rerunning import Run
from podlib.methods.rules import RULES_KEY


def run_of(analysis: Analysis) -> Run:
    return Run(
        inputs=analysis.inputs,
        parameters=analysis.parameters,
        rules=analysis.rules,
        results=analysis.results,
        findings=analysis.findings,
        verdict=analysis.verdict,
        conclusion=analysis.conclusion,
    )


def analysis_from(analysis: Analysis, run: Run) -> Analysis:
    """A copy of an analysis, never saved, with the data, the rules and the results of a run."""
    changed = copy.copy(analysis)
    changed.inputs = run.inputs
    changed.parameters = run.parameters
    changed.versions = {RULES_KEY: str(run.rules)}
    changed.results = run.results
    changed.verdict = run.verdict
    return changed
