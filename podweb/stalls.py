"""Tells a queue that has stopped from one that is only busy.

A worker can give signs of life and yet take no work, so this looks at the work itself.
"""

import datetime as dt

from django.db.models import Exists, OuterRef, Q, Sum
from django.db.models.functions import Now

from analyses.models import Analysis, Heartbeat, Piece
from background.models import SILENCE, Status
from production.models import Import
from rereading.models import Rereading

# Twice as long as it takes to notice a lost message and send it again.
PATIENCE = dt.timedelta(seconds=45)

_IS_SPLIT = Exists(Piece.objects.filter(analysis=OuterRef("pk")))


def jobs_are_stalled() -> bool:
    """An analysis or import has waited, none has started or ended meanwhile, and a process is free."""
    since = Now() - PATIENCE
    kinds = (Analysis.objects, Import.objects)
    if not any(jobs.filter(status=Status.QUEUED, touched_at__lt=since).exists() for jobs in kinds):
        return False
    if Heartbeat.all_started_within("worker", PATIENCE):
        return False

    # One that was cancelled while it waited has ended too, but no worker had a part in that.
    moved = Q(started_at__gt=since) | Q(finished_at__gt=since, started_at__isnull=False)
    if any(jobs.filter(moved).exists() for jobs in kinds):
        return False

    processes = Heartbeat.alive("worker").aggregate(total=Sum("processes"))["total"]
    return not processes or _busy_processes() < processes


def simulations_are_stalled() -> bool:
    """A long simulation has waited, and no piece of any has been worked on meanwhile."""
    since = Now() - PATIENCE
    if not Analysis.objects.filter(_IS_SPLIT, status=Status.RUNNING, started_at__lt=since).exists():
        return False
    if any(Heartbeat.all_started_within(role, PATIENCE) for role in ("worker", "simulator")):
        return False
    return not Piece.objects.filter(touched_at__gt=since).exists() and not _a_file_is_being_read_again()


def _busy_processes() -> int:
    running = Q(status=Status.RUNNING, touched_at__gt=Now() - SILENCE)
    busy = Import.objects.filter(running).count()
    busy += Analysis.objects.filter(running).exclude(_IS_SPLIT).count()  # the others are with the simulators
    if _a_file_is_being_read_again() and not Heartbeat.alive("simulator").exists():
        busy += 1
    return busy


def _a_file_is_being_read_again() -> bool:
    return Rereading.objects.filter(touched_at__gt=Now() - SILENCE).exists()
