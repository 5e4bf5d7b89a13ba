"""A POST repeated with the same Idempotency-Key gets the first answer."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import connection, transaction
from django.http import QueryDict
from rest_framework.exceptions import ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.encoders import JSONEncoder

from accounts.access import ConflictError
from accounts.models import IdempotentAnswer, User


def answer_once(request: Request, user: User, key: str, handle: Callable[[], Response]) -> Response:
    """A refusal raises, so it is not remembered, and the mended request can use the same key."""
    if len(key) > 255 or not key.isprintable():
        raise ValidationError("An Idempotency-Key is printable text of at most 255 characters.")
    digest = _request_digest(request)
    with transaction.atomic():
        # A twin that arrives meanwhile waits here, then finds the answer.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, %s))", [key, user.pk])
        first = IdempotentAnswer.objects.filter(user=user, key=key).first()
        if first and first.request_digest != digest:
            raise ConflictError("This Idempotency-Key was used for a different request. Use a new key.")
        if first:
            return Response(json.loads(first.body), first.status, headers={"Idempotent-Replay": "true"})
        response = handle()
        body = json.dumps(response.data, cls=JSONEncoder)
        IdempotentAnswer.objects.create(
            user=user, key=key, request_digest=digest, status=response.status_code, body=body
        )
        return response


def _request_digest(request: Request) -> str:
    """Of the parsed request, because each multipart body has a different boundary."""

    def file_digest(upload: UploadedFile) -> str:
        digest = hashlib.sha256()
        for chunk in upload.chunks():
            digest.update(chunk)
        upload.seek(0)
        return digest.hexdigest()

    data: Any = request.data
    content = dict(data.lists()) if isinstance(data, QueryDict) else data
    return hashlib.sha256(
        json.dumps([request.path, content], sort_keys=True, default=file_digest).encode()
    ).hexdigest()
