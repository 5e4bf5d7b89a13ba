"""The parameters of a factorial analysis."""

from typing import Any

from pydantic import Field, StrictBool

from podlib.methods.experiments._common.parameters import CurveChoice, Significance
from podlib.methods.parameters import PROMINENT, WITH_COUNTS

_AS_TEXT_AREA: dict[str, Any] = {"x-lines": 10}


class FactorialParameters(CurveChoice):
    """What a factorial analysis can be asked."""

    fitted: str | None = Field(
        None,
        max_length=100_000,
        title="Fitted parameters",
        description=(
            "Paste a table with a row for each run: a column for each factor, then a50 (or mu) and sigma."
        ),
        json_schema_extra=PROMINENT | WITH_COUNTS | _AS_TEXT_AREA,
    )
    interactions: StrictBool = Field(
        False,
        title="Test interactions",
        description="Of each two factors. They need a run at every pair of levels.",
        json_schema_extra=PROMINENT,
    )
    significance: Significance = 0.05
