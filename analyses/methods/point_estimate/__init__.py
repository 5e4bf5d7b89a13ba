"""The binomial point estimate: 29 of 29, and its kin."""

from analyses.methods.base import Method, Progress, Result, by_severity
from analyses.methods.factors.differences import Pooled
from analyses.methods.factors.findings import check_factors
from analyses.methods.point_estimate.checks import check_tallies
from analyses.methods.point_estimate.evidence import EVIDENCE
from analyses.methods.point_estimate.parameters import PointParameters
from analyses.methods.point_estimate.report import PointStudy, build_report, result_values
from analyses.methods.point_estimate.tallies import count_hits
from analyses.methods.shared.observations import Observations
from analyses.methods.shared.shape import Shape
from podlib.reading import Table


def _run(table: Table, parameters: PointParameters, progress: Progress) -> Result:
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
    parameters=PointParameters,
    check=count_hits,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
    needs_data=False,
)
