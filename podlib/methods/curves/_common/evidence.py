"""A POD curve before a board: the summary report of MIL-HDBK-1823, section 4.6.5."""

from podlib.methods.curves._common.parameters import CurveParameters, CurveReadings
from podlib.methods.curves._common.predictors.results import ExtendedResults
from podlib.methods.curves._common.results import CurveResults
from podlib.methods.evidence import Capability, Exclusion, Item, at_threshold

_SOURCE = "MIL-HDBK-1823, 4.6.5"
CHECKLIST = (
    Item(
        "system_description",
        f"{_SOURCE} a",
        "The system description, with what is attached here, identifies the equipment, its settings and its "
        "calibration.",
    ),
    Item(
        "design_factors",
        f"{_SOURCE} b",
        "The factors of the experiment and their levels are described, and cover the conditions of "
        "production.",
    ),
    Item(
        "curve_and_data",
        f"{_SOURCE} c to f",
        "The analysis's tables and plots were examined, and the POD curve with its bound agrees with the "
        "readings.",
    ),
    Item(
        "model_assumptions",
        f"{_SOURCE} g",
        "The model's assumptions hold: its shape and, for signals, a straight line with even scatter about "
        "it.",
    ),
    Item(
        "significant_factors",
        f"{_SOURCE} h",
        "The factors that matter are identified, with what they mean for the capability.",
    ),
    Item(
        "conclusions",
        f"{_SOURCE} i",
        "It is stated here whether the system meets its specification, and what further action is "
        "recommended.",
    ),
)
_PREDICTOR_SCOPE = Item(
    "predictor_scope",
    f"{_SOURCE} b",
    "The levels of the predictor, or the values at which it was evaluated, cover every part and setting that "
    "the capability is claimed for.",
)
_BEND = Item(
    "bend_explained",
    f"{_SOURCE} g",
    "The bend in the response has a physical cause, and flaws above the largest one tested are found as "
    "well, or by other means.",
)


def checklist(results: ExtendedResults) -> tuple[Item, ...]:
    items: list[Item] = list(CHECKLIST)
    if results.predictor:
        items.append(_PREDICTOR_SCOPE)
    if results.square is not None or any(level.square is not None for level in results.levels.values()):
        items.append(_BEND)
    return tuple(items)


def claimable_size(results: CurveResults, parameters: CurveParameters) -> float | None:
    """Gives the smallest size that a review may claim. Under the first rules it was the headline."""
    if parameters.follows_first_rules:
        return results.a_pod_upper
    return results.supported_size


def capability_at_threshold(results: CurveResults, parameters: CurveParameters) -> Capability | None:
    """Gives the size that is found, at the one threshold that was given or found."""
    size = claimable_size(results, parameters)
    if size is None:
        return None
    return at_threshold(size, results.threshold)


def excluded_readings(parameters: CurveReadings) -> list[Exclusion]:
    return [
        Exclusion(
            parameter="exclude",
            entry=name,
            subject=f"Reading of {name}",
            before="counted",
            after="excluded",
            reason=reason,
        )
        for name, reason in parameters.exclude.items()
    ]
