"""The forms of field monitoring: batches of noise, standardization checks and their limits."""

from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms.base import NumbersField, limit_choices
from frontend.forms.records import ValuesForm
from monitoring.models import NoiseBatch, StandardizationCheck, StandardizationLimits
from monitoring.services.standardization import LIMITS
from specimens.models import Inspector, Procedure


class _FloatsField(NumbersField):
    """This field gives the numbers themselves, and not their texts."""

    def to_python(self, value: Any) -> Any:
        words = super().to_python(value)
        return [forms.FloatField().clean(word) for word in words]


class _MeasurementForm(ValuesForm):
    """This form takes what an inspector of the program measured with a procedure in the field."""

    def __init__(self, data: QueryDict | None, procedure: Procedure) -> None:
        super().__init__(data)
        limit_choices(self, "inspector", Inspector.objects.filter(program=procedure.program))
        inspector: Any = self.fields["inspector"]
        inspector.empty_label = "Not stated"


class BatchForm(_MeasurementForm):
    # These stay texts, because a reading may be censored.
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


class CheckForm(_MeasurementForm):
    responses = _FloatsField(help_text="Of the three reference flaws, smallest first, with spaces between.")

    class Meta:
        model = StandardizationCheck
        fields = ["responses", "gain_db", "noise", "label", "inspector"]


class LimitsForm(ValuesForm):
    references = _FloatsField(
        label="Reference responses",
        help_text="Three, from the flaw of the target size up, with spaces between.",
    )

    class Meta:
        model = StandardizationLimits
        fields = list(LIMITS)


class CauseForm(forms.Form):
    """This form ends the suspension of a threshold."""

    cause = forms.CharField(
        label="The cause, and its correction", max_length=5000, widget=forms.Textarea({"rows": 4})
    )
