"""A POD curve before a board: the summary report of MIL-HDBK-1823, section 4.6.5."""

from podlib.methods.evidence import (
    Capability,
    Evidence,
    Exclusion,
    Item,
    Values,
    at_threshold,
    standard_of_detection,
)

_SOURCE = "MIL-HDBK-1823, 4.6.5 "
_CHECKLIST = (
    Item(
        "system_description",
        _SOURCE + "a",
        "The system description, with what is attached here, identifies the equipment, its settings and its "
        "calibration.",
    ),
    Item(
        "design_factors",
        _SOURCE + "b",
        "The factors of the experiment and their levels are described, and cover the conditions of "
        "production.",
    ),
    Item(
        "curve_and_data",
        _SOURCE + "c to f",
        "The analysis's tables and plots were examined, and the POD curve with its bound agrees with the "
        "readings.",
    ),
    Item(
        "model_assumptions",
        _SOURCE + "g",
        "The model's assumptions hold: its shape and, for signals, a straight line with even scatter about "
        "it.",
    ),
    Item(
        "significant_factors",
        _SOURCE + "h",
        "The factors that matter are identified, with what they mean for the capability.",
    ),
    Item(
        "conclusions",
        _SOURCE + "i",
        "It is stated here whether the system meets its specification, and what further action is "
        "recommended.",
    ),
)


def _capability(results: Values, parameters: Values) -> Capability | None:
    if results["a_pod_upper"] is None:
        return None
    if parameters["threshold"] is None and (choices := results.get("choices")):
        return Capability(results["a_pod_upper"], (choices["fewest_misses"], choices["fewest_false_calls"]))
    threshold = results["threshold"] if parameters["threshold"] is None else parameters["threshold"]
    return at_threshold(results["a_pod_upper"], threshold)


def excluded_readings(parameters: Values) -> list[Exclusion]:
    return [
        Exclusion("exclude", name, f"Reading of {name}", before="counted", after="excluded", reason=reason)
        for name, reason in parameters["exclude"].items()
    ]


# A curve pools its inspectors, so none has a share of it.
EVIDENCE = Evidence(
    "detection",
    lambda _: _CHECKLIST,
    _capability,
    standard=standard_of_detection,
    exclusions=excluded_readings,
)
