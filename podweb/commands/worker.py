"""podweb worker: one Celery worker. A site may run any number, on any machines."""

import os
import warnings

from celery.exceptions import SecurityWarning

from analyses.methods import all_methods
from podweb import startup
from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent


def main(argv: list[str]) -> int:
    parser = options.parser_for("worker", "Run a worker, which computes analyses.")
    parser.add_argument("--processes", type=int, default=2, metavar="N", help="analyses at once (default: 2)")
    arguments = options.parse(parser, argv)
    stop_with_parent()
    # Celery's warning about root is about pickled messages, and only JSON is accepted here.
    warnings.simplefilter("ignore", SecurityWarning)
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # they would load every page
    with startup.database():
        all_methods()  # loaded once, before the fork, so that no first analysis is slow
        pool = "threads" if os.name == "nt" else "prefork"
        app.worker_main(
            [
                *("--quiet", "worker", "--pool", pool, "--concurrency", str(max(1, arguments.processes))),
                *("--without-gossip", "--without-mingle", "--without-heartbeat"),
            ]
        )
    return 0
