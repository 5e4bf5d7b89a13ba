"""Tells people and lab systems what happened to a review. Mail holds no results, only where to find them."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.urls import reverse

from accounts.models import User
from notices.models import Event
from notices.services import outbox
from podlib.evidence.acts import RULES, Meaning
from reviews.models import Review
from reviews.queries.inbox import progress_of

_DECISIONS = (Meaning.RETURN, Meaning.APPROVE, Meaning.REJECT, Meaning.SUPERSEDE, Meaning.REVOKE)


def step(review: Review) -> Review:
    """Of its last step."""
    act, progress = review.acts[-1], progress_of(review)
    if act.meaning in _DECISIONS:
        outbox.announce(review.program, Event.REVIEW_DECIDED, webhook_summary(review))
    if act.meaning == Meaning.SUBMIT:
        told = [*progress.board, *progress.authorities]
    elif act.meaning == Meaning.CONCUR:
        told = progress.authorities if progress.needs_decision else []
    else:
        deciders = progress.authorities if act.meaning in (Meaning.DISSENT, Meaning.WITHDRAW) else []
        told = [*progress.authors, *progress.signers, *deciders]
    headline = (
        "waits for a decision"
        if act.meaning == Meaning.CONCUR
        else (f"was {review.state}" if RULES[Meaning(act.meaning)].ends else f"has a {act.meaning}")
    )
    mail_about(
        review,
        (user for user in told if user.username != act.username),
        headline,
        f"{act.person} {act.done}.",
    )
    return review


def webhook_summary(review: Review) -> dict[str, Any]:
    return {
        **{name: getattr(review, name) for name in ("id", "kind", "state", "revision")},
        **{"procedure": review.procedure_id, "inspector": review.inspector_id},
    }


def mail_about(review: Review, users: Iterable[User], headline: str, sentence: str) -> None:
    address = settings.SITE_URL + reverse("review", args=[review.program.slug, review.pk])
    body = f"{review.program}, review {review.pk}: {review.title}\n\n{sentence}\n\n{address}\n"
    outbox.mail(users, f"Review {review.pk} {headline}: {review.title}", body)
