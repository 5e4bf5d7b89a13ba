"""The form field that takes excluded readings, each with its reason."""

from collections.abc import Sequence
from typing import Any

from django import forms

_MOST_NAMES_SUGGESTED = 2000
_EMPTY_ROWS = 2


class ExclusionsInput(forms.Widget):
    """This widget draws a row for each excluded reading, and some empty rows for more."""

    template_name = "forms/exclusions.html"
    use_fieldset = True

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__()
        self.names = names[:_MOST_NAMES_SUGGESTED]

    def value_from_datadict(self, data: Any, files: Any, name: str) -> dict[str, str]:
        readings = data.getlist(f"{name}_reading")
        reasons = data.getlist(f"{name}_reason")
        exclusions = {}
        for reading, reason in zip(readings, reasons, strict=False):
            if reading.strip():
                exclusions[reading.strip()] = reason.strip()
        return exclusions

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        rows = list(value.items()) if value else []
        for _ in range(_EMPTY_ROWS):
            rows.append(("", ""))
        return {"widget": {"name": name, "rows": rows, "names": self.names}}


class ExclusionsField(forms.Field):
    """This field gives the reason for each excluded reading, by the reading's name."""

    def __init__(self, names: Sequence[str]) -> None:
        super().__init__(
            label="Excluded readings",
            help_text="The report lists each with its reason. To take one back, empty its name.",
            required=False,
            initial={},
            widget=ExclusionsInput(names),
        )
