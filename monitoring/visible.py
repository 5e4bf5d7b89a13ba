"""The monitoring that an actor may see. None of it tells of a specimen's flaws, so inspectors see it too."""

import datetime as dt

from django.db.models import OuterRef, QuerySet, Subquery

from accounts.rules.access import Actor
from monitoring.models import NoiseBatch, StandardizationCheck, StandardizationLimits, Suspension
from specimens import visible
from specimens.models import Procedure, SpecimenSet

_RELATED = ("procedure__program", "inspector", "created_by")


def batches(actor: Actor) -> QuerySet[NoiseBatch]:
    return (
        NoiseBatch.objects.filter(procedure__program__in=actor.programs())
        .select_related(*_RELATED)
        .defer("report")
    )


def suspensions(actor: Actor) -> QuerySet[Suspension]:
    return Suspension.objects.filter(procedure__program__in=actor.programs()).select_related(
        "procedure__program", "ended_by"
    )


def checks(actor: Actor) -> QuerySet[StandardizationCheck]:
    return StandardizationCheck.objects.filter(procedure__program__in=actor.programs()).select_related(
        *_RELATED
    )


def limits(actor: Actor) -> QuerySet[StandardizationLimits]:
    return (
        StandardizationLimits.objects.filter(procedure__program__in=actor.programs())
        .select_related("procedure__program")
        .order_by("-id")
    )


def watched_procedures(actor: Actor) -> QuerySet[Procedure]:
    """Each with its `last_verdict`, and whether its `last_check` passed."""
    batches_latest_first = NoiseBatch.objects.filter(procedure=OuterRef("pk"))
    checks_latest_first = StandardizationCheck.objects.filter(procedure=OuterRef("pk"))
    return visible.procedures(actor).annotate(
        last_verdict=Subquery(batches_latest_first.values("verdict")[:1]),
        last_check=Subquery(checks_latest_first.values("passed")[:1]),
    )


def sets_due(actor: Actor, by: dt.date) -> list[SpecimenSet]:
    """The specimen sets that must be revalidated by that day, the most overdue first."""

    def due_date(specimen_set: SpecimenSet) -> dt.date:
        return specimen_set.revalidation_due or by

    scheduled = visible.specimen_sets(actor).exclude(revalidation_months=None)
    due = [specimen_set for specimen_set in scheduled if due_date(specimen_set) <= by]
    return sorted(due, key=due_date)
