"""Changes histories and column mappings, and records rulings, process changes and withdrawals."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, ProtectedError
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from background.models import Status
from podlib.reading.records.record import ANY_PART, Field, identifier_of
from production.models import ColumnMapping, Decision, History, Import, ProcessChange, Ruling
from specimens.services.records import record_created

_Editable = TypeVar("_Editable", History, ColumnMapping)
_Decision = TypeVar("_Decision", bound=Decision)


@transaction.atomic
def create(actor: Actor, record: _Editable, study_id: int | None = None) -> _Editable:
    """Saves a new history or column mapping. A history with no `study_id` gets a study of its own."""
    actor.require(Permission.EDIT, record.program)
    audit.create(actor, record, record.program)
    record_created.send(type(record), actor=actor, record=record, study_id=study_id)
    return record


@transaction.atomic
def update(actor: Actor, record: _Editable, values: Mapping[str, Any]) -> _Editable:
    """Changes some fields of a history or a column mapping."""
    actor.require(Permission.EDIT, record.program)
    record = audit.locked(record)
    if _would_change(record, "program", values):
        raise ValidationError({"program": "This cannot be changed. Create a new record instead."})
    if isinstance(record, History) and _would_change(record, "size_unit", values):
        _prepare_new_size_unit(record)
    return audit.update(actor, record, record.program, values)


def _would_change(record: History | ColumnMapping, field: str, values: Mapping[str, Any]) -> bool:
    return field in values and values[field] != getattr(record, field)


def _prepare_new_size_unit(history: History) -> None:
    if history.size_unit and history.imports.filter(added__gt=0).exists():
        raise ValidationError(
            {"size_unit": "The stored sizes are in the present unit, so it cannot be changed."}
        )
    # Sizes that had no unit now mean something else, which outdates the analyses.
    history.revision += 1
    history.adverse_revision = history.revision


@transaction.atomic
def delete(actor: Actor, record: History | ColumnMapping) -> None:
    """Deletes a column mapping, or a history in which nothing has been recorded."""
    actor.require(Permission.EDIT, record.program)
    if isinstance(record, History):
        # These imports stored nothing, so they need not keep their history alive.
        record.imports.filter(status__in=(Status.FAILED, Status.CANCELLED)).delete()
    try:
        audit.delete(actor, audit.locked(record), record.program)
    except ProtectedError as error:
        raise ConflictError(
            "A history that has imports or process changes cannot be deleted. Withdraw those that "
            "are mistaken."
        ) from error


@transaction.atomic
def rule(actor: Actor, ruling: Ruling) -> Ruling:
    """Records a ruling. It takes the place of any earlier one on the same case or disposition."""
    actor.require(Permission.EDIT, ruling.program)
    history = audit.locked(ruling.history)
    ruling.history = history
    ruling.clean()
    if ruling.disposition:
        ruling.disposition = _stored_spelling(history, Field.DISPOSITION, ruling.disposition)
    else:
        _match_to_a_case(ruling)

    earlier_rulings = history.rulings.filter(
        withdrawn_at=None,
        part=ruling.part,
        serial=ruling.serial,
        feature=ruling.feature,
        disposition=ruling.disposition,
    )
    for earlier in earlier_rulings:
        withdraw(actor, earlier, "A later ruling took its place.")

    # A rejection that a later import brings is not cleared by this ruling, since nobody has seen it.
    ruling.last_source = history.last_import_number()
    return _save_decision(actor, ruling)


def _match_to_a_case(ruling: Ruling) -> None:
    """Spells a ruling's names as the records do, and refuses a case that has no record."""
    history = ruling.history
    if ruling.part:
        ruling.part = _stored_spelling(history, Field.PART, ruling.part)
    ruling.serial = identifier_of(ruling.serial)
    ruling.feature = identifier_of(ruling.feature)
    records = history.records.filter(part=ruling.part, serial=ruling.serial, feature=ruling.feature)
    if not records.exists():
        raise ValidationError(f"The history has no record of {ruling}.")


@transaction.atomic
def record_change(actor: Actor, change: ProcessChange) -> ProcessChange:
    """Records a process change, on whose day the history restarts."""
    actor.require(Permission.EDIT, change.program)
    if change.date and change.date > timezone.localdate():
        raise ValidationError({"date": "That day is yet to come. Record a change once it has been made."})
    change.history = audit.locked(change.history)
    if change.part:
        change.part = _stored_spelling(change.history, Field.PART, change.part)
    return _save_decision(actor, change)


@transaction.atomic
def withdraw(actor: Actor, record: Decision | Import, reason: str) -> None:
    """Takes an import, a ruling or a process change out of later analyses. It stays on record."""
    actor.require(Permission.EDIT, record.program)
    if not reason.strip():
        raise ValidationError({"reason": "Say why it is withdrawn."})
    is_unfinished_import = isinstance(record, Import) and record.status != Status.SUCCEEDED
    if record.history is None or is_unfinished_import:
        raise ConflictError("Only an import that has succeeded can be withdrawn.")

    history = audit.locked(record.history)
    record = audit.locked(record)
    if record.withdrawn_at:
        raise ConflictError("It has been withdrawn already.")
    if isinstance(record, Import) and record.added:
        _refuse_if_relied_on(record, history)
    record_withdrawal(actor, record, reason)


def _refuse_if_relied_on(upload: Import, history: History) -> None:
    """A later import skips the records that are stored already. They would be lost with this import."""
    later_imports = history.imports.filter(number__gt=upload.number, withdrawn_at=None)
    skipping = later_imports.filter(added__lt=F("rows")).first()
    if skipping is not None:
        raise ConflictError(
            f"Import {skipping.number} ({skipping}) skipped records that were stored already, perhaps by "
            "this one. Withdraw that first, and import it again afterwards."
        )


def record_withdrawal(actor: Actor, record: Decision | Import, reason: str) -> None:
    """Withdraws without any check. The caller has made the checks, and holds the history locked."""
    assert record.history is not None
    record.withdrawn_at = timezone.now()
    record.withdrawn_because = reason
    record.save(update_fields=["withdrawn_at", "withdrawn_because"])
    audit.log(actor, "withdrew", record, record.program, reason=reason)
    _outdate_analyses(record.history)


def _save_decision(actor: Actor, decision: _Decision) -> _Decision:
    decision.created_by = actor.user
    audit.create(actor, decision, decision.program)
    _outdate_analyses(decision.history)
    return decision


def _outdate_analyses(history: History) -> None:
    """Any decision or withdrawal could raise the risk, so the new revision is an adverse one."""
    next_revision = F("revision") + 1
    History.objects.filter(pk=history.pk).update(revision=next_revision, adverse_revision=next_revision)


def _stored_spelling(history: History, field: Field, name: str) -> str:
    """Returns a name as the records spell it, and refuses one that they do not have."""
    # The records of a file with no column of parts have ANY_PART, which is in no vocabulary.
    spellings: dict[str, str] = {ANY_PART: ANY_PART} | history.vocabulary.get(field, {})
    key = name.casefold()
    if key not in spellings:
        raise ValidationError({field: f"No record has that {field}."})
    return spellings[key]
