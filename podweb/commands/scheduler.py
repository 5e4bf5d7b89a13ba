"""podweb scheduler: Celery beat, which has lost analyses restarted and old drafts removed."""

import signal
import sys
import time
from typing import Any

from celery.beat import Scheduler, Service

from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent
from podweb.operations import startup

_LONGEST_ROUND_SECONDS = 10  # something is due every 5


class _WatchedScheduler(Scheduler):
    """Notes each round. Signs of life come from a thread, which would go on if the schedule were stuck."""

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._last_round = time.monotonic()

    def tick(self, *args: Any, **kwargs: Any) -> Any:
        self._last_round = time.monotonic()
        return super().tick(*args, **kwargs)

    def keeps_time(self) -> bool:
        return time.monotonic() - self._last_round < _LONGEST_ROUND_SECONDS


def main(argv: list[str]) -> int:
    parser = options.parser_for("scheduler", "Run the scheduler. A site needs one.")
    options.parse(parser, argv)
    stop_with_parent()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with startup.database():
        from podweb.status import heartbeats  # its model loads only after Django has

        # Not Celery's own command, which would load every task. The schedule is fixed, so it needs no file.
        service = Service(app, scheduler_cls=_WatchedScheduler)
        assert isinstance(service.scheduler, _WatchedScheduler)
        heartbeats.start("scheduler", is_well=service.scheduler.keeps_time)
        service.start()
    return 0
