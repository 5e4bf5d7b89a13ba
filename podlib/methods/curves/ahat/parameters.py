"""The parameters of a signal-response analysis."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import DISTRIBUTION_LABELS, NoiseModel, OtherThresholds
from podlib.methods.curves._common.parameters import (
    BOUND_LABELS,
    TRANSFORM_LABELS,
    ConfirmingBound,
    ExtendedParameters,
)
from podlib.methods.parameters import PROMINENT, Number, Signal
from podlib.reading.parameters import OptionError
from podlib.stats.curve import AnyBound, Bound
from podlib.stats.scales import TransformName

# The usual range of a Box-Cox power is −2 to 2.
LARGEST_POWER = 2.0

Power = Annotated[Number, Field(ge=-LARGEST_POWER, le=LARGEST_POWER)]


class AhatParameters(ExtendedParameters):
    """What a signal-response analysis can be asked."""

    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description=(
            "The signal above which a flaw is called. Without one, the threshold for the required "
            "size is found."
        ),
        json_schema_extra=PROMINENT,
    )
    size_transform: TransformName = Field(
        "log",
        title="Size transform",
        description="The report compares the transforms, and recommends one.",
        json_schema_extra=PROMINENT | TRANSFORM_LABELS,
    )
    signal_transform: TransformName = Field(
        "log",
        title="Signal transform",
        description="It should make the line straight, and the scatter even. Decibels take none by default.",
        json_schema_extra=PROMINENT | TRANSFORM_LABELS,
    )
    signal_min: Signal | None = Field(
        None,
        title="Recording floor",
        description="A reading at or below it is censored.",
        json_schema_extra=PROMINENT,
    )
    signal_max: Signal | None = Field(
        None,
        title="Saturation",
        description="A reading at or above it is censored.",
        json_schema_extra=PROMINENT,
    )
    bound: Literal["mh1823a", "wald", "likelihood", "band", "calibrated", "robust"] = Field(
        "mh1823a",
        title="Confidence bound",
        description=(
            "The one for the headline. The others are shown beside it. The robust one does not assume a "
            "straight line with even, normal scatter."
        ),
        json_schema_extra=BOUND_LABELS,
    )
    size_power: Power | None = Field(
        None, title="Power of the size", description="For the power transform. Without one, it is estimated."
    )
    signal_power: Power | None = Field(
        None,
        title="Power of the signal",
        description="For the power transform. Without one, it is estimated.",
    )
    size_error: Annotated[Number, Field(ge=0, le=1)] | None = Field(
        None,
        title="Error of the sizes",
        description=(
            "Standard deviation of ln(true size / stated size): 0.1 is about 10%. It widens the curve."
        ),
    )
    aspect_ratio: Annotated[Number, Field(ge=0.01, le=100)] | None = Field(
        None,
        title="Aspect ratio",
        description="Length over depth. With it, sizes that are lengths are also given as depths.",
    )
    noise_distribution: NoiseModel = Field("best", json_schema_extra=DISTRIBUTION_LABELS)
    evaluate_at: OtherThresholds = ()

    @model_validator(mode="after")
    def _options_suit_the_transforms(self) -> Self:
        if self.size_power is not None and self.size_transform != "power":
            raise OptionError("size_power", "A power of the size needs the power transform of the size")
        if self.signal_power is not None and self.signal_transform != "power":
            raise OptionError("signal_power", "A power of the signal needs the power transform of the signal")
        if self.size_error and self.size_transform != "log":
            raise OptionError("size_error", "It is defined only for the log transform of size")
        return self

    @model_validator(mode="after")
    def _options_suit_the_terms(self) -> Self:
        if self.is_extended and self.size_error:
            text = "It is defined only for one straight line. Leave it out, or the predictor and the degree"
            raise OptionError("size_error", text)
        if self.is_extended and self.repeats == "components":
            text = (
                "Variance components are fitted only for one straight line. Pool the repeats: the calibrated "
                "bound still gives them credit"
            )
            raise OptionError("repeats", text)
        return self

    @property
    def shape(self) -> str:
        """What the mean signal follows, on the transformed scales."""
        return "straight line" if self.size_degree == 1 else "parabola"

    @property
    def estimated_powers(self) -> list[str]:
        """The names of the powers that a power transform needs and that were not stated."""
        names = []
        if self.size_transform == "power" and self.size_power is None:
            names.append("size_power")
        if self.signal_transform == "power" and self.signal_power is None:
            names.append("signal_power")
        return names

    @property
    def bounds(self) -> tuple[Bound, ...]:
        """The bounds that rest on the fitted model."""
        if self.size_degree == 2:
            return ("mh1823a", "wald", "likelihood", "calibrated")
        return ("mh1823a", "wald", "likelihood", "band", "calibrated")

    @property
    def reported_bounds(self) -> tuple[AnyBound, ...]:
        """The bounds that a report lists. The first rules had no robust one."""
        if self.follows_first_rules or not self._has_robust_bound:
            return self.bounds
        return (*self.bounds, "robust")

    @property
    def _has_robust_bound(self) -> bool:
        """It needs a signal that only rises, and that depends on nothing but size within a level."""
        return self.size_degree == 1 and self.predictor_kind != "number"

    @property
    def bound_for_powers(self) -> ConfirmingBound:
        """The bound that must also confirm a pass where a power was estimated."""
        if self._has_robust_bound:
            return ConfirmingBound("robust", self.confidence, "robust bound")
        confidence = self.cautious_confidence
        return ConfirmingBound("calibrated", confidence, f"calibrated bound at {100 * confidence:g}%")

    def _confirming_bounds(self) -> tuple[ConfirmingBound, ...]:
        if self.bound == "robust":
            # It holds by itself. The calibrated bound rests on the line that it was chosen to avoid.
            return ()
        if self.estimated_powers:
            # The calibrated bound takes the powers as known, although they were fitted to these signals.
            return (*super()._confirming_bounds(), self.bound_for_powers)
        return super()._confirming_bounds()
