"""The parameters of an analysis of a population of inspectors."""

from typing import Annotated, Any, Literal

from pydantic import Field

from podlib.methods._common.parameters import A_GROUPING, Name
from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.parameters import BOUND_LABELS, TRANSFORM_LABELS, CurveReadings
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.data import Data
from podlib.methods.parameters import PROMINENT, FlawSize, Number, Signal
from podlib.reading import Table
from podlib.reading.parameters import validate

SingleCurveParameters = AhatParameters | HitMissParameters
_FixedTransform = Literal["log", "none", "inverse", "sqrt"]
_Fraction = Annotated[Number, Field(ge=0.5, le=0.9999)]

MOST_INSPECTORS = 100


class PopulationParameters(CurveReadings):
    """What an analysis of a population of inspectors can be asked."""

    threshold: Signal | None = Field(
        None,
        title="Decision threshold",
        description="The signal above which a flaw is called. Signals need one.",
        json_schema_extra=PROMINENT,
    )
    target_size: FlawSize | None = Field(
        None,
        title="Required flaw size",
        description="With it there is a verdict for the population, and one for each inspector.",
        json_schema_extra=PROMINENT,
    )
    model: Literal["ahat", "hitmiss"] | None = Field(
        None,
        title="Curve",
        description="Without one, signal response if every reading is a signal.",
        json_schema_extra={"x-labels": {"ahat": "signal response", "hitmiss": "hit/miss"}},
    )
    size_transform: _FixedTransform = Field(
        "log",
        title="Size transform",
        description="The scale of flaw size on which the lines are straight.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    signal_transform: _FixedTransform = Field(
        "log",
        title="Signal transform",
        description="For signal response. Decibels take none by default.",
        json_schema_extra=TRANSFORM_LABELS,
    )
    link: Literal["logit", "probit"] = Field("logit", title="Link", description="For hit/miss.")
    bound: Literal["mh1823a", "wald", "likelihood", "band", "calibrated"] = Field(
        "mh1823a",
        title="Bound of each inspector",
        description="For each inspector's own a90/95, and so for the tolerance size.",
        json_schema_extra=BOUND_LABELS,
    )
    share: _Fraction = Field(
        0.9,
        title="Share of inspectors",
        description="The tolerance size covers the own bounds of this share of inspectors, as a fraction.",
    )
    share_confidence: _Fraction = Field(
        0.5,
        title="Confidence in that share",
        description="As a fraction. At 0.5, the tolerance size is a best estimate.",
    )
    own_thresholds: dict[Name, Number] = Field(
        {},
        max_length=MOST_INSPECTORS,
        title="Inspectors' own thresholds",
        description="Each is an inspector, with the threshold that replaces the common one for them.",
    )
    facility: Name | None = Field(
        None,
        title="Facility column",
        description='The column that says where each inspector works. Without one, "facility" or "lab".',
        json_schema_extra=A_GROUPING,
    )
    facility_weights: dict[Name, Annotated[Number, Field(ge=0)]] = Field(
        {},
        max_length=MOST_INSPECTORS,
        title="Weights of the facilities",
        description=(
            "Each is a facility, with its number or share of the inspections in service. Without them, each "
            "counts by its inspectors in the study."
        ),
    )

    def fits_calls(self, table: Table) -> bool:
        """Tells whether the readings are analysed as hits and misses."""
        if self.model is None:
            return Shape.of(table).has_calls
        return self.model == "hitmiss"

    def of_single_curve(self, *, fits_calls: bool, **changes: Any) -> SingleCurveParameters:
        """Gives the parameters with which `ahat` or `hitmiss` treats readings as this analysis does."""
        kind = HitMissParameters if fits_calls else AhatParameters
        chosen = self.model_dump(include=set(kind.model_fields)) | changes
        if fits_calls:
            return validate(HitMissParameters, chosen)
        return validate(AhatParameters, chosen)

    def described(self, data: Data) -> tuple[tuple[str, str], ...]:
        """Leaves out the one parameter that belongs to the other kind of curve."""
        fits_calls = isinstance(data, Table) and self.fits_calls(data)
        unused = "Signal transform" if fits_calls else "Link"
        return tuple((title, value) for title, value in super().described(data) if title != unused)
