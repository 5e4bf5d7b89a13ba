"""Histories, and the rulings and process changes that are recorded with them."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Max, ProtectedError
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from background.models import Status
from podlib.reading.records.record import ANY_PART, Field, identifier_of
from production.models import ColumnMapping, Decision, History, Import, ProcessChange, Ruling

Owned = TypeVar("Owned", History, ColumnMapping)


def create(actor: Actor, record: Owned) -> Owned:
    actor.require(Permission.EDIT, record.program)
    return audit.create(actor, record, record.program)


@transaction.atomic
def update(actor: Actor, record: Owned, values: Mapping[str, Any]) -> Owned:
    actor.require(Permission.EDIT, record.program)
    record = audit.locked(record)
    if values.get("program", record.program) != record.program:
        raise ValidationError({"program": "This cannot be changed. Create a new record instead."})
    if isinstance(record, History) and values.get("size_unit", record.size_unit) != record.size_unit:
        if record.size_unit and record.imports.filter(added__gt=0).exists():
            raise ValidationError(
                {"size_unit": "The stored sizes are in the present unit, so it cannot be changed."}
            )
        record.adverse_revision = record.revision = record.revision + 1
    return audit.update(actor, record, record.program, values)


@transaction.atomic
def delete(actor: Actor, record: History | ColumnMapping) -> None:
    actor.require(Permission.EDIT, record.program)
    if isinstance(record, History):
        record.imports.filter(status__in=(Status.FAILED, Status.CANCELLED)).delete()  # they stored nothing
    try:
        audit.delete(actor, audit.locked(record), record.program)
    except ProtectedError as error:
        raise ConflictError(
            "A history that has imports or process changes cannot be deleted. Withdraw those that "
            "are mistaken."
        ) from error


@transaction.atomic
def rule(actor: Actor, ruling: Ruling) -> Ruling:
    """It takes the place of any earlier ruling on the same thing."""
    actor.require(Permission.EDIT, ruling.program)
    history = ruling.history = audit.locked(ruling.history)
    ruling.clean()
    if ruling.disposition:
        ruling.disposition = _spelling(history, Field.DISPOSITION, ruling.disposition)
    else:
        ruling.part = ruling.part and _spelling(history, Field.PART, ruling.part)
        ruling.serial, ruling.feature = identifier_of(ruling.serial), identifier_of(ruling.feature)
        if not history.records.filter(
            part=ruling.part, serial=ruling.serial, feature=ruling.feature
        ).exists():
            raise ValidationError(f"The history has no record of {ruling}.")
    same = {name: getattr(ruling, name) for name in ("part", "serial", "feature", "disposition")}
    for earlier in history.rulings.filter(withdrawn_at=None, **same):
        withdraw(actor, earlier, "A later ruling took its place.")
    ruling.last_source = history.imports.aggregate(last=Max("number"))["last"] or 0
    return _record(actor, ruling)


@transaction.atomic
def record_change(actor: Actor, change: ProcessChange) -> ProcessChange:
    actor.require(Permission.EDIT, change.program)
    if change.date and change.date > timezone.localdate():
        raise ValidationError({"date": "That day is yet to come. Record a change once it has been made."})
    change.history = audit.locked(change.history)
    change.part = change.part and _spelling(change.history, Field.PART, change.part)
    return _record(actor, change)


@transaction.atomic
def withdraw(actor: Actor, record: Decision | Import, reason: str) -> None:
    actor.require(Permission.EDIT, record.program)
    if not reason.strip():
        raise ValidationError({"reason": "Say why it is withdrawn."})
    if record.history is None or (isinstance(record, Import) and record.status != Status.SUCCEEDED):
        raise ConflictError("Only an import that has succeeded can be withdrawn.")
    history, record = audit.locked(record.history), audit.locked(record)
    if record.withdrawn_at:
        raise ConflictError("It has been withdrawn already.")
    if isinstance(record, Import) and record.added:
        later = history.imports.filter(
            number__gt=record.number, withdrawn_at=None, added__lt=F("rows")
        ).first()
        if later:
            raise ConflictError(
                f"Import {later.number} ({later}) skipped records that were stored already, perhaps by this "
                "one. Withdraw that first, and import it again afterwards."
            )
    record_withdrawal(actor, record, reason)


def record_withdrawal(actor: Actor, record: Decision | Import, reason: str) -> None:
    """For a caller that has checked that it may be withdrawn, and holds its history locked."""
    assert record.history is not None
    record.withdrawn_at = timezone.now()
    record.withdrawn_because = reason
    record.save(update_fields=["withdrawn_at", "withdrawn_because"])
    audit.log(actor, "withdrew", record, record.program, reason=reason)
    _outdate(record.history)


_D = TypeVar("_D", bound=Decision)


def _record(actor: Actor, decision: _D) -> _D:
    decision.created_by = actor.user
    audit.create(actor, decision, decision.program)
    _outdate(decision.history)
    return decision


def _outdate(history: History) -> None:
    History.objects.filter(pk=history.pk).update(
        revision=F("revision") + 1, adverse_revision=F("revision") + 1
    )


def _spelling(history: History, field: Field, name: str) -> str:
    known = {ANY_PART: ANY_PART, **history.vocabulary.get(field, {})}
    if name.casefold() not in known:
        raise ValidationError({field: f"No record has that {field}."})
    return str(known[name.casefold()])
