"""The work starts by itself, and nothing that happens to one file stops it."""

import datetime as dt
import io
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.utils import timezone

from accounts.models import User
from analyses.models import Heartbeat
from analyses.tasks import SIMULATIONS
from notices.models import Mail
from podlib.reading import version
from rereading import tasks
from rereading.jobs import reading
from rereading.models import Rereading
from rereading.queries import backlog
from specimens.models import Upload
from tests.support.misreading import flag_of, misread, read_all

STORED, ORIGINAL = "size (mm),signal\n1,10\n2,20\n", "size (mm),signal\n1,10\n2,25\n"


def flag_entries(api):
    return len(api.list("audit/?action=flagged"))


def fail_on(monkeypatch, imported, error):
    compare = reading.compare_readings

    def failing(upload):
        if upload.pk == imported["id"]:
            raise error
        return compare(upload)

    monkeypatch.setattr(reading, "compare_readings", failing)


def let_claims_lapse():
    Rereading.objects.exclude(touched_at=None).update(touched_at=timezone.now() - dt.timedelta(hours=1))


@pytest.fixture
def queued(monkeypatch):
    """The queue of each turn that is asked for."""
    queues = []
    monkeypatch.setattr(tasks.reread, "apply_async", lambda queue: queues.append(queue))
    return queues


def test_what_this_reader_imported_is_not_read_again(cast, queued):
    imported = cast.engineer.upload(STORED)
    tasks.start_rereading()
    assert (imported["reader_version"], queued) == (version.READER_VERSION, [])


def test_raising_the_version_reads_it_again(cast, monkeypatch):
    api = cast.engineer
    imported = api.upload(STORED)
    Upload.objects.update(content=ORIGINAL.encode())
    monkeypatch.setattr(version, "READER_VERSION", version.READER_VERSION + 1)
    assert flag_of(api, imported)["state"] == "flagged"


@pytest.mark.parametrize(
    ("next_reading", "state"), [(ORIGINAL, "confirmed"), (STORED, "same"), (STORED + "3,30\n", "flagged")]
)
def test_a_confirmation_holds_only_for_the_same_difference(cast, monkeypatch, next_reading, state):
    api = cast.engineer
    imported = misread(api, STORED, ORIGINAL)
    api.post(f"rereadings/{flag_of(api, imported)['id']}/confirm/", {"reason": "Checked"}, 200)
    Upload.objects.update(content=next_reading.encode())
    monkeypatch.setattr(version, "READER_VERSION", version.READER_VERSION + 1)
    assert flag_of(api, imported)["state"] == state
    assert api.get(f"imports/{imported['id']}/")["flagged"] == (state == "flagged")


def test_a_turn_ends_when_its_time_is_up_and_the_next_waits_with_the_simulations(cast, queued, monkeypatch):
    for _ in range(2):
        misread(cast.engineer, STORED)
    Heartbeat.objects.create(role="simulator", host="here", pid=1, seen_at=timezone.now())
    monkeypatch.setattr(tasks, "_SECONDS_A_TURN", -1)
    tasks.start_rereading()
    tasks.reread()
    assert (queued, backlog.progress().waiting) == ([SIMULATIONS, SIMULATIONS], 1)


def test_a_file_that_crashes_the_reader_is_flagged_and_the_next_is_read(cast, monkeypatch):
    api = cast.engineer
    crashing, sound = misread(api, STORED), misread(api, STORED)
    fail_on(monkeypatch, crashing, IndexError())
    assert "IndexError" in flag_of(api, crashing)["differences"]["summary"][1]
    assert [flag_of(api, each)["state"] for each in (crashing, sound)] == ["flagged", "same"]


def test_a_file_that_keeps_stopping_its_worker_is_given_up(cast, monkeypatch):
    api = cast.engineer
    deadly = misread(api, STORED)
    fail_on(monkeypatch, deadly, SystemExit())
    for _ in range(3):
        with pytest.raises(SystemExit):
            read_all()
        assert reading.read_next() is None  # its worker may still be alive
        let_claims_lapse()
    assert "stopped during each of 3 attempts" in flag_of(api, deadly)["differences"]["summary"][1]


def test_a_lost_database_is_no_fault_of_the_file(cast, monkeypatch):
    api = cast.engineer
    imported = misread(api, STORED)
    with monkeypatch.context() as patch:
        fail_on(patch, imported, OperationalError())
        with pytest.raises(OperationalError):
            read_all()
    let_claims_lapse()
    assert flag_of(api, imported)["state"] == "same"


def test_the_command_reads_at_once_and_can_clear_the_flag_of_a_failure(cast, monkeypatch):
    imported, first, second = misread(cast.engineer, STORED), io.StringIO(), io.StringIO()
    with monkeypatch.context() as patch:
        fail_on(patch, imported, MemoryError())
        call_command("reread", stdout=first)
    call_command("reread", "--flagged", stdout=second)
    assert f"Flagged: import {imported['id']} in alpha" in first.getvalue()
    assert second.getvalue() == "Read again: 1. Flagged: 0.\n"


def test_whoever_imported_the_file_is_told_without_its_data(cast, settings):
    settings.SENDS_MAIL = True
    flag = flag_of(cast.engineer, misread(cast.engineer, STORED, STORED.replace("20", "2.718")))
    (mail,) = Mail.objects.all()
    assert (mail.recipient, f"/p/alpha/flags/{flag['id']}/" in mail.body) == ("engineer@example.org", True)
    assert "2.718" not in mail.body


def test_the_status_page_shows_the_progress(cast):
    for _ in range(3):
        misread(cast.engineer, STORED, ORIGINAL)
    reading.list_earlier_imports()
    reading.read_next()
    cast.users["root"] = User.objects.create_superuser("root")
    assert "1 of 3 are done. Flagged, and not settled: 1." in cast.browser("root").get("/status/").text


@pytest.mark.django_db(transaction=True)
def test_several_processes_at_once_flag_each_import_once(cast):
    for _ in range(6):
        misread(cast.engineer, STORED, ORIGINAL)

    def work(_):
        try:
            read_all()
        finally:
            connection.close()

    with ThreadPoolExecutor(3) as pool:
        list(pool.map(work, range(3)))
    assert flag_entries(cast.engineer) == 6
