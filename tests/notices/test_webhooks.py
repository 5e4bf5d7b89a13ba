"""Webhooks, against servers that the tests start."""

import base64
import hashlib
import hmac
import json
import socket

import pytest
from django.utils import timezone

from notices import tasks
from notices.jobs import sending
from notices.models import Delivery, Event, Webhook
from notices.services import outbox
from podweb.celery import app
from tests.support.forms import send, text_of
from tests.support.listener import Listener


@pytest.fixture
def listener(settings):
    with Listener() as started:
        settings.WEBHOOK_HOSTS = [started.host]
        yield started


@pytest.fixture
def administrator(cast):
    return cast.api("administrator")


def add_webhook(api, url, status=201, events=Event.values):
    return api.post("webhooks/", {"program": "alpha", "name": "Lab", "url": url, "events": events}, status)


def ping_new_webhook(api, url):
    """Returns the delivery, which is not sent yet."""
    webhook = add_webhook(api, url)
    return api.post(f"webhooks/{webhook['id']}/ping/", None, 202)


def send_all():
    for pk in Delivery.objects.order_by("pk").values_list("pk", flat=True):
        tasks.post_delivery(pk)


def signature_of(request, secret):
    """Computes it as a receiver does, by the Standard Webhooks specification."""
    key = base64.b64decode(secret.removeprefix("whsec_"))
    signed = (
        f"{request.headers['webhook-id']}.{request.headers['webhook-timestamp']}.".encode() + request.body
    )
    digest = hmac.new(key, signed, hashlib.sha256).digest()
    return "v1," + base64.b64encode(digest).decode()


def test_a_lab_system_hears_of_analyses_and_decisions_once_and_can_check_the_signature(
    board, administrator, listener
):
    secret = add_webhook(administrator, f"{listener.url}/in?x=1")["secret"]
    add_webhook(administrator, f"{listener.url}/flags", events=["review.flagged"])
    analysis = board.api.analyse(board.inspections)
    review = board.approved()
    send_all()
    send_all()

    finished, decided = [json.loads(request.body) for request in listener.requests]
    assert finished["type"] == "analysis.finished"
    assert finished["data"]["id"] == analysis["id"]
    assert finished["data"]["digest"] == analysis["digest"]
    assert decided["type"] == "review.decided"
    assert decided["data"]["id"] == review
    assert decided["data"]["state"] == "approved"
    for request in listener.requests:
        assert request.path == "/in?x=1"
        assert request.headers["webhook-signature"] == signature_of(request, secret)


def test_the_secret_is_not_shown_again_and_is_not_in_the_audit_trail(administrator, listener):
    secret = add_webhook(administrator, listener.url)["secret"]
    assert secret not in str(administrator.get("webhooks/"))
    assert secret not in str(administrator.get("audit/"))


def test_a_failed_delivery_waits_is_retried_logged_and_given_up(cast, administrator, listener):
    listener.status = 500
    delivery = ping_new_webhook(administrator, listener.url)
    most_attempts = len(sending.RETRY_SECONDS) + 1
    for attempt in range(1, most_attempts + 1):
        send_all()
        send_all()  # too early for the next attempt
        assert len(listener.requests) == attempt
        Delivery.objects.exclude(due_at=None).update(due_at=timezone.now())

    logged = administrator.get(f"webhook-deliveries/{delivery['id']}/")
    assert logged["status"] == "failed"
    assert {attempt["outcome"] for attempt in logged["attempts"]} == {"HTTP 500"}
    browser = cast.browser("administrator")
    assert "HTTP 500" in text_of(browser.get(f"/p/alpha/webhooks/{delivery['webhook']}/"))

    listener.status = 204
    send(browser, f"/p/alpha/webhooks/deliveries/{delivery['id']}/retry/")
    send_all()
    assert Delivery.objects.get().status == "delivered"
    message_ids = {request.headers["webhook-id"] for request in listener.requests}
    assert len(message_ids) == 1


def test_a_redirect_is_not_followed_nor_a_proxy_used(administrator, listener, settings, monkeypatch):
    with Listener() as elsewhere:
        settings.WEBHOOK_HOSTS = [listener.host, elsewhere.host]
        monkeypatch.setenv("http_proxy", elsewhere.url)
        listener.status = 307
        listener.location = elsewhere.url
        ping_new_webhook(administrator, listener.url)
        send_all()
    assert len(listener.requests) == 1
    assert elsewhere.requests == []
    assert "not followed" in Delivery.objects.get().attempts[0]["outcome"]


def test_only_plain_addresses_of_listed_hosts_are_accepted(administrator, listener):
    with Listener() as unlisted:
        urls = [
            unlisted.url,
            f"http://{listener.host}@{unlisted.host}/",
            f"ftp://{listener.host}/",
            f"{listener.url}/a b",
            listener.host,
        ]
        for url in urls:
            assert "url" in add_webhook(administrator, url, 400)["errors"], url


def test_a_host_that_is_struck_off_the_list_gets_nothing(administrator, listener, settings):
    ping_new_webhook(administrator, listener.url)
    settings.WEBHOOK_HOSTS = []
    send_all()
    assert listener.requests == []
    assert "PODWEB_WEBHOOK_HOSTS" in Delivery.objects.get().attempts[0]["outcome"]


def test_a_webhook_is_made_in_the_browser_and_shows_its_secret_once(cast, listener):
    page = send(cast.browser("administrator"), "/p/alpha/webhooks/new/", name="Lab", url=listener.url)
    assert "whsec_" in text_of(page)


def test_after_a_host_hangs_its_other_messages_let_those_of_other_hosts_go_first(
    cast, listener, settings, monkeypatch
):
    monkeypatch.setattr(sending, "_TIMEOUT_SECONDS", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as never_answers:
        _, port = never_answers.getsockname()
        settings.WEBHOOK_HOSTS = [f"127.0.0.1:{port}", listener.host]
        hanging = Webhook.objects.create(program=cast.alpha, url=f"http://127.0.0.1:{port}/", events=[])
        sound = Webhook.objects.create(program=cast.alpha, url=listener.url, events=[])
        first = outbox.deliver(hanging, "ping", {})
        outbox.deliver(hanging, "ping", {})
        to_the_sound_host = outbox.deliver(sound, "ping", {})
        tasks.post_delivery(first.pk)
    assert list(Delivery.objects.filter(due_at__lte=timezone.now())) == [to_the_sound_host]


@pytest.mark.parametrize("task", [tasks.post_delivery, tasks.send_mail, tasks.send_due])
def test_notices_and_their_retries_have_a_queue_of_their_own(task):
    route = app.amqp.router.route({}, task.name)
    assert route["queue"].name == "podweb-notices"
