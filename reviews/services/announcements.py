"""Tells people and lab systems what happened to a review. Mail holds no results, only where to find them."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.urls import reverse

from accounts.models import User
from notices.models import Event
from notices.services import outbox
from podlib.evidence.acts import Act, Meaning
from reviews.models import Review
from reviews.queries.inbox import ReviewProgress, progress_of

_DECISIONS = (
    Meaning.RETURN,
    Meaning.APPROVE,
    Meaning.REJECT,
    Meaning.SUPERSEDE,
    Meaning.REVOKE,
    Meaning.ACKNOWLEDGE,
)


def announce_last_step(review: Review) -> None:
    act = review.acts[-1]
    if act.meaning in _DECISIONS:
        outbox.announce(review.program, Event.REVIEW_DECIDED, _webhook_data(review))
    recipients = _who_needs_to_know(act, progress_of(review))
    others = [user for user in recipients if user.username != act.username]
    _mail(review, others, headline=_headline(act), sentence=f"{act.person} {act.done}.")


def _who_needs_to_know(act: Act, progress: ReviewProgress) -> list[User]:
    if act.meaning == Meaning.SUBMIT:
        return progress.board + progress.authorities
    if act.meaning == Meaning.CONCUR:
        # A concurrence is news only once there is something to decide.
        return progress.authorities if progress.needs_decision else []
    recipients = progress.authors + progress.signers
    if act.meaning in (Meaning.DISSENT, Meaning.WITHDRAW):
        recipients += progress.authorities
    return recipients


def _headline(act: Act) -> str:
    """The words that follow "Review 12" in the subject of a mail."""
    if act.meaning == Meaning.CONCUR:
        return "waits for a decision"
    if act.rule.ends:
        return f"was {act.state}"
    return f"has a {act.meaning}"


def announce_flag(review: Review, change: str) -> None:
    """Tell those who signed or wrote an approval that something under it has changed."""
    _announce_doubt(review, "rests on something that has changed", change)


def announce_rules_flag(review: Review, flag: str) -> None:
    """Tell those who signed or wrote an approval that today's rules do not pass it."""
    _announce_doubt(review, "is flagged after a change of the rules", flag)


def _announce_doubt(review: Review, headline: str, doubt: str) -> None:
    outbox.announce(review.program, Event.REVIEW_FLAGGED, _webhook_data(review))
    progress = progress_of(review)
    _mail(
        review,
        progress.signers + progress.authors,
        headline=headline,
        sentence=f"{doubt} The approval stands until it is revoked or superseded.",
    )


def _webhook_data(review: Review) -> dict[str, Any]:
    return {
        "id": review.pk,
        "kind": review.kind,
        "state": review.state,
        "revision": review.revision,
        "procedure": review.procedure_id,
        "inspector": review.inspector_id,
        "inspectors": [inspector.pk for inspector in review.all_inspectors],
    }


def _mail(review: Review, users: Iterable[User], headline: str, sentence: str) -> None:
    address = settings.SITE_URL + reverse("review", args=[review.program.slug, review.pk])
    body = f"{review.program}, review {review.pk}: {review.title}\n\n{sentence}\n\n{address}\n"
    outbox.mail(users, f"Review {review.pk} {headline}: {review.title}", body)
