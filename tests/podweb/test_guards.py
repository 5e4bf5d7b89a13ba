"""Stale writes, rate limits, sessions, large bodies, and what an operator is told."""

import datetime as dt
import json
import logging
import subprocess

import pytest
from django.contrib.sessions.models import Session
from django.db.models import F
from django.test import Client
from django.utils import timezone

from accounts.models import Membership, Usage, User
from analyses.jobs import computing
from analyses.models import Analysis
from background.jobs.running import presume_abandoned
from podweb.config.logs import JsonFormatter
from specimens.models import Procedure
from tests.support.cast import PASSWORD, Api
from tests.support.forms import fields_of, send, text_of
from tests.support.histories import clean, history
from tests.support.reviews import Board
from tests.support.site import PODWEB, environment


def tag_of(api, path):
    return {"If-Match": api.client.get(f"/api/v1/{path}")["ETag"]}


def test_a_write_with_an_old_tag_is_refused_and_not_merged(cast):
    api, path = cast.engineer, f"procedures/{cast.engineer.procedure()}/"
    old = tag_of(api, path)
    first = api.client.patch(f"/api/v1/{path}", {"name": "Mine"}, headers=old)
    assert "has changed since" in api.call("patch", path, {"revision": "B"}, 412, headers=old)["detail"]
    api.call("delete", path, None, 412, headers=old)
    assert (api.get(path)["name"], api.get(path)["revision"], tag_of(api, path)) == (
        "Mine",
        "",
        {"If-Match": first["ETag"]},
    )
    api.call("delete", path, None, 204, headers={"If-Match": f'"other", W/{first["ETag"]}'})


def test_a_stale_page_is_refused_keeps_what_was_typed_and_stays_refused(cast):
    pk, browser = cast.engineer.procedure(), cast.browser("engineer")
    page = browser.get(f"/p/alpha/procedures/{pk}/edit/")
    cast.engineer.patch(f"procedures/{pk}/", {"revision": "B"})
    refused = send(browser, send(browser, page, name="Typed"))
    assert ("has changed since" in text_of(refused), fields_of(refused)["name"]) == (True, "Typed")
    assert list(Procedure.objects.values_list("name", "revision")) == [("Bolt holes", "B")]
    assert "Saved Typed" in text_of(send(browser, f"/p/alpha/procedures/{pk}/edit/", name="Typed"))


def test_the_other_pages_that_edit_are_refused_when_stale(cast):
    api, browser, board = cast.api("administrator"), cast.browser("administrator"), Board(cast)
    member, review = Membership.objects.get(user__username="viewer").pk, board.draft()
    shop = api.load(history(*clean()))["history"]
    words = {
        "responses": {},
        "answers": {board.checklist(review)["items"][0]["key"]: {"attested": False, "rationale": ""}},
    }
    for page, path, change in (
        ("edit/", "programs/alpha/", {"quorum": 2}),
        (f"members/{member}/", f"members/{member}/", {"roles": ["board"]}),
        (f"production/{shop}/edit/", f"production-histories/{shop}/", {"name": "Other"}),
        (f"reviews/{review}/edit/", f"reviews/{review}/", {"threshold": 36}),
        (f"reviews/{review}/checklist/", f"reviews/{review}/checklist/", words),
    ):
        loaded = browser.get(f"/p/alpha/{page}")
        changed = api.patch(path, change)
        refused = send(browser, loaded, **({"analyses": board.analysis} if "reviews" in page else {}))
        assert ("has changed since" in text_of(refused), api.get(path)) == (True, changed), page


def test_the_api_is_limited_for_each_user_until_the_minute_ends(cast, settings):
    settings.API_REQUESTS_A_MINUTE = 3
    first, second = cast.api("viewer"), cast.api("viewer")
    answers = [api.client.get("/api/v1/programs/") for api in (first, second) * 2]
    assert [answer.status_code for answer in answers] == [200, 200, 200, 429]
    assert (answers[-1]["Retry-After"], "3 requests" in answers[-1].json()["detail"]) == ("60", True)
    cast.engineer.get("programs/")
    Usage.objects.update(until=F("until") - dt.timedelta(minutes=1))
    first.get("programs/")


def test_unknown_tokens_are_limited_and_shut_nobody_else_out(cast):
    statuses = [Api("podweb_mistyped").client.get("/api/v1/programs/").status_code for _ in range(61)]
    assert statuses == [401] * 60 + [429]
    cast.engineer.get("programs/")


def test_asking_for_resets_and_guessing_the_old_password_are_limited(cast, settings, mailoutbox):
    settings.SENDS_MAIL = True
    pages = [send(Client(), "/password/reset/", email="viewer@example.org") for _ in range(6)]
    assert (len(mailoutbox), "wait an hour" in text_of(pages[-1])) == (5, True)
    browser = cast.browser("viewer")
    statuses = [browser.post("/account/password/", {"old_password": "guess"}).status_code for _ in range(11)]
    assert statuses == [200] * 10 + [429]


