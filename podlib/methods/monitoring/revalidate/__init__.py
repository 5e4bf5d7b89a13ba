"""Checks whether specimens still respond as they did, and as their master set does.

A flaw has changed if its new response lies outside the range of its original responses (MIL-HDBK-1823,
4.3.2.3.1) by more than an allowance, and further than their repeatability explains among so many flaws.
The set as a whole must respond as strongly as it first did, and as its master set does, within a tolerance
(4.3.2.3.2). The last inspection is taken as the new one.

Example:
    These simulated flaws were read twice when they were new. Since then, the signal of the third has halved.

    >>> import podlib
    >>> data = {
    ...     "site": ["A", "B", "C", "D"],
    ...     "size (mm)": [1.0, 1.5, 2.0, 2.5],
    ...     "signal 2021": [20, 31, 39, 52],
    ...     "signal 2022": [22, 29, 41, 50],
    ...     "signal 2025": [21, 30, 20, 51],
    ... }
    >>> results = podlib.revalidate(data).results
    >>> results.verdict
    'fail'
    >>> results.changed
    ('C',)
"""

from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.shape import Shape
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.method import Method, Progress
from podlib.methods.monitoring.revalidate.checks import check_study
from podlib.methods.monitoring.revalidate.offers import OFFERS
from podlib.methods.monitoring.revalidate.parameters import RevalidateParameters
from podlib.methods.monitoring.revalidate.report import build_report
from podlib.methods.monitoring.revalidate.results import RevalidateResults
from podlib.methods.monitoring.revalidate.study import select_inspections
from podlib.methods.monitoring.revalidate.summary import results_of
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: RevalidateParameters, progress: Progress) -> Result[RevalidateResults]:
    study = select_inspections(table, parameters)
    findings = by_severity([*check_study(study), *check_reading(table)])
    results = results_of(study, verdict_of(study.failure is None, findings))
    return Result(results, build_report(study, results, findings))


def _suitability(table: Table) -> int:
    if len(table.inspections) < 2 or Shape.of(table).has_calls:
        return 0
    return 1


METHOD = Method(
    name="revalidate",
    title="Revalidate specimens",
    summary="Checks each flaw's response against its original range, and a set against its master set.",
    parameters=RevalidateParameters,
    results=RevalidateResults,
    check=select_inspections,
    run=_run,
    offers=OFFERS,
    suitability=_suitability,
)
