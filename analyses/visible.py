"""The analyses that an actor may see."""

from django.db.models import Exists, F, OuterRef, QuerySet

from accounts.rules.access import Actor, Permission
from analyses.models import Analysis, Source
from analyses.queries.flags import is_flagged
from production.models import History


def analyses(actor: Actor) -> QuerySet[Analysis]:
    """Each says whether it is `outdated` and whether it is `flagged`, and has its `study_id`."""
    changed = Source.changed().filter(analysis=OuterRef("pk"))
    moved_on = History.objects.filter(pk=OuterRef("history"), revision__gt=OuterRef("history_revision"))
    return (
        Analysis.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
        .annotate(outdated=Exists(changed) | Exists(moved_on), flagged=is_flagged())
        .annotate(study_id=F("filing__study"))
        .select_related("program", "created_by")
        .defer("inputs", "report")
    )


def listed(actor: Actor) -> QuerySet[Analysis]:
    """The same without their results, on which a table would spend most of its time."""
    return analyses(actor).defer("results", "findings", "parameters", "versions")
