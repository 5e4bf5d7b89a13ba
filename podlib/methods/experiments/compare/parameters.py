"""The parameters of a comparison of curves."""

from pydantic import Field

from podlib.methods._common.factor_levels import INSPECTION
from podlib.methods._common.parameters import A_GROUPING, Name
from podlib.methods.experiments._common.parameters import CurveChoice, Significance
from podlib.methods.parameters import PROMINENT


class CompareParameters(CurveChoice):
    """What a comparison of curves can be asked."""

    by: Name = Field(
        INSPECTION,
        title="Compare by",
        description="inspection, inspector, or a factor such as probe or lot.",
        json_schema_extra=PROMINENT | A_GROUPING,
    )
    significance: Significance = 0.05
