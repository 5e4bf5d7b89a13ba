"""Writes a sealed step of a review, and moves its state with it."""

from typing import Any

from django.http import Http404
from django.utils import timezone

from accounts.models import Role
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from accounts.services.site_key import site_key
from podlib import seals
from podlib.evidence.acts import RULES, Meaning
from reviews import visible
from reviews.models import Review, Step
from reviews.rules.who_may_act import PERMISSIONS

_ROLES = {Permission.VOTE: Role.BOARD, Permission.DECIDE: Role.AUTHORITY}


def locked(review: Review) -> Review:
    """As it is now. The lock is the program's, because an approval also supersedes another review."""
    audit.locked(review.program)
    if (current := visible.all_reviews().filter(pk=review.pk).first()) is None:
        raise Http404
    return current


def take(actor: Actor, review: Review, meaning: Meaning, **values: Any) -> Review:
    """`review` is locked, and the step allowed. Returns it as it then is."""
    rule, acts = RULES[meaning], review.acts
    role = _ROLES.get(PERMISSIONS.get(meaning, Permission.DECIDE))
    step = Step(
        review=review,
        position=len(acts) + 1,
        previous=acts[-1].digest if acts else "",
        revision=review.revision,
        # Carried on from the submission, so that a later step cannot vouch for an altered revision.
        revision_digest=seals.digest(review.revisions.get(number=review.revision).stored)
        if meaning == Meaning.SUBMIT
        else acts[-1].revision_digest,
        meaning=meaning,
        declaration=rule.declaration,
        state=rule.ends or review.state,
        username=actor.user.username,
        name=actor.user.name,
        role=role.label if role else actor.memberships[review.program_id].role_names,
        at=timezone.now(),
        **values,
    )
    step.seal = site_key().seal("review act", step.act.digest)
    step.clean_fields()
    step.save()
    review.state = step.state
    review.save()
    noted = {"revision": review.revision, "step": step.position, "digest": step.act.digest}
    noted |= {name: value for name in ("conditions", "valid_until") if (value := getattr(step.act, name))}
    audit.log(
        actor,
        rule.done,
        review,
        review.program,
        {name: (None, value) for name, value in noted.items()},
        step.text,
    )
    return locked(review)
