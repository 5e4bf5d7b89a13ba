"""The forms of production histories."""

from typing import Any

from django import forms
from django.core.validators import MaxLengthValidator
from django.http import QueryDict

from frontend.forms.base import DateField, Folding, PairsField, offer_choices, parameter_fields
from frontend.forms.records import ValuesForm
from podlib.reading import InputError
from podlib.reading.parameters import validate
from podlib.reading.problems import quoted
from podlib.reading.records.entries import unknown_outcomes
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Field
from podlib.reading.records.source import Source
from production.models import ColumnMapping, History, Import, ProcessChange
from production.services import imports

_FIELD_NAMES = {
    Field.PART: "Part number",
    Field.SERIAL: "Serial number",
    Field.METHOD: "NDE method",
    Field.INSPECTED: "Number inspected",
    Field.REJECTED: "Number rejected",
    Field.REPORTED: "Number reported",
    Field.SIZE: "Flaw size",
    Field.IGNORE: "Not used",
}
_FIELD_CHOICES = [(field, _FIELD_NAMES.get(field, field.replace("_", " ").capitalize())) for field in Field]
_TEXT_OPTIONS = ("size_unit", "decimal", "date_order", "encoding", "sheet")
_CODES_HELP = (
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
        required=False, help_text=f'One a line, such as "S/N: serial". The fields are: {", ".join(Field)}.'
    )
    outcomes = PairsField(label="Outcome codes", required=False, help_text=_CODES_HELP)

    class Meta:
        model = ColumnMapping
        fields = ["name", "columns", "outcomes"]


class RulingForm(forms.Form):
    part = forms.CharField(required=False, max_length=160)
    serial = forms.CharField(required=False, max_length=160)
    feature = forms.CharField(required=False, max_length=160)
    disposition = forms.ChoiceField(label="Or every case with the disposition", required=False)
    counts = forms.TypedChoiceField(
        label="Ruling",
        choices=[("yes", "It counts as a rejection"), ("no", "It is no rejection")],
        coerce="yes".__eq__,
        widget=forms.RadioSelect,
    )
    reason = forms.CharField(
        max_length=2000,
        widget=forms.Textarea({"rows": 3}),
        help_text="Every report that the ruling bears on shows it.",
    )

    def __init__(self, data: QueryDict | None, history: History, case: dict[str, str]) -> None:
        super().__init__(data, initial=case)
        field: Any = self.fields["disposition"]
        field.choices = [("", "None"), *((name, name) for name in history.names(Field.DISPOSITION))]
        if case or len(field.choices) == 1:
            del self.fields["disposition"]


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
        field.choices = [("", "Every part"), *((name, name) for name in history.names(Field.PART))]


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=2000, widget=forms.Textarea({"rows": 3}))


class LoadForm(Folding, forms.Form):
    """Confirms what each column of a file holds, and the history that it belongs to."""

    folded_title = "More about the file"

    history = forms.ModelChoiceField(History.objects.none(), required=False, empty_label="A new history")
    name = forms.CharField(label="Name of the new history", max_length=160, required=False)
    save_as = forms.CharField(
        label="Save this mapping as",
        max_length=120,
        required=False,
        help_text="Later files with these headers are then read the same way.",
    )
    outcomes = PairsField(label="Outcome codes", required=False, help_text=_CODES_HELP)

    def __init__(self, data: QueryDict | None, upload: Import, history: History | None) -> None:
        earlier = upload.options
        super().__init__(
            data,
            initial={
                "history": history or upload.history,
                "name": upload.filename.rpartition(".")[0][:160],
                "save_as": upload.saved_as,
                **earlier,
            },
        )
        self.upload, self.folded = upload, {"outcomes", *_TEXT_OPTIONS}
        histories: Any = self.fields["history"]
        histories.queryset = History.objects.filter(program=upload.program).defer("vocabulary")
        declared = parameter_fields(ProductionOptions)
        declared["sheet"].validators.append(MaxLengthValidator(100))
        self.fields |= {name: declared[name] for name in _TEXT_OPTIONS}
        self.source: Source | None = None
        self.problem, self.mappings = "", list[ColumnMapping]()
        try:
            stated = ProductionOptions(
                encoding=self.fields["encoding"].clean(self["encoding"].value()),
                sheet=self.fields["sheet"].clean(self["sheet"].value()),
                columns=earlier.get("columns", {}),
            )
            self.mappings = imports.fitting_mappings(upload, stated)
            options = imports.with_mappings(stated, self.mappings)
            self.source = imports.preview(upload, options)
            self._ask_for_codes(unknown_outcomes(self.source, options.outcomes | earlier.get("outcomes", {})))
        except (InputError, forms.ValidationError) as error:
            self.problem = str(error)
            if isinstance(error, InputError):
                offer_choices(self, error.problems)
        for index, (header, field) in enumerate(self._columns()):
            label = {"aria-label": f"What the column {header} holds"}
            self.fields[f"field_{index}"] = forms.ChoiceField(
                choices=_FIELD_CHOICES, initial=field, required=False, widget=forms.Select(label)
            )

    def _ask_for_codes(self, codes: list[str]) -> None:
        if codes:
            self.folded = set(_TEXT_OPTIONS)
            self.fields["outcomes"].help_text = f"Say what these mean: {quoted(codes[:10])}. {_CODES_HELP}"

    def _columns(self) -> list[tuple[str, Field]]:
        return (
            list(zip(self.source.columns.headers, self.source.columns.fields, strict=True))
            if self.source
            else []
        )

    def visible_fields(self) -> list[forms.BoundField]:
        return [field for field in super().visible_fields() if not field.name.startswith("field_")]

    def unfolded(self) -> bool:
        return super().unfolded() or bool(self.problem or self.upload.problems)

    def column_fields(self) -> list[tuple[str, forms.BoundField]]:
        return [(header, self[f"field_{index}"]) for index, (header, _) in enumerate(self._columns())]

    def options(self) -> ProductionOptions:
        values = self.cleaned_data
        columns = {
            header: values[f"field_{index}"] or field
            for index, (header, field) in enumerate(self._columns())
            if header
        }
        return validate(
            ProductionOptions,
            {"columns": columns, **{name: values[name] for name in ("outcomes", *_TEXT_OPTIONS)}},
        )

    def chosen_history(self) -> History:
        chosen: History | None = self.cleaned_data["history"]
        return chosen or History(program=self.upload.program, name=self.cleaned_data["name"])
