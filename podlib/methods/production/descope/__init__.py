"""The risk of dropping an inspection, from production history (NASA/TM-20250004074)."""

from podlib.counting.counts import Counts
from podlib.methods.method import Method, Progress
from podlib.methods.production._common.evidence import DESCOPE
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.report import build_report
from podlib.methods.production.descope.results import result_values
from podlib.methods.production.descope.study import DescopeStudy, totals_of
from podlib.methods.results import Result, by_severity


def _run(counts: Counts, parameters: DescopeParameters, progress: Progress) -> Result:
    study = DescopeStudy(counts, parameters, totals_of(counts, parameters))
    progress(0.9, "Writing the report")
    findings = by_severity(list(study.findings()))
    values = result_values(study, findings)
    return Result(values, build_report(study, findings, values))


METHOD = Method(
    name="descope",
    title="Descope risk",
    summary=(
        "Bounds the risk of no longer inspecting a feature, from the rejections in its production history."
    ),
    parameters=DescopeParameters,
    check=totals_of,
    run=_run,
    evidence=DESCOPE,
    source="production",
    needs_data=False,
)
