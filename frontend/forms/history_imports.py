"""The form that confirms how a file of production records is read, and the history that it belongs to."""

import json
from typing import Any

from django import forms
from django.core.validators import MaxLengthValidator
from django.http import QueryDict

from frontend.forms.base import Folding, PairsField, offer_choices, parameter_fields
from frontend.forms.histories import CODES_HELP
from frontend.forms.reader_questions import chosen_answers
from podlib.reading import InputError, Problem
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.problems import Answer
from podlib.reading.records.columns.mapping import plain
from podlib.reading.records.opening.source import Source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field
from production.models import ColumnMapping, History, Import
from production.services import imports

_FIELD_NAMES = {
    Field.PART: "Part number",
    Field.SERIAL: "Serial number",
    Field.METHOD: "NDE method",
    Field.INSPECTED: "Number inspected",
    Field.ACCEPTED: "Number accepted",
    Field.REJECTED: "Number rejected",
    Field.REPORTED: "Number reported",
    Field.SIZE: "Flaw size",
    Field.IGNORE: "Not used",
}
_FIELD_CHOICES = [(field, _FIELD_NAMES.get(field, field.replace("_", " ").capitalize())) for field in Field]
_TEXT_OPTIONS = ("size_unit", "decimal", "date_order", "encoding", "sheet")
# These have no field of their own on the page. It carries them from one visit to the next.
_ANSWERED = ("columns", "rows", "blank_cells", "repeated_lots")
_ROWS_SHOWN = 8


