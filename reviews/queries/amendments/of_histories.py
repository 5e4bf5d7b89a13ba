"""Rulings, process changes and withdrawals in a production history. Its records themselves never change."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from django.db.models import Q, QuerySet

from accounts.models import AuditEntry
from accounts.services import audit
from analyses.models import Analysis
from podlib.evidence.amendments import Amendment
from podlib.evidence.undoing import DropDecisions
from podlib.reports.numbers import counted
from production.models import History, Import, ProcessChange, Ruling
from reviews.queries.amendments.entries import amendment_from

_AS_RECORDED = "as recorded"


def decisions(analysis: Analysis, history: History) -> Iterator[Amendment]:
    """What people decided about a history before it was analysed, the oldest first."""
    withdrawn_imports = history.imports.filter(withdrawn_at__isnull=False, added__gt=0)
    records: list[Ruling | ProcessChange | Import] = [
        *history.rulings.all(),
        *history.processchanges.all(),
        *withdrawn_imports,
    ]
    by_type_and_id = {(audit.record_type(record), record.pk): record for record in records}

    for entry in _entries_about(by_type_and_id, analysis):
        if entry.record_type == "analysis":
            return  # the analysis started here, and what follows only outdates it
        record = by_type_and_id[entry.record_type, entry.record_id]
        if isinstance(record, Ruling):
            yield _of_ruling(entry, record)
        elif isinstance(record, ProcessChange):
            yield _of_process_change(entry, record)
        elif entry.action == "withdrew":
            yield _of_withdrawn_import(entry, record)


def _entries_about(records: Iterable[tuple[str, int]], analysis: Analysis) -> QuerySet[AuditEntry]:
    """The entries that made or withdrew the records, and the one that started the analysis."""
    ids_by_type = defaultdict(list)
    for record_type, pk in records:
        ids_by_type[record_type].append(pk)
    wanted = Q(record_type="analysis", record_id=analysis.pk, action="started")
    for record_type, ids in ids_by_type.items():
        wanted |= Q(record_type=record_type, record_id__in=ids, action__in=("created", "withdrew"))
    return AuditEntry.objects.filter(wanted).select_related("user").order_by("pk")


def _of_ruling(entry: AuditEntry, ruling: Ruling) -> Amendment:
    subject = f"Cases with the disposition {ruling}" if ruling.disposition else f"Case {ruling}"
    effect = "counted as a rejection" if ruling.counts else "cleared"
    return _of_decision(entry, subject, effect, ruling.reason)


def _of_process_change(entry: AuditEntry, change: ProcessChange) -> Amendment:
    records = f"Records of part {change.part}" if change.part else "Records"
    return _of_decision(entry, f"{records} before the {change}", "left out", change.description)


def _of_decision(entry: AuditEntry, subject: str, effect: str, reason: str) -> Amendment:
    if entry.action == "withdrew":
        return amendment_from(entry, subject, old=effect, new=_AS_RECORDED)
    return amendment_from(entry, subject, old=_AS_RECORDED, new=effect, reason=reason, undo=[DropDecisions()])


def _of_withdrawn_import(entry: AuditEntry, withdrawn: Import) -> Amendment:
    return amendment_from(
        entry,
        subject=f"Import {withdrawn.number}, {withdrawn}",
        old=counted(withdrawn.added or 0, "record"),
        new="withdrawn",
        note="Its records are left out of both verdicts.",
    )
