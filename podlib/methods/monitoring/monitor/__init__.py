"""Field noise against the noise of the demonstration (NASA/TM-20210018515, section 3.1)."""

from podlib.methods._common.shape import Shape
from podlib.methods.evidence import Evidence, Item, Standard
from podlib.methods.method import Method
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.report import run
from podlib.methods.monitoring.monitor.study import select_noise

_CONSISTENT = Item(
    "field_noise",
    "NASA/TM-20210018515, 3.1",
    "The field noise is all that was taken under this procedure since the process last changed, and is "
    "consistent with that of the demonstration.",
)

_EVIDENCE = Evidence(
    "noise",
    lambda _: (_CONSISTENT,),
    standard=lambda _, parameters: Standard(parameters["confidence"], allowed_pof=parameters["pof"]),
    lowest_threshold=lambda results: results["field_limit"],
)

METHOD = Method(
    name="monitor",
    title="Field noise",
    summary=(
        "Judges noise from the field against the threshold and the demonstration: ok, investigate or stop."
    ),
    parameters=MonitorParameters,
    check=select_noise,
    run=run,
    evidence=_EVIDENCE,
    suitability=lambda table: int(not Shape.of(table).flaws),
    reads_bare_column=True,
)
