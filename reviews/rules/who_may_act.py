"""Who may take which step in a review now, and for whom it waits. Services and pages both ask here."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.utils import timezone

from accounts.models import Membership, Role, User
from accounts.rules.access import Actor, ConflictError, Permission
from podlib.evidence.acts import RULES, VOTES, Act, Meaning, State, concurring, votes
from podlib.reports.numbers import counted
from reviews.models import EDITABLE, Review
from reviews.queries.request_summary import MISREAD, analysis_flagged, change_of_records, what_changed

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


@dataclass(frozen=True)
class Standing:
    review: Review
    members: list[Membership]

    def _eligible(self, role: Role) -> list[User]:
        return [
            m.user for m in self.members if role in m.roles and m.user.username not in self.review.involved
        ]

    @cached_property
    def votes(self) -> dict[str, Act]:
        return votes(self.review.acts, self.review.revision)

    @property
    def concurred(self) -> int:
        return sum(act.meaning == Meaning.CONCUR for act in self.votes.values())

    @property
    def board(self) -> list[User]:
        return self._eligible(Role.BOARD)

    @property
    def authorities(self) -> list[User]:
        return self._eligible(Role.AUTHORITY)

    @property
    def unsigned(self) -> list[User]:
        return [
            user
            for user in self.board
            if user.username not in self.votes and self.review.state == State.SUBMITTED
        ]

    @property
    def authors(self) -> list[User]:
        editors = {Role.ENGINEER, Role.ADMINISTRATOR}
        return [
            m.user for m in self.members if m.user.username in self.review.involved and editors & set(m.roles)
        ]

    @property
    def signers(self) -> list[User]:
        names = {
            act.username
            for act in self.review.acts
            if act.declaration and act.revision == self.review.revision
        }
        return [member.user for member in self.members if member.user.username in names]

    @cached_property
    def change(self) -> str:
        return what_changed(self.review) if self.review.state in (State.SUBMITTED, State.APPROVED) else ""

    @property
    def only_flagged(self) -> bool:
        """Nothing has changed, so the review can go on if an engineer finds the stored data right."""
        return self.change == MISREAD

    @property
    def needs_decision(self) -> bool:
        """Also where no further vote could help."""
        enough = self.concurred >= self.review.program.quorum
        return self.review.state == State.SUBMITTED and (enough or not self.unsigned or bool(self.change))

    @property
    def waits_for(self) -> list[User]:
        if self.review.state in EDITABLE:
            return self.authors
        if self.review.in_force and self.change:
            return list(dict.fromkeys([*self.authors, *self.signers, *self.authorities]))
        voters = [] if self.change else self.unsigned
        return list(dict.fromkeys([*voters, *(self.authorities if self.needs_decision else [])]))

    @property
    def shortage(self) -> str:
        """Why it can never be approved as the program stands."""
        if not self.authorities:
            return "No technical authority is free to decide it. An administrator can add one."
        if all(
            len({*self.board} - {authority}) < self.review.program.quorum for authority in self.authorities
        ):
            return "Too few board members are free to sign it for the quorum. An administrator can add some."
        return ""


def standings(reviews: Iterable[Review]) -> list[Standing]:
    listed, members = list(reviews), defaultdict(list)
    found = Membership.objects.filter(
        program__in={review.program_id for review in listed}, user__is_active=True
    )
    for member in found.select_related("user"):
        members[member.program_id].append(member)
    return [Standing(review, members[review.program_id]) for review in listed]


def standing_of(review: Review) -> Standing:
    return standings([review])[0]


def inbox(reviews: QuerySet[Review]) -> list[Standing]:
    """Those that wait for someone, the oldest first."""
    in_doubt = Q(flagged_at__isnull=False) | Q(data_changed=True) | Q(analysis_flagged=True)
    flagged = Q(state=State.APPROVED) & in_doubt
    found = standings(reviews.filter(Q(state__in=(*EDITABLE, State.SUBMITTED)) | flagged).order_by("pk"))
    return [each for each in found if each.review.state != State.APPROVED or each.waits_for]
