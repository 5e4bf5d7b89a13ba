"""What a hit/miss analysis can be asked."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from podlib.methods.curves._common.parameters import (
    BOUND_LABELS,
    BOUND_NAMES,
    TRANSFORM_LABELS,
    CurveParameters,
)
from podlib.methods.parameters import PROMINENT, FlawSize, Number, Signal
from podlib.reading.parameters import OptionError
from podlib.stats.curve import Bound


class HitMissParameters(CurveParameters):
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

    @model_validator(mode="after")
    def _options_agree(self) -> Self:
        for name in ("floor", "ceiling"):
            if getattr(self, name) is not None and getattr(self, f"estimate_{name}"):
                raise OptionError(name, f"State the {name} or have it estimated, not both")
        if self.ceiling is not None and self.ceiling <= self.pod:
            raise OptionError(
                "ceiling", "No flaw size reaches the required POD under this ceiling. Require a lower POD"
            )
        if self.penalty == "firth" and self.has_limits:
            raise OptionError(
                "penalty", "Firth's penalty cannot be combined with a floor or a ceiling; a stated prior can"
            )
        if self.penalty != "prior" and (self.prior_a50 or self.prior_a90 or self.prior_factor):
            raise OptionError(
                "penalty", "A prior was given, so choose the stated prior here, or take the prior out"
            )
        if self.penalty == "prior" and not (
            self.prior_a50 and self.prior_a90 and self.prior_a50 < self.prior_a90
        ):
            raise OptionError(
                "prior_a90" if self.prior_a50 else "prior_a50",
                "A stated prior needs an a50, and a larger a90",
            )
        if self.bound == "calibrated" and not self.is_plain:
            raise OptionError("bound", "A curve with a floor, a ceiling or a penalty has no calibrated bound")
        if self.bound not in self.bounds:
            raise OptionError(
                "bound",
                "With a penalty or an estimated ceiling, it must be MIL-HDBK-1823A's or the "
                "profile likelihood",
            )
        return self

    @property
    def has_limits(self) -> bool:
        return bool(
            self.floor or self.estimate_floor or self.estimate_ceiling or self.ceiling not in (None, 1)
        )

    @property
    def is_plain(self) -> bool:
        return self.penalty == "none" and not self.has_limits

    @property
    def bounds(self) -> tuple[Bound, ...]:
        """The others take the likelihood for a parabola, which it is then far from."""
        return (
            ("mh1823a", "likelihood")
            if self.penalty != "none" or self.estimate_ceiling
            else tuple(kind for kind in BOUND_NAMES if kind != "calibrated" or self.is_plain)
        )