class LoadForm(Folding, forms.Form):
    """A column's menu is an answer only once the user has changed it. "Not used" may be a mere default."""

    folded_title = "More about the file"

    history = forms.ModelChoiceField(History.objects.none(), required=False, empty_label="A new history")
    name = forms.CharField(label="Name of the new history", max_length=160, required=False)
    save_as = forms.CharField(
        label="Save this mapping as",
        max_length=120,
        required=False,
        help_text="Later files with these headers are then read the same way.",
    )
    outcomes = PairsField(label="Outcome codes", required=False, help_text=CODES_HELP)
    answered = forms.CharField(required=False, widget=forms.HiddenInput)  # JSON, with the keys of _ANSWERED
    shown = forms.CharField(required=False, widget=forms.HiddenInput)  # JSON: each menu's column and field

    def __init__(self, data: QueryDict | None, upload: Import, history: History | None) -> None:
        initial = {
            "history": history or upload.history,
            "name": upload.filename.rpartition(".")[0][:160],
            "save_as": upload.saved_as,
            **upload.options,
        }
        super().__init__(None if data is None else data.copy(), initial=initial)
        self.upload = upload
        self.folded = {"outcomes", *_TEXT_OPTIONS}
        histories: Any = self.fields["history"]
        histories.queryset = History.objects.filter(program=upload.program).defer("vocabulary")
        declared = parameter_fields(ProductionOptions)
        declared["sheet"].validators.append(MaxLengthValidator(100))
        self.fields |= {name: declared[name] for name in _TEXT_OPTIONS}

        self.source: Source | None = None
        self.problem = ""
        self.mappings: list[ColumnMapping] = []
        self.questions: list[Problem] = []
        self.notes: list[str] = []
        self.doubts: list[str] = []
        self._stated = ProductionOptions()
        # The file is read without these fields, so that one mistake does not empty the page.
        self._mistakes: dict[str, list[str]] = {}
        try:
            self._stated = self._stated_options(data)
            self._read()
        except InputError as error:
            self.problem = str(error)
            offer_choices(self, error.problems)
        except ParameterError:
            self.problem = "The answers could not be read. Open the page again, and choose them once more."
        self._add_menus()

    def _stated_options(self, data: QueryDict | None) -> ProductionOptions:
        """What was stated before, then the menus that were changed, then the answers that were chosen."""
        stated = {name: self.upload.options[name] for name in _ANSWERED if name in self.upload.options}
        stated |= _from_json(data, "answered")
        for name in ("outcomes", *_TEXT_OPTIONS):
            try:
                value = self.fields[name].clean(self._value_of(name))
                validate(ProductionOptions, {name: value})
                stated[name] = value
            except ParameterError as error:
                self._mistakes[name] = [text for texts in error.messages.values() for text in texts]
            except forms.ValidationError:
                self._mistakes[name] = []  # the field reports it by itself
        options = validate(ProductionOptions, stated).model_dump(mode="json")

        for menu, shown in _from_json(data, "shown").items():
            chosen = data and data.get(menu)
            if isinstance(shown, dict) and chosen and chosen != shown.get("field"):
                options["columns"][str(shown.get("column"))] = chosen
        for answer in chosen_answers(data):
            holds_pairs = isinstance(options.get(answer.option), dict)
            if answer.option in options and holds_pairs == bool(answer.key):
                options = answer.added_to(options)
        return validate(ProductionOptions, options)

    def _value_of(self, name: str) -> Any:
        if self.is_bound:
            return self.data.get(name, "")
        return self.fields[name].prepare_value(self.initial.get(name) or "")

    def _show(self, name: str, value: Any) -> None:
        """A bound form shows what was sent, so that is what has to change."""
        if self.is_bound:
            sent: Any = self.data
            sent[name] = self.fields[name].prepare_value(value)
        else:
            self.initial[name] = value

    def _read(self) -> None:
        self.mappings = imports.fitting_mappings(self.upload, self._stated)
        options = imports.with_mappings(self._stated, self.mappings)
        found = imports.preview(self.upload, options)
        self.source = found.source
        self.notes = found.notes()
        self.doubts = [*found.source.doubts, *found.doubts]
        # An answer about a column of another sheet no longer applies.
        present = set(map(plain, found.source.columns.names))
        columns = {name: field for name, field in self._stated.columns.items() if plain(name) in present}
        self._stated = self._stated.model_copy(update={"columns": columns})

        questions = [problem for problem in found.problems if problem.answers]
        questions += found.unknown_codes(options)
        asked = set(map(_subject, questions))
        for question in _questions_of_the_worker(self.upload):
            if _subject(question) not in asked and not _is_answered(question, options):
                questions.append(question)
        self.questions = questions

    def _add_menus(self) -> None:
        shown = {}
        if self.source:
            columns = self.source.columns
            for index, (name, field) in enumerate(zip(columns.names, columns.fields, strict=True)):
                menu = f"field_{index}"
                widget = forms.Select({"aria-label": f"What the column {name} holds"})
                self.fields[menu] = forms.ChoiceField(choices=_FIELD_CHOICES, required=False, widget=widget)
                self._show(menu, field.value)
                shown[menu] = {"column": name, "field": field.value}
        self._show("shown", json.dumps(shown))
        if self.source:
            stated = self._stated.model_dump(mode="json")
            self._show("answered", json.dumps({name: stated[name] for name in _ANSWERED}))
            if "outcomes" not in self._mistakes:
                self._show("outcomes", stated["outcomes"])

    def visible_fields(self) -> list[forms.BoundField]:
        return [field for field in super().visible_fields() if not field.name.startswith("field_")]

    def unfolded(self) -> bool:
        needs_an_option = any(not problem.get("answers") for problem in self.upload.problems)
        return super().unfolded() or bool(self.problem) or needs_an_option

    def column_fields(self) -> list[tuple[str, forms.BoundField]]:
        names = self.source.columns.names if self.source else ()
        return [(name, self[f"field_{index}"]) for index, name in enumerate(names)]

    def first_rows(self) -> list[tuple[int, list[str]]]:
        if not self.source:
            return []
        places = range(len(self.source.columns.names))
        return [(row.number, list(map(row.cell, places))) for row in self.source.first_rows[:_ROWS_SHOWN]]

    def clean(self) -> dict[str, Any] | None:
        for name, messages in self._mistakes.items():
            for message in messages:
                self.add_error(name, message)
        if self.problem:
            raise forms.ValidationError("The file cannot be read in this way.")
        return super().clean()

    def options(self) -> ProductionOptions:
        return self._stated

    def chosen_history(self) -> History:
        chosen: History | None = self.cleaned_data["history"]
        return chosen or History(program=self.upload.program, name=self.cleaned_data["name"])


def _from_json(data: QueryDict | None, name: str) -> dict[str, Any]:
    try:
        value = json.loads(data[name]) if data else {}  # type: ignore[arg-type]
    except (KeyError, ValueError, RecursionError):
        return {}  # no page sends this, and the questions are simply asked again
    return value if isinstance(value, dict) else {}


def _questions_of_the_worker(upload: Import) -> list[Problem]:
    """It has seen the whole file, and this page only the start."""
    questions = []
    for stored in upload.problems:
        if answers := tuple(Answer(**answer) for answer in stored.get("answers", ())):
            questions.append(Problem(**stored | {"answers": answers}))
    return questions


def _subject(question: Problem) -> tuple[str, str]:
    answer = question.answers[0]
    return answer.option, plain(answer.key)


def _is_answered(question: Problem, options: ProductionOptions) -> bool:
    option, key = _subject(question)
    stated = getattr(options, option)
    return key in map(plain, stated) if key else stated is not None
