"""Gives the POD of two inspections together, beside what independence would promise.

A flaw counts as found if either inspection finds it (MIL-HDBK-1823, 6.3.3). A hit/miss curve is fitted to
those finds. Inspections tend to miss the same flaws, so multiplying their miss rates promises too much.

Example:
    These hits and misses are simulated. Each inspector finds five flaws, and together they find six of eight.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [1, 2, 3, 4, 5, 6, 7, 8],
    ...     "Inspector A": [0, 0, 1, 0, 1, 1, 1, 1],
    ...     "Inspector B": [0, 0, 0, 1, 1, 1, 1, 1],
    ... }
    >>> together = podlib.redundancy(readings).results
    >>> together.pod_first, together.pod_second, together.pod
    (0.625, 0.625, 0.75)
"""

from podlib.methods.experiments.redundancy.checks import check_redundancy
from podlib.methods.experiments.redundancy.pairing import pair_up
from podlib.methods.experiments.redundancy.parameters import RedundancyParameters
from podlib.methods.experiments.redundancy.report import build_report
from podlib.methods.experiments.redundancy.results import RedundancyResults
from podlib.methods.experiments.redundancy.study import RedundancyStudy, results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: RedundancyParameters, progress: Progress) -> Result[RedundancyResults]:
    study = RedundancyStudy(table, parameters, pair_up(table, parameters))
    results = results_of(study)
    findings = by_severity(list(check_redundancy(study, results)))
    return Result(results, build_report(study, findings, results))


def _suitability(table: Table) -> int:
    return 1 if len(table.inspections) > 1 else 0


METHOD = Method(
    name="redundancy",
    title="Two inspections together",
    summary="Gives the POD of inspecting twice from the joint hits, beside what independence would promise.",
    parameters=RedundancyParameters,
    results=RedundancyResults,
    check=pair_up,
    run=_run,
    suitability=_suitability,
)
