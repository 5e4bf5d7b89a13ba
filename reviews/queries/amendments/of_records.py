"""Changes to the sites, sets, inspections, inspectors and procedure that readings depend on."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from accounts.models import AuditEntry
from podlib.evidence import undoing
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import Undo
from podlib.reading.table import format_exact
from reviews.queries.amendments.of_readings import Found
from reviews.queries.amendments.trail import Trail, amendment
from specimens.models import Editable, Inspection, Inspector, Procedure, Site, SpecimenSet

# By field, the old value and the new one.
Changes = dict[str, list[Any]]

_BEFORE_READINGS = "It was made before these readings were taken."
_SIZES = ("length", "depth")
_LIMITS = {"recording_floor": "signal_min", "saturation": "signal_max"}
_EMPTY: tuple[object, ...] = (None, "", {})
# The trail names a related record as "name (#12)".
_RELATED = re.compile(r"(?P<name>.*) \(#(?P<id>\d+)\)", re.DOTALL)


def edits(trail: Trail) -> Found:
    for entry in trail.entries:
        if entry.action not in ("changed", "deleted") or entry.record_type not in _KINDS:
            continue
        model, describe = _KINDS[entry.record_type]
        changes = {
            name: entry.changes[name] for name in sorted(model.evidence_fields) if name in entry.changes
        }
        if changes and trail.is_analysed(entry):
            for found in describe(trail, entry, changes):
                yield entry.pk, found


def _of_site(trail: Trail, entry: AuditEntry, changes: Changes) -> Iterator[Amendment]:
    subject = f"Site {entry.record_name}"
    if entry.action == "deleted":
        # Only a site with no reading can be deleted. That hides that it was never inspected.
        if trail.follows_readings(entry):
            set_id = int(_related(entry.changes["specimen_set"][0])["id"])
            old, _ = _in_words(changes, _size_unit_at(trail, entry, set_id))
            yield amendment(entry, subject, old, "deleted", note="It had no reading.")
        return

    site = Site.objects.select_related("specimen").get(pk=entry.record_id)
    subject = f"Site {site}"
    unit = _size_unit_at(trail, entry, site.specimen_set_id)
    words = _in_words(changes, unit)
    if not trail.follows_readings(entry):
        yield amendment(entry, subject, *words, needs_reason=False, note=_BEFORE_READINGS)
    elif site.pk not in trail.site_places:
        yield amendment(entry, subject, *words, note="This analysis has no reading of it.")
    else:
        undo = undoing.RestoreSite(trail.site_places[site.pk], _old_values(changes), unit)
        yield amendment(entry, subject, *words, undo=(undo,))


def _size_unit_at(trail: Trail, entry: AuditEntry, set_id: int) -> str:
    for later in trail.about("specimen set", set_id, "changed"):
        if later.pk > entry.pk and "size_unit" in later.changes:
            return str(later.changes["size_unit"][0])
    return next(each.specimen_set.size_unit for each in trail.inspections if each.specimen_set_id == set_id)


def _of_set(trail: Trail, entry: AuditEntry, changes: Changes) -> Iterator[Amendment]:
    subject = f"Specimen set {entry.record_name}"
    corrected = _corrected(changes)
    if not trail.follows_readings(entry):
        if corrected:
            yield amendment(entry, subject, *_in_words(changes), needs_reason=False, note=_BEFORE_READINGS)
        return

    undo: list[Undo] = []
    if name := _frozen_name_of_set(trail, entry.record_id):
        if "size_unit" in corrected:
            undo.append(undoing.RestoreSizeUnit(name, *changes["size_unit"]))
        if "size_basis" in corrected:
            undo.append(undoing.RestoreSizeBasis(name, corrected["size_basis"]))
    resized = "size_unit" in changes or "size_basis" in changes
    yield amendment(entry, subject, *_in_words(changes), needs_reason=resized, undo=tuple(undo))


def _frozen_name_of_set(trail: Trail, set_id: int) -> str:
    """A set can be renamed without outdating its analyses."""
    for index, inspection in enumerate(trail.inspections):
        readings = trail.frozen_readings(index)
        if inspection.specimen_set_id == set_id and readings:
            return str(trail.analysis.inputs["sites"][readings[0]["site"]]["specimen_set"])
    return ""


def _of_inspection(trail: Trail, entry: AuditEntry, changes: Changes) -> Iterator[Amendment]:
    index = trail.index_of.get(entry.record_id)
    if index is None or entry.pk < trail.first_stored(trail.inspections[index]):
        return
    corrected = _corrected(changes)
    old: dict[str, Any] = {name: corrected[name] for name in ("date", "factors") if name in corrected}
    if "inspector" in corrected:
        old["inspector"] = _present_code(corrected["inspector"])
    undo: list[Undo] = [undoing.RestoreInspection(index, old)] if old else []
    if "signal_unit" in corrected:
        undo.append(undoing.RestoreSignalUnit(corrected["signal_unit"]))
    subject = f"Inspection {entry.record_name}"
    yield amendment(entry, subject, *_in_words(changes), needs_reason=False, undo=tuple(undo))


def _present_code(named: str) -> str:
    """So that it falls in with that person's other inspections, also after their code has changed."""
    related = _related(named)
    inspector = Inspector.objects.filter(pk=related["id"]).first()
    return inspector.code if inspector else related["name"]


