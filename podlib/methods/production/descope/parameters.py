"""What a descope analysis can be asked."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from podlib.methods.parameters import PROMINENT, WITH_COUNTS, Count, Number
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reading.parameters import OptionError

# At a POD of 1 the relative risk is infinite.
_HIGHEST_POD = 0.999999
_GIVE_BOTH_COUNTS = "Give both counts, rejections and inspections"


class DescopeParameters(HistoryParameters):
    inspections: Count | None = Field(
        None,
        title="Inspections",
        description="Features inspected, each counted once.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    rejections: Count | None = Field(
        None,
        title="Rejections",
        description="Those of them that held a crack-like flaw.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    reported: Count | None = Field(
        None,
        title="Reportable indications",
        description="Features that were reported, but not rejected.",
        json_schema_extra=WITH_COUNTS,
    )
    pod: Annotated[Number, Field(gt=0, le=_HIGHEST_POD)] = Field(
        0.9,
        title="POD of the inspection",
        description="At the critical flaw size, as a fraction. It gives the relative risk.",
    )

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        if self.rejections is None and self.inspections is None:
            return self
        if self.rejections is None:
            raise OptionError("rejections", _GIVE_BOTH_COUNTS)
        if self.inspections is None:
            raise OptionError("inspections", _GIVE_BOTH_COUNTS)
        if self.inspections == 0:
            raise OptionError("inspections", "It must be at least 1")

        indications = self.rejections
        noun = "rejections"
        if self.reported:
            indications += self.reported
            noun = "rejections and reports"
        if indications > self.inspections:
            raise OptionError(
                "rejections", f"There cannot be more {noun} than the {self.inspections:,} inspections"
            )
        return self
