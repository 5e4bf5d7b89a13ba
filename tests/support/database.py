"""The tests' PostgreSQL, and ways to pay only once for what many tests need in it."""

import shutil
from contextlib import closing, contextmanager

import psycopg2
from django.apps import apps
from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from filelock import FileLock

from podweb.embedded.postgres import EmbeddedPostgres

# Nothing here has to outlive a crash. The tests that kill PostgreSQL have servers of their own.
_WITHOUT_DURABILITY = {"fsync": "off", "synchronous_commit": "off", "full_page_writes": "off"}
_NOT_IN_SNAPSHOTS = {"accounts_usage"}  # the count of requests, which begins anew in each test


@contextmanager
def migrated_postgres(shared_folder):
    """Runs this process's own server. Only the first process migrates; the others copy its files."""
    postgres = EmbeddedPostgres(settings.DATA_DIR)
    template = shared_folder / "migrated-cluster"
    with FileLock(shared_folder / "migrated-cluster.lock"):
        if template.exists():
            shutil.copytree(template, postgres.cluster)
        else:
            _create_and_migrate(postgres)
            shutil.copytree(postgres.cluster, template)
    postgres.start()
    try:
        yield
    finally:
        connection.close()
        postgres.stop()


def _create_and_migrate(postgres):
    postgres.start()
    try:
        with closing(psycopg2.connect(**postgres.address())) as administration:
            administration.autocommit = True
            cursor = administration.cursor()
            for name, value in _WITHOUT_DURABILITY.items():
                cursor.execute(f"ALTER SYSTEM SET {name} = {value}")
            cursor.execute("SELECT pg_reload_conf()")
            # A server in FIPS mode has no md5(), so nothing may use it.
            cursor.execute("ALTER FUNCTION pg_catalog.md5(text) RENAME TO forbidden_md5")
            cursor.execute("ALTER FUNCTION pg_catalog.md5(bytea) RENAME TO forbidden_md5")
        call_command("migrate", verbosity=0, skip_checks=True)
    finally:
        connection.close()
        postgres.stop()


@contextmanager
def undone():
    """Takes back whatever the block changes in the database."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Snapshot:
    """The rows that a block has added. Putting them back takes one query, however slowly they were made."""

    def __init__(self):
        self._statements = []

    @contextmanager
    def recording(self):
        before = _all_rows()
        yield
        for table, rows in _all_rows().items():
            added = {pk: row for pk, row in rows.items() if pk not in before[table]}
            if added:
                self._keep(table, added)

    def _keep(self, table, rows):
        insert = f"INSERT INTO {table} SELECT * FROM unnest(%s::text[]::{table}[])"
        # A test that restores a backup may have set the sequence back, and a rollback does not undo that.
        sequence = f"pg_get_serial_sequence('{table}', 'id')"
        skip_these_ids = f"SELECT setval({sequence}, greatest(%s, pg_sequence_last_value({sequence})))"
        with connection.cursor() as cursor:
            self._statements.append(cursor.mogrify(insert, [list(rows.values())]).decode())
            self._statements.append(cursor.mogrify(skip_these_ids, [max(rows)]).decode())

    def restore(self):
        with connection.cursor() as cursor:
            cursor.execute("; ".join(self._statements))


def _all_rows():
    """Returns every row as PostgreSQL's own text for it, by table and by primary key."""
    tables = {}
    with connection.cursor() as cursor:
        for model in apps.get_models(include_auto_created=True):
            table = model._meta.db_table
            if table in _NOT_IN_SNAPSHOTS:
                continue
            key = model._meta.pk.column
            cursor.execute(f"SELECT {key}, whole_row::text FROM {table} AS whole_row ORDER BY {key}")
            tables[table] = dict(cursor.fetchall())
    return tables
