"""What every request and response passes through."""

import logging
import re
import secrets
import time
from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse

from podweb.failures import refusal
from podweb.logs import request_id

logger = logging.getLogger("podweb.requests")

Respond = Callable[[HttpRequest], HttpResponse]

# Plotly needs inline styles, and data and blob images to save a picture.
_POLICY = (
    "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
_SECRET_ADDRESSES = re.compile(r"^/(setup|password)/(?!reset/).+")
_LARGEST_ANONYMOUS_BODY = 100_000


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
    """Before a file is written to disk. The API reads no body until it knows the token."""

    def middleware(request: HttpRequest) -> HttpResponse:
        stated = str(request.META.get("CONTENT_LENGTH") or "")
        length = int(stated[:20]) if stated.isdecimal() else 0
        if length > settings.LARGEST_REQUEST:
            return refusal(request, 413, "The request is too large", "The largest file is 2 GB. Split it.")
        is_page = not request.path.startswith("/api/")
        if length > _LARGEST_ANONYMOUS_BODY and is_page and not request.user.is_authenticated:
            return redirect_to_login(request.get_full_path())
        return get_response(request)

    return middleware
