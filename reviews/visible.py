"""The reviews that an actor may see."""

from django.db.models import Exists, F, OuterRef, QuerySet

from accounts.access import Actor, Permission
from analyses.models import Analysis, Source
from reviews.evidence.acts import State
from reviews.models import Kind, Review


def all_reviews() -> QuerySet[Review]:
    """Clean records that join a history do not count as a change: they can only lower its risk."""
    corrected = Source.changed().filter(analysis__reviews=OuterRef("pk"))
    worsened = Analysis.objects.filter(
        reviews=OuterRef("pk"), history__adverse_revision__gt=F("history_revision")
    )
    return (
        Review.objects.annotate(data_changed=Exists(corrected) | Exists(worsened))
        .select_related("program", "procedure", "inspector", "created_by")
        .prefetch_related("steps")
    )


def reviews(actor: Actor) -> QuerySet[Review]:
    return all_reviews().filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))


def qualifications(actor: Actor) -> QuerySet[Review]:
    """Inspectors see these too, so whatever shows them must keep the flaw size from them."""
    return all_reviews().filter(program__in=actor.programs(), kind=Kind.QUALIFICATION, state=State.APPROVED)
