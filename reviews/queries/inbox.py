"""How far each review has come, and for whom it waits."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q, QuerySet

from accounts.models import Membership, Role, User
from podlib.evidence.acts import Act, State, concurring, signatures_on, votes
from reviews.models import EDITABLE, Review
from reviews.queries.later_changes import MISREAD, change_to_report, is_flagged_by_rules

_MAY_EDIT = {Role.ENGINEER, Role.ADMINISTRATOR}


@dataclass(frozen=True)
class ReviewProgress:
    """Who has signed a review's last revision, and who must act next. `review` comes from `visible`."""

    review: Review
    members: list[Membership]  # the active members of its program

    @cached_property
    def votes(self) -> dict[str, Act]:
        return votes(self.review.acts, self.review.revision)

    @cached_property
    def concurred(self) -> int:
        return len(concurring(self.review.acts, self.review.revision))

    @property
    def board(self) -> list[User]:
        """The board members who may sign it."""
        return self._free_to_sign(Role.BOARD)

    @property
    def authorities(self) -> list[User]:
        """The technical authorities who may decide it."""
        return self._free_to_sign(Role.AUTHORITY)

    def _free_to_sign(self, role: Role) -> list[User]:
        with_role = [member.user for member in self.members if role in member.roles]
        return [user for user in with_role if user.username not in self.review.involved]

    @property
    def unsigned(self) -> list[User]:
        """The board members whose vote is still open."""
        if self.review.state != State.SUBMITTED:
            return []
        return [user for user in self.board if user.username not in self.votes]

    @property
    def authors(self) -> list[User]:
        """Those who worked on it, and may still edit it."""
        editors = [member.user for member in self.members if _MAY_EDIT.intersection(member.roles)]
        return [user for user in editors if user.username in self.review.involved]

    @property
    def signers(self) -> list[User]:
        usernames = {act.username for act in signatures_on(self.review.acts, self.review.revision)}
        return [member.user for member in self.members if member.user.username in usernames]

    @cached_property
    def change(self) -> str:
        """What has changed under it, in words. It is empty where nothing has."""
        return change_to_report(self.review)

    @property
    def only_flagged(self) -> bool:
        """Whether a flag is all that holds it up. It can go on if an engineer finds the stored data right."""
        return self.change == MISREAD

    @property
    def needs_decision(self) -> bool:
        """Whether it has its quorum, or no further vote could help."""
        if self.review.state != State.SUBMITTED:
            return False
        has_quorum = self.concurred >= self.review.program.quorum
        all_have_voted = not self.unsigned
        return has_quorum or all_have_voted or bool(self.change)

    @property
    def waits_for(self) -> list[User]:
        if self.review.state in EDITABLE:
            return self.authors
        if self.review.in_force and self.change:
            return _each_once([*self.authors, *self.signers, *self.authorities])

        users = []
        # Nobody can concur once something has changed under it.
        if not self.change:
            users.extend(self.unsigned)
        if self.needs_decision:
            users.extend(self.authorities)
        return _each_once(users)

    @property
    def shortage(self) -> str:
        """Why the program has too few members ever to approve it. It is empty where it has enough."""
        if not self.authorities:
            return "No technical authority is free to decide it. An administrator can add one."
        for authority in self.authorities:
            # The one who decides does not count towards the quorum.
            other_members = set(self.board) - {authority}
            if len(other_members) >= self.review.program.quorum:
                return ""
        return "Too few board members are free to sign it for the quorum. An administrator can add some."


def _each_once(users: Iterable[User]) -> list[User]:
    """One person may have several roles."""
    return list(dict.fromkeys(users))


def progress_of(review: Review) -> ReviewProgress:
    return _progress_of_each([review])[0]


def _progress_of_each(reviews: list[Review]) -> list[ReviewProgress]:
    programs = {review.program_id for review in reviews}
    memberships = Membership.objects.filter(program__in=programs, user__is_active=True)
    by_program = defaultdict(list)
    for member in memberships.select_related("user"):
        by_program[member.program_id].append(member)
    return [ReviewProgress(review, by_program[review.program_id]) for review in reviews]


def inbox(reviews: QuerySet[Review]) -> list[ReviewProgress]:
    """The reviews that wait for someone, the oldest first."""
    is_open = Q(state__in=(*EDITABLE, State.SUBMITTED))
    is_in_doubt = Q(flagged_at__isnull=False) | Q(data_changed=True) | Q(analysis_flagged=True)
    is_doubtful_approval = Q(state=State.APPROVED) & (is_in_doubt | is_flagged_by_rules())
    candidates = list(reviews.filter(is_open | is_doubtful_approval).order_by("pk"))

    waiting = []
    for progress in _progress_of_each(candidates):
        # An approval in doubt waits for nobody once it has expired, or the change was undone.
        if progress.review.state == State.APPROVED and not progress.waits_for:
            continue
        waiting.append(progress)
    return waiting
