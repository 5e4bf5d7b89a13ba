"""The signal-response POD curve (MIL-HDBK-1823, appendix G)."""

from analyses.methods.ahat.checks import check_signals
from analyses.methods.ahat.fitting import select_signals
from analyses.methods.ahat.parameters import AhatParameters
from analyses.methods.ahat.report import build_report
from analyses.methods.ahat.results import result_values
from analyses.methods.ahat.study import evaluate
from analyses.methods.base import Method, Progress, Result, by_severity
from analyses.methods.curves.evidence import EVIDENCE
from analyses.methods.factors.differences import Pooled
from analyses.methods.factors.findings import check_factors
from analyses.methods.shared.shape import Shape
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
