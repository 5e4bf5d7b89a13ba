"""What needs me? Across all programs on the home page, and within one on its overview."""

import datetime as dt
from typing import Any

from django.db.models import Count, F, OuterRef, QuerySet, Subquery
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.access import Actor, Permission
from accounts.models import Program
from analyses import visible as visible_analyses
from frontend.pages import Page, actor_of, program_page
from frontend.tables import Column, Table
from frontend.views.columns import ANALYSIS_COLUMNS, expiry_of, linked
from specimens import visible
from specimens.models import Site

_LAPSING_DAYS = 60
_ROWS = 6


def home(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    context = _needs(request, actor, actor.programs())
    return render(request, "home.html", {"memberships": actor.memberships.values(), **context})


@program_page(Permission.VIEW, "overview")
def overview(page: Page) -> HttpResponse:
    actions = page.link_if(Permission.ADMINISTER, "Edit the program", page.url("program-edit"))
    context = _needs(page.request, page.actor, page.actor.programs().filter(pk=page.program.pk))
    return page.render("overview.html", actions=actions, **context)


def _needs(request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> dict[str, Any]:
    where = [Column("Program", lambda record: record.program)] if len(programs) > 1 else []
    site_counts = (
        Site.objects.filter(specimen_set=OuterRef("specimen_set"))
        .values("specimen_set")
        .annotate(n=Count("id"))
    )
    assigned = visible.inspections(actor).filter(
        program__in=programs, inspector__user=actor.user, upload=None, withdrawn=False
    )
    assigned = assigned.annotate(read=Count("readings"), sites=Subquery(site_counts.values("n")))
    waiting = Table(
        request,
        assigned.filter(read__lt=F("sites")).order_by("id"),
        [
            Column("Inspection", lambda found: linked(found, "sheet")),
            Column("Procedure", lambda found: found.procedure),
            *where,
            Column("Sites read", lambda found: f"{found.read} of {found.sites}", numeric=True),
        ],
        title="Waiting for your readings",
        key="waiting",
        rows=_ROWS,
        empty="Nothing is waiting for you. An engineer assigns inspections to inspectors.",
    )
    soon = timezone.localdate() + dt.timedelta(days=_LAPSING_DAYS)
    recently = timezone.localdate() - dt.timedelta(days=_LAPSING_DAYS)
    inspectors = visible.inspectors(actor).filter(
        program__in=programs, certification_expires__range=(recently, soon)
    )
    lapsing = Table(
        request,
        inspectors.order_by("certification_expires", "id"),
        [Column("Inspector", lambda found: linked(found, "inspector")), *where, Column("Expires", expiry_of)],
        title="Certifications about to lapse, or just lapsed",
        key="lapsing",
        rows=_ROWS,
        empty="",
    )
    results = Table(
        request,
        visible_analyses.analyses(actor).filter(program__in=programs),
        [*ANALYSIS_COLUMNS[1:3], *where, ANALYSIS_COLUMNS[-1]],
        title="Latest analyses",
        key="analyses",
        rows=_ROWS,
        empty="No analyses yet. An engineer starts one from a file of readings.",
    )
    sees_results = any(actor.can(Permission.VIEW_EVIDENCE, program) for program in programs)
    shown = (
        (waiting, waiting.rows or (programs and not sees_results)),
        (results, sees_results),
        (lapsing, lapsing.rows),
    )
    return {
        "tables": [table for table, wanted in shown if wanted],
        "editable_programs": [program for program in programs if actor.can(Permission.EDIT, program)],
    }
