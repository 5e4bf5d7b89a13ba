"""podweb manage, and manage.py: Django's commands, with the embedded database running if they need it."""

import argparse
import os
from contextlib import nullcontext

from django.core.management import execute_from_command_line

from podweb.operations import startup

_NEED_NO_DATABASE = {
    "help",
    "--help",
    "-h",
    "version",
    "--version",
    "check",
    "test",
    "spectacular",
    "diffsettings",
}


def main(argv: list[str]) -> int:
    own = argparse.ArgumentParser(prog="podweb manage", add_help=False, allow_abbrev=False)
    own.add_argument("--data-dir")
    given, argv = own.parse_known_args(argv)
    if given.data_dir:
        os.environ["PODWEB_DATA_DIR"] = given.data_dir
    startup.load_django()
    with nullcontext() if not argv or argv[0] in _NEED_NO_DATABASE else startup.database():
        execute_from_command_line(["manage.py", *argv])
    return 0
