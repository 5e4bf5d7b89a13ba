"""Writing the audit trail, and saving a record together with its entry."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction

from accounts.models import AuditEntry, Program
from accounts.rules.access import Actor
from accounts.services import audit_chain

M = TypeVar("M", bound=models.Model)

_NOT_AUDITED = {
    # The entry itself says these.
    "id",
    "program",
    "created_at",
    "created_by",
    "date_joined",
    # Secrets, and what is made from them.
    "password",
    "secret",
    "digest",
    # A review's revisions hold these.
    "answers",
    "responses",
    "waivers",
    "attached",
    "involved",
    # podweb keeps these up by itself, and no user edits them.
    "last_login",
    "vocabulary",
    "adverse_revision",
    "position",
    "suspended",
    "findings",
    "sheet_opened",
}
_EMPTY_VALUES: tuple[object, ...] = (None, "", {}, [])
_ENTRIES_IN_ONE_INSERT = 1000


def log(
    actor: Actor | None,
    action: str,
    record: models.Model,
    program: Program | None,
    changes: Mapping[str, tuple[Any, Any]] | None = None,
    reason: str = "",
) -> None:
    """Writes one sealed entry. `changes` has each field's old and new value. No actor means podweb itself."""
    entry = sealed_entry(actor, action, record, program, changes, reason)
    log_all([entry])


def log_all(entries: Sequence[AuditEntry]) -> None:
    """Writes entries that `sealed_entry` has made, with a few queries for thousands of them."""
    if not entries:
        return
    AuditEntry.objects.bulk_create(entries, batch_size=_ENTRIES_IN_ONE_INSERT)
    # A failure to link must not fail a change that has been committed. Housekeeping links the entry later.
    transaction.on_commit(lambda: audit_chain.extend(entries[0].pk), robust=True)


def sealed_entry(
    actor: Actor | None,
    action: str,
    record: models.Model,
    program: Program | None,
    changes: Mapping[str, tuple[Any, Any]] | None = None,
    reason: str = "",
) -> AuditEntry:
    """Returns an entry that is not yet written."""
    entry = AuditEntry(
        program=program,
        via="system",
        action=action,
        record_type=record_type(record),
        record_id=record.pk,
        record_name=str(record),
        changes=changes or {},
        reason=reason,
    )
    if actor is not None:
        entry.user = actor.user
        entry.username = actor.user.username
        entry.via = actor.via
    entry.seal = audit_chain.seal_of(entry)
    return entry


def record_type(record: models.Model) -> str:
    return str(record._meta.verbose_name)


def snapshot(record: models.Model) -> dict[str, Any]:
    """Returns a record's fields as the trail shows them: a related record by its name and id."""
    values = {}
    for field in record._meta.fields:
        if field.name in _NOT_AUDITED:
            continue
        value = getattr(record, field.name, None)
        if isinstance(value, models.Model):
            value = f"{value} (#{value.pk})"
        values[field.name] = value
    return values


def _filled_fields(record: models.Model) -> dict[str, Any]:
    return {name: value for name, value in snapshot(record).items() if value not in _EMPTY_VALUES}


def first_values(record: models.Model) -> dict[str, tuple[Any, Any]]:
    """Returns the changes of the entry that tells of a record's creation."""
    return {name: (None, value) for name, value in _filled_fields(record).items()}


def changes_since(before: Mapping[str, Any], record: models.Model) -> dict[str, tuple[Any, Any]]:
    """Returns the old and new value of each field that differs from an earlier `snapshot`."""
    after = snapshot(record)
    return {name: (before[name], after[name]) for name in after if after[name] != before[name]}


def locked(record: M) -> M:
    """Returns the record as it is now, and holds its row until the transaction ends."""
    # With `no_key`, others can still add rows that refer to this one.
    rows = type(record)._default_manager.select_for_update(of=["self"], no_key=True)
    return rows.get(pk=record.pk)


def _save(record: models.Model) -> None:
    record.full_clean()
    try:
        with transaction.atomic():
            record.save()
    except IntegrityError as error:
        # `full_clean` has just checked the constraints, so another request came in between.
        raise ValidationError("Someone saved a record with this name at the same moment.") from error


@transaction.atomic
def create(actor: Actor | None, record: M, program: Program | None) -> M:
    """Checks and saves a new record, with an entry that holds its values."""
    _save(record)
    log(actor, "created", record, program, first_values(record))
    return record


@transaction.atomic
def update(
    actor: Actor, record: M, program: Program | None, values: Mapping[str, Any], reason: str = ""
) -> M:
    """Checks and saves new values, with an entry if any differs.

    `record` must be locked, so that the old values in the trail are the ones that were replaced.
    """
    before = snapshot(record)
    for name, value in values.items():
        setattr(record, name, value)
    _save(record)

    changes = changes_since(before, record)
    if changes:
        log(actor, "changed", record, program, changes, reason)
    return record


@transaction.atomic
def delete(actor: Actor, record: models.Model, program: Program | None, reason: str = "") -> None:
    """Deletes a record, with an entry that keeps its last values."""
    changes = {name: (value, None) for name, value in _filled_fields(record).items()}
    log(actor, "deleted", record, program, changes, reason)
    record.delete()
