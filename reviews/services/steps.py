"""Writes a sealed step of a review, and moves its state with it."""

from typing import Any

from django.http import Http404
from django.utils import timezone

from accounts.models import Role
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from accounts.services.site_key import site_key
from podlib import seals
from podlib.evidence.acts import RULES, Act, Meaning, declaration_of
from reviews import visible
from reviews.models import Review, Step
from reviews.rules.who_may_act import PERMISSIONS


def locked(review: Review) -> Review:
    """Lock a review until the transaction ends, and return it as it is now.

    The lock is the program's, because an approval also supersedes another review.
    """
    audit.locked(review.program)
    current = visible.all_reviews().filter(pk=review.pk).first()
    if current is None:
        raise Http404  # the draft was deleted while this request waited for the lock
    return current


def record_step(actor: Actor, review: Review, meaning: Meaning, **values: Any) -> Review:
    """Seal and store a step, and return the review as it then is. `values` are further fields of the step.

    The caller has locked the review, and has checked that the step is allowed.
    """
    rule = RULES[meaning]
    earlier_acts = review.acts
    if rule.ends:
        review.state = rule.ends

    step = Step(
        review=review,
        position=len(earlier_acts) + 1,
        previous=earlier_acts[-1].digest if earlier_acts else "",
        revision=review.revision,
        revision_digest=_revision_digest(review, meaning),
        meaning=meaning,
        declaration=declaration_of(meaning, review.kind),
        state=review.state,
        username=actor.user.username,
        name=actor.user.name,
        role=_role_in_step(actor, review, meaning),
        at=timezone.now(),
        **values,
    )
    step.seal = site_key().seal("review act", step.act.digest)
    step.clean_fields()
    step.save()
    review.save()
    _log(actor, review, step.act)
    return locked(review)


def _revision_digest(review: Review, meaning: Meaning) -> str:
    if meaning == Meaning.SUBMIT:
        return seals.digest(review.revisions.get(number=review.revision).stored)
    # It is carried on from the submission, so that a later step cannot vouch for an altered revision.
    return review.acts[-1].revision_digest


def _role_in_step(actor: Actor, review: Review, meaning: Meaning) -> str:
    """A signature names the role in which it was given. Any other step names all of the person's roles."""
    # The authority who approves a review supersedes the earlier one with it.
    if meaning == Meaning.SUPERSEDE or PERMISSIONS[meaning] == Permission.DECIDE:
        return Role.AUTHORITY.label
    if PERMISSIONS[meaning] == Permission.VOTE:
        return Role.BOARD.label
    return actor.memberships[review.program_id].role_names


def _log(actor: Actor, review: Review, act: Act) -> None:
    """The entry has the step's digest, so that `podweb verify` notices a step that was deleted."""
    noted: dict[str, Any] = {"revision": act.revision, "step": act.position, "digest": act.digest}
    if act.conditions:
        noted["conditions"] = act.conditions
    if act.valid_until:
        noted["valid_until"] = act.valid_until
    changes = {name: (None, value) for name, value in noted.items()}
    audit.log(actor, act.done, review, review.program, changes, act.text)
