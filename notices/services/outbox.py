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
    for webhook in Webhook.objects.filter(program=program, active=True, events__contains=[event]):
        deliver(webhook, event, data)


def deliver(webhook: Webhook, event: str, data: Mapping[str, Any]) -> Delivery:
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
    found = {name: values.get(name) or None for name in ("verdict", "digest")}
    announce(
        job.program, Event.ANALYSIS_FINISHED, {"id": job.pk, "method": job.method, "status": status, **found}
    )


def mail(users: Iterable[User], subject: str, body: str) -> None:
    for address in {user.email for user in users if user.email and user.is_active and settings.SENDS_MAIL}:
        letter = Mail.objects.create(recipient=address, subject=" ".join(subject.split()), body=body)
        transaction.on_commit(partial(wake_worker, tasks.send_mail, letter.pk))
