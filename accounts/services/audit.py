"""Writing the audit trail, and saving a record together with its entry."""

from collections.abc import Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import IntegrityError, models, transaction

from accounts.models import AuditEntry, Program
from accounts.rules.access import Actor
from accounts.services import audit_chain

M = TypeVar("M", bound=models.Model)

_NOT_AUDITED = {
    "id",
    "program",
    "created_at",
    "created_by",
    "password",
    "secret",
    *("answers", "responses", "waivers", "attached", "involved"),  # a review's revisions hold these
    "digest",
    "last_login",
    "date_joined",
    "vocabulary",
    "adverse_revision",
    *("position", "suspended", "findings", "sheet_opened"),
}


def log(
    actor: Actor | None,
    action: str,
    record: models.Model,
    program: Program | None,
    changes: Mapping[str, tuple[Any, Any]] | None = None,
    reason: str = "",
) -> None:
    """With no actor, it was podweb itself."""
    entry = AuditEntry(
        program=program,
        user=actor.user if actor else None,
        username=actor.user.username if actor else "",
        via=actor.via if actor else "system",
        action=action,
        record_type=record_type(record),
        record_id=record.pk,
        record_name=str(record),
        changes=changes or {},
        reason=reason,
    )
    entry.seal = audit_chain.seal_of(entry)
    entry.save()
    transaction.on_commit(lambda: audit_chain.extend(entry.pk), robust=True)


def record_type(record: models.Model) -> str:
    return str(record._meta.verbose_name)


def snapshot(record: models.Model) -> dict[str, Any]:
    """A record's fields as the trail shows them: a related record by its name and id."""
    values = {
        f.name: getattr(record, f.name, None) for f in record._meta.fields if f.name not in _NOT_AUDITED
    }
    return {
        name: f"{value} (#{value.pk})" if isinstance(value, models.Model) else value
        for name, value in values.items()
    }


def _filled(record: models.Model) -> dict[str, Any]:
    return {name: value for name, value in snapshot(record).items() if value not in (None, "", {}, [])}


def locked(record: M) -> M:
    """The record as it is now, held until the transaction ends."""
    return type(record)._default_manager.select_for_update(of=["self"], no_key=True).get(pk=record.pk)


def _save(record: models.Model) -> None:
    record.full_clean()
    try:
        with transaction.atomic():
            record.save()
    except IntegrityError as error:
        raise ValidationError("Someone saved a record with this name at the same moment.") from error


@transaction.atomic
def create(actor: Actor | None, record: M, program: Program | None) -> M:
    _save(record)
    log(actor, "created", record, program, {name: (None, value) for name, value in _filled(record).items()})
    return record


@transaction.atomic
def update(
    actor: Actor, record: M, program: Program | None, values: Mapping[str, Any], reason: str = ""
) -> M:
    """`record` must be locked, so that the old values in the trail are the ones that were replaced."""
    before = snapshot(record)
    for name, value in values.items():
        setattr(record, name, value)
    _save(record)
    if changes := {
        name: (before[name], new) for name, new in snapshot(record).items() if new != before[name]
    }:
        log(actor, "changed", record, program, changes, reason)
    return record


@transaction.atomic
def delete(actor: Actor, record: models.Model, program: Program | None) -> None:
    log(actor, "deleted", record, program, {name: (value, None) for name, value in _filled(record).items()})
    record.delete()
