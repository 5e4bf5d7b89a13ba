"""Limited-sample POD demonstration (NASA/TM-20210018515)."""

from dataclasses import replace

from analyses.methods.base import Method, Progress, Result, by_severity
from analyses.methods.factors.differences import Pooled
from analyses.methods.factors.findings import check_factors
from analyses.methods.lspod.advice import advise
from analyses.methods.lspod.evidence import EVIDENCE
from analyses.methods.lspod.parameters import LspodParameters
from analyses.methods.lspod.report import build_report
from analyses.methods.lspod.results import result_values
from analyses.methods.lspod.samples import select_groups
from analyses.methods.lspod.study import Study, evaluate
from analyses.methods.shared.observations import Observations
from analyses.methods.shared.shape import Shape
from analyses.stats.scales import Scale, admits
from podlib.reading import Table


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
