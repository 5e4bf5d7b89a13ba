"""A POST repeated with the same Idempotency-Key gets the first answer, if its user may still see that."""

import hashlib
import json
from collections.abc import Callable
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.db import connection, transaction
from django.http import Http404, QueryDict
from rest_framework.exceptions import NotFound, PermissionDenied, ValidationError
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.encoders import JSONEncoder

from accounts.models import IdempotentAnswer
from accounts.rules.access import SITE_ADMINISTRATION, Actor, ConflictError, Right

_LONGEST_KEY = 255
# A plain refusal would suggest that nothing was done, and invite the same request with a new key.
_DONE_BEFORE = "The request with this Idempotency-Key was carried out earlier, and is not carried out again."


def answer_once(
    request: Request,
    actor: Actor,
    key: str,
    carry_out: Callable[[], Response],
    find_addressed: Callable[[], None],
) -> Response:
    """Carries the request out and stores its answer, or replays the answer that is stored under the key.

    A refusal raises, so it is not stored, and the corrected request can use the same key.
    """
    if len(key) > _LONGEST_KEY or not key.isprintable():
        raise ValidationError(f"An Idempotency-Key is printable text of at most {_LONGEST_KEY} characters.")
    digest = _request_digest(request)

    with transaction.atomic():
        # The same request, arriving meanwhile, waits here and then finds the answer.
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(hashtextextended(%s, %s))", [key, actor.user.pk])

        first = IdempotentAnswer.objects.filter(user=actor.user, key=key).first()
        if first is not None:
            if first.request_digest != digest:
                raise ConflictError("This Idempotency-Key was used for a different request. Use a new key.")
            _require_rights(actor, first)
            _require_record(find_addressed)
            return Response(json.loads(first.body), first.status, headers={"Idempotent-Replay": "true"})

        response = carry_out()
        IdempotentAnswer.objects.create(
            user=actor.user,
            key=key,
            request_digest=digest,
            status=response.status_code,
            body=json.dumps(response.data, cls=JSONEncoder),
            needs=list(actor.rights_used),
        )
        return response


def _require_rights(actor: Actor, first: IdempotentAnswer) -> None:
    """Refuses with the status that a new request would get: 404 outside the program, and 403 inside it."""
    if first.needs is None:
        raise PermissionDenied(f"{_DONE_BEFORE} An earlier release stored its answer, which cannot be shown.")
    needed = {Right(permission, program_id) for permission, program_id in first.needs}
    lost = needed - actor.rights()
    programs = {right.program_id for right in lost - {SITE_ADMINISTRATION}}
    if not programs.issubset(actor.memberships):
        raise NotFound(f"{_DONE_BEFORE} You have left a program since, so its answer is not shown.")
    if lost:
        raise PermissionDenied(f"{_DONE_BEFORE} You have lost a role since, so its answer is not shown.")


def _require_record(find_addressed: Callable[[], None]) -> None:
    """Refuses if the record is now hidden. With the same role, an inspector can lose an inspection."""
    try:
        find_addressed()
    except Http404:
        raise NotFound(f"{_DONE_BEFORE} Its record is no longer among those that you can see.") from None


def _request_digest(request: Request) -> str:
    """Hashes the parsed request and not its bytes, because each multipart body has a different boundary."""
    content: Any = request.data
    if isinstance(content, QueryDict):
        content = dict(content.lists())
    text = json.dumps([request.path, content], sort_keys=True, default=_file_digest)
    return hashlib.sha256(text.encode()).hexdigest()


def _file_digest(upload: UploadedFile) -> str:
    digest = hashlib.sha256()
    for chunk in upload.chunks():
        digest.update(chunk)
    upload.seek(0)  # the view has yet to read it
    return digest.hexdigest()
