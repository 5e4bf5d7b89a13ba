"""The risk of a descope before a board (NASA/TM-20250004074)."""

from dataclasses import replace

from podlib.methods.evidence import Evidence, Exclusion, Item, Values

_SOURCE = "NASA/TM-20250004074, "
CHECKLIST = (
    Item(
        "fracture_control",
        _SOURCE + "7.1.4 (1)",
        "The part meets the fracture control requirements of NASA-STD-5019A.",
    ),
    Item(
        "historical_data",
        _SOURCE + "7.1.4 (2)",
        "The records are the results of inspecting production or flight parts, or of other work that bears "
        "on this part.",
    ),
    Item(
        "process_control",
        _SOURCE + "7.1.4 (3)",
        "The metal is wrought. Its processing, the fabrication and the inspection were under verifiable, "
        "unchanging control for the whole period.",
    ),
    Item(
        "predictive_history",
        _SOURCE + "7.1.4 (4)",
        "The history predicts future parts. A change of material or fabrication that could alter the flaws "
        "voids this risk.",
    ),
    Item(
        "process_escapes",
        _SOURCE + "7.1.4 (5)",
        "The records capture the process escapes that only this inspection finds, also on parts that were "
        "then reworked or scrapped.",
    ),
    Item(
        "aggregation",
        _SOURCE + "finding F-4",
        "The parts and features that are pooled are alike in material, geometry, fabrication, inspection and "
        "rate of rejections.",
    ),
    Item(
        "process_monitoring",
        _SOURCE + "finding F-6",
        "The monitoring described here takes the inspection's place as a watch on the process.",
    ),
)
SIZING = Item(
    "flaw_sizing",
    _SOURCE + "7.1.2.2",
    "The sizes come from a calibrated method, and the critical size from the part's fracture analysis.",
)

# The parameters that overrule records, each with what it names and what it does.
_OVERRULING = {
    "count_disposition": ("Cases with the disposition", "counted as rejections"),
    "clear_disposition": ("Cases with the disposition", "cleared"),
    "count_case": ("Case", "counted as a rejection"),
    "clear_case": ("Case", "cleared"),
    "process_change": ("Records before the process change of", "left out"),
}


def _exclusions(parameters: Values) -> list[Exclusion]:
    found = []
    for parameter, (noun, effect) in _OVERRULING.items():
        for entry in parameters[parameter]:
            name, _, reason = entry.partition("=")
            found.append(
                Exclusion(parameter, entry, f"{noun} {name.strip()}", "as recorded", effect, reason.strip())
            )
    return found


DESCOPE = Evidence(
    "descope", lambda _: CHECKLIST, exclusions=_exclusions, likelihood=lambda results: results["likelihood"]
)
EXCEEDANCE = replace(DESCOPE, checklist=lambda _: (*CHECKLIST, SIZING))
