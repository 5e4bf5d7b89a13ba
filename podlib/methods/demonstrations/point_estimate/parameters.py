"""What a point estimate can be asked."""

from typing import Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import Confidence, GroupBy, Pof, RequiredPod, SignalLimits, SizeRange
from podlib.methods._common.wording import at_confidence
from podlib.methods.parameters import PROMINENT, WITH_COUNTS, WITH_DATA, Count, FlawSize, Signal
from podlib.reading.parameters import OptionError


class PointEstimateParameters(SignalLimits, SizeRange):
    flaws: Count | None = Field(
        None,
        title="Flaws inspected",
        description="Different flaws of one size; a flaw inspected twice counts once.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    hits: Count | None = Field(
        None,
        title="Hits",
        description="How many of those flaws were found.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    target_size: FlawSize | None = Field(
        None,
        title="Target flaw size",
        description="The size to be demonstrated.",
        json_schema_extra=PROMINENT,
    )
    unflawed: Count | None = Field(
        None,
        title="Unflawed sites inspected",
        description="For a bound on false calls.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    false_calls: Count | None = Field(
        None,
        title="False calls",
        description="How many of those sites were called flawed.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="Only for signals: one above it is a hit.",
        json_schema_extra=PROMINENT | WITH_DATA,
    )
    pod: RequiredPod = 0.9
    confidence: Confidence = 0.95
    pof: Pof | None = Field(
        None,
        title="Allowed POF",
        description="As a fraction. If it is given, the bound on false calls must meet it too.",
    )
    group_by: GroupBy = Field(
        "inspector",
        title="Judge each",
        description="Choose inspection to judge probes or passes apart.",
        json_schema_extra=WITH_DATA,
    )

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        _check_pair("hits", self.hits, "flaws", self.flaws)
        _check_pair("false_calls", self.false_calls, "unflawed", self.unflawed)
        if self.flaws == 0:
            raise OptionError("flaws", "It must be at least 1")
        return self

    @property
    def pod_label(self) -> str:
        return f"{at_confidence(self.pod, self.confidence)} POD"


def _check_pair(part_option: str, part: int | None, whole_option: str, whole: int | None) -> None:
    """Refuses a count without the total that it is part of, a total alone, and a count above its total."""
    if part is None and whole is None:
        return
    if part is None or whole is None:
        missing = part_option if part is None else whole_option
        part_in_words = part_option.replace("_", " ")
        raise OptionError(missing, f"Give both counts, {part_in_words} and {whole_option}")
    if part > whole:
        raise OptionError(part_option, f"This is more than the count of {whole_option}, {whole}")
