"""The form field that takes excluded readings, each with its reason."""

from collections.abc import Sequence
from typing import Any

from django import forms

_MOST_OFFERED = 2000
_EMPTY_ROWS = 2


class ExclusionsInput(forms.Widget):
    template_name = "forms/exclusions.html"
    use_fieldset = True

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self.names = names[:_MOST_OFFERED]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> dict[str, str]:
        rows = zip(data.getlist(f"{name}_reading"), data.getlist(f"{name}_reason"), strict=False)
        return {reading.strip(): reason.strip() for reading, reason in rows if reading.strip()}

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        rows = [*(value or {}).items(), *[("", "")] * _EMPTY_ROWS]
        return {"widget": {"name": name, "rows": rows, "names": self.names}}


class ExclusionsField(forms.Field):
    def __init__(self, names: Sequence[str]) -> None:
        super().__init__(
            label="Excluded readings",
            help_text="The report lists each with its reason. To take one back, empty its name.",
            required=False,
            initial={},
            widget=ExclusionsInput(names),
        )
