"""What a board needs with the risk of a descope: its checklist, and what overruled the records."""

from typing import NamedTuple

from podlib.methods.evidence import Exclusion, Item, Standard
from podlib.methods.production._common.parameters import HistoryParameters, split_at_equals
from podlib.methods.results import Results

SOURCE = "NASA/TM-20250004074"

CHECKLIST = (
    Item(
        key="fracture_control",
        source=f"{SOURCE}, 7.1.4 (1)",
        text="The part meets the fracture control requirements of NASA-STD-5019A.",
    ),
    Item(
        key="historical_data",
        source=f"{SOURCE}, 7.1.4 (2)",
        text=(
            "The records are the results of inspecting production or flight parts, or of other work that "
            "bears on this part."
        ),
    ),
    Item(
        key="process_control",
        source=f"{SOURCE}, 7.1.4 (3)",
        text=(
            "The metal is wrought. Its processing, the fabrication and the inspection were under verifiable, "
            "unchanging control for the whole period."
        ),
    ),
    Item(
        key="predictive_history",
        source=f"{SOURCE}, 7.1.4 (4)",
        text=(
            "The history predicts future parts. A change of material or fabrication that could alter the "
            "flaws voids this risk."
        ),
    ),
    Item(
        key="process_escapes",
        source=f"{SOURCE}, 7.1.4 (5)",
        text=(
            "The records capture the process escapes that only this inspection finds, also on parts that "
            "were then reworked or scrapped."
        ),
    ),
    Item(
        key="aggregation",
        source=f"{SOURCE}, finding F-4",
        text=(
            "The parts and features that are pooled are alike in material, geometry, fabrication, inspection "
            "and rate of rejections."
        ),
    ),
    Item(
        key="process_monitoring",
        source=f"{SOURCE}, finding F-6",
        text="The monitoring described here takes the inspection's place as a watch on the process.",
    ),
)


class _Overruling(NamedTuple):
    subject: str  # what the name before the equals sign names
    effect: str


# The parameters that overrule records.
_OVERRULING = {
    "count_disposition": _Overruling("Cases with the disposition", "counted as rejections"),
    "clear_disposition": _Overruling("Cases with the disposition", "cleared"),
    "count_case": _Overruling("Case", "counted as a rejection"),
    "clear_case": _Overruling("Case", "cleared"),
    "process_change": _Overruling("Records before the process change of", "left out"),
}


def exclusions(parameters: HistoryParameters) -> list[Exclusion]:
    """Lists each ruling and process change that was given as a parameter."""
    found = []
    for parameter, overruling in _OVERRULING.items():
        for entry in getattr(parameters, parameter):
            name, reason = split_at_equals(entry)
            exclusion = Exclusion(
                parameter=parameter,
                entry=entry,
                subject=f"{overruling.subject} {name}",
                before="as recorded",
                after=overruling.effect,
                reason=reason,
            )
            found.append(exclusion)
    return found


def standard(results: Results, parameters: HistoryParameters) -> Standard:
    """A descope claims no POD, so it is held to its level of confidence only."""
    return Standard(confidence=parameters.confidence)
