"""Each worker and scheduler notes in the database that it is alive, even while it is busy."""

import contextlib
import datetime as dt
import os
import socket
import time
from collections.abc import Callable

from django.db import Error as DatabaseError
from django.db.models.functions import Now

from analyses.models import Heartbeat
from background.jobs.pulse import Pulse

_pulses: list[Pulse] = []


def start(role: str, *, processes: int = 1, is_well: Callable[[], bool] = lambda: True) -> None:
    """Gives signs of life from a thread, for as long as `is_well` says that the process does its work."""
    started = time.monotonic()

    def beat() -> None:
        if not is_well():
            return
        # Written each time, because in a container a new process takes over the row of the one before.
        started_at = Now() - dt.timedelta(seconds=time.monotonic() - started)
        Heartbeat.objects.update_or_create(
            host=socket.gethostname(),
            pid=os.getpid(),
            defaults={"role": role, "processes": processes, "started_at": started_at, "seen_at": Now()},
        )

    _pulses.append(Pulse(beat).start())


def stop() -> None:
    """Ends the signs of life, and removes the last, so that the process counts as gone at once."""
    while _pulses:
        _pulses.pop().stop()
    with contextlib.suppress(DatabaseError):
        Heartbeat.objects.filter(host=socket.gethostname(), pid=os.getpid()).delete()