def test_a_session_ends_after_twelve_hours_however_busy(cast):
    browser = Client()
    send(browser, "/sign-in/", username="viewer", password=PASSWORD)
    ends = Session.objects.get().expire_date
    assert (ends - timezone.now()).total_seconds() == pytest.approx(12 * 3600, abs=600)
    assert (browser.get("/").status_code, Session.objects.get().expire_date) == (200, ends)
    Session.objects.update(expire_date=timezone.now())
    assert browser.get("/").url.startswith("/sign-in/")


def test_a_body_that_is_too_large_is_refused_unread(cast):
    assert "2 GB" in cast.engineer.post("imports/", {}, 413, CONTENT_LENGTH=3 * 10**9)["detail"]
    stranger = Client(enforce_csrf_checks=True).post("/p/alpha/imports/new/", {"text": "1" * 200_000})
    assert stranger.url.startswith("/sign-in/")


def test_the_deployment_check_is_clean_behind_https_and_not_without(tmp_path):
    def check(**variables):
        command = [*PODWEB, "manage", "check", "--deploy", "--tag", "security", "--fail-level", "WARNING"]
        env = environment(PODWEB_DATA_DIR=tmp_path, **variables)
        return subprocess.run(command, env=env, capture_output=True).returncode

    assert (check(PODWEB_URL="https://pod.example.org"), check()) == (0, 1)


def test_an_error_of_our_own_gives_a_reference_that_is_in_the_log(cast, monkeypatch, caplog):
    monkeypatch.setattr("accounts.rules.access.Actor.programs", lambda *_: 1 / 0)
    caplog.handler.setFormatter(JsonFormatter())
    for client, address in ((cast.browser("viewer"), "/"), (cast.engineer.client, "/api/v1/programs/")):
        client.raise_request_exception = False
        answer = client.get(address, headers={"X-Request-ID": "not\tan id"})
        line = json.loads(caplog.text.splitlines()[-1])
        assert (answer.status_code, "ZeroDivisionError" in line["exception"]) == (500, True)
        assert line["request_id"] == answer["X-Request-ID"] != "not\tan id"
        assert line["request_id"] in answer.text


def test_the_log_holds_no_secret_link(db, caplog):
    with caplog.at_level(logging.INFO, "podweb.requests"):
        Client().get("/password/MQ/secret-token/"), Client().get("/setup/secret-key/")
    assert [record.fields["path"] for record in caplog.records if hasattr(record, "fields")] == [
        "/password/…",
        "/setup/…",
    ]


def test_a_job_that_had_to_be_killed_for_its_time_is_not_tried_again(cast):
    inspections, now = cast.engineer.upload()["inspections"], timezone.now()
    stuck, interrupted = (cast.engineer.submit(inspections)["id"] for _ in range(2))
    Analysis.objects.update(status="running", attempt=1, started_at=now - dt.timedelta(hours=2))
    for pk, minutes in ((stuck, 59), (interrupted, 119)):
        Analysis.objects.filter(pk=pk).update(touched_at=now - dt.timedelta(minutes=minutes))
    assert computing.recover() == [interrupted]
    assert "stopped after 3,600 seconds" in Analysis.objects.get(pk=stuck).error


def test_the_hours_for_which_a_site_was_down_do_not_count_as_a_jobs_time(cast):
    pk, then = (
        cast.engineer.submit(cast.engineer.upload()["inspections"])["id"],
        timezone.now() - dt.timedelta(days=1),
    )
    Analysis.objects.update(status="running", attempt=1, started_at=then, touched_at=then)
    presume_abandoned(Analysis.objects.all())
    assert (computing.recover(), cast.engineer.finish(pk)["status"]) == ([pk], "succeeded")


def test_the_status_shows_the_queue_and_tells_why_a_job_failed_only_to_members(cast):
    inspections = cast.engineer.upload()["inspections"]
    failed, _ = (cast.engineer.submit(inspections)["id"] for _ in range(2))
    Analysis.objects.filter(pk=failed).update(status="failed", finished_at=timezone.now(), error="At flaw X7")
    cast.api("administrator").get("status/", 403)
    User.objects.filter(username__in=("administrator", "outsider")).update(is_superuser=True)
    for name, error in (("administrator", "At flaw X7"), ("outsider", None)):
        status, page = (
            cast.api(name, read_only=True).get("status/"),
            text_of(cast.browser(name).get("/status/")),
        )
        assert [(each["id"], each["error"]) for each in status["failures"]] == [(failed, error)]
        assert [(each["status"], each["count"]) for each in status["queue"]] == [("queued", 1)]
        assert ("X7" in page, "No worker is running" in page) == (bool(error), True)
