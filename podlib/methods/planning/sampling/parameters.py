"""What a study of sampling risk can be asked: the inputs of Koshti's section 5."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import Confidence, Pof, RequiredPod, Seed, Transform
from podlib.methods.parameters import PROMINENT, Count, Number, Parameters
from podlib.reading.parameters import OptionError

Scatter = Annotated[Number, Field(gt=0)]
_Share = Annotated[Number, Field(ge=0, le=1)]

# A larger mean or deviation cannot be one of logarithms, so it must be that of the signals themselves.
_LARGEST_MEAN_OF_LOGARITHMS = 70
_LARGEST_SD_OF_LOGARITHMS = 3


class SamplingParameters(Parameters):
    mean: Number = Field(
        title="Mean flaw signal", description="Of flaws of the target size.", json_schema_extra=PROMINENT
    )
    sd: Scatter = Field(
        title="Its standard deviation", description="As your sample shows it.", json_schema_extra=PROMINENT
    )
    noise_mean: Number = Field(
        title="Mean noise", description="At unflawed sites.", json_schema_extra=PROMINENT
    )
    noise_sd: Scatter = Field(
        title="Standard deviation of the noise", description="At unflawed sites.", json_schema_extra=PROMINENT
    )
    nominal_fraction: Annotated[Number, Field(ge=0.01, le=0.99)] = Field(
        0.7,
        title="Nominal fraction",
        description=(
            "The share of real flaws whose signals are nominal. The lowest signals, the rest, are the worst "
            "case."
        ),
        json_schema_extra=PROMINENT,
    )
    subtarget_factor: Annotated[Number, Field(ge=0.05, le=1)] = Field(
        0.85,
        title="Sub-target factor",
        description="The mean signal of smaller flaws, as a share of the target's.",
        json_schema_extra=PROMINENT,
    )
    flaws: Annotated[Count, Field(ge=2, le=100_000)] = Field(
        6, title="Flaws in your sample", description="The number that gave the mean and the deviation."
    )
    unflawed: Annotated[Count, Field(ge=2)] | None = Field(
        None, title="Noise readings", description="With it, condition 2B is shown too."
    )
    threshold: Number | None = Field(
        None, title="Selected threshold", description="Its true POD and POF are shown."
    )
    population_sd: Scatter | None = Field(
        None,
        title="Standard deviation of the population",
        description="What you assume of real flaws. Without one, the sample's.",
    )
    subtarget_fraction: _Share = Field(
        1.0, title="Sub-target fraction", description="The share of smaller flaws in schemes E and F."
    )
    subtarget_sd_factor: Annotated[Number, Field(ge=0.01, le=100)] = Field(
        1.0,
        title="Sub-target scatter factor",
        description="Their standard deviation, as a share of the target's.",
    )
    worst_case_fraction: _Share = Field(
        0.5, title="Worst-case fraction", description="The share of worst-case flaws in scheme A."
    )
    sources: Annotated[Count, Field(ge=1, le=100)] = Field(
        3,
        title="Sources of variation",
        description="Only recorded: equal normal sources add up to the same population.",
    )
    flaw_transform: Transform = Field(
        "none",
        title="Flaw signal transform",
        description="With log, the mean and the deviations are of logarithms.",
    )
    noise_transform: Transform = Field(
        "none",
        title="Noise transform",
        description="With log, the mean and the deviation of the noise are of logarithms.",
    )
    pod: RequiredPod = 0.9
    pof: Pof = Field(0.01, title="Allowed POF", description="As a fraction.")
    confidence: Confidence = 0.95
    replicates: Annotated[Count, Field(ge=25, le=200_000)] = Field(
        20_000, title="Repeats", description="Simulated samples of each scheme and size."
    )
    seed: Seed = 0

    @property
    def assumed_sd(self) -> float:
        """The standard deviation of real flaws: the one that was given, or else the sample's."""
        if self.population_sd is None:
            return self.sd
        return self.population_sd

    @property
    def allowed_failures(self) -> float:
        """The share of samples that may fail a condition."""
        return 1 - self.confidence

    @model_validator(mode="after")
    def _scales_are_sound(self) -> Self:
        if self.flaw_transform == "none" and self.mean <= 0:
            raise OptionError("mean", "It must be above 0, because sub-target flaws have a share of it")
        if self.flaw_transform == "log":
            _check_is_of_logarithms("mean", self.mean, _LARGEST_MEAN_OF_LOGARITHMS)
            _check_is_of_logarithms("sd", self.sd, _LARGEST_SD_OF_LOGARITHMS)
            _check_is_of_logarithms("population_sd", self.population_sd, _LARGEST_SD_OF_LOGARITHMS)
        if self.noise_transform == "log":
            _check_is_of_logarithms("noise_mean", self.noise_mean, _LARGEST_MEAN_OF_LOGARITHMS)
            _check_is_of_logarithms("noise_sd", self.noise_sd, _LARGEST_SD_OF_LOGARITHMS)
        return self


def _check_is_of_logarithms(option: str, value: float | None, largest: float) -> None:
    if value is not None and abs(value) > largest:
        raise OptionError(option, "With the log transform, give that of the signals' natural logarithms")
