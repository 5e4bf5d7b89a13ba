"""Accounts and their passwords."""

from collections.abc import Mapping
from typing import Any

from axes.utils import reset as reset_lockout
from django.contrib.auth.password_validation import validate_password
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import PermissionDenied
from django.db import connection, transaction
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.http import urlsafe_base64_encode

from accounts.models import User
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit

_OWN_FIELDS = {"name", "email"}  # what users may change in their own account
_SETUP_KEY_LENGTH = 32  # hexadecimal digits


def needs_first_administrator() -> bool:
    return not User.objects.filter(is_superuser=True, is_active=True).exists()


def setup_key() -> str:
    """Returns the secret in the link that makes the first administrator.

    Only those who can read the server's output know it, and every new account changes it.
    """
    accounts = User.objects.count()
    signature = salted_hmac("first administrator", str(accounts), algorithm="sha256")
    return signature.hexdigest()[:_SETUP_KEY_LENGTH]


def setup_is_open(key: str) -> bool:
    return needs_first_administrator() and constant_time_compare(key, setup_key())


@transaction.atomic
def create_first_administrator(
    key: str, *, username: str, password: str, name: str = "", email: str = ""
) -> User:
    # Locked, or two people who open the link at the same moment would both succeed.
    with connection.cursor() as cursor:
        cursor.execute("LOCK TABLE accounts_user IN SHARE ROW EXCLUSIVE MODE")
    if not setup_is_open(key):
        raise PermissionDenied("This link is no longer valid.")
    user = User(username=username, name=name, email=email, is_superuser=True)
    validate_password(password, user)
    user.set_password(password)
    return audit.create(None, user, None)


@transaction.atomic
def set_password(user: User, password: str, *, via: str) -> None:
    """Sets the password of a user who has just proved who they are, by their old password or by a link."""
    validate_password(password, user)
    user.set_password(password)
    user.save(update_fields=["password"])
    note_new_password(Actor(user, via), user)


def note_new_password(actor: Actor | None, user: User) -> None:
    """Lifts any lockout of the user, and writes the audit entry."""
    reset_lockout(username=user.username)
    audit.log(actor, "set password", user, None)


@transaction.atomic
def update_account(actor: Actor, user: User, values: Mapping[str, Any]) -> User:
    actor.require_writing()
    is_own_account = user == actor.user
    if not is_own_account or not _OWN_FIELDS.issuperset(values):
        actor.require_site_administrator()
    keeps_access = values.get("is_active", True) and values.get("is_superuser", True)
    if is_own_account and not keeps_access:
        raise ConflictError("You cannot take away your own access. Ask another site administrator.")
    return audit.update(actor, audit.locked(user), None, values)


def may_issue_password_link(actor: Actor, user: User) -> bool:
    """Whoever holds the link becomes the user, so a program's administrator may only invite."""
    if not user.is_active:
        return False
    if actor.user.is_superuser:
        return True
    if user.has_usable_password() or user.is_superuser:
        return False
    programs = [membership.program for membership in user.memberships.select_related("program")]
    if not programs:
        return False
    return all(actor.can(Permission.ADMINISTER, program) for program in programs)


def issue_password_link(actor: Actor, user: User) -> tuple[str, str]:
    """Returns the two parts of a link that sets the user's password, once."""
    actor.require_writing()
    if not may_issue_password_link(actor, user):
        raise PermissionDenied("Only a site administrator can reset the password of an account in use.")
    audit.log(actor, "issued password link", user, None)
    encoded_id = urlsafe_base64_encode(str(user.pk).encode())
    token = default_token_generator.make_token(user)
    return encoded_id, token
