"""The POF limit of field noise, the guidebook's two rules, and how often chance alone trips them."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import Confidence, Pof, SignalLimits, Transform
from podlib.methods._common.tolerance_limits import to_scale
from podlib.methods.parameters import PROMINENT, Count, Number, Signal
from podlib.reading.parameters import OptionError

RECOMMENDED_READINGS = 40


class MonitorParameters(SignalLimits):
    threshold: Signal = Field(
        title="Decision threshold", description="The one in use.", json_schema_extra=PROMINENT
    )
    pof_limit: Signal | None = Field(
        None,
        title="POF limit of the demonstration",
        description="Without it, only the threshold is checked.",
        json_schema_extra=PROMINENT,
    )
    noise_mean: Number | None = Field(
        None,
        title="Mean noise of the demonstration",
        description="With the log transform, that of the logarithms.",
        json_schema_extra=PROMINENT,
    )
    noise_transform: Transform = Field(
        "none",
        title="Noise transform",
        description="The one that the demonstration used.",
        json_schema_extra=PROMINENT,
    )
    unflawed: Annotated[Count, Field(ge=2, le=10**7)] = Field(
        RECOMMENDED_READINGS, title="Noise readings of the demonstration"
    )
    pof: Pof = Field(0.01, title="Allowed POF", description="As a fraction.")
    confidence: Confidence = 0.95

    @model_validator(mode="after")
    def _describe_a_demonstration(self) -> Self:
        if (self.pof_limit is None) != (self.noise_mean is None):
            raise OptionError(
                "noise_mean" if self.noise_mean is None else "pof_limit",
                "Give both the POF limit and the mean noise, or neither",
            )
        if self.noise_transform == "log" and self.threshold <= 0:
            raise OptionError("threshold", "With the log transform, it must be above 0")
        if self.noise_mean is not None and self.scaled(self.pof_limit or 0) <= self.noise_mean:
            raise OptionError(
                "noise_mean",
                "It must be below the POF limit. With the log transform, give the mean of the logarithms",
            )
        return self

    def scaled(self, signal: float) -> float:
        return float(to_scale(signal, self.noise_transform))
