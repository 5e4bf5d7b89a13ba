"""What a user has said about the columns of a file, carried from one reading of it to the next."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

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
    Role.GROUP: "Group of flaws",
    Role.DATE: "Date",
    Role.IGNORE: "Not used",
}
_WITH_UNIT = (*SIZE_ROLES, Role.SIGNAL, Role.NOISE)


@dataclass(frozen=True)
class ColumnControls:
    """What stands over a column of the preview."""

    name: str
    role: SafeString
    unit: SafeString | None


def carried_from(text: str) -> dict[str, Any]:
    """From the hidden field. What no page would send is dropped, and its questions are asked again."""
    try:
        carried = {name: value for name, value in json.loads(text).items() if name in CARRIED}
        validate(ReadOptions, carried)
    except (ValueError, AttributeError, RecursionError, ParameterError):
        return {}
    return carried


def with_changed_columns(carried: dict[str, Any], data: Mapping[str, Any]) -> dict[str, Any]:
    """Adds each role and unit that differs from the one that the page showed."""
    roles = dict(carried.get("columns", {}))
    units = dict(carried.get("units", {}))
    try:
        for index, (name, shown_role, shown_unit) in enumerate(json.loads(data.get("shown_columns") or "[]")):
            role = data.get(f"role_{index}") or shown_role
            unit = data.get(f"unit_{index}", shown_unit).strip()
            if role != shown_role:
                roles[str(name)] = role
            if unit != shown_unit:
                units[str(name)] = unit
    except (ValueError, TypeError, AttributeError, RecursionError):
        return carried
    return carried | {"columns": roles, "units": units}


def shown_columns(layout: Layout | None) -> str:
    columns = layout.columns if layout else ()
    return json.dumps([[column.name, _shown_role(column), column.unit] for column in columns])


def _shown_role(column: Column) -> str:
    return "" if column.is_asked_about else column.role.value


def controls_of(column: Column) -> ColumnControls:
    choices = [(role.value, name) for role, name in ROLE_NAMES.items()]
    if column.is_asked_about:
        choices.insert(0, ("", "In question"))
    select = forms.Select({**REREAD, "aria-label": f"What the column {column.name} holds"}, choices)
    role = select.render(f"role_{column.index}", _shown_role(column))
    if column.role not in _WITH_UNIT:
        return ColumnControls(column.name, role, None)
    attributes = {
        **REREAD,
        "aria-label": f"Unit of the column {column.name}",
        "placeholder": "unit",
        "size": 6,
    }
    return ColumnControls(
        column.name, role, forms.TextInput(attributes).render(f"unit_{column.index}", column.unit)
    )
