"""How every form is drawn: the few fields that matter first, and the rest folded away."""

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from django import forms
from django.db.models import QuerySet
from django.forms.renderers import TemplatesSetting
from pydantic import BaseModel

from podlib.reading import Problem
from podlib.reading.parameters import ParameterField, fields_of

_PAIR_EXAMPLES = {"own_thresholds": "ET-01: 16", "facility_weights": "Depot: 30"}


class Renderer(TemplatesSetting):
    """This renderer draws every form and field with the site's own templates."""

    form_template_name = "forms/form.html"
    field_template_name = "forms/field.html"


class PreviewRow(NamedTuple):
    """A form that checks an import shows some rows of the file, each with its number in the file."""

    number: int
    cells: list[str]


class Folding(forms.BaseForm):
    """This form shows the fields named in `folded` only once the user opens them."""

    folded: Collection[str] = ()
    folded_title = "More options"

    def folded_fields(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if field.name in self.folded]

    def unfolded(self) -> bool:
        """Say whether the fold starts open. A mistake or a choice must never hide in it."""
        for field in self.folded_fields():
            if field.errors:
                return True
            if self.is_bound and field.name in self.changed_data:
                return True
        return False


class DateField(forms.DateField):
    """This field uses the browser's own date picker, which takes only ISO dates."""

    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")


class PairsField(forms.CharField):
    """This field takes lines of "name: value", and gives a dict."""

    widget = forms.Textarea({"rows": 3})

    def prepare_value(self, value: Any) -> Any:
        if not isinstance(value, dict):
            return value  # it is the text that was typed
        lines = []
        for name, entry in value.items():
            text = ", ".join(entry) if isinstance(entry, list | tuple) else entry
            lines.append(f"{name}: {text}")
        return "\n".join(lines)

    def clean(self, value: Any) -> dict[str, str]:
        pairs = {}
        for line in super().clean(value).splitlines():
            if not line.strip():
                continue
            name, colon, text = line.partition(":")
            name = name.strip()
            if not colon or name in pairs:
                raise forms.ValidationError(f'"{line}" needs a name of its own, a colon and a value.')
            pairs[name] = text.strip()
        return pairs


class NumbersField(forms.CharField):
    """This field takes numbers with spaces between them, and gives a list of their texts."""

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, list | tuple):
            return " ".join(str(number) for number in value)
        return value

    def to_python(self, value: Any) -> Any:
        text = super().to_python(self.prepare_value(value))
        if not text:
            return []
        # People also write "1, 2, 3".
        return [word.rstrip(",;") for word in text.split()]


def limit_choices(form: forms.BaseForm, name: str, records: QuerySet[Any]) -> None:
    """Let a field that picks records offer these and no others."""
    field = form.fields[name]
    assert isinstance(field, forms.ModelChoiceField)
    field.queryset = records


def parameter_fields(model: type[BaseModel]) -> dict[str, forms.Field]:
    """Return a form field for each parameter. It only takes the text; the model then checks the values."""
    return {parameter.name: _form_field(parameter) for parameter in fields_of(model)}


def _form_field(parameter: ParameterField) -> forms.Field:
    may_be_empty = parameter.default in (None, [], {}) and not parameter.required
    options: dict[str, Any] = {
        "label": parameter.title,
        "help_text": parameter.help,
        "initial": parameter.default,
        # To Django, a required checkbox is one that must be ticked.
        "required": not may_be_empty and parameter.kind != "boolean",
    }
    if parameter.choices:
        choices = [(choice, parameter.labels.get(choice, choice)) for choice in parameter.choices]
        if may_be_empty:
            choices.insert(0, ("", "Not stated"))
        return forms.TypedChoiceField(choices=choices, empty_value=None, **options)

    match parameter.kind:
        case "object":
            example = _PAIR_EXAMPLES.get(parameter.name, "probe: A, B")
            options["help_text"] += f' One to a line, such as "{example}".'
            return PairsField(**options)
        case "date":
            return DateField(**options)
        case "array" if parameter.holds_numbers:
            options["help_text"] += " Separate them with spaces."
            return NumbersField(**options)
        case "array":
            return forms.MultipleChoiceField(widget=forms.CheckboxSelectMultiple, **options)
        case "string":
            if parameter.lines:
                options["widget"] = forms.Textarea({"rows": parameter.lines})
            return forms.CharField(empty_value=None, **options)
        case "boolean":
            return forms.BooleanField(**options)
        case "integer":
            return forms.IntegerField(**options)
        case _:
            return forms.FloatField(**options)


def offer_choices(form: forms.BaseForm, problems: Iterable[Problem]) -> None:
    """Turn a field into a menu where the file itself decides the possible answers, such as its sheets."""
    for problem in problems:
        if not problem.choices or problem.option not in form.fields:
            continue
        field = form.fields[problem.option]
        field.widget = forms.Select(field.widget.attrs, menu_of(problem.choices, blank="Choose…"))


def menu_of(names: Iterable[str], *, blank: str) -> list[tuple[str, str]]:
    """Return the choices of a menu of names. `blank` is shown for choosing none."""
    choices = [("", blank)]
    choices.extend((name, name) for name in names)
    return choices
