"""What a study of coverage can be asked."""

from typing import Annotated, Any, Literal

from pydantic import Field

from podlib.methods.curves._common.parameters import BOUND_LABELS, TRANSFORM_LABELS, CurveReadings
from podlib.methods.curves.ahat.parameters import Power
from podlib.methods.parameters import PROMINENT, Count, Signal
from podlib.stats.curve import Bound
from podlib.stats.scales import TransformName

_MODEL_LABELS: dict[str, Any] = {"x-labels": {"ahat": "signal response", "hitmiss": "hit/miss"}}

# Each calibrated bound needs a simulation of its own, so fewer studies get one unless it is the headline.
_USUAL_CALIBRATED_STUDIES = 1000


class CoverageParameters(CurveReadings):
    model: Literal["ahat", "hitmiss"] | None = Field(
        None,
        title="Curve",
        description="Without one, signal response where there are signals.",
        json_schema_extra=PROMINENT | _MODEL_LABELS,
    )
    threshold: Signal | None = Field(
        None, title="Decision threshold", description="Signals need one.", json_schema_extra=PROMINENT
    )
    bound: Bound = Field(
        "mh1823a",
        title="Confidence bound",
        description="The one for the headline. The others are shown beside it.",
        json_schema_extra=PROMINENT | BOUND_LABELS,
    )
    replicates: Annotated[Count, Field(ge=100, le=1_000_000)] = Field(
        4000,
        title="Simulated studies",
        description="4,000 give the coverage to about one point.",
        json_schema_extra=PROMINENT,
    )
    calibrated_replicates: Annotated[Count, Field(le=100_000)] | None = Field(
        None,
        title="Studies for the calibrated bound",
        description=(
            "Each needs a simulation of its own. Without a number, 1,000, or all if it is the headline."
        ),
    )
    size_transform: TransformName = Field(
        "log",
        title="Size transform",
        description="As in the analysis of the curve.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    signal_transform: TransformName = Field(
        "log",
        title="Signal transform",
        description="For signal response. Decibels take none by default.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    size_power: Power | None = Field(None, title="Power of the size", description="For the power transform.")
    signal_power: Power | None = Field(
        None, title="Power of the signal", description="For the power transform."
    )
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field(
        "logit", title="Link", description="For hit/miss."
    )

    @property
    def calibrated_studies(self) -> int:
        """The number of simulated studies that are given the calibrated bound."""
        if self.bound == "calibrated":
            # The headline needs studies, so 0 is taken as if no number were given.
            if not self.calibrated_replicates:
                return self.replicates
            return self.calibrated_replicates
        if self.calibrated_replicates is None:
            return min(self.replicates, _USUAL_CALIBRATED_STUDIES)
        return self.calibrated_replicates

    def studies_for(self, kind: Bound) -> int:
        """The number of simulated studies that are given this kind of bound."""
        if kind == "calibrated":
            return self.calibrated_studies
        return self.replicates
