"""The parameters of a test of equivalence."""

from typing import Annotated

from pydantic import Field

from podlib.methods._common.parameters import A_FACTOR, A_LEVEL, Name, SignalLimits, SizeRange
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS
from podlib.methods.experiments._common.parameters import FixedTransform
from podlib.methods.parameters import PROMINENT, Number, Signal


class EquivalenceParameters(SignalLimits, SizeRange):
    """What a test of equivalence can be asked."""

    baseline: Name | None = Field(
        None,
        title="Baseline",
        description="The inspection, or the level of a factor, that is in use.",
        json_schema_extra=PROMINENT | A_LEVEL,
    )
    candidate: Name | None = Field(
        None,
        title="Candidate",
        description="The one that would replace it.",
        json_schema_extra=PROMINENT | A_LEVEL,
    )
    margin: Annotated[Number, Field(ge=0.001, le=1)] = Field(
        title="Margin",
        description="By how much either signal may exceed the other, and a90 may grow: 0.12 is 12%, or 1 dB.",
        json_schema_extra=PROMINENT,
    )
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="With it, a90 is judged there. Without it, a90 is judged at a middling threshold.",
        json_schema_extra=PROMINENT,
    )
    by: Name | None = Field(
        None,
        title="Factor",
        description="Of which the two are levels. Without one, the first that has both.",
        json_schema_extra=A_FACTOR,
    )
    size_transform: FixedTransform = Field(
        "log", title="Size transform", description="For a90.", json_schema_extra=TRANSFORM_LABELS
    )
    signal_transform: FixedTransform = Field(
        "log",
        title="Signal transform",
        description="For a90. Decibels take none.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    confidence: Annotated[Number, Field(ge=0.6, le=0.9999)] = Field(
        0.95, title="Confidence", description="Of each end, so that 0.95 gives a 90% interval."
    )
