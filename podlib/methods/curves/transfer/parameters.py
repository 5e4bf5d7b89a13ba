"""The parameters of a transfer."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from podlib.methods._common.parameters import A_GROUPING, DISTRIBUTION_LABELS, Name, NoiseModel
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS, CurveReadings
from podlib.methods.parameters import PROMINENT, Count, FlawSize, Number, Signal
from podlib.reading.parameters import OptionError
from podlib.stats.scales import TransformName

Power = Annotated[Number, Field(ge=-2, le=2)]

_INSPECTOR_LABELS: dict[str, Any] = {"x-labels": {"any": "any inspector", "these": "these inspectors only"}}
_ABOUT_NAMES = "Only for words that podweb does not know. Separate several with commas."


class TransferParameters(CurveReadings):
    """What a transfer can be asked."""

    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description=(
            "The signal above which a flaw in the part is called. Without one, the threshold for the "
            "required size is found."
        ),
        json_schema_extra=PROMINENT,
    )
    target_size: FlawSize | None = Field(
        None,
        title="Required flaw size",
        description="With it there is a verdict: a90/95 of cracks in the part must be no larger.",
        json_schema_extra=PROMINENT,
    )
    crack_size: FlawSize | None = Field(
        None,
        title="Crack size to match",
        description="The report gives a notch that responds like it. Default: the required size, or a90/95.",
        json_schema_extra=PROMINENT,
    )
    size_transform: TransformName = Field(
        "log",
        title="Size transform",
        description="It should make all three lines straight.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    signal_transform: TransformName = Field(
        "log",
        title="Signal transform",
        description=(
            "With log, the part changes the signals of cracks and notches by the same ratio. Decibels take "
            "none by default."
        ),
        json_schema_extra=TRANSFORM_LABELS,
    )
    size_power: Power | None = Field(None, title="Power of the size", description="For the power transform.")
    signal_power: Power | None = Field(
        None, title="Power of the signal", description="For the power transform."
    )
    holds_for: Literal["any", "these"] = Field(
        "any",
        title="Inspectors that it holds for",
        description="With three or more inspectors, the bound can allow for those who were not tested.",
        json_schema_extra=_INSPECTOR_LABELS,
    )
    flaw_type_column: Name | None = Field(
        None,
        title="Column of the flaw type",
        description="Only where podweb does not find it.",
        json_schema_extra=A_GROUPING,
    )
    geometry_column: Name | None = Field(
        None,
        title="Column of the geometry",
        description="Only where podweb does not find it.",
        json_schema_extra=A_GROUPING,
    )
    crack_names: Name | None = Field(None, title="Names for a crack", description=_ABOUT_NAMES)
    notch_names: Name | None = Field(None, title="Names for a notch", description=_ABOUT_NAMES)
    coupon_names: Name | None = Field(None, title="Names for a coupon", description=_ABOUT_NAMES)
    part_names: Name | None = Field(None, title="Names for the part", description=_ABOUT_NAMES)
    noise_distribution: NoiseModel = Field("best", json_schema_extra=DISTRIBUTION_LABELS)
    replicates: Annotated[Count, Field(ge=999, le=100_000)] = Field(
        9999, title="Simulated draws", description="Of each line, for the bound."
    )

    @field_validator("crack_names", "notch_names", "coupon_names", "part_names", mode="before")
    @classmethod
    def _join_a_list_of_names(cls, names: object) -> object:
        if isinstance(names, list | tuple) and all(isinstance(name, str) for name in names):
            return ", ".join(names)
        return names

    @model_validator(mode="after")
    def _powers_suit_the_transforms(self) -> Self:
        for quantity in ("size", "signal"):
            option = f"{quantity}_power"
            is_needed = getattr(self, f"{quantity}_transform") == "power"
            is_given = getattr(self, option) is not None
            if is_needed and not is_given:
                raise OptionError(option, "State it. A transfer does not estimate the power")
            if is_given and not is_needed:
                raise OptionError(option, f"It needs the power transform of the {quantity}")
        return self

    def names_for(self, kind: str) -> str | None:
        """The user's words for a crack, a notch, a coupon or the part."""
        names: str | None = getattr(self, f"{kind}_names")
        return names
