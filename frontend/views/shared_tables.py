"""Columns and tables that several pages share."""

from typing import Any

from django.db.models import Model, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.html import format_html
from django.utils.safestring import SafeString

from accounts.rules.access import Permission
from analyses.models import Analysis
from background.models import Status
from frontend.pages import Page
from frontend.tables import Column, Table, badge, display, joined, link, with_caption
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet, Threshold
from specimens.models.base import KeptFile

# The other states of an analysis are shown by their own names.
_STATE_NAMES = {"failed": "Did not run", "succeeded": "Done"}


def linked(record: Any, view: str) -> SafeString | None:
    """Return a record's name as a link to one of its pages, or None for no record."""
    if record is None:
        return None
    return link(record, reverse(view, args=[record.program.slug, record.pk]))


def with_warning(value: object, warning: str) -> SafeString:
    """Return a value with a warning badge after it."""
    return joined([value, badge(warning, "warning")])


def outcome_of(analysis: Analysis) -> SafeString:
    """Return badges for an analysis's verdict, or for its status if it has none, and for any doubt of it."""
    state = analysis.status
    if analysis.status == Status.SUCCEEDED and analysis.verdict:
        state = analysis.verdict
    badges = [badge(_STATE_NAMES.get(state, state.capitalize()), state)]
    # These are annotations of `analyses.visible`, which not every query has.
    if getattr(analysis, "flagged", False):
        badges.append(badge("Flagged", "warning"))
    if getattr(analysis, "outdated", False):
        badges.append(badge("Outdated", "warning"))
    return joined(badges)


def file_of(upload: KeptFile, view: str) -> SafeString | None:
    """Return a link to an import, with a warning if its file may have been misread."""
    name = linked(upload, view)
    if upload.flagged:
        return with_warning(name, "Flagged")
    return name


def expiry_of(inspector: Inspector) -> object:
    """Return the last day of an inspector's certification, with a warning once it has passed."""
    last_day = display(inspector.certification_expires)
    if inspector.certification_expired:
        return with_warning(last_day, "Expired")
    return last_day


def due_of(specimen_set: SpecimenSet) -> object:
    """Return the day on which a set must be revalidated, with a warning once it has passed."""
    due = specimen_set.revalidation_due
    if due and due < timezone.localdate():
        return with_warning(display(due), "Overdue")
    return display(due)


def threshold_of(procedure: Procedure) -> SafeString | None:
    """Return a procedure's current thresholds, each with the state of its approval."""
    thresholds = procedure.current_thresholds
    if not thresholds:
        return None
    shown = []
    for threshold in thresholds:
        words = joined([threshold.signal, approval_of(threshold)])
        if len(thresholds) > 1:
            words = with_caption(words, str(threshold.applies_to or "No scope"))
        shown.append(words)
    return joined(shown)


def approval_of(threshold: Threshold) -> SafeString:
    if threshold.procedure.suspended:
        return badge("Suspended", "fail")
    if threshold.approved:
        return badge("Approved", "pass")
    if threshold.review:
        return badge("Approval expired", "plain")
    return badge("No threshold review", "plain")


def _with_conclusion(analysis: Analysis) -> SafeString:
    name = linked(analysis, "analysis")
    heading = format_html('{} <span class="caption">{}</span>', name, analysis.method_title)
    return with_caption(heading, analysis.conclusion or analysis.error)


ANALYSIS_NAME = Column("Analysis", _with_conclusion)
ANALYSIS_RESULT = Column("Result", outcome_of)
ANALYSIS_STARTED = Column("Started", lambda analysis: analysis.created_at)
ANALYSIS_COLUMNS = (
    Column("No.", lambda analysis: analysis.pk),
    ANALYSIS_NAME,
    ANALYSIS_RESULT,
    Column("Run by", lambda analysis: analysis.created_by.get_full_name()),
    ANALYSIS_STARTED,
)


def analyses_table(page: Page, analyses: QuerySet[Analysis], empty: str, rows: int = 10) -> Table:
    return Table(
        page.request, analyses, ANALYSIS_COLUMNS, title="Analyses", key="analyses", rows=rows, empty=empty
    )


def _inspection_name(inspection: Inspection) -> SafeString | None:
    name = linked(inspection, "inspection")
    if inspection.withdrawn:
        return joined([name, badge("Withdrawn")])
    return name


def inspection_details(page: Page) -> list[Column]:
    """Return the columns that say what an inspection was of, who did it, how and when."""

    # `linked` would load each related record's program again.
    def link_to(record: Model | None, view: str) -> SafeString | None:
        if record is None:
            return None
        return link(record, page.url(view, record.pk))

    def specimen_set(inspection: Inspection) -> object:
        if page.can(Permission.VIEW_EVIDENCE):
            return link_to(inspection.specimen_set, "set")
        return inspection.specimen_set  # an inspector may not open its page

    return [
        Column("Specimen set", specimen_set),
        Column("Inspector", lambda inspection: link_to(inspection.inspector, "inspector")),
        Column("Procedure", lambda inspection: link_to(inspection.procedure, "procedure")),
        Column("Date", lambda inspection: inspection.date),
    ]


def inspection_columns(page: Page) -> list[Column]:
    return [Column("Inspection", _inspection_name), *inspection_details(page)]


def inspections_table(
    page: Page,
    inspections: QuerySet[Inspection],
    *,
    title: str = "Inspections",
    empty: str = "No inspections yet.",
    rows: int = 20,
    **options: Any,
) -> Table:
    """Return a table of inspections. `options` are those of `Table`."""
    columns = inspection_columns(page)
    return Table(
        page.request, inspections, columns, title=title, key="inspections", empty=empty, rows=rows, **options
    )
