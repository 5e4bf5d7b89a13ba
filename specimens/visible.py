"""The records that an actor may see. Pages and the API read through these and nothing else.

An inspector sees procedures, inspectors and their own inspections, and nothing that tells where flaws are.
While they have a blind run to do, that includes their own earlier readings of those specimens.
"""

from typing import Any

from django.db.models import (
    BigIntegerField,
    BinaryField,
    Count,
    F,
    Func,
    OuterRef,
    Q,
    QuerySet,
    Subquery,
    TextField,
    Value,
)
from django.db.models.functions import Cast, Coalesce, Concat

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from podlib.reading.table import Outcome
from specimens.models import (
    Correction,
    Inspection,
    Inspector,
    Procedure,
    Reading,
    Site,
    Specimen,
    SpecimenSet,
    Threshold,
    Upload,
)
from specimens.rules.blinding import blinds_of


def _unblinded(actor: Actor) -> QuerySet[Program]:
    return actor.programs(Permission.VIEW_EVIDENCE)


def specimen_sets(actor: Actor) -> QuerySet[SpecimenSet]:
    return SpecimenSet.objects.filter(program__in=_unblinded(actor)).select_related("program")


def counted_sets(actor: Actor) -> QuerySet[SpecimenSet]:
    flawed, unflawed = (Count("sites", filter=Q(sites__flawed=value)) for value in (True, False))
    return specimen_sets(actor).annotate(flawed_sites=flawed, unflawed_sites=unflawed).order_by("-id")


def specimens(actor: Actor) -> QuerySet[Specimen]:
    return Specimen.objects.filter(specimen_set__program__in=_unblinded(actor))


def sites(actor: Actor) -> QuerySet[Site]:
    return Site.objects.filter(specimen_set__program__in=_unblinded(actor)).select_related("specimen")


def inspectors(actor: Actor) -> QuerySet[Inspector]:
    return Inspector.objects.filter(program__in=actor.programs()).select_related("program", "user")


def procedures(actor: Actor) -> QuerySet[Procedure]:
    found = Procedure.objects.filter(program__in=actor.programs())
    return found.select_related("program").prefetch_related("thresholds")


def thresholds(actor: Actor) -> QuerySet[Threshold]:
    found = Threshold.objects.filter(procedure__program__in=_unblinded(actor))
    return found.select_related("procedure", "created_by")


def inspections(actor: Actor) -> QuerySet[Inspection]:
    own = Q(program__in=actor.programs(), inspector__user=actor.user)
    found = Inspection.objects.filter(Q(program__in=_unblinded(actor)) | own)
    return found.select_related("program", "specimen_set", "inspector", "procedure")


def with_progress(found: QuerySet[Any], path: str = "") -> Any:
    """Adds `sites` and `sites_read`, of the inspection that `path` leads to."""

    def count(rows: QuerySet[Any], key: str, outer: str) -> Coalesce:
        own = rows.filter(**{key: OuterRef(path + outer)}).order_by().values(key)
        return Coalesce(Subquery(own.annotate(n=Count("id")).values("n")), 0)

    read = Reading.objects.exclude(outcome=Outcome.NOT_INSPECTED)
    return found.annotate(
        sites=count(Site.objects.all(), "specimen_set", "specimen_set"),
        sites_read=count(read, "inspection", "pk"),
    )


def sheet_sites(actor: Actor, inspection: Inspection) -> QuerySet[Site]:
    """In a random order of this inspection's own, with the sites of a specimen together."""
    found = inspection.specimen_set.sites.select_related("specimen")
    if inspection.pk in blinds_of(actor).closed:
        return found.none()
    if inspection.upload_id and actor.can(Permission.VIEW_EVIDENCE, inspection.program):
        return found  # to be checked against its file

    def shuffled(kind: str, key: Any) -> Func:
        text = Concat(Value(f"{inspection.pk} {kind} "), Cast(key, TextField()), output_field=TextField())
        # A server in FIPS mode has no md5(), and Django's SHA256 needs an extension.
        return Func(text, template="sha256(convert_to(%(expressions)s, 'UTF8'))", output_field=BinaryField())

    return found.order_by(
        shuffled("piece", Coalesce("specimen", -F("id"), output_field=BigIntegerField())),
        shuffled("site", "id"),
    )


def _with_readings_shown(actor: Actor) -> QuerySet[Inspection]:
    return inspections(actor).exclude(pk__in=blinds_of(actor).hidden)


def readings(actor: Actor) -> QuerySet[Reading]:
    """Not those of a file, for an inspector: they keep its order, and files often list the flaws first."""
    seen = _with_readings_shown(actor).filter(Q(program__in=_unblinded(actor)) | Q(upload=None))
    return Reading.objects.filter(inspection__in=seen).select_related("site__specimen")


def corrections(actor: Actor) -> QuerySet[Correction]:
    found = Correction.objects.filter(reading__inspection__in=_with_readings_shown(actor))
    return found.select_related("created_by", "reading__site__specimen")


def imports(actor: Actor) -> QuerySet[Upload]:
    found = Upload.objects.filter(program__in=_unblinded(actor)).exclude(imported_at=None)
    return found.defer("content").select_related("program", "created_by", "specimen_set")


def own_uploads(actor: Actor) -> QuerySet[Upload]:
    return Upload.objects.filter(program__in=_unblinded(actor), created_by=actor.user)
