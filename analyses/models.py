"""Stored runs, and signs of life from the processes that compute them."""

import datetime as dt
from typing import Any

from django.db import models
from django.db.models.functions import Now

from accounts.models import Program, User
from analyses.methods import all_methods
from analyses.methods.provenance import digest_of
from specimens.models import Inspection

# A live process gives a sign every few seconds; this much silence means that it is gone.
# Signs are timed by the database, because the clocks of a site's machines may differ.
SILENCE = dt.timedelta(seconds=20)


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (Status.QUEUED, Status.RUNNING)


class Analysis(models.Model):
    """A record that never changes once it has finished. This row, not the broker, holds the job's state."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+", db_index=False)
    name = models.CharField(max_length=200)
    method = models.CharField(max_length=40)
    parameters = models.JSONField()
    inputs = models.JSONField()
    inspections: "models.ManyToManyField[Inspection, Source]" = models.ManyToManyField(
        Inspection, through="Source", related_name="analyses"
    )
    repeat_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="repeats")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=9, choices=Status, default=Status.QUEUED)
    progress = models.FloatField(default=0)
    step = models.CharField(max_length=120, blank=True)
    attempt = models.PositiveSmallIntegerField(default=0)
    # When it was last sent to the broker or, while it runs, last heard of.
    touched_at = models.DateTimeField(db_default=Now())
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)

    verdict = models.CharField(max_length=20, blank=True)
    conclusion = models.TextField(blank=True)
    results = models.JSONField(null=True)
    findings = models.JSONField(default=list)
    report = models.JSONField(null=True)
    versions = models.JSONField(null=True)
    digest = models.CharField(max_length=64, blank=True)

    class Meta:
        verbose_name_plural = "analyses"
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["program", "-id"]),
            models.Index(fields=["touched_at"], condition=models.Q(status__in=UNFINISHED), name="unfinished"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def unfinished(self) -> bool:
        return self.status in UNFINISHED

    @property
    def method_title(self) -> str:
        return all_methods()[self.method].title

    def compute_digest(self) -> str:
        fields = ("method", "inputs", "parameters", "results", "findings", "versions")
        record: dict[str, Any] = {name: getattr(self, name) for name in fields}
        return digest_of(**record)


class Source(models.Model):
    """An inspection as an analysis found it. The analysis is outdated once the revision has moved on."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="sources", db_index=False)
    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField()

    class Meta:
        verbose_name, verbose_name_plural = "analysis", "analyses"  # as a refused deletion names them
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["analysis", "inspection"], name="one_use_an_inspection")
        ]

    def __str__(self) -> str:
        return f"{self.inspection}, revision {self.revision}"

    @classmethod
    def changed(cls) -> "models.QuerySet[Source]":
        return cls.objects.exclude(revision=models.F("inspection__revision"))


class Heartbeat(models.Model):
    role = models.CharField(max_length=20)
    host = models.CharField(max_length=255)
    pid = models.BigIntegerField()
    seen_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["host", "pid"], name="one_heartbeat_a_process")]

    def __str__(self) -> str:
        return f"{self.role} {self.pid} on {self.host}"

    @classmethod
    def alive(cls, role: str) -> "models.QuerySet[Heartbeat]":
        return cls.objects.filter(role=role, seen_at__gt=Now() - SILENCE)
