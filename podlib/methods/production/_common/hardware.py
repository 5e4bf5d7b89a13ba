"""From the risk of one feature to that of a whole part, and of a vehicle."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from podlib.counting.counts import Counts
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.methods.production._common.risk import Risk
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted


@dataclass(frozen=True)
class Whole:
    noun: str
    features: int
    risk: Risk


def features_on_a_part(counts: Counts, parameters: HistoryParameters) -> int | None:
    """Records show it only if they have serial numbers, and list the features that passed."""
    shown = not counts.unnumbered and counts.total.inspections > counts.total.rejections
    return parameters.features_per_part or (counts.largest_unit if shown else None)


def wholes_of(counts: Counts, parameters: HistoryParameters, risk: Risk | None) -> list[Whole]:
    sizes = {"part": features_on_a_part(counts, parameters), "vehicle": parameters.features_per_vehicle}
    return [
        Whole(noun, features, risk.among(features)) for noun, features in sizes.items() if features and risk
    ]


def whole_values(wholes: list[Whole]) -> dict[str, Any]:
    found = {f"per_{w.noun}": {"features": w.features, **w.risk.values("probability_upper")} for w in wholes}
    return {"per_part": None, "per_vehicle": None, **found}


def levels_in_words(risk: Risk, wholes: list[Whole], parameters: HistoryParameters) -> str:
    scale = {"crewed": "", "uncrewed": " for uncrewed missions", "own": " by limits other than NESC's"}
    return f"likelihood {risk.likelihood} of 5{scale[parameters.matrix]}" + "".join(
        f", and {whole.risk.likelihood} for a {whole.noun} of {counted(whole.features, 'feature')}"
        for whole in wholes
        if whole.features > 1
    )


def check_wholes(counts: Counts, risk: Risk, wholes: list[Whole]) -> Iterator[Finding]:
    for whole in wholes:
        if whole.risk.likelihood > risk.likelihood:
            text = (
                f"Likelihood {risk.likelihood} is for one feature. A {whole.noun} with {whole.features:,} is "
                f"at likelihood {whole.risk.likelihood} ({whole.risk.text}). Judge the risk at that level "
                "too."
            )
            yield Finding(f"worse_per_{whole.noun}", Severity.WARNING, text)
        if not counts.unnumbered and whole.features < counts.largest_unit:
            text = (
                f"A {whole.noun} is said to have {counted(whole.features, 'feature')}, but the records show "
                f"{counts.largest_unit:,} on one serial number. Correct it, or say why."
            )
            yield Finding("features_understated", Severity.WARNING, text)
    if not wholes:
        text = (
            "The risk is for one feature. Give the features on a part or a vehicle, whose risk can be "
            "several levels worse."
        )
        yield Finding("per_feature_only", Severity.INFO, text)
