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

# These parameters narrow a production history to some of the names in its records.
_SCOPE_PARAMETERS = ("part", "feature_type", "method")


class MethodForm(Folding, forms.Form):
    """This form has a field for each of a method's parameters that applies to the data."""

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
        self._model_parameter = _model_parameter(method)
        self.chosen_model = self._choose_model()

        usable_fields = parameter_fields(method.parameters)
        if isinstance(data, Table):
            _fit_to_table(usable_fields, method, data)
        if history:
            _fit_to_history(usable_fields, history, initial)

        self._shown: list[ParameterField] = []
        # A parameter with no field on the page keeps the value that it came with, as in a repeat.
        self._kept: dict[str, Any] = {}
        for parameter in fields_of(method.parameters):
            applies = method.parameters.applies(parameter, data) and parameter.suits(self.chosen_model)
            if not applies or parameter.name not in usable_fields:
                continue
            if parameter.in_form:
                self._shown.append(parameter)
            elif parameter.name in initial:
                self._kept[parameter.name] = initial[parameter.name]
        self._shown.sort(key=_place_in_form)

        self._add_fields(usable_fields, data)
        if not method.takes_data:
            self.fields["name"].help_text = ""
        self._fold(data)

    def _choose_model(self) -> str | None:
        """Return the model whose tab is open, or None if the method has no tabs."""
        if self._model_parameter is None:
            return None
        model: str | None = self.initial.get("model")
        if model not in self._model_parameter.choices:
            model = self._model_parameter.default
        return model

    def _add_fields(self, usable_fields: dict[str, forms.Field], data: Data) -> None:
        """Put the fields of the parameters before the name, with the data's units in their labels."""
        fields = {}
        for parameter in self._shown:
            field = usable_fields[parameter.name]
            unit = parameter.unit_in(data)
            if unit:
                field.label = f"{parameter.title} ({unit})"
            fields[parameter.name] = field
        self.fields = fields | self.fields

        if self._model_parameter:
            self.fields["model"].widget = forms.HiddenInput()
            self.initial["model"] = self.chosen_model

    def _fold(self, data: Data) -> None:
        folded = {parameter.name for parameter in self._shown if not parameter.prominent}
        if isinstance(data, Table):
            folded -= table_choices.prominent_parameters(data)
        # Readings that are excluded, or were just picked for it, must be seen. So they come first.
        if self.initial.get("exclude") and "exclude" in self.fields:
            folded.remove("exclude")
            self.order_fields(["exclude"])
        self.folded = folded

    def unfolded(self) -> bool:
        """Open the fold also where it holds a value that is not the default, as that of a repeat may."""
        if super().unfolded():
            return True
        for parameter in self._shown:
            value = self.initial.get(parameter.name, parameter.default)
            if parameter.name in self.folded and value != parameter.default:
                return True
        return False

    def model_tabs(self) -> list[tuple[str, str]]:
        """Return the name and the title of each model that has a tab."""
        parameter = self._model_parameter
        if parameter is None:
            return []
        return [(model, parameter.labels[model]) for model in parameter.choices]

    def parameters(self) -> dict[str, Any]:
        """Return the parameters for the analysis. The form must be valid."""
        typed = {parameter.name: self.cleaned_data[parameter.name] for parameter in self._shown}
        return self._kept | typed


def _model_parameter(method: AnyMethod) -> ParameterField | None:
    """Return a simulation's parameter `model`. The other fields depend on it, so tabs choose it."""
    if method.takes_data:
        return None
    for parameter in fields_of(method.parameters):
        if parameter.name == "model":
            return parameter
    return None


def _place_in_form(parameter: ParameterField) -> int:
    """Sort the counts that stand in for data to the top, and the exclusions to the end."""
    if parameter.name == "exclude":
        return 1
    if parameter.only_with == "counts":
        return -1
    return 0


def _fit_to_table(fields: dict[str, forms.Field], method: AnyMethod, table: Table) -> None:
    """Let the fields offer the names in the table, and remove those that would do nothing with it."""
    fields["exclude"] = ExclusionsField(table_choices.readings_to_exclude(table))
    for parameter in fields_of(method.parameters):
        if parameter.names:
            fields[parameter.name] = _menu_of_names(fields[parameter.name], parameter, table)
    for name in table_choices.idle_parameters(table):
        fields.pop(name, None)


def _menu_of_names(text_field: forms.Field, parameter: ParameterField, table: Table) -> forms.Field:
    """Return a menu in place of a field in which the name of a factor or a level would be typed."""
    names = table_choices.names_for(parameter, table)
    choices = [(name, name) for name in names]
    if not text_field.required:
        choices.insert(0, ("", "Not stated"))
    initial = text_field.initial
    if parameter.names == "groupings" and text_field.required and len(table.inspections) == 1:
        initial = names[0]  # one inspection cannot be compared with itself
    return forms.TypedChoiceField(
        choices=choices,
        empty_value=None,
        label=text_field.label,
        help_text=text_field.help_text,
        initial=initial,
        required=text_field.required,
    )


def _fit_to_history(fields: dict[str, forms.Field], history: History, initial: dict[str, Any]) -> None:
    """Let the fields of the scope offer the names in the history, and remove those that have none."""
    for parameter in _SCOPE_PARAMETERS:
        # A name that an earlier analysis chose stays on offer, even if the history no longer has it.
        names = dict.fromkeys([*history.names(parameter), *initial.get(parameter, ())])
        if names:
            field: Any = fields[parameter]
            field.choices = [(name, name) for name in names]
        else:
            del fields[parameter]


class OrderForm(forms.Form):
    """This form names the specimen set that is made from a plan."""

    name = forms.CharField(label="Name of the set", max_length=160)
