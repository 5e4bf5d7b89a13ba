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

from notices.models import STANDARD_PORTS, Delivery, Mail, Outgoing, validate_address

logger = logging.getLogger(__name__)

M = TypeVar("M", bound=Outgoing)

# The wait after each failed attempt, from ten seconds up to a day. Then the message is given up.
RETRY_SECONDS = (10, 60, 300, 1800, 7200, 21_600, 86_400)
SECRET_PREFIX = "whsec_"  # as the Standard Webhooks specification writes a secret
_TIMEOUT_SECONDS = 10
_CLAIM = dt.timedelta(seconds=60)  # after which a worker that died has lost it
_PAUSE_AFTER_A_HANG = dt.timedelta(seconds=60)
_LONGEST_OUTCOME = 300  # characters


class _RefusedError(Exception):
    """The host did not accept the message, or the site may not send it. The text says which."""


# Those of smtplib are all OSError.
_FAILURES = (_RefusedError, OSError, ValueError, http.client.HTTPException, SoftTimeLimitExceeded)


def attempt(model: type[M], pk: int, send: Callable[[M], str]) -> None:
    """Sends a message that is due, and notes the outcome. `send` returns the server's answer, or raises."""
    row = model._default_manager.filter(pk=pk)
    # Putting off its time claims the message, so that no other worker sends it meanwhile.
    claimed = row.filter(due_at__lte=Now()).update(due_at=Now() + _CLAIM)
    if not claimed:
        return
    message = row.first()
    if message is None:
        return  # its webhook has just been deleted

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
    earlier_attempts = len(message.attempts)
    if may_retry and earlier_attempts < len(RETRY_SECONDS):
        seconds = RETRY_SECONDS[earlier_attempts]
        due_at = Now() + dt.timedelta(seconds=seconds)
        row.update(status=Outgoing.Status.PENDING, due_at=due_at, attempts=attempts)
        what_next = f"It is tried again in {seconds:,} seconds."
    else:
        row.update(status=Outgoing.Status.FAILED, due_at=None, attempts=attempts)
        what_next = "It is given up."

    fields = {"kind": message._meta.verbose_name, "id": message.pk, "to": message.addressee, "why": outcome}
    text = "The %(kind)s %(id)s to %(to)s was not delivered (%(why)s). " + what_next
    logger.warning(text, fields, extra={"fields": fields})


def _attempts_with(message: Outgoing, outcome: str) -> list[dict[str, str]]:
    now = timezone.now().isoformat(timespec="seconds")
    return [*message.attempts, {"at": now, "outcome": outcome}]


def _in_words(error: Exception) -> str:
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        code, answer = next(iter(error.recipients.values()))  # a mail has one recipient
        error = smtplib.SMTPResponseException(code, answer)

    if isinstance(error, smtplib.SMTPResponseException):
        server_words = force_str(error.smtp_error, errors="replace")
        words = f"SMTP {error.smtp_code} {server_words}"
    elif isinstance(error, _RefusedError | OSError):
        words = str(error)
    else:
        words = "No proper answer"  # the words of a server that speaks no HTTP are not for the log
    on_one_line = "".join(letter if letter.isprintable() else " " for letter in words)
    return on_one_line[:_LONGEST_OUTCOME]


def _let_others_go_first(message: Outgoing) -> None:
    """Every message to a host that hangs would take a process for as long, while other hosts waited."""
    due = message.going_the_same_way().filter(due_at__lte=Now())
    due.update(due_at=Now() + _PAUSE_AFTER_A_HANG)


def post(delivery: Delivery) -> str:
    """Posts a delivery to its webhook, and returns the answer's status. Raises unless that is a success."""
    webhook = delivery.webhook
    if not webhook.active:
        raise _RefusedError("The webhook is switched off")
    try:
        validate_address(webhook.url)  # again, since the site may have struck the host off its list
    except ValidationError as error:
        raise _RefusedError(error.messages[0]) from None

    status = _post_to(webhook.url, delivery.body, _signed_headers(delivery))
    if 200 <= status < 300:
        return f"HTTP {status}"
    if 300 <= status < 400:
        raise _RefusedError(f"HTTP {status}, a redirect, which is not followed")
    raise _RefusedError(f"HTTP {status}")


def _signed_headers(delivery: Delivery) -> dict[str, str]:
    """Signs the message as the Standard Webhooks specification says, so that its libraries can check it."""
    message_id = f"msg_{delivery.pk}"  # the same in every attempt, so that a receiver can drop a repeat
    timestamp = str(int(time.time()))
    key = base64.b64decode(delivery.webhook.secret.removeprefix(SECRET_PREFIX))
    signed_text = f"{message_id}.{timestamp}.{delivery.body}"
    digest = hmac.digest(key, signed_text.encode(), "sha256")
    signature = base64.b64encode(digest).decode()
    return {
        "Content-Type": "application/json",
        "User-Agent": "podweb",
        "webhook-id": message_id,
        "webhook-timestamp": timestamp,
        "webhook-signature": f"v1,{signature}",
    }


def _post_to(address: str, body: str, headers: dict[str, str]) -> int:
    """Returns the answer's status. http.client uses no proxy and follows no redirect to an unlisted host."""
    url = urlsplit(address)
    port = url.port or STANDARD_PORTS[url.scheme]
    target = url.path or "/"
    if url.query:
        target += f"?{url.query}"

    connect = http.client.HTTPSConnection if url.scheme == "https" else http.client.HTTPConnection
    with closing(connect(url.hostname or "", port, timeout=_TIMEOUT_SECONDS)) as connection:
        connection.request("POST", target, body, headers)
        return connection.getresponse().status


def hand_over(letter: Mail) -> str:
    """Gives a mail to the site's mail server. Raises if the server does not take it."""
    send_mail(letter.subject, letter.body, from_email=None, recipient_list=[letter.recipient])
    return "Accepted by the mail server"


def send_secret(recipient: str, subject: str, body: str) -> None:
    """Sends a mail at once and only once, so that its text is never stored. Only a failure is."""
    try:
        hand_over(Mail(recipient=recipient, subject=subject, body=body))
    except _FAILURES as error:
        record = Mail.objects.create(recipient=recipient, subject=subject, due_at=None)
        _note_failure(record, error, may_retry=False)
