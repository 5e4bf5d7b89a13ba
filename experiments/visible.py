"""The experiments that an actor may see. An inspector sees only their own runs, as inspections."""

from django.db.models import Exists, F, OuterRef, Prefetch, QuerySet

from accounts.rules.access import Actor, Permission
from experiments.models import Experiment, Run
from specimens.models import Reading
from specimens.queries.progress import with_progress


def experiments(actor: Actor) -> QuerySet[Experiment]:
    runs = with_progress(Run.objects.select_related("inspection__inspector"), "inspection__")
    found = Experiment.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    found = found.annotate(study_id=F("filing__study"))
    return found.select_related("program", "specimen_set", "procedure", "created_by").prefetch_related(
        Prefetch("runs", runs)
    )


def returning_inspectors(experiment: Experiment, runs: list[Run]) -> list[str]:
    """The codes of those who have a run waiting, and have readings of the set already."""
    waiting = {run.inspection.inspector_id for run in runs if run.state == "waiting"}
    has_readings = Exists(Reading.objects.filter(inspection=OuterRef("pk")))
    earlier = experiment.specimen_set.inspections.filter(has_readings, inspector__in=waiting)
    return sorted(set(earlier.values_list("inspector__code", flat=True)))
