"""The hit/miss POD curve (MIL-HDBK-1823, appendix G)."""

from analyses.methods.base import Method, Progress, Result, by_severity
from analyses.methods.curves.evidence import EVIDENCE
from analyses.methods.curves.study import CurveStudy
from analyses.methods.factors.differences import Pooled
from analyses.methods.factors.findings import check_factors
from analyses.methods.hitmiss.checks import check_hits
from analyses.methods.hitmiss.figures import bins
from analyses.methods.hitmiss.fitting import compare_links, fit_hits, select_calls
from analyses.methods.hitmiss.parameters import HitMissParameters
from analyses.methods.hitmiss.report import build_report, result_values
from analyses.methods.shared.false_calls import FalseCalls
from analyses.methods.shared.shape import Shape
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
