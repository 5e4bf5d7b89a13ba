"""What a board needs of field noise that is to support a lower threshold."""

from podlib.methods.evidence import Evidence, Item, Standard
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.results import MonitorResults

_CONSISTENT_NOISE = Item(
    "field_noise",
    "NASA/TM-20210018515, 3.1",
    "The field noise is all that was taken under this procedure since the process last changed, and is "
    "consistent with that of the demonstration.",
)


def _standard(results: MonitorResults, parameters: MonitorParameters) -> Standard:
    return Standard(parameters.confidence, allowed_pof=parameters.pof)


EVIDENCE: Evidence[MonitorResults, MonitorParameters] = Evidence(
    of="noise",
    checklist=lambda results: (_CONSISTENT_NOISE,),
    standard=_standard,
    lowest_threshold=lambda results: results.field_limit,
)
