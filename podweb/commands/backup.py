"""podweb backup FILE.zip: the database, with its files, and the keys."""

import os
import tempfile
from pathlib import Path

from django.db import DatabaseError

from podweb.commands import options
from podweb.errors import CommandError
from podweb.operations import startup


def main(argv: list[str]) -> int:
    parser = options.parser_for("backup", "Write the whole site to one file. It may be running.")
    parser.add_argument("file", type=Path, metavar="FILE.zip")
    parser.add_argument(
        "--without-keys", action="store_true", help="for a site that keeps its keys elsewhere"
    )
    arguments = options.parse(parser, argv)
    if (target := arguments.file).exists():
        raise CommandError(f"{target} exists already. Choose another name.")
    startup.require_site()
    try:
        # Written aside, so that a file of that name is always whole. Only its owner can read it.
        with startup.database(), tempfile.TemporaryDirectory(prefix=".podweb-", dir=target.parent) as folder:
            from podweb.operations import backups  # its models load only after Django has

            if not arguments.without_keys:
                startup.require_own_key()
            with (draft := Path(folder) / "draft").open("wb") as stream:
                draft.chmod(0o600)
                manifest = backups.write(stream, with_keys=not arguments.without_keys)
                stream.flush()
                os.fsync(stream.fileno())
            draft.replace(target)
    except OSError as error:
        raise CommandError(f"Cannot write {target} ({error.strerror}).") from error
    except DatabaseError as error:
        raise CommandError(f"The database cannot be read. Check DATABASE_URL.\n{error}".strip()) from error
    rows = sum(table["rows"] for table in manifest["tables"].values())
    print(f"Wrote {target}: {rows:,} rows in {target.stat().st_size / 1e6:,.1f} MB.")
    if manifest["keys"]:
        print("It holds the site's keys. Whoever has it can read everything, and seal in the site's name.")
    return 0
