"""What an LS-POD analysis can be asked."""

from pydantic import Field

from podlib.methods._common.parameters import (
    USUAL_POF,
    GroupBy,
    OtherThresholds,
    RequiredPod,
    SignalLimits,
    SizeRange,
    Transform,
)
from podlib.methods._common.wording import at_confidence
from podlib.methods.parameters import PROMINENT, FlawSize, Number, Signal
from podlib.reading.table import LARGEST_GAIN_DB


class LspodParameters(SignalLimits, SizeRange):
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
    pod: RequiredPod = 0.9
    pof: float = Field(
        USUAL_POF,
        ge=1e-6,
        le=0.5,
        title="Allowed POF",
        description="Probability of a false call, as a fraction.",
    )
    confidence: float = Field(
        0.95, ge=0.5, le=0.9999, title="Confidence", description="One-sided, for both limits, as a fraction."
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
    group_by: GroupBy = Field(
        "inspector", title="Judge each", description="Choose inspection to compare probes or passes."
    )
    evaluate_at: OtherThresholds = ()

    @property
    def pod_label(self) -> str:
        return f"{at_confidence(self.pod, self.confidence)} POD"

    @property
    def pof_label(self) -> str:
        return f"{at_confidence(self.pof, self.confidence)} POF"
