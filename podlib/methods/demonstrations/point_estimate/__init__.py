"""Shows whether the hits on flaws of one size, such as 29 of 29, demonstrate the required POD.

The lower bound on POD and the upper bound on POF are the exact binomial ones (Clopper and Pearson), each
one-sided. Give the counts, or give readings to count. The result says nothing of smaller flaws.

Example:
    With no miss, the lower bound is the POD at which 29 hits in a row have a chance of 5%: 0.05 ** (1 / 29).

    >>> import podlib
    >>> results = podlib.point_estimate(hits=29, flaws=29).results
    >>> results.verdict
    'pass'
    >>> round(results.pod_lower, 4)
    0.9019

    Readings are counted in the same way. These are simulated, and the last flaw is missed.

    >>> data = {"size (mm)": [2.0] * 29, "hit": [1] * 28 + [0]}
    >>> podlib.point_estimate(data).results.more_hits_needed  # to reach 45 of 46
    17
"""

from dataclasses import replace

from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.point_estimate.evidence import EVIDENCE
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.report import build_report
from podlib.methods.demonstrations.point_estimate.results import PointEstimateResults
from podlib.methods.demonstrations.point_estimate.study import evaluate
from podlib.methods.demonstrations.point_estimate.summary import results_of
from podlib.methods.demonstrations.point_estimate.tallies import count_hits
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(
    table: Table, parameters: PointEstimateParameters, progress: Progress
) -> Result[PointEstimateResults]:
    study = evaluate(table, parameters)
    progress(0.5, "Writing the report")
    factors = check_factors(study.pooled_flaws(), parameters)
    study = replace(study, findings=by_severity([*factors.findings, *study.findings]))
    report = factors.offered_in(build_report(study))
    return Result(results_of(study), report)


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    if shape.flaws == 0:
        return 0
    # Any readings of flaws can be counted, but no method suits hits and misses at one size better.
    if shape.has_calls and shape.one_size:
        return 5
    return 2


METHOD = Method(
    name="point-estimate",
    title="Point estimate",
    summary="Shows whether the hits on flaws of one size, such as 29 of 29, demonstrate 90/95 POD.",
    parameters=PointEstimateParameters,
    results=PointEstimateResults,
    check=count_hits,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
    needs_data=False,
)
