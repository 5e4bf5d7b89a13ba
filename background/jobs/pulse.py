"""A thread that tells the database every few seconds that its process is alive."""

import logging
import threading
from collections.abc import Callable
from typing import Self

from django.db import Error as DatabaseError
from django.db import connection

logger = logging.getLogger(__name__)

_SECONDS = 4.0


class Pulse:
    def __init__(self, beat: Callable[[], object], *, at_once: bool = True) -> None:
        self._beat, self._delay = beat, 0 if at_once else _SECONDS
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._run, daemon=True)

    def start(self) -> Self:
        self._thread.start()
        return self

    def stop(self) -> None:
        self._stopped.set()
        self._thread.join()

    def _run(self) -> None:
        self._stopped.wait(self._delay)
        while not self._stopped.is_set():
            try:
                self._beat()
            except DatabaseError as error:
                logger.warning("The database does not answer: %s", error)
            finally:
                connection.close()  # so that a forked worker never inherits an idle one
            self._stopped.wait(_SECONDS)
