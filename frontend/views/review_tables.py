"""Tables of reviews: what waits for whom."""

import datetime as dt

from django.db.models import Q, QuerySet
from django.http import HttpRequest
from django.utils.safestring import SafeString

from accounts.rules.access import Actor, Permission
from frontend.pages import Page
from frontend.tables import Column, Table, badge, with_caption, without_empty
from frontend.views.shared_tables import linked, with_warning
from podlib.evidence.acts import State
from reviews import visible
from reviews.models import Review
from reviews.queries.inbox import ReviewProgress, inbox
from reviews.queries.later_changes import is_flagged_by_rules, what_changed

_BADGE_STYLES = {
    "Submitted": "running",
    "Returned": "warning",
    "Approved": "pass",
    "Expired": "warning",
    "Rejected": "fail",
    "Revoked": "fail",
}


def state_of(review: Review) -> SafeString:
    """Return a badge for a review's state, with a warning if what it rests on has changed since."""
    state = badge(review.status, _BADGE_STYLES.get(review.status, "plain"))
    if review.state in (State.SUBMITTED, State.APPROVED) and what_changed(review):
        return with_warning(state, "Flagged")
    return state


def _valid_until(review: Review) -> dt.date | None:
    if review.state != State.APPROVED:
        return None
    return review.valid_until


def _with_scope(review: Review) -> object:
    if not review.scope_text:
        return linked(review, "review")
    return with_caption(linked(review, "review"), review.scope_text)


REVIEW_COLUMNS = (
    Column("No.", lambda review: review.pk),
    Column("Review", _with_scope),
    Column("State", state_of),
    Column("Valid until", _valid_until),
    Column("Started by", lambda review: review.created_by.get_full_name()),
)


def reviews_table(page: Page, *conditions: Q, **lookups: object) -> list[Table]:
    """Return a table of the reviews that match the lookups, for a record's page, if there are any."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    # As a subquery, so that a review is listed once even if several of its analyses match.
    matching = Review.objects.filter(*conditions, **lookups)
    reviews = visible.reviews(page.actor).filter(pk__in=matching)
    table = Table(page.request, reviews, REVIEW_COLUMNS, title="Reviews", key="reviews", empty="", rows=10)
    return without_empty(table)


def flagged_by_rules(reviews: QuerySet[Review]) -> QuerySet[Review]:
    """Return the approvals in force that today's rules would not pass, or that could not be checked."""
    return reviews.filter(is_flagged_by_rules(), state=State.APPROVED).order_by("pk")


def rules_table(request: HttpRequest, reviews: QuerySet[Review], *more_columns: Column) -> list[Table]:
    """Return a table of the approvals among the reviews that today's rules flag, if there are any."""
    columns = [
        Column("No.", lambda review: review.pk),
        Column("Approval", _with_flag_and_next_step),
        *more_columns,
        Column("State", state_of),
    ]
    title = "Approvals that today's rules flag"
    table = Table(request, flagged_by_rules(reviews), columns, title=title, key="rules", empty="", rows=5)
    return without_empty(table)


def _with_flag_and_next_step(review: Review) -> SafeString:
    next_step = "It still stands. Repeat the analysis and renew it with a new review, or revoke it."
    return with_caption(linked(review, "review"), f"{what_changed(review)} {next_step}")


def inbox_tables(
    request: HttpRequest, actor: Actor, reviews: QuerySet[Review], *, of_others: bool = False
) -> list[Table]:
    """Return a table of the reviews that wait for the actor and, if asked, one of those that do not."""
    waiting = inbox(reviews)
    program_ids = {progress.review.program_id for progress in waiting}
    columns = [Column("No.", lambda progress: progress.review.pk), Column("Review", _with_next_step)]
    if len(program_ids) > 1:
        columns.append(Column("Program", lambda progress: progress.review.program))
    columns.append(Column("State", lambda progress: state_of(progress.review)))
    columns.append(Column("Waits for", _awaited_people))

    mine = [progress for progress in waiting if actor.user in progress.waits_for]
    tables = [Table(request, mine, columns, title="Reviews waiting for you", key="mine", empty="", rows=10)]
    if of_others:
        rest = [progress for progress in waiting if actor.user not in progress.waits_for]
        tables.append(
            Table(request, rest, columns, title="Waiting for others", key="others", empty="", rows=10)
        )
    return without_empty(*tables)


def _awaited_people(progress: ReviewProgress) -> str:
    return ", ".join(user.get_full_name() for user in progress.waits_for)


def _with_next_step(progress: ReviewProgress) -> SafeString:
    return with_caption(linked(progress.review, "review"), _next_step(progress))


def _next_step(progress: ReviewProgress) -> str:
    review = progress.review
    if progress.only_flagged:
        return f"{progress.change} An engineer must settle the flag."
    if progress.change and review.in_force:
        return f"{progress.change} Renew it with a new review, or revoke it."
    if progress.change:
        return f"{progress.change} It must be returned."
    if review.state == State.SUBMITTED:
        return _state_of_the_vote(progress)
    if review.revision:
        return "To be revised and submitted again."
    return "To be completed and submitted."


def _state_of_the_vote(progress: ReviewProgress) -> str:
    sentences = [f"{progress.concurred} concurring, of a quorum of {progress.review.program.quorum}."]
    dissents = len(progress.votes) - progress.concurred
    if dissents:
        sentences.append(f"{dissents} dissenting.")
    if progress.shortage:
        sentences.append(progress.shortage)
    elif progress.needs_decision:
        sentences.append("To be decided.")
    return " ".join(sentences)
