"""The reviews that an actor may see."""

from functools import reduce
from operator import or_
from typing import Any

from django.db.models import F, Func, Min, OuterRef, Q, QuerySet, Subquery
from django.db.models.lookups import GreaterThan

from accounts.models import AuditEntry
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from accounts.visible import audit_entries
from analyses.models import Analysis, Source
from analyses.queries.flags import is_flagged
from podlib.evidence.acts import State
from production.models import History, Import, ProcessChange, Ruling
from reviews.models import Kind, Review
from specimens.models import Inspection, Inspector, Procedure, Reading, Site, SpecimenSet


def all_reviews() -> QuerySet[Review]:
    """Clean records that join a history do not count as a change: they can only lower its risk."""
    corrected = Source.changed().filter(analysis__reviews=OuterRef("pk"))
    worsened = Analysis.objects.filter(
        reviews=OuterRef("pk"), history__gt=0, history__adverse_revision__gt=F("history_revision")
    )
    flagged = Analysis.objects.filter(is_flagged(), reviews=OuterRef("pk"))
    return (
        Review.objects.annotate(
            data_changed=GreaterThan(_count(corrected) + _count(worsened), 0),
            analysis_flagged=GreaterThan(_count(flagged), 0),
        )
        .select_related("program", "procedure", "inspector", "created_by")
        .prefetch_related("steps")
    )


def _count(records: QuerySet[Any]) -> Subquery:
    """Without a count, and the bound on the history, PostgreSQL looks through every analysis of the site."""
    return Subquery(records.order_by().values(n=Func("pk", function="COUNT")))


def reviews(actor: Actor) -> QuerySet[Review]:
    return all_reviews().filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))


def qualifications(actor: Actor) -> QuerySet[Review]:
    """Inspectors see these too, so whatever shows them must keep the flaw size from them."""
    return all_reviews().filter(program__in=actor.programs(), kind=Kind.QUALIFICATION, state=State.APPROVED)


def changes_under(actor: Actor, review: Review) -> QuerySet[AuditEntry]:
    """What was done to the records that it rests on, since they were analysed."""
    analyses = review.analyses.values("pk")
    read = Inspection.objects.filter(analyses__in=analyses)
    histories = History.objects.filter(analyses__in=analyses)
    records: list[QuerySet[Any]] = [
        read,
        Reading.objects.filter(inspection__in=read),
        *(model.objects.filter(inspections__in=read) for model in (SpecimenSet, Inspector)),
        Site.objects.filter(specimen_set__inspections__in=read),
        Procedure.objects.filter(pk=review.procedure_id or 0),
        *(model.objects.filter(history__in=histories) for model in (Import, Ruling, ProcessChange)),
    ]
    about = (
        Q(record_type=audit.record_type(each.model()), record_id__in=each.values("pk")) for each in records
    )
    since = review.analyses.aggregate(at=Min("created_at"))["at"]
    return audit_entries(actor).filter(reduce(or_, about), program=review.program, at__gt=since)
