"""podweb scheduler: Celery beat, which has lost analyses restarted and old drafts removed."""

import signal
import sys

from celery.beat import Scheduler, Service

from podweb import startup
from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent


def main(argv: list[str]) -> int:
    options.parse(options.parser_for("scheduler", "Run the scheduler. A site needs one."), argv)
    stop_with_parent()
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with startup.database():
        # Not Celery's own command, which would load every task. The schedule is fixed, so it needs no file.
        Service(app, scheduler_cls=Scheduler).start()
    return 0
