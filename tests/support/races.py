"""Makes several requests meet at the same moment."""

import threading
from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from accounts.rules.access import ConflictError


def at_once(*calls):
    """Runs each call on a connection of its own. Returns what each returned, or the conflict that it met."""
    start = threading.Barrier(len(calls))

    def run(call):
        start.wait()
        try:
            return call()
        except ConflictError as conflict:
            return conflict
        finally:
            connection.close()

    with ThreadPoolExecutor(len(calls)) as pool:
        return list(pool.map(run, calls))
