"""A request's body is held to one limit, whether it states its length or comes in chunks.

Django and its REST framework read a body that has no Content-Length as an empty one. So such a body is
taken in first, and from then on the request looks like any other.
"""

from tempfile import SpooledTemporaryFile
from typing import BinaryIO, cast

from django.conf import settings
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest

_BYTES_AT_A_TIME = 1 << 16
_MOST_DIGITS = 20  # a longer number is over every limit, and Python refuses a very long one


class UnreadableBodyError(Exception):
    """A request's body cannot be taken in. The message says why, and what to do."""

    def __init__(self, message: str, status: int) -> None:
        super().__init__(message)
        self.status = status


def stated_length(request: HttpRequest) -> int:
    """Returns the Content-Length, or 0 if the request states none."""
    stated = str(request.META.get("CONTENT_LENGTH") or "")
    if not stated.isdecimal():
        return 0
    return int(stated[:_MOST_DIGITS])


def comes_in_chunks(request: HttpRequest) -> bool:
    return "HTTP_TRANSFER_ENCODING" in request.META and not request.META.get("CONTENT_LENGTH")


def limit_for(request: HttpRequest) -> int:
    """Returns the most bytes allowed. Files go to disk, but anything else is parsed in memory."""
    if request.content_type == "multipart/form-data":
        return settings.LARGEST_REQUEST
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE


def too_large(request: HttpRequest) -> str:
    """Returns the advice for the sender of a body that is over a limit."""
    if stated_length(request) > settings.LARGEST_REQUEST:
        return "The largest file is 2 GB. Split it."
    return "JSON and form fields can take up to 20 MB. Send the data in parts, or as a file."


def admit(request: HttpRequest, limit: int) -> None:
    """Makes the body ready to be read. Raises RequestDataTooBig, or UnreadableBodyError."""
    if comes_in_chunks(request):
        _take_in_chunks(request, limit)
    if stated_length(request) > limit:
        raise RequestDataTooBig


def release(request: HttpRequest) -> None:
    """Frees the disk as soon as the request has its answer."""
    if isinstance(request._stream, SpooledTemporaryFile):
        request._stream.close()


def _take_in_chunks(request: HttpRequest, limit: int) -> None:
    if not request.META.get("wsgi.input_terminated"):
        # Django's development server cannot tell where the chunks end.
        raise UnreadableBodyError("This server cannot read chunks. Send a Content-Length.", status=411)
    body = SpooledTemporaryFile(settings.FILE_UPLOAD_MAX_MEMORY_SIZE)  # noqa: SIM115 (`release` closes it)
    request._stream = cast(BinaryIO, body)
    # It stops once it is past the limit, and `admit` then refuses the length.
    while body.tell() <= limit:
        piece = _next_piece(request)
        if not piece:
            break
        body.write(piece)
    request.META["CONTENT_LENGTH"] = str(body.tell())
    body.seek(0)


def _next_piece(request: HttpRequest) -> bytes:
    try:
        piece: bytes = request.META["wsgi.input"].read(_BYTES_AT_A_TIME)
    except Exception as error:  # each server has errors of its own
        raise UnreadableBodyError("Its body did not arrive whole. Send it again.", status=400) from error
    return piece
