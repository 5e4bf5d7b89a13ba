"""Shows what needs the user: across all programs on the home page, and within one on its overview."""

from typing import Any

from django.db.models import F, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from analyses import visible as visible_analyses
from frontend.pages import Page, actor_of, program_page
from frontend.tables import Column, Table, display, record_page, without_empty
from frontend.views.cover_tables import own_cover_tables
from frontend.views.flag_notices import flags_to_settle
from frontend.views.monitoring import WATCHED_COLUMNS
from frontend.views.review_tables import flagged_by_rules, inbox_tables, rules_table
from frontend.views.shared_tables import (
    ANALYSIS_NAME,
    ANALYSIS_RESULT,
    ANALYSIS_STARTED,
    due_of,
    expiry_of,
    linked,
    with_warning,
)
from monitoring import visible as visible_monitoring
from podlib.evidence.acts import State
from podlib.reports.glossary import TERMS
from reviews import visible as visible_reviews
from reviews.models import LAPSING, Review
from reviews.queries.qualification_rows import a_row_each
from specimens import visible
from specimens.models import Inspector
from specimens.queries.progress import with_progress

_ROWS = 6


def home(request: HttpRequest) -> HttpResponse:
    actor = actor_of(request)
    context = _Agenda(request, actor, actor.programs()).context()
    return render(request, "home.html", {"memberships": actor.memberships.values(), **context})


@program_page(Permission.VIEW, "overview")
def overview(page: Page) -> HttpResponse:
    actions = page.link_if(Permission.ADMINISTER, "Edit the program", page.url("program-edit"))
    this_program = page.actor.programs().filter(pk=page.program.pk)
    context = _Agenda(page.request, page.actor, this_program).context()
    return page.render("overview.html", actions=actions, **context)


def glossary(request: HttpRequest) -> HttpResponse:
    terms = sorted(TERMS, key=lambda term: term.name.casefold())
    return record_page(request, "Glossary", facts=[(term.name, term.meaning) for term in terms])


