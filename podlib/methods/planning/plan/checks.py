"""The findings on a plan."""

from collections.abc import Iterator

from podlib.methods.planning.plan.chances import requirement_is_missed
from podlib.methods.planning.plan.parameters import RECOMMENDED_FLAWS, PlanParameters
from podlib.methods.planning.plan.results import PlanResults
from podlib.reports.description import Finding, Severity

ASSUMED_TRUTH = Finding(
    "assumed_truth",
    Severity.INFO,
    "The chance rests on what you expect. If that comes from a small study, try a worse case too.",
)


def findings_of(parameters: PlanParameters, results: PlanResults) -> Iterator[Finding]:
    yield from _check_chance_is_reached(parameters, results)
    yield from check_recommended_flaws(parameters, results)
    yield from _check_bound(parameters)
    yield ASSUMED_TRUTH


def _check_chance_is_reached(parameters: PlanParameters, results: PlanResults) -> Iterator[Finding]:
    if requirement_is_missed(parameters):
        text = (
            "The inspection that you expect does not meet the requirement, so a pass would be luck. Raise "
            "the size, or improve the inspection."
        )
        yield Finding("requirement_not_met", Severity.WARNING, text)
    elif results.flaws_needed is None:
        text = f"The margin is too small for the numbers tried. {_remedies(parameters)}"
        yield Finding("chance_not_reached", Severity.WARNING, text)


def _remedies(parameters: PlanParameters) -> str:
    if parameters.model == "lspod":
        return "Raise the size, add unflawed sites, or accept a lower chance."
    if parameters.is_curve:
        return "Raise the size, make the largest flaws larger, or accept a lower chance."
    return "Raise the size, or accept a lower chance."


def check_recommended_flaws(parameters: PlanParameters, results: PlanResults) -> Iterator[Finding]:
    recommended = RECOMMENDED_FLAWS[parameters.model]
    if results.flaws is not None and results.flaws < recommended:
        text = f"This method's source asks for {recommended} flaws or more. Order that many."
        yield Finding("few_flaws", Severity.WARNING, text)


def _check_bound(parameters: PlanParameters) -> Iterator[Finding]:
    if not parameters.is_curve:
        return
    # For signals, the bound of MIL-HDBK-1823A is the Wald bound.
    is_handbooks_wald = parameters.model == "ahat" and parameters.bound == "mh1823a"
    if parameters.bound != "wald" and not is_handbooks_wald:
        return
    text = "With one reading a flaw, this bound holds less often than it says."
    if parameters.needs_calibrated_bound:
        text += " A pass needs the calibrated bound too, and the chance allows for that."
    else:
        text += " The size that a study supports is its calibrated bound, which is usually larger."
    yield Finding("optimistic_bound", Severity.INFO, text)
