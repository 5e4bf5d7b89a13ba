"""What a noise analysis can be asked."""

from typing import Annotated, Any, Literal

from pydantic import Field

from podlib.methods._common.parameters import Confidence, OtherThresholds, Pof, SignalLimits
from podlib.methods.parameters import PROMINENT, Signal

NAMES = {"normal": "normal", "lognormal": "lognormal", "weibull": "Weibull", "exponential": "exponential"}
LABELS: dict[str, Any] = {"x-labels": {"best": "the best fit", **NAMES}}
NoiseModel = Annotated[
    Literal["best", "normal", "lognormal", "weibull", "exponential"],
    Field(
        title="Noise distribution",
        description=(
            "All four are fitted; best takes the one with the lowest AIC, and bounds that allow "
            "for its rivals. For decibels, best is the normal distribution."
        ),
    ),
]

USUAL_POF = 0.01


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
    distribution: NoiseModel = Field("best", json_schema_extra=PROMINENT | LABELS)
    confidence: Confidence = 0.95
    evaluate_at: OtherThresholds = ()
