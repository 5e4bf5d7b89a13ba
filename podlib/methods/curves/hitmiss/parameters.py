"""The parameters of a hit/miss analysis."""

from typing import Annotated, Literal, Self, get_args

from pydantic import Field, StrictBool, field_validator, model_validator

from podlib.methods.curves._common.parameters import (
    BOUND_LABELS,
    TRANSFORM_LABELS,
    ConfirmingBound,
    ExtendedParameters,
)
from podlib.methods.parameters import PROMINENT, FlawSize, Number, Signal
from podlib.reading.parameters import OptionError
from podlib.stats.curve import Bound

_USUAL_PRIOR_FACTOR = 3.0


class HitMissParameters(ExtendedParameters):
    """What a hit/miss analysis can be asked."""

    size_transform: Literal["log", "none", "inverse", "sqrt"] = Field(
        "log",
        title="Size transform",
        description="The report compares log and linear size.",
        json_schema_extra=PROMINENT | TRANSFORM_LABELS,
    )
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field(
        "logit",
        title="Link",
        description="The shape of the curve. The report compares the four.",
        json_schema_extra=PROMINENT,
    )
    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="Only for signals: one above it is a hit.",
        json_schema_extra=PROMINENT,
    )
    bound: Bound = Field(
        "mh1823a",
        title="Confidence bound",
        description="The one for the headline. The others are shown beside it.",
        json_schema_extra=BOUND_LABELS,
    )
    floor: Annotated[Number, Field(ge=0, le=0.5)] | None = Field(
        None,
        title="False-call floor",
        description="The known chance of a false call, as a fraction. It is taken out of the hits.",
    )
    ceiling: Annotated[Number, Field(ge=0.5, le=1)] | None = Field(
        None, title="POD ceiling", description="The known POD of the largest flaws, as a fraction."
    )
    estimate_floor: StrictBool = Field(
        False,
        title="Estimate a false-call floor",
        description="From the unflawed sites and the smallest flaws together.",
    )
    estimate_ceiling: StrictBool = Field(
        False,
        title="Estimate a POD ceiling",
        description="For an inspection that misses some flaws of any size.",
    )
    penalty: Literal["none", "firth", "prior"] = Field(
        "none",
        title="Penalty",
        description="Gives a curve where hits and misses do not overlap. The result is labelled.",
        json_schema_extra=PROMINENT | {"x-labels": {"firth": "Firth's", "prior": "a stated prior"}},
    )
    prior_a50: FlawSize | None = Field(
        None, title="Prior a50", description="For a stated prior: a50 of similar inspections."
    )
    prior_a90: FlawSize | None = Field(
        None, title="Prior a90", description="For a stated prior: a90 of similar inspections."
    )
    prior_factor: Annotated[Number, Field(ge=1.5, le=100)] | None = Field(
        None,
        title="Prior uncertainty",
        description=(
            "You are 95% sure of a50, and of the curve's width, to within this factor. Without one, 3."
        ),
    )

    @field_validator("bound", mode="before")
    @classmethod
    def _is_not_robust(cls, bound: object) -> object:
        if bound == "robust":
            raise ValueError(
                "The robust bound needs the signals themselves, so hits and misses have none. Choose the "
                "calibrated bound, or fit a signal-response curve"
            )
        return bound

    @model_validator(mode="after")
    def _options_agree(self) -> Self:
        self._check_limits()
        self._check_penalty()
        self._check_bound()
        return self

    def _check_limits(self) -> None:
        if self.floor is not None and self.estimate_floor:
            raise OptionError("floor", "State the floor or have it estimated, not both")
        if self.ceiling is not None and self.estimate_ceiling:
            raise OptionError("ceiling", "State the ceiling or have it estimated, not both")
        if self.ceiling is not None and self.ceiling <= self.pod:
            text = "No flaw size reaches the required POD under this ceiling. Require a lower POD"
            raise OptionError("ceiling", text)

    def _check_penalty(self) -> None:
        if self.penalty == "firth" and self.has_limits:
            text = "Firth's penalty cannot be combined with a floor or a ceiling; a stated prior can"
            raise OptionError("penalty", text)

        if self.penalty == "prior":
            text = "A stated prior needs an a50, and a larger a90"
            if self.prior_a50 is None:
                raise OptionError("prior_a50", text)
            if self.prior_a90 is None or self.prior_a90 <= self.prior_a50:
                raise OptionError("prior_a90", text)
        elif self.prior_a50 or self.prior_a90 or self.prior_factor:
            text = "A prior was given, so choose the stated prior here, or take the prior out"
            raise OptionError("penalty", text)

    def _check_bound(self) -> None:
        if self.size_degree == 2 and not self.is_plain:
            raise OptionError("degree", "A floor, a ceiling or a penalty needs a degree of 1")
        if self.bound == "calibrated" and not self.is_plain:
            raise OptionError("bound", "A curve with a floor, a ceiling or a penalty has no calibrated bound")
        if self.bound not in self.bounds:
            text = (
                "With a penalty or an estimated ceiling, it must be MIL-HDBK-1823A's or the "
                "profile likelihood"
            )
            raise OptionError("bound", text)

    @property
    def has_limits(self) -> bool:
        """Whether the curve has a floor or a ceiling. A floor of 0 and a ceiling of 1 are none."""
        has_floor = self.estimate_floor or self.floor not in (None, 0)
        has_ceiling = self.estimate_ceiling or self.ceiling not in (None, 1)
        return has_floor or has_ceiling

    @property
    def is_penalised(self) -> bool:
        return self.penalty != "none"

    @property
    def is_plain(self) -> bool:
        """Whether the curve is the handbook's own, with no floor, ceiling or penalty."""
        return not self.is_penalised and not self.has_limits

    @property
    def prior_uncertainty(self) -> float:
        """The prior's factor, as stated or by default."""
        if self.prior_factor is None:
            return _USUAL_PRIOR_FACTOR
        return self.prior_factor

    @property
    def bounds(self) -> tuple[Bound, ...]:
        """The bounds that this curve has."""
        if self.is_penalised or self.estimate_ceiling:
            # The others take the log-likelihood for a parabola, which it is then far from.
            return ("mh1823a", "likelihood")
        if self.size_degree == 2:
            return tuple(kind for kind in get_args(Bound) if kind != "band")
        if self.is_plain:
            return get_args(Bound)
        return tuple(kind for kind in get_args(Bound) if kind != "calibrated")

    def corrects_for(self, false_call_rate: float) -> bool:
        return self.estimate_floor or (self.floor or 0) >= false_call_rate

    def _confirming_bounds(self) -> tuple[ConfirmingBound, ...]:
        if self.is_plain:
            return super()._confirming_bounds()
        return (self.cautious_bound,)
