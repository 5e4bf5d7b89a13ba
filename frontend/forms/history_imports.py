"""The form that confirms how a file of production records is read, and the history that it belongs to."""

import json
from itertools import chain
from typing import Any, NamedTuple

from django import forms
from django.core.validators import MaxLengthValidator
from django.http import QueryDict

from frontend.forms.base import (
    Folding,
    PairsField,
    PreviewRow,
    limit_choices,
    offer_choices,
    parameter_fields,
)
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

# The other fields are shown by their own names.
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
# These options have a field on the page, in its fold.
_FOLDED_OPTIONS = ("size_unit", "decimal", "date_order", "encoding", "sheet")
# These have no field of their own on the page. It carries them from one visit to the next.
_CARRIED_OPTIONS = ("columns", "rows", "blank_cells", "repeated_lots")
# Each column of the file has a menu, whose name is this and the column's index.
_MENU_PREFIX = "field_"
_ROWS_SHOWN = 8
_LONGEST_HISTORY_NAME = 160
_LONGEST_SHEET_NAME = 100


class _Subject(NamedTuple):
    """A question is about an option and, if that option holds pairs, about one column or code in it."""

    option: str
    key: str


class LoadForm(Folding, forms.Form):
    """This form reads the start of the file as it is built, and so knows the questions that are open.

    A column's menu is an answer only once the user has changed it. "Not used" may be a mere default.
    """

    folded = ("outcomes", *_FOLDED_OPTIONS)
    folded_title = "More about the file"

    history = forms.ModelChoiceField(History.objects.none(), required=False, empty_label="A new history")
    name = forms.CharField(label="Name of the new history", max_length=_LONGEST_HISTORY_NAME, required=False)
    save_as = forms.CharField(
        label="Save this mapping as",
        max_length=120,
        required=False,
        help_text="Later files with these headers are then read the same way.",
    )
    outcomes = PairsField(label="Outcome codes", required=False, help_text=CODES_HELP)
    answered = forms.CharField(required=False, widget=forms.HiddenInput)  # JSON: the carried options
    shown = forms.CharField(required=False, widget=forms.HiddenInput)  # JSON: each menu's column and field

    def __init__(self, data: QueryDict | None, upload: Import, history: History | None) -> None:
        file_stem, _, _ = upload.filename.rpartition(".")
        initial = {
            "history": history or upload.history,
            "name": file_stem[:_LONGEST_HISTORY_NAME],
            "save_as": upload.saved_as,
            **upload.options,
        }
        # The form gets a copy, because `_show` writes to its data.
        own_data = None if data is None else data.copy()
        super().__init__(own_data, initial=initial)
        self.upload = upload
        limit_choices(self, "history", History.objects.filter(program=upload.program).defer("vocabulary"))
        self._add_option_fields()

        self.source: Source | None = None
        self.problem = ""  # why the file cannot be read at all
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
        self._show_what_was_stated()

    def _add_option_fields(self) -> None:
        declared = parameter_fields(ProductionOptions)
        for name in _FOLDED_OPTIONS:
            self.fields[name] = declared[name]
        self.fields["sheet"].validators.append(MaxLengthValidator(_LONGEST_SHEET_NAME))

    def _stated_options(self, data: QueryDict | None) -> ProductionOptions:
        """Gather what the user has said about the file. Each step overrules those before it."""
        stated = {name: value for name, value in self.upload.options.items() if name in _CARRIED_OPTIONS}
        stated |= _from_json(data, "answered")
        stated |= self._valid_typed_options()
        options = validate(ProductionOptions, stated).model_dump(mode="json")

        options["columns"] |= _changed_menus(data)
        for answer in chosen_answers(data):
            if _fits(answer, options):
                options = answer.added_to(options)
        return validate(ProductionOptions, options)

    def _valid_typed_options(self) -> dict[str, Any]:
        """Return the valid options of the folded fields, and note the mistakes in the others."""
        valid = {}
        for name in self.folded:
            try:
                value = self.fields[name].clean(self._text_of(name))
                validate(ProductionOptions, {name: value})
            except ParameterError as error:
                self._mistakes[name] = list(chain.from_iterable(error.messages.values()))
            except forms.ValidationError:
                self._mistakes[name] = []  # the field reports it by itself
            else:
                valid[name] = value
        return valid

    def _text_of(self, name: str) -> Any:
        """Return what a field holds: what was sent, or else what it starts with."""
        if self.is_bound:
            return self.data.get(name, "")
        return self.fields[name].prepare_value(self.initial.get(name) or "")

    def _show(self, name: str, value: Any) -> None:
        """Put a value into a field. A bound form shows what was sent, so that is what has to change."""
        if self.is_bound:
            sent: Any = self.data
            sent[name] = self.fields[name].prepare_value(value)
        else:
            self.initial[name] = value

    def _read(self) -> None:
        """Read the start of the file with what was stated, and find the questions that are still open."""
        self.mappings = imports.fitting_mappings(self.upload, self._stated)
        options = imports.with_mappings(self._stated, self.mappings)
        preview = imports.preview(self.upload, options)
        self.source = preview.source
        self.notes = preview.notes()
        self.doubts = [*preview.source.doubts, *preview.doubts]

        # An answer about a column of another sheet no longer applies.
        present = {plain(name) for name in preview.source.columns.names}
        columns = {name: field for name, field in self._stated.columns.items() if plain(name) in present}
        self._stated = self._stated.model_copy(update={"columns": columns})

        questions = [problem for problem in preview.problems if problem.answers]
        questions += preview.unknown_codes(options)
        asked = {_subject(question) for question in questions}
        for question in _questions_of_the_worker(self.upload):
            if _subject(question) not in asked and not _is_answered(question, options):
                questions.append(question)
        self.questions = questions

    def _add_menus(self) -> None:
        """Give each column a menu of the fields that it may hold, set to how it was read."""
        shown = {}
        if self.source:
            choices = [(field, _field_name(field)) for field in Field]
            columns = self.source.columns
            for index, name in enumerate(columns.names):
                menu = f"{_MENU_PREFIX}{index}"
                field = columns.fields[index].value
                widget = forms.Select({"aria-label": f"What the column {name} holds"})
                self.fields[menu] = forms.ChoiceField(choices=choices, required=False, widget=widget)
                self._show(menu, field)
                shown[menu] = {"column": name, "field": field}
        self._show("shown", json.dumps(shown))

    def _show_what_was_stated(self) -> None:
        """Put the answers that were just chosen into the fields that take them to the next request."""
        if not self.source:
            return
        stated = self._stated.model_dump(mode="json")
        carried = {name: stated[name] for name in _CARRIED_OPTIONS}
        self._show("answered", json.dumps(carried))
        # Codes with a mistake stay as they were typed, so that the user can mend them.
        if "outcomes" not in self._mistakes:
            self._show("outcomes", stated["outcomes"])

    def visible_fields(self) -> list[forms.BoundField]:
        """Leave out the menus, which are drawn over the columns of the preview."""
        return [field for field in super().visible_fields() if not field.name.startswith(_MENU_PREFIX)]

    def unfolded(self) -> bool:
        # A problem that has no answers to choose from may need one of the folded options.
        needs_an_option = any(not problem.get("answers") for problem in self.upload.problems)
        return super().unfolded() or bool(self.problem) or needs_an_option

    def column_fields(self) -> list[tuple[str, forms.BoundField]]:
        """Return each column's name with its menu."""
        if not self.source:
            return []
        names = self.source.columns.names
        return [(name, self[f"{_MENU_PREFIX}{index}"]) for index, name in enumerate(names)]

    def first_rows(self) -> list[PreviewRow]:
        if not self.source:
            return []
        column_count = len(self.source.columns.names)
        rows = []
        for row in self.source.first_rows[:_ROWS_SHOWN]:
            cells = [row.cell(index) for index in range(column_count)]
            rows.append(PreviewRow(row.number, cells))
        return rows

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
        """Return the stored history that was chosen, or else the unsaved one that was named."""
        chosen: History | None = self.cleaned_data["history"]
        if chosen:
            return chosen
        return History(program=self.upload.program, name=self.cleaned_data["name"])


