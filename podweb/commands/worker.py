"""podweb worker: computes analyses and long simulations. A site may run any number, on any machines."""

import os
import signal
import socket
import threading
import warnings
from contextlib import suppress

from celery import signals
from celery.exceptions import SecurityWarning
from django.db import connections

from analyses.methods import all_methods
from podweb import startup
from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent

_NICENESS = 10


def main(argv: list[str]) -> int:
    parser = options.parser_for("worker", "Run a worker, which computes analyses.")
    parser.add_argument("--processes", type=int, default=2, metavar="N", help="analyses at once (default: 2)")
    parser.add_argument(
        "--simulations",
        type=int,
        default=min(os.cpu_count() or 1, 4),
        metavar="N",
        help="processes for long simulations (default: one a core, up to 4)",
    )
    arguments = options.parse(parser, argv)
    # Celery's warning about root is about pickled messages, and only JSON is accepted here.
    warnings.simplefilter("ignore", SecurityWarning)
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # they would load every page
    with startup.database():
        from analyses.tasks import SIMULATIONS  # its models load only after Django has

        startup.require_own_key()
        connections.close_all()
        all_methods()  # loaded once, before any fork, so that no first analysis is slow
        queues = [app.conf.task_default_queue]
        if arguments.simulations > 0 and os.name == "nt":
            queues.append(SIMULATIONS)
        elif arguments.simulations > 0 and _fork_twin():
            os.nice(_NICENESS)
            _work([SIMULATIONS], arguments.simulations)
            return 0
        stop_with_parent()
        _work(queues, max(1, arguments.processes))
    return 0


def _fork_twin() -> bool:
    """True in the new process. Each stops when the other does, so that a supervisor restarts both."""
    ours, theirs = socket.socketpair()
    is_twin = os.fork() == 0
    own, other = (theirs, ours) if is_twin else (ours, theirs)
    other.close()
    stopping = threading.Event()

    def follow() -> None:
        own.recv(1)
        if not stopping.is_set():  # to Celery, a second signal means to drop its work
            os.kill(os.getpid(), signal.SIGTERM)

    def tell(**_: object) -> None:
        stopping.set()
        with suppress(OSError):
            own.shutdown(socket.SHUT_WR)

    os.register_at_fork(after_in_child=own.close)  # or a pool's process would keep it open
    signals.worker_shutting_down.connect(tell, weak=False)
    threading.Thread(target=follow, daemon=True).start()
    return is_twin


def _work(queues: list[str], processes: int) -> None:
    if os.name != "nt":
        from podweb.embedded import pool  # it needs fcntl

        pool.install()
    app.worker_main(
        [
            *("--quiet", "worker", "--pool", "threads" if os.name == "nt" else "prefork"),
            *(
                "--concurrency",
                str(processes),
                "--queues",
                ",".join(queues),
                "--hostname",
                f"{queues[0]}.{os.getpid()}@%h",
            ),
            *("--without-gossip", "--without-mingle", "--without-heartbeat"),
        ]
    )
