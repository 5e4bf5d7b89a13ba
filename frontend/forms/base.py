"""How every form is drawn: the few fields that matter first, and the rest folded away."""

from collections.abc import Collection, Iterable
from typing import Any

from django import forms
from django.forms.renderers import TemplatesSetting
from pydantic import BaseModel

from podlib.reading import Problem
from podlib.reading.parameters import ParameterField, fields_of


class Renderer(TemplatesSetting):
    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class Folding(forms.BaseForm):
    folded: Collection[str] = ()
    folded_title = "More options"

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name in self.folded]

    def unfolded(self) -> bool:
        """A mistake or a choice must never hide in the fold."""
        return any(
            field.errors or (self.is_bound and field.name in self.changed_data)
            for field in self.folded_fields()
        )


class DateField(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")


class PairsField(forms.CharField):
    """Lines of "name: value"."""

    widget = forms.Textarea({"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return "\n".join(f"{name}: {t if isinstance(t, str) else ', '.join(t)}" for name, t in value.items())

    def clean(self, value: Any) -> dict[str, str]:
        found = {}
        for line in filter(str.strip, super().clean(value).splitlines()):
            name, colon, text = (part.strip() for part in line.partition(":"))
            if not colon or name in found:
                raise forms.ValidationError(f'"{line}" needs a name of its own, a colon and a value.')
            found[name] = text
        return found


class NumbersField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return " ".join(map(str, value)) if isinstance(value, list | tuple) else value

    def to_python(self, value: Any) -> Any:
        return [word.rstrip(",;") for word in (super().to_python(self.prepare_value(value)) or "").split()]


def parameter_fields(model: type[BaseModel]) -> dict[str, forms.Field]:
    """Form fields that only take the text; the model itself then checks the values."""
    return {field.name: _form_field(field) for field in fields_of(model)}


def _form_field(field: ParameterField) -> forms.Field:
    optional = field.default in (None, []) and not field.required
    options: dict[str, Any] = {
        "label": field.title,
        "help_text": field.help,
        "initial": field.default,
        "required": not optional and field.kind != "boolean",
    }
    if field.choices:
        choices = [("", "Not stated")] * optional + [(c, field.labels.get(c, c)) for c in field.choices]
        return forms.TypedChoiceField(choices=choices, empty_value=None, **options)
    if field.kind == "object":
        options["help_text"] += ' One to a line, such as "probe: A, B".'
        return PairsField(**options)
    if field.kind == "date":
        return DateField(**options)
    if field.kind == "array" and not field.holds_numbers:
        return forms.MultipleChoiceField(widget=forms.CheckboxSelectMultiple, **options)
    if field.kind == "array":
        options["help_text"] += " Separate them with spaces."
        return NumbersField(**options)
    if field.kind == "string":
        widget = forms.Textarea({"rows": field.lines}) if field.lines else None
        return forms.CharField(empty_value=None, widget=widget, **options)
    if field.kind == "boolean":
        return forms.BooleanField(**options)
    return forms.IntegerField(**options) if field.kind == "integer" else forms.FloatField(**options)


def offer_choices(form: forms.BaseForm, problems: Iterable[Problem]) -> None:
    """Where the file itself decides the answers to a question, such as its sheets."""
    for problem in (each for each in problems if each.choices and each.option in form.fields):
        choices = [("", "Choose…"), *((name, name) for name in problem.choices)]
        form.fields[problem.option].widget = forms.Select(form.fields[problem.option].widget.attrs, choices)
