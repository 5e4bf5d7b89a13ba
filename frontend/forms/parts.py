"""Forms for parts, their zones and inspections, and the program's NDE rules."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from accounts.models import User
from frontend.forms.base import limit_choices, menu_of
from frontend.forms.records import FieldStyle, ValuesForm
from parts.models import LONGEST_TEXT, NdeRules, Part, Zone, ZoneInspection
from parts.rules.changes import possible_engineers
from podlib.reading.units import LENGTH_UNITS
from register.queries.known_words import known_words
from specimens.models import Inspector, Procedure


class SuggestingInput(forms.TextInput):
    """The browser offers these words while the user types. Any other text is taken too."""

    def __init__(self, suggestions: Sequence[str], attrs: dict[str, Any]) -> None:
        super().__init__(attrs)
        self.suggestions = suggestions

    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> SafeString:
        list_id = f"suggested_{name}"
        field = super().render(
            name, value, {**(attrs or {}), "list": list_id, "autocomplete": "off"}, renderer
        )
        options = format_html_join("", '<option value="{}"></option>', ((each,) for each in self.suggestions))
        return format_html('{}<datalist id="{}">{}</datalist>', field, list_id, options)


def reason_field(help_text: str, *, label: str = "Reason for the change") -> forms.CharField:
    """The service knows whether this change needs a reason, so the field never asks for one."""
    widget = forms.Textarea({"rows": 2})
    return forms.CharField(
        label=label, widget=widget, required=False, max_length=LONGEST_TEXT, help_text=help_text
    )


class DeletionForm(forms.Form):
    reason = forms.CharField(widget=forms.Textarea({"rows": 2}), max_length=LONGEST_TEXT)


class PartForm(ValuesForm):
    class Meta(FieldStyle):
        model = Part
        fields = ["number", "name", "engineer", "description"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        part = self.instance
        # The part's engineer stays on offer, even after leaving the program.
        engineers = possible_engineers(part.program) | User.objects.filter(pk=part.engineer_id)
        limit_choices(self, "engineer", engineers.distinct())
        if part.pk:
            self.fields["reason"] = reason_field("Needed to change the number, which ends any descope.")


class ZoneForm(ValuesForm):
    folded_title = "For the summary report"
    folded = ("class_reason", "acceptance_criteria", "special_conditions")

    class Meta(FieldStyle):
        model = Zone
        fields = [
            "name",
            "fracture_analysis",
            "critical_size",
            "size_unit",
            "size_basis",
            "flaw_type",
            "material",
            "geometry",
            "thickness",
            "thickness_unit",
            "surface_condition",
            "procedure",
            "nde_class",
            "class_reason",
            "acceptance_criteria",
            "special_conditions",
        ]
        help_texts = {
            "size_basis": "An approved length never covers a critical depth.",
            "flaw_type": "Such as fatigue crack. Needed where the approval or the table states one.",
            "surface_condition": "Such as etched. Needed where the approval states one.",
            "procedure": "The one that inspects the zone. Without one, the zone is not covered.",
            "thickness": "Needed where the approval or the table states a range of it.",
            "nde_class": "Standard takes its flaw size from the program's table, and Special from a review.",
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        program = self.instance.program
        limit_choices(self, "procedure", Procedure.objects.filter(program=program))
        self.fields["thickness_unit"].widget.choices = menu_of(LENGTH_UNITS, blank="Not stated")
        for name, words in known_words(program).items():
            field = self.fields[name]
            field.widget = SuggestingInput(words, field.widget.attrs)
        if self.instance.pk:
            self.fields["reason"] = reason_field(
                "Needed unless you change only what is for the summary report."
            )


class ZoneInspectionForm(ValuesForm):
    class Meta(FieldStyle):
        model = ZoneInspection
        fields = ["serial_number", "date", "inspector", "procedure", "result", "remarks"]

    def __init__(self, data: Any, zone: Zone) -> None:
        super().__init__(data, initial={"date": timezone.localdate(), "procedure": zone.procedure_id})
        limit_choices(self, "inspector", Inspector.objects.filter(program=zone.program))
        limit_choices(self, "procedure", Procedure.objects.filter(program=zone.program))


class NdeRulesForm(ValuesForm):
    reason = reason_field("The cover of every zone depends on these rules.")

    class Meta(FieldStyle):
        model = NdeRules
        fields = ["least_level", "qualification_years", "most_false_calls"]
