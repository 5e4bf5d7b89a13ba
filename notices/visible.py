"""Only a program's administrators see its webhooks."""

from django.db.models import QuerySet

from accounts.rules.access import Actor, Permission
from notices.models import Delivery, Webhook


def webhooks(actor: Actor) -> QuerySet[Webhook]:
    return Webhook.objects.filter(program__in=actor.programs(Permission.ADMINISTER)).select_related("program")


def deliveries(actor: Actor) -> QuerySet[Delivery]:
    return Delivery.objects.filter(webhook__in=webhooks(actor)).select_related("webhook__program")
