"""The production records that an actor may see."""

from django.db.models import Exists, OuterRef, Q, QuerySet, Sum

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from production.models import DRAFT, ColumnMapping, History, Import, ProcessChange, Record, Ruling


def _programs(actor: Actor) -> QuerySet[Program]:
    return actor.programs(Permission.VIEW_EVIDENCE)


def histories(actor: Actor) -> QuerySet[History]:
    found = History.objects.filter(program__in=_programs(actor)).select_related("program").defer("vocabulary")
    return found.annotate(
        record_count=Sum("imports__added", filter=Q(imports__withdrawn_at=None), default=0)
    ).order_by("-id")


def imports(actor: Actor) -> QuerySet[Import]:
    found = Import.objects.filter(program__in=_programs(actor)).exclude(status=DRAFT)
    return found.select_related("program", "history", "created_by").defer("history__vocabulary")


def own_imports(actor: Actor) -> QuerySet[Import]:
    return Import.objects.filter(program__in=_programs(actor), created_by=actor.user)


def records(actor: Actor) -> QuerySet[Record]:
    withdrawn = Import.objects.filter(history=OuterRef("history"), number=OuterRef("source")).exclude(
        withdrawn_at=None
    )
    allowed = list(History.objects.filter(program__in=_programs(actor)).values_list("pk", flat=True))
    return Record.objects.filter(history__in=allowed).annotate(withdrawn=Exists(withdrawn))


def rulings(actor: Actor) -> QuerySet[Ruling]:
    return Ruling.objects.filter(history__program__in=_programs(actor)).select_related("created_by")


def process_changes(actor: Actor) -> QuerySet[ProcessChange]:
    return ProcessChange.objects.filter(history__program__in=_programs(actor)).select_related("created_by")


def mappings(actor: Actor) -> QuerySet[ColumnMapping]:
    return ColumnMapping.objects.filter(program__in=_programs(actor)).select_related("program")
