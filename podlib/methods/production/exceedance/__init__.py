"""Sized flaws: peaks over threshold (NASA/TM-20250004074, section 7.1.2.2)."""

from podlib.counting.counts import Counts
from podlib.methods.method import Method, Progress
from podlib.methods.production._common.evidence import EXCEEDANCE
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.methods.production.exceedance.report import build_report, result_values
from podlib.methods.production.exceedance.study import study_of
from podlib.methods.results import Result, by_severity


def _run(counts: Counts, parameters: ExceedanceParameters, progress: Progress) -> Result:
    study = study_of(counts, parameters)
    progress(0.9, "Fitting the tail")
    findings = by_severity(list(study.findings()))
    values = result_values(study, findings)
    return Result(values, build_report(study, findings, values))


METHOD = Method(
    name="exceedance",
    title="Critical flaw risk",
    summary=(
        "Bounds the chance of a flaw above the critical size, from the measured sizes of the flaws found "
        "in production."
    ),
    parameters=ExceedanceParameters,
    check=study_of,
    run=_run,
    evidence=EXCEEDANCE,
    source="production",
    needs_data=False,
    reads_bare_column=True,
)
