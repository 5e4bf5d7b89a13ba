"""Sends one message, and decides when to try again. A message may arrive twice, but is never lost."""

import base64
import datetime as dt
import hmac
import http.client
import logging
import smtplib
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
from django.utils.encoding import force_str

from notices.models import PORTS, Delivery, Mail, Outgoing, validate_address

logger = logging.getLogger(__name__)

M = TypeVar("M", bound=Outgoing)

RETRY_SECONDS = (10, 60, 300, 1800, 7200, 21_600, 86_400)
SECRET_PREFIX = "whsec_"
_TIMEOUT_SECONDS = 10
_CLAIM = dt.timedelta(seconds=60)  # after which a worker that died has lost it
_PAUSE_AFTER_A_HANG = dt.timedelta(seconds=60)
_LONGEST_OUTCOME = 300  # characters


class _RefusedError(Exception):
    pass


# Those of smtplib are all OSError.
_FAILURES = (_RefusedError, OSError, ValueError, http.client.HTTPException, SoftTimeLimitExceeded)


def attempt(model: type[M], pk: int, send: Callable[[M], str]) -> None:
    row = model._default_manager.filter(pk=pk)
    if not row.filter(due_at__lte=Now()).update(due_at=Now() + _CLAIM) or not (message := row.first()):
        return
    started = time.monotonic()
    try:
        outcome = send(message)
    except _FAILURES as error:
        _note_failure(message, error)
        if time.monotonic() - started >= _TIMEOUT_SECONDS:
            _let_others_go_first(message)
    else:
        row.update(status=Outgoing.Status.DELIVERED, due_at=None, attempts=_attempts_with(message, outcome))


def _note_failure(message: Outgoing, error: Exception, *, may_retry: bool = True) -> None:
    outcome = _in_words(error)
    row = type(message)._default_manager.filter(pk=message.pk)
    attempts = _attempts_with(message, outcome)
    waits = RETRY_SECONDS[len(message.attempts) :]
    if waits and may_retry:
        due_at = Now() + dt.timedelta(seconds=waits[0])
        row.update(status=Outgoing.Status.PENDING, due_at=due_at, attempts=attempts)
        what_next = f"It is tried again in {waits[0]:,} seconds."
    else:
        row.update(status=Outgoing.Status.FAILED, due_at=None, attempts=attempts)
        what_next = "It is given up."

    fields = {"kind": message._meta.verbose_name, "id": message.pk, "to": message.addressee, "why": outcome}
    text = "The %(kind)s %(id)s to %(to)s was not delivered (%(why)s). " + what_next
    logger.warning(text, fields, extra={"fields": fields})


def _attempts_with(message: Outgoing, outcome: str) -> list[dict[str, str]]:
    return [*message.attempts, {"at": timezone.now().isoformat(timespec="seconds"), "outcome": outcome}]


def _in_words(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, answer = next(iter(error.recipients.values()))  # a mail has one recipient
        error = smtplib.SMTPResponseException(code, answer)

    if isinstance(error, smtplib.SMTPResponseException):
        words = f"SMTP {error.smtp_code} {force_str(error.smtp_error, errors='replace')}"
    elif isinstance(error, _RefusedError | OSError):
        words = str(error)
    else:
        words = "No proper answer"  # the words of a server that speaks no HTTP are not for the log
    on_one_line = "".join(letter if letter.isprintable() else " " for letter in words)
    return on_one_line[:_LONGEST_OUTCOME]


def _let_others_go_first(message: Outgoing) -> None:
    """Every message to a host that hangs would take a process for as long, while other hosts waited."""
    message.going_the_same_way().filter(due_at__lte=Now()).update(due_at=Now() + _PAUSE_AFTER_A_HANG)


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


def send_secret(recipient: str, subject: str, body: str) -> None:
    """At once and only once, so that its text is never stored. Only a failure is."""
    try:
        hand_over(Mail(recipient=recipient, subject=subject, body=body))
    except _FAILURES as error:
        record = Mail.objects.create(recipient=recipient, subject=subject, due_at=None)
        _note_failure(record, error, may_retry=False)
