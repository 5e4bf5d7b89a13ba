"""Tells a queue that has stopped from one that is only busy.

A worker can give signs of life and yet take no work, so this looks at the work itself.
"""

import datetime as dt
from typing import Any

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Sum
from django.db.models.functions import Now

from analyses.models import Analysis, Heartbeat, Piece
from background.models import SILENCE, Status
from production.models import Import
from rereading.models import Rereading

# Twice as long as it takes to notice a lost message and send it again.
PATIENCE = dt.timedelta(seconds=45)

_IS_SPLIT = Exists(Piece.objects.filter(analysis=OuterRef("pk")))


def jobs_are_stalled() -> bool:
    """Tells whether a job has waited long, while none started or ended and a process was free."""
    since = Now() - PATIENCE
    kinds = (Analysis.objects, Import.objects)
    if not any(jobs.filter(status=Status.QUEUED, touched_at__lt=since).exists() for jobs in kinds):
        return False
    if Heartbeat.all_started_within("worker", PATIENCE):
        return False

    # One that was cancelled while it waited has ended too, but no worker had a part in that.
    ended_by_a_worker = Q(finished_at__gt=since, started_at__isnull=False)
    started = Q(started_at__gt=since)
    if any(jobs.filter(started | ended_by_a_worker).exists() for jobs in kinds):
        return False

    processes = Heartbeat.alive("worker").aggregate(total=Sum("processes"))["total"]
    return not processes or _busy_processes() < processes


def simulations_are_stalled() -> bool:
    """Tells whether a long simulation has waited, while no piece of any was worked on."""
    since = Now() - PATIENCE
    if not Analysis.objects.filter(_IS_SPLIT, status=Status.RUNNING, started_at__lt=since).exists():
        return False
    if any(Heartbeat.all_started_within(role, PATIENCE) for role in ("worker", "simulator")):
        return False
    if Piece.objects.filter(touched_at__gt=since).exists():
        return False
    return not _a_file_is_being_read_again()  # the simulators do that too


def _busy_processes() -> int:
    # An analysis that is split is with the simulators.
    busy = _count_at_work(Analysis.objects.exclude(_IS_SPLIT)) + _count_at_work(Import.objects.all())
    # Reading a file again is the simulators' work, unless there is none.
    if _a_file_is_being_read_again() and not Heartbeat.alive("simulator").exists():
        busy += 1
    return busy


@transaction.atomic
def _count_at_work(jobs: QuerySet[Any]) -> int:
    running = jobs.filter(status=Status.RUNNING)
    silent = running.filter(touched_at__lt=Now() - SILENCE)
    # A job gives no sign of life while it stores its result, but it then holds the lock on its row.
    abandoned = silent.select_for_update(skip_locked=True, no_key=True)
    return running.count() - len(abandoned.values_list("pk"))


def _a_file_is_being_read_again() -> bool:
    return Rereading.objects.filter(touched_at__gt=Now() - SILENCE).exists()
