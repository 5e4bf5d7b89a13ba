"""What a user can tell the reader where a file does not speak for itself."""

from enum import StrEnum
from typing import Annotated, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from podlib.reading.units import SizeUnit, size_unit_named


class Role(StrEnum):
    """What a column holds."""

    SIZE = "size"
    LENGTH = "length"
    DEPTH = "depth"
    SIGNAL = "signal"
    NOISE = "noise"
    HIT_MISS = "hit_miss"
    MISSED = "missed"  # hits and misses, where 1 and yes stand for a miss
    CENSORING = "censoring"  # says which signals are limits
    FLAW_COUNT = "flaw_count"  # the row stands for so many flaws
    HIT_COUNT = "hit_count"
    MISS_COUNT = "miss_count"
    FLAWED = "flawed"
    SITE = "site"
    SPECIMEN = "specimen"
    INSPECTOR = "inspector"
    FACTOR = "factor"  # each of its levels is an inspection of its own, as with a probe
    GROUP = "group"  # a factor that only groups the flaws, as a lot does
    DATE = "date"
    GAIN = "gain"
    IGNORE = "ignore"


SIZE_ROLES = (Role.SIZE, Role.LENGTH, Role.DEPTH)
CALL_ROLES = (Role.HIT_MISS, Role.MISSED)
COUNT_ROLES = (Role.FLAW_COUNT, Role.HIT_COUNT, Role.MISS_COUNT)
# Each column with one of these holds the readings of an inspection.
RESPONSE_ROLES = (Role.SIGNAL, *CALL_ROLES)

LONGEST_UNIT = 30  # characters

CodeMeaning = Literal["hit", "miss", "below", "above", "not_inspected"]


def _usual_spelling(unit: object) -> object:
    """Anything that is no known unit is passed on as it is, for pydantic to refuse."""
    if not isinstance(unit, str):
        return unit
    return size_unit_named(unit) or unit


SpelledSizeUnit = Annotated[SizeUnit, BeforeValidator(_usual_spelling)]
Encoding = Literal["utf-8", "cp1252", "cp1250", "cp1251", "cp932", "cp949", "gb18030", "mac-roman"]


class TextOptions(BaseModel):
    """For any kind of file."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    size_unit: SpelledSizeUnit | None = Field(
        None, title="Size unit", description="Unit of the flaw sizes, where the header does not give it."
    )
    decimal: Literal["point", "comma"] | None = Field(
        None, title="Decimal mark", description="Needed only where numbers such as 1,250 leave it open."
    )
    date_order: Literal["dmy", "mdy"] | None = Field(
        None, title="Date order", description="Needed only where dates such as 03/04/2024 leave it open."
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


class ReadOptions(TextOptions):
    size_column: str | None = Field(
        None, title="Size column", description="Header of the column with the flaw sizes."
    )
    response_column: list[str] = Field(
        [], title="Response columns", description="Header of a column of readings; may be repeated."
    )
    signal_unit: str | None = Field(
        None,
        max_length=LONGEST_UNIT,
        title="Signal unit",
        description="Unit of the signals, such as V or %FSH.",
    )
    columns: dict[str, Role] = Field(
        {}, title="Column roles", description="What a column holds, by its header, where podweb is unsure."
    )
    units: dict[str, Annotated[str, Field(max_length=LONGEST_UNIT)]] = Field(
        {}, title="Column units", description="A column's unit, by its header, in place of the file's."
    )
    pass_means: Literal["hit", "miss"] | None = Field(
        None,
        title="Pass means",
        description="In a POD study, to pass is to find the flaw. On a shop floor it is to find none.",
    )
    signal_min: float | None = Field(
        None, title="Recording floor", description="Needed only where a word such as ND stands for a signal."
    )
    signal_max: float | None = Field(
        None, title="Saturation", description="Needed only where a word such as SAT stands for a signal."
    )
    codes: dict[Annotated[str, Field(max_length=100)], CodeMeaning] = Field(
        {},
        max_length=100,
        title="Codes",
        description="What the file's own words for a reading mean: hit, miss, below, above or not_inspected.",
    )
    empty_means: Literal["miss", "not_inspected"] | None = Field(
        None,
        title="An empty cell means",
        description="Needed only where a file marks the hits, and leaves all else empty.",
    )
    repeated_sizes: Literal["same_flaws", "different_flaws"] | None = Field(
        None,
        title="Repeated sizes are",
        description="Needed only where sizes recur, and no column names the flaws.",
    )
    counts_are: Literal["flaws", "readings"] | None = Field(
        None,
        title="Counts are of",
        description="Whether a row of counts is so many flaws, or so many readings of one flaw.",
    )
