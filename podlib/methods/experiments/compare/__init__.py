"""Whether the curves of several inspectors, probes, lots or inspections differ (MIL-HDBK-1823, H.3.3)."""

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.shape import Shape
from podlib.methods.experiments.compare.report import run
from podlib.methods.experiments.compare.study import CompareParameters, groups_of
from podlib.methods.method import Method
from podlib.reading import Table


def _suitability(table: Table) -> int:
    has_groups = len(table.inspections) > 1 or bool(Levels(table).of_readings)
    return int(has_groups and not Shape.of(table).one_size)


METHOD = Method(
    name="compare",
    title="Compare curves",
    summary=(
        "Overlays the POD curves of inspectors, probes, lots or inspections, and tests whether they "
        "may be pooled."
    ),
    parameters=CompareParameters,
    check=groups_of,
    run=run,
    suitability=_suitability,
)
