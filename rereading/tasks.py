"""The Celery tasks that read earlier imports again."""

import time

from celery import shared_task

from analyses.tasks import queue_for_slow_work
from rereading.jobs import reading

_SECONDS_A_TURN = 2.0


@shared_task
def start_rereading() -> None:
    """Look for imports to read. The scheduler calls this, so the work starts by itself after an upgrade."""
    reading.list_earlier_imports()
    _ask_for_a_turn()


@shared_task
def reread() -> None:
    """Read for a short while, and then go to the back of the queue."""
    deadline = time.monotonic() + _SECONDS_A_TURN
    while reading.is_waiting_for_a_worker():
        if reading.read_next() is None:
            return
        if time.monotonic() > deadline:
            _ask_for_a_turn()
            return


def _ask_for_a_turn() -> None:
    if reading.is_waiting_for_a_worker():
        reread.apply_async(queue=queue_for_slow_work())
