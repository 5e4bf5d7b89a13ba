"""What needs me? Across all programs on the home page, and within one on its overview."""

from typing import Any

from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from analyses import visible as visible_analyses
from frontend.pages import Page, actor_of, program_page
from frontend.tables import Column, Table, badge, display, joined, record_page
from frontend.views.flag_notices import flags_to_settle
from frontend.views.monitoring import WATCHED_COLUMNS
from frontend.views.review_tables import inbox_tables
from frontend.views.shared_tables import ANALYSIS_COLUMNS, due_of, expiry_of, linked
from monitoring import visible as visible_monitoring
from podlib.evidence.acts import State
from podlib.reports.glossary import TERMS
from reviews import visible as visible_reviews
from reviews.models import LAPSING
from specimens import visible
from specimens.queries.progress import with_progress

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


def glossary(request: HttpRequest) -> HttpResponse:
    terms = sorted(TERMS, key=lambda term: term.name.casefold())
    return record_page(request, "Glossary", facts=[(term.name, term.meaning) for term in terms])


def _needs(request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> dict[str, Any]:
    where = [Column("Program", lambda record: record.program)] if len(programs) > 1 else []
    assigned = visible.inspections(actor).filter(
        program__in=programs, inspector__user=actor.user, upload=None, withdrawn=False
    )
    assigned = with_progress(assigned)
    waiting = Table(
        request,
        assigned.filter(sites_read__lt=F("sites")).order_by("id"),
        [
            Column("Inspection", lambda found: linked(found, "sheet")),
            Column("Procedure", lambda found: found.procedure),
            *where,
            Column("Sites read", lambda found: f"{found.sites_read} of {found.sites}", numeric=True),
        ],
        title="Waiting for your readings",
        key="waiting",
        rows=_ROWS,
        empty="Nothing is waiting for you. An engineer assigns inspections to inspectors.",
    )
    soon = timezone.localdate() + LAPSING
    recently = timezone.localdate() - LAPSING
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
        visible_analyses.listed(actor).filter(program__in=programs),
        [*ANALYSIS_COLUMNS[1:3], *where, ANALYSIS_COLUMNS[-1]],
        title="Latest analyses",
        key="analyses",
        rows=_ROWS,
        empty="No analyses yet. An engineer starts one from a file of readings.",
    )
    sees_results = any(actor.can(Permission.VIEW_EVIDENCE, program) for program in programs)
    approvals = visible_reviews.all_reviews().filter(
        program__in=programs, state=State.APPROVED, valid_until__range=(recently, soon)
    )
    unblinded = actor.programs(Permission.VIEW_EVIDENCE)
    ending = Table(
        request,
        approvals.filter(Q(program__in=unblinded) | Q(inspector__user=actor.user)).order_by(
            "valid_until", "id"
        ),
        [
            Column(
                "Approval",
                lambda found: (
                    linked(found, "review")
                    if actor.can(Permission.VIEW_EVIDENCE, found.program)
                    else f"Yours for {found.procedure}"
                ),
            ),
            *where,
            Column(
                "Valid until",
                lambda found: joined(
                    [display(found.valid_until), found.expired and badge("Expired", "warning")]
                ),
            ),
        ],
        title="Qualifications and approvals about to lapse, or just lapsed",
        key="ending",
        rows=_ROWS,
        empty="",
    )
    troubled = Q(suspended=True) | Q(last_verdict="investigate") | Q(last_check=False)
    alarms = Table(
        request,
        visible_monitoring.watched_procedures(actor)
        .filter(troubled, program__in=programs)
        .order_by("-suspended", "name", "id"),
        [*WATCHED_COLUMNS, *where],
        title="Alarms from the field",
        key="alarms",
        rows=_ROWS,
        empty="",
    )
    due = Table(
        request,
        [each for each in visible_monitoring.sets_due(actor, soon) if each.program in programs],
        [Column("Specimen set", lambda found: linked(found, "set")), *where, Column("Due", due_of)],
        title="Specimens due for revalidation",
        key="due",
        rows=_ROWS,
        empty="",
    )
    shown = (
        (waiting, waiting.rows or (programs and not sees_results)),
        (results, sees_results),
        (ending, ending.rows),
        (lapsing, lapsing.rows),
        (due, due.rows),
    )
    return {
        "inbox": [
            *[alarms] * bool(alarms.rows),
            *flags_to_settle(request, actor, programs),
            *inbox_tables(request, actor, visible_reviews.reviews(actor).filter(program__in=programs)),
        ],
        "tables": [table for table, wanted in shown if wanted],
        "editable_programs": [program for program in programs if actor.can(Permission.EDIT, program)],
    }
