"""How often each confidence bound holds, on a study's own flaws and fitted curve."""

from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.evidence import excluded_readings
from podlib.methods.evidence import Evidence
from podlib.methods.method import Method, Split
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.report import finish
from podlib.methods.planning.coverage.study import count_pieces, simulate, truth_of

_SPLIT = Split(count_pieces, simulate, finish)

METHOD = Method(
    name="coverage",
    title="Coverage of the bounds",
    summary=(
        "Repeats your study thousands of times by simulation, and counts how often each a90/95 really holds."
    ),
    parameters=CoverageParameters,
    check=truth_of,
    run=_SPLIT.run,
    split=_SPLIT,
    evidence=Evidence(exclusions=excluded_readings),
    suitability=lambda table: int(Shape.of(table).sizes > 1 and not Shape.of(table).one_size),
)
