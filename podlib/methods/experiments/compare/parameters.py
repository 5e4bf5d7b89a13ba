"""The parameters of a comparison of curves."""

from typing import Annotated

from pydantic import Field

from podlib.methods._common.factor_levels import INSPECTION
from podlib.methods._common.parameters import A_GROUPING, Name
from podlib.methods.experiments._common.parameters import CurveChoice, Significance
from podlib.methods.parameters import PROMINENT, Number


class CompareParameters(CurveChoice):
    """What a comparison of curves can be asked."""

    by: Name = Field(
        INSPECTION,
        title="Compare by",
        description="inspection, inspector, or a factor such as probe or lot.",
        json_schema_extra=PROMINENT | A_GROUPING,
    )
    margin: Annotated[Number, Field(ge=0.001, le=1)] = Field(
        0.2,
        title="Margin",
        description="By how much one curve's a90 may exceed another's if they are to be pooled: 0.2 is 20%.",
    )
    significance: Significance = 0.05
