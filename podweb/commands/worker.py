"""podweb worker: computes analyses and long simulations, and sends notices. A site may run any number.

Each of the three has a queue and a Celery worker of its own, so that none waits for another.
"""

import argparse
import os
import select
import signal
import socket
import threading
import warnings
from contextlib import suppress
from importlib import import_module

from celery import signals
from celery.exceptions import SecurityWarning
from django.conf import settings
from django.db import connections

from podlib.methods import all_methods
from podweb import collector
from podweb.celery import app
from podweb.commands import options
from podweb.embedded.processes import stop_with_parent
from podweb.operations import startup

_NICENESS = 10  # of long simulations, so that pages and short analyses get the processor first
_MOST_SIMULATIONS_BY_DEFAULT = 4
_LOADED_AT_FIRST_USE = ("scipy.optimize", "scipy.stats", "celery.apps.worker", "celery.worker.consumer")


def main(argv: list[str]) -> int:
    arguments = options.parse(_parser(), argv)
    # Celery's warning about root is about pickled messages, and only JSON is accepted here.
    warnings.simplefilter("ignore", SecurityWarning)
    os.environ["CELERY_SKIP_CHECKS"] = "1"  # they would load every page
    with startup.database():
        from analyses.tasks import SIMULATIONS  # its models load only after Django has

        startup.require_own_key()
        connections.close_all()
        _load_before_forking()

        analyses = app.conf.task_default_queue
        processes = {
            analyses: max(1, arguments.processes),
            SIMULATIONS: arguments.simulations,
            settings.NOTICES_QUEUE: arguments.notices,
        }
        queues = [queue for queue, count in processes.items() if count > 0]
        if os.name != "nt":  # Windows cannot fork, so there one worker takes them all
            queues = [_fork_for_each(queues)]

        own_queue = queues[0]
        if own_queue == analyses:
            stop_with_parent()  # the other two stop_when_another_does this one
        elif own_queue == SIMULATIONS:
            os.nice(_NICENESS)
        return _work(queues, processes[own_queue])


def _parser() -> argparse.ArgumentParser:
    parser = options.parser_for("worker", "Run a worker, which computes analyses and sends notices.")
    parser.add_argument("--processes", type=int, default=2, metavar="N", help="analyses at once (default: 2)")
    parser.add_argument(
        "--simulations",
        type=int,
        default=min(os.cpu_count() or 1, _MOST_SIMULATIONS_BY_DEFAULT),
        metavar="N",
        help="processes for long simulations (default: one a core, up to 4)",
    )
    parser.add_argument(
        "--notices", type=int, default=2, metavar="N", help="processes for webhooks and mail (default: 2)"
    )
    return parser


def _load_before_forking() -> None:
    """Loads once what each process would otherwise load for itself, so that no first analysis is slow."""
    with collector.loading():
        all_methods()
        app.loader.import_default_modules()  # the tasks
        for module in _LOADED_AT_FIRST_USE:
            import_module(module)


def _fork_for_each(queues: list[str]) -> str:
    """Returns, in each process, the queue that it is to take. The parent keeps the first."""
    to_children: list[socket.socket] = []
    for queue in queues[1:]:
        to_child, to_parent = socket.socketpair()
        to_children.append(to_child)
        is_child = os.fork() == 0
        if is_child:
            _close(to_children)
            _stop_together([to_parent])
            return queue
        to_parent.close()
    if to_children:
        _stop_together(to_children)
    return queues[0]


def _stop_together(links: list[socket.socket]) -> None:
    """Has this process stop when one at the end of a link does, so that a supervisor restarts them all."""
    stopping = threading.Event()

    def stop_when_another_does() -> None:
        select.select(links, [], [])  # nothing is ever sent, so a link is readable only once it has closed
        if not stopping.is_set():  # to Celery, a second signal means to drop its work
            os.kill(os.getpid(), signal.SIGTERM)

    def tell_the_others(**_: object) -> None:
        stopping.set()
        for link in links:
            with suppress(OSError):
                link.shutdown(socket.SHUT_WR)

    os.register_at_fork(after_in_child=lambda: _close(links))  # or a pool's process would keep them open
    signals.worker_shutting_down.connect(tell_the_others, weak=False)
    threading.Thread(target=stop_when_another_does, daemon=True).start()


def _close(links: list[socket.socket]) -> None:
    for link in links:
        link.close()


def _work(queues: list[str], processes: int) -> int:
    """Returns the exit status, once the worker has stopped."""
    if os.name == "nt":
        kind_of_pool = "threads"
    else:
        from podweb.embedded import pool  # it needs fcntl

        pool.install()
        kind_of_pool = "prefork"
    # Not Celery's own command, which takes long to load an interactive shell.
    worker = app.Worker(
        pool_cls=kind_of_pool,
        concurrency=processes,
        queues=queues,
        hostname=f"{queues[0]}.{os.getpid()}@{socket.gethostname()}",
        quiet=True,
        loglevel="WARNING",
        # Workers need not hear of each other, since the database holds all state.
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    worker.start()
    return int(worker.exitcode or 0)
