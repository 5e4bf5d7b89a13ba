"""Who is acting, and what their roles allow."""

from dataclasses import dataclass
from enum import Enum
from functools import cached_property

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest

from accounts.models import Membership, Program, Role, User


class ConflictError(Exception):
    """The record is not in a state that allows this. The message says why, and what to do."""


class Permission(Enum):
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
    Permission.VIEW_EVIDENCE: set(Role) - {Role.INSPECTOR},
    Permission.RECORD: {Role.INSPECTOR, Role.ENGINEER, Role.ADMINISTRATOR},
    Permission.EDIT: {Role.ENGINEER, Role.ADMINISTRATOR},
    Permission.COMMENT: set(Role) - {Role.INSPECTOR, Role.VIEWER},
    Permission.VOTE: {Role.BOARD},
    Permission.DECIDE: {Role.AUTHORITY},
    Permission.ADMINISTER: {Role.ADMINISTRATOR},
}


@dataclass(frozen=True)
class Actor:
    """A user in one request. Roles are read once, so an actor must not be kept beyond it."""

    user: User
    via: str
    read_only: bool = False
    request: HttpRequest | None = None  # of a person at a browser; a token has none

    @cached_property
    def memberships(self) -> dict[int, Membership]:
        found = self.user.memberships.select_related("program").order_by("program__name")
        return {membership.program_id: membership for membership in found}

    def can(self, permission: Permission, program: Program) -> bool:
        membership = self.memberships.get(program.pk)
        return membership is not None and not _ROLES_WITH[permission].isdisjoint(membership.roles)

    def programs(self, permission: Permission = Permission.VIEW) -> QuerySet[Program]:
        allowed = [
            pk for pk, membership in self.memberships.items() if self.can(permission, membership.program)
        ]
        return Program.objects.filter(pk__in=allowed)

    def require(self, permission: Permission, program: Program) -> None:
        if program.pk not in self.memberships:
            raise Http404
        if permission not in (Permission.VIEW, Permission.VIEW_EVIDENCE):
            self.require_writing()
        if not self.can(permission, program):
            roles = self.memberships[program.pk].role_names.lower()
            raise PermissionDenied(f"As {roles} you cannot {permission.value}.")

    def require_site_administrator(self, *, to_write: bool = True) -> None:
        if to_write:
            self.require_writing()
        if not self.user.is_superuser:
            raise PermissionDenied("Only a site administrator can do this.")

    def require_writing(self) -> None:
        if self.read_only:
            raise PermissionDenied("This token is read-only.")
