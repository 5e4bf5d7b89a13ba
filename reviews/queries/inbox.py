"""How far each review has come, and for whom it waits."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q, QuerySet

from accounts.models import Membership, Role, User
from podlib.evidence.acts import Act, Meaning, State, votes
from reviews.models import EDITABLE, Review
from reviews.queries.later_changes import MISREAD, what_changed


@dataclass(frozen=True)
class ReviewProgress:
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


def progress_of_each(reviews: Iterable[Review]) -> list[ReviewProgress]:
    listed, members = list(reviews), defaultdict(list)
    found = Membership.objects.filter(
        program__in={review.program_id for review in listed}, user__is_active=True
    )
    for member in found.select_related("user"):
        members[member.program_id].append(member)
    return [ReviewProgress(review, members[review.program_id]) for review in listed]


def progress_of(review: Review) -> ReviewProgress:
    return progress_of_each([review])[0]


def inbox(reviews: QuerySet[Review]) -> list[ReviewProgress]:
    """Those that wait for someone, the oldest first."""
    in_doubt = Q(flagged_at__isnull=False) | Q(data_changed=True) | Q(analysis_flagged=True)
    flagged = Q(state=State.APPROVED) & in_doubt
    found = progress_of_each(
        reviews.filter(Q(state__in=(*EDITABLE, State.SUBMITTED)) | flagged).order_by("pk")
    )
    return [each for each in found if each.review.state != State.APPROVED or each.waits_for]
