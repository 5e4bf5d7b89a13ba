"""The form on the preview of a spreadsheet: how the file is read, and why it is loaded."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeVar

from django import forms
from django.http import QueryDict

from frontend.forms.base import Folding, offer_choices, parameter_fields
from frontend.forms.parts import reason_field
from frontend.forms.reader_questions import chosen_answers
from podlib.reading.parameters import validate
from podlib.reading.parts.columns import Column
from podlib.reading.parts.listing import Listing
from podlib.reading.parts.options import IGNORE, ListingOptions
from podlib.reading.problems import Problem

Options = TypeVar("Options", bound=ListingOptions)

_COLUMN_PREFIX = "column:"  # of the name of a column's menu, before its header
_MEANINGS_OF_AN_EMPTY_PART = [("", "A mistake"), ("above", "The part above")]


class ColumnMenu(NamedTuple):
    """A column of the file, with the menu that says what it holds."""

    column: Column
    field: forms.BoundField


class SpreadsheetForm(Folding, forms.Form):
    """Each answer to a question fills in a field, so the page keeps it from then on."""

    folded_title = "How the file is read"

    reason = reason_field("Needed where the file changes what is stored. It goes with each change.")

    def __init__(self, data: QueryDict | None, options: type[ListingOptions]) -> None:
        typed = data.dict() if data else {}
        for answer in chosen_answers(data):
            name = f"{_COLUMN_PREFIX}{answer.key}" if answer.option == "columns" else answer.option
            typed[name] = answer.value
        super().__init__(typed if data else None)

        option_fields = parameter_fields(options)
        del option_fields["columns"]  # each column has a menu of its own
        if "empty_part" in option_fields:
            option_fields["empty_part"].widget = forms.Select(choices=_MEANINGS_OF_AN_EMPTY_PART)
        self.fields.update(option_fields)
        self.folded = tuple(option_fields)
        self.column_menus: list[ColumnMenu] = []

    def options(self, model: type[Options]) -> Options:
        """Raises ParameterError. It needs no valid form, since the preview comes before the reason."""
        stated = {name: self.data[name] for name in self.folded if self.data.get(name)}
        columns = {
            name.removeprefix(_COLUMN_PREFIX): holds
            for name, holds in self.data.items()
            if name.startswith(_COLUMN_PREFIX) and holds
        }
        return validate(model, stated | {"columns": columns})

    def show_columns(self, listing: Listing) -> None:
        """The menus are no fields of this form, because they are drawn in a table of their own."""
        titles = listing.vocabulary.titles() | {IGNORE: "Left out"}
        menus = forms.Form(initial=dict(self.data))
        for column in listing.columns:
            name = f"{_COLUMN_PREFIX}{column.header}"
            # The empty choice leaves the column to the reader, and tells what the reader made of it.
            as_read = "As the header says"
            if not self.data.get(name):
                as_read = titles.get(column.holds, "Left out: not known")
            widget = forms.Select({"aria-label": f"What {column.header} holds", "data-reread": True})
            choices = [("", as_read), *titles.items()]
            menus.fields[name] = forms.ChoiceField(choices=choices, widget=widget, required=False)
            self.column_menus.append(ColumnMenu(column, menus[name]))

    def offer(self, problems: Sequence[Problem]) -> None:
        """Brings forward each field that would settle a problem, and that no question stands for."""
        offer_choices(self, problems)
        wanted = {problem.option for problem in problems if not problem.answers}
        self.folded = tuple(name for name in self.folded if name not in wanted)


class StandardTableForm(SpreadsheetForm):
    source = forms.CharField(max_length=200, help_text="The document that the table comes from.")
    revision = forms.CharField(max_length=20, help_text="Of that document.")

    field_order = ["source", "revision", "reason"]

    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        if "load" not in self.data:
            # They are needed only to load the table, and not to read the file again.
            self.fields["source"].required = False
            self.fields["revision"].required = False
