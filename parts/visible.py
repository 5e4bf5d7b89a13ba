"""The parts that an actor may see. A critical size tells how large the flaws are, so inspectors see none."""

from django.db.models import Q, QuerySet

from accounts.models import AuditEntry, Program
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from accounts.visible import audit_entries
from parts.models import Part, Spreadsheet, StandardSize, Zone, ZoneInspection


def _unblinded(actor: Actor) -> QuerySet[Program]:
    return actor.programs(Permission.VIEW_EVIDENCE)


def parts(actor: Actor) -> QuerySet[Part]:
    return Part.objects.filter(program__in=_unblinded(actor)).select_related("program", "engineer")


def zones(actor: Actor) -> QuerySet[Zone]:
    found = Zone.objects.filter(part__program__in=_unblinded(actor))
    return found.select_related("part__program", "procedure")


def zone_inspections(actor: Actor) -> QuerySet[ZoneInspection]:
    found = ZoneInspection.objects.filter(zone__part__program__in=_unblinded(actor))
    return found.select_related("zone__part__program", "inspector", "procedure")


def standard_sizes(actor: Actor) -> QuerySet[StandardSize]:
    return StandardSize.objects.filter(program__in=_unblinded(actor)).select_related("program")


def loaded_spreadsheets(actor: Actor) -> QuerySet[Spreadsheet]:
    found = Spreadsheet.objects.filter(program__in=_unblinded(actor)).exclude(loaded_at=None)
    return found.defer("content").select_related("created_by")


def own_spreadsheets(actor: Actor) -> QuerySet[Spreadsheet]:
    """The files that the actor uploaded, drafts included."""
    return Spreadsheet.objects.filter(program__in=_unblinded(actor), created_by=actor.user)


def history_of_part(actor: Actor, part: Part) -> QuerySet[AuditEntry]:
    """The audit entries on a part and on each zone that it has or once had."""
    entries = audit_entries(actor).filter(program=part.program)
    on_zones = Q(record_type=audit.record_type(Zone()))
    # Only the entry of its deletion still tells which part a deleted zone was on.
    deletions = entries.filter(on_zones, action="deleted", changes__part__0__endswith=f"(#{part.pk})")
    zone_ids = [*part.zones.values_list("pk", flat=True), *deletions.values_list("record_id", flat=True)]
    on_the_part = Q(record_type=audit.record_type(part), record_id=part.pk)
    return entries.filter(on_the_part | on_zones & Q(record_id__in=zone_ids))
