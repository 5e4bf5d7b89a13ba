"""Whether the curves of several inspectors, probes or inspections differ (MIL-HDBK-1823, H.3.3)."""

from analyses.methods.base import Method
from analyses.methods.compare.report import run
from analyses.methods.compare.study import CompareParameters, groups_of
from analyses.methods.shared.shape import Shape

METHOD = Method(
    name="compare",
    title="Compare curves",
    summary=(
        "Overlays the POD curves of inspectors, probes or inspections, and tests whether they may be pooled."
    ),
    parameters=CompareParameters,
    check=groups_of,
    run=run,
    suitability=lambda table: int(len(table.inspections) > 1 and not Shape.of(table).one_size),
)
