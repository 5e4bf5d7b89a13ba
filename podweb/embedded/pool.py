"""The pool that Celery uses with the filesystem transport, made to outlive any of its processes.

An idle process waits for work while it holds a semaphore. Were it killed, the others would wait for ever,
under a worker that still looked alive. A lock on a file ends with its process.
"""

import fcntl
import tempfile
from typing import Any

from billiard.pool import Pool
from celery.concurrency.prefork import TaskPool


class _FileLock:
    """Stands in for the semaphore of the pool's queue, with the methods that the pool calls on it."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lasts as long as the pool)

    def acquire(self) -> None:
        fcntl.lockf(self._file, fcntl.LOCK_EX)

    __enter__ = acquire

    def __exit__(self, *_: object) -> None:
        fcntl.lockf(self._file, fcntl.LOCK_UN)


def _set_up_queues(pool: Any) -> None:
    Pool._setup_queues(pool)  # type: ignore[attr-defined]
    pool._inqueue._rlock = _FileLock()


def install() -> None:
    """Makes Celery use the pool with the file lock. Call it before the worker starts."""
    TaskPool.BlockingPool = type("Pool", (Pool,), {"_setup_queues": _set_up_queues})
