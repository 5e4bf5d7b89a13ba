"""Flags the approvals that rest on something that has changed."""

from django.db import transaction
from django.utils import timezone

from accounts.services import audit
from podlib.evidence.acts import State
from reviews import visible
from reviews.models import Review
from reviews.queries.later_changes import change_of_evidence
from reviews.services.announcements import announce_flag


def flag_changed() -> None:
    """Flag each approval whose data or procedure has changed, once. Undoing the change clears the flag."""
    # The steps are not prefetched, because they are needed only for the few that get a flag.
    approvals = visible.all_reviews().filter(state=State.APPROVED).prefetch_related(None)
    for review in approvals:
        change = change_of_evidence(review)
        if change and not review.flagged_at:
            _flag(review, change)
        elif review.flagged_at and not change:
            Review.objects.filter(pk=review.pk).update(flagged_at=None)


@transaction.atomic
def _flag(review: Review, change: str) -> None:
    unflagged = Review.objects.filter(pk=review.pk, state=State.APPROVED, flagged_at=None)
    updated = unflagged.update(flagged_at=timezone.now())
    if not updated:
        return  # another worker has flagged it meanwhile, or it is approved no longer
    audit.log(None, "flagged", review, review.program, reason=change)
    announce_flag(review, change)
