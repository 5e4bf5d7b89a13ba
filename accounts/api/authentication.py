"""Finds the user of an API request from its header `Authorization: Bearer TOKEN`, and limits its rate."""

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

# From one client. It slows down a client that guesses tokens, or that keeps sending a mistyped one.
_UNKNOWN_A_MINUTE = 60


def _count_against_limit(key: str, most: int, what: str) -> None:
    seconds = rate_limits.seconds_to_wait(key, most)
    if seconds:
        raise Throttled(seconds, f"That is more than {most:,} {what} in a minute.")


class BearerAuthentication(BaseAuthentication):
    def authenticate(self, request: Request) -> tuple[User, Actor] | None:
        scheme, _, secret = request.headers.get("Authorization", "").partition(" ")
        if not scheme:
            return None
        if scheme.lower() != "bearer":
            raise AuthenticationFailed("Send the token as: Authorization: Bearer TOKEN")

        token = tokens.find_token(secret.strip())
        if token is None:
            client = request.META.get("REMOTE_ADDR")
            _count_against_limit(f"unknown token from {client}", _UNKNOWN_A_MINUTE, "unknown tokens")
            raise AuthenticationFailed("This token is not known.")
        if token.state != "active":
            raise AuthenticationFailed(f"This token is {token.state}. Create a new one in the browser.")

        # The limit is the user's and not the token's, or more tokens would raise it.
        _count_against_limit(f"API for {token.user_id}", settings.API_REQUESTS_A_MINUTE, "requests")
        tokens.note_use(token)
        actor = Actor(token.user, via=f"API token {token.name}", read_only=token.read_only)
        return token.user, actor

    def authenticate_header(self, request: Request) -> str:
        return "Bearer"


class _BearerScheme(OpenApiAuthenticationExtension):
    """Describes the header in the OpenAPI schema. Defining the class is what registers it."""

    target_class = BearerAuthentication
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
