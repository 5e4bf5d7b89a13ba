"""The form of any method, made from its typed parameters."""

from typing import Any

from django import forms
from django.http import QueryDict

from analyses.methods.base import Method
from frontend.forms.base import Folding, parameter_fields
from specimens.readers import Table
from specimens.readers.parameters import fields_of


class MethodForm(Folding, forms.Form):
    name = forms.CharField(
        label="Name of the analysis",
        max_length=200,
        required=False,
        help_text="Default: the specimen set's name.",
    )

    def __init__(
        self, data: QueryDict | None, method: Method[Any], table: Table, initial: dict[str, Any]
    ) -> None:
        super().__init__(data, initial=initial)
        self._declared = fields_of(method.parameters)
        self.fields = {**parameter_fields(method.parameters), **self.fields}
        self.folded = {field.name for field in self._declared if not field.prominent}
        for field in self._declared:
            if unit := field.unit_in(table):
                self.fields[field.name].label = f"{field.title} ({unit})"

    def unfolded(self) -> bool:
        folded = (field for field in self._declared if field.name in self.folded)
        return super().unfolded() or any(
            self.initial.get(field.name, field.default) != field.default for field in folded
        )

    def parameters(self) -> dict[str, Any]:
        return {field.name: self.cleaned_data[field.name] for field in self._declared}
