"""The records that an actor may see. Pages and the API read through these and nothing else.

An inspector sees procedures, inspectors and their own inspections, and nothing that tells where flaws are.
While they have a blind run to do, that includes their own earlier readings of those specimens.
"""

from django.db.models import (
    BigIntegerField,
    BinaryField,
    Case,
    Count,
    F,
    Func,
    Q,
    QuerySet,
    TextField,
    Value,
    When,
)
from django.db.models.functions import Cast, Coalesce, Concat

from accounts.models import Program
from accounts.rules.access import Actor, Permission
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
    """Return the programs in which the actor may know where the flaws are."""
    return actor.programs(Permission.VIEW_EVIDENCE)


def specimen_sets(actor: Actor) -> QuerySet[SpecimenSet]:
    return SpecimenSet.objects.filter(program__in=_unblinded(actor)).select_related("program")


def counted_sets(actor: Actor) -> QuerySet[SpecimenSet]:
    """Return the actor's specimen sets, annotated with `flawed_sites` and `unflawed_sites`."""
    counted = specimen_sets(actor).annotate(
        flawed_sites=Count("sites", filter=Q(sites__flawed=True)),
        unflawed_sites=Count("sites", filter=Q(sites__flawed=False)),
    )
    # Django drops a model's default ordering from a query that groups.
    return counted.order_by("-id")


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
    """Each has `study_id`, which is None for an inspector."""
    own = Q(program__in=actor.programs(), inspector__user=actor.user)
    found = Inspection.objects.filter(Q(program__in=_unblinded(actor)) | own)
    found = found.annotate(study_id=Case(When(program__in=_unblinded(actor), then="filing__study")))
    return found.select_related("program", "specimen_set", "inspector", "procedure")


def sheet_sites(actor: Actor, inspection: Inspection) -> QuerySet[Site]:
    """Return the sites of a sheet, in a random order of its own, with the sites of a specimen together."""
    found = inspection.specimen_set.sites.select_related("specimen")
    if inspection.pk in blinds_of(actor).closed:
        return found.none()
    if inspection.upload_id and actor.can(Permission.VIEW_EVIDENCE, inspection.program):
        return found  # in the file's order, to be checked against it

    # A site on no specimen is a piece of its own. The minus keeps its id apart from those of specimens.
    piece = Coalesce("specimen", -F("id"), output_field=BigIntegerField())
    return found.order_by(_random_key(inspection, "piece", piece), _random_key(inspection, "site", "id"))


def _random_key(inspection: Inspection, kind: str, record_id: Coalesce | str) -> Func:
    """Return a hash to sort by. It looks random, but is the same each time that the sheet is opened."""
    text = Concat(Value(f"{inspection.pk} {kind} "), Cast(record_id, TextField()), output_field=TextField())
    # A server in FIPS mode has no md5(), and Django's SHA256 needs an extension.
    return Func(text, template="sha256(convert_to(%(expressions)s, 'UTF8'))", output_field=BinaryField())


def _with_readings_shown(actor: Actor) -> QuerySet[Inspection]:
    return inspections(actor).exclude(pk__in=blinds_of(actor).hidden)


def readings(actor: Actor) -> QuerySet[Reading]:
    # An inspector sees no readings of a file: they keep its order, and files often list the flaws first.
    seen = _with_readings_shown(actor).filter(Q(program__in=_unblinded(actor)) | Q(upload=None))
    return Reading.objects.filter(inspection__in=seen).select_related("site__specimen")


def corrections(actor: Actor) -> QuerySet[Correction]:
    found = Correction.objects.filter(reading__inspection__in=_with_readings_shown(actor))
    return found.select_related("created_by", "reading__site__specimen")


def imports(actor: Actor) -> QuerySet[Upload]:
    found = Upload.objects.filter(program__in=_unblinded(actor)).exclude(imported_at=None)
    return found.defer("content").select_related("program", "created_by", "specimen_set")


def own_uploads(actor: Actor) -> QuerySet[Upload]:
    """Return the files that the actor uploaded, drafts included."""
    return Upload.objects.filter(program__in=_unblinded(actor), created_by=actor.user)
