"""Which of a procedure's approvals decide, where several are about the same thing. Nothing here queries."""

import datetime as dt
from collections.abc import Iterable

from django.utils import timezone

from podlib.evidence.acts import State
from reviews.models import Review


def takes_over(later: Review, earlier: Review) -> bool:
    """Whether the scope of a later approval lets it take the place of an earlier one of its kind."""
    if earlier.applies_to is None:
        return True  # its scope is unknown, and it covers no zone
    if later.applies_to is None:
        return False
    return later.applies_to.key == earlier.applies_to.key


def deciding(reviews: Iterable[Review]) -> list[Review]:
    """The approval that decides in each scope, even if it was revoked. The one approved last comes first.

    The reviews are of one kind and one procedure. If they are qualifications, all name the same inspector.
    """
    found: list[Review] = []
    for review in sorted(reviews, key=lambda review: review.order_of_approval, reverse=True):
        if not any(takes_over(later, review) for later in found):
            found.append(review)
    return found


def may_overlap(one: Review, other: Review) -> bool:
    """Whether some hardware could lie in the scopes of both. An unknown scope could be any."""
    if one.applies_to is None or other.applies_to is None:
        return True
    return one.applies_to.may_overlap(other.applies_to)


def without_retired(reviews: list[Review]) -> list[Review]:
    """Leave out each approval that had ended before the last was approved. `reviews` are from `deciding`.

    Otherwise a scope that was given up long ago would count against the procedure for ever.
    """
    if not reviews:
        return []
    last, *earlier = reviews
    approved_at, _ = last.order_of_approval
    return [last, *(review for review in earlier if not _had_ended(review, approved_at))]


def _had_ended(review: Review, moment: dt.datetime) -> bool:
    if review.state == State.REVOKED:
        revoked_at = max(step.at for step in review.steps.all())
        if revoked_at < moment:
            return True
    return review.valid_until is not None and review.valid_until < timezone.localdate(moment)
