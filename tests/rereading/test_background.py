"""The work starts by itself, and nothing that happens to one file stops it."""

import datetime as dt
import io

import pytest
from django.core.management import call_command
from django.db import OperationalError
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
from tests.support.races import at_once

STORED = "size (mm),signal\n1,10\n2,20\n"
ORIGINAL = "size (mm),signal\n1,10\n2,25\n"


def fail_on(monkeypatch, imported, error):
    """Have the reader raise an error on one import."""
    compare = reading.compare_readings

    def failing(upload):
        if upload.pk == imported["id"]:
            raise error
        return compare(upload)

    monkeypatch.setattr(reading, "compare_readings", failing)


def output_of_reread(*options):
    output = io.StringIO()
    call_command("reread", *options, stdout=output)
    return output.getvalue()


def let_claims_lapse():
    Rereading.objects.exclude(touched_at=None).update(touched_at=timezone.now() - dt.timedelta(hours=1))


@pytest.fixture
def queued(monkeypatch):
    """The queue of each turn that is asked for."""
    queues = []
    monkeypatch.setattr(tasks.reread, "apply_async", lambda queue: queues.append(queue))
    return queues


def test_what_this_reader_imported_is_not_read_again(api, queued):
    imported = api.upload(STORED)
    tasks.start_rereading()
    assert imported["reader_version"] == version.READER_VERSION
    assert queued == []


def test_raising_the_version_reads_it_again(api, monkeypatch):
    imported = api.upload(STORED)
    Upload.objects.update(content=ORIGINAL.encode())
    monkeypatch.setattr(version, "READER_VERSION", version.READER_VERSION + 1)
    assert flag_of(api, imported)["state"] == "flagged"


@pytest.mark.parametrize(
    ("next_reading", "state"), [(ORIGINAL, "confirmed"), (STORED, "same"), (STORED + "3,30\n", "flagged")]
)
def test_a_confirmation_holds_only_for_the_same_difference(api, monkeypatch, next_reading, state):
    imported = misread(api, STORED, ORIGINAL)
    flag = flag_of(api, imported)
    api.post(f"rereadings/{flag['id']}/confirm/", {"reason": "Checked"}, 200)

    Upload.objects.update(content=next_reading.encode())
    monkeypatch.setattr(version, "READER_VERSION", version.READER_VERSION + 1)
    assert flag_of(api, imported)["state"] == state
    assert api.get(f"imports/{imported['id']}/")["flagged"] == (state == "flagged")


def test_a_turn_ends_when_its_time_is_up_and_the_next_waits_with_the_simulations(api, queued, monkeypatch):
    for _ in range(2):
        misread(api, STORED)
    Heartbeat.objects.create(role="simulator", host="here", pid=1, seen_at=timezone.now())
    monkeypatch.setattr(tasks, "_SECONDS_A_TURN", -1)
    tasks.start_rereading()
    tasks.reread()
    assert queued == [SIMULATIONS, SIMULATIONS]
    assert backlog.progress().waiting == 1


def test_a_file_that_crashes_the_reader_is_flagged_and_the_next_is_read(api, monkeypatch):
    crashing = misread(api, STORED)
    sound = misread(api, STORED)
    fail_on(monkeypatch, crashing, IndexError())
    flag = flag_of(api, crashing)
    assert flag["state"] == "flagged"
    assert "IndexError" in flag["differences"]["summary"][1]
    assert flag_of(api, sound)["state"] == "same"


def test_a_file_that_keeps_stopping_its_worker_is_given_up(api, monkeypatch):
    deadly = misread(api, STORED)
    fail_on(monkeypatch, deadly, SystemExit())
    for _ in range(3):
        with pytest.raises(SystemExit):
            read_all()
        assert reading.read_next() is None  # its worker may still be alive
        let_claims_lapse()
    assert "stopped during each of 3 attempts" in flag_of(api, deadly)["differences"]["summary"][1]


def test_a_lost_database_is_no_fault_of_the_file(api, monkeypatch):
    imported = misread(api, STORED)
    with monkeypatch.context() as patch:
        fail_on(patch, imported, OperationalError())
        with pytest.raises(OperationalError):
            read_all()
    let_claims_lapse()
    assert flag_of(api, imported)["state"] == "same"


def test_the_command_reads_at_once_and_can_clear_the_flag_of_a_failure(api, monkeypatch):
    imported = misread(api, STORED)
    with monkeypatch.context() as patch:
        fail_on(patch, imported, MemoryError())
        assert f"Flagged: import {imported['id']} in alpha" in output_of_reread()
    assert output_of_reread("--flagged") == "Read again: 1. Flagged: 0.\n"


def test_whoever_imported_the_file_is_told_without_its_data(api, settings):
    settings.SENDS_MAIL = True
    imported = misread(api, STORED, STORED.replace("20", "2.718"))
    flag = flag_of(api, imported)
    (mail,) = Mail.objects.all()
    assert mail.recipient == "engineer@example.org"
    assert f"/p/alpha/flags/{flag['id']}/" in mail.body
    assert "2.718" not in mail.body


def test_the_status_page_shows_the_progress(api, cast):
    for _ in range(3):
        misread(api, STORED, ORIGINAL)
    reading.list_earlier_imports()
    reading.read_next()
    cast.users["root"] = User.objects.create_superuser("root")
    assert "1 of 3 are done. Flagged, and not settled: 1." in cast.browser("root").get("/status/").text


@pytest.mark.django_db(transaction=True)
def test_several_processes_at_once_flag_each_import_once(api):
    for _ in range(6):
        misread(api, STORED, ORIGINAL)

    at_once(read_all, read_all, read_all)
    assert len(api.list("audit/?action=flagged")) == 6
