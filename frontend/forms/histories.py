"""The forms of production histories."""

from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms.base import DateField, PairsField, menu_of
from frontend.forms.records import ValuesForm
from podlib.reading.records.record import Field
from production.models import ColumnMapping, History, ProcessChange
from specimens.services.readings import LONGEST_REASON

_FIELD_NAMES = ", ".join(Field)
CODES_HELP = (
    'For codes that podweb does not know, one a line, such as "A: pass". A code means pass, report, '
    "reject or abandoned."
)


class HistoryForm(ValuesForm):
    class Meta:
        model = History
        fields = ["name", "size_unit", "description"]
        widgets = {"description": forms.Textarea({"rows": 3})}


class MappingForm(ValuesForm):
    columns = PairsField(
        required=False, help_text=f'One a line, such as "S/N: serial". The fields are: {_FIELD_NAMES}.'
    )
    outcomes = PairsField(label="Outcome codes", required=False, help_text=CODES_HELP)

    class Meta:
        model = ColumnMapping
        fields = ["name", "columns", "outcomes"]


class RulingForm(forms.Form):
    """A ruling is on one case, named by part, serial and feature, or on every case with a disposition."""

    part = forms.CharField(required=False, max_length=160)
    serial = forms.CharField(required=False, max_length=160)
    feature = forms.CharField(required=False, max_length=160)
    disposition = forms.ChoiceField(label="Or every case with the disposition", required=False)
    counts = forms.TypedChoiceField(
        label="Ruling",
        choices=[("yes", "It counts as a rejection"), ("no", "It is no rejection")],
        coerce=lambda choice: choice == "yes",
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        max_length=LONGEST_REASON,
        widget=forms.Textarea({"rows": 3}),
        help_text="Every report that the ruling bears on shows it.",
    )

    def __init__(self, data: QueryDict | None, history: History, case: dict[str, str]) -> None:
        super().__init__(data, initial=case)
        dispositions = history.names(Field.DISPOSITION)
        if case or not dispositions:
            del self.fields["disposition"]
        else:
            field: Any = self.fields["disposition"]
            field.choices = menu_of(dispositions, blank="None")


class ProcessChangeForm(ValuesForm):
    date = DateField(help_text="The first day of the new process.")
    part = forms.ChoiceField(required=False)

    class Meta:
        model = ProcessChange
        fields = ["date", "part", "description"]
        widgets = {"description": forms.Textarea({"rows": 3})}

    def __init__(self, data: QueryDict | None, history: History) -> None:
        super().__init__(data)
        field: Any = self.fields["part"]
        field.choices = menu_of(history.names(Field.PART), blank="Every part")


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=LONGEST_REASON, widget=forms.Textarea({"rows": 3}))
