"""Approved qualifications as a row for each inspector, however many a review names."""

from collections import defaultdict

from django.db.models import Q, QuerySet
from django.db.models.functions import Coalesce

from podlib.evidence.acts import State
from reviews.models import Kind, Review
from reviews.queries.deciding import deciding


def a_row_each(qualifications: QuerySet[Review]) -> QuerySet[Review]:
    """Repeat each review for every inspector that it decides for, as `qualified` and `qualified_code`."""
    rows = qualifications.annotate(
        qualified=Coalesce("inspector", "inspectors"),
        qualified_code=Coalesce("inspector__code", "inspectors__code"),
    )
    taken_over = Q()
    for review_id, inspector_id in _taken_over(qualifications):
        taken_over |= Q(pk=review_id, qualified=inspector_id)
    return rows.exclude(taken_over).order_by("-id", "qualified")


def _taken_over(qualifications: QuerySet[Review]) -> list[tuple[int, int]]:
    """Each approved review and inspector for whom a later review decides.

    Only a review of several can have one, since any other would have been superseded.
    """
    procedures = qualifications.filter(inspector=None).values("procedure")
    approvals = Review.objects.filter(
        kind=Kind.QUALIFICATION, procedure__in=procedures, state__in=(State.APPROVED, State.REVOKED)
    )
    by_pair = defaultdict(list)
    for review in approvals.select_related("inspector").prefetch_related("steps", "inspectors"):
        for inspector in review.all_inspectors:
            by_pair[review.procedure_id, inspector.pk].append(review)

    taken_over = []
    for (_, inspector_id), reviews in by_pair.items():
        decide = deciding(reviews)
        for review in reviews:
            if review.state == State.APPROVED and review not in decide:
                taken_over.append((review.pk, inspector_id))
    return taken_over
