"""The tests' PostgreSQL, which is migrated once however many processes run tests."""

import shutil
from contextlib import closing, contextmanager

import psycopg2
from django.conf import settings
from django.core.management import call_command
from django.db import connection, transaction
from filelock import FileLock

from podweb.embedded.postgres import EmbeddedPostgres

# Nothing here has to outlive a crash. The tests that kill PostgreSQL have servers of their own.
_WITHOUT_DURABILITY = {"fsync": "off", "synchronous_commit": "off", "full_page_writes": "off"}


def start_migrated_postgres(shared_folder):
    """Starts this process's own server. Only the first process migrates; the others copy its files."""
    postgres = EmbeddedPostgres(settings.DATA_DIR)
    template = shared_folder / "migrated-cluster"
    with FileLock(shared_folder / "migrated-cluster.lock"):
        if template.exists():
            shutil.copytree(template, postgres.cluster)
        else:
            _create_and_migrate(postgres)
            shutil.copytree(postgres.cluster, template)
    postgres.start()
    return postgres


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
def rolled_back():
    """Takes back whatever the block changes in the database."""
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
