"""Bounds the risk of no longer inspecting a feature, from the rejections in its production history.

The risk is the exact one-sided (Clopper-Pearson) upper bound on the rate of rejections, placed on a 5 × 5
risk matrix (NASA/TM-20250004074, section 7.1.2.1, equation 8). Give production records, or the two counts.
Where rejections share serial numbers, the conclusion rests on a wider bound that allows for that. With
records, it also tests whether the process was stable and whether the parts share one rate. It holds
only for wrought metal, and it never recommends dropping an inspection.

Example:
    The case study of the source (section 7.2.2) had 6 rejections in 33,630 bolt holes.

    >>> import podlib
    >>> risk = podlib.descope(rejections=6, inspections=33630)
    >>> round(risk.results.rate_upper, 6)
    0.000352
    >>> risk.results.likelihood
    2
"""

from podlib.counting.counts import Counts
from podlib.methods.method import Method, Progress
from podlib.methods.production.descope.checks import findings_of
from podlib.methods.production.descope.evidence import EVIDENCE
from podlib.methods.production.descope.parameters import DescopeParameters
from podlib.methods.production.descope.report import build_report
from podlib.methods.production.descope.results import DescopeResults, results_of
from podlib.methods.production.descope.study import DescopeStudy, totals_of
from podlib.methods.results import Result, by_severity

# Counting the records, which is most of the work, is over before the run begins.
_SHARE_DONE_AFTER_COUNTING = 0.9


def _run(counts: Counts, parameters: DescopeParameters, progress: Progress) -> Result[DescopeResults]:
    study = DescopeStudy(counts, parameters, totals_of(counts, parameters))
    progress(_SHARE_DONE_AFTER_COUNTING, "Writing the report")
    findings = by_severity(list(findings_of(study)))
    results = results_of(study, findings)
    return Result(results, build_report(study, results, findings))


METHOD = Method(
    name="descope",
    title="Descope risk",
    summary=(
        "Bounds the risk of no longer inspecting a feature, from the rejections in its production history."
    ),
    parameters=DescopeParameters,
    results=DescopeResults,
    check=totals_of,
    run=_run,
    evidence=EVIDENCE,
    source="production",
    needs_data=False,
)
