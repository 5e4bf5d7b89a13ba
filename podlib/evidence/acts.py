"""The steps of a review, and the rules by which one may follow another.

Each step is sealed, and names the digest of the one before. The seal covers all its fields, so none is added.
"""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import NamedTuple

from podlib import seals
from podlib.evidence.content import FAILURE, Content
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
    ACKNOWLEDGED = "acknowledged"  # the end of a failure's write-up. It approves nothing


class Meaning(StrEnum):
    """What a person means by a step."""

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
    ACKNOWLEDGE = "acknowledge"


class Rule(NamedTuple):
    """When a step is possible, and what it does."""

    starts: tuple[State, ...]  # the states in which it may be taken
    ends: State | None  # None leaves the state as it is
    done: str  # its verb, in the past tense
    declaration: str = ""  # what a signer puts their name to. Without one, the step is no signature


RULES = {
    Meaning.SUBMIT: Rule(
        starts=(State.DRAFT, State.RETURNED),
        ends=State.SUBMITTED,
        done="submitted",
    ),
    Meaning.COMMENT: Rule(
        starts=(State.SUBMITTED, State.RETURNED, State.APPROVED, State.ACKNOWLEDGED),
        ends=None,
        done="commented",
    ),
    Meaning.CONCUR: Rule(
        starts=(State.SUBMITTED,),
        ends=None,
        done="concurred",
        declaration="I concur with this request, and with its waivers.",
    ),
    Meaning.DISSENT: Rule(
        starts=(State.SUBMITTED,),
        ends=None,
        done="dissented",
        declaration="I dissent from this request.",
    ),
    Meaning.APPROVE: Rule(
        starts=(State.SUBMITTED,),
        ends=State.APPROVED,
        done="approved",
        declaration="I approve this request, and grant its waivers.",
    ),
    Meaning.ACKNOWLEDGE: Rule(
        starts=(State.SUBMITTED,),
        ends=State.ACKNOWLEDGED,
        done="acknowledged",
        declaration="For the board, I acknowledge this failure and its write-up. This approves nothing.",
    ),
    Meaning.RETURN: Rule(
        starts=(State.SUBMITTED,),
        ends=State.RETURNED,
        done="returned",
        declaration="I return this request for changes.",
    ),
    Meaning.REJECT: Rule(
        starts=(State.SUBMITTED,),
        ends=State.REJECTED,
        done="rejected",
        declaration="I reject this request.",
    ),
    Meaning.WITHDRAW: Rule(
        starts=(State.SUBMITTED, State.RETURNED),
        ends=State.WITHDRAWN,
        done="withdrew",
    ),
    Meaning.SUPERSEDE: Rule(
        starts=(State.APPROVED,),
        ends=State.SUPERSEDED,
        done="superseded",
    ),
    Meaning.REVOKE: Rule(
        starts=(State.APPROVED,),
        ends=State.REVOKED,
        done="revoked",
        declaration="I revoke this approval.",
    ),
}
VOTES = (Meaning.CONCUR, Meaning.DISSENT)

# The write-up of a failure asks for nothing, so it is never approved. Nor can a failure be rejected.
_NOT_OF_A_FAILURE = (Meaning.APPROVE, Meaning.REJECT)
_DECLARATIONS_ON_A_FAILURE = {
    Meaning.CONCUR: "I acknowledge this failure, and concur with its cause and its corrective action.",
    Meaning.DISSENT: "I dissent from this write-up.",
    Meaning.RETURN: "I return this write-up for changes.",
}


def suits_kind(meaning: Meaning, kind: str) -> bool:
    """Whether a review of this kind can have such a step."""
    if kind == FAILURE:
        return meaning not in _NOT_OF_A_FAILURE
    return meaning != Meaning.ACKNOWLEDGE


def declaration_of(meaning: Meaning, kind: str) -> str:
    """What a signer of a review of this kind puts their name to."""
    if kind == FAILURE and meaning in _DECLARATIONS_ON_A_FAILURE:
        return _DECLARATIONS_ON_A_FAILURE[meaning]
    return RULES[meaning].declaration


