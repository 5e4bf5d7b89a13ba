"""Who may take which step in a review now, and for whom it waits. Services and pages both ask here."""

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from accounts.rules.access import Actor, ConflictError, Permission
from podlib.evidence.acts import RULES, VOTES, Meaning, State, concurring, votes
from podlib.reports.numbers import counted
from reviews.models import Review
from reviews.queries.later_changes import MISREAD, analysis_flagged, change_of_records

PERMISSIONS = {
    **dict.fromkeys((Meaning.SUBMIT, Meaning.WITHDRAW), Permission.EDIT),
    Meaning.COMMENT: Permission.COMMENT,
    **dict.fromkeys(VOTES, Permission.VOTE),
    **dict.fromkeys((Meaning.RETURN, Meaning.APPROVE, Meaning.REJECT, Meaning.REVOKE), Permission.DECIDE),
}


def require_allowed(actor: Actor, review: Review, meaning: Meaning) -> None:
    """`review` comes from `visible`."""
    rule = RULES[meaning]
    actor.require(PERMISSIONS[meaning], review.program)
    if rule.declaration and (part := review.involved.get(actor.user.username)):
        raise PermissionDenied(f"You {part}, so you cannot sign this review.")
    if rule.declaration and review.inspector and review.inspector.user_id == actor.user.pk:
        raise PermissionDenied("You are the inspector, so you cannot sign this review.")
    if review.state not in rule.starts:
        raise ConflictError(
            f"The review is {'a draft' if review.state == State.DRAFT else review.state}, so you cannot "
            f"{meaning} now."
        )
    if (
        meaning in VOTES
        and (last := votes(review.acts, review.revision).get(actor.user.username))
        and last.meaning == meaning
    ):
        raise ConflictError(f"You have {rule.done} already.")
    if meaning in (Meaning.CONCUR, Meaning.APPROVE):
        _require_unchanged(review)
    if meaning == Meaning.APPROVE:
        _require_approvable(review, actor.user.username)


def _require_unchanged(review: Review) -> None:
    if change := change_of_records(review):
        raise ConflictError(f"{change} The review must be returned, and submitted again.")
    if analysis_flagged(review):
        raise ConflictError(f"{MISREAD} An engineer must settle the flag first.")


def _require_approvable(review: Review, decider: str) -> None:
    if review.qualify_until and review.qualify_until < timezone.localdate():
        raise ConflictError("The qualification would have ended already. The review must be returned.")
    quorum, others = review.program.quorum, len(concurring(review.acts, review.revision, decider))
    if others < quorum:
        own = (
            " Your own concurrence does not count."
            if decider in concurring(review.acts, review.revision)
            else ""
        )
        raise ConflictError(f"The quorum is {counted(quorum, 'board member')}, and {others} concurred.{own}")


def refusal(actor: Actor, review: Review, meaning: Meaning) -> str:
    """Why not; empty where the step is open to them."""
    try:
        require_allowed(actor, review, meaning)
    except (PermissionDenied, ConflictError) as error:
        return str(error)
    return ""
