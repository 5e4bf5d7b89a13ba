"""The hit/miss POD curve (MIL-HDBK-1823, appendix G)."""

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.evidence import EVIDENCE
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.checks import check_hits
from podlib.methods.curves.hitmiss.figures import bins
from podlib.methods.curves.hitmiss.fitting import compare_links, fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.report import build_report, result_values
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: HitMissParameters, progress: Progress) -> Result:
    data, threshold = select_calls(table, parameters), parameters.threshold
    progress(0.1, "Fitting the curve")
    fit = fit_hits(data.flaws, parameters, FalseCalls.among(data.noise, threshold, parameters.confidence))
    study = CurveStudy(
        data,
        parameters,
        threshold,
        parameters.bounds,
        fit.model,
        fit.refit,
        compare_links(fit),
        parameters.is_plain,
    )
    progress(0.4, "Checking the fit")
    factors = check_factors(Pooled(table, data.flaws, threshold, size_scale=fit.scale), parameters)
    findings = by_severity([*factors.findings, *check_hits(fit, study)])
    binned = bins(fit)
    progress(0.7, "Writing the report")
    values = result_values(fit, study, findings, binned)
    return Result(values, factors.offered_in(build_report(fit, study, findings, binned, values)))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    return (4 if shape.has_calls else 1) * (shape.sizes > 1)


METHOD = Method(
    name="hitmiss",
    title="Hit/miss curve",
    summary="Fits a POD curve to hits and misses on sixty or more flaws of many sizes, and gives a90/95.",
    parameters=HitMissParameters,
    check=select_calls,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
)
