"""The form that designs an experiment."""

from typing import Any

from django import forms
from django.http import QueryDict

from accounts.models import Program
from experiments.models import Experiment
from frontend.forms.base import Folding, limit_choices, parameter_fields
from podlib.methods.roles import ExperimentParameters
from specimens.models import Procedure, SpecimenSet


class ExperimentForm(Folding, forms.Form):
    """This form has the experiment's own fields, and after them the parameters of its test matrix."""

    folded = ("seed",)

    name = forms.CharField(max_length=160, help_text="Inspectors see it.")
    specimen_set = forms.ModelChoiceField(SpecimenSet.objects.none(), empty_label="Choose…")
    procedure = forms.ModelChoiceField(Procedure.objects.none(), required=False, empty_label="Not stated")

    def __init__(self, data: QueryDict | None, program: Program, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial)
        self._program = program
        limit_choices(self, "specimen_set", SpecimenSet.objects.filter(program=program))
        limit_choices(self, "procedure", Procedure.objects.filter(program=program))
        self._parameter_fields = parameter_fields(ExperimentParameters)
        self.fields |= self._parameter_fields
        self.fields["factors"].help_text += " The levels of inspector are inspectors' codes."

    def unsaved_experiment(self) -> Experiment:
        values = self.cleaned_data
        return Experiment(
            program=self._program,
            name=values["name"],
            specimen_set=values["specimen_set"],
            procedure=values["procedure"],
        )

    def parameters(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self._parameter_fields}
