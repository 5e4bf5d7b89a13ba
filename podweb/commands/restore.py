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


def main(argv: list[str]) -> int:
    parser = options.parser_for("restore", "Restore a backup into a new data directory or an empty database.")
    parser.add_argument("file", type=Path, metavar="FILE.zip")
    arguments = options.parse(parser, argv)
    if not arguments.file.is_file():
        raise CommandError(f"There is no file {arguments.file}.")
    # Loading the settings generates keys where there are none, and those are not worth keeping.
    own = {name: (find_data_dir() / name).exists() for name in _KEY_FILES}
    with startup.database():
        from podweb.operations import backups  # its models load only after Django has

        try:
            with startup.alone(), zipfile.ZipFile(arguments.file) as archive, transaction.atomic():
                manifest = backups.manifest_of(archive)
                _take_seal_key(manifest)
                backups.load(archive, manifest)
                startup.require_own_key()
                _install_keys(manifest, own)
        except (zipfile.BadZipFile, zlib.error, EOFError, ValueError, LookupError, TypeError) as error:
            raise CommandError(
                f"{arguments.file} is cut short, damaged or not a backup ({error!s:.200}). Nothing was "
                "restored."
            ) from error
        except (DatabaseError, psycopg2.Error) as error:
            raise CommandError(f"Nothing was restored. The database says:\n{error}".strip()) from error
        startup.migrate()
        print(f"Restored the site as it was at {manifest['made_at']}.")
        for line in _advice(manifest):
            print(line)
        return verify.main([])


def _take_seal_key(manifest: dict[str, Any]) -> None:
    theirs = manifest["keys"].get("seal-key", settings.SEAL_SECRET)
    if (
        theirs != settings.SEAL_SECRET
        and not settings.EMBEDDED_DATABASE
        and (settings.DATA_DIR / "postgres").exists()
    ):
        raise CommandError(f"{settings.DATA_DIR} holds another site and its keys. Give a new --data-dir.")
    if not os.environ.get("PODWEB_SEAL_KEY"):
        settings.SEAL_SECRET = theirs


def _install_keys(manifest: dict[str, Any], own: dict[str, bool]) -> None:
    for name in filter(manifest["keys"].get, _KEY_FILES):
        path, text = settings.DATA_DIR / name, manifest["keys"][name]
        if own[name] and path.read_text(encoding="utf-8").strip() != text.strip():
            kept = path.rename(path.with_name(f"{name}.before-{time.strftime('%Y%m%d-%H%M%S')}"))
            print(f"The {name} that was here is kept as {kept}.")
        write_private(path, text, replace=True)
    write_private(settings.AUDIT_HEAD_FILE, manifest["audit_head"], replace=True)


def _advice(manifest: dict[str, Any]) -> list[str]:
    advice = []
    if missing := sorted(set(manifest["retired_keys"]) - set(settings.RETIRED_KEYS)):
        advice.append(f"Add the site's earlier keys to PODWEB_RETIRED_KEYS: {','.join(missing)}")
    if manifest["keys"] and not settings.EMBEDDED_DATABASE and not os.environ.get("PODWEB_SEAL_KEY"):
        advice.append(f"On every other machine, set PODWEB_SEAL_KEY to the text in {settings.SEAL_KEY_FILE}.")
    return advice
