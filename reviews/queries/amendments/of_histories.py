"""Rulings, process changes and withdrawals in a production history."""

from collections.abc import Iterator

from django.db.models import Q

from accounts.models import AuditEntry
from accounts.services import audit
from analyses.models import Analysis
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import DropDecisions
from podlib.reports.numbers import counted
from production.models import History, Import, ProcessChange, Ruling
from reviews.queries.amendments.trail import amendment

_AS_RECORDED = "as recorded"


def decisions(analysis: Analysis, history: History) -> Iterator[Amendment]:
    """The oldest first. Records themselves never change."""
    records: list[Ruling | ProcessChange | Import] = [
        *history.rulings.all(),
        *history.processchanges.all(),
        *history.imports.filter(withdrawn_at__isnull=False, added__gt=0),
    ]
    by_name = {(audit.record_type(record), record.pk): record for record in records}
    wanted = Q(record_type="analysis", record_id=analysis.pk, action="started")
    for kind in {kind for kind, _ in by_name}:
        ids = [pk for own_kind, pk in by_name if own_kind == kind]
        wanted |= Q(record_type=kind, record_id__in=ids, action__in=("created", "withdrew"))

    for entry in AuditEntry.objects.filter(wanted).select_related("user").order_by("pk"):
        if entry.record_type == "analysis":
            return  # what follows only outdates it
        record = by_name[entry.record_type, entry.record_id]
        if not isinstance(record, Import):
            yield _of_decision(entry, record)
        elif entry.action == "withdrew":
            subject = f"Import {record.number}, {record}"
            note = "Its records are left out of both verdicts."
            yield amendment(entry, subject, counted(record.added or 0, "record"), "withdrawn", note=note)


def _of_decision(entry: AuditEntry, decision: Ruling | ProcessChange) -> Amendment:
    if isinstance(decision, Ruling):
        subject = f"Cases with the disposition {decision}" if decision.disposition else f"Case {decision}"
        effect = "counted as a rejection" if decision.counts else "cleared"
        reason = decision.reason
    else:
        of_part = f" of part {decision.part}" if decision.part else ""
        subject = f"Records{of_part} before the {decision}"
        effect = "left out"
        reason = decision.description
    if entry.action == "withdrew":
        return amendment(entry, subject, effect, _AS_RECORDED)
    return amendment(entry, subject, _AS_RECORDED, effect, reason=reason, undo=(DropDecisions(),))
