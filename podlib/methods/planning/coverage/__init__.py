"""Count how often each confidence bound on a90 holds, on a study's own flaws.

The curve that was fitted to the study is taken for the truth. Many studies are simulated from it, and
each is analysed as a real one is (a parametric bootstrap). A bound holds where it is at or above the
true size.

Example:
    For uncensored signals the calibrated bound is exact, so it holds in 95% of studies. The readings
    are simulated.

    >>> import podlib
    >>> data = {
    ...     "size (mm)": [0.4, 0.5, 0.6, 0.8, 1.0, 1.2, 1.5, 1.9, 2.4, 3.0],
    ...     "signal": [3.6, 5.7, 5.4, 9.1, 9.2, 13.5, 13.8, 21.0, 22.1, 32.4],
    ... }
    >>> results = podlib.coverage(data, threshold=8, bound="calibrated", replicates=1000).results
    >>> abs(results.coverage - 0.95) < 3 * results.monte_carlo_error
    True
"""

from functools import partial

from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.evidence import excluded_readings
from podlib.methods.evidence import Evidence
from podlib.methods.method import Method, Progress, Split, run_pieces
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.report import report_of
from podlib.methods.planning.coverage.results import CoverageResults
from podlib.methods.planning.coverage.study import Tallies, count_pieces, results_of, simulate
from podlib.methods.planning.coverage.truth import truth_of
from podlib.methods.results import Result
from podlib.reading import Table


def _run(table: Table, parameters: CoverageParameters, progress: Progress) -> Result[CoverageResults]:
    """Runs all the pieces in this process, so that the study's own curve is fitted only once."""
    truth = truth_of(table, parameters)
    pieces = run_pieces(count_pieces(truth, parameters), partial(simulate, truth, parameters), progress)
    results = results_of(truth, parameters, pieces)
    return Result(results, report_of(table, parameters, results))


# Workers share nothing but the table and the parameters, so each of their steps fits the curve again.


def _count(table: Table, parameters: CoverageParameters) -> int:
    return count_pieces(truth_of(table, parameters), parameters)


def _piece(table: Table, parameters: CoverageParameters, number: int) -> Tallies:
    return simulate(truth_of(table, parameters), parameters, number)


def _finish(table: Table, parameters: CoverageParameters, pieces: list[Tallies]) -> Result[CoverageResults]:
    results = results_of(truth_of(table, parameters), parameters, pieces)
    return Result(results, report_of(table, parameters, results))


def _suitability(table: Table) -> int:
    """Any flaws that could give a curve will do, but the methods that fit the curve come first."""
    shape = Shape.of(table)
    if shape.sizes > 1 and not shape.one_size:
        return 1
    return 0


_EVIDENCE: Evidence[CoverageResults, CoverageParameters] = Evidence(exclusions=excluded_readings)

METHOD = Method(
    name="coverage",
    title="Coverage of the bounds",
    summary=(
        "Repeats your study thousands of times by simulation, and counts how often each a90/95 really holds."
    ),
    parameters=CoverageParameters,
    results=CoverageResults,
    check=truth_of,
    run=_run,
    split=Split(_count, _piece, _finish),
    evidence=_EVIDENCE,
    suitability=_suitability,
    is_follow_up=True,
)
