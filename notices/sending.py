"""Sends one message, and decides when to try again. A message may arrive twice, but is never lost."""

import base64
import datetime as dt
import hmac
import http.client
import time
from collections.abc import Callable
from contextlib import closing
from typing import TypeVar
from urllib.parse import urlsplit

from celery.exceptions import SoftTimeLimitExceeded
from django.core.exceptions import ValidationError
from django.core.mail import send_mail
from django.db.models.functions import Now
from django.utils import timezone

from notices.models import PORTS, Delivery, Mail, Outgoing, validate_address

M = TypeVar("M", bound=Outgoing)

RETRY_SECONDS = (10, 60, 300, 1800, 7200, 21_600, 86_400)
SECRET_PREFIX = "whsec_"
_TIMEOUT_SECONDS = 10
_CLAIM = dt.timedelta(seconds=60)  # after which a worker that died has lost it


class _RefusedError(Exception):
    pass


def attempt(model: type[M], pk: int, send: Callable[[M], str]) -> None:
    row = model._default_manager.filter(pk=pk)
    if not row.filter(due_at__lte=Now()).update(due_at=Now() + _CLAIM) or not (message := row.first()):
        return
    try:
        outcome, status, due_at = send(message), Outgoing.Status.DELIVERED, None
    except (_RefusedError, OSError, ValueError, http.client.HTTPException, SoftTimeLimitExceeded) as error:
        # The words of a server that speaks no HTTP are not for the log.
        outcome = str(error)[:300] if isinstance(error, _RefusedError | OSError) else "No proper answer"
        waits = RETRY_SECONDS[len(message.attempts) :]
        status = Outgoing.Status.PENDING if waits else Outgoing.Status.FAILED
        due_at = Now() + dt.timedelta(seconds=waits[0]) if waits else None
    tried = {"at": timezone.now().isoformat(timespec="seconds"), "outcome": outcome}
    row.update(status=status, due_at=due_at, attempts=[*message.attempts, tried])


def post(delivery: Delivery) -> str:
    """Signed as Standard Webhooks specifies. http.client knows no proxy, and follows no redirect."""
    webhook = delivery.webhook
    if not webhook.active:
        raise _RefusedError("The webhook is switched off")
    try:
        validate_address(webhook.url)
    except ValidationError as error:
        raise _RefusedError(error.messages[0]) from None
    name, now, url = f"msg_{delivery.pk}", str(int(time.time())), urlsplit(webhook.url)
    key = base64.b64decode(webhook.secret.removeprefix(SECRET_PREFIX))
    signature = base64.b64encode(
        hmac.digest(key, f"{name}.{now}.{delivery.body}".encode(), "sha256")
    ).decode()
    headers = {
        **{"Content-Type": "application/json", "User-Agent": "podweb"},
        **{"webhook-id": name, "webhook-timestamp": now, "webhook-signature": f"v1,{signature}"},
    }
    kind = http.client.HTTPSConnection if url.scheme == "https" else http.client.HTTPConnection
    with closing(
        kind(url.hostname or "", url.port or PORTS[url.scheme], timeout=_TIMEOUT_SECONDS)
    ) as connection:
        connection.request(
            "POST", (url.path or "/") + (f"?{url.query}" if url.query else ""), delivery.body, headers
        )
        status = connection.getresponse().status
    if not 200 <= status < 300:
        raise _RefusedError(
            f"HTTP {status}" + (", a redirect, which is not followed" if 300 <= status < 400 else "")
        )
    return f"HTTP {status}"


def hand_over(letter: Mail) -> str:
    send_mail(letter.subject, letter.body, None, [letter.recipient])
    return "Accepted by the mail server"
