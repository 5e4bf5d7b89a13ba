"""The form that confirms how a file is read, and names the records that it belongs to."""

import json
from functools import cached_property
from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms import column_answers
from frontend.forms.base import DateField, Folding, limit_choices, menu_of, parameter_fields
from frontend.forms.column_answers import CARRIED, REREAD, ColumnControls
from frontend.forms.reader_questions import chosen_answers
from frontend.forms.studies import StudyField
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.reading import Problem, ReadOptions, Table
from podlib.reading.parameters import validate
from podlib.reading.readings.layout import Layout
from podlib.reading.units import LENGTH_UNITS
from reviews.queries.suggested_plan import planned_hardware
from specimens.models import Inspector, NdeMethod, Procedure, SpecimenSet, Upload
from specimens.services import imports
from studies.models import Study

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
_NEW_SET_FIELDS = ("name", *SCOPE_FIELDS)


def answers_of_study(study: Study | None, upload: Upload) -> QueryDict | None:
    """Return what a study says of a file that was dropped into it, as if the form had been sent with that."""
    if study is None:
        return None
    answers = QueryDict(mutable=True)
    answers["study"] = str(study.pk)
    answers["procedure"] = str(study.procedure_id or "")
    answers["name"] = imports.default_set_name(upload)
    answers.update(planned_hardware(study))
    # A set that waits for its first run is what the file was meant for. Of any other, nobody can tell.
    unread = study.specimen_sets.exclude(inspections__filing__study=study)
    if len(unread) == 1:
        answers["specimen_set"] = str(unread[0].pk)
    return answers


