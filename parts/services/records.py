"""Creating, changing and deleting parts, their zones, and the records of who inspected them.

Each takes the program's lock, as a review does. So a zone cannot change while a descope of it is submitted,
or between the moment at which a spreadsheet is compared with it and that at which it is loaded.
"""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import ProtectedError
from django.http import Http404

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from parts.models import Part, Zone, ZoneInspection
from parts.rules import changes
from podlib.reports.numbers import counted

Record = TypeVar("Record", Part, Zone)
Stored = TypeVar("Stored", Part, Zone, ZoneInspection)

_FIXED_FIELDS = ("program", "part")


def _locked(actor: Actor, record: Stored) -> Stored:
    """Checks the permission, takes the lock, and returns the record as it is now."""
    actor.require(Permission.EDIT, record.program)
    audit.locked(record.program)
    try:
        return audit.locked(record)
    except record.DoesNotExist:
        raise Http404 from None  # another request has just deleted it


@transaction.atomic
def create(actor: Actor, record: Record) -> Record:
    if isinstance(record, Part):
        actor.require(Permission.EDIT, record.program)
        audit.locked(record.program)
        changes.require_possible_engineer(record)
    else:
        _locked(actor, record.part)
    changes.require_distinct_name(record)
    return audit.create(actor, record, record.program)


@transaction.atomic
def update(actor: Actor, record: Record, values: Mapping[str, Any], reason: str = "") -> Record:
    """A change of anything that cover depends on needs a reason."""
    record = _locked(actor, record)
    for name in _FIXED_FIELDS:
        if name in values and values[name] != getattr(record, name):
            raise ValidationError({name: "This cannot be changed. Create a new record instead."})

    before = audit.snapshot(record)
    audit.update(actor, record, record.program, values, reason)
    # Only now is it known what has changed, since saving tidies the values. A refusal takes it all back.
    changed = audit.changes_since(before, record)
    changes.require_reason_for_change(record, changed, reason)
    changes.require_distinct_name(record)
    if isinstance(record, Part) and "engineer" in changed:
        changes.require_possible_engineer(record)
    return record


@transaction.atomic
def delete_zone(actor: Actor, zone: Zone, reason: str) -> None:
    zone = _locked(actor, zone)
    changes.require_reason(reason, "A zone that is deleted is no longer checked.")
    if inspections := zone.inspections.count():
        raise ConflictError(
            f"The zone {zone} cannot be deleted: it has {counted(inspections, 'inspection')} on record."
        )
    try:
        audit.delete(actor, zone, zone.program, reason)
    except ProtectedError as error:
        raise ConflictError(f"The zone {zone} cannot be deleted: a review of a descope names it.") from error


@transaction.atomic
def delete_part(actor: Actor, part: Part, reason: str) -> None:
    """Deletes its zones too, each with an entry that keeps what it held."""
    part = _locked(actor, part)
    changes.require_reason(reason, "A part that is deleted is no longer checked.")
    for zone in part.zones.all():
        delete_zone(actor, zone, reason)
    audit.delete(actor, part, part.program, reason)


@transaction.atomic
def record_inspection(actor: Actor, zone: Zone, values: Mapping[str, Any]) -> ZoneInspection:
    """Records what was done, whether or not the inspector was qualified. The summary report tells that."""
    zone = _locked(actor, zone)
    procedure = values.get("procedure") or zone.procedure
    if procedure is None:
        raise ValidationError({"procedure": "The zone has no procedure. Say which one was used."})
    inspection = ZoneInspection(**{**values, "zone": zone, "procedure": procedure})
    return audit.create(actor, inspection, zone.program)


@transaction.atomic
def delete_inspection(actor: Actor, inspection: ZoneInspection, reason: str) -> None:
    inspection = _locked(actor, inspection)
    changes.require_reason(reason, "The summary report will no longer show this inspection.")
    audit.delete(actor, inspection, inspection.program, reason)
