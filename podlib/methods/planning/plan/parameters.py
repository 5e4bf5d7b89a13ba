"""What a plan can be asked. Each kind of study has parameters of its own."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from podlib.methods._common.parameters import Confidence, Pof, RequiredPod, Seed
from podlib.methods.curves._common.parameters import BOUND_LABELS, TRANSFORM_LABELS
from podlib.methods.parameters import PROMINENT, Count, FlawSize, Number, Parameters, only_for
from podlib.methods.planning.sampling.parameters import Scatter
from podlib.reading.parameters import OptionError
from podlib.reading.units import SizeUnit
from podlib.reports.numbers import given

MODELS = {
    "lspod": "LS-POD",
    "point-estimate": "Point estimate",
    "ahat": "Signal-response curve",
    "hitmiss": "Hit/miss curve",
}
# The fewest flaws that each method's source asks for: NASA/TM-20210018515 for LS-POD, and MIL-HDBK-1823
# for the curves. The point estimate needs no such rule, because too few flaws cannot pass it.
RECOMMENDED_FLAWS = {"lspod": 10, "point-estimate": 0, "ahat": 40, "hitmiss": 60}
FEWEST_INSPECTORS = 3  # that the method population takes
ADVISED_INSPECTORS = 10
# The more of the scatter is due to flaws, the less do more inspectors help. So this errs on the high side.
_USUAL_SHARE_OF_FLAWS = 0.7
_LARGEST_INSPECTOR_SD = 2  # of ln(size)

_NEEDED_PARAMETERS = {
    "lspod": ("mean", "sd", "noise_mean", "noise_sd"),
    "point-estimate": ("true_pod",),
    "ahat": ("a50", "a90"),
    "hitmiss": ("a50", "a90"),
}
_SMALLEST_A90_RATIO = 1.001  # of a90 to a50
_LARGEST_A90_RATIO = 100

_LSPOD = only_for("lspod")
_CURVES = only_for("ahat", "hitmiss")
_MODEL_LABELS: dict[str, Any] = {"x-labels": MODELS}
_SPACING_LABELS: dict[str, Any] = {"x-labels": {"even": "even (MIL-HDBK-1823A)", "log": "logarithmic (1999)"}}


class PlanParameters(Parameters):
    model: Literal["lspod", "point-estimate", "ahat", "hitmiss"] = Field(
        "lspod",
        title="Kind of study",
        description="The method that will analyse the study.",
        json_schema_extra=PROMINENT | _MODEL_LABELS,
    )
    mean: Number | None = Field(
        None,
        title="Mean flaw signal",
        description="As you expect it, on the scale that will be analysed.",
        json_schema_extra=PROMINENT | _LSPOD,
    )
    sd: Scatter | None = Field(
        None,
        title="Its standard deviation",
        description="Of the flaw signals, on the same scale.",
        json_schema_extra=PROMINENT | _LSPOD,
    )
    noise_mean: Number | None = Field(
        None, title="Mean noise", description="On the same scale.", json_schema_extra=PROMINENT | _LSPOD
    )
    noise_sd: Scatter | None = Field(
        None,
        title="Standard deviation of the noise",
        description="On the same scale.",
        json_schema_extra=PROMINENT | _LSPOD,
    )
    true_pod: Annotated[Number, Field(gt=0, le=1)] | None = Field(
        None,
        title="True POD",
        description="As you expect it at the target size, as a fraction.",
        json_schema_extra=PROMINENT | only_for("point-estimate"),
    )
    a50: FlawSize | None = Field(
        None, title="True a50", description="As you expect it.", json_schema_extra=PROMINENT | _CURVES
    )
    a90: FlawSize | None = Field(
        None, title="True a90", description="As you expect it.", json_schema_extra=PROMINENT | _CURVES
    )
    target_size: FlawSize | None = Field(
        None,
        title="Required flaw size",
        description="The size to be demonstrated.",
        json_schema_extra=PROMINENT,
    )
    size_unit: SizeUnit | None = Field(
        None, title="Size unit", description="Of every size that you give here.", json_schema_extra=PROMINENT
    )
    chance: Annotated[Number, Field(ge=0.05, le=0.999)] = Field(
        0.9,
        title="Chance of passing",
        description="The least that you want, as a fraction.",
        json_schema_extra=PROMINENT,
    )
    spacing: Literal["even", "log"] = Field(
        "even",
        title="Spacing of the sizes",
        description="How the flaws are spread from the smallest to the largest.",
        json_schema_extra=PROMINENT | _CURVES | _SPACING_LABELS,
    )
    inspector_sd: Annotated[Number, Field(ge=0)] | None = Field(
        None,
        title="Scatter between inspectors",
        description=(
            "With it, the plan says how many inspectors a study of their population needs. It is the "
            "standard deviation of ln(a50) between them, so 0.15 is about 15%. With no size transform, it is "
            "that of a50."
        ),
        json_schema_extra=PROMINENT | _CURVES,
    )
    inspectors: Annotated[Count, Field(ge=FEWEST_INSPECTORS, le=100)] | None = Field(
        None,
        title="Inspectors",
        description="Without a number, the fewest that reach the chance.",
        json_schema_extra=_CURVES,
    )
    flaw_share: Annotated[Number, Field(ge=0, le=0.99)] | None = Field(
        None,
        title="Share of the flaws in the scatter",
        description=(
            "The share of one inspector's variance that all inspectors see alike, because it is due to the "
            f"flaw. Without one, {_USUAL_SHARE_OF_FLAWS}."
        ),
        json_schema_extra=_CURVES,
    )
    flaws: Annotated[Count, Field(ge=3, le=1000)] | None = Field(
        None, title="Flaws to order", description="Without a number, the fewest that reach the chance."
    )
    unflawed: Annotated[Count, Field(ge=2, le=5000)] | None = Field(
        None,
        title="Unflawed sites",
        description="Without a number, 40 for LS-POD, and else three for each flaw.",
    )
    threshold: Number | None = Field(
        None, title="Decision threshold", description="If one is fixed already.", json_schema_extra=_LSPOD
    )
    pof: Pof = Field(0.01, title="Allowed POF", description="As a fraction.", json_schema_extra=_LSPOD)
    size_min: FlawSize | None = Field(
        None, title="Smallest flaw", description="Without one, where POD is 3%.", json_schema_extra=_CURVES
    )
    size_max: FlawSize | None = Field(
        None,
        title="Largest flaw",
        description="Without one, where POD is 99%, or a tenth past the required size.",
        json_schema_extra=_CURVES,
    )
    size_transform: Literal["log", "none"] = Field(
        "log",
        title="Size transform",
        description="The scale of size on which the curve will be fitted.",
        json_schema_extra=_CURVES | TRANSFORM_LABELS,
    )
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field(
        "logit",
        title="Link",
        description="The shape of the hit/miss curve.",
        json_schema_extra=only_for("hitmiss"),
    )
    floor_size: FlawSize | None = Field(
        None,
        title="Size at the recording floor",
        description="The flaw whose typical signal is at the floor.",
        json_schema_extra=only_for("ahat"),
    )
    saturation_size: FlawSize | None = Field(
        None,
        title="Size at saturation",
        description="The flaw whose typical signal saturates.",
        json_schema_extra=only_for("ahat"),
    )
    bound: Literal["mh1823a", "wald", "likelihood", "band"] = Field(
        "mh1823a",
        title="Confidence bound",
        description="The study's headline. To pass, the calibrated bound must meet the required size too.",
        json_schema_extra=_CURVES | BOUND_LABELS,
    )
    pod: RequiredPod = 0.9
    confidence: Confidence = 0.95
    replicates: Annotated[Count, Field(ge=100, le=50_000)] = Field(
        2000, title="Simulated studies", description="For each number of flaws.", json_schema_extra=_CURVES
    )
    seed: Seed = 0

    @property
    def is_curve(self) -> bool:
        return self.model in ("ahat", "hitmiss")

    @property
    def is_for_population(self) -> bool:
        """Whether the study is of many inspectors, and will be analysed by the method population."""
        return self.is_curve and self.inspector_sd is not None

    @property
    def share_of_flaws(self) -> float:
        return _USUAL_SHARE_OF_FLAWS if self.flaw_share is None else self.flaw_share

    @property
    def needs_calibrated_bound(self) -> bool:
        """Whether the calibrated bound must meet a required size too. Under the first rules it need not."""
        return self.is_curve and self.target_size is not None and not self.follows_first_rules

    @property
    def bound_name(self) -> str:
        """The name of a curve's bound, such as a90/95."""
        return f"a{given(100 * self.pod)}/{given(100 * self.confidence)}"

    def needed(self, value: float | None) -> float:
        """One of the values without which this kind of study is refused, so that it is never None."""
        assert value is not None, f"The model {self.model} does not need this value."
        return value

    @model_validator(mode="after")
    def _suits_its_study(self) -> Self:
        missing = [name for name in _NEEDED_PARAMETERS[self.model] if getattr(self, name) is None]
        if missing:
            raise OptionError(missing[0], f"A plan for the model {self.model} needs {', '.join(missing)}")
        self._check_order("a50", "a90")
        self._check_order("size_min", "size_max")
        self._check_order("floor_size", "saturation_size")
        self._check_a50_is_recorded()
        self._check_steepness()
        self._check_population()
        return self

    def _check_order(self, lower_name: str, upper_name: str) -> None:
        lower = getattr(self, lower_name)
        upper = getattr(self, upper_name)
        if lower is not None and upper is not None and lower >= upper:
            raise OptionError(upper_name, f"It must be above {lower_name}")

    def _check_a50_is_recorded(self) -> None:
        """The typical signal at a50 is the threshold, which must lie within the recording limits."""
        if self.a50 is None:
            return
        is_below_floor = self.floor_size is not None and self.a50 < self.floor_size
        is_saturated = self.saturation_size is not None and self.a50 > self.saturation_size
        if is_below_floor or is_saturated:
            raise OptionError("a50", "It must lie between floor_size and saturation_size")

    def _check_population(self) -> None:
        if self.inspector_sd is None:
            for name in ("inspectors", "flaw_share"):
                if getattr(self, name) is not None:
                    raise OptionError(name, "It needs inspector_sd, the scatter between inspectors")
            return
        if self.size_transform == "log" and self.inspector_sd > _LARGEST_INSPECTOR_SD:
            raise OptionError("inspector_sd", "Give a fraction, not a percentage: 0.15 is about 15%")
        for name in ("floor_size", "saturation_size"):
            if getattr(self, name) is not None:
                raise OptionError(name, "A plan for several inspectors does not allow for censored signals")
        if self.bound != "mh1823a":
            raise OptionError("bound", "A population of inspectors has one bound, so there is none to choose")

    def _check_steepness(self) -> None:
        if self.a50 is None or self.a90 is None:
            return
        if not _SMALLEST_A90_RATIO <= self.a90 / self.a50 <= _LARGEST_A90_RATIO:
            raise OptionError(
                "a90", f"It must be from {_SMALLEST_A90_RATIO} to {_LARGEST_A90_RATIO} times a50"
            )
