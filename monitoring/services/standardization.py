"""Setting a procedure's limits for standardization, and recording checks against them."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from monitoring.models import StandardizationCheck, StandardizationLimits
from monitoring.rules.standardization import failures_of, signal_to_noise
from monitoring.services import alarms
from notices.models import Event
from specimens.models import Procedure

LIMITS = ("references", "tolerance", "most_gain_db", "least_signal_to_noise")


@transaction.atomic
def set_limits(actor: Actor, procedure: Procedure, values: Mapping[str, Any]) -> StandardizationLimits:
    actor.require(Permission.EDIT, procedure.program)
    # Without the lock, two requests could both find no limits, and both create them.
    audit.locked(procedure)
    stored = StandardizationLimits.objects.filter(procedure=procedure).first()
    if stored:
        return audit.update(actor, stored, procedure.program, values)
    return audit.create(actor, StandardizationLimits(procedure=procedure, **values), procedure.program)


@transaction.atomic
def post(actor: Actor, check: StandardizationCheck) -> StandardizationCheck:
    """Judges a check at once, and stores it with the limits that it was judged by."""
    procedure = check.procedure
    actor.require(Permission.RECORD, procedure.program)
    limits = StandardizationLimits.objects.filter(procedure=procedure).first()
    if limits is None:
        raise ConflictError(f"{procedure} has no limits for standardization. An engineer sets them first.")
    check.created_by = actor.user
    check.full_clean()

    check.signal_to_noise = signal_to_noise(check)
    check.limits = {name: getattr(limits, name) for name in LIMITS}
    check.failures = list(failures_of(check, limits))
    check.passed = not check.failures
    check.save()
    audit.log(actor, "posted", check, procedure.program, {"passed": (None, check.passed)})
    if not check.passed:
        headline = "a standardization check failed"
        alarms.announce(procedure, Event.STANDARDIZATION_FAILED, headline, check=check.pk)
    return check
