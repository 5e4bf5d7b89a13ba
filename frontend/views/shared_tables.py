"""Columns and tables that several pages share."""

from typing import Any

from django.db.models import Model, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

from accounts.models import AuditEntry
from accounts.rules.access import Permission
from accounts.services import audit
from accounts.visible import audit_entries
from analyses.models import Analysis
from background.models import Status
from frontend.pages import Page
from frontend.tables import Column, Table, badge, display, joined, link, pairs
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet, Threshold
from specimens.models.base import KeptFile

_MOST_CHANGES_SHOWN = 12


def linked(record: Any, view: str) -> SafeString | None:
    return record and link(record, reverse(view, args=[record.program.slug, record.pk]))


def outcome_of(analysis: Analysis) -> SafeString:
    state = analysis.verdict if analysis.status == Status.SUCCEEDED and analysis.verdict else analysis.status
    text = {"failed": "Did not run", "succeeded": "Done"}.get(state, state.capitalize())
    outdated = getattr(analysis, "outdated", False) and badge("Outdated", "warning")
    flagged = getattr(analysis, "flagged", False) and badge("Flagged", "warning")
    return joined([badge(text, state), flagged, outdated])


def file_of(upload: KeptFile, view: str) -> SafeString:
    return joined([linked(upload, view), upload.flagged and badge("Flagged", "warning")])


def expiry_of(inspector: Inspector) -> SafeString:
    expired = inspector.certification_expired and badge("Expired", "warning")
    return joined([display(inspector.certification_expires), expired])


def threshold_of(procedure: Procedure) -> object:
    return (threshold := procedure.current_threshold) and joined([threshold.signal, approval_of(threshold)])


def approval_of(threshold: Threshold) -> object:
    if threshold.procedure.suspended:
        return badge("Suspended", "fail")
    return (
        badge("Approved", "pass")
        if threshold.approved
        else badge("Approval expired" if threshold.review else "No threshold review", "plain")
    )


def due_of(found: SpecimenSet) -> SafeString:
    overdue = found.revalidation_due and found.revalidation_due < timezone.localdate()
    return joined([display(found.revalidation_due), overdue and badge("Overdue", "warning")])


ANALYSIS_COLUMNS = (
    Column("No.", lambda analysis: analysis.pk),
    Column(
        "Analysis",
        lambda analysis: format_html(
            '{} <span class="caption">{}</span><div class="caption">{}</div>',
            linked(analysis, "analysis"),
            analysis.method_title,
            analysis.conclusion or analysis.error,
        ),
    ),
    Column("Result", outcome_of),
    Column("Run by", lambda analysis: analysis.created_by.get_full_name()),
    Column("Started", lambda analysis: analysis.created_at),
)


def analyses_table(page: Page, analyses: QuerySet[Analysis], empty: str, rows: int = 10) -> Table:
    return Table(
        page.request, analyses, ANALYSIS_COLUMNS, title="Analyses", key="analyses", rows=rows, empty=empty
    )


def inspection_columns(page: Page) -> list[Column]:
    def of_page(record: Model | None, view: str) -> object:
        return record and link(record, page.url(view, record.pk))

    sees_sets = page.can(Permission.VIEW_EVIDENCE)
    return [
        Column("Inspection", lambda i: joined([linked(i, "inspection"), i.withdrawn and badge("Withdrawn")])),
        Column("Specimen set", lambda i: of_page(i.specimen_set, "set") if sees_sets else i.specimen_set),
        Column("Inspector", lambda inspection: of_page(inspection.inspector, "inspector")),
        Column("Procedure", lambda inspection: of_page(inspection.procedure, "procedure")),
        Column("Date", lambda inspection: inspection.date),
    ]


def inspections_table(page: Page, inspections: QuerySet[Inspection], **options: Any) -> Table:
    options = {
        "title": "Inspections",
        "key": "inspections",
        "empty": "No inspections yet.",
        "rows": 20,
        **options,
    }
    return Table(page.request, inspections, inspection_columns(page), **options)


def _changes(entry: AuditEntry) -> SafeString:
    def shown(value: object) -> object:
        if isinstance(value, dict):
            return display(pairs(value))
        return display(", ".join(map(str, value)) if isinstance(value, list) else value)

    def line(name: str, old: object, new: object) -> SafeString:
        values = [shown(new)] if old is None and entry.action != "changed" else [shown(old), shown(new)]
        return format_html("<div>{}: {}</div>", name.replace("_", " "), joined(map(str, values), " → "))

    lines = [line(name, *values) for name, values in list(entry.changes.items())[:_MOST_CHANGES_SHOWN]]
    if (more := len(entry.changes) - len(lines)) > 0:
        lines.append(format_html("<div>and {} more</div>", more))
    if entry.reason:
        lines.append(format_html("<div><strong>Reason:</strong> {}</div>", entry.reason))
    return format_html('<div class="caption changes">{}</div>', joined(lines, ""))


AUDIT_COLUMNS = (
    Column("When", lambda entry: entry.at),
    Column(
        "Who",
        lambda entry: (
            format_html('{}<div class="caption">{}</div>', entry.user.username, entry.via)
            if entry.user
            else "podweb"
        ),
    ),
    Column(
        "What",
        lambda entry: format_html(
            "{} {} <strong>{}</strong>{}",
            entry.action.capitalize(),
            entry.record_type,
            entry.record_name,
            _changes(entry),
        ),
    ),
)


def history(page: Page, record: Model) -> list[Table]:
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    about = Q(record_type=audit.record_type(record), record_id=record.pk)
    entries = audit_entries(page.actor).filter(about)
    return [
        Table(
            page.request, entries, AUDIT_COLUMNS, title="History", key="history", empty="No changes.", rows=10
        )
    ]
