"""What an analysis of sized flaws can be asked."""

from typing import Any, Self

from pydantic import Field, model_validator

from podlib.methods.parameters import PROMINENT, WITH_COUNTS, Count, FlawSize
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reading.parameters import OptionError, ParameterField

_MOST_SIZES = 10_000


class ExceedanceParameters(HistoryParameters):
    detectable_size: FlawSize = Field(
        title="Detectable flaw size",
        description="The size from which the inspection finds flaws, such as its a90/95.",
        json_schema_extra=PROMINENT,
    )
    critical_size: FlawSize = Field(
        title="Critical flaw size",
        description="The largest initial flaw that the part survives (CIFS).",
        json_schema_extra=PROMINENT,
    )
    inspections: Count | None = Field(
        None,
        title="Inspections",
        description="Features inspected, where only the rejections are listed.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )
    sizes: tuple[FlawSize, ...] = Field(
        (),
        max_length=_MOST_SIZES,
        title="Flaw sizes",
        description="One for every rejection.",
        json_schema_extra=PROMINENT | WITH_COUNTS,
    )

    @model_validator(mode="after")
    def _sizes_are_ordered(self) -> Self:
        if self.critical_size <= self.detectable_size:
            raise OptionError("critical_size", "The critical size must be above the detectable size")
        return self

    @classmethod
    def applies(cls, field: ParameterField, data: Any) -> bool:
        """A file that lists only rejections needs `inspections` too, which is otherwise for counts alone."""
        lists_only_rejections = data.total.rejections > 0 and not data.lists_passes
        if field.name == "inspections" and lists_only_rejections:
            return True
        return super().applies(field, data)
