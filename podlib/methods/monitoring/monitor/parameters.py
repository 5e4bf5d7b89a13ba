"""What a check of field noise can be asked."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import USUAL_POF, Confidence, Pof, SignalLimits, Transform
from podlib.methods._common.tolerance_limits import to_scale
from podlib.methods.parameters import PROMINENT, Count, Number, Signal
from podlib.reading.parameters import OptionError

RECOMMENDED_READINGS = 40  # NASA/TM-20210018515, section 3.1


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
        RECOMMENDED_READINGS,
        title="Noise readings of the demonstration",
        description="How many unflawed sites its POF limit rests on.",
    )
    pof: Pof = Field(USUAL_POF, title="Allowed POF", description="As a fraction.")
    confidence: Confidence = 0.95

    @model_validator(mode="after")
    def _describe_a_demonstration(self) -> Self:
        give_both = "Give both the POF limit and the mean noise, or neither"
        if self.pof_limit is not None and self.noise_mean is None:
            raise OptionError("noise_mean", give_both)
        if self.pof_limit is None and self.noise_mean is not None:
            raise OptionError("pof_limit", give_both)
        if self.noise_transform == "log" and self.threshold <= 0:
            raise OptionError("threshold", "With the log transform, it must be above 0")
        if self.pof_limit is None or self.noise_mean is None:
            return self
        if self.scaled(self.pof_limit) <= self.noise_mean:
            raise OptionError(
                "noise_mean",
                "It must be below the POF limit. With the log transform, give the mean of the logarithms",
            )
        return self

    def scaled(self, signal: float) -> float:
        """Takes a signal to the scale of the demonstration, on which `noise_mean` is stated."""
        return float(to_scale(signal, self.noise_transform))
