"""Fits a POD curve to signals that grow with flaw size (â against a).

A straight line with normal scatter is fitted to the transformed signals and sizes, by maximum likelihood
with censoring. The POD at a size is the chance that its signal exceeds the decision threshold. The method is
that of MIL-HDBK-1823, G.3.2, and it asks for 40 flaws or more. With `predictor`, each level of a column such
as the material gets a line, and the result is the worst. `degree=2` lets the line bend.

Example:
    These eight readings are simulated.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
    ...     "signal": [11, 12, 24, 25, 47, 50, 92, 105],
    ... }
    >>> curve = podlib.ahat(readings, threshold=30)
    >>> round(curve.results.a50, 2), round(curve.results.a90, 2)
    (1.47, 1.75)
"""

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.shape import Shape
from podlib.methods.curves.ahat.checks import check_signals
from podlib.methods.curves.ahat.evidence import EVIDENCE
from podlib.methods.curves.ahat.fitting import select_predictor, select_signals
from podlib.methods.curves.ahat.offers import OFFERS
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.report import build_report
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.curves.ahat.study import evaluate
from podlib.methods.curves.ahat.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _check(table: Table, parameters: AhatParameters) -> None:
    select_predictor(select_signals(table, parameters), parameters)


def _run(table: Table, parameters: AhatParameters, progress: Progress) -> Result[AhatResults]:
    if parameters.is_extended:
        # Imported here, so that a plain curve does not wait for it.
        from podlib.methods.curves.ahat.extended.running import run

        return run(table, parameters, progress)
    study = evaluate(table, parameters, progress)

    progress(0.7, "Writing the report")
    fit = study.fit
    pooled = Pooled(table, fit.flaws, study.curve.threshold, signal_scale=fit.signal, size_scale=fit.size)
    factors = check_factors(pooled, parameters, study.curve.warning_level, study.curve.would_pass_alone)
    findings = by_severity([*factors.findings, *check_signals(study)])
    results = results_of(study, findings)
    report = build_report(study, findings, results)
    return Result(results, factors.offered_in(report))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    if shape.has_calls or not shape.has_signals or shape.sizes <= 1:
        return 0
    # Flaws of nearly one size can give a curve, but LS-POD suits them better.
    if shape.one_size:
        return 1
    return 4


METHOD = Method(
    name="ahat",
    title="Signal-response curve",
    summary=(
        "Fits a POD curve to signals from forty or more flaws of many sizes (â against a), and gives "
        "a90/95 at any threshold."
    ),
    parameters=AhatParameters,
    results=AhatResults,
    check=_check,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
)
