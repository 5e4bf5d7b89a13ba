"""Queues what lab systems and people are to be told. Call it inside the transaction of the change."""

import json
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from accounts.models import Program, User
from analyses.models import Analysis
from background.jobs.running import wake_worker
from notices import tasks
from notices.models import Delivery, Event, Mail, Webhook


def announce(program: Program, event: Event, data: Mapping[str, Any]) -> None:
    """Queues a message for each of the program's webhooks that wants to hear of the event."""
    for webhook in Webhook.objects.filter(program=program, active=True, events__contains=[event]):
        deliver(webhook, event, data)


def deliver(webhook: Webhook, event: str, data: Mapping[str, Any]) -> Delivery:
    """Queues one message for one webhook."""
    body = {
        "type": event,
        "timestamp": timezone.now().isoformat(),
        "program": webhook.program.slug,
        "data": data,
    }
    delivery = Delivery.objects.create(webhook=webhook, event=event, body=json.dumps(body))
    transaction.on_commit(partial(wake_worker, tasks.post_delivery, delivery.pk))
    return delivery


def announce_analysis(job: Analysis, status: str, values: Mapping[str, Any], **_: Any) -> None:
    """Receives the signal `job_finished`. A failed analysis has no verdict and no digest."""
    data = {
        "id": job.pk,
        "method": job.method,
        "status": status,
        "verdict": values.get("verdict") or None,
        "digest": values.get("digest") or None,
    }
    announce(job.program, Event.ANALYSIS_FINISHED, data)


def mail(users: Iterable[User], subject: str, body: str) -> None:
    """Queues a mail to each active user who has an address, if the site sends mail at all."""
    if not settings.SENDS_MAIL:
        return
    addresses = {user.email for user in users if user.email and user.is_active}
    subject_on_one_line = " ".join(subject.split())  # a line break would begin another header
    for address in addresses:
        letter = Mail.objects.create(recipient=address, subject=subject_on_one_line, body=body)
        transaction.on_commit(partial(wake_worker, tasks.send_mail, letter.pk))
