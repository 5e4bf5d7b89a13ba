"""Tables of reviews: what waits for whom."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.html import format_html
from django.utils.safestring import SafeString

from accounts.rules.access import Actor, Permission
from frontend.pages import Page
from frontend.tables import Column, Table, badge, joined
from frontend.views.shared_tables import linked
from podlib.evidence.acts import State
from reviews import visible
from reviews.models import Review
from reviews.queries.inbox import ReviewProgress, inbox
from reviews.queries.later_changes import what_changed

_STYLES = {
    "Submitted": "running",
    "Returned": "warning",
    "Approved": "pass",
    "Expired": "warning",
    "Rejected": "fail",
    "Revoked": "fail",
}


def state_of(review: Review) -> SafeString:
    changed = review.state in (State.SUBMITTED, State.APPROVED) and what_changed(review)
    return joined(
        [badge(review.status, _STYLES.get(review.status, "plain")), changed and badge("Flagged", "warning")]
    )


REVIEW_COLUMNS = (
    Column("No.", lambda review: review.pk),
    Column("Review", lambda review: linked(review, "review")),
    Column("State", state_of),
    Column("Valid until", lambda review: review.valid_until if review.state == State.APPROVED else None),
    Column("Started by", lambda review: review.created_by.get_full_name()),
)


def reviews_table(page: Page, **about: object) -> list[Table]:
    """For the page of a record that has any."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    found = visible.reviews(page.actor).filter(pk__in=Review.objects.filter(**about))
    table = Table(page.request, found, REVIEW_COLUMNS, title="Reviews", key="reviews", empty="", rows=10)
    return [table] if table.rows else []


def _next_step(progress: ReviewProgress) -> str:
    review = progress.review
    if progress.only_flagged:
        return f"{progress.change} An engineer must settle the flag."
    if progress.change:
        return f"{progress.change} " + (
            "Renew it with a new review, or revoke it." if review.in_force else "It must be returned."
        )
    if review.state != State.SUBMITTED:
        return "To be revised and submitted again." if review.revision else "To be completed and submitted."
    dissents = len(progress.votes) - progress.concurred
    return " ".join(
        [
            f"{progress.concurred} concurring, of a quorum of {review.program.quorum}.",
            *([f"{dissents} dissenting."] if dissents else []),
            progress.shortage or ("To be decided." if progress.needs_decision else ""),
        ]
    )


def inbox_tables(
    request: HttpRequest, actor: Actor, reviews: QuerySet[Review], *, of_others: bool = False
) -> list[Table]:
    waiting = inbox(reviews)
    several = len({each.review.program_id for each in waiting}) > 1
    columns = [
        Column("No.", lambda each: each.review.pk),
        Column(
            "Review",
            lambda each: format_html(
                '{}<div class="caption">{}</div>', linked(each.review, "review"), _next_step(each)
            ),
        ),
        *([Column("Program", lambda each: each.review.program)] if several else []),
        Column("State", lambda each: state_of(each.review)),
        Column("Waits for", lambda each: ", ".join(user.get_full_name() for user in each.waits_for)),
    ]
    groups = {
        "Reviews waiting for you": ("mine", True),
        **({"Waiting for others": ("others", False)} if of_others else {}),
    }
    tables = (
        Table(
            request,
            [each for each in waiting if (actor.user in each.waits_for) == mine],
            columns,
            title=title,
            key=key,
            empty="",
            rows=10,
        )
        for title, (key, mine) in groups.items()
    )
    return [table for table in tables if table.rows]
