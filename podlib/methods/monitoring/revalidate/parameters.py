"""What a revalidation can be asked."""

from typing import Annotated

from pydantic import Field

from podlib.methods._common.parameters import AN_INSPECTION, Name, SignalLimits
from podlib.methods.parameters import PROMINENT, Number

_Share = Annotated[Number, Field(ge=0, le=1)]


class RevalidateParameters(SignalLimits):
    current: Name | None = Field(
        None,
        title="New inspection",
        description="Without one, the last. The others are the originals, or of the master set.",
        json_schema_extra=PROMINENT | AN_INSPECTION,
    )
    allowance: _Share = Field(
        0.1,
        title="Allowance",
        description="How far a response may lie outside its range, as a fraction. Scatter may add more.",
        json_schema_extra=PROMINENT,
    )
    tolerance: _Share = Field(
        0.1,
        title="Tolerance of the whole set",
        description="Against its originals and its master set, as a fraction.",
        json_schema_extra=PROMINENT,
    )
