"""podweb scheduler: Celery beat, which has lost analyses restarted and old drafts removed."""

import os

from podweb import startup
from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent


def main(argv: list[str]) -> int:
    options.parse(options.parser_for("scheduler", "Run the scheduler. A site needs one."), argv)
    stop_with_parent()
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # they would load every page
    with startup.database():
        # The schedule is short and fixed, so it needs no file to remember it.
        app.start(["--quiet", "beat", "--scheduler", "celery.beat:Scheduler"])
    return 0
