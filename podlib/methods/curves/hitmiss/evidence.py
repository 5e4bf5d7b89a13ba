"""A hit/miss curve before a board."""

from podlib.methods.curves._common.evidence import CHECKLIST, capability_at_threshold, excluded_readings
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.evidence import Evidence, Standard


def _standard(results: HitMissResults, parameters: HitMissParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


# A curve pools its inspectors, so none has a share of it.
EVIDENCE: Evidence[HitMissResults, HitMissParameters] = Evidence(
    of="detection",
    checklist=lambda results: CHECKLIST,
    capability=capability_at_threshold,
    standard=_standard,
    exclusions=excluded_readings,
)
