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
_RESEND_AFTER = dt.timedelta(seconds=15)  # a job that has waited so long may have lost its message
_PROGRESS_AT_START = 0.05  # so that the bar shows that the job has begun
_AUDITED = ("verdict", "digest", "error", "rows", "added")  # of the values with which a job ends


class _SupersededError(Exception):
    """The run was cancelled, or given to another worker."""


@dataclass(frozen=True)
class Attempt(Generic[J]):
    """One worker's run of a job. Its writes count only while the job's row still names this attempt."""

    job: J

    def progress(self, done: float, step: str) -> None:
        """Notes how far the job is. Raises if it was cancelled or taken over, which ends the work."""
        still_stands = self._row().update(progress=done, step=step, touched_at=Now())
        if not still_stands:
            raise _SupersededError

    def succeed(self, **values: Any) -> None:
        """Raises if this attempt no longer stands, which undoes the transaction that it is called in."""
        if not self._finish(Status.SUCCEEDED, {"progress": 1, **values}):
            raise _SupersededError

    def fail(self, error: str, **values: Any) -> None:
        self._finish(Status.FAILED, {"error": error, **values})

    def touch(self) -> None:
        """Gives a sign of life."""
        self._row().update(touched_at=Now())

    def _row(self) -> QuerySet[J]:
        """Selects the job's row, or nothing if this attempt no longer stands."""
        jobs = type(self.job)._default_manager
        return jobs.filter(pk=self.job.pk, status=Status.RUNNING, attempt=self.job.attempt)

    @transaction.atomic
    def _finish(self, status: Status, values: dict[str, Any]) -> bool:
        """Ends the job with these values. Does nothing and returns False if the attempt no longer stands."""
        still_stands = self._row().update(status=status, step="", finished_at=timezone.now(), **values)
        if not still_stands:
            return False

        action = "finished" if status == Status.SUCCEEDED else "failed"
        changes = {name: (None, values[name]) for name in _AUDITED if values.get(name)}
        audit.log(None, action, self.job, self.job.program, changes)

        fields = {"job": audit.record_type(self.job), "id": self.job.pk, "status": str(status)}
        logger.info("%(job)s %(id)s %(status)s", fields, extra={"fields": fields})
        job_finished.send(type(self.job), job=self.job, status=status, values=values)
        return True


def execute(model: type[J], pk: int, work: Callable[[Attempt[J]], None]) -> None:
    """Claims a queued job and does its `work`, which ends by calling `succeed` or `fail`."""
    jobs = model._default_manager
    with transaction.atomic():
        claimed = jobs.filter(pk=pk, status=Status.QUEUED).update(
            status=Status.RUNNING,
            attempt=F("attempt") + 1,
            step="Reading the inputs",
            progress=_PROGRESS_AT_START,
            started_at=Now(),
            touched_at=Now(),
        )
        if not claimed:
            return  # the message came twice, or the job was cancelled
        attempt = Attempt(jobs.select_related("program").get(pk=pk))
    carry_out(attempt, work)


def carry_out(attempt: Attempt[J], work: Callable[[Attempt[J]], None]) -> None:
    """Does the work while giving signs of life, and fails the job with the cause of any error."""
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
    """Closes a connection that no longer works, so that the next query opens a new one."""
    if connection.connection is not None and not connection.is_usable():
        connection.close()


def _out_of_time(job: Job) -> str:
    return (
        f"The {job._meta.verbose_name} was stopped after {settings.JOB_SECONDS:,} seconds. Try it with less "
        "data, or ask the site's administrator to raise PODWEB_JOB_SECONDS."
    )


def presume_abandoned(jobs: QuerySet[J]) -> None:
    """Makes unfinished jobs look silent, so that the next recovery takes them."""
    # An older sign of life stays, because it tells how long the job ran.
    silent_since = Least("touched_at", Now() - SILENCE)
    jobs.filter(status__in=UNFINISHED).update(touched_at=silent_since)


@transaction.atomic
def recover(jobs: QuerySet[J]) -> list[int]:
    """Takes back jobs whose worker fell silent. Returns the ids of all that need a worker woken."""
    # A job that is storing its result gives no sign of life, but it holds the lock on its row.
    unlocked = jobs.select_for_update(skip_locked=True, no_key=True)
    due = []
    for job in unlocked.filter(status=Status.RUNNING, touched_at__lt=Now() - SILENCE):
        if _ran_past_its_time(job):
            Attempt(job).fail(_out_of_time(job))  # it could not be interrupted, and was killed
        elif job.attempt < MOST_ATTEMPTS:
            due.append(job.pk)
        else:
            Attempt(job).fail(KEEPS_STOPPING)

    waiting = unlocked.filter(status=Status.QUEUED, touched_at__lt=Now() - _RESEND_AFTER)
    due += waiting.order_by("pk").values_list("pk", flat=True)
    jobs.filter(pk__in=due).update(status=Status.QUEUED, progress=0, step="", touched_at=Now())
    return due


def _ran_past_its_time(job: Job) -> bool:
    if job.started_at is None:
        return False
    ran_for = job.touched_at - job.started_at
    return ran_for.total_seconds() > settings.JOB_SECONDS


def wake_worker(task: "Task[[int], None]", pk: int) -> None:
    """Sends the task's message, if the broker answers. One that is lost is sent again by `recover`."""
    try:
        # A connection of its own, because Celery's would keep the request waiting while it retries.
        with task.app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
            task.apply_async((pk,), producer=broker.Producer(), retry=False)
    except Exception as error:  # each transport has errors of its own
        logger.warning("%s(%s) waits, because the broker does not answer: %s", task.name, pk, error)
