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
from frontend.views.study_links import studies_of
from podlib.exports.formats import CONTENT_TYPES
from podlib.methods import all_methods
from podlib.methods.roles import COMPARES_GROUPS, COVERS_ALL_INSPECTORS, PLANS_A_STUDY
from podlib.methods.rules import CURRENT_RULES
from podlib.reports.html import render_fragment
from reviews.downloads.reports import analysis_download
from reviews.models import Kind
from reviews.queries.suggested_plan import design_of
from reviews.queries.todays_rules import already_rejudged
from reviews.rules.failures import is_failure
from studies.queries import study_of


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
    actions = []
    if page.can(Permission.EDIT):
        actions.append(Link("Plan a study", page.url_with("analysis-new", method=PLANS_A_STUDY.name)))
        actions.append(Link("New analysis", page.url("analysis-new"), primary=True))
    return record_page(page.request, "Analyses", tables=[table], actions=actions)


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def analysis_detail(page: Page, pk: int) -> HttpResponse:
    analysis = page.get(visible.analyses(page.actor), pk)
    context = _progress(page, analysis)
    context["outdated_notice"] = OUTDATED
    context["flags"] = flags_on(page, analysis)
    context["studies"] = studies_of(page, analysis)
    context["sources"] = analysis.sources.select_related("inspection")

    if not analysis.unfinished:
        context["actions"] = _actions(page, analysis)
        context["tables"] = [*reviews_table(page, analyses=analysis), *audit_tables(page, analysis)]
    if analysis.status == Status.SUCCEEDED:
        context["report"] = render_fragment(report_of(analysis), _row_action(page, analysis))
        context |= _earlier_rules(analysis)
        if page.can(Permission.EDIT):
            context |= _further_analyses(analysis)
    return page.render("analysis.html", **context)


def _earlier_rules(analysis: Analysis) -> dict[str, Any]:
    """Return what the page says of an analysis that earlier rules judged."""
    if analysis.rules == CURRENT_RULES:
        return {}
    context: dict[str, Any] = {"todays_rules": CURRENT_RULES}
    rejudged = already_rejudged(analysis)
    if rejudged and not rejudged.error:
        context["today"] = rejudged.comparison(inspector=None)
    return context


def _further_analyses(analysis: Analysis) -> dict[str, Any]:
    """Return what the page needs to offer an engineer other analyses that start from this result."""
    methods = all_methods()
    return {
        "may_exclude": analysis.typed_parameters.can_exclude_readings,
        "follow_ups": [methods[name] for name in next_steps.follow_ups_of(analysis)],
        "compared_by": list(next_steps.comparisons_of(analysis)),
        "comparison": COMPARES_GROUPS,
        "for_all_inspectors": COVERS_ALL_INSPECTORS if next_steps.needs_population(analysis) else None,
    }


def _actions(page: Page, analysis: Analysis) -> list[Link]:
    pk = analysis.pk
    succeeded = analysis.status == Status.SUCCEEDED
    actions = []
    if succeeded:
        for extension in CONTENT_TYPES:
            actions.append(Link(extension.upper(), page.url("analysis-report", pk, extension)))
    if not page.can(Permission.EDIT):
        return actions

    procedure_id = _procedure_to_set(analysis) if succeeded else None
    if procedure_id:
        address = page.url("threshold-new", procedure_id) + f"?analysis={pk}"
        actions.append(Link("Set the procedure's threshold", address))
    is_reviewable = succeeded and _is_evidence(analysis)
    if analysis.can_be_repeated:
        actions.append(
            Link("Repeat with changes", page.url("analysis-repeat", pk), primary=not is_reviewable)
        )
    if next_steps.specimens_to_order(analysis):
        actions.append(Link("Make a specimen set", page.url("analysis-order", pk)))
    if design_of(analysis) and (study := study_of(analysis)):
        actions.append(Link("Write the plan", page.url("study-plan", study.pk) + f"?analysis={pk}"))
    if not is_reviewable:
        return actions

    # A failure can still be submitted, since one of several inspectors may have passed.
    has_failed = is_failure(analysis) and analysis.verdict == "fail"
    if is_failure(analysis):
        write_up = page.url_with("review-new", analysis=pk, kind=Kind.FAILURE)
        actions.append(Link("Write up the failure", write_up, primary=has_failed))
    actions.append(
        Link("Submit for review", page.url_with("review-new", analysis=pk), primary=not has_failed)
    )
    return actions


def _is_evidence(analysis: Any) -> bool:
    """Say whether a review can rest on a result. It must have the annotations of `analyses.visible`."""
    if analysis.outdated or analysis.flagged:
        return False
    return bool(analysis.definition.evidence.of)


def _procedure_to_set(analysis: Analysis) -> int | None:
    """Return the id of the procedure that can take its threshold from the range that an analysis found."""
    inspection = analysis.inspections.exclude(procedure=None).first()
    if inspection is None or inspection.procedure is None:
        return None
    if inspection.procedure.approved_threshold:
        return None  # only a review can change that
    if not next_steps.supported_thresholds(analysis):
        return None
    if analysis.typed_parameters.decision_threshold is not None:
        return None  # it judged a given threshold, and did not look for one
    return inspection.procedure_id


def _row_action(page: Page, analysis: Analysis) -> tuple[str, str] | None:
    """Return the text of a link beside rows of the report, and an address that each row's key completes."""
    if not page.can(Permission.EDIT):
        return None
    if analysis.history_id:
        return "Rule", page.url("ruling-new", analysis.history_id) + "?case="
    return "Use", page.url("analysis-repeat", analysis.pk) + "?use="


def _progress(page: Page, analysis: Analysis) -> dict[str, Any]:
    """Return what the page and parts/progress.html show of an analysis that is running."""
    return {
        "analysis": analysis,
        "job": analysis,
        "may_cancel": page.can(Permission.EDIT),
        "no_worker": _waits_for_absent_worker(analysis),
    }


def _waits_for_absent_worker(analysis: Analysis) -> bool:
    if analysis.status == Status.QUEUED and not Heartbeat.alive("worker").exists():
        return True
    # The pieces of a simulation have workers of their own.
    return analysis.step == WAITING and not Heartbeat.alive("simulator").exists()


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def progress(page: Page, pk: int) -> HttpResponse:
    """Answer the page's polling with a new progress bar, or reload the page once the analysis has ended."""
    analysis = page.get(visible.analyses(page.actor), pk)
    if analysis.unfinished:
        return page.render("parts/progress.html", **_progress(page, analysis))
    return HttpResponseClientRefresh()


@require_POST
@program_page(Permission.EDIT, "analyses")
def cancel(page: Page, pk: int) -> HttpResponse:
    analysis = page.get(visible.analyses(page.actor), pk)
    try:
        cancel_job(page.actor, analysis)
    except ConflictError as error:
        messages.warning(page.request, str(error))
    return redirect(page.url("analysis", pk))


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def report(page: Page, pk: int, extension: str) -> HttpResponse:
    if extension not in CONTENT_TYPES:
        raise Http404
    analysis = page.get(visible.analyses(page.actor), pk)
    return analysis_download(analysis, extension)
