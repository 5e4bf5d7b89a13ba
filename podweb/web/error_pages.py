"""The answer to a request that could not be served: a page, or JSON under /api/."""

import sys

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from background.jobs import causes
from podweb.config.logs import request_id

_RETRY_AFTER_SECONDS = 5


def refusal(request: HttpRequest, status: int, title: str, text: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{title}. {text}"}, status=status)
    # The template does not get the request, whose user would be looked up in a database that may be down.
    page = render_to_string("message.html", {"title": title, "text": text})
    return HttpResponse(page, status=status)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return refusal(request, 413, "The request is too large", "Send it as a file, or in parts.")
    text = (
        "It may be too large, or sent to a name that this site does not go by. An administrator sets that in "
        "PODWEB_URL."
    )
    return refusal(request, 400, "The request cannot be read", text)


def server_error(request: HttpRequest) -> HttpResponse:
    """Answers 503 if the machine or the database is at fault, and 500 if podweb is."""
    error = sys.exception()  # Django calls this while it handles the error, and does not pass it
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
    response["Retry-After"] = str(_RETRY_AFTER_SECONDS)
    return response
