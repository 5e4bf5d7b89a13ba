"""What a user can tell the reader of production records."""

from typing import Literal

import pydantic

from podlib.reading.options import TextOptions
from podlib.reading.records.record import Field

OutcomeWord = Literal["pass", "report", "reject", "abandoned"]


class ProductionOptions(TextOptions):
    columns: dict[str, Field] = pydantic.Field(
        {},
        max_length=1000,
        title="Column mapping",
        description="What a column holds, by its header. Several may hold one field.",
    )
    outcomes: dict[str, OutcomeWord] = pydantic.Field(
        {},
        max_length=100,
        title="Outcome codes",
        description="What the file's own codes mean: pass, report, reject or abandoned.",
    )
