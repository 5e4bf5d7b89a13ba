"""The state of a job."""

import datetime as dt

from django.db import models
from django.db.models.functions import Now

from accounts.models import Program, User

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


class Job(models.Model):
    """Work that a worker does in the background. This row, not the broker, holds its state."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+", db_index=False)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    status = models.CharField(max_length=9, choices=Status, default=Status.QUEUED)
    progress = models.FloatField(default=0)  # from 0 to 1
    step = models.CharField(max_length=120, blank=True)
    attempt = models.PositiveSmallIntegerField(default=0)  # how often a worker has started it
    # When it was last sent to the broker or, while it runs, last heard of.
    touched_at = models.DateTimeField(db_default=Now())
    started_at = models.DateTimeField(null=True)
    finished_at = models.DateTimeField(null=True)
    error = models.TextField(blank=True)

    class Meta:
        abstract = True

    @property
    def unfinished(self) -> bool:
        return self.status in UNFINISHED
