"""Forms for the records that engineers edit. The rules are in the models and services, not here."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.db import models

from accounts.models import User
from frontend.forms.base import DateField, Folding, PairsField
from specimens.models import Inspection, Inspector, Procedure, Site, Specimen, SpecimenSet, Threshold
from specimens.services.records import has_readings


def _form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
    if isinstance(field, models.TextField):
        options["widget"] = forms.Textarea({"rows": 3})
    if isinstance(field, models.DateField):
        options["form_class"] = DateField
    nothing = "Not stated" if field.blank else "Choose…"
    if field.is_relation:
        options["empty_label"] = nothing
    elif field.choices and not field.has_default():
        options["choices"] = field.get_choices(blank_choice=[("", nothing)])
    return field.formfield(**options)


class _Meta:
    formfield_callback = _form_field


class ValuesForm(Folding, forms.ModelForm[Any]):
    def _post_clean(self) -> None:
        """Leave the record alone: the service that saves it validates it, and must see the old values."""

    def values(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "reason"}

    def offer(self, name: str, choices: models.QuerySet[Any]) -> None:
        field = self.fields[name]
        assert isinstance(field, forms.ModelChoiceField)
        field.queryset = choices


class RecordForm(ValuesForm):
    """`instance` is always given: a new record already knows the program or set that it belongs to."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        record = self.instance
        for name, choices in self.choices():
            self.offer(name, choices)
        if record.pk:
            for name in record.fixed_fields:
                self.fields.pop(name, None)
        if record.pk and record.evidence_fields and has_readings(record):
            labels = [str(field.label).lower() for field in self if field.name in record.evidence_fields]
            self.fields["reason"] = forms.CharField(
                label="Reason for the change",
                widget=forms.Textarea({"rows": 2}),
                required=False,
                max_length=2000,
                help_text=(
                    f"Needed to change any of: {', '.join(labels)}. Analyses that used them become outdated."
                ),
            )

    def choices(self) -> Iterable[tuple[str, models.QuerySet[Any]]]:
        return ()


class SpecimenSetForm(RecordForm):
    folded_title = "Revalidation"
    folded = ("revalidation_months", "revalidated_on", "master")

    class Meta(_Meta):
        model = SpecimenSet
        fields = ["name", "size_unit", "size_basis", "material", "geometry", "flaw_type", "description"]
        fields += ["revalidation_months", "revalidated_on", "master"]

    def choices(self) -> Iterable[tuple[str, models.QuerySet[Any]]]:
        return [
            ("master", SpecimenSet.objects.filter(program=self.instance.program).exclude(pk=self.instance.pk))
        ]


class SpecimenForm(RecordForm):
    class Meta(_Meta):
        model = Specimen
        fields = ["label", "notes"]


class SiteForm(RecordForm):
    class Meta(_Meta):
        model = Site
        fields = ["label", "specimen", "flawed", "length", "depth"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        headings = self.instance.specimen_set.size_fields
        for name in ("length", "depth"):
            if name in headings:
                self.fields[name].label = headings[name]
            elif getattr(self.instance, name) is None:
                del self.fields[name]

    def choices(self) -> Iterable[tuple[str, models.QuerySet[Any]]]:
        return [("specimen", self.instance.specimen_set.specimens.all())]


class InspectorForm(RecordForm):
    class Meta(_Meta):
        model = Inspector
        fields = ["code", "method", "certification_level", "certification_expires", "user"]

    def choices(self) -> Iterable[tuple[str, models.QuerySet[Any]]]:
        members = models.Q(memberships__program=self.instance.program) | models.Q(pk=self.instance.user_id)
        return [("user", User.objects.filter(members).distinct())]


class ProcedureForm(RecordForm):
    equipment_settings = PairsField(required=False, help_text='One to a line, such as "Frequency: 2 MHz".')

    class Meta(_Meta):
        model = Procedure
        fields = [
            "name",
            "revision",
            "method",
            "signal_unit",
            "recording_floor",
            "saturation",
            "equipment_settings",
            "description",
        ]


class InspectionForm(RecordForm):
    factors = PairsField(required=False, help_text='One to a line, such as "probe: A".')

    class Meta(_Meta):
        model = Inspection
        fields = [
            "name",
            "specimen_set",
            "inspector",
            "procedure",
            "date",
            "signal_unit",
            "factors",
            "withdrawn",
        ]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not self.instance.pk:
            del self.fields["withdrawn"]

    def choices(self) -> Iterable[tuple[str, models.QuerySet[Any]]]:
        program = self.instance.program
        return [
            ("specimen_set", SpecimenSet.objects.filter(program=program)),
            ("inspector", Inspector.objects.filter(program=program)),
            ("procedure", Procedure.objects.filter(program=program)),
        ]


class ThresholdForm(ValuesForm):
    class Meta(_Meta):
        model = Threshold
        fields = ["value", "target_size", "size_unit", "rationale"]
