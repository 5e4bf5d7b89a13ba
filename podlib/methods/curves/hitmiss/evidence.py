"""A hit/miss curve before a board."""

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods.curves._common.curve_points import points_of
from podlib.methods.curves._common.evidence import CHECKLIST, capability_at_threshold, excluded_readings
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.evidence import CurvePoint, Evidence, Standard
from podlib.reading import Table


def _standard(results: HitMissResults, parameters: HitMissParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


def _curve(table: Table, parameters: HitMissParameters, results: HitMissResults) -> list[CurvePoint]:
    data = select_calls(table, parameters)
    false_calls = FalseCalls.among(data.noise, parameters.threshold, parameters.confidence)
    return points_of(fit_hits(data.flaws, parameters, false_calls).model, parameters, results)


# A curve pools its inspectors, so none has a share of it.
EVIDENCE: Evidence[HitMissResults, HitMissParameters] = Evidence(
    of="detection",
    checklist=lambda results: CHECKLIST,
    capability=capability_at_threshold,
    standard=_standard,
    curve=_curve,
    exclusions=excluded_readings,
)
