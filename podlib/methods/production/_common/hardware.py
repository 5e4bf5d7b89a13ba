"""Extends the risk of one feature to a whole part and to a vehicle.

The source gives the risk of one feature only. Hardware with many features can be several levels worse.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from podlib.counting.counts import Counts
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.methods.production._common.risk import Risk
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted

HardwareKind = Literal["part", "vehicle"]

# What follows "likelihood 2 of 5" in a conclusion. The usual matrix needs no mention.
_MATRIX_REMARKS = {
    "crewed": "",
    "uncrewed": " for uncrewed missions",
    "own": " by limits other than NESC's",
}

# Many features are nearly always at a worse level than one, and the conclusion says so. It takes a warning
# only at the worst level, or from this chance on, at which that level begins for crewed missions.
_WORST_LIKELIHOOD = 5
_CHANCE_THAT_WARNS = 0.1


@dataclass(frozen=True)
class Hardware:
    """A part or a vehicle, with the risk that any of its features holds a flaw."""

    kind: HardwareKind
    features: int
    risk: Risk


def hardware_of(counts: Counts, parameters: HistoryParameters, feature_risk: Risk) -> list[Hardware]:
    """Returns the part and the vehicle, each only where its number of features is known."""
    hardware = []
    on_a_part = _features_on_a_part(counts, parameters)
    if on_a_part:
        hardware.append(Hardware("part", on_a_part, feature_risk.among(on_a_part)))
    on_a_vehicle = parameters.features_per_vehicle
    if on_a_vehicle:
        hardware.append(Hardware("vehicle", on_a_vehicle, feature_risk.among(on_a_vehicle)))
    return hardware


def _features_on_a_part(counts: Counts, parameters: HistoryParameters) -> int | None:
    if parameters.features_per_part is not None:
        return parameters.features_per_part
    # Records show it only if they have serial numbers, and list the features that passed.
    if counts.unnumbered or not counts.lists_passes:
        return None
    return counts.largest_unit


def levels_in_words(feature_risk: Risk, hardware: list[Hardware], parameters: HistoryParameters) -> str:
    """Returns the likelihood of one feature, of a part and of a vehicle, as the end of a conclusion."""
    remark = _MATRIX_REMARKS[parameters.matrix]
    words = f"likelihood {feature_risk.likelihood} of 5{remark}"
    for item in hardware:
        if item.features > 1:
            words += f", and {item.risk.likelihood} for a {item.kind} of {counted(item.features, 'feature')}"
    return words


def check_hardware(counts: Counts, feature_risk: Risk, hardware: list[Hardware]) -> Iterator[Finding]:
    """Says where the risk of one feature understates that of the hardware."""
    if not hardware:
        text = (
            "The risk is for one feature. Give the features on a part or a vehicle, whose risk can be "
            "several levels worse."
        )
        yield Finding("per_feature_only", Severity.INFO, text)

    for item in hardware:
        if item.risk.likelihood > feature_risk.likelihood:
            yield _worse_than_a_feature(item, feature_risk)
        if not counts.unnumbered and item.features < counts.largest_unit:
            text = (
                f"A {item.kind} is said to have {counted(item.features, 'feature')}, but the records show "
                f"{counts.largest_unit:,} on one serial number. Correct it, or say why."
            )
            yield Finding("features_understated", Severity.WARNING, text)


def _worse_than_a_feature(item: Hardware, feature_risk: Risk) -> Finding:
    code = f"worse_per_{item.kind}"
    text = (
        f"Likelihood {feature_risk.likelihood} is for one feature. A {item.kind} with {item.features:,} is "
        f"at likelihood {item.risk.likelihood} ({item.risk.text})."
    )
    if item.risk.likelihood == _WORST_LIKELIHOOD or item.risk.upper >= _CHANCE_THAT_WARNS:
        advice = f"The history does not show that a flawed {item.kind} is rare. Judge the risk at that level."
        return Finding(code, Severity.WARNING, f"{text} {advice}")
    return Finding(code, Severity.INFO, text)
