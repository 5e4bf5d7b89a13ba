"""The steps of the analysis, in their order."""

from podlib.methods.curves._common.predictors.checks import check_other_factors
from podlib.methods.curves.hitmiss.extended.checks import check_hits
from podlib.methods.curves.hitmiss.extended.report import build_report
from podlib.methods.curves.hitmiss.extended.study import evaluate
from podlib.methods.curves.hitmiss.extended.summary import results_of
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.method import Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def run(table: Table, parameters: HitMissParameters, progress: Progress) -> Result[HitMissResults]:
    study = evaluate(table, parameters, progress)

    progress(0.4, "Checking the fit")
    factors = check_other_factors(study.curves)
    findings = by_severity([*factors.findings, *check_hits(study)])

    progress(0.7, "Writing the report")
    results = results_of(study, findings)
    return Result(results, factors.offered_in(build_report(study, findings, results)))
