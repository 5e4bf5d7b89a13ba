"""What a user has said about the columns of a file, carried from one reading of it to the next."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from django import forms
from django.utils.safestring import SafeString

from podlib.reading.options import SIZE_ROLES, ReadOptions, Role
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.layout import Layout

# The options that have no field of their own. They travel in a hidden one.
CARRIED = ("columns", "units", "codes", "response_column", "empty_means", "repeated_sizes", "counts_are")
# A change to a field with this attribute has the page read the file again.
REREAD = {"data-reread": ""}

ROLE_NAMES = {
    Role.SIZE: "Flaw size",
    Role.LENGTH: "Flaw length",
    Role.DEPTH: "Flaw depth",
    Role.SIGNAL: "Signal",
    Role.NOISE: "Noise signal",
    Role.CENSORING: "Censoring",
    Role.GAIN: "Gain (dB)",
    Role.HIT_MISS: "Hit or miss",
    Role.MISSED: "Missed (1 or 0)",
    Role.FLAW_COUNT: "Flaws counted",
    Role.HIT_COUNT: "Hits counted",
    Role.MISS_COUNT: "Misses counted",
    Role.FLAWED: "Flawed or not",
    Role.SITE: "Site",
    Role.SPECIMEN: "Specimen",
    Role.INSPECTOR: "Inspector",
    Role.FACTOR: "Factor",
    Role.GROUP: "Group or predictor",
    Role.DATE: "Date",
    Role.IGNORE: "Not used",
}
_ROLES_WITH_UNIT = (*SIZE_ROLES, Role.SIGNAL, Role.NOISE)


@dataclass(frozen=True)
class ColumnControls:
    """These stand over a column of the preview: its name, a menu of roles, and perhaps a box for its unit."""

    name: str
    role: SafeString
    unit: SafeString | None


class _ShownColumn(NamedTuple):
    """The page sends back how it showed each column, so that the user's changes can be told apart."""

    name: str
    role: str
    unit: str


def carried_from(text: str) -> dict[str, Any]:
    """Return the options in the hidden field. What no page would send is dropped, and asked about again."""
    try:
        sent = json.loads(text)
        carried = {name: value for name, value in sent.items() if name in CARRIED}
        validate(ReadOptions, carried)
    except (ValueError, AttributeError, RecursionError, ParameterError):
        return {}
    return carried


def with_changed_columns(carried: dict[str, Any], data: Mapping[str, Any]) -> dict[str, Any]:
    """Add to the carried options each role and unit that differs from the one that the page showed."""
    roles = dict(carried.get("columns", {}))
    units = dict(carried.get("units", {}))
    try:
        columns = json.loads(data.get("shown_columns") or "[]")
        for index, column in enumerate(columns):
            shown = _ShownColumn(*column)
            role = data.get(f"role_{index}")
            if role and role != shown.role:
                roles[str(shown.name)] = role
            unit = data.get(f"unit_{index}", shown.unit).strip()
            if unit != shown.unit:
                units[str(shown.name)] = unit
    except (ValueError, TypeError, AttributeError, RecursionError):
        return carried  # no page sends this
    return carried | {"columns": roles, "units": units}


def shown_columns(layout: Layout | None) -> str:
    """Return the JSON that `with_changed_columns` gets back with the next request."""
    columns = layout.columns if layout else ()
    return json.dumps([_ShownColumn(column.name, _shown_role(column), column.unit) for column in columns])


def _shown_role(column: Column) -> str:
    if column.is_asked_about:
        return ""
    return column.role.value


def controls_of(column: Column) -> ColumnControls:
    return ColumnControls(column.name, _role_menu(column), _unit_box(column))


def _role_menu(column: Column) -> SafeString:
    choices = [(role.value, name) for role, name in ROLE_NAMES.items()]
    if column.is_asked_about:
        choices.insert(0, ("", "In question"))
    attributes = {**REREAD, "aria-label": f"What the column {column.name} holds"}
    menu = forms.Select(attributes, choices)
    return menu.render(f"role_{column.index}", _shown_role(column))


def _unit_box(column: Column) -> SafeString | None:
    if column.role not in _ROLES_WITH_UNIT:
        return None
    attributes = {
        **REREAD,
        "aria-label": f"Unit of the column {column.name}",
        "placeholder": "unit",
        "size": 6,
    }
    box = forms.TextInput(attributes)
    return box.render(f"unit_{column.index}", column.unit)
