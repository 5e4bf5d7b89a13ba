"""A whole site in one zip file: each table as PostgreSQL's COPY writes it, and the keys.

pg_dump is not used, since its output loads only into a server as new as itself. The tables are
made by podweb's own migrations instead, up to those that the backup names.
"""

import json
import zipfile
from collections.abc import Callable, Iterator
from importlib.metadata import version
from typing import IO, Any

from django.conf import settings
from django.db import connection, transaction
from django.db.backends.utils import CursorWrapper
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.utils import timezone

from accounts.services import audit_chain
from podweb.errors import CommandError

FORMAT = 1
_MANIFEST = "backup.json"
_OURS = (
    "accounts_",
    "specimens_",
    "production_",
    "analyses_",
    "notices_",
    "experiments_",
    "monitoring_",
    "reviews_",
    "rereading_",
)
_PREFIXES = (*_OURS, "auth_", "django_content_type")
_PASSING = {"analyses_heartbeat", "accounts_usage"}  # these tell of the moment, and not of the site
_CHUNK = 1 << 20

_quoted: Callable[[str], str] = connection.ops.quote_name


def _tables(cursor: CursorWrapper) -> Iterator[tuple[str, list[str]]]:
    for table in connection.introspection.table_names(cursor):
        if table.startswith(_PREFIXES) and table not in _PASSING:
            yield (
                table,
                [column.name for column in connection.introspection.get_table_description(cursor, table)],
            )


def _copy(table: str, columns: list[str]) -> str:
    return f"COPY {_quoted(table)} ({', '.join(map(_quoted, columns))})"


def _sequence(cursor: CursorWrapper, table: str) -> str | None:
    return next((each["name"] for each in connection.introspection.get_sequences(cursor, table)), None)


def _as_written(cursor: CursorWrapper) -> None:
    """Whatever a server's own settings are."""
    cursor.execute(
        "SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0"
    )


def write(stream: IO[bytes], *, with_keys: bool) -> dict[str, Any]:
    """One moment of a site that may go on working."""
    head, tables = audit_chain.remembered_head(), {}
    with (
        transaction.atomic(),
        connection.cursor() as cursor,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        _as_written(cursor)
        if not (migrations := sorted(MigrationRecorder(connection).applied_migrations())):
            raise CommandError("The database holds no podweb site. Check DATABASE_URL or --data-dir.")
        for table, columns in list(_tables(cursor)):
            with archive.open(f"tables/{table}.tsv", "w", force_zip64=True) as member:
                cursor.copy_expert(f"{_copy(table, columns)} TO STDOUT", member)
            tables[table] = {"columns": columns, "rows": cursor.rowcount, "last_id": None}
            if sequence := _sequence(cursor, table):
                cursor.execute("SELECT pg_sequence_last_value(%s)", [_quoted(sequence)])
                tables[table]["last_id"] = cursor.fetchone()[0]
        credentials = settings.DATA_DIR / "demo-credentials.json"
        keys = {"secret-key": settings.SECRET_KEY, "seal-key": settings.SEAL_SECRET}
        keys |= {credentials.name: credentials.read_text(encoding="utf-8")} if credentials.exists() else {}
        manifest = {
            "format": FORMAT,
            "podweb": version("podweb"),
            "made_at": timezone.now().isoformat(timespec="seconds"),
            "migrations": migrations,
            "tables": tables,
            "audit_head": head,
            "retired_keys": settings.RETIRED_KEYS,
            "keys": keys if with_keys else {},
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def manifest_of(archive: zipfile.ZipFile) -> dict[str, Any]:
    if _MANIFEST not in archive.namelist():
        raise CommandError(f"{archive.filename} is not a backup: it has no {_MANIFEST}.")
    manifest: dict[str, Any] = json.loads(archive.read(_MANIFEST))
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > FORMAT or any(tuple(name) not in known for name in manifest["migrations"]):
        raise CommandError(f"The backup is of a later podweb ({manifest['podweb']}). Upgrade this one first.")
    return manifest


@transaction.atomic
def load(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    """All or nothing, and only into a database with no site in it. Later migrations are left to run."""
    with connection.cursor() as cursor:
        _as_written(cursor)
        cursor.execute("SHOW server_encoding")
        if cursor.fetchone() != ("UTF8",):
            raise CommandError("The database is not in UTF-8. Create it with ENCODING 'UTF8'.")
        _require_unused(cursor)
        _migrate_to({(app, name) for app, name in manifest["migrations"]})
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        for table, _ in list(_tables(cursor)):
            described = manifest["tables"][table]
            if not table.startswith(_OURS):
                cursor.execute(f"DELETE FROM {_quoted(table)}")  # Django fills these as it migrates
            with archive.open(f"tables/{table}.tsv") as member:
                cursor.copy_expert(f"{_copy(table, described['columns'])} FROM STDIN", member, _CHUNK)
            if cursor.rowcount != described["rows"]:
                raise CommandError(f"The backup has lost rows of {table}. Nothing was restored.")
            if described["last_id"] and (sequence := _sequence(cursor, table)):
                cursor.execute("SELECT setval(%s, %s)", [_quoted(sequence), described["last_id"]])
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; ANALYZE")


def _migrate_to(wanted: set[tuple[str, str]]) -> None:
    executor = MigrationExecutor(connection)
    if not wanted.issuperset(applied := executor.loader.applied_migrations):
        executor.migrate([(app, None) for app in sorted({app for app, _ in applied})])
        executor = MigrationExecutor(connection)
    if wanted != set(executor.loader.applied_migrations):
        executor.migrate(list(dict(sorted(wanted)).items()))  # the last of each app


def _require_unused(cursor: CursorWrapper) -> None:
    """A database that was only migrated, as a new site's is at its first start, counts as empty."""
    for table in {"accounts_user", "accounts_auditentry"}.intersection(dict(_tables(cursor))):
        cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
        if cursor.fetchone():
            raise CommandError(
                "That database holds a site already, and is left as it is. Restore into a new --data-dir, or "
                "an empty database."
            )
