"""Watching an analysis run, and reading its report."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.rules.access import ConflictError, Permission
from analyses import visible
from analyses.filters import AnalysisFilter
from analyses.jobs.pieces import WAITING
from analyses.models import Analysis, Heartbeat
from analyses.queries import next_steps
from analyses.queries.stored_report import OUTDATED, report_of
from background.models import Status
from background.services import cancel_job
from frontend.pages import Link, Page, program_page
from frontend.tables import Table, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.flag_notices import flags_on
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import ANALYSIS_COLUMNS
from podlib.exports.formats import CONTENT_TYPES
from podlib.methods import all_methods
from podlib.methods.roles import COMPARES_GROUPS, PLANS_A_STUDY
from podlib.reports.html import render_fragment
from reviews.downloads.reports import analysis_download


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def analyses(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.listed(page.actor)),
        ANALYSIS_COLUMNS,
        filter_set=AnalysisFilter,
        filter_by=["search", "verdict", "status"],
        empty="No analyses yet. An engineer starts one from a file of readings.",
    )
    actions = page.link_if(Permission.EDIT, "New analysis", page.url("analysis-new"), primary=True)
    actions[:0] = page.link_if(
        Permission.EDIT, "Plan a study", f"{page.url('analysis-new')}?method={PLANS_A_STUDY.name}"
    )
    return record_page(page.request, "Analyses", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def analysis(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.analyses(page.actor), pk)
    succeeded = found.status == Status.SUCCEEDED
    actions = (
        [
            *(Link(ending.upper(), page.url("analysis-report", pk, ending)) for ending in CONTENT_TYPES),
            *_adopt(page, found),
        ]
        if succeeded
        else []
    )
    in_doubt = vars(found)["outdated"] or vars(found)["flagged"]
    reviewable = succeeded and not in_doubt and bool(found.definition.evidence.of)
    if found.can_be_repeated:
        actions += page.link_if(
            Permission.EDIT, "Repeat with changes", page.url("analysis-repeat", pk), primary=not reviewable
        )
    if next_steps.specimens_to_order(found):
        actions += page.link_if(Permission.EDIT, "Make a specimen set", page.url("analysis-order", pk))
    if reviewable:
        actions += page.link_if(
            Permission.EDIT, "Submit for review", f"{page.url('review-new')}?analysis={pk}", primary=True
        )
    return page.render(
        "analysis.html",
        report=render_fragment(report_of(found), _row_action(page, found)) if succeeded else "",
        outdated_notice=OUTDATED,
        flags=flags_on(page, found),
        actions=[] if found.unfinished else actions,
        may_exclude=succeeded and found.typed_parameters.can_exclude_readings and page.can(Permission.EDIT),
        tables=[] if found.unfinished else [*reviews_table(page, analyses=found), *audit_tables(page, found)],
        follow_ups=[all_methods()[name] for name in next_steps.follow_ups_of(found)]
        if page.can(Permission.EDIT)
        else [],
        compared_by=list(next_steps.comparisons_of(found)) if succeeded and page.can(Permission.EDIT) else [],
        comparison=COMPARES_GROUPS,
        sources=found.sources.select_related("inspection"),
        **_progress(page, found),
    )


def _row_action(page: Page, found: Analysis) -> tuple[str, str] | None:
    if not page.can(Permission.EDIT):
        return None
    if found.history_id:
        return "Rule", f"{page.url('ruling-new', found.history_id)}?case="
    return "Use", f"{page.url('analysis-repeat', found.pk)}?use="


def _adopt(page: Page, found: Analysis) -> list[Link]:
    """From a range that was found to the procedure's threshold, in one click."""
    inspection = found.inspections.exclude(procedure=None).first()
    if (
        not inspection
        or (inspection.procedure and inspection.procedure.approved_threshold)
        or not next_steps.supported_thresholds(found)
        or found.typed_parameters.decision_threshold is not None
    ):
        return []
    address = f"{page.url('threshold-new', inspection.procedure_id)}?analysis={found.pk}"
    return page.link_if(Permission.EDIT, "Set the procedure's threshold", address)


def _progress(page: Page, found: Analysis) -> dict[str, Any]:
    return {
        "analysis": found,
        "job": found,
        "may_cancel": page.can(Permission.EDIT),
        "no_worker": (found.status == Status.QUEUED and not Heartbeat.alive("worker").exists())
        or (found.step == WAITING and not Heartbeat.alive("simulator").exists()),
    }


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def progress(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.analyses(page.actor), pk)
    return (
        page.render("parts/progress.html", **_progress(page, found))
        if found.unfinished
        else HttpResponseClientRefresh()
    )


@require_POST
@program_page(Permission.EDIT, "analyses")
def cancel(page: Page, pk: int) -> HttpResponse:
    try:
        cancel_job(page.actor, page.get(visible.analyses(page.actor), pk))
    except ConflictError as error:
        messages.warning(page.request, str(error))
    return redirect(page.url("analysis", pk))


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def report(page: Page, pk: int, extension: str) -> HttpResponse:
    if extension not in CONTENT_TYPES:
        raise Http404
    return analysis_download(page.get(visible.analyses(page.actor), pk), extension)
