"""A whole site in one zip file: each table as PostgreSQL's COPY writes it, and the keys.

pg_dump is not used, since its output loads only into a server as new as itself. The tables are
made by podweb's own migrations instead, up to those that the backup names.
"""

import json
import zipfile
from collections.abc import Callable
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
from podweb.operations import migrating

FORMAT = 1
_MANIFEST = "backup.json"
# Tables, by how their names begin.
_PODWEB_TABLES = (
    "accounts_",
    "specimens_",
    "production_",
    "analyses_",
    "notices_",
    "experiments_",
    "monitoring_",
    "reviews_",
    "rereading_",
    "studies_",
    "parts_",
    "register_",
)
_DJANGO_TABLES = ("auth_", "django_content_type")
_NOT_BACKED_UP = {"analyses_heartbeat", "accounts_usage"}  # these tell of the moment, and not of the site
_BYTES_AT_A_TIME = 1 << 20

_quoted: Callable[[str], str] = connection.ops.quote_name


def _columns_by_table(cursor: CursorWrapper) -> dict[str, list[str]]:
    """Returns the tables that belong in a backup, as the database has them now."""
    tables = {}
    for table in connection.introspection.table_names(cursor):
        if table.startswith(_PODWEB_TABLES + _DJANGO_TABLES) and table not in _NOT_BACKED_UP:
            description = connection.introspection.get_table_description(cursor, table)
            tables[table] = [column.name for column in description]
    return tables


def _copy_statement(table: str, columns: list[str], direction: str) -> str:
    quoted_columns = ", ".join(_quoted(column) for column in columns)
    return f"COPY {_quoted(table)} ({quoted_columns}) {direction}"


def _id_sequence(cursor: CursorWrapper, table: str) -> str | None:
    """Returns the quoted name of the sequence that numbers the table's rows, if it has one."""
    sequences = connection.introspection.get_sequences(cursor, table)
    if not sequences:
        return None
    return _quoted(sequences[0]["name"])


def _use_standard_settings(cursor: CursorWrapper) -> None:
    """Has dates and floats written in full, and no query cut short, whatever the server's settings."""
    cursor.execute(
        "SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0"
    )


def write(stream: IO[bytes], *, with_keys: bool) -> dict[str, Any]:
    """Writes one moment of a site, which may go on working meanwhile. Returns the backup's manifest."""
    # Read before the snapshot is taken, so that the trail in the backup is sure to reach this head.
    audit_head = audit_chain.remembered_head()
    with (
        transaction.atomic(),
        connection.cursor() as cursor,
        zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
        _use_standard_settings(cursor)
        migrations = sorted(MigrationRecorder(connection).applied_migrations())
        if not migrations:
            raise CommandError("The database holds no podweb site. Check DATABASE_URL or --data-dir.")

        tables = {}
        for table, columns in _columns_by_table(cursor).items():
            tables[table] = _write_table(cursor, archive, table, columns)
        manifest = {
            "format": FORMAT,
            "podweb": version("podweb"),
            "made_at": timezone.now().isoformat(timespec="seconds"),
            "migrations": migrations,
            "tables": tables,
            "audit_head": audit_head,
            "retired_keys": settings.RETIRED_KEYS,
            "keys": _keys() if with_keys else {},
        }
        archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
    return manifest


def _write_table(
    cursor: CursorWrapper, archive: zipfile.ZipFile, table: str, columns: list[str]
) -> dict[str, Any]:
    """Adds one table to the archive, and returns what the manifest says of it."""
    with archive.open(f"tables/{table}.tsv", "w", force_zip64=True) as member:
        cursor.copy_expert(_copy_statement(table, columns, "TO STDOUT"), member)
    rows = cursor.rowcount

    # The last id is kept, so that a restored site never gives the id of a deleted record to a new one.
    last_id = None
    sequence = _id_sequence(cursor, table)
    if sequence:
        cursor.execute("SELECT pg_sequence_last_value(%s)", [sequence])
        (last_id,) = cursor.fetchone()
    return {"columns": columns, "rows": rows, "last_id": last_id}


def _keys() -> dict[str, str]:
    """Returns the site's secrets, by the names of their files in a data directory."""
    keys = {"secret-key": settings.SECRET_KEY, "seal-key": settings.SEAL_SECRET}
    credentials = settings.DATA_DIR / "demo-credentials.json"
    if credentials.exists():
        keys[credentials.name] = credentials.read_text(encoding="utf-8")
    return keys


def manifest_of(archive: zipfile.ZipFile) -> dict[str, Any]:
    """Reads a backup's manifest. Refuses a backup that a later release has made."""
    if _MANIFEST not in archive.namelist():
        raise CommandError(f"{archive.filename} is not a backup: it has no {_MANIFEST}.")
    manifest: dict[str, Any] = json.loads(archive.read(_MANIFEST))
    known = MigrationExecutor(connection).loader.graph.nodes
    if manifest["format"] > FORMAT or any((app, name) not in known for app, name in manifest["migrations"]):
        raise CommandError(f"The backup is of a later podweb ({manifest['podweb']}). Upgrade this one first.")
    return manifest


@transaction.atomic
def load(archive: zipfile.ZipFile, manifest: dict[str, Any]) -> None:
    """Loads all or nothing, and only into a database with no site in it. Later migrations are left to run."""
    with connection.cursor() as cursor:
        _use_standard_settings(cursor)
        _require_utf8(cursor)
        _require_unused(cursor)
        # The database may be newer than the backup, or have no tables yet.
        migrations = {(app, name) for app, name in manifest["migrations"]}
        migrating.undo_all_but(migrations)
        migrating.apply(migrations)
        # Tables refer to each other, so no order of loading satisfies every foreign key on the way.
        cursor.execute("SET CONSTRAINTS ALL DEFERRED")
        for table in _columns_by_table(cursor):
            _load_table(cursor, archive, table, manifest["tables"][table])
        cursor.execute("SET CONSTRAINTS ALL IMMEDIATE; ANALYZE")


def _load_table(
    cursor: CursorWrapper, archive: zipfile.ZipFile, table: str, described: dict[str, Any]
) -> None:
    if table.startswith(_DJANGO_TABLES):
        cursor.execute(f"DELETE FROM {_quoted(table)}")  # Django fills these as it migrates
    with archive.open(f"tables/{table}.tsv") as member:
        statement = _copy_statement(table, described["columns"], "FROM STDIN")
        cursor.copy_expert(statement, member, _BYTES_AT_A_TIME)
    if cursor.rowcount != described["rows"]:
        raise CommandError(f"The backup has lost rows of {table}. Nothing was restored.")

    if described["last_id"]:
        sequence = _id_sequence(cursor, table)
        if sequence:
            cursor.execute("SELECT setval(%s, %s)", [sequence, described["last_id"]])


def _require_utf8(cursor: CursorWrapper) -> None:
    cursor.execute("SHOW server_encoding")
    (encoding,) = cursor.fetchone()
    if encoding != "UTF8":
        raise CommandError("The database is not in UTF-8. Create it with ENCODING 'UTF8'.")


def _require_unused(cursor: CursorWrapper) -> None:
    """A database that was only migrated, as a new site's is at its first start, counts as empty."""
    existing = _columns_by_table(cursor)
    for table in ("accounts_user", "accounts_auditentry"):
        if table not in existing:
            continue
        cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
        if cursor.fetchone():
            raise CommandError(
                "That database holds a site already, and is left as it is. Restore into a new --data-dir, or "
                "an empty database."
            )
