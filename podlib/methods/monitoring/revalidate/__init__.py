"""Whether specimens still respond as they did, and as their master set does (MIL-HDBK-1823, 4.3.2.3)."""

from podlib.methods._common.shape import Shape
from podlib.methods.method import Method
from podlib.methods.monitoring.revalidate.report import run
from podlib.methods.monitoring.revalidate.study import RevalidateParameters, compare

METHOD = Method(
    name="revalidate",
    title="Revalidate specimens",
    summary="Checks each flaw's response against its original range, and a set against its master set.",
    parameters=RevalidateParameters,
    check=compare,
    run=run,
    suitability=lambda table: int(len(table.inspections) > 1 and not Shape.of(table).has_calls),
)
