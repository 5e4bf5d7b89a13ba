"""The `podweb` command. Each subcommand is imported only when it is run, so `analyze` loads no Django."""

import argparse
import importlib
import sys
from collections.abc import Sequence
from importlib.metadata import version

from podweb.errors import CommandError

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
    parser = argparse.ArgumentParser(
        prog="podweb",
        description="Probability-of-detection demonstrations for nondestructive inspection.",
        epilog="commands:\n" + "\n".join(f"  {name:<11}{text}" for name, text in _COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"podweb {version('podweb')}")
    parser.add_argument("command", choices=_COMMANDS, metavar="COMMAND", help="one of the commands below")
    parser.add_argument("arguments", nargs=argparse.REMAINDER, help="see podweb COMMAND --help")
    chosen = parser.parse_args(argv)
    command = importlib.import_module(f"podweb.commands.{chosen.command}")
    try:
        return int(command.main(chosen.arguments))
    except CommandError as error:
        print(f"podweb: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
