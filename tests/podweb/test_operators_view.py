"""What an operator is told: by the deployment check, in the log, and on the status page."""

import json
import logging
import subprocess
import sys

import pytest
from django.test import Client
from django.utils import timezone

from accounts.models import User
from analyses.models import Analysis
from podweb.config.logs import JsonFormatter
from tests.support.forms import text_of
from tests.support.site import PODWEB, ROOT, environment

SECRET_ERROR = "At flaw X7"


def deployment_check(data_dir, **variables):
    command = [*PODWEB, "manage", "check", "--deploy", "--tag", "security", "--fail-level", "WARNING"]
    env = environment(PODWEB_DATA_DIR=data_dir, **variables)
    return subprocess.run(command, env=env, capture_output=True).returncode


def test_the_deployment_check_is_clean_behind_https_and_not_without(tmp_path):
    assert deployment_check(tmp_path, PODWEB_URL="https://pod.example.org") == 0
    assert deployment_check(tmp_path) == 1


def test_the_tests_refuse_to_run_with_the_settings_of_a_site_and_leave_its_data(tmp_path):
    command = [sys.executable, "-m", "pytest", "--numprocesses=0", "--collect-only", __file__]
    env = environment(DJANGO_SETTINGS_MODULE="podweb.settings", PODWEB_DATA_DIR=tmp_path)
    outcome = subprocess.run(command, env=env, cwd=ROOT, capture_output=True, text=True)
    assert "may be a real site's" in outcome.stderr
    assert (tmp_path / "secret-key").exists()


def test_an_error_of_our_own_gives_a_reference_that_is_in_the_log(cast, monkeypatch, caplog):
    monkeypatch.setattr("accounts.rules.access.Actor.programs", lambda *_: 1 / 0)
    caplog.handler.setFormatter(JsonFormatter())
    unusable_id = "not\tan id"
    for client, address in ((cast.browser("viewer"), "/"), (cast.engineer.client, "/api/v1/programs/")):
        client.raise_request_exception = False
        answer = client.get(address, headers={"X-Request-ID": unusable_id})
        logged = json.loads(caplog.text.splitlines()[-1])
        assert answer.status_code == 500
        assert "ZeroDivisionError" in logged["exception"]
        assert logged["request_id"] != unusable_id
        assert logged["request_id"] == answer["X-Request-ID"]
        assert logged["request_id"] in answer.text


def test_the_log_holds_no_secret_link(db, caplog):
    with caplog.at_level(logging.INFO, "podweb.requests"):
        Client().get("/password/MQ/secret-token/")
        Client().get("/setup/secret-key/")
    paths = [record.fields["path"] for record in caplog.records if hasattr(record, "fields")]
    assert paths == ["/password/…", "/setup/…"]


def test_the_status_is_not_for_the_administrator_of_a_program(cast):
    assert "site administrator" in cast.api("administrator").get("status/", 403)["detail"]


@pytest.fixture
def failed(cast):
    """Leaves one analysis queued and one failed, and returns the id of the latter."""
    inspections = cast.engineer.upload()["inspections"]
    cast.engineer.submit(inspections)
    pk = cast.engineer.submit(inspections)["id"]
    Analysis.objects.filter(pk=pk).update(status="failed", finished_at=timezone.now(), error=SECRET_ERROR)
    User.objects.filter(username__in=("administrator", "outsider")).update(is_superuser=True)
    return pk


@pytest.mark.parametrize(("name", "error"), [("administrator", SECRET_ERROR), ("outsider", None)])
def test_the_status_shows_the_queue_and_tells_why_a_job_failed_only_to_members(cast, failed, name, error):
    status = cast.api(name, read_only=True).get("status/")
    (failure,) = status["failures"]
    assert failure["id"] == failed
    assert failure["error"] == error
    (waiting,) = status["queue"]
    assert waiting["status"] == "queued"
    assert waiting["count"] == 1

    page = text_of(cast.browser(name).get("/status/"))
    assert "No worker is running" in page
    if error:
        assert SECRET_ERROR in page
    else:
        assert "X7" not in page
