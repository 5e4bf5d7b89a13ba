"""Running a job. Every write names the attempt that makes it, so a job is safe to run twice."""

import datetime as dt
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from celery import Task
from celery.exceptions import SoftTimeLimitExceeded
from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection, transaction
from django.db.models import F, QuerySet
from django.db.models.functions import Least, Now
from django.dispatch import Signal
from django.utils import timezone

from accounts.services import audit
from background.jobs import causes
from background.jobs.pulse import Pulse
from background.models import SILENCE, UNFINISHED, Job, Status
from podlib.reading import InputError

logger = logging.getLogger(__name__)

J = TypeVar("J", bound=Job)

job_finished = Signal()  # sent inside the transaction that ends the job

MOST_ATTEMPTS = 3
# For a worker that could not say why.
KEEPS_STOPPING = (
    f"The worker stopped during each of {MOST_ATTEMPTS} attempts, or could not reach the database. Its log, "
    "or that of its machine, tells why."
)
_WAIT_FOR_DATABASE_SECONDS = 60
_SECONDS_BETWEEN_TRIES = 0.5
_RESEND_AFTER = dt.timedelta(seconds=15)
_AUDITED = ("verdict", "digest", "error", "rows", "added")


class _SupersededError(Exception):
    """The run was cancelled, or given to another worker."""


@dataclass(frozen=True)
class Attempt(Generic[J]):
    job: J

    def progress(self, done: float, step: str) -> None:
        if not self._row().update(progress=done, step=step, touched_at=Now()):
            raise _SupersededError

    def succeed(self, **values: Any) -> None:
        """Raises if this attempt no longer stands, which undoes the transaction that it is called in."""
        if not self._finish(Status.SUCCEEDED, {"progress": 1, **values}):
            raise _SupersededError

    def fail(self, error: str, **values: Any) -> None:
        self._finish(Status.FAILED, {"error": error, **values})

    def touch(self) -> None:
        self._row().update(touched_at=Now())

    def _row(self) -> QuerySet[J]:
        return type(self.job)._default_manager.filter(
            pk=self.job.pk, status=Status.RUNNING, attempt=self.job.attempt
        )

    @transaction.atomic
    def _finish(self, status: Status, values: dict[str, Any]) -> bool:
        if not self._row().update(status=status, step="", finished_at=timezone.now(), **values):
            return False
        noted = {name: (None, values[name]) for name in _AUDITED if values.get(name)}
        audit.log(
            None, "finished" if status == Status.SUCCEEDED else "failed", self.job, self.job.program, noted
        )
        fields = {"job": audit.record_type(self.job), "id": self.job.pk, "status": str(status)}
        logger.info("%(job)s %(id)s %(status)s", fields, extra={"fields": fields})
        job_finished.send(type(self.job), job=self.job, status=status, values=values)
        return True


def execute(model: type[J], pk: int, work: Callable[[Attempt[J]], None]) -> None:
    """`work` ends by calling `succeed` or `fail`."""
    with transaction.atomic():
        queued = model._default_manager.filter(pk=pk, status=Status.QUEUED)
        start = {"attempt": F("attempt") + 1, "step": "Reading the inputs", "progress": 0.05}
        if not queued.update(status=Status.RUNNING, started_at=Now(), touched_at=Now(), **start):
            return
        attempt = Attempt(model._default_manager.select_related("program").get(pk=pk))
    carry_out(attempt, work)


def carry_out(attempt: Attempt[J], work: Callable[[Attempt[J]], None]) -> None:
    pulse = Pulse(attempt.touch, at_once=False).start()
    try:
        work(attempt)
    except _SupersededError:
        return
    except InputError as error:
        attempt.fail(str(error))
    except SoftTimeLimitExceeded:
        attempt.fail(_out_of_time(attempt.job))
    except Exception as error:
        if causes.may_pass(error) and attempt.job.attempt < MOST_ATTEMPTS:
            raise  # the job falls silent, and `recover` starts it again
        give_up(attempt, error)
    finally:
        pulse.stop()


def give_up(attempt: Attempt[J], error: Exception) -> None:
    """Fails the job, naming the cause. That may be the database, so this waits a while for it to be back."""
    why = causes.in_words(error)
    logger.error("The %s %s failed. %s", attempt.job._meta.verbose_name, attempt.job.pk, why, exc_info=error)
    deadline = time.monotonic() + _WAIT_FOR_DATABASE_SECONDS
    while True:
        try:
            close_if_broken()
            attempt.fail(why)
            return
        except DatabaseError:
            if time.monotonic() > deadline:
                raise
            time.sleep(_SECONDS_BETWEEN_TRIES)


def close_if_broken() -> None:
    """The next query then opens a new connection."""
    if connection.connection is not None and not connection.is_usable():
        connection.close()


def _out_of_time(job: Job) -> str:
    return (
        f"The {job._meta.verbose_name} was stopped after {settings.JOB_SECONDS:,} seconds. Try it with less "
        "data, or ask the site's administrator to raise PODWEB_JOB_SECONDS."
    )


def presume_abandoned(jobs: QuerySet[J]) -> None:
    """So that the next recovery takes them. An older sign of life stays: it tells how long the job ran."""
    jobs.filter(status__in=UNFINISHED).update(touched_at=Least("touched_at", Now() - SILENCE))


def recover(jobs: QuerySet[J]) -> list[int]:
    """Take back jobs whose worker fell silent. Returns those that need a worker woken."""
    due = []
    with transaction.atomic():
        unfinished = jobs.select_for_update(skip_locked=True, no_key=True)
        for job in unfinished.filter(status=Status.RUNNING, touched_at__lt=Now() - SILENCE):
            if job.started_at and (job.touched_at - job.started_at).total_seconds() > settings.JOB_SECONDS:
                Attempt(job).fail(_out_of_time(job))  # it could not be interrupted, and was killed
            elif job.attempt < MOST_ATTEMPTS:
                due.append(job.pk)
            else:
                Attempt(job).fail(KEEPS_STOPPING)
        waiting = unfinished.filter(status=Status.QUEUED, touched_at__lt=Now() - _RESEND_AFTER)
        due += waiting.order_by("pk").values_list("pk", flat=True)
        jobs.filter(pk__in=due).update(status=Status.QUEUED, progress=0, step="", touched_at=Now())
    return due


def wake_worker(task: "Task[[int], None]", pk: int) -> None:
    """A message only wakes a worker; one that is lost is sent again."""
    try:
        # A connection of its own, because Celery's would keep the request waiting while it retries.
        with task.app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            task.apply_async((pk,), producer=broker.Producer(), retry=False)
    except Exception as error:  # each transport has errors of its own
        logger.warning("%s(%s) waits, because the broker does not answer: %s", task.name, pk, error)
