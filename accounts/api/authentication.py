"""Authorization: Bearer TOKEN."""

from typing import Any

from django.conf import settings
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from rest_framework.authentication import BaseAuthentication
from rest_framework.exceptions import AuthenticationFailed, Throttled
from rest_framework.request import Request

from accounts.models import User
from accounts.rules import rate_limits
from accounts.rules.access import Actor
from accounts.services import tokens

_UNKNOWN_A_MINUTE = 60


def _limit(key: str, most: int, what: str) -> None:
    if wait := rate_limits.seconds_to_wait(key, most):
        raise Throttled(wait, f"That is more than {most:,} {what} in a minute.")


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Actor] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if not scheme:
            return None
        if scheme.lower() != "bearer":
            raise AuthenticationFailed("Send the token as: Authorization: Bearer TOKEN")
        token = tokens.find_token(secret.strip())
        if token is None:
            _limit(
                f"unknown token from {request.META.get('REMOTE_ADDR')}", _UNKNOWN_A_MINUTE, "unknown tokens"
            )
            raise AuthenticationFailed("This token is not known.")
        if token.state != "active":
            raise AuthenticationFailed(f"This token is {token.state}. Create a new one in the browser.")
        _limit(f"API for {token.user_id}", settings.API_REQUESTS_A_MINUTE, "requests")
        tokens.note_use(token)
        return token.user, Actor(token.user, f"API token {token.name}", token.read_only)

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class _BearerScheme(OpenApiAuthenticationExtension):
    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
