"""A job or a request that the machine lets down says what happened, and does not guess."""

import datetime as dt
import select
import tempfile
from contextlib import contextmanager, suppress
from dataclasses import replace
from importlib import import_module
from pathlib import Path

import psycopg2
import pytest
from django.db import Error as DatabaseError
from django.db import connection, connections, transaction
from django.utils import timezone

from analyses.jobs import computing, pieces
from analyses.models import Analysis, Piece
from background.jobs import running
from podlib.methods import method_named, module_of
from production.jobs import loading
from production.models import Import, Record
from rereading.jobs import reading
from rereading.models import Rereading
from tests.support.histories import clean, history
from tests.support.misreading import misread, read_all


def sql(text):
    with connection.cursor() as cursor:
        cursor.execute(text)


def raising(condition):
    """Returns a fault that a test cannot bring about in earnest. The error is PostgreSQL's own."""
    return lambda: sql(f"DO $$ BEGIN RAISE {condition}; END $$")


def overrun_the_statement_timeout():
    sql("SET LOCAL statement_timeout = 10; SELECT pg_sleep(5)")


def overrun_the_limit_of_temporary_files():
    sql(
        "SET LOCAL temp_file_limit = 0; SET LOCAL work_mem = 64; SELECT max(n) FROM generate_series(1, 1e5) n"
    )


def overrun_the_lock_timeout():
    other = connections.create_connection("default")
    try:
        other.cursor().execute("SELECT pg_advisory_lock(1)")
        sql("SET LOCAL lock_timeout = 10; SELECT pg_advisory_xact_lock(1)")
    finally:
        other.close()


def overrun_the_transaction_timeout():
    sql("SET transaction_timeout = 10; SELECT pg_sleep(5)")


def idle_in_a_transaction():
    with transaction.atomic():
        sql("SET LOCAL idle_in_transaction_session_timeout = 50")
        select.select([connection.connection], [], [], 5)  # until the server has ended it
        sql("SELECT")


def write_to_a_standby():
    sql("SET TRANSACTION READ ONLY; DELETE FROM analyses_heartbeat")


def lose_the_connection():
    sql("SELECT pg_terminate_backend(pg_backend_pid())")


def fill_the_disk():
    Path("/dev/full").write_text("x")


def run_out_of_memory():
    bytearray(2**60)


# Each fault, and words that the job's error must have.
LASTING = {
    overrun_the_statement_timeout: "statement_timeout",
    overrun_the_limit_of_temporary_files: "temp_file_limit",
    overrun_the_transaction_timeout: "its transaction_timeout",
    raising("disk_full"): "database's disk is full",
    raising("out_of_memory"): "PostgreSQL ran out of memory",
    raising("insufficient_privilege"): "lacks a privilege",
    raising("io_error"): "could not read or write its files",
    fill_the_disk: "no room for its temporary files",
    run_out_of_memory: "podweb ran out of memory",
}
PASSING = {
    overrun_the_lock_timeout: "lock_timeout",
    idle_in_a_transaction: "idle_in_transaction_session_timeout",
    raising("deadlock_detected"): "waited for each other",
    raising("too_many_connections"): "too many connections",
    write_to_a_standby: "read-only",
    lose_the_connection: "connection to the database was lost",
}


def fall_silent():
    long_ago = timezone.now() - dt.timedelta(minutes=1)
    for model in (Analysis, Import, Piece, Rereading):
        model.objects.exclude(touched_at=None).update(touched_at=long_ago)


def run_to_its_end(model, pk, execute):
    """Runs a job and recovers it until it has ended, as the worker and the scheduler do between them."""
    for _ in range(running.MOST_ATTEMPTS):
        with suppress(DatabaseError):
            execute(pk)
        connection.close()
        fall_silent()
        if not running.recover(model.objects.all()):
            break
    return model.objects.get(pk=pk)


@pytest.fixture
def analyse_with(cast, transactional_db, monkeypatch):
    def analyse(fault):
        monkeypatch.setattr(computing, "store", lambda *_: fault())
        pk = cast.engineer.submit([], method="point-estimate", hits=29, flaws=29)["id"]
        return run_to_its_end(Analysis, pk, computing.execute)

    return analyse


