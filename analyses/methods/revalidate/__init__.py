"""Whether specimens still respond as they did, and as their master set does (MIL-HDBK-1823, 4.3.2.3)."""

from analyses.methods.base import Method
from analyses.methods.revalidate.report import run
from analyses.methods.revalidate.study import RevalidateParameters, compare
from analyses.methods.shared.shape import Shape

METHOD = Method(
    name="revalidate",
    title="Revalidate specimens",
    summary="Checks each flaw's response against its original range, and a set against its master set.",
    parameters=RevalidateParameters,
    check=compare,
    run=run,
    suitability=lambda table: int(len(table.inspections) > 1 and not Shape.of(table).has_calls),
)
