"""Gives a procedure the threshold that a review approved, and ends it with that approval."""

from collections.abc import Collection
from dataclasses import asdict

from accounts.rules.access import Actor
from accounts.services import audit
from reviews.models import Review
from specimens.models import Procedure, Threshold
from specimens.services.records import supersede_thresholds


def put_in_use(actor: Actor, review: Review, procedure: Procedure, superseded: Collection[Review]) -> None:
    """It replaces a threshold that was set by hand, and those of `superseded`. Other scopes keep theirs."""
    assert review.threshold is not None, "a request for a threshold names one"
    assert review.flaw_size is not None, "a request for a threshold names a flaw size"
    procedure = audit.locked(procedure)
    sources = {None, *(earlier.pk for earlier in superseded)}
    replaced = [threshold for threshold in procedure.current_thresholds if threshold.review in sources]
    supersede_thresholds(actor, procedure, replaced)

    threshold = Threshold(
        procedure=procedure,
        value=review.threshold,
        target_size=review.flaw_size,
        size_unit=review.size_unit,
        rationale=f"Approved in review {review.pk}.",
        created_by=actor.user,
        review=review.pk,
        approved_until=review.valid_until,
        scope=asdict(review.applies_to) if review.applies_to else None,
    )
    audit.create(actor, threshold, review.program)


def end(actor: Actor, review: Review, procedure: Procedure) -> None:
    """End the threshold that this review approved, if the procedure still has it."""
    procedure = audit.locked(procedure)
    supersede_thresholds(actor, procedure, procedure.thresholds.filter(superseded_at=None, review=review.pk))
