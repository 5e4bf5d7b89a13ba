"""The signal-response POD curve (MIL-HDBK-1823, appendix G)."""

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.evidence import EVIDENCE
from podlib.methods.curves.ahat.checks import check_signals
from podlib.methods.curves.ahat.fitting import select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.report import build_report
from podlib.methods.curves.ahat.results import result_values
from podlib.methods.curves.ahat.study import evaluate
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: AhatParameters, progress: Progress) -> Result:
    study = evaluate(table, parameters, progress)
    progress(0.7, "Writing the report")
    fit = study.fit
    pooled = Pooled(table, fit.flaws, study.curve.threshold, signal_scale=fit.signal, size_scale=fit.size)
    factors = check_factors(pooled, parameters)
    findings = by_severity([*factors.findings, *check_signals(study)])
    values = result_values(study, findings)
    return Result(values, factors.offered_in(build_report(study, findings, values)))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    return (1 if shape.one_size else 4) * (shape.has_signals and not shape.has_calls and shape.sizes > 1)


METHOD = Method(
    name="ahat",
    title="Signal-response curve",
    summary=(
        "Fits a POD curve to signals from forty or more flaws of many sizes (â against a), and gives "
        "a90/95 at any threshold."
    ),
    parameters=AhatParameters,
    check=select_signals,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
)
