"""What each command that uses the database does first."""

import os
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager

import django
from django.conf import settings
from django.core.management import call_command
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections
from filelock import FileLock, Timeout

from accounts.services.site_key import require_own_trail
from podlib.seals import BrokenRecordError
from podweb import collector
from podweb.config.data_dir import find_data_dir, private_dir
from podweb.embedded.postgres import EmbeddedPostgres
from podweb.embedded.processes import is_supervised
from podweb.errors import CommandError
from podweb.operations import migrating

_MIGRATION_LOCK = 0x706F6477  # any number that nothing else locks
_SECONDS_BETWEEN_TRIES = 0.5


def load_django() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "podweb.settings")
    with collector.loading():
        django.setup()


def serve_lock() -> FileLock:
    """Returns the lock that `podweb serve` holds for as long as it runs."""
    return FileLock(private_dir(find_data_dir()) / "serve.lock", blocking=False)


@contextmanager
def alone() -> Iterator[None]:
    """Keeps any other site from running on the data directory meanwhile. Refuses if one does already."""
    lock = serve_lock()
    try:
        lock.acquire()
    except Timeout:
        raise CommandError(f"podweb is already running with the data in {find_data_dir()}.") from None
    try:
        yield
    finally:
        lock.release()


def require_site() -> None:
    """Refuses a data directory with no site. Call it before the settings load, which would begin one."""
    if os.environ.get("DATABASE_URL"):
        return
    if not (find_data_dir() / "postgres").is_dir():
        raise CommandError(f"There is no site in {find_data_dir()}. Give its --data-dir, or DATABASE_URL.")


@contextmanager
def database() -> Iterator[None]:
    """Has the embedded database running for one command, unless `podweb serve` looks after it."""
    load_django()
    postgres = EmbeddedPostgres(settings.DATA_DIR)
    started_here = False
    if settings.EMBEDDED_DATABASE:
        if not is_supervised():
            started_here = postgres.start()
        os.environ["PATH"] += f"{os.pathsep}{postgres.bin_dir}"  # dbshell needs psql
    starter = os.getpid()
    try:
        yield
    finally:
        # The web server's forked workers also leave through here.
        if started_here and os.getpid() == starter:
            connections.close_all()
            _stop_unless_served(postgres)


def _stop_unless_served(postgres: EmbeddedPostgres) -> None:
    try:
        with serve_lock():
            postgres.stop()
    except Timeout:
        return  # `podweb serve` has started meanwhile, and has adopted the database


def migrate() -> None:
    try:
        connection.ensure_connection()
    except OperationalError as error:
        raise CommandError(f"The database does not answer. Check DATABASE_URL.\n{error}".strip()) from error
    try:
        with _migration_lock():
            migrating.apply()
            # This finds nothing left to apply, and fills Django's own tables of models and permissions.
            call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
    finally:
        connection.close()


@contextmanager
def _migration_lock() -> Iterator[None]:
    """Lets only one machine migrate at a time, since several may start at once.

    Behind a pooler a lock is safe only within a transaction, and migrations make many transactions. So the
    lock has a connection of its own, whose one transaction lasts until they are done.
    """
    with closing(connections.create_connection(DEFAULT_DB_ALIAS)) as holder:
        holder.set_autocommit(False)
        with holder.cursor() as cursor:
            while True:
                cursor.execute("SELECT pg_try_advisory_xact_lock(%s)", [_MIGRATION_LOCK])
                (is_locked,) = cursor.fetchone()
                if is_locked:
                    break
                holder.rollback()  # those who wait must not use up the pooler's connections
                time.sleep(_SECONDS_BETWEEN_TRIES)
            cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
        yield


def require_own_key() -> None:
    """Refuses to go on with a key that did not seal the database's audit trail."""
    try:
        require_own_trail()
    except BrokenRecordError as error:
        raise CommandError(str(error)) from None
    except OperationalError:
        return  # a process may start before its database does
