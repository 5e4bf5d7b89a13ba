"""How often a user may call the API or guess a secret, and how long a session lasts."""

import datetime as dt

from django.contrib.sessions.models import Session
from django.db.models import F
from django.test import Client
from django.utils import timezone
from pytest import approx

from accounts.models import Usage
from tests.support.cast import PASSWORD, Api
from tests.support.forms import send, text_of


def test_the_api_is_limited_for_each_user_until_the_minute_ends(cast, settings):
    settings.API_REQUESTS_A_MINUTE = 3
    one_token = cast.api("viewer")
    another_token = cast.api("viewer")
    for api in (one_token, another_token, one_token):
        api.get("programs/")

    refused = another_token.client.get("/api/v1/programs/")
    assert refused.status_code == 429
    assert refused["Retry-After"] == "60"
    assert "3 requests" in refused.json()["detail"]
    cast.engineer.get("programs/", 200)

    Usage.objects.update(until=F("until") - dt.timedelta(minutes=1))
    one_token.get("programs/", 200)


def test_unknown_tokens_are_limited_and_shut_nobody_else_out(cast):
    mistyped = Api("podweb_mistyped")
    for _ in range(60):
        mistyped.get("programs/", 401)
    mistyped.get("programs/", 429)
    cast.engineer.get("programs/", 200)


def test_asking_for_password_resets_is_limited(cast, settings, mailoutbox):
    settings.SENDS_MAIL = True
    pages = [send(Client(), "/password/reset/", email="viewer@example.org") for _ in range(6)]
    assert len(mailoutbox) == 5
    assert "wait an hour" in text_of(pages[-1])


def test_guessing_the_old_password_is_limited(cast):
    browser = cast.browser("viewer")
    statuses = [browser.post("/account/password/", {"old_password": "guess"}).status_code for _ in range(11)]
    assert statuses == [200] * 10 + [429]


def test_a_session_ends_after_twelve_hours_however_busy(cast):
    browser = Client()
    send(browser, "/sign-in/", username="viewer", password=PASSWORD)
    ends = Session.objects.get().expire_date
    hours_left = (ends - timezone.now()) / dt.timedelta(hours=1)
    assert hours_left == approx(12, abs=0.1)

    assert browser.get("/").status_code == 200
    assert Session.objects.get().expire_date == ends

    Session.objects.update(expire_date=timezone.now())
    assert browser.get("/").url.startswith("/sign-in/")
