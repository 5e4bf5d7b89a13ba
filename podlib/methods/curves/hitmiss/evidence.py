"""A hit/miss curve before a board."""

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods.curves._common.basis import basis_of_curve
from podlib.methods.curves._common.curve_points import points_of
from podlib.methods.curves._common.evidence import capability_at_threshold, checklist, excluded_readings
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.evidence import CurvePoint, Evidence, Standard
from podlib.methods.method import ignore_progress
from podlib.reading import Table


def _standard(results: HitMissResults, parameters: HitMissParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


def _curve(table: Table, parameters: HitMissParameters, results: HitMissResults) -> list[CurvePoint]:
    if parameters.is_extended:
        # Imported here, so that a plain curve does not wait for it.
        from podlib.methods.curves.hitmiss.extended.study import evaluate

        worst = evaluate(table, parameters, ignore_progress).curves.headline
        return points_of(worst.model if worst.supported else None, parameters, results)
    data = select_calls(table, parameters)
    false_calls = FalseCalls.among(data.noise, parameters.threshold, parameters.confidence)
    return points_of(fit_hits(data.flaws, parameters, false_calls).model, parameters, results)


# A curve pools its inspectors, so none has a share of it.
EVIDENCE: Evidence[HitMissResults, HitMissParameters] = Evidence(
    of="detection",
    checklist=checklist,
    capability=capability_at_threshold,
    standard=_standard,
    curve=_curve,
    exclusions=excluded_readings,
    accounts_for=lambda table, parameters: basis_of_curve(select_calls(table, parameters), parameters),
)
