"""The changed fields of an audit entry: their values, and those in words."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from accounts.models import AuditEntry
from podlib.reading.table import format_exact

_DIMENSIONS = ("length", "depth")
_RECORDING_LIMITS = ("recording_floor", "saturation")
_EMPTY: tuple[object, ...] = (None, "", {})
# The trail names a related record as "name (#12)".
_RELATED = re.compile(r"(?P<name>.*) \(#(?P<id>\d+)\)", re.DOTALL)


class FieldChange(NamedTuple):
    old: Any
    new: Any


Changes = dict[str, FieldChange]  # by the field's name


class RelatedRecord(NamedTuple):
    pk: int
    name: str  # at the time of the entry


def changes_in(entry: AuditEntry, fields: Iterable[str]) -> Changes:
    """The changes that an entry records of these fields, in the order of their names."""
    return {name: FieldChange(*entry.changes[name]) for name in sorted(fields) if name in entry.changes}


def old_values(changes: Changes) -> dict[str, Any]:
    return {name: change.old for name, change in changes.items()}


def overwritten_values(changes: Changes) -> dict[str, Any]:
    """The old values, without those of fields that were only filled in."""
    return {name: change.old for name, change in changes.items() if change.old not in _EMPTY}


def related_record(logged: str) -> RelatedRecord:
    match = _RELATED.fullmatch(logged)
    assert match, "the trail names every related record with its id"
    return RelatedRecord(int(match["id"]), match["name"])


def in_words(changes: Changes, size_unit: str = "") -> tuple[str, str]:
    """The old values as one text, and the new values as another."""
    dimensions = [name for name in changes if name in _DIMENSIONS]
    other_fields = [name for name in changes if name not in _DIMENSIONS]
    # Sizes come last, as in "flawed, length 1 mm".
    names = other_fields + dimensions
    old = ", ".join(_value_in_words(name, changes[name].old, size_unit) for name in names)
    new = ", ".join(_value_in_words(name, changes[name].new, size_unit) for name in names)
    return old, new


def _value_in_words(field: str, value: Any, size_unit: str) -> str:
    if field == "flawed":
        return "flawed" if value else "unflawed"
    if field == "withdrawn":
        return "withdrawn" if value else "in use"

    label = field.replace("_", " ")
    if value in _EMPTY:
        return f"no {label}"
    if field in _DIMENSIONS:
        return f"{label} {format_exact(value)} {size_unit}".strip()
    if field in _RECORDING_LIMITS:
        return f"{label} {format_exact(value)}"
    if field in ("inspector", "procedure"):
        return f"{label} {related_record(value).name}"
    if field == "factors":
        return ", ".join(f"{factor} {level}" for factor, level in sorted(value.items()))
    return f"{label} {value}"
