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
    # A site administrator sees no program by right, so somebody must be its first member.
    first_member = Membership(program=program, user=actor.user, roles=[Role.ADMINISTRATOR])
    audit.create(actor, first_member, program)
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
    if user is None and not new_account:
        raise ValidationError({"username": "No account has that username. Check it, or create an account."})

    if user is None:
        user = User(username=username, name=name, email=email)
        user.set_unusable_password()  # its owner sets one from a link
        audit.create(actor, user, program)
    membership = Membership(program=program, user=user, roles=sorted(set(roles)))
    return audit.create(actor, membership, program)


@transaction.atomic
def change_roles(actor: Actor, membership: Membership, roles: Sequence[str]) -> Membership:
    actor.require(Permission.ADMINISTER, membership.program)
    if Role.ADMINISTRATOR not in roles:
        _require_another_administrator(membership)
    values = {"roles": sorted(set(roles))}
    return audit.update(actor, audit.locked(membership), membership.program, values)


@transaction.atomic
def remove_member(actor: Actor, membership: Membership) -> None:
    actor.require(Permission.ADMINISTER, membership.program)
    _require_another_administrator(membership)
    audit.delete(actor, membership, membership.program)


def _require_another_administrator(leaving: Membership) -> None:
    # Locked, or two administrators could remove each other at the same moment.
    program = audit.locked(leaving.program)
    administrators = program.memberships.filter(roles__contains=[Role.ADMINISTRATOR], user__is_active=True)
    if not administrators.exclude(pk=leaving.pk).exists():
        raise ConflictError("A program needs an administrator. Make someone else one first.")