class ImportForm(Folding, forms.Form):
    """The view reads the file as this form says, and then tells the form what is still to be asked."""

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
    study = StudyField(
        Study.objects.none(),
        required=False,
        empty_label="A new study, or that of the stored set",
        help_text="A study holds the runs, analyses and reviews that belong together.",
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
    surface_condition = forms.CharField(max_length=120, required=False, help_text="Such as etched.")
    least_thickness = forms.FloatField(required=False)
    most_thickness = forms.FloatField(required=False)
    thickness_unit = forms.ChoiceField(choices=menu_of(LENGTH_UNITS, blank="Not stated"), required=False)

    def __init__(self, data: QueryDict | None, upload: Upload) -> None:
        # A draft has options only where it repeats an earlier import.
        self.carried = {name: value for name, value in upload.options.items() if name in CARRIED}
        if data:
            data = self._with_answers(data)
        super().__init__(data, initial={"name": imports.default_set_name(upload)})
        self.upload = upload
        self.layout: Layout | None = None
        self.questions: list[Problem] = []  # those with answers to choose from
        self.asked_fields: dict[str, Problem] = {}  # the others, by the field that answers them
        self.skipped: set[str] = set()  # fields that the file, or the chosen set, answers
        self.folded = {"new_procedure", "new_method", *SCOPE_FIELDS, *_RARE_OPTIONS}

        program = upload.program
        self.inspector_codes = Inspector.objects.filter(program=program).values_list("code", flat=True)
        limit_choices(self, "specimen_set", SpecimenSet.objects.filter(program=program))
        limit_choices(self, "procedure", Procedure.objects.filter(program=program))
        limit_choices(self, "study", Study.objects.filter(program=program))
        self._add_reading_options()
        self.order_fields(["size_column", "specimen_set", "name", "size_unit", "signal_unit"])

    def _with_answers(self, sent: QueryDict) -> QueryDict:
        """Put each answer that was just chosen into its field, or among the options that are carried."""
        data = sent.copy()
        # What was said about the columns of one sheet does not hold for another.
        is_other_sheet = "shown_sheet" in sent and sent["shown_sheet"] != sent.get("sheet", "")
        if is_other_sheet or "forget" in sent:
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
            self.fields[name].widget.attrs.update(REREAD)
        self.fields["size_column"].help_text = "Needed only where several columns could be the size."

    def show(self, layout: Layout) -> None:
        """Take the file's columns, to draw them and to offer them as the column of sizes."""
        self.layout = layout
        names = [column.name for column in layout.columns]
        self.fields["size_column"].widget = forms.Select(REREAD, menu_of(names, blank="Not stated"))

    def ask(self, problems: list[Problem]) -> bool:
        """Put the problems to the user as questions.

        Return False, and ask nothing, if some are faults of the file that no answer can mend.
        """
        can_answer_all = all(problem.answers or problem.option in self.fields for problem in problems)
        if not can_answer_all:
            # The list of problems points at these fields, so they must be in sight.
            self.folded = set(self.folded) - {problem.option for problem in problems}
            return False

        self.questions = [problem for problem in problems if problem.answers]
        # Backwards, so that a field with several problems keeps the first.
        self.asked_fields = {problem.option: problem for problem in reversed(problems) if not problem.answers}
        return True

    def ask_only_what_is_open(self, table: Table) -> None:
        """Leave out the fields that the file or the chosen set answers, and insist on a unit for sizes."""
        answered = set()
        if all(inspection.inspector for inspection in table.inspections):
            answered.add("inspector")
        if all(inspection.date for inspection in table.inspections):
            answered.add("date")
        if table.size_unit:
            answered.add("size_unit")
        if table.signal_unit:
            answered.add("signal_unit")
        # A field that the user has filled in may be what gave the answer, so it stays.
        self.skipped = {name for name in answered if not self.data.get(name)}

        knows_size_unit = bool(table.size_unit)
        stored_set = self.stored_set()
        if stored_set:
            # These are hidden and not removed, in case the user goes back to a new set.
            for name in _NEW_SET_FIELDS:
                self.fields[name].widget = forms.HiddenInput()
            if stored_set.size_unit:
                knows_size_unit = True
        has_sizes = any(site.size for site in table.sites)
        if has_sizes and not knows_size_unit:
            self._require_size_unit()

    def show_hardware(self) -> None:
        """Take the fields that describe the specimens out of the fold."""
        self.folded = set(self.folded) - set(SCOPE_FIELDS)

    def _require_size_unit(self) -> None:
        field: Any = self.fields["size_unit"]
        field.required = True
        units = [(unit, label) for unit, label in field.choices if unit]
        field.choices = [("", "Choose…"), *units]

    def visible_fields(self) -> list[forms.BoundField]:
        """Leave out the skipped fields, and those that are drawn at the top as questions."""
        left_out = {*self.skipped, *self.asked_fields}
        return [field for field in super().visible_fields() if field.name not in left_out]

    def question_fields(self) -> list[tuple[str, forms.BoundField]]:
        """Return each question that a field answers, with that field."""
        asked = self.asked_fields.items()
        return [(problem.describe(with_option=False), self[name]) for name, problem in asked]

    @cached_property
    def column_controls(self) -> list[ColumnControls]:
        if self.layout is None:
            return []
        return [column_answers.controls_of(column) for column in self.layout.columns]

    @property
    def has_answers(self) -> bool:
        return any(self.carried.values())

    def hidden_state(self) -> dict[str, str]:
        """Return the hidden fields that tell the next request what this page showed."""
        return {
            "carried": json.dumps(self.carried),
            "shown_columns": column_answers.shown_columns(self.layout),
            "shown_sheet": self.data.get("sheet", ""),
        }

    def _valid_value(self, name: str) -> Any:
        """Return a field's value, or None if it has a mistake or the form was not sent."""
        return getattr(self, "cleaned_data", {}).get(name)

    def options(self) -> ReadOptions:
        """Return how the file is to be read."""
        stated = dict(self.carried)
        for name in _READING_OPTIONS:
            value = self._valid_value(name)
            if value not in (None, ""):
                stated[name] = value
        options = validate(ReadOptions, stated)
        return imports.with_limits_of(self._valid_value("procedure"), options)

    def stored_set(self) -> SpecimenSet | None:
        chosen: SpecimenSet | None = self._valid_value("specimen_set")
        return chosen

    def details(self) -> imports.Details:
        """Return what the file belongs to. The form must be valid."""
        values = self.cleaned_data
        specimen_set = self.stored_set()
        if specimen_set is None:
            described = {name: values[name] for name in _NEW_SET_FIELDS}
            specimen_set = SpecimenSet(program=self.upload.program, **described)
        study_id = values["study"].pk if values["study"] else None
        return imports.Details(specimen_set, self._procedure(), values["inspector"], values["date"], study_id)

    def _procedure(self) -> Procedure | None:
        """Return the stored procedure that was chosen, or the unsaved one that was named."""
        values = self.cleaned_data
        stored: Procedure | None = values["procedure"]
        if not values["new_procedure"]:
            return stored
        if stored:
            message = "Choose a stored procedure or name a new one, not both."
            raise forms.ValidationError({"new_procedure": message})
        if not values["new_method"]:
            raise forms.ValidationError({"new_method": "A new procedure needs its method."})
        return Procedure(
            program=self.upload.program, name=values["new_procedure"], method=values["new_method"]
        )
