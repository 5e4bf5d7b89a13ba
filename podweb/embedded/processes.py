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
_GRACE_SECONDS = 8.0  # for a child to stop by itself, which is within the ten that Docker waits
_MOST_RESTARTS_A_MINUTE = 5
_STANDARD_INPUT = 0


class Child:
    """One `podweb` subcommand, in a process group of its own so that it stops when told to and no sooner."""

    def __init__(self, arguments: Sequence[str]) -> None:
        self.name = arguments[0]
        self._arguments = arguments
        self._restarts: list[float] = []
        self._process = self._spawn()

    def _spawn(self) -> "subprocess.Popen[bytes]":
        # -P keeps a folder in the working directory from shadowing a package of ours.
        return subprocess.Popen(
            [sys.executable, "-P", "-m", "podweb", *self._arguments],
            stdin=subprocess.PIPE,  # see `stop_with_parent`
            env=os.environ | {_SUPERVISED: "1"},
            # Not a session: Linux shares the processor between those first, whatever their niceness.
            process_group=0,
        )

    def keep_running(self) -> None:
        """Starts the process again if it has stopped. Gives up on one that keeps stopping."""
        status = self._process.poll()
        if status is None:
            return
        self._kill_group()  # its own children may have outlived it

        now = time.monotonic()
        a_minute_ago = now - 60
        self._restarts = [restart for restart in self._restarts if restart > a_minute_ago]
        self._restarts.append(now)
        if len(self._restarts) > _MOST_RESTARTS_A_MINUTE:
            raise CommandError(f"The {self.name} process keeps stopping. Its messages are above.")
        logger.warning("The %s process stopped with status %s; starting it again.", self.name, status)
        self._process = self._spawn()

    def ask_to_stop(self) -> None:
        self._process.terminate()

    def finish(self, deadline: float) -> None:
        """Waits for the process until the deadline, and then kills whatever is left of it."""
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(max(0.0, deadline - time.monotonic()))
        self._kill_group()

    def _kill_group(self) -> None:
        with contextlib.suppress(ProcessLookupError, PermissionError):
            if os.name == "nt":
                self._process.kill()
            else:
                os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()


def stop_all(children: Sequence[Child]) -> None:
    for child in children:
        child.ask_to_stop()
    deadline = time.monotonic() + _GRACE_SECONDS
    for child in children:
        child.finish(deadline)


def is_supervised() -> bool:
    """Tells whether this process is a child of `podweb serve`."""
    return _SUPERVISED in os.environ


def stop_with_parent() -> None:
    """Has a child stop when its parent dies, even by a kill, which closes the child's standard input."""

    def watch() -> None:
        os.read(_STANDARD_INPUT, 1)  # the parent never writes, so this returns only when its end closes
        os.kill(os.getpid(), signal.SIGTERM)

    if is_supervised():
        threading.Thread(target=watch, daemon=True).start()
