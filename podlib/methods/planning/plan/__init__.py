"""How many flaws a demonstration needs, and which to order."""

from podlib.methods.method import Method, Split
from podlib.methods.planning.plan.chances import count_pieces, simulate
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.report import finish

_SPLIT = Split(count_pieces, simulate, finish)

METHOD = Method(
    name="plan",
    title="Plan a study",
    summary=(
        "Gives the chance of passing against the number of flaws, the fewest that are enough, and the sizes "
        "to order."
    ),
    parameters=PlanParameters,
    check=lambda _, parameters: parameters.is_curve and ExpectedCurve(parameters).extent,
    run=_SPLIT.run,
    split=_SPLIT,
    needs_data=False,
    takes_data=False,
)
