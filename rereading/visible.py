"""The rereadings that an actor may see. They tell of flaws and readings, so an inspector sees none."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.rules.access import Actor, Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis, Source
from analyses.queries.flags import imports_counted
from rereading.models import Rereading, State
from specimens.models import Inspection


def rereadings(actor: Actor) -> QuerySet[Rereading]:
    allowed = Rereading.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    with_subjects = allowed.select_related("program", "upload", "production_import", "analysis", "settled_by")
    # These columns are large, and only the subject's name is shown.
    return with_subjects.defer(
        "upload__content", "analysis__inputs", "analysis__report", "analysis__results", "analysis__findings"
    )


def to_settle(actor: Actor) -> QuerySet[Rereading]:
    """The flags that wait for this actor, as an engineer. What was withdrawn or repeated waits for nobody."""
    flagged = rereadings(actor).filter(state=State.FLAGGED, program__in=actor.programs(Permission.EDIT))

    inspections = Inspection.objects.filter(upload=OuterRef("upload"))
    has_inspections = Exists(inspections)
    has_some_in_use = Exists(inspections.filter(withdrawn=False))
    # Misread sites stay in their set, even if all the readings of their file are withdrawn.
    readings_withdrawn = Q(has_inspections, ~has_some_in_use, sites_differ=False)
    analysis_repeated = Exists(Analysis.objects.filter(repeat_of=OuterRef("analysis")))

    not_withdrawn = flagged.filter(production_import__withdrawn_at=None).exclude(readings_withdrawn)
    return not_withdrawn.exclude(analysis_repeated)


def of_inspections(inspections: QuerySet[Inspection]) -> Q:
    """A condition on rereadings: those of their own files, and of a file that misread their sites."""
    own_file = Q(upload__in=inspections.exclude(upload=None).values("upload"))
    their_sites = Q(sites_differ=True, upload__specimen_set__in=inspections.values("specimen_set"))
    return own_file | their_sites


def of_analyses(analyses: QuerySet[Analysis]) -> Q:
    """A condition on rereadings: those that any of the analyses rests on."""
    of_their_readings = of_inspections(Inspection.objects.filter(analyses__in=analyses))
    # The rereading is two queries out from here: the one of analyses lies between.
    counted = imports_counted().filter(pk=OuterRef(OuterRef("production_import")))
    of_their_records = Q(Exists(analyses.filter(Exists(counted))))
    of_themselves = Q(analysis__in=analyses)
    return of_their_readings | of_their_records | of_themselves


def analyses_resting_on(actor: Actor, rereading: Rereading) -> QuerySet[Analysis]:
    analyses = visible_analyses.listed(actor).filter(program=rereading.program_id)
    if rereading.production_import:
        counted = imports_counted().filter(pk=rereading.production_import.pk)
        return analyses.filter(Exists(counted), history=rereading.production_import.history_id)
    if rereading.upload:
        in_doubt = Q(inspection__upload=rereading.upload)
        if rereading.sites_differ:
            in_doubt |= Q(inspection__specimen_set=rereading.upload.specimen_set_id)
        return analyses.filter(pk__in=Source.objects.filter(in_doubt).values("analysis"))
    return analyses.filter(rereading=rereading)
