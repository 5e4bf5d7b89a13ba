"""The forms of experiments and of field monitoring."""

from typing import Any

from django import forms
from django.http import QueryDict

from accounts.models import Program
from frontend.forms.base import Folding, NumbersField, limit_choices, parameter_fields
from frontend.forms.records import ValuesForm
from monitoring.models import NoiseBatch, StandardizationCheck, StandardizationLimits
from monitoring.services.standardization import LIMITS
from podlib.methods.roles import ExperimentParameters
from specimens.models import Inspector, Procedure, SpecimenSet


class ExperimentForm(Folding, forms.Form):
    folded = ("seed",)

    def __init__(self, data: QueryDict | None, program: Program, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self.fields = {
            "name": forms.CharField(max_length=160, help_text="Inspectors see it."),
            "specimen_set": forms.ModelChoiceField(
                SpecimenSet.objects.filter(program=program), empty_label="Choose…"
            ),
            "procedure": forms.ModelChoiceField(
                Procedure.objects.filter(program=program), required=False, empty_label="Not stated"
            ),
            **parameter_fields(ExperimentParameters),
        }
        self.fields["factors"].help_text += " The levels of inspector are inspectors' codes."


class _Numbers(NumbersField):
    def to_python(self, value: Any) -> Any:
        return [forms.FloatField().clean(word) for word in super().to_python(value)]


class _PostedForm(ValuesForm):
    def __init__(self, data: QueryDict | None, procedure: Procedure) -> None:
        super().__init__(data)
        limit_choices(self, "inspector", Inspector.objects.filter(program=procedure.program))
        inspector: Any = self.fields["inspector"]
        inspector.empty_label = "Not stated"


class BatchForm(_PostedForm):
    signals = NumbersField(
        label="Noise readings",
        widget=forms.Textarea({"rows": 8}),
        help_text=(
            "Forty or more, from regions with no flaw. Paste a column, or separate them with spaces. Write "
            "<1 for one below the floor."
        ),
    )

    class Meta:
        model = NoiseBatch
        fields = ["signals", "label", "inspector"]


class CheckForm(_PostedForm):
    responses = _Numbers(help_text="Of the three reference flaws, smallest first, with spaces between.")

    class Meta:
        model = StandardizationCheck
        fields = ["responses", "gain_db", "noise", "label", "inspector"]


class LimitsForm(ValuesForm):
    references = _Numbers(
        label="Reference responses",
        help_text="Three, from the flaw of the target size up, with spaces between.",
    )

    class Meta:
        model = StandardizationLimits
        fields = list(LIMITS)


class CauseForm(forms.Form):
    cause = forms.CharField(
        label="The cause, and its correction", max_length=5000, widget=forms.Textarea({"rows": 4})
    )