@dataclass(frozen=True)
class Act:
    """One step of a review, in the form in which it is sealed."""

    review: int
    position: int  # counted from 1
    previous: str  # the digest of the step before
    revision: int
    revision_digest: str
    meaning: str
    declaration: str
    state: str  # of the review, after this step
    username: str
    name: str
    role: str
    at: str  # ISO 8601, in UTC
    text: str = ""
    seen: str = ""  # the digest of the last step on the signer's page, which stands for the whole page
    # Only an approval has these three, but for the quorum of an acknowledgement.
    conditions: str = ""
    valid_until: str | None = None
    quorum: int | None = None

    seal: str = ""

    @property
    def digest(self) -> str:
        """The digest that the seal is on. It covers every field but the seal."""
        sealed = asdict(self)
        del sealed["seal"]
        return seals.digest(sealed)

    @property
    def rule(self) -> Rule:
        return RULES[Meaning(self.meaning)]

    @property
    def done(self) -> str:
        return self.rule.done

    @property
    def is_signature(self) -> bool:
        return bool(self.declaration)

    @property
    def person(self) -> str:
        if not self.name:
            return self.username
        return f"{self.name} ({self.username})"


def approval_among(acts: Sequence[Act]) -> Act | None:
    """The step that approved a review. A review is approved at most once."""
    for act in acts:
        if act.meaning == Meaning.APPROVE:
            return act
    return None


def signatures_on(acts: Sequence[Act], revision: int) -> list[Act]:
    return [act for act in acts if act.is_signature and act.revision == revision]


def votes(acts: Sequence[Act], revision: int) -> dict[str, Act]:
    """The latest vote of each board member on one revision, by username."""
    return {act.username: act for act in acts if act.revision == revision and act.meaning in VOTES}


def concurring(acts: Sequence[Act], revision: int, besides: str = "") -> list[str]:
    """The usernames of those who concur with a revision.

    `besides` is the one who decides, who cannot also be part of the quorum.
    """
    latest = votes(acts, revision).values()
    return [act.username for act in latest if act.meaning == Meaning.CONCUR and act.username != besides]


def check_acts(review: int, acts: Sequence[Act], revisions: Mapping[int, dict[str, object]]) -> set[str]:
    """Check that the steps of a review are sealed, complete and allowed, and raise at the first that is not.

    `revisions` has the stored JSON of each revision, by its number. Returns the fingerprints of the keys that
    sealed the steps.
    """
    revision_digests = {number: seals.digest(stored) for number, stored in revisions.items()}
    fingerprints = set()
    previous_digest = ""
    state = State.DRAFT

    for position, act in enumerate(acts, start=1):
        step = f"Step {act.position} of review {review} ({act.meaning}, by {act.username})"
        digest = act.digest

        fingerprint = seals.sealed_by(act.seal, "review act", digest)
        if fingerprint is None:
            raise BrokenRecordError(f"{step} was altered: its seal does not match it.")
        if act.review != review or act.position != position or act.previous != previous_digest:
            raise BrokenRecordError(f"Step {position} of review {review} is missing, or out of place.")
        if revision_digests.get(act.revision) != act.revision_digest:
            raise BrokenRecordError(
                f"Revision {act.revision} of review {review} is not what {act.username} {act.done}."
            )

        # A good seal shows only that the site wrote the step, so the rules are checked as well.
        if not _can_follow(state, act):
            raise BrokenRecordError(f"{step} is not possible in a review that is {state}.")
        if not _suits_its_revision(act, revisions[act.revision]):
            raise BrokenRecordError(f"{step} is not possible in this kind of review.")
        if _signs_own_work(act, revisions[act.revision]):
            raise BrokenRecordError(f"{step} is by someone who may not sign it.")
        if _lacks_quorum(act, acts[:position]):
            raise BrokenRecordError(f"{step} lacks its quorum.")

        fingerprints.add(fingerprint)
        previous_digest = digest
        state = State(act.state)

    never_submitted = set(revisions) - {act.revision for act in acts}
    if never_submitted:
        raise BrokenRecordError(
            f"Revision {min(never_submitted)} of review {review} has no record of its submission."
        )
    return fingerprints


def _can_follow(state: State, act: Act) -> bool:
    if state not in act.rule.starts:
        return False
    if act.rule.ends is None:
        return act.state == state
    return act.state == act.rule.ends


def _suits_its_revision(act: Act, revision: dict[str, object]) -> bool:
    if act.meaning not in (*_NOT_OF_A_FAILURE, Meaning.ACKNOWLEDGE):
        return True  # loading a revision is slow, and only a decision depends on its kind
    return suits_kind(Meaning(act.meaning), Content.from_json(revision).request.kind)


def _signs_own_work(act: Act, revision: dict[str, object]) -> bool:
    if not act.rule.declaration:
        return False
    return act.username in Content.from_json(revision).involved


def _lacks_quorum(act: Act, acts_so_far: Sequence[Act]) -> bool:
    if not act.quorum:
        return False
    return len(concurring(acts_so_far, act.revision, besides=act.username)) < act.quorum
