"""The steps of a review, and the rules by which one may follow another.

Each step is sealed, and names the digest of the one before. The seal covers all its fields, so none is added.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import NamedTuple

from podlib import seals
from podlib.evidence.content import Content
from podlib.seals import BrokenRecordError


class State(StrEnum):
    DRAFT = "draft"
    SUBMITTED = "submitted"
    RETURNED = "returned"
    APPROVED = "approved"
    REJECTED = "rejected"
    WITHDRAWN = "withdrawn"
    SUPERSEDED = "superseded"
    REVOKED = "revoked"


class Meaning(StrEnum):
    SUBMIT = "submit"
    COMMENT = "comment"
    CONCUR = "concur"
    DISSENT = "dissent"
    RETURN = "return"
    APPROVE = "approve"
    REJECT = "reject"
    WITHDRAW = "withdraw"
    SUPERSEDE = "supersede"
    REVOKE = "revoke"


class Rule(NamedTuple):
    starts: tuple[State, ...]
    ends: State | None  # None leaves the state as it is
    done: str
    declaration: str = ""  # what a signer puts their name to. Without one, the step is no signature


_OPEN, _BEFORE_BOARD = (State.SUBMITTED, State.RETURNED), (State.SUBMITTED,)
RULES = {
    Meaning.SUBMIT: Rule((State.DRAFT, State.RETURNED), State.SUBMITTED, "submitted"),
    Meaning.COMMENT: Rule((*_OPEN, State.APPROVED), None, "commented"),
    Meaning.CONCUR: Rule(
        _BEFORE_BOARD, None, "concurred", "I concur with this request, and with its waivers."
    ),
    Meaning.DISSENT: Rule(_BEFORE_BOARD, None, "dissented", "I dissent from this request."),
    Meaning.APPROVE: Rule(
        _BEFORE_BOARD, State.APPROVED, "approved", "I approve this request, and grant its waivers."
    ),
    Meaning.RETURN: Rule(_BEFORE_BOARD, State.RETURNED, "returned", "I return this request for changes."),
    Meaning.REJECT: Rule(_BEFORE_BOARD, State.REJECTED, "rejected", "I reject this request."),
    Meaning.WITHDRAW: Rule(_OPEN, State.WITHDRAWN, "withdrew"),
    Meaning.SUPERSEDE: Rule((State.APPROVED,), State.SUPERSEDED, "superseded"),
    Meaning.REVOKE: Rule((State.APPROVED,), State.REVOKED, "revoked", "I revoke this approval."),
}
VOTES = (Meaning.CONCUR, Meaning.DISSENT)


@dataclass(frozen=True)
class Act:
    review: int
    position: int
    previous: str  # the digest of the step before
    revision: int
    revision_digest: str
    meaning: str
    declaration: str
    state: str  # of the review, after it
    username: str
    name: str
    role: str
    at: str  # ISO 8601, in UTC
    text: str = ""
    seen: str = ""  # the digest of the last step on the signer's page, which stands for the whole page
    # Of an approval:
    conditions: str = ""
    valid_until: str | None = None
    quorum: int | None = None
    seal: str = ""

    @property
    def digest(self) -> str:
        return seals.digest({name: value for name, value in asdict(self).items() if name != "seal"})

    @property
    def done(self) -> str:
        return RULES[Meaning(self.meaning)].done

    @property
    def person(self) -> str:
        return f"{self.name} ({self.username})" if self.name else self.username


def votes(acts: Sequence[Act], revision: int) -> dict[str, Act]:
    """Each member's latest, on that revision alone."""
    return {act.username: act for act in acts if act.revision == revision and act.meaning in VOTES}


def concurring(acts: Sequence[Act], revision: int, besides: str = "") -> list[str]:
    """`besides` is the one who decides, who cannot also be the quorum."""
    return [
        name
        for name, act in votes(acts, revision).items()
        if act.meaning == Meaning.CONCUR and name != besides
    ]


def check_acts(review: int, acts: Sequence[Act], revisions: Mapping[int, dict[str, object]]) -> set[str]:
    """Raises at the first that is wrong. Returns the fingerprints of the keys that sealed them."""
    keys, previous, state = set(), "", State.DRAFT
    digests = {number: seals.digest(content) for number, content in revisions.items()}
    for position, act in enumerate(acts, start=1):
        what = f"Step {act.position} of review {review} ({act.meaning}, by {act.username})"
        if (key := seals.sealed_by(act.seal, "review act", act.digest)) is None:
            raise BrokenRecordError(f"{what} was altered: its seal does not match it.")
        if (act.review, act.position, act.previous) != (review, position, previous):
            raise BrokenRecordError(f"Step {position} of review {review} is missing, or out of place.")
        if digests.get(act.revision) != act.revision_digest:
            raise BrokenRecordError(
                f"Revision {act.revision} of review {review} is not what {act.username} {act.done}."
            )
        rule = RULES[Meaning(act.meaning)]
        if state not in rule.starts or act.state != (rule.ends or state):
            raise BrokenRecordError(f"{what} is not possible in a review that is {state}.")
        if rule.declaration and act.username in Content.from_json(revisions[act.revision]).involved:
            raise BrokenRecordError(f"{what} is by someone who may not sign it.")
        if act.quorum and len(concurring(acts[:position], act.revision, act.username)) < act.quorum:
            raise BrokenRecordError(f"{what} lacks its quorum.")
        keys.add(key)
        previous, state = act.digest, State(act.state)
    if unsealed := set(revisions) - {act.revision for act in acts}:
        raise BrokenRecordError(
            f"Revision {min(unsealed)} of review {review} has no record of its submission."
        )
    return keys
