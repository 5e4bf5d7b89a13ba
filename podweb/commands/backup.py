"""podweb backup FILE.zip: the database, with its files, and the keys."""

import os
import tempfile
from pathlib import Path
from typing import Any

from django.db import DatabaseError

from podweb.commands import options
from podweb.errors import CommandError
from podweb.operations import startup

_BYTES_IN_A_MEGABYTE = 1e6


def main(argv: list[str]) -> int:
    parser = options.parser_for("backup", "Write the whole site to one file. It may be running.")
    parser.add_argument("file", type=Path, metavar="FILE.zip")
    parser.add_argument(
        "--without-keys", action="store_true", help="for a site that keeps its keys elsewhere"
    )
    arguments = options.parse(parser, argv)
    target = arguments.file
    if target.exists():
        raise CommandError(f"{target} exists already. Choose another name.")
    startup.require_site()

    try:
        with startup.database():
            manifest = _write_backup(target, with_keys=not arguments.without_keys)
    except OSError as error:
        raise CommandError(f"Cannot write {target} ({error.strerror}).") from error
    except DatabaseError as error:
        raise CommandError(f"The database cannot be read. Check DATABASE_URL.\n{error}".strip()) from error

    rows = sum(table["rows"] for table in manifest["tables"].values())
    megabytes = target.stat().st_size / _BYTES_IN_A_MEGABYTE
    print(f"Wrote {target}: {rows:,} rows in {megabytes:,.1f} MB.")
    if manifest["keys"]:
        print("It holds the site's keys. Whoever has it can read everything, and seal in the site's name.")
    return 0


def _write_backup(target: Path, *, with_keys: bool) -> dict[str, Any]:
    """Writes the file aside and then renames it, so that a file of that name is always whole."""
    from podweb.operations import backups  # its models load only after Django has

    with tempfile.TemporaryDirectory(prefix=".podweb-", dir=target.parent) as folder:
        if with_keys:
            startup.require_own_key()  # a backup with the wrong key could never be verified
        draft = Path(folder) / "draft"
        with draft.open("wb") as stream:
            draft.chmod(0o600)  # only its owner may read it
            manifest = backups.write(stream, with_keys=with_keys)
            stream.flush()
            os.fsync(stream.fileno())
        draft.replace(target)
    return manifest
