"""The production records that an actor may see. Pages and the API start every query here."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Sum

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from production.models import DRAFT, ColumnMapping, History, Import, ProcessChange, Record, Ruling


def _programs(actor: Actor) -> QuerySet[Program]:
    return actor.programs(Permission.VIEW_EVIDENCE)


def histories(actor: Actor) -> QuerySet[History]:
    """Each history has its `study_id` and a `record_count`, of the imports that were not withdrawn."""
    found = History.objects.filter(program__in=_programs(actor))
    # A vocabulary can hold thousands of names, and no list shows it.
    found = found.select_related("program").defer("vocabulary")
    record_count = Sum("imports__added", filter=Q(imports__withdrawn_at=None), default=0)
    # A query with a sum does not use the model's own ordering.
    return found.annotate(record_count=record_count, study_id=F("filing__study")).order_by("-id")


def imports(actor: Actor) -> QuerySet[Import]:
    """Drafts are left out. Only their uploader sees those, through `own_imports`."""
    found = Import.objects.filter(program__in=_programs(actor)).exclude(status=DRAFT)
    return found.select_related("program", "history", "created_by").defer("history__vocabulary")


def own_imports(actor: Actor) -> QuerySet[Import]:
    return Import.objects.filter(program__in=_programs(actor), created_by=actor.user)


def records(actor: Actor) -> QuerySet[Record]:
    """Each record has `withdrawn`, which tells whether its import was withdrawn."""
    # The ids are fetched first, so that the query on millions of records needs no join.
    allowed = History.objects.filter(program__in=_programs(actor))
    history_ids = list(allowed.values_list("pk", flat=True))

    own_import = Import.objects.filter(history=OuterRef("history"), number=OuterRef("source"))
    is_withdrawn = Exists(own_import.exclude(withdrawn_at=None))
    return Record.objects.filter(history__in=history_ids).annotate(withdrawn=is_withdrawn)


def rulings(actor: Actor) -> QuerySet[Ruling]:
    return Ruling.objects.filter(history__program__in=_programs(actor)).select_related("created_by")


def process_changes(actor: Actor) -> QuerySet[ProcessChange]:
    return ProcessChange.objects.filter(history__program__in=_programs(actor)).select_related("created_by")


def mappings(actor: Actor) -> QuerySet[ColumnMapping]:
    return ColumnMapping.objects.filter(program__in=_programs(actor)).select_related("program")
