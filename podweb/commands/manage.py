"""podweb manage, and manage.py: Django's commands, with the embedded database running if they need it."""

import argparse
import os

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
    # --data-dir is podweb's own option. All the rest goes to Django.
    parser = argparse.ArgumentParser(prog="podweb manage", add_help=False, allow_abbrev=False)
    parser.add_argument("--data-dir")
    own_options, for_django = parser.parse_known_args(argv)
    if own_options.data_dir:
        os.environ["PODWEB_DATA_DIR"] = own_options.data_dir
    startup.load_django()

    command_line = ["manage.py", *for_django]
    if not for_django or for_django[0] in _NEED_NO_DATABASE:
        execute_from_command_line(command_line)
    else:
        with startup.database():
            execute_from_command_line(command_line)
    return 0
