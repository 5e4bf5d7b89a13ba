"""Every API error as {"detail": sentence}, with "errors" by field and "problems" by cell where known."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from django.core import exceptions as django
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.serializers import as_serializer_error
from rest_framework.views import exception_handler

from accounts.rules import body_limits
from accounts.rules.access import ConflictError
from accounts.rules.stale_writes import StaleError
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError

# Where the framework and Django put a message that is about no single field.
_OF_THE_WHOLE = ("non_field_errors", "__all__")


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    """Returns the answer to an error that a client caused, and None for any other, which becomes a 500."""
    if isinstance(error, InputError):
        problems = [asdict(problem) for problem in error.problems]
        return Response({"detail": str(error), "problems": problems}, status=400)
    if isinstance(error, ParameterError):
        by_field = {name or "non_field_errors": texts for name, texts in error.messages.items()}
        return _invalid_fields(exceptions.ValidationError(by_field))
    if isinstance(error, django.ValidationError | exceptions.ValidationError):
        return _invalid_fields(error)

    # A stale write is a kind of conflict, so it is asked for first.
    if isinstance(error, StaleError):
        return Response({"detail": str(error)}, status=412)
    if isinstance(error, ConflictError):
        return Response({"detail": str(error)}, status=409)

    if isinstance(error, django.RequestDataTooBig):
        advice = body_limits.too_large(context["request"])
        return Response({"detail": f"The request is too large. {advice}"}, status=413)
    if isinstance(error, body_limits.UnreadableBodyError):
        return Response({"detail": f"The request cannot be read. {error}"}, status=error.status)
    if isinstance(error, exceptions.UnsupportedMediaType):
        accepted = " or ".join(parser.media_type for parser in context["view"].get_parsers())
        return Response({"detail": f"{error.detail} Send it with the Content-Type {accepted}."}, status=415)

    if isinstance(error, RecursionError):
        error = exceptions.ParseError("The JSON is nested too deeply.")
    elif isinstance(error, Http404):
        error = exceptions.NotFound("There is no such record in your programs.")
    return exception_handler(error, context)


def _invalid_fields(error: django.ValidationError | exceptions.ValidationError) -> Response:
    errors = as_serializer_error(error)
    detail = " ".join(_sentences(errors, path=()))
    return Response({"detail": detail, "errors": errors}, status=400)


def _sentences(errors: Any, path: tuple[str, ...]) -> Iterator[str]:
    """Flattens nested errors. Each message follows the place of its field, such as `readings.2.signal`."""
    if isinstance(errors, dict):
        for key, inner in errors.items():
            if key in _OF_THE_WHOLE:
                yield from _sentences(inner, path)
            else:
                yield from _sentences(inner, (*path, str(key)))
    elif isinstance(errors, list):
        for index, inner in enumerate(errors):
            if isinstance(inner, str):  # one of several messages about the same field
                yield from _sentences(inner, path)
            else:  # the errors of one item of a list
                yield from _sentences(inner, (*path, str(index)))
    elif path:
        place = ".".join(path)
        yield f"{place}: {errors}"
    else:
        yield str(errors)
