"""Finding a port to listen on."""

import socket
from collections.abc import Iterable


def free_port(host: str, candidates: Iterable[int] = (0,)) -> int:
    """Returns the first candidate that is free, where 0 means any. Raises the last one's OSError."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    failure = OSError("no port to try")
    for port in candidates:
        try:
            with socket.create_server((host, port), family=family) as listener:
                return int(listener.getsockname()[1])
        except OSError as error:
            failure = error
    raise failure
