"""The methods that the site starts by itself, or has a button for, each under the role that it plays there.

The apps import these names and never a method's folder, so only this file knows which method has which role.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from podlib.methods.curves import population
from podlib.methods.curves.population.data import FEWEST_INSPECTORS
from podlib.methods.experiments import compare, factorial
from podlib.methods.method import AnyMethod
from podlib.methods.monitoring import monitor, revalidate
from podlib.methods.monitoring.monitor.baseline import EarlierAnalysis, baseline_parameters
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS
from podlib.methods.monitoring.monitor.results import MonitorResults as FieldNoiseResults
from podlib.methods.offers import FollowUp
from podlib.methods.planning import matrix, plan
from podlib.methods.planning.matrix.parameters import DESIGNS
from podlib.methods.planning.matrix.parameters import MatrixParameters as ExperimentParameters
from podlib.methods.production import descope

__all__ = [
    "DESIGNS",
    "FEWEST_INSPECTORS",
    "RECOMMENDED_READINGS",
    "EarlierAnalysis",
    "ExperimentParameters",
    "FieldNoiseResults",
    "baseline_parameters",
]

JUDGES_FIELD_NOISE = monitor.METHOD
LAYS_OUT_AN_EXPERIMENT = matrix.METHOD
REVALIDATES_SPECIMENS = revalidate.METHOD
PLANS_A_STUDY = plan.METHOD
COMPARES_GROUPS = compare.METHOD
FIRST_FOR_A_HISTORY = descope.METHOD
COVERS_ALL_INSPECTORS = population.METHOD

# The findings of a pooled curve that point to that method.
_INSPECTORS_DIFFER = frozenset({"inspections_differ", "inspections_offset"})


@dataclass(frozen=True)
class AnalysisOfRuns:
    method: AnyMethod
    button: str
    fewest_runs: int
    is_usual: bool = False


ANALYSES_OF_RUNS = (
    AnalysisOfRuns(factorial.METHOD, "Factorial analysis", fewest_runs=4),
    AnalysisOfRuns(compare.METHOD, "Compare the runs", fewest_runs=2, is_usual=True),
)


def comparisons_advised_in(stored_report: Mapping[str, Any]) -> dict[str, FollowUp]:
    """By the factor to compare."""
    comparisons = {}
    for parameters in stored_report.get("comparisons", ()):
        comparisons[parameters["by"]] = FollowUp(COMPARES_GROUPS.name, parameters, with_data=True)
    return comparisons


def finds_that_inspectors_differ(findings: Sequence[Mapping[str, str]]) -> bool:
    return any(finding["code"] in _INSPECTORS_DIFFER for finding in findings)


def lacks_threshold(comparison: FollowUp) -> bool:
    """Curves of signals need a threshold, and the analysis that advises the comparison may have had none."""
    return "threshold" in comparison.parameters and comparison.parameters["threshold"] is None


def presets_for_risk_matrix(likelihood_limits: Sequence[float]) -> dict[str, Any]:
    """The parameters that put a risk on a program's own matrix."""
    return {"matrix": "own", "likelihood_limits": likelihood_limits}
