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
from podweb.call_stack import call_with_room
from podweb.config.logs import request_id
from podweb.web import proxies
from podweb.web.error_pages import refusal

logger = logging.getLogger("podweb.requests")

Respond = Callable[[HttpRequest], HttpResponse]

# Plotly needs inline styles, and data and blob images to save a picture.
_CONTENT_SECURITY_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# Links that make an administrator or set a password. Their secret is kept out of the log.
_SECRET_ADDRESSES = re.compile(r"^/(setup|password)/(?!reset/).+")
# A client's own id for a request is used only if it is safe in a header and in the log.
_USABLE_REQUEST_ID = re.compile(r"[\w.-]{8,64}", re.ASCII)
_REQUEST_ID_BYTES = 8
_LARGEST_ANONYMOUS_BODY = 100_000  # bytes, which is ample for signing in


def make_room_for_calls(get_response: Respond) -> Respond:
    """A request runs in a thread, which does not share the room that its command has made."""

    def middleware(request: HttpRequest) -> HttpResponse:
        return call_with_room(get_response, request)

    return middleware


def see_past_proxies(get_response: Respond) -> Respond:
    """Puts the real client in REMOTE_ADDR. It comes before lockouts, rate limits and the log."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if settings.TRUSTED_PROXIES:
            request.META["REMOTE_ADDR"] = proxies.client_address(request)
            host = request.META.get("HTTP_HOST")
            if host:
                request.META["HTTP_HOST"] = proxies.public_host(host)
        return get_response(request)

    return middleware


def log_requests(get_response: Respond) -> Respond:
    """Gives each request an id, which its answer and all its log lines carry, and logs its outcome."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started = time.monotonic()
        previous_id = request_id.set(_id_for(request))
        try:
            response = get_response(request)
            response["X-Request-ID"] = request_id.get()
            if logger.isEnabledFor(logging.INFO):
                _log(request, response, time.monotonic() - started)
            return response
        finally:
            request_id.reset(previous_id)

    return middleware


def _id_for(request: HttpRequest) -> str:
    given = request.headers.get("X-Request-ID", "")
    if _USABLE_REQUEST_ID.fullmatch(given):
        return given
    return secrets.token_hex(_REQUEST_ID_BYTES)


def _username_if_loaded(request: HttpRequest) -> str | None:
    """Never looks the user up, since the database may be what failed."""
    attributes = vars(request)
    came_by_the_api = "auth" in attributes
    # For a page, `user` is lazy, and Django keeps the real one in `_cached_user` once it was needed.
    user = attributes.get("user" if came_by_the_api else "_cached_user")
    return getattr(user, "username", "") or None


def _log(request: HttpRequest, response: HttpResponse, seconds: float) -> None:
    fields: dict[str, Any] = {
        "method": request.method,
        "path": _SECRET_ADDRESSES.sub(r"/\1/…", request.path),
        "status": response.status_code,
        "milliseconds": round(1000 * seconds),
        "user": _username_if_loaded(request),
        "client": request.META.get("REMOTE_ADDR"),
    }
    logger.info("%(method)s %(path)r %(status)s", fields, extra={"fields": fields})


def guard_responses(get_response: Respond) -> Respond:
    """Lets a page load nothing from other hosts, and keeps answers out of shared caches."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", _CONTENT_SECURITY_POLICY)
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return response

    return middleware


def limit_bodies(get_response: Respond) -> Respond:
    """Refuses a body that is too large, before any file in it is written to disk."""

    def middleware(request: HttpRequest) -> HttpResponse:
        try:
            refused = _refuse_body(request)
            if refused is not None:
                return refused
            return get_response(request)
        finally:
            body_limits.release(request)

    return middleware


def _refuse_body(request: HttpRequest) -> HttpResponse | None:
    """Returns the refusal, or None if the request may go on."""
    length = body_limits.stated_length(request)
    if length > settings.LARGEST_REQUEST:
        return _too_large(request)
    if request.path.startswith("/api/"):
        return None  # the API admits a body once it knows the token
    if length <= _LARGEST_ANONYMOUS_BODY and not body_limits.comes_in_chunks(request):
        return None  # looking up the user takes the database, which /healthz must do without

    is_signed_in = request.user.is_authenticated
    limit = body_limits.limit_for(request) if is_signed_in else _LARGEST_ANONYMOUS_BODY
    try:
        body_limits.admit(request, limit)
    except RequestDataTooBig:
        if is_signed_in:
            return _too_large(request)
        return redirect_to_login(request.get_full_path())  # most likely, their session has ended
    except body_limits.UnreadableBodyError as error:
        return refusal(request, error.status, "The request cannot be read", str(error))
    return None


def _too_large(request: HttpRequest) -> HttpResponse:
    return refusal(request, 413, "The request is too large", body_limits.too_large(request))
