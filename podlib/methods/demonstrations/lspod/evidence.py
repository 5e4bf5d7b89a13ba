"""An LS-POD demonstration before a board (NASA/TM-20210018515, section 2.6)."""

import math

from podlib.methods.evidence import (
    Capability,
    Evidence,
    Item,
    Share,
    Standard,
    Values,
    at_threshold,
    judged_apart,
)
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted, number, with_unit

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


def _share(results: Values, parameters: Values, inspector: str) -> Share | None:
    own = judged_apart(results, parameters, inspector)
    if own is None:
        return None
    unit = own["signal_unit"] or ""
    pod_limit = with_unit(number(own["pod_limit"], toward="down"), unit)
    pof_limit = with_unit(number(own["pof_limit"], toward="up"), unit)
    highlights = (
        Highlight(f"POD limit of {inspector}", pod_limit, f"from {counted(own['n_flaws'], 'flaw')}"),
        Highlight(f"POF limit of {inspector}", pof_limit, f"from {counted(own['n_noise'], 'unflawed site')}"),
    )
    return Share(
        own["verdict"], own, f"a POD limit of {pod_limit} and a POF limit of {pof_limit}", highlights
    )


def _standard(results: Values, parameters: Values) -> Standard:
    """The verdict already holds the false calls to the POF that is allowed."""
    return Standard(parameters["confidence"], pod=parameters["pod"], allowed_pof=parameters["pof"])


EVIDENCE = Evidence("detection", _checklist, _capability, share=_share, standard=_standard)
