"""Who may take which step in a review now. Services and pages both ask here, with a review from `visible`."""

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from accounts.models import User
from accounts.rules.access import Actor, ConflictError, Permission
from podlib.evidence.acts import RULES, VOTES, Meaning, State, concurring, suits_kind, votes
from podlib.reports.numbers import counted
from reviews.models import Review
from reviews.queries import later_changes
from reviews.queries.later_changes import FLAGS_OF_RULES, MISREAD
from reviews.rules.earlier_rules import judge_submitted

# Superseding is not here: nobody asks for it, and it follows from the approval of another review.
PERMISSIONS = {
    Meaning.SUBMIT: Permission.EDIT,
    Meaning.WITHDRAW: Permission.EDIT,
    Meaning.COMMENT: Permission.COMMENT,
    Meaning.CONCUR: Permission.VOTE,
    Meaning.DISSENT: Permission.VOTE,
    Meaning.RETURN: Permission.DECIDE,
    Meaning.APPROVE: Permission.DECIDE,
    Meaning.ACKNOWLEDGE: Permission.DECIDE,
    Meaning.REJECT: Permission.DECIDE,
    Meaning.REVOKE: Permission.DECIDE,
}
# The signatures that vouch for a request or a write-up. All others speak against it.
IN_FAVOUR = (Meaning.CONCUR, Meaning.APPROVE, Meaning.ACKNOWLEDGE)


def require_allowed(actor: Actor, review: Review, meaning: Meaning) -> None:
    """Refuse a step, with the reason, unless the actor may take it now."""
    rule = RULES[meaning]
    actor.require(PERMISSIONS[meaning], review.program)
    if rule.declaration:
        _require_independent(review, actor.user)
    if review.state not in rule.starts:
        state = "a draft" if review.state == State.DRAFT else review.state
        raise ConflictError(f"The review is {state}, so you cannot {meaning} now.")
    if not suits_kind(meaning, review.kind):
        raise ConflictError("A failure is acknowledged or returned. Any other review is approved or refused.")
    if meaning in VOTES:
        _require_new_vote(review, actor.user, meaning)
    if meaning in IN_FAVOUR:
        _require_unchanged(review)
        _require_todays_rules(review)
    if meaning in (Meaning.APPROVE, Meaning.ACKNOWLEDGE):
        _require_not_ended(review)
        _require_quorum(review, decider=actor.user.username)


def refusal(actor: Actor, review: Review, meaning: Meaning) -> str:
    """Why the actor may not take a step. It is empty where they may."""
    try:
        require_allowed(actor, review, meaning)
    except (PermissionDenied, ConflictError) as error:
        return str(error)
    return ""


def _require_independent(review: Review, user: User) -> None:
    """Nobody signs their own work."""
    if what_they_did := review.involved.get(user.username):
        raise PermissionDenied(f"You {what_they_did}, so you cannot sign this review.")
    # The inspector may have been linked to this account only after the review was submitted.
    if review.inspector and review.inspector.user_id == user.pk:
        raise PermissionDenied("You are the inspector, so you cannot sign this review.")
    if any(inspector.user_id == user.pk for inspector in review.several_inspectors):
        raise PermissionDenied("You are one of its inspectors, so you cannot sign this review.")


def _require_new_vote(review: Review, user: User, meaning: Meaning) -> None:
    """A member may change their vote, but not repeat it."""
    last_vote = votes(review.acts, review.revision).get(user.username)
    if last_vote and last_vote.meaning == meaning:
        raise ConflictError(f"You have {last_vote.done} already.")


def _require_unchanged(review: Review) -> None:
    if change := later_changes.change_of_records(review):
        raise ConflictError(f"{change} The review must be returned, and submitted again.")
    if later_changes.analysis_flagged(review):
        raise ConflictError(f"{MISREAD} An engineer must settle the flag first.")


def _require_todays_rules(review: Review) -> None:
    """Nobody vouches for a request that only earlier rules would pass."""
    if later_changes.is_checked_against_rules(review):
        flag = later_changes.flag_of_rules(review)
    else:
        # No worker may have come to it yet, and a signature cannot rely on that.
        judgement = judge_submitted(review, someone_waits=True)
        flag = FLAGS_OF_RULES.get(judgement.outcome, "")
    if flag:
        raise ConflictError(
            f"{flag} The review must be returned, and submitted again with a repeat of the analysis."
        )


def _require_not_ended(review: Review) -> None:
    if review.qualify_until and review.qualify_until < timezone.localdate():
        raise ConflictError("The qualification would have ended already. The review must be returned.")


def _require_quorum(review: Review, decider: str) -> None:
    members = concurring(review.acts, review.revision)
    others = [member for member in members if member != decider]
    quorum = review.program.quorum
    if len(others) >= quorum:
        return
    needed = counted(quorum, "board member")
    text = f"The quorum is {needed}, and {len(others)} concurred."
    if decider in members:
        text += " Your own concurrence does not count."
    raise ConflictError(text)
