"""The form of any method, made from its typed parameters."""

from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms.base import Folding, parameter_fields
from frontend.forms.exclusions import ExclusionsField
from podlib.methods import choices as table_choices
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from podlib.reading import Table
from podlib.reading.parameters import ParameterField, fields_of
from production.models import History

_SCOPED_BY = ("part", "feature_type", "method")


def _named(typed: forms.Field, parameter: ParameterField, table: Table) -> forms.Field:
    names = table_choices.names_for(parameter, table)
    if parameter.names == "groupings" and len(table.inspections) == 1:
        typed.initial = names[0]  # one inspection cannot be compared with itself
    return forms.TypedChoiceField(
        choices=[*[("", "Not stated")] * (not typed.required), *((name, name) for name in names)],
        empty_value=None,
        **{key: getattr(typed, key) for key in ("label", "help_text", "initial", "required")},
    )


class MethodForm(Folding, forms.Form):
    name = forms.CharField(
        label="Name of the analysis",
        max_length=200,
        required=False,
        help_text="Default: the name of its data.",
    )

    def __init__(
        self,
        sent: QueryDict | None,
        method: AnyMethod,
        data: Data,
        initial: dict[str, Any],
        history: History | None = None,
    ) -> None:
        super().__init__(sent, initial=initial)
        # Where the fields depend on the model, tabs choose it.
        self.models = next(
            (f for f in fields_of(method.parameters) if f.name == "model" and not method.takes_data), None
        )
        self.chosen_model: str | None = None
        if self.models:
            self.chosen_model = (
                initial["model"] if initial.get("model") in self.models.choices else self.models.default
            )
        made, idle = parameter_fields(method.parameters), set[str]()
        if isinstance(data, Table):
            made["exclude"] = ExclusionsField(table_choices.readings_to_exclude(data))
            idle |= table_choices.idle_parameters(data)
            made |= {f.name: _named(made[f.name], f, data) for f in fields_of(method.parameters) if f.names}
        for name in _SCOPED_BY if history else ():
            choices: Any = made[name]
            choices.choices = (
                [(each, each) for each in dict.fromkeys([*history.names(name), *initial.get(name, ())])]
                if history
                else []
            )
            idle |= set() if choices.choices else {name}

        applying = [
            field
            for field in fields_of(method.parameters)
            if method.parameters.applies(field, data)
            and field.name not in idle
            and field.suits(self.chosen_model)
        ]
        self._declared = sorted(
            (field for field in applying if field.in_form),
            key=lambda field: (field.name == "exclude", field.only_with != "counts"),
        )
        self._kept = {
            field.name: initial[field.name]
            for field in applying
            if not field.in_form and field.name in initial
        }
        self.fields = {**{field.name: made[field.name] for field in self._declared}, **self.fields}
        if self.models:
            self.fields["model"].widget, self.initial["model"] = forms.HiddenInput(), self.chosen_model
        if not method.takes_data:
            self.fields["name"].help_text = ""
        self.folded = {field.name for field in self._declared if not field.prominent}
        if initial.get("exclude") and "exclude" in self.fields:
            self.folded.remove("exclude")
            self.order_fields(["exclude"])
        for field in self._declared:
            if unit := field.unit_in(data):
                self.fields[field.name].label = f"{field.title} ({unit})"

    def unfolded(self) -> bool:
        folded = (field for field in self._declared if field.name in self.folded)
        return super().unfolded() or any(
            self.initial.get(field.name, field.default) != field.default for field in folded
        )

    def model_tabs(self) -> list[tuple[str, str]]:
        return [(name, self.models.labels[name]) for name in self.models.choices] if self.models else []

    def parameters(self) -> dict[str, Any]:
        return self._kept | {field.name: self.cleaned_data[field.name] for field in self._declared}


class OrderForm(forms.Form):
    name = forms.CharField(label="Name of the set", max_length=160)
