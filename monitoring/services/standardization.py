"""A procedure's limits for standardization, and checks against them (NASA/TM-20210018515, section 3)."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

from django.db import transaction

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from monitoring.models import StandardizationCheck, StandardizationLimits
from monitoring.services import alarms
from notices.models import Event
from podlib.reading.table import is_decibels
from podlib.reports.numbers import given, number
from specimens.models import Procedure

LIMITS = ("references", "tolerance", "most_gain_db", "least_signal_to_noise")
_ROUNDING = 1e-9


@transaction.atomic
def set_limits(actor: Actor, procedure: Procedure, values: Mapping[str, Any]) -> StandardizationLimits:
    actor.require(Permission.EDIT, procedure.program)
    if stored := StandardizationLimits.objects.filter(procedure=audit.locked(procedure)).first():
        return audit.update(actor, stored, procedure.program, values)
    return audit.create(actor, StandardizationLimits(procedure=procedure, **values), procedure.program)


def allowed_range(nominal: float, tolerance: float, unit: str) -> tuple[float, float]:
    if not is_decibels(unit):
        return nominal * (1 - tolerance), nominal * (1 + tolerance)
    return nominal + 20 * math.log10(max(1 - tolerance, 1e-9)), nominal + 20 * math.log10(1 + tolerance)


def _failures(check: StandardizationCheck, limits: StandardizationLimits) -> Iterator[str]:
    for at, (response, nominal) in enumerate(zip(check.responses, limits.references, strict=True), start=1):
        low, high = allowed_range(nominal, limits.tolerance + _ROUNDING, check.procedure.signal_unit)
        if not low <= response <= high:
            yield (
                f"Reference {at} gave {given(response)}, more than {given(100 * limits.tolerance)}% from "
                f"{given(nominal)}."
            )
    if not check.responses[0] < check.responses[1] < check.responses[2]:
        yield "The responses do not grow with the size of the reference flaws."
    if abs(check.gain_db) > limits.most_gain_db:
        yield (
            f"The gain was adjusted by {given(check.gain_db)} dB, more than {given(limits.most_gain_db)} dB."
        )
    if check.signal_to_noise < limits.least_signal_to_noise - _ROUNDING:
        yield (
            f"Signal to noise is {number(check.signal_to_noise, 3, 'down')}, less than "
            f"{given(limits.least_signal_to_noise)}."
        )


@transaction.atomic
def post(actor: Actor, check: StandardizationCheck) -> StandardizationCheck:
    procedure = check.procedure
    actor.require(Permission.RECORD, procedure.program)
    if (limits := StandardizationLimits.objects.filter(procedure=procedure).first()) is None:
        raise ConflictError(f"{procedure} has no limits for standardization. An engineer sets them first.")
    check.created_by = actor.user
    check.full_clean()
    in_decibels = is_decibels(procedure.signal_unit)
    check.signal_to_noise = (
        10 ** (min(check.responses[0] - check.noise, 200) / 20)
        if in_decibels
        else check.responses[0] / check.noise
    )
    check.limits, check.failures = (
        {name: getattr(limits, name) for name in LIMITS},
        list(_failures(check, limits)),
    )
    check.passed = not check.failures
    check.save()
    audit.log(actor, "posted", check, procedure.program, {"passed": (None, check.passed)})
    if not check.passed:
        alarms.announce(
            procedure, Event.STANDARDIZATION_FAILED, "a standardization check failed", check=check.pk
        )
    return check
