"""Creating, changing and deleting the records that engineers edit, and setting thresholds."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F, Model, ProtectedError, QuerySet, RestrictedError
from django.dispatch import Signal
from django.utils import timezone

from accounts.models import Program, User
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from podlib.reading.readings.sites.identity import plain_name
from specimens.models import Editable, Inspection, Inspector, Procedure, Threshold

Record = TypeVar("Record", bound=Editable)

_EMPTY_VALUES: tuple[object, ...] = (None, "", {})

# Sent inside the transaction that makes a record, so that it joins a study. It has `actor` and `record`.
# It may have `study_id`, the study that was asked for, and `origin`, the record that this one was made from.
record_created = Signal()


@transaction.atomic
def create(
    actor: Actor, record: Record, *, study_id: int | None = None, origin: Model | None = None
) -> Record:
    """Validate and save a new record, with an entry in the audit trail. See `record_created` for the rest."""
    actor.require(Permission.EDIT, record.owner)
    if isinstance(record, Inspector):
        _require_member(record, record.user)
    audit.create(actor, record, record.owner)
    record_created.send(type(record), actor=actor, record=record, study_id=study_id, origin=origin)
    return record


@transaction.atomic
def update(actor: Actor, record: Record, values: Mapping[str, Any], reason: str = "") -> Record:
    """Change a record. A change to what analyses take from it outdates the analyses that used it."""
    actor.require(Permission.EDIT, record.owner)
    record = audit.locked(record)
    changed = {name for name, value in values.items() if getattr(record, name) != value}

    changed_but_fixed = changed & record.fixed_fields
    if changed_but_fixed:
        message = "This cannot be changed. Create a new record instead."
        raise ValidationError(dict.fromkeys(changed_but_fixed, message))
    if isinstance(record, Inspector) and "user" in changed:
        _require_member(record, values["user"])
    if isinstance(record, Procedure) and "signal_unit" in changed:
        _require_unit_unapproved(record)
    changed_evidence = changed & record.evidence_fields
    _require_reason(record, changed_evidence, reason)

    audit.update(actor, record, record.owner, values, reason)
    if changed_evidence:
        # An analysis is outdated once one of its inspections has a later revision than it used.
        _inspections_using(record).update(revision=F("revision") + 1)
        record.refresh_from_db()
    return record


def _require_unit_unapproved(procedure: Procedure) -> None:
    """Refuse a new signal unit where it would change the meaning of an approved threshold."""
    if procedure.signal_unit and procedure.approved_threshold:
        message = "The approved threshold is in this unit. Create a new revision."
        raise ValidationError({"signal_unit": message})


def _require_reason(record: Editable, changed_evidence: set[str], reason: str) -> None:
    # Filling in what was left empty corrects nothing.
    corrected = sorted(name for name in changed_evidence if getattr(record, name) not in _EMPTY_VALUES)
    if corrected and not reason.strip() and has_readings(record):
        names = ", ".join(name.replace("_", " ") for name in corrected)
        raise ValidationError({"reason": f"Readings depend on what you changed ({names}). Say why."})


@transaction.atomic
def delete(actor: Actor, record: Editable) -> None:
    """Delete a record that nothing else rests on. Readings and analyses are evidence, and stay."""
    actor.require(Permission.EDIT, record.owner)
    try:
        audit.delete(actor, record, record.owner)
    except (ProtectedError, RestrictedError) as error:
        # Both errors have the records that stand in the way as their second argument.
        dependents = _counted_by_kind(error.args[1])
        message = f"This {audit.record_type(record)} cannot be deleted: it has {dependents}."
        if isinstance(record, Inspection):
            message += " Withdraw it instead."
        raise ConflictError(message) from error


def _counted_by_kind(records: Iterable[Model]) -> str:
    """Return words such as "1 analysis and 29 readings"."""
    counts = Counter(type(record)._meta for record in records)
    phrases = []
    for kind, count in counts.items():
        noun = kind.verbose_name if count == 1 else kind.verbose_name_plural
        phrases.append(f"{count} {noun}")
    return " and ".join(phrases)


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
    """Give a procedure a new threshold, unless a review has approved its current one."""
    actor.require(Permission.EDIT, procedure.program)
    procedure = audit.locked(procedure)
    approved = procedure.approved_threshold
    if approved:
        raise ConflictError(
            f"Review {approved.review} approved the threshold of {approved.signal}, so only another review "
            "can change it. To try another, give it to an analysis."
        )
    supersede_thresholds(actor, procedure, procedure.current_thresholds)
    threshold = Threshold(
        procedure=procedure,
        value=value,
        target_size=target_size,
        size_unit=size_unit,
        rationale=rationale,
        created_by=actor.user,
    )
    return audit.create(actor, threshold, procedure.program)


def supersede_thresholds(actor: Actor, procedure: Procedure, thresholds: Iterable[Threshold]) -> None:
    """End some of a procedure's thresholds. The caller checks the permission, and locks the procedure."""
    for threshold in thresholds:
        threshold.superseded_at = timezone.now()
        threshold.save(update_fields=["superseded_at"])
        audit.log(actor, "superseded", threshold, procedure.program)


def inspector_coded(
    actor: Actor, program: Program, code: str, procedure: Procedure | None
) -> Inspector | None:
    """Return the program's inspector with this code. An unknown code creates the inspector."""
    if not code:
        return None
    known = Inspector.objects.filter(program=program, code__iexact=code).first()
    if known:
        return known
    _require_no_similar_code(program, code)
    method = procedure.method if procedure else ""
    return create(actor, Inspector(program=program, code=code, method=method))


def _require_no_similar_code(program: Program, code: str) -> None:
    """Refuse another spelling of a known code, which would split one inspector's record in two."""
    known_codes = Inspector.objects.filter(program=program).values_list("code", flat=True)
    for known in known_codes:
        if plain_name(known) == plain_name(code):
            raise ValidationError(
                f'There is no inspector "{code}", but there is "{known}". Use that code, or add the new one '
                "under Inspectors first."
            )


def has_readings(record: Editable) -> bool:
    """Say whether any stored reading depends on this record."""
    return _inspections_using(record).filter(readings__isnull=False).exists()


def _inspections_using(record: Editable) -> QuerySet[Inspection]:
    return Inspection.objects.filter(**{record.inspection_path: record.pk})


def _require_member(inspector: Inspector, user: User | None) -> None:
    if user and not inspector.program.memberships.filter(user=user).exists():
        raise ValidationError({"user": "That account is not a member of this program."})
