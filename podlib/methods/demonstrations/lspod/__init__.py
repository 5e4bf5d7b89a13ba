"""Limited-sample POD demonstration (NASA/TM-20210018515)."""

from dataclasses import replace

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.observations import Observations
from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.lspod.advice import advise
from podlib.methods.demonstrations.lspod.evidence import EVIDENCE
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.report import build_report
from podlib.methods.demonstrations.lspod.samples import select_groups
from podlib.methods.demonstrations.lspod.study import Study, evaluate
from podlib.methods.demonstrations.lspod.summary import result_values
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.stats.scales import Scale, admits


def _run(table: Table, parameters: LspodParameters, progress: Progress) -> Result:
    study = evaluate(table, parameters, progress)
    progress(0.8, "Writing the report")
    factors = check_factors(_pooled(study), parameters)
    study = replace(study, findings=by_severity([*factors.findings, *study.findings]))
    advice = advise(study)
    return Result(result_values(study, advice), factors.offered_in(build_report(study, advice)))


def _pooled(study: Study) -> Pooled:
    flaws = Observations([each for candidate in study.candidates for each in candidate.limits.group.flaws])
    transform = study.parameters.flaw_transform
    # A censored reading may have a limit that has no logarithm.
    if not admits(transform, flaws.levels).all():
        transform = "none"
    return Pooled(
        study.table,
        flaws,
        study.parameters.threshold,
        signal_scale=Scale.of(transform, flaws.levels),
        pools_inspections=study.parameters.group_by == "inspector",
    )


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    return (2 + shape.one_size) * (shape.has_signals and shape.flaws > 1 and shape.unflawed > 1)


METHOD = Method(
    name="lspod",
    title="LS-POD demonstration",
    summary=(
        "Shows whether signals from about ten flaws of one size, and forty unflawed sites, "
        "demonstrate 90/95 POD at 1/95 POF, and which decision thresholds do."
    ),
    parameters=LspodParameters,
    check=select_groups,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
)
