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


def explain(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, InputError):
        return Response({"detail": str(error), "problems": [asdict(p) for p in error.problems]}, status=400)
    if isinstance(error, ConflictError):
        return Response({"detail": str(error)}, status=412 if isinstance(error, StaleError) else 409)
    if isinstance(error, django.RequestDataTooBig):
        advice = body_limits.too_large(context["request"])
        return Response({"detail": f"The request is too large. {advice}"}, status=413)
    if isinstance(error, body_limits.UnreadableBodyError):
        return Response({"detail": f"The request cannot be read. {error}"}, status=error.status)
    if isinstance(error, ParameterError):
        error = exceptions.ValidationError(
            {name or "non_field_errors": texts for name, texts in error.messages.items()}
        )
    if isinstance(error, django.ValidationError | exceptions.ValidationError):
        errors = as_serializer_error(error)
        return Response({"detail": " ".join(_sentences(errors, ())), "errors": errors}, status=400)
    if isinstance(error, RecursionError):
        error = exceptions.ParseError("The JSON is nested too deeply.")
    if isinstance(error, exceptions.UnsupportedMediaType):
        taken = " or ".join(parser.media_type for parser in context["view"].get_parsers())
        return Response({"detail": f"{error.detail} Send it with the Content-Type {taken}."}, status=415)
    if isinstance(error, Http404):
        error = exceptions.NotFound("There is no such record in your programs.")
    return exception_handler(error, context)


def _sentences(errors: Any, path: tuple[str, ...]) -> Iterator[str]:
    if isinstance(errors, dict):
        for key, inner in errors.items():
            yield from _sentences(
                inner, path if key in ("non_field_errors", "__all__") else (*path, str(key))
            )
    elif isinstance(errors, list):
        for index, inner in enumerate(errors):
            yield from _sentences(inner, path if isinstance(inner, str) else (*path, str(index)))
    else:
        yield f"{'.'.join(path)}: {errors}" if path else str(errors)
