"""Each worker and scheduler notes in the database that it is alive, even while it is busy."""

import contextlib
import os
import socket

from django.db import Error as DatabaseError
from django.db.models.functions import Now

from analyses.models import Heartbeat
from background.pulse import Pulse

_pulses: list[Pulse] = []


def start(role: str) -> None:
    def beat() -> None:
        Heartbeat.objects.update_or_create(
            host=socket.gethostname(), pid=os.getpid(), defaults={"role": role, "seen_at": Now()}
        )

    _pulses.append(Pulse(beat).start())


def stop() -> None:
    while _pulses:
        _pulses.pop().stop()
    with contextlib.suppress(DatabaseError):
        Heartbeat.objects.filter(host=socket.gethostname(), pid=os.getpid()).delete()
