"""The forms of a study."""

from typing import Any

from django import forms
from django.db.models import QuerySet
from django.http import QueryDict

from analyses.models import Analysis
from experiments.models import Experiment
from frontend.forms.base import Folding, limit_choices
from frontend.forms.records import FieldStyle, ValuesForm
from production.models import History
from reviews.models import Kind, Review
from reviews.rules.failures import BEFORE_THE_BOARD
from specimens.models import Inspection, Procedure, SpecimenSet
from specimens.services.readings import LONGEST_REASON
from studies.models import Filed, Study


class StudyField(forms.ModelChoiceField[Study]):
    """Studies may share a name, so this menu gives their numbers too."""

    def label_from_instance(self, study: Study) -> str:
        return f"{study.pk}: {study}"


class _FailureField(forms.ModelChoiceField[Review]):
    def label_from_instance(self, failure: Review) -> str:
        return f"Review {failure.pk}: {failure}"


class StudyForm(ValuesForm):
    retest_of = _FailureField(
        Review.objects.none(),
        required=False,
        empty_label="It is no retest",
        help_text="The failure that this study tests again. The link cannot be changed afterwards.",
    )

    class Meta(FieldStyle):
        model = Study
        fields = ["name", "procedure", "purpose", "target_size", "size_unit"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        limit_choices(self, "procedure", Procedure.objects.filter(program=self.instance.program))
        failures = Review.objects.filter(
            program=self.instance.program, kind=Kind.FAILURE, state__in=BEFORE_THE_BOARD
        )
        failures = failures.exclude(study=self.instance.pk)
        limit_choices(self, "retest_of", failures)
        if self.instance.retest_of or not failures.exists():
            del self.fields["retest_of"]


class SpecimenSetsForm(Folding, forms.Form):
    specimen_sets = forms.ModelMultipleChoiceField(
        SpecimenSet.objects.none(),
        required=False,
        widget=forms.CheckboxSelectMultiple,
        help_text="A set may serve several studies.",
    )

    def __init__(self, data: QueryDict | None, study: Study) -> None:
        super().__init__(data, initial={"specimen_sets": study.specimen_sets.all()})
        limit_choices(self, "specimen_sets", SpecimenSet.objects.filter(program=study.program))


class _RecordsField(forms.ModelMultipleChoiceField[Any]):
    widget = forms.CheckboxSelectMultiple

    def label_from_instance(self, record: Filed) -> str:
        if isinstance(record, Analysis):
            return f"{record.pk}: {record} ({record.method_title})"
        return str(record)


class MoveForm(Folding, forms.Form):
    """This form has a list of boxes to tick for each kind of record that the study holds."""

    def __init__(self, data: QueryDict | None, study: Study) -> None:
        super().__init__(data)
        self._kinds = []
        for name, (label, records) in _records_by_field(study).items():
            if records.exists():
                self.fields[name] = _RecordsField(records, label=label, required=False)
                self._kinds.append(name)
        others = Study.objects.filter(program=study.program).exclude(pk=study.pk)
        self.fields["study"] = StudyField(others, label="Move them to", empty_label="Choose…")
        self.fields["reason"] = forms.CharField(widget=forms.Textarea({"rows": 2}), max_length=LONGEST_REASON)

    def records(self) -> list[Filed]:
        return [record for name in self._kinds for record in self.cleaned_data[name]]


def _records_by_field(study: Study) -> dict[str, tuple[str, QuerySet[Any]]]:
    """Return each kind of record that can be ticked, with its label. A run moves with its experiment."""
    return {
        "inspections": ("Runs", Inspection.objects.filter(filing__study=study, run=None)),
        "experiments": ("Experiments, with their runs", Experiment.objects.filter(filing__study=study)),
        "histories": ("Production histories", History.objects.filter(filing__study=study).only("name")),
        "analyses": ("Analyses", Analysis.objects.filter(filing__study=study).only("name", "method")),
    }
