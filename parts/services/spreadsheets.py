"""Taking in a spreadsheet, and loading the parts and zones in it: all of them, or none."""

import hashlib
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction
from django.utils import timezone

from accounts.models import AuditEntry, Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from parts.models import Part, Spreadsheet, SpreadsheetKind, Zone
from parts.queries.load_plan import Plan, Step, plan_of
from parts.rules.changes import require_reason
from podlib.reading.grid import check_size
from podlib.reading.parts.options import ListingOptions, ZoneOptions

_NEEDED_TO_LOAD: dict[str, Permission] = {
    SpreadsheetKind.ZONES: Permission.EDIT,
    SpreadsheetKind.STANDARD_SIZES: Permission.ADMINISTER,
}
_RECORDS_IN_ONE_QUERY = 500


def taken_in(actor: Actor, program: Program, kind: SpreadsheetKind, file: UploadedFile) -> Spreadsheet:
    """Returns the file as a record that is not yet stored."""
    actor.require(_NEEDED_TO_LOAD[kind], program)
    check_size(file.size or 0)
    return Spreadsheet(
        program=program, kind=kind, filename=file.name or "", content=file.read(), created_by=actor.user
    )


def keep_draft(actor: Actor, program: Program, kind: SpreadsheetKind, file: UploadedFile) -> Spreadsheet:
    """Keeps the file while its uploader looks at the preview. A draft changes nothing, so it has no entry."""
    draft = taken_in(actor, program, kind, file)
    draft.save()
    return draft


def mark_loaded(actor: Actor, file: Spreadsheet, options: ListingOptions, reason: str) -> None:
    """Keeps the file for good, with an entry that says how it was read. The caller holds the lock."""
    if Spreadsheet.objects.filter(pk=file.pk).exclude(loaded_at=None).exists():
        raise ConflictError("This file has been loaded already.")
    file.loaded_at = timezone.now()
    file.save()
    facts = {"sha256": hashlib.sha256(file.content).hexdigest(), **options.model_dump(exclude_defaults=True)}
    changes = {name: (None, value) for name, value in facts.items()}
    audit.log(actor, "loaded", file, file.program, changes, reason)


@transaction.atomic
def load_zones(
    actor: Actor, file: Spreadsheet, options: ZoneOptions, reason: str = "", *, previewed: str | None = None
) -> Plan:
    """Adds and changes what the file says. `previewed` is the digest of the plan that the user has seen."""
    program = file.program
    actor.require(Permission.EDIT, program)
    audit.locked(program)
    plan = plan_of(file, options)
    if previewed is not None and previewed != plan.digest:
        raise ConflictError(
            "Nothing was loaded, because the file would now do something other than what you saw. "
            "Check the new preview, and load it again."
        )
    if not plan.steps:
        return plan
    if plan.needs_reason:
        require_reason(reason, "The file changes parts or zones that are stored.")

    mark_loaded(actor, file, options, reason)
    _store(plan, Part)  # first, because new zones need the ids of their parts
    _store(plan, Zone)
    reason = f"{reason.strip()} (Loaded from {file}.)".lstrip()
    audit.log_all([_entry_for(actor, step, program, reason) for step in plan.steps])
    return plan


def _store(plan: Plan, model: Any) -> None:
    """In bulk, because a program may load ten thousand zones in one request."""
    model.objects.bulk_create(plan.added(model), batch_size=_RECORDS_IN_ONE_QUERY)
    fields = {name for step in plan.steps if isinstance(step.record, model) for name in step.changes}
    if fields:
        # An insert that meets the stored rows is many times quicker than Django's `bulk_update`.
        model.objects.bulk_create(
            plan.changed(model),
            batch_size=_RECORDS_IN_ONE_QUERY,
            update_conflicts=True,
            unique_fields=["id"],
            update_fields=sorted(fields),
        )


def _entry_for(actor: Actor, step: Step, program: Program, reason: str) -> AuditEntry:
    if step.is_new:
        values = audit.first_values(step.record)
        return audit.sealed_entry(actor, "created", step.record, program, values, reason)
    return audit.sealed_entry(actor, "changed", step.record, program, step.changes, reason)
