"""What every request and response passes through."""

import logging
import re
import secrets
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse

from accounts.rules import body_limits
from podweb.config.logs import request_id
from podweb.web import proxies
from podweb.web.error_pages import refusal

logger = logging.getLogger("podweb.requests")

Respond = Callable[[HttpRequest], HttpResponse]

# Plotly needs inline styles, and data and blob images to save a picture.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
_SECRET_ADDRESSES = re.compile(r"^/(setup|password)/(?!reset/).+")
_LARGEST_ANONYMOUS_BODY = 100_000


def see_past_proxies(get_response: Respond) -> Respond:
    """It comes first, so that lockouts, rate limits and logs all find the client in REMOTE_ADDR."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.TRUSTED_PROXIES:
            request.META["REMOTE_ADDR"] = proxies.client_address(request)
            if host := request.META.get("HTTP_HOST"):
                request.META["HTTP_HOST"] = proxies.public_host(host)
        return get_response(request)

    return middleware


def log_requests(get_response: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponse:
        given, started = request.headers.get("X-Request-ID", ""), time.monotonic()
        mark = request_id.set(
            given if re.fullmatch(r"[\w.-]{8,64}", given, re.ASCII) else secrets.token_hex(8)
        )
        try:
            response = get_response(request)
            response["X-Request-ID"] = request_id.get()
            if logger.isEnabledFor(logging.INFO):
                _log(request, response, time.monotonic() - started)
            return response
        finally:
            request_id.reset(mark)

    return middleware


def _log(request: HttpRequest, response: HttpResponse, seconds: float) -> None:
    # Only a user that was loaded already, since the database may be what failed.
    user = vars(request).get("user" if "auth" in vars(request) else "_cached_user")
    fields: dict[str, Any] = {
        "method": request.method,
        "path": _SECRET_ADDRESSES.sub(r"/\1/…", request.path),
        "status": response.status_code,
        "milliseconds": round(1000 * seconds),
        "user": getattr(user, "username", "") or None,
        "client": request.META.get("REMOTE_ADDR"),
    }
    logger.info("%(method)s %(path)r %(status)s", fields, extra={"fields": fields})


def guard_responses(get_response: Respond) -> Respond:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def limit_bodies(get_response: Respond) -> Respond:
    """Before a file is written to disk."""

    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            return _refuse_body(request) or get_response(request)
        finally:
            body_limits.release(request)

    return middleware


def _refuse_body(request: HttpRequest) -> HttpResponse | None:
    if body_limits.stated_length(request) > settings.LARGEST_REQUEST:
        return _too_large(request)
    if request.path.startswith("/api/"):
        return None  # the API admits a body once it knows the token
    # Looking up the user takes the database, which /healthz must do without.
    if body_limits.stated_length(request) <= _LARGEST_ANONYMOUS_BODY and not body_limits.comes_in_chunks(
        request
    ):
        return None

    is_signed_in = request.user.is_authenticated
    try:
        body_limits.admit(
            request, body_limits.limit_for(request) if is_signed_in else _LARGEST_ANONYMOUS_BODY
        )
    except RequestDataTooBig:
        return _too_large(request) if is_signed_in else redirect_to_login(request.get_full_path())
    except body_limits.UnreadableBodyError as error:
        return refusal(request, error.status, "The request cannot be read", str(error))
    return None


def _too_large(request: HttpRequest) -> HttpResponse:
    return refusal(request, 413, "The request is too large", body_limits.too_large(request))
