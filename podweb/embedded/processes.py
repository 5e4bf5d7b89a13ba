"""Runs the site's processes as children, restarts them, and makes sure that none outlives its parent."""

import contextlib
import logging
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Sequence

from podweb.errors import CommandError

logger = logging.getLogger(__name__)

_SUPERVISED = "PODWEB_SUPERVISED"
_GRACE_SECONDS = 8.0
_MOST_RESTARTS_A_MINUTE = 5


class Child:
    """One `podweb` subcommand, in a process group of its own so that it stops when told to and no sooner."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self.name, self._arguments = arguments[0], arguments
        self._restarts: list[float] = []
        self._process = self._spawn()

    def _spawn(self) -> "subprocess.Popen[bytes]":
        # -P keeps a folder in the working directory from shadowing a package of ours.
        return subprocess.Popen(
            [sys.executable, "-P", "-m", "podweb", *self._arguments],
            stdin=subprocess.PIPE,
            env=os.environ | {_SUPERVISED: "1"},
            # Not a session: Linux shares the processor between those first, whatever their niceness.
            process_group=0,
        )

    def keep_running(self) -> None:
        if (status := self._process.poll()) is None:
            return
        self._kill_group()
        self._restarts = [at for at in self._restarts if at > time.monotonic() - 60] + [time.monotonic()]
        if len(self._restarts) > _MOST_RESTARTS_A_MINUTE:
            raise CommandError(f"The {self.name} process keeps stopping. Its messages are above.")
        logger.warning("The %s process stopped with status %s; starting it again.", self.name, status)
        self._process = self._spawn()

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def finish(self, deadline: float) -> None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(max(0.0, deadline - time.monotonic()))
        self._kill_group()

    def _kill_group(self) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            self._process.kill() if os.name == "nt" else os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()


def stop_all(children: Sequence[Child]) -> None:
    for child in children:
        child.ask_to_stop()
    deadline = time.monotonic() + _GRACE_SECONDS
    for child in children:
        child.finish(deadline)


def is_supervised() -> bool:
    return _SUPERVISED in os.environ


def stop_with_parent() -> None:
    """In a child: stop once the parent's end of standard input closes, as it does when it is killed."""

    def watch() -> None:
        os.read(0, 1)
        os.kill(os.getpid(), signal.SIGTERM)

    if is_supervised():
        threading.Thread(target=watch, daemon=True).start()
