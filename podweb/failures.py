"""The answer to a request that could not be served: a page, or JSON under /api/."""

import sys

from django.core.exceptions import RequestDataTooBig
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

from podweb.logs import request_id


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
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        response = refusal(request, 503, "The database does not answer", "Try again in a moment.")
        response["Retry-After"] = "5"
        return response
    text = (
        f"podweb met an error of its own. Give the site's administrator this reference: {request_id.get()}."
    )
    return refusal(request, 500, "Something went wrong", text)
