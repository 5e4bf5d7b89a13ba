"""Which approvals a review would take the place of."""

from django.db.models import Q

from podlib.evidence.acts import State
from reviews import visible
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.clearance import approvals
from reviews.queries.deciding import deciding, takes_over
from specimens.models import Inspector


def superseded_by(review: Review) -> list[Review]:
    """The approvals that this review would supersede if it were approved."""
    if review.kind not in OF_DETECTION:
        same_subject = Q(program=review.program, subject=review.subject, state=State.APPROVED)
        return list(visible.all_reviews().filter(same_subject))

    of_kind = _approvals_like(review)
    superseded = []
    for earlier in _replaceable(review, of_kind):
        # A qualification of several stands for as long as it decides for one of them.
        still_qualified = [each for each in _qualified_by(earlier, of_kind) if not review.qualifies(each)]
        if not still_qualified:
            superseded.append(earlier)
    return superseded


def partly_taken_over_by(review: Review) -> dict[Review, list[Inspector]]:
    """The qualifications that would go on for their other inspectors, each with those whom it would lose."""
    if review.kind != Kind.QUALIFICATION:
        return {}
    of_kind = _approvals_like(review)
    losses = {}
    for earlier in _replaceable(review, of_kind):
        qualified = _qualified_by(earlier, of_kind)
        lost = [inspector for inspector in qualified if review.qualifies(inspector)]
        if 0 < len(lost) < len(qualified):
            losses[earlier] = lost
    return losses


def taken_over_in(review: Review) -> dict[Inspector, Review]:
    """For an approval of several inspectors, those for whom a later review decides, each with that review."""
    if review.state != State.APPROVED or not review.several_inspectors:
        return {}
    of_kind = _approvals_like(review)
    later_reviews = {}
    for inspector in review.several_inspectors:
        decide = deciding(each for each in of_kind if each.qualifies(inspector))
        if review not in decide:
            later_reviews[inspector] = next(later for later in decide if takes_over(later, review))
    return later_reviews


def _approvals_like(review: Review) -> list[Review]:
    return list(approvals(review.program).filter(kind=review.kind, procedure=review.procedure))


def _replaceable(review: Review, of_kind: list[Review]) -> list[Review]:
    return [earlier for earlier in of_kind if earlier.state == State.APPROVED and takes_over(review, earlier)]


def _qualified_by(review: Review, of_kind: list[Review]) -> list[Inspector]:
    """The inspectors for whom an approval still decides."""
    qualified = []
    for inspector in review.all_inspectors:
        if review in deciding(each for each in of_kind if each.qualifies(inspector)):
            qualified.append(inspector)
    return qualified
