"""The parameters of an analysis of two inspections together."""

from typing import Literal

from pydantic import Field

from podlib.methods._common.parameters import AN_INSPECTION, Confidence, Name, SignalLimits, SizeRange
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS
from podlib.methods.experiments._common.parameters import FixedTransform
from podlib.methods.parameters import PROMINENT, Signal


class RedundancyParameters(SignalLimits, SizeRange):
    """What an analysis of two inspections together can be asked."""

    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="Only for signals: one above it is a hit.",
        json_schema_extra=PROMINENT,
    )
    first: Name | None = Field(
        None,
        title="First inspection",
        description="Needed where there are more than two.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    second: Name | None = Field(
        None,
        title="Second inspection",
        description="Needed where there are more than two.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    size_transform: FixedTransform = Field(
        "log",
        title="Size transform",
        description="The scale of flaw size on which each curve is fitted.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field(
        "logit", title="Link", description="The shape of each curve."
    )
    confidence: Confidence = 0.95
