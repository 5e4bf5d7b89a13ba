"""The binomial point estimate: 29 of 29, and its kin."""

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.observations import Observations
from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.point_estimate.checks import check_tallies
from podlib.methods.demonstrations.point_estimate.evidence import EVIDENCE
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.report import PointStudy, build_report, result_values
from podlib.methods.demonstrations.point_estimate.tallies import count_hits
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: PointEstimateParameters, progress: Progress) -> Result:
    tallies = count_hits(table, parameters)
    progress(0.5, "Writing the report")
    flaws = Observations([observation for tally in tallies for observation in tally.counted])
    pooled = Pooled(table, flaws, parameters.threshold, pools_inspections=parameters.group_by == "inspector")
    factors = check_factors(pooled, parameters)
    study = PointStudy(table, tallies, by_severity([*factors.findings, *check_tallies(tallies, table)]))
    return Result(result_values(study), factors.offered_in(build_report(study)))


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    return (2 + 3 * (shape.has_calls and shape.one_size)) * (shape.flaws > 0)


METHOD = Method(
    name="point-estimate",
    title="Point estimate",
    summary="Shows whether the hits on flaws of one size, such as 29 of 29, demonstrate 90/95 POD.",
    parameters=PointEstimateParameters,
    check=count_hits,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
    needs_data=False,
)
