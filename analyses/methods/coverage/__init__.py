"""How often each confidence bound holds, on a study's own flaws and fitted curve."""

from analyses.methods.base import Method, Split
from analyses.methods.coverage.parameters import CoverageParameters
from analyses.methods.coverage.report import finish
from analyses.methods.coverage.study import count_pieces, simulate, truth_of
from analyses.methods.curves.evidence import excluded_readings
from analyses.methods.evidence import Evidence
from analyses.methods.shared.shape import Shape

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
