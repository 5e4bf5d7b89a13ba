"""Parameters that several methods take."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from podlib.methods.parameters import WITH_DATA, Count, Number, Parameters, Signal, Size
from podlib.reading.parameters import OptionError
from podlib.reading.table import LARGEST_GAIN_DB, Site

GroupBy = Literal["inspector", "inspection"]

RequiredPod = Annotated[
    float,
    Field(ge=0.5, le=0.999999, title="Required POD", description="Probability of detection, as a fraction."),
]
Confidence = Annotated[
    float, Field(ge=0.5, le=0.9999, title="Confidence", description="One-sided, as a fraction.")
]
Pof = Annotated[float, Field(ge=1e-6, le=0.5)]
Seed = Annotated[Count, Field(title="Seed", description="The same seed gives the same result.")]
OtherThresholds = Annotated[
    tuple[Number, ...],
    Field(max_length=50, title="Other thresholds", description="More thresholds to tabulate."),
]


Transform = Literal["none", "log"]

# These mark a parameter for which a form offers the names that the data has.
A_FACTOR: dict[str, Any] = {"x-names": "factors"}
A_GROUPING: dict[str, Any] = {"x-names": "groupings"}  # a factor of inspections or of readings
A_PREDICTOR: dict[str, Any] = {"x-names": "predictors"}  # a property of flaws, inspections or readings
A_LEVEL: dict[str, Any] = {"x-names": "levels"}
AN_INSPECTION: dict[str, Any] = {"x-names": "inspections"}

# Of a factor, a level or an inspection.
Name = Annotated[str, Field(min_length=1, max_length=250)]

# How each distribution of noise is written in a sentence, and in a form.
_NAMES_TO_CHOOSE_FROM = {
    "normal": "normal",
    "lognormal": "lognormal",
    "weibull": "Weibull",
    "exponential": "exponential",
}
DISTRIBUTION_NAMES = {
    **_NAMES_TO_CHOOSE_FROM,
    "gumbel": "Gumbel",
    "logistic": "logistic",
    "offset_lognormal": "offset lognormal",
}
DISTRIBUTION_LABELS: dict[str, Any] = {"x-labels": {"best": "the best fit", **_NAMES_TO_CHOOSE_FROM}}
NoiseModel = Annotated[
    Literal["best", "normal", "lognormal", "weibull", "exponential"],
    Field(
        title="Noise distribution",
        description=(
            "With best, the bounds allow for every distribution that fits the noise, long-tailed ones "
            "too. A distribution that you name gives its own bounds."
        ),
    ),
]

# The POF that NASA/TM-20210018515 suggests. It applies where none is stated.
USUAL_POF = 0.01


class SizeRange(Parameters):
    """The sizes of the flaws that an analysis takes."""

    size_min: Size | None = Field(
        None,
        title="Smallest flaw size",
        description="Picks flaws from a wider set; this size is included.",
        json_schema_extra=WITH_DATA,
    )
    size_max: Size | None = Field(
        None,
        title="Largest flaw size",
        description="Picks flaws from a wider set; this size is included.",
        json_schema_extra=WITH_DATA,
    )

    @model_validator(mode="after")
    def _sizes_are_ordered(self) -> Self:
        if self.size_min is not None and self.size_max is not None and self.size_min > self.size_max:
            raise OptionError("size_min", "The smallest flaw size is above the largest")
        return self

    def covers(self, site: Site) -> bool:
        """Tells whether a flaw lies in the range. One with no size does only where no range is set."""
        if site.size is None:
            return self.size_min is None and self.size_max is None
        if self.size_min is not None and site.size < self.size_min:
            return False
        return self.size_max is None or site.size <= self.size_max


class SignalLimits(Parameters):
    """The signals that the instrument can record, and the gain at which they are stated."""

    signal_min: Signal | None = Field(
        None,
        title="Recording floor",
        description="A reading at or below it is censored.",
        json_schema_extra=WITH_DATA,
    )
    signal_max: Signal | None = Field(
        None,
        title="Saturation",
        description="A reading at or above it is censored.",
        json_schema_extra=WITH_DATA,
    )
    reference_gain_db: Number | None = Field(
        None,
        ge=-LARGEST_GAIN_DB,
        le=LARGEST_GAIN_DB,
        title="Reference gain (dB)",
        description="Where readings carry their own gains: the gain at which the threshold applies.",
        json_schema_extra=WITH_DATA,
    )

    @model_validator(mode="after")
    def _limits_are_ordered(self) -> Self:
        if self.signal_min is not None and self.signal_max is not None and self.signal_min >= self.signal_max:
            raise OptionError("signal_min", "The recording floor must be below saturation")
        return self
