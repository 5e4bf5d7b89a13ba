"""Fits a POD curve to hits and misses.

The chance of a hit is fitted against flaw size by maximum likelihood, by default as a logit of log size.
Signals count as hits above a threshold. The method is that of MIL-HDBK-1823, G.3.3, and it asks for 60 flaws
or more. With `predictor`, each level of a column such as the material gets a curve, and the result is the
worst. `degree=2` adds the square of the transformed size.

Example:
    These sixteen readings are simulated.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16],
    ...     "hit": [0, 0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1, 1, 1, 1],
    ... }
    >>> curve = podlib.hitmiss(readings)
    >>> round(curve.results.a50, 2), round(curve.results.a90, 2)
    (6.87, 12.12)
"""

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.shape import Shape
from podlib.methods.curves.hitmiss.checks import check_hits
from podlib.methods.curves.hitmiss.evidence import EVIDENCE
from podlib.methods.curves.hitmiss.fitting import select_calls, select_predictor
from podlib.methods.curves.hitmiss.offers import OFFERS
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.report import build_report
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.curves.hitmiss.study import evaluate
from podlib.methods.curves.hitmiss.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _check(table: Table, parameters: HitMissParameters) -> None:
    select_predictor(select_calls(table, parameters), parameters)


def _run(table: Table, parameters: HitMissParameters, progress: Progress) -> Result[HitMissResults]:
    if parameters.is_extended:
        # Imported here, so that a plain curve does not wait for it.
        from podlib.methods.curves.hitmiss.extended.running import run

        return run(table, parameters, progress)
    study = evaluate(table, parameters, progress)

    progress(0.4, "Checking the fit")
    pooled = Pooled(table, study.fit.flaws, parameters.threshold, size_scale=study.fit.scale)
    factors = check_factors(pooled, parameters, study.curve.warning_level, study.curve.would_pass_alone)
    findings = by_severity([*factors.findings, *check_hits(study)])

    progress(0.7, "Writing the report")
    results = results_of(study, findings)
    report = build_report(study, findings, results)
    return Result(results, factors.offered_in(report))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    if shape.sizes <= 1:
        return 0
    # Signals can be turned into hits and misses, but a signal-response curve makes more of them.
    if not shape.has_calls:
        return 1
    return 4


METHOD = Method(
    name="hitmiss",
    title="Hit/miss curve",
    summary="Fits a POD curve to hits and misses on sixty or more flaws of many sizes, and gives a90/95.",
    parameters=HitMissParameters,
    results=HitMissResults,
    check=_check,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
)
