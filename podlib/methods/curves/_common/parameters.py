"""The parameters that both curve methods take."""

from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, Field, model_validator

from podlib.methods._common.factor_columns import MOST_LEVELS
from podlib.methods._common.parameters import (
    A_PREDICTOR,
    Confidence,
    Name,
    RequiredPod,
    Seed,
    SignalLimits,
    SizeRange,
)
from podlib.methods.parameters import PROMINENT, Count, FlawSize, Number
from podlib.reading.parameters import OptionError
from podlib.reading.problems import shorten
from podlib.reports.numbers import given
from podlib.stats.curve import AnyBound
from podlib.stats.scales import TransformName

BOUND_NAMES: dict[AnyBound, str] = {
    "mh1823a": "MIL-HDBK-1823A",
    "wald": "Wald, on the size",
    "wald-curve": "Wald, on the curve",
    "likelihood": "profile likelihood",
    "band": "Cheng and Iles' band",
    "calibrated": "calibrated",
    "robust": "robust",
}
TRANSFORM_NAMES = {
    "log": "log",
    "none": "none (linear)",
    "inverse": "inverse",
    "sqrt": "square root",
    "power": "power (Box-Cox)",
}
# With these marks, a form and a report show the names above in place of the values.
BOUND_LABELS: dict[str, Any] = {"x-labels": BOUND_NAMES}
TRANSFORM_LABELS: dict[str, Any] = {"x-labels": TRANSFORM_NAMES}

_LONGEST_REASON = 500
# Where nothing is calibrated, a profile-likelihood bound is given only this share of the usual risk.
_SHARE_OF_THE_RISK = 0.2


class ConfirmingBound(NamedTuple):
    """A bound that must meet the required size too, because the headline may hold less often than it says."""

    kind: AnyBound
    confidence: float
    name: str  # for a sentence


def _with_reasons(exclusions: dict[str, str]) -> dict[str, str]:
    """Requires a reason for each exclusion, which a board will read, and trims the spaces around both."""
    for reading, reason in exclusions.items():
        if not reason.strip():
            raise ValueError(f'The exclusion of "{shorten(reading)}" needs a reason')
        if len(reason) > _LONGEST_REASON or not reason.isprintable():
            limit = f"one line of at most {_LONGEST_REASON} characters"
            raise ValueError(f'The reason for "{shorten(reading)}" must be {limit}')
    return {reading.strip(): reason.strip() for reading, reason in exclusions.items()}


class CurveReadings(SignalLimits, SizeRange):
    """Says which readings are fitted, and for which POD. A simulation of a curve takes these too."""

    size_transform: TransformName = "log"
    pod: RequiredPod = 0.9
    confidence: Confidence = 0.95
    seed: Seed = 0
    exclude: Annotated[dict[str, str], AfterValidator(_with_reasons)] = Field(
        {},
        max_length=200,
        title="Excluded readings",
        description=(
            'Each is a site, or "SITE @ INSPECTION", with the reason for leaving it out. The '
            "report lists them."
        ),
    )

    @property
    def estimate_name(self) -> str:
        """The name of the size for the required POD, such as a90."""
        return f"a{given(100 * self.pod)}"

    @property
    def bound_name(self) -> str:
        """The name of its bound, such as a90/95."""
        return f"{self.estimate_name}/{given(100 * self.confidence)}"


class CurveParameters(CurveReadings):
    """What either curve can be asked."""

    target_size: FlawSize | None = Field(
        None,
        title="Required flaw size",
        description="With it there is a verdict: a90/95 must be no larger.",
        json_schema_extra=PROMINENT,
    )
    repeats: Literal["mh1823a", "components"] = Field(
        "mh1823a",
        title="Repeated inspections",
        description="How several inspections of the same flaws are combined.",
        json_schema_extra={
            "x-labels": {"mh1823a": "pooled (MIL-HDBK-1823A)", "components": "variance components"}
        },
    )
    replicates: Annotated[Count, Field(ge=199, le=100_000)] = Field(
        1999, title="Simulated studies", description="For the calibrated bound."
    )

    @property
    def confirming_bounds(self) -> tuple[ConfirmingBound, ...]:
        """The bounds that a pass rests on, beside the headline. The first rules had none."""
        if self.follows_first_rules:
            return ()
        return self._confirming_bounds()

    def _confirming_bounds(self) -> tuple[ConfirmingBound, ...]:
        return (ConfirmingBound("calibrated", self.confidence, "calibrated bound"),)

    @property
    def cautious_bound(self) -> ConfirmingBound:
        """The bound that stands in where there is no calibrated one: at 99%, for a confidence of 95%."""
        confidence = self.cautious_confidence
        return ConfirmingBound("likelihood", confidence, f"profile-likelihood bound at {100 * confidence:g}%")

    @property
    def cautious_confidence(self) -> float:
        return 1 - _SHARE_OF_THE_RISK * (1 - self.confidence)


class ExtendedParameters(CurveParameters):
    """What extends a curve beyond one straight line: a predictor, and the square of size."""

    predictor: Name | None = Field(
        None,
        title="Predictor",
        description=(
            "A column that changes the POD, such as the material or the lift-off. Each of its levels gets a "
            "curve, and the result is the worst."
        ),
        json_schema_extra=A_PREDICTOR,
    )
    predictor_kind: Literal["levels", "number"] | None = Field(
        None,
        title="The predictor holds",
        description=(
            "Without this, a column of numbers is a number, unless it numbers things such as lots or "
            "inspectors. Choose levels if they are only names."
        ),
        json_schema_extra={"x-labels": {"number": "a number"}},
    )
    predictor_values: tuple[Number, ...] = Field(
        (),
        max_length=MOST_LEVELS,
        title="Values of the predictor",
        description="Where a number is evaluated. Without any, at the ends and the middle of its range.",
    )
    degree: Annotated[Count, Field(ge=1, le=2)] | None = Field(
        None,
        title="Degree",
        description="2 adds the square of the transformed size, for a response that bends. Without one, 1.",
    )

    @model_validator(mode="after")
    def _extensions_agree(self) -> Self:
        if self.predictor is None and (self.predictor_kind or self.predictor_values):
            raise OptionError("predictor", "Name the predictor, or leave out its kind and its values")
        if self.predictor_kind == "levels" and self.predictor_values:
            raise OptionError("predictor_values", "Every level gets a curve, so only a number takes values")
        if self.size_degree == 2 and self.headline_kind in ("band", "robust"):
            text = "This bound is for a curve that only rises, and one of degree 2 may fall. Choose another"
            raise OptionError("bound", text)
        return self

    @property
    def size_degree(self) -> int:
        return self.degree or 1

    @property
    def is_extended(self) -> bool:
        """Whether the model is more than one straight line."""
        return self.predictor is not None or self.size_degree > 1

    @property
    def headline_kind(self) -> AnyBound:
        """The parameter `bound`, whose choices each method declares."""
        kind: AnyBound = getattr(self, "bound")  # noqa: B009
        return kind

    def for_comparison(self) -> Self:
        """Gives the parameters for comparing models, with a bound that is quick and rests on each model."""
        if self.headline_kind in ("calibrated", "robust"):
            return self.model_copy(update={"bound": "mh1823a"})
        return self

    def corrects_for(self, false_call_rate: float) -> bool:
        """Tells whether the model takes false calls at this rate out of its hits."""
        return False
