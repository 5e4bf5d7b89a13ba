"""Options that several commands share."""

import argparse
import os
import socket

from podweb.embedded.ports import free_port
from podweb.errors import CommandError

DEFAULT_PORT = 8000
_EVERY_INTERFACE = {"0.0.0.0": "127.0.0.1", "::": "::1"}


def parser_for(command: str, description: str, *, listens: bool = False) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog=f"podweb {command}", description=description, allow_abbrev=False)
    parser.add_argument("--data-dir", metavar="DIR", help="where the database and the secret key are kept")
    if listens:
        parser.add_argument("--host", default="127.0.0.1", help="address to listen on (default: loopback)")
        parser.add_argument(
            "--port", type=int, metavar="N", help=f"default: the first free from {DEFAULT_PORT}"
        )
    return parser


def parse(parser: argparse.ArgumentParser, argv: list[str]) -> argparse.Namespace:
    """Parse, and put what the settings read into the environment, where child processes find it too."""
    arguments = parser.parse_args(argv)
    if arguments.data_dir:
        os.environ["PODWEB_DATA_DIR"] = arguments.data_dir
    if (host := getattr(arguments, "host", None)) and host != "127.0.0.1":
        names = [os.environ.get("PODWEB_ALLOWED_HOSTS"), bracketed(host), socket.gethostname()]
        os.environ["PODWEB_ALLOWED_HOSTS"] = ",".join(filter(None, names))
    return arguments


def choose_port(host: str, port: int | None) -> int:
    if port is not None and not 0 <= port <= 65535:
        raise CommandError("--port must lie between 0 and 65535.")
    try:
        return free_port(host, range(DEFAULT_PORT, DEFAULT_PORT + 50) if port is None else [port])
    except OSError as error:
        place = f"{host}:{port or DEFAULT_PORT}"
        raise CommandError(f"Cannot listen on {place}: {error.strerror}. Choose another --port.") from error


def bracketed(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def local_url(host: str, port: int) -> str:
    return f"http://{bracketed(_EVERY_INTERFACE.get(host, host))}:{port}"
