"""The answer to a request that could not be served: a page, or JSON under /api/."""

import sys

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from background.jobs import causes
from podweb.config.logs import request_id


def refusal(request: HttpRequest, status: int, title: str, text: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{title}. {text}"}, status=status)
    # Without the request, whose user would be looked up in the database.
    return HttpResponse(render_to_string("message.html", {"title": title, "text": text}), status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return refusal(request, 413, "The request is too large", "Send it as a file, or in parts.")
    text = (
        "It may be too large, or sent to a name that this site does not go by. An administrator sets that in "
        "PODWEB_URL."
    )
    return refusal(request, 400, "The request cannot be read", text)


def server_error(request: HttpRequest) -> HttpResponse:
    error = sys.exception()
    cause = causes.cause_of(error) if error else None
    if cause is causes.LOST_CONNECTION:
        return _unavailable(request, "The database does not answer", "Try again in a moment.")
    if cause:
        return _unavailable(request, "The site could not do that", cause.text)
    text = (
        f"podweb met an error of its own. Give the site's administrator this reference: {request_id.get()}."
    )
    return refusal(request, 500, "Something went wrong", text)


def _unavailable(request: HttpRequest, title: str, text: str) -> HttpResponse:
    response = refusal(request, 503, title, text)
    response["Retry-After"] = "5"
    return response
