"""Tests whether the POD curves of several inspectors, probes, lots or inspections differ.

It fits a curve to each group of readings, and compares their μ and σ by T² and Wilks' lambda
(MIL-HDBK-1823, H.3.3). Where two groups read the same flaws, a paired score test decides. The curves may
be pooled only if no test finds a difference, and the data rules out a90s that differ by more than a margin.

Example:
    These readings are simulated. Lot B has the signals of lot A from flaws that are twice as large.

    >>> import podlib
    >>> readings = {
    ...     "lot": ["A"] * 6 + ["B"] * 6,
    ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
    ...     "signal": [11, 12, 24, 25, 47, 50, 11, 12, 24, 25, 47, 50],
    ... }
    >>> lots = podlib.compare(readings, by="lot", threshold=20).results
    >>> lots.may_pool
    False
    >>> round(lots.groups["B"].a90 / lots.groups["A"].a90, 3)
    2.0
"""

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.shape import Shape
from podlib.methods.experiments.compare.checks import check_comparison
from podlib.methods.experiments.compare.parameters import CompareParameters
from podlib.methods.experiments.compare.report import build_report
from podlib.methods.experiments.compare.results import CompareResults
from podlib.methods.experiments.compare.study import compare, groups_of
from podlib.methods.experiments.compare.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: CompareParameters, progress: Progress) -> Result[CompareResults]:
    comparison = compare(table, parameters, progress)
    results = results_of(comparison)
    findings = by_severity(list(check_comparison(comparison, results)))
    return Result(results, build_report(comparison, findings, results))


def _suitability(table: Table) -> int:
    has_groups = len(table.inspections) > 1 or bool(Levels(table).of_readings)
    if has_groups and not Shape.of(table).one_size:
        return 1
    return 0


METHOD = Method(
    name="compare",
    title="Compare curves",
    summary=(
        "Overlays the POD curves of inspectors, probes, lots or inspections, and tests whether they "
        "may be pooled."
    ),
    parameters=CompareParameters,
    results=CompareResults,
    check=groups_of,
    run=_run,
    suitability=_suitability,
    is_follow_up=True,
)
