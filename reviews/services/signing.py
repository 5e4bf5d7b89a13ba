"""Signatures, and what an approval or a revocation then does."""

import datetime as dt
from typing import Any

from django.contrib.auth import authenticate
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError
from accounts.services import audit
from podlib.evidence.acts import RULES, VOTES, Meaning, State
from reviews import visible
from reviews.models import Kind, Review
from reviews.rules import integrity
from reviews.rules.who_may_act import require_allowed
from reviews.services import announcements
from reviews.services.steps import locked, take
from specimens.models import Threshold
from specimens.services.records import supersede_threshold

SIGNATURES = tuple(meaning for meaning, rule in RULES.items() if rule.declaration)


class StalePageError(ConflictError):
    pass


def sign(actor: Actor, review: Review, meaning: Meaning, *, password: str, **values: Any) -> Review:
    """Not in a transaction, which would undo the count of wrong passwords."""
    if actor.request is None:
        raise PermissionDenied(
            "An API token never signs. A person signs in the browser, with their password."
        )
    require_allowed(actor, review, meaning)
    if authenticate(actor.request, username=actor.user.username, password=password) != actor.user:
        raise ValidationError({"password": "That is not your password. Nothing was signed."})
    return record_signature(actor, review, meaning, **values)


@transaction.atomic
def record_signature(
    actor: Actor,
    review: Review,
    meaning: Meaning,
    *,
    seen: str,
    text: str = "",
    conditions: str = "",
    expires: dt.date | None = None,
) -> Review:
    """For one who has just proved who they are. `seen` is the digest of the last step on their page."""
    require_allowed(actor, review := locked(review), meaning)
    require_fresh(review, meaning, seen)
    if meaning not in (Meaning.CONCUR, Meaning.APPROVE) and not text.strip():
        raise ValidationError({"text": "Say why."})
    if meaning != Meaning.APPROVE and (conditions or expires):
        raise ValidationError({"conditions": "Only an approval has conditions or an expiry."})
    if meaning in (Meaning.CONCUR, Meaning.APPROVE):
        integrity.require_whole(review)
    if meaning == Meaning.APPROVE:
        return announcements.step(
            _approve(actor, review, expires, seen=seen, text=text, conditions=conditions)
        )
    review = take(actor, review, meaning, seen=seen, text=text)
    if meaning == Meaning.REVOKE and review.procedure:
        procedure = audit.locked(review.procedure)
        if procedure.thresholds.filter(superseded_at=None, review=review.pk).exists():
            supersede_threshold(actor, procedure)
    return announcements.step(review)


def require_fresh(review: Review, meaning: Meaning, seen: str) -> None:
    """A board that signs together is not held up by its own bare concurrences. All else must be read."""
    digests = [act.digest for act in review.acts]
    unseen = review.acts[digests.index(seen) + 1 :] if seen in digests else review.acts
    if news := [act for act in unseen if meaning not in VOTES or act.meaning != Meaning.CONCUR or act.text]:
        raise StalePageError(
            f"Nothing was signed, because the review has changed since you opened it: {news[-1].person} "
            f"{news[-1].done}. Read it as it is now, then sign."
        )


def superseded_by(review: Review) -> QuerySet[Review]:
    """If it were approved."""
    return visible.all_reviews().filter(program=review.program, subject=review.subject, state=State.APPROVED)


def _approve(actor: Actor, review: Review, expires: dt.date | None, **words: str) -> Review:
    if expires and expires < timezone.localdate():
        raise ValidationError({"expires": "That day has passed."})
    for last in superseded_by(review):
        announcements.step(take(actor, last, Meaning.SUPERSEDE, text=f"Review {review.pk} takes its place."))
    review.valid_until = min(filter(None, (expires, review.qualify_until)), default=None)
    review = take(
        actor, review, Meaning.APPROVE, valid_until=review.valid_until, quorum=review.program.quorum, **words
    )
    if review.kind == Kind.THRESHOLD and review.procedure:
        supersede_threshold(actor, procedure := audit.locked(review.procedure))
        threshold = Threshold(
            procedure=procedure,
            value=review.threshold or 0,
            target_size=review.flaw_size or 0,
            size_unit=review.size_unit,
            rationale=f"Approved in review {review.pk}.",
            created_by=actor.user,
            review=review.pk,
            approved_until=review.valid_until,
        )
        audit.create(actor, threshold, review.program)
    return review
