"""The `podweb` command. Each subcommand is imported only when it is run, so `analyze` loads no Django."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version

from podweb.call_stack import call_with_room
from podweb.errors import CommandError

_REFUSED = 2
# As a shell reports them: 128 and the number of the signal.
_INTERRUPTED = 130
_ENDED_BY_BROKEN_PIPE = 141

_COMMANDS = {
    "serve": "start the whole site: database, worker, scheduler and web server",
    "analyze": "analyse files, with no database",
    "verify": "check an evidence package, or the site's signatures and audit trail",
    "backup": "write the whole site to one file",
    "restore": "restore such a file into a new site",
    "web": "run only the web server",
    "worker": "run only a worker",
    "scheduler": "run only the scheduler",
    "manage": "run a Django management command",
}


def main(argv: Sequence[str] | None = None) -> int:
    listed = "\n".join(f"  {name:<11}{text}" for name, text in _COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="podweb",
        description="Probability-of-detection demonstrations for nondestructive inspection.",
        epilog=f"commands:\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"podweb {version('podweb')}")
    parser.add_argument("command", choices=_COMMANDS, metavar="COMMAND", help="one of the commands below")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="see podweb COMMAND --help")
    chosen = parser.parse_args(argv)
    try:
        return call_with_room(_run, chosen.command, chosen.arguments)
    except CommandError as error:
        print(f"podweb: {error}", file=sys.stderr)
        return _REFUSED
    except BrokenPipeError:
        # The reader has gone, as `head` does. Python would fail once more when it flushes the output at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _ENDED_BY_BROKEN_PIPE
    except KeyboardInterrupt:
        return _INTERRUPTED


def _run(name: str, arguments: list[str]) -> int:
    command = importlib.import_module(f"podweb.commands.{name}")
    return int(command.main(arguments))
