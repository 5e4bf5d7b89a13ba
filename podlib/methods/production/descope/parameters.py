"""What a descope analysis can be asked."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from podlib.methods.parameters import PROMINENT, WITH_COUNTS, Count, Number
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reading.parameters import OptionError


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
    pod: Annotated[Number, Field(gt=0, le=0.999999)] = Field(
        0.9,
        title="POD of the inspection",
        description="At the critical flaw size, as a fraction. It gives the relative risk.",
    )

    @model_validator(mode="after")
    def _counts_agree(self) -> Self:
        if (self.rejections is None) != (self.inspections is None):
            raise OptionError(
                "rejections" if self.rejections is None else "inspections",
                "Give both counts, rejections and inspections",
            )
        if self.inspections == 0:
            raise OptionError("inspections", "It must be at least 1")
        if self.inspections and (self.rejections or 0) + (self.reported or 0) > self.inspections:
            raise OptionError(
                "rejections",
                f"There cannot be more rejections{' and reports' if self.reported else ''} than the "
                f"{self.inspections:,} inspections",
            )
        return self
