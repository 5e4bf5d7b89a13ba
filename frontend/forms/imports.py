"""The form that confirms how a file is read, and names the records that it belongs to."""

import json
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms import column_answers
from frontend.forms.base import DateField, Folding, parameter_fields
from frontend.forms.column_answers import CARRIED, REREAD, ColumnControls
from frontend.forms.reader_questions import chosen_answers
from podlib.reading import Problem, ReadOptions
from podlib.reading.parameters import validate
from podlib.reading.readings.layout import Layout
from specimens.models import Inspector, NdeMethod, Procedure, SpecimenSet, Upload
from specimens.services import imports

_UNITS = ("size_unit", "signal_unit")
# Few files need these, so they fold away until one does.
_RARE_OPTIONS = (
    "size_column",
    "decimal",
    "date_order",
    "encoding",
    "sheet",
    "pass_means",
    "signal_min",
    "signal_max",
)
_READING_OPTIONS = (*_UNITS, *_RARE_OPTIONS)


class ImportForm(Folding, forms.Form):
    folded_title = "More about the specimens and the file"

    specimen_set = forms.ModelChoiceField(
        SpecimenSet.objects.none(),
        required=False,
        empty_label="A new set",
        widget=forms.Select(REREAD),
        help_text="Choose a stored set if these are more readings of the same specimens.",
    )
    name = forms.CharField(label="Name of the new set", max_length=160, required=False)
    procedure = forms.ModelChoiceField(
        Procedure.objects.none(),
        required=False,
        empty_label="None, or a new one",
        widget=forms.Select(REREAD),
        help_text="Supplies the threshold and the recording limits.",
    )
    inspector = forms.CharField(
        label="Inspector's code",
        max_length=80,
        required=False,
        widget=forms.TextInput({"list": "inspector-codes"}),
        help_text="A new code creates the inspector.",
    )
    date = DateField(label="Date of the inspection", required=False)
    new_procedure = forms.CharField(label="Name of a new procedure", max_length=120, required=False)
    new_method = forms.ChoiceField(
        label="Its method", choices=[("", "Not stated"), *NdeMethod.choices], required=False
    )
    material = forms.CharField(max_length=120, required=False)
    geometry = forms.CharField(max_length=120, required=False)
    flaw_type = forms.CharField(
        max_length=120, required=False, help_text="Such as fatigue crack or EDM notch."
    )

    def __init__(self, data: QueryDict | None, upload: Upload) -> None:
        # A draft has options only where it repeats an earlier import.
        self.carried = {name: value for name, value in upload.options.items() if name in CARRIED}
        super().__init__(
            data and self._with_answers(data), initial={"name": imports.default_set_name(upload)}
        )
        self.upload = upload
        self.layout: Layout | None = None
        self.questions: list[Problem] = []  # those with answers to choose from
        self.asked_fields: dict[str, Problem] = {}  # the others, by the field that answers them
        self.skipped: set[str] = set()  # fields that the file, or the chosen set, answers
        self.folded = {"new_procedure", "new_method", "material", "geometry", "flaw_type", *_RARE_OPTIONS}
        self.inspector_codes = Inspector.objects.filter(program=upload.program).values_list("code", flat=True)
        for name, model in (("specimen_set", SpecimenSet), ("procedure", Procedure)):
            field: Any = self.fields[name]
            field.queryset = model.objects.filter(program=upload.program)
        self._add_reading_options()
        self.order_fields(["size_column", "specimen_set", "name", "size_unit", "signal_unit"])

    def _with_answers(self, sent: QueryDict) -> QueryDict:
        """Puts each answer that was just chosen into its field, or among the options that are carried."""
        data = sent.copy()
        if "forget" in sent or sent.get("sheet", "") != sent.get("shown_sheet", sent.get("sheet", "")):
            # What was said about the columns of one sheet does not hold for another.
            self.carried = {}
            data["size_column"] = ""
            return data
        if "carried" in sent:
            self.carried = column_answers.carried_from(str(sent["carried"]))
        self.carried = column_answers.with_changed_columns(self.carried, sent)
        for answer in chosen_answers(sent):
            if answer.option in _READING_OPTIONS:
                data[answer.option] = answer.value
            elif answer.option in CARRIED:
                self.carried = answer.added_to(self.carried)
        return data

    def _add_reading_options(self) -> None:
        declared = parameter_fields(ReadOptions)
        for name in _READING_OPTIONS:
            self.fields[name] = declared[name]
        for name in _RARE_OPTIONS:
            declared[name].widget.attrs.update(REREAD)
        declared["size_column"].help_text = "Needed only where several columns could be the size."

    def show(self, layout: Layout) -> None:
        self.layout = layout
        choices = [("", "Not stated"), *((column.name, column.name) for column in layout.columns)]
        self.fields["size_column"].widget = forms.Select(REREAD, choices)

    def ask(self, problems: list[Problem]) -> bool:
        """False where some of them are faults of the file, which no answer can mend."""
        if not all(problem.answers or problem.option in self.fields for problem in problems):
            self.folded = set(self.folded) - {problem.option for problem in problems}
            return False
        self.questions = [problem for problem in problems if problem.answers]
        self.asked_fields = {problem.option: problem for problem in reversed(problems) if not problem.answers}
        return True

    def visible_fields(self) -> list[forms.BoundField]:
        """Questions are drawn at the top, and not among the other fields."""
        hidden = {*self.skipped, *self.asked_fields}
        return [field for field in super().visible_fields() if field.name not in hidden]

    def question_fields(self) -> list[tuple[str, forms.BoundField]]:
        asked = self.asked_fields.items()
        return [(problem.describe(with_option=False), self[name]) for name, problem in asked]

    @cached_property
    def column_controls(self) -> list[ColumnControls]:
        return list(map(column_answers.controls_of, self.layout.columns)) if self.layout else []

    @property
    def has_answers(self) -> bool:
        return any(self.carried.values())

    def hidden_state(self) -> dict[str, str]:
        """What the next request needs to know of this page."""
        return {
            "carried": json.dumps(self.carried),
            "shown_columns": column_answers.shown_columns(self.layout),
            "shown_sheet": self.data.get("sheet", ""),
        }

    def ask_for_size_unit(self) -> None:
        field: Any = self.fields["size_unit"]
        field.required, field.choices = True, [("", "Choose…"), *field.choices[1:]]

    def _value(self, name: str) -> Any:
        return getattr(self, "cleaned_data", {}).get(name)

    def options(self) -> ReadOptions:
        chosen = {name: self._value(name) for name in _READING_OPTIONS if self._value(name) not in (None, "")}
        return imports.with_limits_of(self._value("procedure"), validate(ReadOptions, self.carried | chosen))

    def stored_set(self) -> SpecimenSet | None:
        chosen: SpecimenSet | None = self._value("specimen_set")
        return chosen

    def details(self) -> imports.Details:
        values, program = self.cleaned_data, self.upload.program
        procedure = values["procedure"]
        if values["new_procedure"]:
            if procedure:
                raise forms.ValidationError(
                    {"new_procedure": "Choose a stored procedure or name a new one, not both."}
                )
            if not values["new_method"]:
                raise forms.ValidationError({"new_method": "A new procedure needs its method."})
            procedure = Procedure(program=program, name=values["new_procedure"], method=values["new_method"])
        described = {name: values[name] for name in ("name", "material", "geometry", "flaw_type")}
        specimen_set = self.stored_set() or SpecimenSet(program=program, **described)
        return imports.Details(specimen_set, procedure, values["inspector"], values["date"])
