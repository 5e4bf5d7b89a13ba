"""Starting an analysis, watching it run, and reading its report."""

from collections.abc import Sequence
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html
from django.views.decorators.http import require_POST
from django_htmx.http import HttpResponseClientRefresh

from accounts.access import ConflictError, Permission
from analyses import services, visible
from analyses.filters import AnalysisFilter
from analyses.methods import all_methods, methods_for
from analyses.models import Analysis, Heartbeat, Status
from analyses.reports.html import render_fragment
from analyses.stored_report import OUTDATED, report_download, report_of
from frontend.forms.analyses import MethodForm
from frontend.pages import Link, Page, attempt, posted, program_page
from frontend.tables import Column, Table, record_page
from frontend.views.columns import ANALYSIS_COLUMNS, inspection_columns
from specimens import visible as visible_records
from specimens.filters import InspectionFilter
from specimens.freezing import freeze
from specimens.models import Inspection
from specimens.readers import InputError


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def analyses(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.analyses(page.actor)),
        ANALYSIS_COLUMNS,
        filters=(AnalysisFilter, ["search", "verdict", "status"]),
        empty="No analyses yet. An engineer starts one from a file of readings.",
    )
    actions = page.link_if(Permission.EDIT, "New analysis", page.url("analysis-new"), primary=True)
    return record_page(page.request, "Analyses", tables=[table], actions=actions)


@program_page(Permission.EDIT, "analyses")
def new_analysis(page: Page) -> HttpResponse:
    available = page.own(visible_records.inspections(page.actor))
    wanted = set(page.request.GET.getlist("inspection"))
    from_counts = [method for method in all_methods().values() if not method.needs_data]
    if not wanted and page.request.GET.get("method") not in [method.name for method in from_counts]:
        if "chosen" in page.request.GET:
            messages.error(page.request, "Tick at least one inspection.")
        tick = '<input type="checkbox" form="choice" name="inspection" value="{}" aria-label="Analyse {}">'
        columns = [
            Column("Analyse", lambda found: format_html(tick, found.pk, found)),
            *inspection_columns(page),
        ]
        empty = "No inspections are stored yet."
        table = Table(
            page.request,
            available.filter(withdrawn=False),
            columns,
            filters=(InspectionFilter, ["search"]),
            empty=empty,
        )
        return page.render("analysis_choose.html", table=table, from_counts=from_counts)
    chosen = list(
        available.filter(pk__in=[pk for pk in wanted if pk.isdecimal() and len(pk) < 19]).order_by("pk")
    )
    if len(chosen) != len(wanted):
        raise Http404
    return _method_page(page, page.request.GET.get("method"), chosen, None)


@program_page(Permission.EDIT, "analyses")
def repeat_analysis(page: Page, pk: int) -> HttpResponse:
    earlier = page.get(visible.analyses(page.actor), pk)
    return _method_page(page, earlier.method, list(earlier.inspections.order_by("pk")), earlier)


def _method_page(
    page: Page, name: str | None, inspections: Sequence[Inspection], earlier: Analysis | None
) -> HttpResponse:
    if name is not None and name not in all_methods():
        raise Http404
    try:
        table = freeze(inspections)
    except InputError as error:
        messages.error(page.request, str(error))
        return redirect(page.url("analysis-new"))
    method = all_methods()[name] if name else methods_for(table)[0]
    initial: dict[str, Any] = dict(table.defaults)
    if earlier:
        initial |= {**services.chosen_parameters(earlier), "name": earlier.name}
        # Readings picked in the report's plots, which still want their reasons.
        initial["exclude"] = dict.fromkeys(page.request.GET.getlist("exclude"), "") | initial.get(
            "exclude", {}
        )
    form = MethodForm(posted(page.request), method, table, initial)

    def start() -> HttpResponse:
        started = services.submit(
            page.actor,
            page.program,
            method=method.name,
            parameters=form.parameters(),
            inspections=inspections,
            name=form.cleaned_data["name"],
            repeat_of=earlier,
        )
        return redirect(page.url("analysis", started.pk))

    flaws = [site for site in table.sites if site.flawed]
    sizes = [site.size for site in flaws if site.size]
    return attempt(form, start) or page.render(
        "analysis_method.html",
        form=form,
        method=method,
        methods=[m for m in methods_for(table) if m is method or m.suitability(table)]
        if inspections and not earlier
        else [],
        inspections=inspections,
        earlier=earlier,
        table=table,
        flaws=len(flaws),
        unflawed=len(table.sites) - len(flaws),
        sizes=sorted({min(sizes), max(sizes)}) if sizes else [],
    )


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def analysis(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.analyses(page.actor), pk)
    succeeded = found.status == Status.SUCCEEDED
    actions = (
        [Link("Download the report", page.url("analysis-report", pk)), *_adopt(page, found)]
        if succeeded
        else []
    )
    actions += page.link_if(
        Permission.EDIT, "Repeat with changes", page.url("analysis-repeat", pk), primary=True
    )
    return page.render(
        "analysis.html",
        report=render_fragment(report_of(found)) if succeeded else "",
        outdated_notice=OUTDATED,
        actions=[] if found.unfinished else actions,
        may_exclude=succeeded and "exclude" in found.parameters and page.can(Permission.EDIT),
        sources=found.sources.select_related("inspection"),
        **_progress(page, found),
    )


def _adopt(page: Page, found: Analysis) -> list[Link]:
    """From a range that was found to the procedure's threshold, in one click."""
    inspection = found.inspections.exclude(procedure=None).first()
    if (
        not inspection
        or not services.acceptable_range(found)
        or found.parameters.get("threshold") is not None
    ):
        return []
    address = f"{page.url('threshold-new', inspection.procedure_id)}?analysis={found.pk}"
    return page.link_if(Permission.EDIT, "Set the procedure's threshold", address)


def _progress(page: Page, found: Analysis) -> dict[str, Any]:
    return {
        "analysis": found,
        "may_cancel": page.can(Permission.EDIT),
        "no_worker": found.status == Status.QUEUED and not Heartbeat.alive("worker").exists(),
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
        services.cancel(page.actor, page.get(visible.analyses(page.actor), pk))
    except ConflictError as error:
        messages.warning(page.request, str(error))
    return redirect(page.url("analysis", pk))


@program_page(Permission.VIEW_EVIDENCE, "analyses")
def report(page: Page, pk: int) -> HttpResponse:
    return report_download(page.get(visible.analyses(page.actor).filter(status=Status.SUCCEEDED), pk))
