"""What an analysis of sized flaws can be asked."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from podlib.methods.parameters import PROMINENT, WITH_COUNTS, Count, FlawSize, Size
from podlib.methods.production._common.parameters import HistoryParameters
from podlib.reading.parameters import OptionError, ParameterField

_MOST_SIZES = 10_000
# As a share of the critical size. The chance of a narrower interval is lost in the error of arithmetic.
_FINEST_STEP = 1e-5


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
    size_step: Annotated[Size, Field(ge=0)] | None = Field(
        None,
        title="Step of the sizes",
        description="What the sizes were rounded to, or 0 if they are exact. By default the sizes show it.",
    )

    @model_validator(mode="after")
    def _sizes_are_ordered(self) -> Self:
        if self.critical_size <= self.detectable_size:
            raise OptionError("critical_size", "The critical size must be above the detectable size")
        if self.size_step and self.size_step >= self.critical_size:
            raise OptionError("size_step", "The step must be below the critical size. Check its unit")
        if self.size_step and self.size_step < _FINEST_STEP * self.critical_size:
            raise OptionError("size_step", "The step is too small to matter. Give 0 for exact sizes")
        return self

    @classmethod
    def applies(cls, field: ParameterField, data: Any) -> bool:
        """A file that lists only rejections needs `inspections` too, which is otherwise for counts alone."""
        lists_only_rejections = data.total.rejections > 0 and not data.lists_passes
        if field.name == "inspections" and lists_only_rejections:
            return True
        return super().applies(field, data)
