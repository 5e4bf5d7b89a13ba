"""Behind PgBouncer in transaction mode, where nothing in a connection outlives its transaction."""

import io
import json
import threading
import zipfile

import pytest
from django.conf import settings
from django.db import connection
from django.utils import timezone

from accounts import downloads
from accounts.models import AuditEntry
from accounts.services import audit_chain
from podweb.embedded.postgres import EmbeddedPostgres
from podweb.operations import backups, startup
from tests.support.histories import clean, history, row
from tests.support.misreading import figures_of, flag_of, misread_records
from tests.support.pgbouncer import PgBouncer, needs_pgbouncer
from tests.support.races import at_once

pytestmark = [needs_pgbouncer, pytest.mark.django_db(transaction=True)]


@pytest.fixture(scope="module")
def pgbouncer(django_db_setup, tmp_path_factory):
    started = PgBouncer(EmbeddedPostgres(settings.DATA_DIR), tmp_path_factory.mktemp("pgbouncer"))
    yield started
    started.stop()


@pytest.fixture(autouse=True)
def _connect_through_it(pgbouncer, transactional_db, monkeypatch):
    connection.close()
    with monkeypatch.context() as patch:
        patch.setitem(connection.settings_dict, "HOST", "127.0.0.1")
        patch.setitem(connection.settings_dict, "PORT", pgbouncer.port)
        yield
        connection.close()


def test_production_records_are_imported_once_and_counted(cast):
    first = cast.engineer.load(history(*clean(30)))
    second = cast.engineer.load(history(*clean(50), row("reject")), history=first["history"], name="")
    counted = cast.engineer.descope(first["history"])["results"]
    assert first["added"] == 30
    assert second["added"] == 21
    assert counted["rejections"] == 1
    assert counted["inspections"] == 51


def test_production_records_are_read_again(cast):
    loaded = misread_records(cast.engineer, history(*clean(5)), history(*clean(5), row("reject")))
    assert figures_of(flag_of(cast.engineer, loaded))["Rejections"] == ("0", "1")


def test_the_audit_trail_is_exported_whole(cast, monkeypatch):
    monkeypatch.setattr(downloads, "_ENTRIES_FETCHED", 2)
    for number in range(5):
        cast.engineer.procedure(name=f"Procedure {number}")
    administrator = cast.api("administrator")
    answer = administrator.client.get("/api/v1/audit/export/")
    exported = [json.loads(line)["id"] for line in answer.streaming_content]
    assert len(exported) >= 5
    assert exported == sorted(entry["id"] for entry in administrator.list("audit/"))


def test_a_query_can_be_iterated_outside_a_transaction(cast):
    entries_verified, _ = audit_chain.verify(audit_chain.remembered_head())
    assert entries_verified > 0
    assert entries_verified == AuditEntry.objects.count()


def test_a_backup_is_written(cast):
    file = io.BytesIO()
    backups.write(file, with_keys=False)
    users = zipfile.ZipFile(file).read("tables/accounts_user.tsv").splitlines()
    assert len(users) == len(cast.users)


def test_times_are_right_where_the_server_keeps_another_time_zone(cast, pgbouncer, tmp_path, monkeypatch):
    name = connection.settings_dict["NAME"]
    connection.cursor().execute(f"ALTER DATABASE {name} SET timezone = 'Asia/Tokyo'")
    connection.close()
    # Another one, because a connection takes the database's settings as it opens.
    in_tokyo = PgBouncer(EmbeddedPostgres(settings.DATA_DIR), tmp_path)
    connection.settings_dict["PORT"] = in_tokyo.port
    try:
        before = timezone.now()
        cast.engineer.procedure()
        assert before < AuditEntry.objects.latest("pk").at < timezone.now()
    finally:
        connection.cursor().execute(f"ALTER DATABASE {name} RESET timezone")
        in_tokyo.stop()


def test_machines_that_start_at_once_migrate_one_after_the_other(monkeypatch):
    both_inside = threading.Barrier(2)
    met = []

    def migrate(*_, **__):
        try:
            both_inside.wait(timeout=1)
            met.append(True)
        except threading.BrokenBarrierError:
            met.append(False)

    monkeypatch.setattr(startup, "call_command", migrate)
    at_once(startup.migrate, startup.migrate)
    assert met == [False, False]
