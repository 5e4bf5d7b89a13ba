"""All that cover depends on in one program, besides the zones themselves."""

import copy
import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import Exists, Model, OuterRef, QuerySet
from django.utils import timezone

from parts.models import NdeRules, StandardSize
from podlib.evidence.acts import Meaning, State
from reviews import visible
from reviews.models import OF_DETECTION, Kind, Review, Revision, Step
from reviews.queries.later_changes import what_changed
from specimens.models import Inspector, Procedure

_NOT_NEEDED = ("rationale", "answers", "responses", "waivers", "attached", "involved")  # and may be long
_DECISIONS = (Meaning.APPROVE, Meaning.SUPERSEDE, Meaning.REVOKE)
_OF_A_STEP = ("review", "meaning", "state", "at", "conditions")


@dataclass(frozen=True)
class Approval:
    """A review that was approved. It may have expired or been revoked since, but it is not superseded."""

    review: Review
    approved_at: dt.datetime
    conditions: str
    flag: str  # the doubt about it, in words that an inspector may read. Empty where there is none
    is_below_standard: bool  # the board waived the usual 90% POD or 95% confidence

    @staticmethod
    def of(review: Review, flag: str) -> "Approval":
        step = next(step for step in review.steps.all() if step.meaning == Meaning.APPROVE)
        return Approval(review, step.at, step.conditions, flag, vars(review)["is_below_standard"])


@dataclass
class Standing:
    """How a program stands on one day. A changed copy answers for a past day, or for a step not yet taken."""

    day: dt.date
    rules: NdeRules
    procedures: dict[int, Procedure] = field(default_factory=dict)
    inspectors: dict[int, Inspector] = field(default_factory=dict)
    approvals: list[Approval] = field(default_factory=list)  # in the order in which they were approved
    standard_sizes: list[StandardSize] = field(default_factory=list)


def standings_of(program_ids: Collection[int]) -> dict[int, Standing]:
    """How each of these programs stands today. The number of queries is fixed."""
    deciding = visible.all_reviews().filter(
        program__in=program_ids,
        kind__in=(*OF_DETECTION, Kind.DESCOPE),
        state__in=(State.APPROVED, State.REVOKED),
    )
    standings, reviews = load(program_ids, deciding)
    for review in reviews:
        standings[review.program_id].approvals.append(Approval.of(review, _flag_of(review)))
    return standings


def standing_of(program_id: int) -> Standing:
    return standings_of([program_id])[program_id]


def load(
    program_ids: Collection[int], approved: QuerySet[Review]
) -> tuple[dict[int, Standing], list[Review]]:
    """Standings with no approvals yet, and these reviews in the order in which they were approved.

    Each review has only the steps that changed its state from its approval on. Its related records are
    put in place here, because Django's prefetching would take longer than judging ten thousand zones.
    """
    named = Review.inspectors.through.objects.filter(review=OuterRef("pk")).values("inspector")
    bare = approved.select_related(None).prefetch_related(None).defer(*_NOT_NEEDED)
    reviews = list(bare.annotate(inspector_ids=ArraySubquery(named), is_below_standard=waives_standard()))
    review_ids = [review.pk for review in reviews]

    steps = defaultdict(list)
    for step in Step.objects.filter(review__in=review_ids, meaning__in=_DECISIONS).only(*_OF_A_STEP):
        steps[step.review_id].append(step)

    # These are read last, so that they hold every procedure and inspector that a review names.
    standings = without_approvals(program_ids)
    for review in reviews:
        standing = standings[review.program_id]
        if review.procedure_id:
            review.procedure = standing.procedures[review.procedure_id]
        if review.inspector_id:
            review.inspector = standing.inspectors[review.inspector_id]
        inspectors = [standing.inspectors[pk] for pk in review.inspector_ids]
        hold_related(review, steps=steps[review.pk], inspectors=inspectors)
    return standings, sorted(reviews, key=lambda review: review.order_of_approval)


def waives_standard() -> Exists:
    """The condition that a review's last revision has a waiver of the usual POD or confidence."""
    last_revision = Revision.objects.filter(review=OuterRef("pk"), number=OuterRef("revision"))
    return Exists(last_revision.filter(stored__concerns__contains=[{"code": "lower_standard"}]))


def hold_related(review: Review, **related: Sequence[Model]) -> None:
    """Have `review.steps.all()` and the like give these records, as if they had been prefetched."""
    held = vars(review).get("_prefetched_objects_cache", {})
    vars(review)["_prefetched_objects_cache"] = held | related


def without_approvals(program_ids: Collection[int]) -> dict[int, Standing]:
    today = timezone.localdate()
    standings = {pk: Standing(today, NdeRules(program_id=pk)) for pk in program_ids}
    for rules in NdeRules.objects.filter(program__in=program_ids):
        standings[rules.program_id].rules = rules
    for procedure in Procedure.objects.filter(program__in=program_ids):
        standings[procedure.program_id].procedures[procedure.pk] = procedure
    for inspector in Inspector.objects.filter(program__in=program_ids):
        standings[inspector.program_id].inspectors[inspector.pk] = inspector
    for row in StandardSize.objects.filter(program__in=program_ids):
        standings[row.program_id].standard_sizes.append(row)
    return standings


def _flag_of(review: Review) -> str:
    if review.zone_digests:
        # A change of one zone flags its descope, but ends it only for that zone. `descopes` judges that.
        review = copy.copy(review)
        review.zone_digests = {}
    return what_changed(review)
