"""The form of any method, made from its typed parameters."""

from typing import Any

from django import forms
from django.http import QueryDict

from analyses.methods.base import Method, Parameters
from analyses.methods.curves.data import ReadingNames
from analyses.methods.shared.shape import Shape
from frontend.forms.base import Folding, parameter_fields
from frontend.forms.exclusions import ExclusionsField
from specimens.readers import Table
from specimens.readers.parameters import fields_of

_FOR_SIGNALS = {"threshold", "signal_min", "signal_max", "reference_gain_db", "distribution", "evaluate_at"}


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
        idle = set() if Shape.of(table).has_signals else _FOR_SIGNALS
        self._declared = [
            field
            for field in fields_of(method.parameters)
            if Parameters.applies(field, table) and field.name not in idle
        ]
        made = parameter_fields(method.parameters) | {
            "exclude": ExclusionsField(ReadingNames(table).offered())
        }
        last = sorted(self._declared, key=lambda field: field.name == "exclude")
        self.fields = {**{field.name: made[field.name] for field in last}, **self.fields}
        self.folded = {field.name for field in self._declared if not field.prominent}
        if initial.get("exclude") and "exclude" in self.fields:
            self.folded.remove("exclude")
            self.order_fields(["exclude"])
        if not table.inspections:
            self.fields["name"].help_text = "Default: the method's name."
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
