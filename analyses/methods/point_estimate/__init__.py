"""The binomial point estimate: 29 of 29, and its kin."""

from analyses.methods.base import Method, Progress, Result, by_severity
from analyses.methods.point_estimate.checks import check_tallies
from analyses.methods.point_estimate.evidence import EVIDENCE
from analyses.methods.point_estimate.parameters import PointParameters
from analyses.methods.point_estimate.report import PointStudy, build_report, result_values
from analyses.methods.point_estimate.tallies import count_hits
from analyses.methods.shared.shape import Shape
from podlib.reading import Table


def _run(table: Table, parameters: PointParameters, progress: Progress) -> Result:
    tallies = count_hits(table, parameters)
    progress(0.5, "Writing the report")
    study = PointStudy(table, tallies, by_severity(list(check_tallies(tallies, table))))
    return Result(result_values(study), build_report(study))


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
