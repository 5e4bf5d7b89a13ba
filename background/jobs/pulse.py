"""A thread that tells the database every few seconds that its process is alive."""

import logging
import threading
from collections.abc import Callable
from typing import Self

from django.db import Error as DatabaseError
from django.db import connection

logger = logging.getLogger(__name__)

_SECONDS = 4.0  # between beats, so that several can be lost within background.models.SILENCE


class Pulse:
    """Calls `beat` every few seconds until it is stopped. The first call may wait for one interval."""

    def __init__(self, beat: Callable[[], object], *, at_once: bool = True) -> None:
        self._beat = beat
        self._at_once = at_once
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def start(self) -> Self:
        self._thread.start()
        return self

    def stop(self) -> None:
        self._stopped.set()
        self._thread.join()

    def _run(self) -> None:
        if not self._at_once:
            self._stopped.wait(_SECONDS)
        while not self._stopped.is_set():
            try:
                self._beat()
            except DatabaseError as error:
                logger.warning("The database does not answer: %s", error)
            finally:
                connection.close()  # so that a forked worker never inherits an idle one
            self._stopped.wait(_SECONDS)
