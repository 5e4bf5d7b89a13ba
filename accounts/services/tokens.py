"""API tokens. Only a digest is stored; a token is random enough that a fast hash protects it."""

import datetime as dt
import hashlib
import secrets

from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import Http404
from django.utils import timezone

from accounts.models import ApiToken
from accounts.rules.access import Actor
from accounts.services import audit

LONGEST_LIFE_DAYS = 366
_RANDOM_BYTES = 32
_PREFIX_LENGTH = 12  # "podweb_" and five random characters, by which a user tells their tokens apart
_LAST_USE_PRECISION = dt.timedelta(minutes=1)  # so that a busy token does not write on every request


def issue_token(actor: Actor, *, name: str, days: int, read_only: bool = False) -> tuple[ApiToken, str]:
    """Returns the new record, and the secret, which cannot be had again."""
    actor.require_writing()
    if not 1 <= days <= LONGEST_LIFE_DAYS:
        raise ValidationError({"days": f"A token lasts from 1 to {LONGEST_LIFE_DAYS} days."})
    secret = "podweb_" + secrets.token_urlsafe(_RANDOM_BYTES)
    token = ApiToken(
        user=actor.user,
        name=name,
        prefix=secret[:_PREFIX_LENGTH],
        digest=_digest(secret),
        read_only=read_only,
        expires_at=timezone.now() + dt.timedelta(days=days),
    )
    return audit.create(actor, token, None), secret


@transaction.atomic
def revoke_token(actor: Actor, token: ApiToken) -> ApiToken:
    actor.require_writing()
    if token.user != actor.user:
        raise Http404
    token = audit.locked(token)
    if token.revoked_at is None:
        token.revoked_at = timezone.now()
        token.save(update_fields=["revoked_at"])
        audit.log(actor, "revoked", token, None)
    return token


def find_token(secret: str) -> ApiToken | None:
    """Returns the token of an active user, even if it has expired or was revoked."""
    of_active_users = ApiToken.objects.filter(user__is_active=True).select_related("user")
    return of_active_users.filter(digest=_digest(secret)).first()


def note_use(token: ApiToken) -> None:
    now = timezone.now()
    if token.last_used_at is None or now - token.last_used_at > _LAST_USE_PRECISION:
        ApiToken.objects.filter(pk=token.pk).update(last_used_at=now)


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