@pytest.fixture
def import_with(cast, transactional_db, monkeypatch):
    def load(fault):
        monkeypatch.setattr("production.services.staging.insert_records", lambda *_: fault())
        name = f"Shop {Import.objects.count()}"
        pk = cast.engineer.load(history(*clean()), run=False, name=name)["id"]
        return run_to_its_end(Import, pk, loading.execute)

    return load


# The faults are loops and not parameters, because each test here ends by emptying every table.


@pytest.mark.parametrize("kind", ["analyse_with", "import_with"])
def test_a_cause_that_would_come_again_fails_the_job_at_once_and_is_named(transactional_db, request, kind):
    for fault, words in LASTING.items():
        job = request.getfixturevalue(kind)(fault)
        assert words in job.error
        assert job.status == "failed", words
        assert job.attempt == 1, words


@pytest.mark.parametrize("kind", ["analyse_with", "import_with"])
def test_a_cause_that_may_pass_is_named_after_the_last_attempt(transactional_db, request, kind):
    for fault, words in PASSING.items():
        job = request.getfixturevalue(kind)(fault)
        assert words in job.error
        assert job.status == "failed", words
        assert job.attempt == 3, words


def test_the_cause_is_recorded_once_the_database_is_back(analyse_with, monkeypatch):
    connect = psycopg2.connect

    def refuse_once(*_, **__):
        monkeypatch.setattr(psycopg2, "connect", connect)
        raise psycopg2.OperationalError("connection refused")

    def take_the_database_away():
        if Analysis.objects.get().attempt == running.MOST_ATTEMPTS:
            monkeypatch.setattr(psycopg2, "connect", refuse_once)
        lose_the_connection()

    assert "connection to the database was lost" in analyse_with(take_the_database_away).error


def test_an_import_on_a_worker_with_a_full_disk_names_it_and_stores_nothing(cast, monkeypatch):
    @contextmanager
    def full_folder(prefix):
        with real_folder(prefix=prefix) as folder:
            Path(folder, "records").symlink_to("/dev/full")
            yield folder

    pk = cast.engineer.load(history(*clean()), run=False)["id"]
    real_folder = tempfile.TemporaryDirectory
    monkeypatch.setattr(tempfile, "TemporaryDirectory", full_folder)
    loading.execute(pk)
    assert "no room for its temporary files" in Import.objects.get().error
    assert not Record.objects.exists()


def test_a_long_simulation_names_the_cause_after_the_last_attempt_at_a_piece(
    cast, transactional_db, monkeypatch
):
    sampling = {"mean": 33, "sd": 2, "noise_mean": 3, "noise_sd": 1, "replicates": 200}
    pk = cast.engineer.submit([], method="sampling", **sampling)["id"]
    computing.execute(pk)
    method = method_named("sampling")
    split = replace(method.split, piece=lambda *_: lose_the_connection())
    monkeypatch.setattr(import_module(module_of("sampling")), "METHOD", replace(method, split=split))
    for _ in range(running.MOST_ATTEMPTS):
        with suppress(DatabaseError):
            pieces.take_turn(pk)
        connection.close()
        fall_silent()
    assert "connection to the database was lost" in Analysis.objects.get().error


def test_a_file_that_cannot_be_read_again_is_flagged_with_the_cause(cast, transactional_db, monkeypatch):
    misread(cast.engineer, "size (mm),signal\n1,10\n2,20\n")
    monkeypatch.setattr(reading, "compare_readings", lambda _: overrun_the_statement_timeout())
    read_all()
    assert "statement_timeout" in " ".join(Rereading.objects.get().comparison.summary)


@pytest.mark.parametrize("fault", [overrun_the_statement_timeout, fill_the_disk])
def test_a_request_is_answered_with_the_cause(cast, monkeypatch, fault):
    monkeypatch.setattr("production.services.stored_files.store", lambda *_: fault())
    cast.engineer.client.raise_request_exception = False
    assert LASTING[fault] in cast.engineer.load(history(*clean()), status=503)["detail"]
