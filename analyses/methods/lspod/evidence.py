"""An LS-POD demonstration before a board (NASA/TM-20210018515, section 2.6)."""

import math

from analyses.methods.evidence import Capability, Evidence, Item, Values, at_threshold

_SOURCE = "NASA/TM-20210018515, "
INCREASING = Item(
    "increasing_signal",
    _SOURCE + "2.6.2",
    "The response grows with flaw size, as larger flaws or earlier data on like flaws and hardware show.",
)
REPRESENTATIVE = Item(
    "representative_flaws",
    _SOURCE + "2.6.4",
    "The flaws and specimens give responses no larger than natural flaws in the hardware would. Any flaw "
    "type other than fatigue cracks, and any transfer function, is stated here for the board's approval.",
)
_CHECKLIST = (
    Item(
        "normal_signals",
        _SOURCE + "2.6.1",
        "The physics of the method, or larger data sets, support normal flaw signals and noise on the scale "
        "analysed.",
    ),
    INCREASING,
    Item(
        "unsaturated_signals",
        _SOURCE + "2.6.3",
        "Flaw signals and noise are on one amplitude scale. None was clipped, and all were recorded, however "
        "small.",
    ),
    REPRESENTATIVE,
    Item(
        "sample_size",
        _SOURCE + "2.6.5",
        "The number of flaws is enough for the consequence of a miss, and the result was read as section 2.5 "
        "requires.",
    ),
)
_STATISTICIAN = Item(
    "statistician",
    _SOURCE + "2.6.5",
    "There are fewer than 10 flaws. A statistician, who is named here, has reviewed the separation of the "
    "two limits, the threshold, and the likelihood that the component fails.",
)


def _checklist(results: Values) -> tuple[Item, ...]:
    fewest = min(each["n_flaws"] for each in results["inspectors"].values())
    return (*_CHECKLIST, _STATISTICIAN) if fewest < 10 else _CHECKLIST


def _capability(results: Values, parameters: Values) -> Capability | None:
    if results["pod_limit"] is None:
        return None
    if parameters["threshold"] is not None:
        return (
            at_threshold(results["flaw_size"], parameters["threshold"])
            if parameters["threshold"] <= results["pod_limit"]
            else None
        )
    lowest = -math.inf if results["pof_limit"] is None else results["pof_limit"]
    return (
        Capability(results["flaw_size"], (lowest, results["pod_limit"]))
        if lowest <= results["pod_limit"]
        else None
    )


EVIDENCE = Evidence("detection", _checklist, _capability)