class _Agenda:
    """An agenda is the tables of what needs an actor in some programs."""

    def __init__(self, request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> None:
        self.request = request
        self.actor = actor
        self.programs = programs

        # What lapses is shown for the same time before its last day and after it.
        today = timezone.localdate()
        self.recently = today - LAPSING
        self.soon = today + LAPSING

        # Tables name a record's program only where there are several.
        self.program_columns = []
        if len(programs) > 1:
            self.program_columns.append(Column("Program", lambda record: record.program))

    def context(self) -> dict[str, Any]:
        """Return what the template shows. `inbox` goes above the place to drop a file, and `tables` below."""
        editable = [program for program in self.programs if self.actor.can(Permission.EDIT, program)]
        return {"inbox": self._urgent_tables(), "tables": self._other_tables(), "editable_programs": editable}

    def _urgent_tables(self) -> list[Table]:
        reviews = visible_reviews.reviews(self.actor).filter(program__in=self.programs)
        # These have a table of their own, which all see, and not only those who wrote or signed them.
        other_reviews = reviews.exclude(pk__in=flagged_by_rules(reviews).values("pk"))
        return [
            *without_empty(self._alarms()),
            *own_cover_tables(self.request, self.actor, self.programs),
            *flags_to_settle(self.request, self.actor, self.programs),
            *rules_table(self.request, reviews, *self.program_columns),
            *inbox_tables(self.request, self.actor, other_reviews),
        ]

    def _other_tables(self) -> list[Table]:
        sees_results = any(self.actor.can(Permission.VIEW_EVIDENCE, program) for program in self.programs)
        is_only_inspector = bool(self.programs) and not sees_results

        tables = []
        waiting = self._waiting_inspections()
        # An inspector has no other work here, and so is also told that nothing waits.
        if waiting.rows or is_only_inspector:
            tables.append(waiting)
        if sees_results:
            tables.append(self._latest_analyses())
        tables += without_empty(self._lapsing_approvals(), self._lapsing_certifications(), self._sets_due())
        return tables

    def _table(self, records: Any, columns: list[Column], *, title: str, key: str, empty: str = "") -> Table:
        return Table(self.request, records, columns, title=title, key=key, rows=_ROWS, empty=empty)

    def _alarms(self) -> Table:
        is_troubled = Q(suspended=True) | Q(last_verdict="investigate") | Q(last_check=False)
        watched = visible_monitoring.watched_procedures(self.actor)
        troubled = watched.filter(is_troubled, program__in=self.programs)
        return self._table(
            troubled.order_by("-suspended", "name", "id"),
            [*WATCHED_COLUMNS, *self.program_columns],
            title="Alarms from the field",
            key="alarms",
        )

    def _waiting_inspections(self) -> Table:
        assigned = visible.inspections(self.actor).filter(
            program__in=self.programs, inspector__user=self.actor.user, upload=None, withdrawn=False
        )
        unfinished = with_progress(assigned).filter(sites_read__lt=F("sites"))
        return self._table(
            unfinished.order_by("id"),
            [
                Column("Inspection", lambda run: linked(run, "sheet")),
                Column("Procedure", lambda run: run.procedure),
                *self.program_columns,
                Column("Sites read", lambda run: f"{run.sites_read} of {run.sites}", numeric=True),
            ],
            title="Waiting for your readings",
            key="waiting",
            empty="Nothing is waiting for you. An engineer assigns inspections to inspectors.",
        )

    def _latest_analyses(self) -> Table:
        return self._table(
            visible_analyses.listed(self.actor).filter(program__in=self.programs),
            [ANALYSIS_NAME, ANALYSIS_RESULT, *self.program_columns, ANALYSIS_STARTED],
            title="Latest analyses",
            key="analyses",
            empty="No analyses yet. An engineer starts one from a file of readings.",
        )

    def _lapsing_approvals(self) -> Table:
        lapsing = visible_reviews.all_reviews().filter(
            program__in=self.programs, state=State.APPROVED, valid_until__range=(self.recently, self.soon)
        )
        # An inspector may open no review, but is told when their own qualification ends.
        may_open = Q(program__in=self.actor.programs(Permission.VIEW_EVIDENCE))
        is_own = Q(pk__in=self._own_qualifications())
        return self._table(
            lapsing.filter(may_open | is_own).order_by("valid_until", "id"),
            [
                Column("Approval", self._name_of_approval),
                *self.program_columns,
                Column("Valid until", _last_day_of),
            ],
            title="Qualifications and approvals about to lapse, or just lapsed",
            key="ending",
        )

    def _own_qualifications(self) -> list[int]:
        """Return the ids of the reviews that decide for the user. A later one may have taken over."""
        own_records = list(Inspector.objects.filter(user=self.actor.user).values_list("pk", flat=True))
        if not own_records:
            return []
        rows = a_row_each(visible_reviews.qualifications(self.actor))
        return list(rows.filter(Q(qualified__in=own_records)).values_list("pk", flat=True))

    def _name_of_approval(self, review: Review) -> str | None:
        if self.actor.can(Permission.VIEW_EVIDENCE, review.program):
            return linked(review, "review")
        return f"Yours for {review.procedure}"

    def _lapsing_certifications(self) -> Table:
        inspectors = visible.inspectors(self.actor).filter(
            program__in=self.programs, certification_expires__range=(self.recently, self.soon)
        )
        return self._table(
            inspectors.order_by("certification_expires", "id"),
            [
                Column("Inspector", lambda inspector: linked(inspector, "inspector")),
                *self.program_columns,
                Column("Expires", expiry_of),
            ],
            title="Certifications about to lapse, or just lapsed",
            key="lapsing",
        )

    def _sets_due(self) -> Table:
        due = visible_monitoring.sets_due(self.actor, self.soon)
        return self._table(
            [specimen_set for specimen_set in due if specimen_set.program in self.programs],
            [
                Column("Specimen set", lambda specimen_set: linked(specimen_set, "set")),
                *self.program_columns,
                Column("Due", due_of),
            ],
            title="Specimens due for revalidation",
            key="due",
        )


def _last_day_of(approval: Review) -> object:
    last_day = display(approval.valid_until)
    if approval.expired:
        return with_warning(last_day, "Expired")
    return last_day
