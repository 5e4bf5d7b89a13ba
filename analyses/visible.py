"""The analyses that an actor may see."""

from functools import cache

from django.db.models import Exists, F, OuterRef, QuerySet

from accounts.rules.access import Actor, Permission
from analyses.models import Analysis, Source
from analyses.queries.compiled_once import CompiledOnce
from analyses.queries.flags import is_flagged
from production.models import History


def analyses(actor: Actor) -> QuerySet[Analysis]:
    """Each says whether it is `outdated` and whether it is `flagged`, and has its `study_id`."""
    return _annotated_analyses().filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))


@cache
def _annotated_analyses() -> QuerySet[Analysis]:
    """The query is built only once, because that is slow."""
    changed = Source.changed().filter(analysis=OuterRef("pk"))
    moved_on = History.objects.filter(pk=OuterRef("history"), revision__gt=OuterRef("history_revision"))
    annotated = Analysis.objects.annotate(
        outdated=CompiledOnce(Exists(changed) | Exists(moved_on)),
        flagged=CompiledOnce(is_flagged()),
        study_id=F("filing__study"),
    )
    return annotated.select_related("program", "created_by").defer("inputs", "report")


def listed(actor: Actor) -> QuerySet[Analysis]:
    """The same without their results, on which a table would spend most of its time."""
    return analyses(actor).defer("results", "findings", "parameters", "versions")
