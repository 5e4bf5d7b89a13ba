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
    return visible.procedures(actor).annotate(
        last_verdict=Subquery(NoiseBatch.objects.filter(procedure=OuterRef("pk")).values("verdict")[:1]),
        last_check=Subquery(
            StandardizationCheck.objects.filter(procedure=OuterRef("pk")).values("passed")[:1]
        ),
    )


def sets_due(actor: Actor, by: dt.date) -> list[SpecimenSet]:
    found = visible.specimen_sets(actor).exclude(revalidation_months=None)
    return sorted(
        (each for each in found if (each.revalidation_due or by) <= by),
        key=lambda each: each.revalidation_due or by,
    )
