"""Flags the approvals that rest on something that has changed."""

from django.db import transaction
from django.utils import timezone

from accounts.services import audit
from notices.models import Event
from notices.services import outbox
from podlib.evidence.acts import State
from reviews import visible
from reviews.models import Review
from reviews.queries.inbox import progress_of
from reviews.queries.later_changes import what_changed
from reviews.services.announcements import mail_about, webhook_summary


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
                    outbox.announce(review.program, Event.REVIEW_FLAGGED, webhook_summary(review))
                    progress = progress_of(review)
                    advice = f"{change} The approval stands until it is revoked or superseded."
                    mail_about(
                        review,
                        [*progress.signers, *progress.authors],
                        "rests on something that has changed",
                        advice,
                    )
