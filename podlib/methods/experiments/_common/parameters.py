"""The parameters that the methods which compare inspections share."""

from typing import Annotated, Any, Literal

from pydantic import Field

from podlib.methods._common.parameters import SignalLimits, SizeRange
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.parameters import TRANSFORM_LABELS
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.data import Data
from podlib.methods.parameters import PROMINENT, WITH_DATA, Number, Signal
from podlib.reading import Table
from podlib.reading.parameters import ParameterError, validate

FixedTransform = Literal["log", "none", "inverse", "sqrt"]

Significance = Annotated[
    Number,
    Field(ge=0.001, le=0.2, title="Significance", description="The p below which a difference counts."),
]
_MODEL_LABELS: dict[str, Any] = {"x-labels": {"ahat": "signal response", "hitmiss": "hit/miss"}}


class CurveChoice(SignalLimits, SizeRange):
    """Says which curve is fitted to each of the groups that are compared."""

    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="Signals need one.",
        json_schema_extra=PROMINENT | WITH_DATA,
    )
    model: Literal["ahat", "hitmiss"] | None = Field(
        None,
        title="Curve",
        description="Without one, signal response where there are signals.",
        json_schema_extra=_MODEL_LABELS | WITH_DATA,
    )
    size_transform: FixedTransform = Field(
        "log",
        title="Size transform",
        description="The scale of flaw size on which each curve is fitted.",
        json_schema_extra=TRANSFORM_LABELS | WITH_DATA,
    )
    signal_transform: FixedTransform = Field(
        "log",
        title="Signal transform",
        description="For signal response. Decibels take none by default.",
        json_schema_extra=TRANSFORM_LABELS | WITH_DATA,
    )
    link: Literal["logit", "probit", "cloglog", "loglog"] = Field(
        "logit", title="Link", description="For hit/miss.", json_schema_extra=WITH_DATA
    )

    def described(self, data: Data) -> tuple[tuple[str, str], ...]:
        """Leaves out the one parameter that belongs to the other kind of curve."""
        has_calls = isinstance(data, Table) and Shape.of(data).has_calls
        unused = "Signal transform" if self.model == "hitmiss" or has_calls else "Link"
        return tuple((title, value) for title, value in super().described(data) if title != unused)

    def of_curve(self, table: Table) -> AhatParameters | HitMissParameters:
        """Gives the parameters of the curve method that fits each group of readings."""
        if self._fits_hits_and_misses(table):
            chosen = self.model_dump(include=set(HitMissParameters.model_fields))
            return validate(HitMissParameters, chosen).under_rules(self.rules)
        if self.threshold is None:
            raise ParameterError({"threshold": ["A curve of signals needs one."]})
        chosen = self.model_dump(include=set(AhatParameters.model_fields))
        return validate(AhatParameters, chosen).under_rules(self.rules)

    def _fits_hits_and_misses(self, table: Table) -> bool:
        if self.model is None:
            return Shape.of(table).has_calls
        return self.model == "hitmiss"
