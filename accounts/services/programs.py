"""Programs and their members."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction

from accounts.models import Membership, Program, Role, User
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit


@transaction.atomic
def create_program(actor: Actor, **values: Any) -> Program:
    actor.require_site_administrator()
    program = Program(**values)
    audit.create(actor, program, program)
    audit.create(actor, Membership(program=program, user=actor.user, roles=[Role.ADMINISTRATOR]), program)
    return program


@transaction.atomic
def update_program(actor: Actor, program: Program, values: Mapping[str, Any]) -> Program:
    actor.require(Permission.ADMINISTER, program)
    if values.get("slug", program.slug) != program.slug:
        raise ValidationError({"slug": "The short name cannot be changed, because lab systems rely on it."})
    return audit.update(actor, audit.locked(program), program, values)


@transaction.atomic
def add_member(
    actor: Actor,
    program: Program,
    *,
    username: str,
    roles: Sequence[str],
    new_account: bool = False,
    name: str = "",
    email: str = "",
) -> Membership:
    """The caller says whether the account is new, so that a mistyped name lets no stranger in."""
    actor.require(Permission.ADMINISTER, program)
    user = User.objects.filter(username__iexact=username).first()
    if user and new_account:
        raise ValidationError({"username": "That username is taken. Choose another, or add that account."})
    if user is None:
        if not new_account:
            raise ValidationError(
                {"username": "No account has that username. Check it, or create an account."}
            )
        user = User(username=username, name=name, email=email)
        user.set_unusable_password()
        audit.create(actor, user, program)
    return audit.create(actor, Membership(program=program, user=user, roles=sorted(set(roles))), program)


@transaction.atomic
def change_roles(actor: Actor, membership: Membership, roles: Sequence[str]) -> Membership:
    actor.require(Permission.ADMINISTER, membership.program)
    if Role.ADMINISTRATOR not in roles:
        _keep_an_administrator(membership)
    return audit.update(actor, audit.locked(membership), membership.program, {"roles": sorted(set(roles))})


@transaction.atomic
def remove_member(actor: Actor, membership: Membership) -> None:
    actor.require(Permission.ADMINISTER, membership.program)
    _keep_an_administrator(membership)
    audit.delete(actor, membership, membership.program)


def _keep_an_administrator(leaving: Membership) -> None:
    # Locked, or two administrators could remove each other at the same moment.
    others = audit.locked(leaving.program).memberships.exclude(pk=leaving.pk)
    if not others.filter(roles__contains=[Role.ADMINISTRATOR], user__is_active=True).exists():
        raise ConflictError("A program needs an administrator. Make someone else one first.")
