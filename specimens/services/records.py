"""Creating, changing and deleting the records that engineers edit, and setting thresholds."""

from collections import Counter
from collections.abc import Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, ProtectedError, QuerySet, RestrictedError
from django.utils import timezone

from accounts.models import Program, User
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from podlib.reading.readings.sites.identity import plain_name
from specimens.models import Editable, Inspection, Inspector, Procedure, Threshold

E = TypeVar("E", bound=Editable)


@transaction.atomic
def create(actor: Actor, record: E) -> E:
    actor.require(Permission.EDIT, record.owner)
    if isinstance(record, Inspector):
        _require_member(record, record.user)
    return audit.create(actor, record, record.owner)


@transaction.atomic
def update(actor: Actor, record: E, values: Mapping[str, Any], reason: str = "") -> E:
    actor.require(Permission.EDIT, record.owner)
    record = audit.locked(record)
    changed = {name for name, value in values.items() if getattr(record, name) != value}
    if fixed := changed & record.fixed_fields:
        raise ValidationError(dict.fromkeys(fixed, "This cannot be changed. Create a new record instead."))
    if isinstance(record, Inspector) and "user" in changed:
        _require_member(record, values["user"])

    if (
        isinstance(record, Procedure)
        and "signal_unit" in changed
        and record.signal_unit
        and record.approved_threshold
    ):
        raise ValidationError(
            {"signal_unit": "The approved threshold is in this unit. Create a new revision."}
        )

    evidence = changed & record.evidence_fields
    # Filling in what was left empty corrects nothing.
    corrected = sorted(name for name in evidence if getattr(record, name) not in (None, "", {}))
    if corrected and not reason.strip() and has_readings(record):
        names = ", ".join(name.replace("_", " ") for name in corrected)
        raise ValidationError({"reason": f"Readings depend on what you changed ({names}). Say why."})
    audit.update(actor, record, record.owner, values, reason)
    if evidence:
        _inspections_using(record).update(revision=F("revision") + 1)
        record.refresh_from_db()
    return record


@transaction.atomic
def delete(actor: Actor, record: Editable) -> None:
    """Only what nothing else rests on: readings and analyses are evidence, and stay."""
    actor.require(Permission.EDIT, record.owner)
    try:
        audit.delete(actor, record, record.owner)
    except (ProtectedError, RestrictedError) as error:
        kinds = Counter(type(user)._meta for user in error.args[1])
        users = " and ".join(
            f"{n} {kind.verbose_name if n == 1 else kind.verbose_name_plural}" for kind, n in kinds.items()
        )
        instead = " Withdraw it instead." if isinstance(record, Inspection) else ""
        raise ConflictError(
            f"This {audit.record_type(record)} cannot be deleted: it has {users}.{instead}"
        ) from error


@transaction.atomic
def set_threshold(
    actor: Actor,
    procedure: Procedure,
    *,
    value: float,
    target_size: float,
    size_unit: str,
    rationale: str = "",
) -> Threshold:
    actor.require(Permission.EDIT, procedure.program)
    procedure = audit.locked(procedure)
    if approved := procedure.approved_threshold:
        raise ConflictError(
            f"Review {approved.review} approved the threshold of {approved.signal}, so only another review "
            "can change it. To try another, give it to an analysis."
        )
    supersede_threshold(actor, procedure)
    threshold = Threshold(
        procedure=procedure,
        value=value,
        target_size=target_size,
        size_unit=size_unit,
        rationale=rationale,
        created_by=actor.user,
    )
    return audit.create(actor, threshold, procedure.program)


def supersede_threshold(actor: Actor, procedure: Procedure) -> None:
    """For a caller that has checked the permission, and holds the procedure locked."""
    if current := procedure.thresholds.filter(superseded_at=None).first():
        current.superseded_at = timezone.now()
        current.save(update_fields=["superseded_at"])
        audit.log(actor, "superseded", current, procedure.program)


def inspector_coded(
    actor: Actor, program: Program, code: str, procedure: Procedure | None
) -> Inspector | None:
    """An unknown code creates the inspector."""
    if not code:
        return None
    known = Inspector.objects.filter(program=program, code__iexact=code).first()
    if known is None and (alike := _coded_alike(program, code)):
        raise ValidationError(
            f'There is no inspector "{code}", but there is "{alike}". Use that code, or add the new one '
            "under Inspectors first."
        )
    method = procedure.method if procedure else ""
    return known or create(actor, Inspector(program=program, code=code, method=method))


def _coded_alike(program: Program, code: str) -> str | None:
    codes = Inspector.objects.filter(program=program).values_list("code", flat=True)
    return next((each for each in codes if plain_name(each) == plain_name(code)), None)


def has_readings(record: Editable) -> bool:
    return _inspections_using(record).filter(readings__isnull=False).exists()


def _inspections_using(record: Editable) -> QuerySet[Inspection]:
    return Inspection.objects.filter(**{record.inspection_path: record.pk})


def _require_member(inspector: Inspector, user: User | None) -> None:
    if user and not inspector.program.memberships.filter(user=user).exists():
        raise ValidationError({"user": "That account is not a member of this program."})
