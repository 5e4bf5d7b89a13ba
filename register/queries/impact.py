"""What would this break? The zones that a step takes cover from. Nothing here changes a record."""

import copy
from collections.abc import Iterable
from dataclasses import replace

from django.db.models import Q
from django.utils import timezone

from parts.models import Zone
from podlib.evidence.acts import Meaning, State
from register.queries.cover import Outline, Status, facts_of
from register.queries.judge import Judge, ZoneFacts
from register.queries.standing import Approval, Standing, hold_related, standing_of, waives_standard
from reviews.models import Review, Step
from reviews.queries.superseding import superseded_by
from specimens.models import Procedure


def next_decision(review: Review) -> Meaning | None:
    """The signature on a review that could take cover from a zone."""
    if review.state == State.APPROVED:
        return Meaning.REVOKE
    if review.state == State.SUBMITTED:
        return Meaning.APPROVE
    return None


def lost_by_next_decision(review: Review) -> list[Outline]:
    """The zones that lose cover if an approval is revoked, or if a submitted review is approved.

    Each is given as it would stand afterwards.
    """
    meaning = next_decision(review)
    if meaning is None:
        return []
    replaced = [review] if meaning == Meaning.REVOKE else superseded_by(review)
    zones = _zones_under(review, replaced)
    if not zones:
        return []

    before = standing_of(review.program_id)
    if meaning == Meaning.REVOKE:
        approvals = [_revoked(each) if each.review == review else each for each in before.approvals]
    else:
        approvals = [each for each in before.approvals if each.review not in replaced]
        approvals.append(_approved(review))
    return _lost(zones, before, after=replace(before, approvals=approvals))


def lost_by_suspension(procedure: Procedure) -> list[Outline]:
    """The zones that a suspension of the procedure takes cover from, or would."""
    zones = facts_of(Zone.objects.filter(procedure=procedure).order_by("part__number", "id"))
    if not zones:
        return []
    standing = standing_of(procedure.program_id)
    before = _with_procedure(standing, procedure, suspended=False)
    return _lost(zones, before, after=_with_procedure(standing, procedure, suspended=True))


def _zones_under(review: Review, replaced: Iterable[Review]) -> list[ZoneFacts]:
    """The zones whose cover could rest on these reviews."""
    descoped_ids = [int(zone_id) for each in replaced for zone_id in each.zone_digests]
    could_rest_on_them = Q(pk__in=descoped_ids)
    if review.procedure_id:
        could_rest_on_them |= Q(procedure=review.procedure_id)
    zones = Zone.objects.filter(could_rest_on_them, part__program=review.program_id)
    return facts_of(zones.order_by("part__number", "id"))


def _lost(zones: list[ZoneFacts], before: Standing, after: Standing) -> list[Outline]:
    judge_before = Judge(before)
    judge_after = Judge(after)
    with_cover = [zone for zone in zones if judge_before.verdict(zone).status != Status.NOT_COVERED]
    outlines = [Outline(zone, judge_after.verdict(zone)) for zone in with_cover]
    return [outline for outline in outlines if outline.status == Status.NOT_COVERED]


def _revoked(approval: Approval) -> Approval:
    return replace(approval, review=_after_step(approval.review, Meaning.REVOKE, State.REVOKED))


def _approved(review: Review) -> Approval:
    approved = _after_step(review, Meaning.APPROVE, State.APPROVED)
    approved.valid_until = review.qualify_until
    is_below_standard = Review.objects.filter(waives_standard(), pk=review.pk).exists()
    return Approval(approved, timezone.now(), conditions="", flag="", is_below_standard=is_below_standard)


def _after_step(review: Review, meaning: Meaning, state: State) -> Review:
    """A copy of a review, never saved, as it would be after a step that is taken now."""
    changed = copy.copy(review)
    changed.state = state
    # The times of the steps decide which approval counts, so the copy's list of them gains this one.
    steps = [*review.steps.all(), Step(pk=0, meaning=meaning, state=state, at=timezone.now())]
    hold_related(changed, steps=steps)
    return changed


def _with_procedure(standing: Standing, procedure: Procedure, *, suspended: bool) -> Standing:
    changed = copy.copy(procedure)
    changed.suspended = suspended
    return replace(standing, procedures=standing.procedures | {procedure.pk: changed})
