"""The steps of the analysis, in their order."""

from podlib.methods.curves._common.predictors.checks import check_other_factors
from podlib.methods.curves.ahat.extended.checks import check_signals
from podlib.methods.curves.ahat.extended.report import build_report
from podlib.methods.curves.ahat.extended.study import evaluate
from podlib.methods.curves.ahat.extended.summary import results_of
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.method import Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def run(table: Table, parameters: AhatParameters, progress: Progress) -> Result[AhatResults]:
    study = evaluate(table, parameters, progress)

    progress(0.7, "Writing the report")
    factors = check_other_factors(study.curves)
    findings = by_severity([*factors.findings, *check_signals(study)])
    results = results_of(study, findings)
    return Result(results, factors.offered_in(build_report(study, findings, results)))
