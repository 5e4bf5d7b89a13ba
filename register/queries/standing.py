"""All that cover depends on in one program, besides the zones themselves."""

import datetime as dt
from collections.abc import Collection
from dataclasses import dataclass, field

from django.utils import timezone

from parts.models import NdeRules, StandardSize
from podlib.evidence.acts import Meaning, State
from reviews import visible
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.later_changes import what_changed
from specimens.models import Inspector, Procedure


@dataclass(frozen=True)
class Approval:
    """A review that was approved. It may have expired or been revoked since, but it is not superseded."""

    review: Review
    approved_at: dt.datetime
    conditions: str
    flag: str  # the doubt about it, in words that an inspector may read. Empty where there is none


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
    standings = without_approvals(program_ids)
    reviews = visible.all_reviews().filter(
        program__in=program_ids,
        kind__in=(*OF_DETECTION, Kind.DESCOPE),
        state__in=(State.APPROVED, State.REVOKED),
    )
    approvals = [_approval_of(review) for review in reviews.prefetch_related("inspectors", "zones__part")]
    for approval in sorted(approvals, key=lambda each: each.approved_at):
        standings[approval.review.program_id].approvals.append(approval)
    return standings


def standing_of(program_id: int) -> Standing:
    return standings_of([program_id])[program_id]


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


def _approval_of(review: Review) -> Approval:
    step = next(step for step in review.steps.all() if step.meaning == Meaning.APPROVE)
    return Approval(review, step.at, step.conditions, flag=what_changed(review))
