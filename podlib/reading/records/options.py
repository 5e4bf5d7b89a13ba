"""What a user can tell the reader of production records."""

from typing import Annotated, Literal

import pydantic

from podlib.reading.options import TextOptions
from podlib.reading.records.record import Field

OutcomeWord = Literal["pass", "report", "reject", "abandoned"]
_RowNumber = Annotated[str, pydantic.Field(pattern=r"^[0-9]{1,10}$")]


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
    rows: dict[_RowNumber, Literal["total", "record"]] = pydantic.Field(
        {},
        max_length=1000,
        title="Rows of totals",
        description="Whether a row is a total or a record, by its number, where podweb asks.",
    )
    blank_cells: dict[str, Literal["above", "empty"]] = pydantic.Field(
        {},
        max_length=1000,
        title="Blank cells",
        description="Whether blank cells repeat the value above, by the header, where podweb asks.",
    )
    repeated_lots: Literal["add", "once"] | None = pydantic.Field(
        None,
        title="Repeated lots",
        description="Whether the quantities of a serial number that recurs add up, where podweb asks.",
    )
