"""A signal-response curve before a board."""

from podlib.methods.curves._common.basis import basis_of_curve
from podlib.methods.curves._common.curve_points import points_of
from podlib.methods.curves._common.evidence import (
    capability_at_threshold,
    checklist,
    claimable_size,
    excluded_readings,
)
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.evidence import Capability, CurvePoint, Evidence, Standard
from podlib.methods.method import ignore_progress
from podlib.reading import Table


def _capability(results: AhatResults, parameters: AhatParameters) -> Capability | None:
    choices = results.choices
    size = claimable_size(results, parameters)
    # Where the user left the threshold open, the result holds for the whole range that was found.
    if parameters.threshold is None and choices and size is not None:
        return Capability(size, (choices.fewest_misses, choices.fewest_false_calls))
    return capability_at_threshold(results, parameters)


def _standard(results: AhatResults, parameters: AhatParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


def _curve(table: Table, parameters: AhatParameters, results: AhatResults) -> list[CurvePoint]:
    # Where the result holds for a range of thresholds, this is the highest, which misses the most flaws.
    if parameters.is_extended:
        # Imported here, so that a plain curve does not wait for it.
        from podlib.methods.curves.ahat.extended.study import evaluate

        worst = evaluate(table, parameters, ignore_progress).curves.headline
        return points_of(worst.model if worst.supported else None, parameters, results)
    fit = fit_signals(select_signals(table, parameters).flaws, parameters)
    return points_of(fit.at(results.threshold), parameters, results)


# A curve pools its inspectors, so none has a share of it.
EVIDENCE: Evidence[AhatResults, AhatParameters] = Evidence(
    of="detection",
    checklist=checklist,
    capability=_capability,
    standard=_standard,
    curve=_curve,
    exclusions=excluded_readings,
    accounts_for=lambda table, parameters: basis_of_curve(select_signals(table, parameters), parameters),
)
