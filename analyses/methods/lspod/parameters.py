"""What an LS-POD analysis can be asked."""

from typing import Literal, Self

from pydantic import Field, model_validator

from analyses.methods.base import PROMINENT, FlawSize, Number, Parameters, Signal, Size
from analyses.reports.numbers import given
from specimens.readers.table import LARGEST_GAIN_DB

Transform = Literal["none", "log"]


class LspodParameters(Parameters):
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="The signal at which a flaw is called. Without one, the acceptable range is found.",
        json_schema_extra=PROMINENT,
    )
    target_size: FlawSize | None = Field(
        None,
        title="Target flaw size",
        description="The size to be demonstrated. The flaws are checked against it.",
        json_schema_extra=PROMINENT,
    )
    flaw_transform: Transform = Field(
        "none",
        title="Flaw signal transform",
        description="Use log where the logarithms of the flaw signals are normal.",
        json_schema_extra=PROMINENT,
    )
    noise_transform: Transform = Field(
        "none",
        title="Noise transform",
        description="Use log where noise has a long upper tail, as eddy current noise often has.",
        json_schema_extra=PROMINENT,
    )
    pod: float = Field(
        0.9, ge=0.5, le=0.999999, title="Required POD", description="Probability of detection, as a fraction."
    )
    pof: float = Field(
        0.01, ge=1e-6, le=0.5, title="Allowed POF", description="Probability of a false call, as a fraction."
    )
    confidence: float = Field(
        0.95, ge=0.5, le=0.9999, title="Confidence", description="One-sided, for both limits, as a fraction."
    )
    size_min: Size | None = Field(
        None, title="Smallest flaw size", description="Picks flaws from a wider set; this size is included."
    )
    size_max: Size | None = Field(
        None, title="Largest flaw size", description="Picks flaws from a wider set; this size is included."
    )
    signal_min: Signal | None = Field(
        None, title="Recording floor", description="A reading at or below it is censored."
    )
    signal_max: Signal | None = Field(
        None, title="Saturation", description="A reading at or above it is censored."
    )
    flaw_gain_db: Number = Field(
        0.0,
        ge=-LARGEST_GAIN_DB,
        le=LARGEST_GAIN_DB,
        title="Extra gain on flaws (dB)",
        description="Gain added for the flaw readings, which is taken out again. Attenuation is negative.",
    )
    noise_gain_db: Number = Field(
        0.0,
        ge=-LARGEST_GAIN_DB,
        le=LARGEST_GAIN_DB,
        title="Extra gain on noise (dB)",
        description="Gain added for the noise readings, which is taken out again.",
    )
    reference_gain_db: Number | None = Field(
        None,
        ge=-LARGEST_GAIN_DB,
        le=LARGEST_GAIN_DB,
        title="Reference gain (dB)",
        description="Where readings carry their own gains: the gain at which the threshold applies.",
    )
    group_by: Literal["inspector", "inspection"] = Field(
        "inspector", title="Judge each", description="Choose inspection to compare probes or passes."
    )
    evaluate_at: tuple[Number, ...] = Field(
        (),
        max_length=50,
        title="Other thresholds",
        description="More thresholds at which to tabulate the POD and POF.",
    )

    @model_validator(mode="after")
    def _ranges_are_ordered(self) -> Self:
        if self.size_min is not None and self.size_max is not None and self.size_min > self.size_max:
            raise ValueError("The smallest flaw size (size_min) is above the largest (size_max)")
        if self.signal_min is not None and self.signal_max is not None and self.signal_min >= self.signal_max:
            raise ValueError("The recording floor (signal_min) must be below saturation (signal_max)")
        return self

    @property
    def pod_label(self) -> str:
        return f"{given(100 * self.pod)}/{given(100 * self.confidence)} POD"

    @property
    def pof_label(self) -> str:
        return f"{given(100 * self.pof)}/{given(100 * self.confidence)} POF"
