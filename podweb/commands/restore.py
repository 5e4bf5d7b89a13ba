"""podweb restore FILE.zip: a backup, into a new data directory or an empty database."""

import os
import time
import zipfile
import zlib
from pathlib import Path
from typing import Any

import psycopg2
from django.conf import settings
from django.db import DatabaseError, transaction

from podweb.commands import options, verify
from podweb.config.data_dir import find_data_dir, write_private
from podweb.errors import CommandError
from podweb.operations import startup

_KEY_FILES = ("secret-key", "seal-key", "demo-credentials.json")
# What a broken archive raises, or a manifest that is not JSON or lacks a part.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, LookupError, TypeError)
_LONGEST_REASON = 200  # characters


def main(argv: list[str]) -> int:
    parser = options.parser_for("restore", "Restore a backup into a new data directory or an empty database.")
    parser.add_argument("file", type=Path, metavar="FILE.zip")
    arguments = options.parse(parser, argv)
    if not arguments.file.is_file():
        raise CommandError(f"There is no file {arguments.file}.")
    # Loading the settings generates keys where there are none, and those are not worth keeping.
    earlier_keys = {name for name in _KEY_FILES if (find_data_dir() / name).exists()}

    with startup.database():
        try:
            manifest = _restore(arguments.file, earlier_keys)
        except _DAMAGE as error:
            reason = str(error)[:_LONGEST_REASON]
            raise CommandError(
                f"{arguments.file} is cut short, damaged or not a backup ({reason}). Nothing was restored."
            ) from error
        except (DatabaseError, psycopg2.Error) as error:
            raise CommandError(f"Nothing was restored. The database says:\n{error}".strip()) from error

        startup.migrate()  # from the backup's release to this one
        print(f"Restored the site as it was at {manifest['made_at']}.")
        for line in _advice(manifest):
            print(line)
        return verify.main([])


def _restore(file: Path, earlier_keys: set[str]) -> dict[str, Any]:
    """Loads the tables and installs the keys. Returns the backup's manifest."""
    from podweb.operations import backups  # its models load only after Django has

    with startup.alone(), zipfile.ZipFile(file) as archive, transaction.atomic():
        manifest = backups.manifest_of(archive)
        _take_seal_key(manifest)
        backups.load(archive, manifest)
        startup.require_own_key()
        _install_keys(manifest, earlier_keys)  # last, because files cannot be rolled back
    return manifest


def _take_seal_key(manifest: dict[str, Any]) -> None:
    """Has this process use the backup's seal key, unless the environment gives one."""
    key_of_the_backup = manifest["keys"].get("seal-key", settings.SEAL_SECRET)
    # The backup goes into another database, but its key would replace that of the embedded one here.
    holds_another_site = not settings.EMBEDDED_DATABASE and (settings.DATA_DIR / "postgres").exists()
    if holds_another_site and key_of_the_backup != settings.SEAL_SECRET:
        raise CommandError(f"{settings.DATA_DIR} holds another site and its keys. Give a new --data-dir.")
    if not os.environ.get("PODWEB_SEAL_KEY"):
        settings.SEAL_SECRET = key_of_the_backup


def _install_keys(manifest: dict[str, Any], earlier_keys: set[str]) -> None:
    """Writes the backup's keys and audit head. A different key that was here before is kept aside."""
    for name in _KEY_FILES:
        text = manifest["keys"].get(name)
        if not text:
            continue
        path = settings.DATA_DIR / name
        if name in earlier_keys and path.read_text(encoding="utf-8").strip() != text.strip():
            now = time.strftime("%Y%m%d-%H%M%S")
            kept = path.rename(path.with_name(f"{name}.before-{now}"))
            print(f"The {name} that was here is kept as {kept}.")
        write_private(path, text, replace=True)
    write_private(settings.AUDIT_HEAD_FILE, manifest["audit_head"], replace=True)


def _advice(manifest: dict[str, Any]) -> list[str]:
    advice = []
    missing_keys = set(manifest["retired_keys"]) - set(settings.RETIRED_KEYS)
    if missing_keys:
        listed = ",".join(sorted(missing_keys))
        advice.append(f"Add the site's earlier keys to PODWEB_RETIRED_KEYS: {listed}")
    if manifest["keys"] and not settings.EMBEDDED_DATABASE and not os.environ.get("PODWEB_SEAL_KEY"):
        advice.append(f"On every other machine, set PODWEB_SEAL_KEY to the text in {settings.SEAL_KEY_FILE}.")
    return advice
