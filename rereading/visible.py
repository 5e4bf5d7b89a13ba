"""The rereadings that an actor may see. They tell of flaws and readings, so an inspector sees none."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.rules.access import Actor, Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis, Source
from analyses.queries.flags import imports_counted
from rereading.models import Rereading, State
from specimens.models import Inspection


def rereadings(actor: Actor) -> QuerySet[Rereading]:
    found = Rereading.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    return found.select_related("program", "upload", "production_import", "analysis", "settled_by").defer(
        "upload__content",
        *(f"analysis__{name}" for name in ("inputs", "report", "results", "findings")),
    )


def to_settle(actor: Actor) -> QuerySet[Rereading]:
    """The flags that wait for this actor, as an engineer. What was withdrawn or repeated waits for nobody."""
    flagged = rereadings(actor).filter(state=State.FLAGGED, program__in=actor.programs(Permission.EDIT))
    inspections = Inspection.objects.filter(upload=OuterRef("upload"))
    all_withdrawn = Q(Exists(inspections), ~Exists(inspections.filter(withdrawn=False)), sites_differ=False)
    repeated = Exists(Analysis.objects.filter(repeat_of=OuterRef("analysis")))
    return flagged.filter(production_import__withdrawn_at=None).exclude(all_withdrawn).exclude(repeated)


def of_inspections(inspections: QuerySet[Inspection]) -> Q:
    """A condition on rereadings: those of their own files, and of a file that misread their sites."""
    own_file = Q(upload__in=inspections.exclude(upload=None).values("upload"))
    their_sites = Q(sites_differ=True, upload__specimen_set__in=inspections.values("specimen_set"))
    return own_file | their_sites


def of_analyses(analyses: QuerySet[Analysis]) -> Q:
    """A condition on rereadings: those that any of the analyses rests on."""
    counted = imports_counted().filter(pk=OuterRef(OuterRef("production_import")))
    return (
        of_inspections(Inspection.objects.filter(analyses__in=analyses))
        | Q(Exists(analyses.filter(Exists(counted))))
        | Q(analysis__in=analyses)
    )


def analyses_resting_on(actor: Actor, rereading: Rereading) -> QuerySet[Analysis]:
    analyses = visible_analyses.listed(actor).filter(program=rereading.program_id)
    if rereading.production_import:
        counted = imports_counted().filter(pk=rereading.production_import.pk)
        return analyses.filter(Exists(counted), history=rereading.production_import.history_id)
    if rereading.upload:
        touched = Q(inspection__upload=rereading.upload)
        if rereading.sites_differ:
            touched |= Q(inspection__specimen_set=rereading.upload.specimen_set_id)
        return analyses.filter(pk__in=Source.objects.filter(touched).values("analysis"))
    return analyses.filter(pk=rereading.analysis_id or 0)