def _of_inspector(trail: Trail, entry: AuditEntry, changes: Changes) -> Iterator[Amendment]:
    if trail.follows_readings(entry):
        yield amendment(entry, f"Inspector {entry.record_name}", *_in_words(changes), needs_reason=False)


def _of_procedure(trail: Trail, entry: AuditEntry, changes: Changes) -> Iterator[Amendment]:
    if not trail.follows_readings(entry):
        return
    undo: list[Undo] = [
        undoing.RestoreLimit(parameter, *changes[name])
        for name, parameter in _LIMITS.items()
        if name in changes
    ]
    if old_unit := _corrected(changes).get("signal_unit"):
        undo.append(undoing.RestoreSignalUnit(old_unit))
    subject = f"Procedure {entry.record_name}"
    yield amendment(entry, subject, *_in_words(changes), needs_reason=False, undo=tuple(undo))


_Describe = Callable[[Trail, AuditEntry, Changes], Iterator[Amendment]]
_KINDS: dict[str, tuple[type[Editable], _Describe]] = {
    "site": (Site, _of_site),
    "specimen set": (SpecimenSet, _of_set),
    "inspection": (Inspection, _of_inspection),
    "inspector": (Inspector, _of_inspector),
    "procedure": (Procedure, _of_procedure),
}


def _old_values(changes: Changes) -> dict[str, Any]:
    return {name: old for name, (old, _) in changes.items()}


def _corrected(changes: Changes) -> dict[str, Any]:
    """The old values, without those of fields that were only filled in."""
    return {name: old for name, old in _old_values(changes).items() if old not in _EMPTY}


def _related(named: str) -> dict[str, str]:
    match = _RELATED.fullmatch(named)
    assert match, "the trail names every related record with its id"
    return match.groupdict()


def _in_words(changes: Changes, size_unit: str = "") -> tuple[str, str]:
    """The old values, and the new ones."""
    in_order = sorted(changes, key=lambda name: name in _SIZES)
    old = ", ".join(_field_in_words(name, changes[name][0], size_unit) for name in in_order)
    new = ", ".join(_field_in_words(name, changes[name][1], size_unit) for name in in_order)
    return old, new


def _field_in_words(name: str, value: Any, size_unit: str) -> str:
    if name == "flawed":
        return "flawed" if value else "unflawed"
    if name == "withdrawn":
        return "withdrawn" if value else "in use"
    label = name.replace("_", " ")
    if value in _EMPTY:
        return f"no {label}"
    if name in _SIZES:
        return f"{label} {format_exact(value)} {size_unit}".strip()
    if name in _LIMITS:
        return f"{label} {format_exact(value)}"
    if name in ("inspector", "procedure"):
        return f"{label} {_related(value)['name']}"
    if name == "factors":
        return ", ".join(f"{factor} {level}" for factor, level in sorted(value.items()))
    return f"{label} {value}"
