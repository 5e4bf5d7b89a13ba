"""Find how many flaws a demonstration needs, and which sizes to order.

From the inspection that you expect, it gives the chance of passing for each number of flaws. The chance
is exact for LS-POD (NASA/TM-20210018515, appendix B) and for the point estimate. It is simulated for the
two POD curves of MIL-HDBK-1823. Given the scatter between inspectors, it also says how many inspectors a
study of their population needs.

Example:
    With a true POD of 98%, the chance of 29 hits in 29 flaws is 0.98²⁹.

    >>> import podlib
    >>> results = podlib.plan(model="point-estimate", true_pod=0.98, flaws=29).results
    >>> round(results.chance, 3)
    0.557
    >>> results.flaws_needed  # for a 90% chance of passing
    76
"""

from podlib.methods.method import Method, Split
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.inspectors import ExpectedPopulation
from podlib.methods.planning.plan.inspectors_report import report_for_inspectors
from podlib.methods.planning.plan.offers import OFFERS
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.report import report_of
from podlib.methods.planning.plan.results import PlanResults
from podlib.methods.planning.plan.study import Piece, count_pieces, results_of, simulate
from podlib.methods.results import Result
from podlib.reading import Table


def _check(table: Table, parameters: PlanParameters) -> None:
    """Raises ParameterError if the flaws of a curve would have no range of sizes."""
    if parameters.is_for_population:
        ExpectedPopulation(parameters).curve.size_range()
    elif parameters.is_curve:
        ExpectedCurve(parameters).size_range()


def _finish(table: Table, parameters: PlanParameters, pieces: list[Piece]) -> Result[PlanResults]:
    results = results_of(parameters, pieces)
    if parameters.is_for_population:
        return Result(results, report_for_inspectors(table, parameters, results))
    return Result(results, report_of(table, parameters, results))


_SPLIT = Split(count_pieces, simulate, _finish)

METHOD = Method(
    name="plan",
    title="Plan a study",
    summary=(
        "Gives the chance of passing against the number of flaws, the fewest that are enough, and the sizes "
        "to order. For a curve, it can also say how many inspectors are needed."
    ),
    parameters=PlanParameters,
    results=PlanResults,
    check=_check,
    run=_SPLIT.run,
    split=_SPLIT,
    offers=OFFERS,
    needs_data=False,
    takes_data=False,
    is_follow_up=True,
)
