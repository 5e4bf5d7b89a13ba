"""Changes to the sites, sets, inspections, inspectors and procedure that readings depend on."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from accounts.models import AuditEntry
from podlib.evidence import undoing
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import Undo
from reviews.queries.amendments.entries import LoggedChange, amendment_from
from reviews.queries.amendments.field_changes import (
    Changes,
    changes_in,
    in_words,
    old_values,
    overwritten_values,
    related_record,
)
from reviews.queries.amendments.trail import Trail
from specimens.models import Editable, Inspection, Inspector, Procedure, Site, SpecimenSet

_BEFORE_READINGS = "It was made before these readings were taken."
# A procedure's recording limits become these parameters of an analysis.
_PARAMETER_OF_LIMIT = {"recording_floor": "signal_min", "saturation": "signal_max"}


def edits(trail: Trail) -> Iterator[LoggedChange]:
    """The edits of those fields that can change a result."""
    for entry in trail.entries:
        if entry.action not in ("changed", "deleted") or entry.record_type not in _RECORD_TYPES:
            continue
        record_type = _RECORD_TYPES[entry.record_type]
        changes = changes_in(entry, record_type.model.evidence_fields)
        if not changes or not trail.is_analysed(entry):
            continue
        if amendment := record_type.describe(trail, entry, changes):
            yield LoggedChange(entry.pk, amendment)


def _of_site(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    if entry.action == "deleted":
        return _of_deleted_site(trail, entry, changes)

    site = Site.objects.select_related("specimen").get(pk=entry.record_id)
    subject = f"Site {site}"
    size_unit = _size_unit_at(trail, entry, site.specimen_set_id)
    old, new = in_words(changes, size_unit)
    if not trail.follows_readings(entry):
        return amendment_from(entry, subject, old, new, needs_reason=False, note=_BEFORE_READINGS)
    if site.pk not in trail.site_places:
        return amendment_from(entry, subject, old, new, note="This analysis has no reading of it.")
    undo = undoing.RestoreSite(trail.site_places[site.pk], old_values(changes), size_unit)
    return amendment_from(entry, subject, old, new, undo=[undo])


def _of_deleted_site(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    """Only a site with no reading can be deleted. That hides that it was never inspected."""
    if not trail.follows_readings(entry):
        return None
    logged_set, _ = entry.changes["specimen_set"]
    size_unit = _size_unit_at(trail, entry, related_record(logged_set).pk)
    old, _ = in_words(changes, size_unit)
    return amendment_from(entry, f"Site {entry.record_name}", old, "deleted", note="It had no reading.")


def _size_unit_at(trail: Trail, entry: AuditEntry, set_id: int) -> str:
    """The unit that a set had at the time of an entry."""
    for change in trail.about("specimen set", set_id, "changed"):
        if change.pk > entry.pk and "size_unit" in change.changes:
            old_unit, _ = change.changes["size_unit"]
            return str(old_unit)
    # The unit has not changed since.
    of_set = next(inspection for inspection in trail.inspections if inspection.specimen_set_id == set_id)
    return of_set.specimen_set.size_unit


def _of_set(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    subject = f"Specimen set {entry.record_name}"
    old, new = in_words(changes)
    overwritten = overwritten_values(changes)
    if not trail.follows_readings(entry):
        if not overwritten:
            return None  # the set was only being described
        return amendment_from(entry, subject, old, new, needs_reason=False, note=_BEFORE_READINGS)

    undo: list[Undo] = []
    set_name = _frozen_name_of_set(trail, entry.record_id)
    if set_name and "size_unit" in overwritten:
        unit = changes["size_unit"]
        undo.append(undoing.RestoreSizeUnit(set_name, unit.old, unit.new))
    if set_name and "size_basis" in overwritten:
        undo.append(undoing.RestoreSizeBasis(set_name, overwritten["size_basis"]))
    resizes_flaws = "size_unit" in changes or "size_basis" in changes
    return amendment_from(entry, subject, old, new, needs_reason=resizes_flaws, undo=undo)


def _frozen_name_of_set(trail: Trail, set_id: int) -> str:
    """The name of a set in the frozen table. A set can be renamed without outdating its analyses."""
    for index, inspection in enumerate(trail.inspections):
        if inspection.specimen_set_id != set_id:
            continue
        if sites := trail.inputs.sites_read(index):
            return trail.inputs.site(sites[0]).specimen_set
    return ""


def _of_inspection(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    index = trail.index_of.get(entry.record_id)
    if index is None:
        return None  # it is a withdrawn one
    if entry.pk < trail.first_stored(trail.inspections[index]):
        return None  # it had no readings yet

    overwritten = overwritten_values(changes)
    restored: dict[str, Any] = {}
    for name in ("date", "factors"):
        if name in overwritten:
            restored[name] = overwritten[name]
    if "inspector" in overwritten:
        restored["inspector"] = _present_code(overwritten["inspector"])

    undo: list[Undo] = []
    if restored:
        undo.append(undoing.RestoreInspection(index, restored))
    if "signal_unit" in overwritten:
        undo.append(undoing.RestoreSignalUnit(overwritten["signal_unit"]))
    old, new = in_words(changes)
    return amendment_from(entry, f"Inspection {entry.record_name}", old, new, needs_reason=False, undo=undo)


def _present_code(logged_inspector: str) -> str:
    """An inspector's code of today, which groups a restored inspection with that person's others."""
    logged = related_record(logged_inspector)
    inspector = Inspector.objects.filter(pk=logged.pk).first()
    return inspector.code if inspector else logged.name


def _of_inspector(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    if not trail.follows_readings(entry):
        return None
    old, new = in_words(changes)
    return amendment_from(entry, f"Inspector {entry.record_name}", old, new, needs_reason=False)


def _of_procedure(trail: Trail, entry: AuditEntry, changes: Changes) -> Amendment | None:
    if not trail.follows_readings(entry):
        return None
    undo: list[Undo] = []
    for limit, parameter in _PARAMETER_OF_LIMIT.items():
        if limit in changes:
            undo.append(undoing.RestoreLimit(parameter, changes[limit].old, changes[limit].new))
    overwritten = overwritten_values(changes)
    if "signal_unit" in overwritten:
        undo.append(undoing.RestoreSignalUnit(overwritten["signal_unit"]))
    old, new = in_words(changes)
    return amendment_from(entry, f"Procedure {entry.record_name}", old, new, needs_reason=False, undo=undo)


class _RecordType(NamedTuple):
    model: type[Editable]
    # It gives None for an edit that the board need not know of.
    describe: Callable[[Trail, AuditEntry, Changes], Amendment | None]


# By the name that the trail has for each.
_RECORD_TYPES = {
    "site": _RecordType(Site, _of_site),
    "specimen set": _RecordType(SpecimenSet, _of_set),
    "inspection": _RecordType(Inspection, _of_inspection),
    "inspector": _RecordType(Inspector, _of_inspector),
    "procedure": _RecordType(Procedure, _of_procedure),
}
