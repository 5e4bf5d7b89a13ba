"""What a noise analysis can be asked."""

from pydantic import Field

from podlib.methods._common.parameters import (
    DISTRIBUTION_LABELS,
    USUAL_POF,
    Confidence,
    NoiseModel,
    OtherThresholds,
    Pof,
    SignalLimits,
)
from podlib.methods.parameters import PROMINENT, Signal


class NoiseParameters(SignalLimits):
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="The signal above which a flaw is called. Without one, the threshold for a POF is found.",
        json_schema_extra=PROMINENT,
    )
    pof: Pof | None = Field(
        None,
        title="Allowed POF",
        description=(
            "As a fraction. A threshold is judged against it; without one, the threshold for it is "
            "found. Default: 0.01, and no verdict."
        ),
        json_schema_extra=PROMINENT,
    )
    distribution: NoiseModel = Field("best", json_schema_extra=PROMINENT | DISTRIBUTION_LABELS)
    confidence: Confidence = 0.95
    evaluate_at: OtherThresholds = ()

    @property
    def pof_goal(self) -> float:
        """Gives the POF for which a threshold is found."""
        return USUAL_POF if self.pof is None else self.pof
