"""The experiments that an actor may see. An inspector sees only their own runs, as inspections."""

from django.db.models import Prefetch, QuerySet

from accounts.access import Actor, Permission
from experiments.models import Experiment, Run
from specimens.visible import with_progress


def experiments(actor: Actor) -> QuerySet[Experiment]:
    runs = with_progress(Run.objects.select_related("inspection__inspector"), "inspection__")
    found = Experiment.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    return found.select_related("program", "specimen_set", "procedure", "created_by").prefetch_related(
        Prefetch("runs", runs)
    )
