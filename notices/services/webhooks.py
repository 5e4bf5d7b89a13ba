"""A program's webhooks, which its administrators manage."""

import base64
import secrets
from collections.abc import Mapping
from functools import partial
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models.functions import Now

from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from background.jobs.running import wake_worker
from notices import tasks
from notices.jobs.sending import SECRET_PREFIX
from notices.models import Delivery, Webhook
from notices.services import outbox

_SECRET_BYTES = 32


def create(actor: Actor, webhook: Webhook) -> Webhook:
    actor.require(Permission.ADMINISTER, webhook.program)
    key = secrets.token_bytes(_SECRET_BYTES)
    webhook.secret = SECRET_PREFIX + base64.b64encode(key).decode()
    return audit.create(actor, webhook, webhook.program)


@transaction.atomic
def update(actor: Actor, webhook: Webhook, values: Mapping[str, Any]) -> Webhook:
    actor.require(Permission.ADMINISTER, webhook.program)
    if values.get("program", webhook.program) != webhook.program:
        raise ValidationError({"program": "This cannot be changed. Create a new record instead."})
    return audit.update(actor, audit.locked(webhook), webhook.program, values)


def delete(actor: Actor, webhook: Webhook) -> None:
    actor.require(Permission.ADMINISTER, webhook.program)
    audit.delete(actor, webhook, webhook.program)


@transaction.atomic
def ping(actor: Actor, webhook: Webhook) -> Delivery:
    """Queues a test message."""
    actor.require(Permission.ADMINISTER, webhook.program)
    return outbox.deliver(webhook, "ping", {})


@transaction.atomic
def retry(actor: Actor, delivery: Delivery) -> None:
    """Makes a delivery due now, even one that was given up."""
    actor.require(Permission.ADMINISTER, delivery.webhook.program)
    undelivered = Delivery.objects.filter(pk=delivery.pk).exclude(status=Delivery.Status.DELIVERED)
    was_undelivered = undelivered.update(status=Delivery.Status.PENDING, due_at=Now())
    if not was_undelivered:
        raise ConflictError("It has been delivered.")
    transaction.on_commit(partial(wake_worker, tasks.post_delivery, delivery.pk))
