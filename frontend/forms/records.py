"""Forms for the records that engineers edit. The rules are in the models and services, not here."""

from typing import Any

from django import forms
from django.db import models

from accounts.models import User
from frontend.forms.base import DateField, Folding, PairsField, limit_choices
from podlib.evidence.scope import SCOPE_FIELDS, THICKNESS_FIELDS
from specimens.models import Inspection, Inspector, Procedure, Site, Specimen, SpecimenSet, Threshold
from specimens.services.readings import LONGEST_REASON
from specimens.services.records import has_readings


def _form_field(field: "models.Field[Any, Any]", **options: Any) -> forms.Field | None:
    """Return the form field for a model's field, in the site's own style."""
    if isinstance(field, models.TextField):
        options["widget"] = forms.Textarea({"rows": 3})
    if isinstance(field, models.DateField):
        options["form_class"] = DateField
    blank_label = "Not stated" if field.blank else "Choose…"
    if field.is_relation:
        options["empty_label"] = blank_label
    elif field.choices and not field.has_default():
        options["choices"] = field.get_choices(blank_choice=[("", blank_label)])
    return field.formfield(**options)


class FieldStyle:
    """The base of a model form's Meta, which draws its fields in the site's own style."""

    formfield_callback = _form_field


class ValuesForm(Folding, forms.ModelForm[Any]):
    """This form takes its fields from a model, but only hands their values to a service."""

    def _post_clean(self) -> None:
        """Leave the record alone: the service that saves it validates it, and must see the old values."""

    def values(self) -> dict[str, Any]:
        """Return the values for the record. The reason for a change is not one of them."""
        return {name: value for name, value in self.cleaned_data.items() if name != "reason"}


class RecordForm(ValuesForm):
    """This form always gets an `instance`: a new record already knows its program or its set."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, records in self.choices().items():
            limit_choices(self, name, records)

        record = self.instance
        if not record.pk:
            return
        for name in record.fixed_fields:
            self.fields.pop(name, None)
        if record.evidence_fields and has_readings(record):
            self.fields["reason"] = self._reason_field()

    def choices(self) -> dict[str, models.QuerySet[Any]]:
        """Return, for each field that picks a record, the records that it may offer."""
        return {}

    def _reason_field(self) -> forms.CharField:
        evidence = [field for field in self if field.name in self.instance.evidence_fields]
        labels = ", ".join(str(field.label).lower() for field in evidence)
        return forms.CharField(
            label="Reason for the change",
            widget=forms.Textarea({"rows": 2}),
            required=False,  # the service knows whether this change needs one
            max_length=LONGEST_REASON,
            help_text=f"Needed to change any of: {labels}. Analyses that used them become outdated.",
        )


class SpecimenSetForm(RecordForm):
    folded_title = "Surface, thickness and revalidation"
    folded = ("surface_condition", *THICKNESS_FIELDS, "revalidation_months", "revalidated_on", "master")

    class Meta(FieldStyle):
        model = SpecimenSet
        fields = [
            "name",
            "size_unit",
            "size_basis",
            "material",
            "geometry",
            "flaw_type",
            "description",
            "surface_condition",
            *THICKNESS_FIELDS,
            "revalidation_months",
            "revalidated_on",
            "master",
        ]

    def choices(self) -> dict[str, models.QuerySet[Any]]:
        sets = SpecimenSet.objects.filter(program=self.instance.program)
        return {"master": sets.exclude(pk=self.instance.pk)}

    def unfolded(self) -> bool:
        """What a study's plan filled in must be seen, because the specimens may differ from it."""
        is_filled_in = any(self.initial.get(name) for name in SCOPE_FIELDS if name in self.folded)
        return super().unfolded() or (is_filled_in and not self.instance.pk)


class SpecimenForm(RecordForm):
    class Meta(FieldStyle):
        model = Specimen
        fields = ["label", "notes"]


class SiteForm(RecordForm):
    class Meta(FieldStyle):
        model = Site
        fields = ["label", "specimen", "flawed", "length", "depth"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        headings = self.instance.specimen_set.size_fields
        for name in ("length", "depth"):
            if name in headings:
                self.fields[name].label = headings[name]
            elif getattr(self.instance, name) is None:
                # The set has no such size. A site that has one all the same keeps the field, to clear it.
                del self.fields[name]

    def choices(self) -> dict[str, models.QuerySet[Any]]:
        return {"specimen": self.instance.specimen_set.specimens.all()}


class InspectorForm(RecordForm):
    class Meta(FieldStyle):
        model = Inspector
        fields = ["code", "method", "certification_level", "certification_expires", "user"]

    def choices(self) -> dict[str, models.QuerySet[Any]]:
        is_member = models.Q(memberships__program=self.instance.program)
        # The account that is linked now stays on offer, even if it has left the program.
        is_linked = models.Q(pk=self.instance.user_id)
        return {"user": User.objects.filter(is_member | is_linked).distinct()}


class ProcedureForm(RecordForm):
    equipment_settings = PairsField(required=False, help_text='One to a line, such as "Frequency: 2 MHz".')

    class Meta(FieldStyle):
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

    class Meta(FieldStyle):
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

    def choices(self) -> dict[str, models.QuerySet[Any]]:
        program = self.instance.program
        return {
            "specimen_set": SpecimenSet.objects.filter(program=program),
            "inspector": Inspector.objects.filter(program=program),
            "procedure": Procedure.objects.filter(program=program),
        }


class ThresholdForm(ValuesForm):
    class Meta(FieldStyle):
        model = Threshold
        fields = ["value", "target_size", "size_unit", "rationale"]
