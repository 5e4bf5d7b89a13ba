"""Who is acting, and what their roles allow."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from accounts.models import Membership, Program, Role, User


class ConflictError(Exception):
    """The record is not in a state that allows this. The message says why, and what to do."""


class Permission(Enum):
    """What a role may allow. Each value completes a refusal that begins "As viewer you cannot"."""

    VIEW = "see this program"
    VIEW_EVIDENCE = "see flaws, results or history"
    RECORD = "record readings"
    EDIT = "change records or run analyses"
    COMMENT = "comment on a review"
    VOTE = "concur or dissent, which is for board members"
    DECIDE = "decide a review, which is for the technical authority"
    ADMINISTER = "manage this program"


_ROLES_WITH = {
    Permission.VIEW: set(Role),
    # An inspection is blind only if its inspector cannot see where the flaws are.
    Permission.VIEW_EVIDENCE: set(Role) - {Role.INSPECTOR},
    Permission.RECORD: {Role.INSPECTOR, Role.ENGINEER, Role.ADMINISTRATOR},
    Permission.EDIT: {Role.ENGINEER, Role.ADMINISTRATOR},
    Permission.COMMENT: set(Role) - {Role.INSPECTOR, Role.VIEWER},
    Permission.VOTE: {Role.BOARD},
    Permission.DECIDE: {Role.AUTHORITY},
    Permission.ADMINISTER: {Role.ADMINISTRATOR},
}


class Right(NamedTuple):
    """A permission in one program, in a form that can be stored."""

    permission: str  # the name of a Permission
    program_id: int | None


SITE_ADMINISTRATION = Right("SITE_ADMINISTRATION", None)


def rights_of(roles: Iterable[str], program_id: int) -> set[Right]:
    """Returns all that these roles allow in one program."""
    held = set(roles)
    rights = set()
    for permission, allowed_roles in _ROLES_WITH.items():
        if held & allowed_roles:
            rights.add(Right(permission.name, program_id))
    return rights


@dataclass(frozen=True)
class Actor:
    """A user in one request. Roles are read once, so an actor must not be kept beyond it."""

    user: User
    via: str  # how the user came in, in the words of the audit trail
    read_only: bool = False
    request: HttpRequest | None = None  # of a person at a browser; a token has none
    # What the request has needed so far. A stored answer is shown again only to someone who has all of it.
    rights_used: set[Right] = field(default_factory=set, init=False, compare=False, repr=False)

    @cached_property
    def memberships(self) -> dict[int, Membership]:
        """The user's memberships, by the id of their program."""
        memberships = self.user.memberships.select_related("program").order_by("program__name")
        return {membership.program_id: membership for membership in memberships}

    def rights(self) -> set[Right]:
        """Returns all that the user may do, in every program and on the site."""
        held = set()
        if self.user.is_superuser:
            held.add(SITE_ADMINISTRATION)
        for program_id, membership in self.memberships.items():
            held |= rights_of(membership.roles, program_id)
        return held

    def can(self, permission: Permission, program: Program) -> bool:
        membership = self.memberships.get(program.pk)
        if membership is None:
            return False
        allowed_roles = _ROLES_WITH[permission]
        return any(role in allowed_roles for role in membership.roles)

    def programs(self, permission: Permission = Permission.VIEW) -> QuerySet[Program]:
        """Returns the programs in which the user has the permission."""
        allowed = [
            pk for pk, membership in self.memberships.items() if self.can(permission, membership.program)
        ]
        return Program.objects.filter(pk__in=allowed)

    def require(self, permission: Permission, program: Program) -> None:
        """Raises unless the user has the permission, and notes that the request needed it."""
        if program.pk not in self.memberships:
            raise Http404  # an outsider is not even told that the program exists
        if permission not in (Permission.VIEW, Permission.VIEW_EVIDENCE):
            self.require_writing()
        if not self.can(permission, program):
            roles = self.memberships[program.pk].role_names.lower()
            raise PermissionDenied(f"As {roles} you cannot {permission.value}.")
        self.rights_used.add(Right(permission.name, program.pk))
        # An inspector may do some of the same things, but is shown less in the answer.
        if self.can(Permission.VIEW_EVIDENCE, program):
            self.rights_used.add(Right(Permission.VIEW_EVIDENCE.name, program.pk))

    def require_site_administrator(self, *, to_write: bool = True) -> None:
        if to_write:
            self.require_writing()
        if not self.user.is_superuser:
            raise PermissionDenied("Only a site administrator can do this.")
        self.rights_used.add(SITE_ADMINISTRATION)

    def require_writing(self) -> None:
        if self.read_only:
            raise PermissionDenied("This token is read-only.")
