"""Tells people and lab systems what happened to a review. Mail holds no results, only where to find them."""

from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.db import transaction
from django.urls import reverse
from django.utils import timezone

from accounts.models import User
from accounts.services import audit
from notices.models import Event
from notices.services import outbox
from podlib.evidence.acts import RULES, Meaning, State
from reviews import visible
from reviews.models import Review
from reviews.queries.request_summary import what_changed
from reviews.rules.who_may_act import standing_of

_DECISIONS = (Meaning.RETURN, Meaning.APPROVE, Meaning.REJECT, Meaning.SUPERSEDE, Meaning.REVOKE)


def step(review: Review) -> Review:
    """Of its last step."""
    act, standing = review.acts[-1], standing_of(review)
    if act.meaning in _DECISIONS:
        outbox.announce(review.program, Event.REVIEW_DECIDED, _summary(review))
    if act.meaning == Meaning.SUBMIT:
        told = [*standing.board, *standing.authorities]
    elif act.meaning == Meaning.CONCUR:
        told = standing.authorities if standing.needs_decision else []
    else:
        deciders = standing.authorities if act.meaning in (Meaning.DISSENT, Meaning.WITHDRAW) else []
        told = [*standing.authors, *standing.signers, *deciders]
    headline = (
        "waits for a decision"
        if act.meaning == Meaning.CONCUR
        else (f"was {review.state}" if RULES[Meaning(act.meaning)].ends else f"has a {act.meaning}")
    )
    _mail(
        review,
        (user for user in told if user.username != act.username),
        headline,
        f"{act.person} {act.done}.",
    )
    return review


def flag_changed() -> None:
    """Flags each approval whose data or procedure has changed, once. Undoing the change clears it."""
    unflagged = Review.objects.filter(state=State.APPROVED, flagged_at=None)
    for review in visible.all_reviews().filter(state=State.APPROVED).prefetch_related(None):
        change = what_changed(review)
        if review.flagged_at and not change:
            Review.objects.filter(pk=review.pk).update(flagged_at=None)
        elif change and not review.flagged_at:
            with transaction.atomic():
                if unflagged.filter(pk=review.pk).update(flagged_at=timezone.now()):
                    audit.log(None, "flagged", review, review.program, reason=change)
                    outbox.announce(review.program, Event.REVIEW_FLAGGED, _summary(review))
                    standing = standing_of(review)
                    advice = f"{change} The approval stands until it is revoked or superseded."
                    _mail(
                        review,
                        [*standing.signers, *standing.authors],
                        "rests on something that has changed",
                        advice,
                    )


def _summary(review: Review) -> dict[str, Any]:
    return {
        **{name: getattr(review, name) for name in ("id", "kind", "state", "revision")},
        **{"procedure": review.procedure_id, "inspector": review.inspector_id},
    }


def _mail(review: Review, users: Iterable[User], headline: str, sentence: str) -> None:
    address = settings.SITE_URL + reverse("review", args=[review.program.slug, review.pk])
    body = f"{review.program}, review {review.pk}: {review.title}\n\n{sentence}\n\n{address}\n"
    outbox.mail(users, f"Review {review.pk} {headline}: {review.title}", body)
