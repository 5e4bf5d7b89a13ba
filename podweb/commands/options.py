"""Options that several commands share."""

import argparse
import os
import socket

from podweb.embedded.ports import free_port
from podweb.errors import CommandError

DEFAULT_PORT = 8000
_PORTS_TRIED = 50  # from the default upwards
_HIGHEST_PORT = 65535
# A server can listen on "every interface", but a browser needs a real address.
_LOOPBACK_FOR = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def parser_for(command: str, description: str, *, listens: bool = False) -> argparse.ArgumentParser:
    """Returns a parser with --data-dir and, for a command that `listens`, --host and --port."""
    parser = argparse.ArgumentParser(prog=f"podweb {command}", description=description, allow_abbrev=False)
    parser.add_argument("--data-dir", metavar="DIR", help="where the database and the secret key are kept")
    if listens:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: loopback)")
        parser.add_argument(
            "--port", type=int, metavar="N", help=f"default: the first free from {DEFAULT_PORT}"
        )
    return parser


def parse(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """Parses, and puts what the settings read into the environment, where child processes find it too."""
    arguments = parser.parse_args(argv)
    if arguments.data_dir:
        os.environ["PODWEB_DATA_DIR"] = arguments.data_dir
    host = getattr(arguments, "host", None)
    if host and host != "127.0.0.1":
        # Others will reach the site by this address or by the machine's name, and Django must accept both.
        names = [os.environ.get("PODWEB_ALLOWED_HOSTS"), bracketed(host), socket.gethostname()]
        os.environ["PODWEB_ALLOWED_HOSTS"] = ",".join(name for name in names if name)
    return arguments


def choose_port(host: str, port: int | None) -> int:
    """Checks that the port is free. With no port, returns the first free one from the default."""
    if port is None:
        candidates = list(range(DEFAULT_PORT, DEFAULT_PORT + _PORTS_TRIED))
    elif 0 <= port <= _HIGHEST_PORT:
        candidates = [port]
    else:
        raise CommandError(f"--port must lie between 0 and {_HIGHEST_PORT}.")
    try:
        return free_port(host, candidates)
    except OSError as error:
        port_named = port or DEFAULT_PORT
        raise CommandError(
            f"Cannot listen on {host}:{port_named}: {error.strerror}. Choose another --port."
        ) from error


def bracketed(host: str) -> str:
    """Puts an IPv6 address in brackets, as it must be in a URL."""
    return f"[{host}]" if ":" in host else host


def local_url(host: str, port: int) -> str:
    reachable_host = _LOOPBACK_FOR.get(host, host)
    return f"http://{bracketed(reachable_host)}:{port}"
