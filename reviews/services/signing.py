"""Signatures, and what an approval or a revocation then does."""

import datetime as dt
from typing import Any

from django.contrib.auth import authenticate
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError
from podlib.evidence.acts import RULES, VOTES, Act, Meaning
from reviews.models import Kind, Review
from reviews.queries.superseding import superseded_by
from reviews.rules import integrity
from reviews.rules.who_may_act import IN_FAVOUR, require_allowed
from reviews.services import approved_thresholds
from reviews.services.announcements import announce_last_step
from reviews.services.steps import locked, record_step

SIGNATURES = tuple(meaning for meaning, rule in RULES.items() if rule.declaration)


class StalePageError(ConflictError):
    """The review has changed since the signer opened its page."""


def sign(actor: Actor, review: Review, meaning: Meaning, *, password: str, **values: Any) -> Review:
    """Check the signer's password, and then record the signature. `values` go to `record_signature`.

    This runs in no transaction, because a refusal would undo the count of wrong passwords.
    """
    if actor.request is None:
        raise PermissionDenied(
            "An API token never signs. A person signs in the browser, with their password."
        )
    require_allowed(actor, review, meaning)
    signer = authenticate(actor.request, username=actor.user.username, password=password)
    if signer != actor.user:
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
    """Record the signature of someone who has just proved who they are.

    `seen` is the digest of the last step on their page.
    """
    review = locked(review)
    # Another step may have been taken while the password was checked, so this is asked again under the lock.
    require_allowed(actor, review, meaning)
    require_fresh(review, meaning, seen)
    if meaning not in IN_FAVOUR and not text.strip():
        raise ValidationError({"text": "Say why."})
    if meaning != Meaning.APPROVE and (conditions or expires):
        raise ValidationError({"conditions": "Only an approval has conditions or an expiry."})
    # A review that was altered can still be returned, rejected or revoked.
    if meaning in IN_FAVOUR:
        integrity.require_whole(review)

    if meaning == Meaning.APPROVE:
        review = _approve(actor, review, seen=seen, text=text, conditions=conditions, expires=expires)
    elif meaning == Meaning.ACKNOWLEDGE:
        review = record_step(actor, review, meaning, seen=seen, text=text, quorum=review.program.quorum)
    else:
        review = record_step(actor, review, meaning, seen=seen, text=text)
    if meaning == Meaning.REVOKE and review.procedure:
        approved_thresholds.end(actor, review, review.procedure)
    announce_last_step(review)
    return review


def require_fresh(review: Review, meaning: Meaning, seen: str) -> None:
    """Refuse a signature from a page that lacked some of the review's steps."""
    unseen = _steps_after(review.acts, seen)
    if meaning in VOTES:
        # A board that signs together is not held up by its own bare concurrences.
        unseen = [act for act in unseen if act.meaning != Meaning.CONCUR or act.text]
    if unseen:
        latest = unseen[-1]
        raise StalePageError(
            f"Nothing was signed, because the review has changed since you opened it: {latest.person} "
            f"{latest.done}. Read it as it is now, then sign."
        )


def _steps_after(acts: list[Act], digest: str) -> list[Act]:
    """The steps after the one with this digest, or all of them if none has it."""
    for index, act in enumerate(acts):
        if act.digest == digest:
            return acts[index + 1 :]
    return acts


def _approve(
    actor: Actor, review: Review, *, seen: str, text: str, conditions: str, expires: dt.date | None
) -> Review:
    if expires and expires < timezone.localdate():
        raise ValidationError({"expires": "That day has passed."})

    # The database allows one approval of a subject, so the earlier one goes first.
    earlier_approvals = superseded_by(review)
    for earlier in earlier_approvals:
        note = f"Review {review.pk} takes its place."
        superseded = record_step(actor, earlier, Meaning.SUPERSEDE, text=note)
        announce_last_step(superseded)

    # The authority may shorten a qualification, but not lengthen it.
    last_days = [day for day in (expires, review.qualify_until) if day is not None]
    review.valid_until = min(last_days, default=None)
    review = record_step(
        actor,
        review,
        Meaning.APPROVE,
        seen=seen,
        text=text,
        conditions=conditions,
        valid_until=review.valid_until,
        quorum=review.program.quorum,
    )
    if review.kind == Kind.THRESHOLD and review.procedure:
        approved_thresholds.put_in_use(actor, review, review.procedure, superseded=earlier_approvals)
    return review