def _field_name(field: Field) -> str:
    if field in _FIELD_NAMES:
        return _FIELD_NAMES[field]
    return field.replace("_", " ").capitalize()


def _from_json(data: QueryDict | None, name: str) -> dict[str, Any]:
    """Return the JSON object in a hidden field, or an empty one."""
    if not data:
        return {}
    try:
        value = json.loads(str(data[name]))
    except (KeyError, ValueError, RecursionError):
        return {}  # no page sends this, and the questions are simply asked again
    return value if isinstance(value, dict) else {}


def _changed_menus(data: QueryDict | None) -> dict[str, str]:
    """Return the field that was chosen for each column whose menu the user has changed."""
    if not data:
        return {}
    changed = {}
    for menu, shown in _from_json(data, "shown").items():
        if not isinstance(shown, dict):
            continue
        chosen = data.get(menu)
        if chosen and chosen != shown.get("field"):
            changed[str(shown.get("column"))] = chosen
    return changed


def _fits(answer: Answer, options: dict[str, Any]) -> bool:
    """Say whether an answer is about a real option, and has a key just where that option holds pairs."""
    if answer.option not in options:
        return False
    holds_pairs = isinstance(options[answer.option], dict)
    return holds_pairs == bool(answer.key)


def _questions_of_the_worker(upload: Import) -> list[Problem]:
    """Return the questions that stopped an earlier try. The worker saw the whole file, not only its start."""
    questions = []
    for stored in upload.problems:
        answers = tuple(Answer(**answer) for answer in stored.get("answers", ()))
        if answers:
            values = stored | {"answers": answers}
            questions.append(Problem(**values))
    return questions


def _subject(question: Problem) -> _Subject:
    # All the answers to a question are about the same thing.
    answer = question.answers[0]
    return _Subject(answer.option, plain(answer.key))


def _is_answered(question: Problem, options: ProductionOptions) -> bool:
    subject = _subject(question)
    stated = getattr(options, subject.option)
    if subject.key:
        return any(plain(key) == subject.key for key in stated)
    return stated is not None
