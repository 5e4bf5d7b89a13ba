"""Webhooks, and the messages that wait to go out."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models.functions import Now

from accounts.models import Program

STANDARD_PORTS = {"http": 80, "https": 443}


class Event(models.TextChoices):
    ANALYSIS_FINISHED = "analysis.finished", "An analysis has finished"
    REVIEW_DECIDED = "review.decided", "A review was decided, superseded or revoked"
    REVIEW_FLAGGED = "review.flagged", "An approved review was flagged"
    THRESHOLD_SUSPENDED = "threshold.suspended", "Field noise has suspended a threshold"
    THRESHOLD_RESTORED = "threshold.restored", "A suspended threshold was restored"
    STANDARDIZATION_FAILED = "standardization.failed", "A standardization check failed"
    COVER_LOST = "cover.lost", "Critical zones have lost their cover"
    COVER_RESTORED = "cover.restored", "Critical zones have their cover back"


def validate_address(url: str) -> None:
    """Refuses an address whose host the site has not listed, so that users cannot reach into its network."""
    try:
        parts = urlsplit(url)
        standard_port = STANDARD_PORTS[parts.scheme]
        port = parts.port or standard_port
    except (ValueError, KeyError):
        raise ValidationError("Give an address that starts with https:// or http://.") from None

    is_plain_ascii = url.isascii() and url.isprintable() and " " not in url
    has_user_name = "@" in parts.netloc
    if not parts.hostname or has_user_name or not is_plain_ascii:
        raise ValidationError("Give an address with a host, in ASCII, with no spaces and no user name.")

    host = parts.hostname
    if ":" in host:
        host = f"[{host}]"  # an IPv6 address
    host_and_port = f"{host}:{port}"
    # A host that is listed with no port stands for the standard port of the scheme.
    shortest_name = host if port == standard_port else host_and_port
    if host_and_port not in settings.WEBHOOK_HOSTS and shortest_name not in settings.WEBHOOK_HOSTS:
        raise ValidationError(
            f"This site sends nothing to {shortest_name}. Its administrator can list that in "
            "PODWEB_WEBHOOK_HOSTS."
        )


class Webhook(models.Model):
    """An address of a lab system, and the events of a program that it wants to hear of."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=80, help_text="What listens there, such as the name of a lab system.")
    url = models.CharField("address", max_length=500)
    events = ArrayField(models.CharField(max_length=30, choices=Event))
    active = models.BooleanField(default=True)
    secret = models.CharField(max_length=60, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if not self.active:
            return  # so that one whose host is no longer listed can still be switched off
        try:
            validate_address(self.url)
        except ValidationError as error:
            raise ValidationError({"url": error}) from None


class Outgoing(models.Model):
    """A message. It is written with the change that it tells of, so neither exists without the other."""

    class Status(models.TextChoices):
        PENDING = "pending"
        DELIVERED = "delivered"
        FAILED = "failed"

    body = models.TextField()
    status = models.CharField(max_length=9, choices=Status, default=Status.PENDING)
    attempts = models.JSONField(default=list)  # each with its time and its outcome
    # When it is tried next. Null once it has been delivered or given up.
    due_at = models.DateTimeField(db_default=Now(), null=True, db_index=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def addressee(self) -> str:
        """Whom the message is for, in words that are safe to log."""
        raise NotImplementedError

    def going_the_same_way(self) -> "models.QuerySet[Any]":
        """Returns the messages that the same server has to take."""
        raise NotImplementedError


class Delivery(Outgoing):
    """One message to one webhook."""

    webhook = models.ForeignKey(Webhook, models.CASCADE, related_name="deliveries")
    event = models.CharField(max_length=30)

    class Meta:
        verbose_name = "webhook delivery"
        verbose_name_plural = "webhook deliveries"
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.event} to {self.webhook}"

    @property
    def addressee(self) -> str:
        return f"webhook {self.webhook_id}"  # its address may hold a secret

    def going_the_same_way(self) -> "models.QuerySet[Delivery]":
        return Delivery.objects.filter(webhook=self.webhook_id)


class Mail(Outgoing):
    """One e-mail to one recipient."""

    recipient = models.EmailField()
    subject = models.TextField()

    def __str__(self) -> str:
        return self.subject

    @property
    def addressee(self) -> str:
        return self.recipient

    def going_the_same_way(self) -> "models.QuerySet[Mail]":
        return Mail.objects.all()
