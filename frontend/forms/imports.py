"""The form that confirms how a file is read, and names the records that it belongs to."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.http import QueryDict

from frontend.forms.base import DateField, Folding, parameter_fields
from podlib.reading import InputError, Problem, ReadOptions
from podlib.reading.options import Role
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.readings.layout import Column, Layout, read_layout
from podlib.reading.readings.roles import SIZE_ROLES
from specimens.models import Inspector, NdeMethod, Procedure, SpecimenSet, Upload
from specimens.services import imports

_ROLE_CHOICES = [
    (Role.SIZE, "Flaw size"),
    (Role.LENGTH, "Flaw length"),
    (Role.DEPTH, "Flaw depth"),
    (Role.SIGNAL, "Signal"),
    (Role.NOISE, "Noise signal"),
    (Role.HIT_MISS, "Hit or miss"),
    (Role.FLAWED, "Flawed or not"),
    (Role.SITE, "Site"),
    (Role.SPECIMEN, "Specimen"),
    (Role.INSPECTOR, "Inspector"),
    (Role.FACTOR, "Factor"),
    (Role.DATE, "Date"),
    (Role.GAIN, "Gain (dB)"),
    (Role.IGNORE, "Not used"),
]
_READING_OPTIONS = (
    "size_column",
    "size_unit",
    "signal_unit",
    "decimal",
    "date_order",
    "encoding",
    "sheet",
    "pass_means",
)
_WITH_UNIT = (*SIZE_ROLES, Role.SIGNAL, Role.NOISE)
# A change to one of these has the page read the file again.
_REREAD = {"data-reread": ""}


class ImportForm(Folding, forms.Form):
    folded_title = "More about the specimens and the file"

    specimen_set = forms.ModelChoiceField(
        SpecimenSet.objects.none(),
        required=False,
        empty_label="A new set",
        widget=forms.Select(_REREAD),
        help_text="Choose a stored set if these are more readings of the same specimens.",
    )
    name = forms.CharField(label="Name of the new set", max_length=160, required=False)
    procedure = forms.ModelChoiceField(
        Procedure.objects.none(),
        required=False,
        empty_label="None, or a new one",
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
        super().__init__(data, initial={"name": imports.default_set_name(upload)})
        self.upload = upload
        self.questions: dict[str, Problem] = {}  # by the option that answers them
        self.skipped: set[str] = set()  # questions that the file, or the chosen set, answers
        self.folded = {"new_procedure", "new_method", "material", "geometry", "flaw_type"}
        self.folded |= {"size_column", "decimal", "date_order", "encoding", "sheet", "pass_means"}
        self.inspector_codes = Inspector.objects.filter(program=upload.program).values_list("code", flat=True)
        for name, model in (("specimen_set", SpecimenSet), ("procedure", Procedure)):
            field: Any = self.fields[name]
            field.queryset = model.objects.filter(program=upload.program)
        self._add_reading_options()
        self.layout = self._guess_layout()
        self._add_columns()
        self.order_fields(["size_column", "specimen_set", "name", "size_unit", "signal_unit"])

    def _add_reading_options(self) -> None:
        declared = parameter_fields(ReadOptions)
        for name in _READING_OPTIONS:
            self.fields[name] = declared[name]
            if name not in ("size_unit", "signal_unit"):
                declared[name].widget.attrs.update(_REREAD)

    def _earlier(self) -> dict[str, Any]:
        """The answers about single columns that the draft has from an import which it replaces."""
        return {name: value for name, value in self.upload.options.items() if not isinstance(value, str)}

    def _guess_layout(self) -> Layout | None:
        try:
            stated = {name: self.data.get(name) or None for name in ("encoding", "sheet")}
            return read_layout(bytes(self.upload.content), validate(ReadOptions, self._earlier() | stated))
        except (InputError, ParameterError):
            return None

    def _add_columns(self) -> None:
        columns = self.layout.columns if self.layout else ()
        field = self.fields["size_column"]
        self.fields["size_column"] = forms.ChoiceField(
            label=field.label,
            help_text="Needed only where several columns could be the size.",
            choices=[("", "Not stated"), *((column.name, column.name) for column in columns)],
            required=False,
            widget=forms.Select(_REREAD),
        )
        for column in columns:
            self.fields[self._own("role", column)] = forms.ChoiceField(
                choices=_ROLE_CHOICES,
                initial=column.role,
                required=False,
                widget=forms.Select({**_REREAD, "aria-label": f"What the column {column.name} holds"}),
            )
            self.fields[self._own("unit", column)] = forms.CharField(
                initial=column.unit,
                max_length=100,
                required=False,
                widget=forms.TextInput(
                    {
                        **_REREAD,
                        "aria-label": f"Unit of the column {column.name}",
                        "placeholder": "unit",
                        "size": 6,
                    }
                ),
            )
        if self.is_bound:  # the page that was sent may not have had these columns yet
            shown = {
                name: field.initial
                for name, field in self.fields.items()
                if name.startswith(("role_", "unit_"))
            }
            self.data = shown | dict(self.data.items())

    def _own(self, kind: str, column: Column) -> str:
        """With its sheet, so that what was chosen for one sheet is not applied to another."""
        sheet = self.layout.sheet.encode().hex() if self.layout else ""
        return f"{kind}_{column.index}{sheet and '_' + sheet}"

    def visible_fields(self) -> list[forms.BoundField]:
        """Roles are drawn over their columns and questions at the top, not among the other fields."""
        fields = super().visible_fields()
        return [
            field
            for field in fields
            if not field.name.startswith(("role_", "unit_"))
            and field.name not in (*self.skipped, *self.questions)
        ]

    def question_fields(self) -> list[tuple[str, forms.BoundField]]:
        return [(problem.describe(with_option=False), self[name]) for name, problem in self.questions.items()]

    def role_fields(self) -> Iterator[tuple[str, forms.BoundField, forms.BoundField | None]]:
        """For each column: its name, its role and, if it can have one, its unit."""
        for column in self.layout.columns if self.layout else ():
            role = self[self._own("role", column)]
            yield column.name, role, self[self._own("unit", column)] if role.value() in _WITH_UNIT else None

    def ask_for_size_unit(self) -> None:
        field: Any = self.fields["size_unit"]
        field.required, field.choices = True, [("", "Choose…"), *field.choices[1:]]

    def _value(self, name: str) -> Any:
        return getattr(self, "cleaned_data", {}).get(name)

    def options(self) -> ReadOptions:
        chosen = {name: value for name in _READING_OPTIONS if (value := self._value(name))}
        columns = self.layout.columns if self.layout else ()
        roles = {
            c.name: role for c in columns if (role := self._value(self._own("role", c))) and role != c.role
        }
        units = {
            c.name: unit for c in columns if (unit := self._value(self._own("unit", c))) not in (None, c.unit)
        }
        earlier = self._earlier()
        roles = earlier.get("columns", {}) | roles
        units = earlier.get("units", {}) | units
        return validate(ReadOptions, {**earlier, **chosen, "columns": roles, "units": units})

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
