"""What a user can tell the reader of parts where a file does not speak for itself."""

from typing import Literal

from pydantic import BaseModel, ConfigDict, Field

from podlib.reading.options import Encoding, SpelledSizeUnit

IGNORE = "ignore"  # in `columns`, it leaves a column out


class ListingOptions(BaseModel):
    """For both kinds of table."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    size_unit: SpelledSizeUnit | None = Field(
        None, title="Unit of the flaw sizes", description="Needed only where the file does not give it."
    )
    thickness_unit: SpelledSizeUnit | None = Field(
        None, title="Unit of the thicknesses", description="Needed only where the file does not give it."
    )
    decimal: Literal["point", "comma"] | None = Field(
        None, title="Decimal mark", description="Needed only where numbers such as 1,250 leave it open."
    )
    encoding: Encoding | None = Field(
        None, title="Encoding", description="Needed only where a file is neither Unicode nor Windows-1252."
    )
    sheet: str | None = Field(
        None,
        max_length=100,
        title="Sheet",
        description="Needed only where several sheets of a workbook hold a table.",
    )
    columns: dict[str, str] = Field(
        {}, title="Columns", description='What a column holds, by its header. "ignore" leaves it out.'
    )


class ZoneOptions(ListingOptions):
    size_basis: Literal["length", "depth"] | None = Field(
        None,
        title="The critical sizes are",
        description="Needed only where the file does not say whether they are lengths or depths.",
    )
    empty_part: Literal["above"] | None = Field(
        None,
        title="An empty part number means",
        description="Needed only where a file gives each part number once, on its first row.",
    )
